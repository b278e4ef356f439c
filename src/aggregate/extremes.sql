-- min and max.  Their sort operators raise on a mismatch; planner/scans.c lets an index stand in.

CREATE FUNCTION quantity_min_transition(internal, quantity) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_min_transition(internal, quantity) IS 'aggregate transition function';

CREATE FUNCTION quantity_min_combine(internal, internal) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_min_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION quantity_max_transition(internal, quantity) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_max_transition(internal, quantity) IS 'aggregate transition function';

CREATE FUNCTION quantity_max_combine(internal, internal) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_max_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION quantity_extreme_serialize(internal) RETURNS bytea
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_extreme_serialize(internal) IS 'aggregate serial function';

CREATE FUNCTION quantity_extreme_deserialize(bytea, internal) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_extreme_deserialize(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION quantity_extreme_final(internal) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_extreme_final(internal) IS 'aggregate final function';

CREATE AGGREGATE min(quantity) (
	SFUNC = quantity_min_transition, STYPE = internal, SSPACE = 128,
	FINALFUNC = quantity_extreme_final, COMBINEFUNC = quantity_min_combine,
	SERIALFUNC = quantity_extreme_serialize, DESERIALFUNC = quantity_extreme_deserialize,
	SORTOP = <, PARALLEL = SAFE
);
COMMENT ON AGGREGATE min(quantity) IS 'smallest value';

CREATE AGGREGATE max(quantity) (
	SFUNC = quantity_max_transition, STYPE = internal, SSPACE = 128,
	FINALFUNC = quantity_extreme_final, COMBINEFUNC = quantity_max_combine,
	SERIALFUNC = quantity_extreme_serialize, DESERIALFUNC = quantity_extreme_deserialize,
	SORTOP = >, PARALLEL = SAFE
);
COMMENT ON AGGREGATE max(quantity) IS 'largest value';
