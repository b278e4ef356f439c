-- Casts.  Those to numbers are explicit, so a unit is never lost unasked.

CREATE FUNCTION quantity_to_numeric(quantity) RETURNS numeric
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_to_numeric(quantity) IS 'a dimensionless quantity as a number';

CREATE CAST (quantity AS numeric) WITH FUNCTION quantity_to_numeric(quantity);
COMMENT ON CAST (quantity AS numeric) IS 'a dimensionless quantity as a number';

CREATE FUNCTION quantity_to_float8(quantity) RETURNS float8
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_to_float8(quantity) IS 'a dimensionless quantity as a number';

CREATE CAST (quantity AS float8) WITH FUNCTION quantity_to_float8(quantity);
COMMENT ON CAST (quantity AS float8) IS 'a dimensionless quantity as a number';

-- begin 1.1.0
CREATE FUNCTION float_of(q quantity, unit quantity_unit) RETURNS float8
	AS 'MODULE_PATHNAME', 'quantity_float_in_unit'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION float_of(quantity, quantity_unit)
	IS 'the number in the given unit, as the nearest float8';
-- end

-- For drivers that send a string as text.  casts--1.1.0.sql adds these in an update.

CREATE CAST (text AS quantity) WITH INOUT AS ASSIGNMENT;
COMMENT ON CAST (text AS quantity) IS 'read a quantity';

CREATE CAST (varchar AS quantity) WITH INOUT AS ASSIGNMENT;
COMMENT ON CAST (varchar AS quantity) IS 'read a quantity';
