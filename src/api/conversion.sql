-- Converting a quantity, and taking it apart.

CREATE FUNCTION to_unit(q quantity, unit quantity_unit) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_to_unit'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION to_unit(quantity, quantity_unit) IS 'convert to a unit';

CREATE FUNCTION try_to_unit(q quantity, unit quantity_unit) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_try_to_unit' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION try_to_unit(quantity, quantity_unit)
	IS 'convert to a unit, or give NULL if that cannot be done';

CREATE FUNCTION to_si(q quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_to_si' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION to_si(quantity) IS 'convert to the coherent SI unit';

CREATE FUNCTION humanize(q quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_humanize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION humanize(quantity) IS 'convert to the prefix that suits the size';

CREATE FUNCTION value_of(q quantity) RETURNS numeric
	AS 'MODULE_PATHNAME', 'quantity_value' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION value_of(quantity) IS 'the number, in the value''s own unit';

CREATE FUNCTION value_of(q quantity, unit quantity_unit) RETURNS numeric
	AS 'MODULE_PATHNAME', 'quantity_value_in_unit'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION value_of(quantity, quantity_unit) IS 'the number, in the given unit';

CREATE FUNCTION unit_of(q quantity) RETURNS quantity_unit
	AS 'MODULE_PATHNAME', 'quantity_unit_of' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION unit_of(quantity) IS 'the unit';

CREATE FUNCTION dimension_of(q quantity) RETURNS text
	AS 'MODULE_PATHNAME', 'quantity_dimension_of' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dimension_of(quantity) IS 'the dimension, such as length/time';

CREATE FUNCTION is_compatible(q quantity, unit quantity_unit) RETURNS boolean
	AS 'MODULE_PATHNAME', 'quantity_is_compatible' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION is_compatible(quantity, quantity_unit)
	IS 'does it have the dimension of the unit?';
