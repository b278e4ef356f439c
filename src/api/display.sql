-- Text and units for people.  format takes one argument: with two it would capture format('%s', 2).

CREATE FUNCTION format(q quantity) RETURNS text
	AS 'MODULE_PATHNAME', 'quantity_format' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION format(quantity) IS 'as text, with user-defined units by their bare names';

CREATE FUNCTION format_quantity(q quantity, places integer DEFAULT NULL, style text DEFAULT 'ascii')
	RETURNS text
	AS 'MODULE_PATHNAME', 'quantity_format_styled' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION format_quantity(quantity, integer, text)
	IS 'as text, rounded to some places, in the style ascii, unicode or words';

-- begin 1.1.0
CREATE FUNCTION format_parts(q quantity, VARIADIC units quantity_unit[]) RETURNS text
	AS 'MODULE_PATHNAME', 'quantity_format_parts'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION format_parts(quantity, quantity_unit[])
	IS 'as text in several units, from large to small';

CREATE FUNCTION humanize(q quantity, system text) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_humanize_in' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION humanize(quantity, text)
	IS 'convert to the unit that a person would say, in the system metric or us';
-- end
