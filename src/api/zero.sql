-- Comparisons with zero.  Every type of number becomes float8 unasked, so that one serves all.

-- begin 1.1.0
CREATE FUNCTION quantity_lt_zero(quantity, float8) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_lt_zero(quantity, float8) IS 'implementation of <';

CREATE OPERATOR < (
	LEFTARG = quantity, RIGHTARG = float8, FUNCTION = quantity_lt_zero,
	COMMUTATOR = >, NEGATOR = >=, RESTRICT = quantity_restriction_selectivity
);
COMMENT ON OPERATOR < (quantity, float8) IS 'less than; the number must be zero';

CREATE FUNCTION quantity_zero_lt(float8, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_zero_lt(float8, quantity) IS 'implementation of <';

CREATE OPERATOR < (
	LEFTARG = float8, RIGHTARG = quantity, FUNCTION = quantity_zero_lt,
	COMMUTATOR = >, NEGATOR = >=, RESTRICT = quantity_restriction_selectivity
);
COMMENT ON OPERATOR < (float8, quantity) IS 'less than; the number must be zero';

CREATE FUNCTION quantity_le_zero(quantity, float8) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_le_zero(quantity, float8) IS 'implementation of <=';

CREATE OPERATOR <= (
	LEFTARG = quantity, RIGHTARG = float8, FUNCTION = quantity_le_zero,
	COMMUTATOR = >=, NEGATOR = >, RESTRICT = quantity_restriction_selectivity
);
COMMENT ON OPERATOR <= (quantity, float8) IS 'less than or equal; the number must be zero';

CREATE FUNCTION quantity_zero_le(float8, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_zero_le(float8, quantity) IS 'implementation of <=';

CREATE OPERATOR <= (
	LEFTARG = float8, RIGHTARG = quantity, FUNCTION = quantity_zero_le,
	COMMUTATOR = >=, NEGATOR = >, RESTRICT = quantity_restriction_selectivity
);
COMMENT ON OPERATOR <= (float8, quantity) IS 'less than or equal; the number must be zero';

CREATE FUNCTION quantity_eq_zero(quantity, float8) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_eq_zero(quantity, float8) IS 'implementation of =';

CREATE OPERATOR = (
	LEFTARG = quantity, RIGHTARG = float8, FUNCTION = quantity_eq_zero,
	COMMUTATOR = =, NEGATOR = <>, RESTRICT = quantity_restriction_selectivity
);
COMMENT ON OPERATOR = (quantity, float8) IS 'equal; the number must be zero';

CREATE FUNCTION quantity_zero_eq(float8, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_zero_eq(float8, quantity) IS 'implementation of =';

CREATE OPERATOR = (
	LEFTARG = float8, RIGHTARG = quantity, FUNCTION = quantity_zero_eq,
	COMMUTATOR = =, NEGATOR = <>, RESTRICT = quantity_restriction_selectivity
);
COMMENT ON OPERATOR = (float8, quantity) IS 'equal; the number must be zero';

CREATE FUNCTION quantity_ne_zero(quantity, float8) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_ne_zero(quantity, float8) IS 'implementation of <>';

CREATE OPERATOR <> (
	LEFTARG = quantity, RIGHTARG = float8, FUNCTION = quantity_ne_zero,
	COMMUTATOR = <>, NEGATOR = =, RESTRICT = quantity_restriction_selectivity
);
COMMENT ON OPERATOR <> (quantity, float8) IS 'not equal; the number must be zero';

CREATE FUNCTION quantity_zero_ne(float8, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_zero_ne(float8, quantity) IS 'implementation of <>';

CREATE OPERATOR <> (
	LEFTARG = float8, RIGHTARG = quantity, FUNCTION = quantity_zero_ne,
	COMMUTATOR = <>, NEGATOR = =, RESTRICT = quantity_restriction_selectivity
);
COMMENT ON OPERATOR <> (float8, quantity) IS 'not equal; the number must be zero';

CREATE FUNCTION quantity_ge_zero(quantity, float8) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_ge_zero(quantity, float8) IS 'implementation of >=';

CREATE OPERATOR >= (
	LEFTARG = quantity, RIGHTARG = float8, FUNCTION = quantity_ge_zero,
	COMMUTATOR = <=, NEGATOR = <, RESTRICT = quantity_restriction_selectivity
);
COMMENT ON OPERATOR >= (quantity, float8) IS 'greater than or equal; the number must be zero';

CREATE FUNCTION quantity_zero_ge(float8, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_zero_ge(float8, quantity) IS 'implementation of >=';

CREATE OPERATOR >= (
	LEFTARG = float8, RIGHTARG = quantity, FUNCTION = quantity_zero_ge,
	COMMUTATOR = <=, NEGATOR = <, RESTRICT = quantity_restriction_selectivity
);
COMMENT ON OPERATOR >= (float8, quantity) IS 'greater than or equal; the number must be zero';

CREATE FUNCTION quantity_gt_zero(quantity, float8) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_gt_zero(quantity, float8) IS 'implementation of >';

CREATE OPERATOR > (
	LEFTARG = quantity, RIGHTARG = float8, FUNCTION = quantity_gt_zero,
	COMMUTATOR = <, NEGATOR = <=, RESTRICT = quantity_restriction_selectivity
);
COMMENT ON OPERATOR > (quantity, float8) IS 'greater than; the number must be zero';

CREATE FUNCTION quantity_zero_gt(float8, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_zero_gt(float8, quantity) IS 'implementation of >';

CREATE OPERATOR > (
	LEFTARG = float8, RIGHTARG = quantity, FUNCTION = quantity_zero_gt,
	COMMUTATOR = <, NEGATOR = <=, RESTRICT = quantity_restriction_selectivity
);
COMMENT ON OPERATOR > (float8, quantity) IS 'greater than; the number must be zero';
-- end
