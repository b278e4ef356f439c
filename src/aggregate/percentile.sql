-- percentile_cont.

CREATE FUNCTION quantity_percentile_transition(internal, quantity) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_percentile_transition(internal, quantity)
	IS 'aggregate transition function';

CREATE FUNCTION quantity_percentile_final(internal, float8) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_percentile_final(internal, float8) IS 'aggregate final function';

CREATE FUNCTION quantity_percentiles_final(internal, float8[]) RETURNS quantity[]
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_percentiles_final(internal, float8[]) IS 'aggregate final function';

CREATE AGGREGATE percentile_cont(float8 ORDER BY quantity) (
	SFUNC = quantity_percentile_transition, STYPE = internal,
	FINALFUNC = quantity_percentile_final, FINALFUNC_MODIFY = SHAREABLE, PARALLEL = SAFE
);
COMMENT ON AGGREGATE percentile_cont(float8 ORDER BY quantity) IS 'continuous percentile';

CREATE AGGREGATE percentile_cont(float8[] ORDER BY quantity) (
	SFUNC = quantity_percentile_transition, STYPE = internal,
	FINALFUNC = quantity_percentiles_final, FINALFUNC_MODIFY = SHAREABLE, PARALLEL = SAFE
);
COMMENT ON AGGREGATE percentile_cont(float8[] ORDER BY quantity)
	IS 'several continuous percentiles';
