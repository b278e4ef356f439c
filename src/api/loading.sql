-- Reading with knowledge of the source.  Not STRICT, as the last two arguments may be NULL.

-- begin 1.1.0
CREATE FUNCTION parse_as(input text, expected text,
		decimal_mark text DEFAULT NULL, spellings jsonb DEFAULT NULL) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_parse_as'
	LANGUAGE C STABLE PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION parse_as(text, text, text, jsonb)
	IS 'read a quantity of an expected dimension or unit';

CREATE FUNCTION try_parse_as(input text, expected text,
		decimal_mark text DEFAULT NULL, spellings jsonb DEFAULT NULL) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_try_parse_as'
	LANGUAGE C STABLE PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION try_parse_as(text, text, text, jsonb)
	IS 'as parse_as, but NULL for bad input';

CREATE FUNCTION parse_problem(input text, expected text,
		decimal_mark text DEFAULT NULL, spellings jsonb DEFAULT NULL) RETURNS text
	AS 'MODULE_PATHNAME', 'quantity_parse_problem' LANGUAGE C STABLE PARALLEL SAFE;
COMMENT ON FUNCTION parse_problem(text, text, text, jsonb)
	IS 'why parse_as refuses the input, or NULL';

CREATE FUNCTION parse_range(input text, expected text,
		decimal_mark text DEFAULT NULL, spellings jsonb DEFAULT NULL) RETURNS quantityrange
	AS 'MODULE_PATHNAME', 'quantity_parse_range'
	LANGUAGE C STABLE PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION parse_range(text, text, text, jsonb)
	IS 'read a range, a bound or a tolerance of an expected dimension or unit';

CREATE FUNCTION try_parse_range(input text, expected text,
		decimal_mark text DEFAULT NULL, spellings jsonb DEFAULT NULL) RETURNS quantityrange
	AS 'MODULE_PATHNAME', 'quantity_try_parse_range'
	LANGUAGE C STABLE PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION try_parse_range(text, text, text, jsonb)
	IS 'as parse_range, but NULL for bad input';
-- end
