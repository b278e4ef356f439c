-- Mathematics.  An exponent is float8: as an integer it would capture $1 ^ 2.

CREATE FUNCTION power(q quantity, exponent float8) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_power'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION power(quantity, float8) IS 'raise to a power';

CREATE OPERATOR ^ (
	LEFTARG = quantity, RIGHTARG = float8, FUNCTION = power
);
COMMENT ON OPERATOR ^ (quantity, float8) IS 'raise to a power';

CREATE FUNCTION sqrt(q quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_sqrt'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION sqrt(quantity) IS 'square root';

CREATE FUNCTION cbrt(q quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_cbrt'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION cbrt(quantity) IS 'cube root';

CREATE FUNCTION abs(q quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_abs'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION abs(quantity) IS 'absolute value';

CREATE FUNCTION sign(q quantity) RETURNS integer
	AS 'MODULE_PATHNAME', 'quantity_sign' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sign(quantity) IS 'sign of the number in the value''s own unit: -1, 0 or 1';

CREATE FUNCTION round(q quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_round' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round(quantity) IS 'round to a whole number of the value''s own unit';

CREATE FUNCTION round(q quantity, places integer) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_round' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round(quantity, integer)
	IS 'round to some decimal places of the value''s own unit';

CREATE FUNCTION trunc(q quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_trunc' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION trunc(quantity) IS 'truncate to a whole number of the value''s own unit';

CREATE FUNCTION trunc(q quantity, places integer) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_trunc' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION trunc(quantity, integer)
	IS 'truncate to some decimal places of the value''s own unit';

CREATE FUNCTION floor(q quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_floor' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION floor(quantity) IS 'round down to a whole number of the value''s own unit';

CREATE FUNCTION ceil(q quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_ceil' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ceil(quantity) IS 'round up to a whole number of the value''s own unit';

CREATE FUNCTION ceiling(q quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_ceil' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ceiling(quantity) IS 'round up to a whole number of the value''s own unit';

CREATE FUNCTION sin(q quantity) RETURNS float8
	AS 'MODULE_PATHNAME', 'quantity_sin'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION sin(quantity) IS 'sine of an angle or a pure number';

CREATE FUNCTION cos(q quantity) RETURNS float8
	AS 'MODULE_PATHNAME', 'quantity_cos'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION cos(quantity) IS 'cosine of an angle or a pure number';

CREATE FUNCTION tan(q quantity) RETURNS float8
	AS 'MODULE_PATHNAME', 'quantity_tan'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION tan(quantity) IS 'tangent of an angle or a pure number';

CREATE FUNCTION exp(q quantity) RETURNS float8
	AS 'MODULE_PATHNAME', 'quantity_exp'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION exp(quantity) IS 'exponential of a pure number';

CREATE FUNCTION ln(q quantity) RETURNS float8
	AS 'MODULE_PATHNAME', 'quantity_ln'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION ln(quantity) IS 'natural logarithm of a pure number';

CREATE FUNCTION log10(q quantity) RETURNS float8
	AS 'MODULE_PATHNAME', 'quantity_log10'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION log10(quantity) IS 'common logarithm of a pure number';
