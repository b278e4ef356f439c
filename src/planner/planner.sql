-- Planner support.

CREATE FUNCTION quantity_support(internal) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_support(internal)
	IS 'planner support: checks dimensions, and lets comparisons use indexes';

CREATE FUNCTION quantity_restriction_selectivity(internal, oid, internal, integer) RETURNS float8
	AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_restriction_selectivity(internal, oid, internal, integer)
	IS 'restriction selectivity of the operators that raise on a mismatch';

CREATE FUNCTION quantity_join_selectivity(internal, oid, internal, smallint, internal)
	RETURNS float8
	AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_join_selectivity(internal, oid, internal, smallint, internal)
	IS 'join selectivity of the operators that raise on a mismatch';

-- begin 1.1.0
CREATE FUNCTION quantity_roughly(formula text, VARIADIC factors "any") RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_roughly(text, "any")
	IS 'planner support: compares two products in floating point, or gives NULL if in doubt';
-- end
