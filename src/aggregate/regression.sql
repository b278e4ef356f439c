-- The statistics of two variables.  Aggregates of one pair of columns share their state.

-- begin 1.1.0
CREATE FUNCTION quantity_pairs_accumulate(internal, quantity, quantity) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_pairs_accumulate(internal, quantity, quantity)
	IS 'aggregate transition function';

CREATE FUNCTION quantity_pairs_combine(internal, internal) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_pairs_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION quantity_pairs_serialize(internal) RETURNS bytea
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_pairs_serialize(internal) IS 'aggregate serial function';

CREATE FUNCTION quantity_pairs_deserialize(bytea, internal) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_pairs_deserialize(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION quantity_corr_final(internal) RETURNS float8
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_corr_final(internal) IS 'aggregate final function';

CREATE AGGREGATE corr(y quantity, x quantity) (
	SFUNC = quantity_pairs_accumulate, STYPE = internal, SSPACE = 1024,
	FINALFUNC = quantity_corr_final, COMBINEFUNC = quantity_pairs_combine,
	SERIALFUNC = quantity_pairs_serialize, DESERIALFUNC = quantity_pairs_deserialize,
	PARALLEL = SAFE
);
COMMENT ON AGGREGATE corr(quantity, quantity) IS 'correlation coefficient';

CREATE FUNCTION quantity_covar_pop_final(internal) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_covar_pop_final(internal) IS 'aggregate final function';

CREATE AGGREGATE covar_pop(y quantity, x quantity) (
	SFUNC = quantity_pairs_accumulate, STYPE = internal, SSPACE = 1024,
	FINALFUNC = quantity_covar_pop_final, COMBINEFUNC = quantity_pairs_combine,
	SERIALFUNC = quantity_pairs_serialize, DESERIALFUNC = quantity_pairs_deserialize,
	PARALLEL = SAFE
);
COMMENT ON AGGREGATE covar_pop(quantity, quantity) IS 'population covariance';

CREATE FUNCTION quantity_covar_samp_final(internal) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_covar_samp_final(internal) IS 'aggregate final function';

CREATE AGGREGATE covar_samp(y quantity, x quantity) (
	SFUNC = quantity_pairs_accumulate, STYPE = internal, SSPACE = 1024,
	FINALFUNC = quantity_covar_samp_final, COMBINEFUNC = quantity_pairs_combine,
	SERIALFUNC = quantity_pairs_serialize, DESERIALFUNC = quantity_pairs_deserialize,
	PARALLEL = SAFE
);
COMMENT ON AGGREGATE covar_samp(quantity, quantity) IS 'sample covariance';

CREATE FUNCTION quantity_regr_slope_final(internal) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_regr_slope_final(internal) IS 'aggregate final function';

CREATE AGGREGATE regr_slope(y quantity, x quantity) (
	SFUNC = quantity_pairs_accumulate, STYPE = internal, SSPACE = 1024,
	FINALFUNC = quantity_regr_slope_final, COMBINEFUNC = quantity_pairs_combine,
	SERIALFUNC = quantity_pairs_serialize, DESERIALFUNC = quantity_pairs_deserialize,
	PARALLEL = SAFE
);
COMMENT ON AGGREGATE regr_slope(quantity, quantity) IS 'slope of the line of least squares';

CREATE FUNCTION quantity_regr_intercept_final(internal) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_regr_intercept_final(internal) IS 'aggregate final function';

CREATE AGGREGATE regr_intercept(y quantity, x quantity) (
	SFUNC = quantity_pairs_accumulate, STYPE = internal, SSPACE = 1024,
	FINALFUNC = quantity_regr_intercept_final, COMBINEFUNC = quantity_pairs_combine,
	SERIALFUNC = quantity_pairs_serialize, DESERIALFUNC = quantity_pairs_deserialize,
	PARALLEL = SAFE
);
COMMENT ON AGGREGATE regr_intercept(quantity, quantity)
	IS 'y on the line of least squares where x is zero';

CREATE FUNCTION quantity_regr_r2_final(internal) RETURNS float8
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_regr_r2_final(internal) IS 'aggregate final function';

CREATE AGGREGATE regr_r2(y quantity, x quantity) (
	SFUNC = quantity_pairs_accumulate, STYPE = internal, SSPACE = 1024,
	FINALFUNC = quantity_regr_r2_final, COMBINEFUNC = quantity_pairs_combine,
	SERIALFUNC = quantity_pairs_serialize, DESERIALFUNC = quantity_pairs_deserialize,
	PARALLEL = SAFE
);
COMMENT ON AGGREGATE regr_r2(quantity, quantity) IS 'square of the correlation coefficient';
-- end
