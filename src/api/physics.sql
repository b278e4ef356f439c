-- Physical constants and natural units.

CREATE FUNCTION physical_constant(name text) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_physical_constant' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION physical_constant(text) IS 'a constant listed in quantity_constants';

CREATE FUNCTION quantity_list_constants()
	RETURNS TABLE (name text, symbol text, value quantity, uncertainty quantity, description text)
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 40;
COMMENT ON FUNCTION quantity_list_constants() IS 'the rows of quantity_constants';

CREATE VIEW quantity_constants AS SELECT * FROM quantity_list_constants();
GRANT SELECT ON quantity_constants TO PUBLIC;
COMMENT ON VIEW quantity_constants IS 'the SI''s defining constants, and values from CODATA 2022';

CREATE FUNCTION to_natural(q quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_to_natural'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION to_natural(quantity) IS 'convert to a power of eV, with hbar = c = k = 1';

CREATE FUNCTION from_natural(q quantity, unit quantity_unit) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_from_natural'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION from_natural(quantity, quantity_unit)
	IS 'convert from a power of eV, with hbar = c = k = 1';
