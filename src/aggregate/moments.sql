-- sum, avg, and the variance and standard deviation.  Aggregates of one column share their state.

CREATE FUNCTION quantity_accumulate(internal, quantity) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_accumulate(internal, quantity) IS 'aggregate transition function';

CREATE FUNCTION quantity_accumulate_squares(internal, quantity) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_accumulate_squares(internal, quantity)
	IS 'aggregate transition function';

CREATE FUNCTION quantity_accumulate_inverse(internal, quantity) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_accumulate_inverse(internal, quantity)
	IS 'aggregate inverse transition function';

CREATE FUNCTION quantity_accumulator_combine(internal, internal) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_accumulator_combine(internal, internal)
	IS 'aggregate combine function';

CREATE FUNCTION quantity_accumulator_serialize(internal) RETURNS bytea
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_accumulator_serialize(internal) IS 'aggregate serial function';

CREATE FUNCTION quantity_accumulator_deserialize(bytea, internal) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_accumulator_deserialize(bytea, internal)
	IS 'aggregate deserial function';

CREATE FUNCTION quantity_sum_final(internal) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_sum_final(internal) IS 'aggregate final function';

CREATE FUNCTION quantity_avg_final(internal) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_avg_final(internal) IS 'aggregate final function';

CREATE FUNCTION quantity_var_samp_final(internal) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_var_samp_final(internal) IS 'aggregate final function';

CREATE FUNCTION quantity_var_pop_final(internal) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_var_pop_final(internal) IS 'aggregate final function';

CREATE FUNCTION quantity_stddev_samp_final(internal) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_stddev_samp_final(internal) IS 'aggregate final function';

CREATE FUNCTION quantity_stddev_pop_final(internal) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_stddev_pop_final(internal) IS 'aggregate final function';

CREATE AGGREGATE sum(quantity) (
	SFUNC = quantity_accumulate, STYPE = internal, SSPACE = 256, FINALFUNC = quantity_sum_final,
	COMBINEFUNC = quantity_accumulator_combine, SERIALFUNC = quantity_accumulator_serialize,
	DESERIALFUNC = quantity_accumulator_deserialize, MSFUNC = quantity_accumulate,
	MINVFUNC = quantity_accumulate_inverse, MSTYPE = internal, MFINALFUNC = quantity_sum_final,
	PARALLEL = SAFE
);
COMMENT ON AGGREGATE sum(quantity) IS 'exact sum, rounded once';

CREATE AGGREGATE avg(quantity) (
	SFUNC = quantity_accumulate, STYPE = internal, SSPACE = 256, FINALFUNC = quantity_avg_final,
	COMBINEFUNC = quantity_accumulator_combine, SERIALFUNC = quantity_accumulator_serialize,
	DESERIALFUNC = quantity_accumulator_deserialize, MSFUNC = quantity_accumulate,
	MINVFUNC = quantity_accumulate_inverse, MSTYPE = internal, MFINALFUNC = quantity_avg_final,
	PARALLEL = SAFE
);
COMMENT ON AGGREGATE avg(quantity) IS 'exact mean, rounded once';

CREATE AGGREGATE var_samp(quantity) (
	SFUNC = quantity_accumulate_squares, STYPE = internal, SSPACE = 256,
	FINALFUNC = quantity_var_samp_final, COMBINEFUNC = quantity_accumulator_combine,
	SERIALFUNC = quantity_accumulator_serialize, DESERIALFUNC = quantity_accumulator_deserialize,
	MSFUNC = quantity_accumulate_squares, MINVFUNC = quantity_accumulate_inverse,
	MSTYPE = internal, MFINALFUNC = quantity_var_samp_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE var_samp(quantity) IS 'sample variance';

CREATE AGGREGATE variance(quantity) (
	SFUNC = quantity_accumulate_squares, STYPE = internal, SSPACE = 256,
	FINALFUNC = quantity_var_samp_final, COMBINEFUNC = quantity_accumulator_combine,
	SERIALFUNC = quantity_accumulator_serialize, DESERIALFUNC = quantity_accumulator_deserialize,
	MSFUNC = quantity_accumulate_squares, MINVFUNC = quantity_accumulate_inverse,
	MSTYPE = internal, MFINALFUNC = quantity_var_samp_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE variance(quantity) IS 'sample variance';

CREATE AGGREGATE var_pop(quantity) (
	SFUNC = quantity_accumulate_squares, STYPE = internal, SSPACE = 256,
	FINALFUNC = quantity_var_pop_final, COMBINEFUNC = quantity_accumulator_combine,
	SERIALFUNC = quantity_accumulator_serialize, DESERIALFUNC = quantity_accumulator_deserialize,
	MSFUNC = quantity_accumulate_squares, MINVFUNC = quantity_accumulate_inverse,
	MSTYPE = internal, MFINALFUNC = quantity_var_pop_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE var_pop(quantity) IS 'population variance';

CREATE AGGREGATE stddev_samp(quantity) (
	SFUNC = quantity_accumulate_squares, STYPE = internal, SSPACE = 256,
	FINALFUNC = quantity_stddev_samp_final, COMBINEFUNC = quantity_accumulator_combine,
	SERIALFUNC = quantity_accumulator_serialize, DESERIALFUNC = quantity_accumulator_deserialize,
	MSFUNC = quantity_accumulate_squares, MINVFUNC = quantity_accumulate_inverse,
	MSTYPE = internal, MFINALFUNC = quantity_stddev_samp_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE stddev_samp(quantity) IS 'sample standard deviation';

CREATE AGGREGATE stddev(quantity) (
	SFUNC = quantity_accumulate_squares, STYPE = internal, SSPACE = 256,
	FINALFUNC = quantity_stddev_samp_final, COMBINEFUNC = quantity_accumulator_combine,
	SERIALFUNC = quantity_accumulator_serialize, DESERIALFUNC = quantity_accumulator_deserialize,
	MSFUNC = quantity_accumulate_squares, MINVFUNC = quantity_accumulate_inverse,
	MSTYPE = internal, MFINALFUNC = quantity_stddev_samp_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE stddev(quantity) IS 'sample standard deviation';

CREATE AGGREGATE stddev_pop(quantity) (
	SFUNC = quantity_accumulate_squares, STYPE = internal, SSPACE = 256,
	FINALFUNC = quantity_stddev_pop_final, COMBINEFUNC = quantity_accumulator_combine,
	SERIALFUNC = quantity_accumulator_serialize, DESERIALFUNC = quantity_accumulator_deserialize,
	MSFUNC = quantity_accumulate_squares, MINVFUNC = quantity_accumulate_inverse,
	MSTYPE = internal, MFINALFUNC = quantity_stddev_pop_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE stddev_pop(quantity) IS 'population standard deviation';
