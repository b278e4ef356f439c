-- Arithmetic between quantities.

CREATE FUNCTION quantity_add(quantity, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_add(quantity, quantity) IS 'implementation of +';

CREATE OPERATOR + (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_add
);
COMMENT ON OPERATOR + (quantity, quantity) IS 'add';

CREATE FUNCTION quantity_subtract(quantity, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_subtract(quantity, quantity) IS 'implementation of -';

CREATE OPERATOR - (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_subtract
);
COMMENT ON OPERATOR - (quantity, quantity) IS 'subtract';

CREATE FUNCTION quantity_multiply(quantity, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_multiply(quantity, quantity) IS 'implementation of *';

CREATE OPERATOR * (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_multiply
);
COMMENT ON OPERATOR * (quantity, quantity) IS 'multiply';

CREATE FUNCTION quantity_divide(quantity, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_divide(quantity, quantity) IS 'implementation of /';

CREATE OPERATOR / (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_divide
);
COMMENT ON OPERATOR / (quantity, quantity) IS 'divide';

CREATE FUNCTION quantity_negate(quantity) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_negate(quantity) IS 'implementation of unary -';

CREATE OPERATOR - (
	RIGHTARG = quantity, FUNCTION = quantity_negate
);
COMMENT ON OPERATOR - (NONE, quantity) IS 'negate';

-- With integer.

CREATE FUNCTION quantity(value integer, unit quantity_unit) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_from_int4' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity(integer, quantity_unit) IS 'make a quantity';

CREATE FUNCTION quantity_multiply(quantity, integer) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_times_int4'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_multiply(quantity, integer) IS 'implementation of *';

CREATE OPERATOR * (
	LEFTARG = quantity, RIGHTARG = integer, FUNCTION = quantity_multiply
);
COMMENT ON OPERATOR * (quantity, integer) IS 'multiply by a number';

CREATE FUNCTION quantity_multiply(integer, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_scaled_by_int4'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_multiply(integer, quantity) IS 'implementation of *';

CREATE OPERATOR * (
	LEFTARG = integer, RIGHTARG = quantity, FUNCTION = quantity_multiply
);
COMMENT ON OPERATOR * (integer, quantity) IS 'multiply by a number';

CREATE FUNCTION quantity_divide(quantity, integer) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_over_int4'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_divide(quantity, integer) IS 'implementation of /';

CREATE OPERATOR / (
	LEFTARG = quantity, RIGHTARG = integer, FUNCTION = quantity_divide
);
COMMENT ON OPERATOR / (quantity, integer) IS 'divide by a number';

CREATE FUNCTION quantity_divide(integer, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_under_int4'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_divide(integer, quantity) IS 'implementation of /';

CREATE OPERATOR / (
	LEFTARG = integer, RIGHTARG = quantity, FUNCTION = quantity_divide
);
COMMENT ON OPERATOR / (integer, quantity) IS 'divide a number by a quantity';

-- With bigint.

CREATE FUNCTION quantity(value bigint, unit quantity_unit) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_from_int8' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity(bigint, quantity_unit) IS 'make a quantity';

CREATE FUNCTION quantity_multiply(quantity, bigint) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_times_int8'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_multiply(quantity, bigint) IS 'implementation of *';

CREATE OPERATOR * (
	LEFTARG = quantity, RIGHTARG = bigint, FUNCTION = quantity_multiply
);
COMMENT ON OPERATOR * (quantity, bigint) IS 'multiply by a number';

CREATE FUNCTION quantity_multiply(bigint, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_scaled_by_int8'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_multiply(bigint, quantity) IS 'implementation of *';

CREATE OPERATOR * (
	LEFTARG = bigint, RIGHTARG = quantity, FUNCTION = quantity_multiply
);
COMMENT ON OPERATOR * (bigint, quantity) IS 'multiply by a number';

CREATE FUNCTION quantity_divide(quantity, bigint) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_over_int8'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_divide(quantity, bigint) IS 'implementation of /';

CREATE OPERATOR / (
	LEFTARG = quantity, RIGHTARG = bigint, FUNCTION = quantity_divide
);
COMMENT ON OPERATOR / (quantity, bigint) IS 'divide by a number';

CREATE FUNCTION quantity_divide(bigint, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_under_int8'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_divide(bigint, quantity) IS 'implementation of /';

CREATE OPERATOR / (
	LEFTARG = bigint, RIGHTARG = quantity, FUNCTION = quantity_divide
);
COMMENT ON OPERATOR / (bigint, quantity) IS 'divide a number by a quantity';

-- With real.

CREATE FUNCTION quantity(value real, unit quantity_unit) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_from_float4' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity(real, quantity_unit) IS 'make a quantity';

CREATE FUNCTION quantity_multiply(quantity, real) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_times_float4'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_multiply(quantity, real) IS 'implementation of *';

CREATE OPERATOR * (
	LEFTARG = quantity, RIGHTARG = real, FUNCTION = quantity_multiply
);
COMMENT ON OPERATOR * (quantity, real) IS 'multiply by a number';

CREATE FUNCTION quantity_multiply(real, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_scaled_by_float4'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_multiply(real, quantity) IS 'implementation of *';

CREATE OPERATOR * (
	LEFTARG = real, RIGHTARG = quantity, FUNCTION = quantity_multiply
);
COMMENT ON OPERATOR * (real, quantity) IS 'multiply by a number';

CREATE FUNCTION quantity_divide(quantity, real) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_over_float4'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_divide(quantity, real) IS 'implementation of /';

CREATE OPERATOR / (
	LEFTARG = quantity, RIGHTARG = real, FUNCTION = quantity_divide
);
COMMENT ON OPERATOR / (quantity, real) IS 'divide by a number';

CREATE FUNCTION quantity_divide(real, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_under_float4'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_divide(real, quantity) IS 'implementation of /';

CREATE OPERATOR / (
	LEFTARG = real, RIGHTARG = quantity, FUNCTION = quantity_divide
);
COMMENT ON OPERATOR / (real, quantity) IS 'divide a number by a quantity';

-- With float8.

CREATE FUNCTION quantity(value float8, unit quantity_unit) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_from_float8' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity(float8, quantity_unit) IS 'make a quantity';

CREATE FUNCTION quantity_multiply(quantity, float8) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_times_float8'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_multiply(quantity, float8) IS 'implementation of *';

CREATE OPERATOR * (
	LEFTARG = quantity, RIGHTARG = float8, FUNCTION = quantity_multiply
);
COMMENT ON OPERATOR * (quantity, float8) IS 'multiply by a number';

CREATE FUNCTION quantity_multiply(float8, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_scaled_by_float8'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_multiply(float8, quantity) IS 'implementation of *';

CREATE OPERATOR * (
	LEFTARG = float8, RIGHTARG = quantity, FUNCTION = quantity_multiply
);
COMMENT ON OPERATOR * (float8, quantity) IS 'multiply by a number';

CREATE FUNCTION quantity_divide(quantity, float8) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_over_float8'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_divide(quantity, float8) IS 'implementation of /';

CREATE OPERATOR / (
	LEFTARG = quantity, RIGHTARG = float8, FUNCTION = quantity_divide
);
COMMENT ON OPERATOR / (quantity, float8) IS 'divide by a number';

CREATE FUNCTION quantity_divide(float8, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_under_float8'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_divide(float8, quantity) IS 'implementation of /';

CREATE OPERATOR / (
	LEFTARG = float8, RIGHTARG = quantity, FUNCTION = quantity_divide
);
COMMENT ON OPERATOR / (float8, quantity) IS 'divide a number by a quantity';

-- With numeric.

CREATE FUNCTION quantity(value numeric, unit quantity_unit) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_from_numeric' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity(numeric, quantity_unit) IS 'make a quantity';

CREATE FUNCTION quantity_multiply(quantity, numeric) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_times_numeric'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_multiply(quantity, numeric) IS 'implementation of *';

CREATE OPERATOR * (
	LEFTARG = quantity, RIGHTARG = numeric, FUNCTION = quantity_multiply
);
COMMENT ON OPERATOR * (quantity, numeric) IS 'multiply by a number';

CREATE FUNCTION quantity_multiply(numeric, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_scaled_by_numeric'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_multiply(numeric, quantity) IS 'implementation of *';

CREATE OPERATOR * (
	LEFTARG = numeric, RIGHTARG = quantity, FUNCTION = quantity_multiply
);
COMMENT ON OPERATOR * (numeric, quantity) IS 'multiply by a number';

CREATE FUNCTION quantity_divide(quantity, numeric) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_over_numeric'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_divide(quantity, numeric) IS 'implementation of /';

CREATE OPERATOR / (
	LEFTARG = quantity, RIGHTARG = numeric, FUNCTION = quantity_divide
);
COMMENT ON OPERATOR / (quantity, numeric) IS 'divide by a number';

CREATE FUNCTION quantity_divide(numeric, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_under_numeric'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_divide(numeric, quantity) IS 'implementation of /';

CREATE OPERATOR / (
	LEFTARG = numeric, RIGHTARG = quantity, FUNCTION = quantity_divide
);
COMMENT ON OPERATOR / (numeric, quantity) IS 'divide a number by a quantity';
