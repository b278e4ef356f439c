-- UCUM codes.

-- begin 1.1.0
CREATE FUNCTION ucum_unit(code text) RETURNS quantity_unit
	AS 'MODULE_PATHNAME', 'quantity_ucum_unit' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ucum_unit(text)
	IS 'the unit that a UCUM code stands for';

CREATE FUNCTION try_ucum_unit(code text) RETURNS quantity_unit
	AS 'MODULE_PATHNAME', 'quantity_try_ucum_unit' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION try_ucum_unit(text)
	IS 'the unit that a UCUM code stands for, or NULL if it is refused';

CREATE FUNCTION ucum_code(unit quantity_unit) RETURNS text
	AS 'MODULE_PATHNAME', 'quantity_ucum_code' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ucum_code(quantity_unit)
	IS 'a UCUM code that reads back as an equal unit';
-- end
