-- Text for people.  format takes one argument only: with two it would capture format('%s', 2).

CREATE FUNCTION format(q quantity) RETURNS text
	AS 'MODULE_PATHNAME', 'quantity_format' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION format(quantity) IS 'as text, with user-defined units by their bare names';

CREATE FUNCTION format_quantity(q quantity, places integer DEFAULT NULL, style text DEFAULT 'ascii')
	RETURNS text
	AS 'MODULE_PATHNAME', 'quantity_format_styled' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION format_quantity(quantity, integer, text)
	IS 'as text, rounded to some places, in the style ascii, unicode or words';
