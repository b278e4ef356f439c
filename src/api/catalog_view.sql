-- The list of units.

CREATE FUNCTION quantity_list_builtin_units()
	RETURNS TABLE (symbol text, name text, spellings text[], dimension text, definition text)
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 300;
COMMENT ON FUNCTION quantity_list_builtin_units() IS 'the built-in rows of quantity_units';

CREATE VIEW quantity_units AS
	SELECT * FROM quantity_list_builtin_units()
	UNION ALL
	SELECT own_name, own_name, ARRAY[own_name, pg_catalog.textcat(own_name, 's')],
		dimension_of(quantity(1, quantity_own_unit(name, definition))),
		coalesce(format(definition), 'base')
	FROM (SELECT *, name COLLATE pg_catalog."default" AS own_name FROM quantity_own_units) AS own;
GRANT SELECT ON quantity_units TO PUBLIC;
COMMENT ON VIEW quantity_units
	IS 'the built-in units without their prefixes, and the user-defined ones';
