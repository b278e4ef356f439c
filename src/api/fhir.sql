-- FHIR quantities and ranges.

-- begin 1.1.0
CREATE FUNCTION from_fhir(element jsonb) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_from_fhir' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION from_fhir(jsonb)
	IS 'read a FHIR Quantity that has a UCUM code and no comparator';

CREATE FUNCTION try_from_fhir(element jsonb) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_try_from_fhir' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION try_from_fhir(jsonb)
	IS 'read a FHIR Quantity, or give NULL if that cannot be done';

CREATE FUNCTION fhir_range(element jsonb) RETURNS quantityrange
	AS 'MODULE_PATHNAME', 'quantity_fhir_range' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION fhir_range(jsonb)
	IS 'read a FHIR Range, or a Quantity with or without a comparator';

CREATE FUNCTION try_fhir_range(element jsonb) RETURNS quantityrange
	AS 'MODULE_PATHNAME', 'quantity_try_fhir_range' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION try_fhir_range(jsonb) IS 'as fhir_range, or NULL if that cannot be done';

CREATE FUNCTION to_fhir(q quantity) RETURNS jsonb
	AS 'MODULE_PATHNAME', 'quantity_to_fhir' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION to_fhir(quantity)
	IS 'write a FHIR Quantity';

CREATE FUNCTION to_fhir(q quantity, code text) RETURNS jsonb
	AS 'MODULE_PATHNAME', 'quantity_to_fhir'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION to_fhir(quantity, text)
	IS 'convert to a UCUM code, and write a FHIR Quantity with it';
-- end
