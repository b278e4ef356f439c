-- Counting whole steps.  It is round_to, as round(quantity, quantity) would capture round(q, $1).

-- begin 1.1.0
CREATE FUNCTION mod(dividend quantity, divisor quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_mod'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION mod(quantity, quantity) IS 'remainder, in the unit of the dividend';

CREATE OPERATOR % (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = mod
);
COMMENT ON OPERATOR % (quantity, quantity) IS 'remainder, in the unit on the left';

CREATE FUNCTION round_to(q quantity, step quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_round_to'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION round_to(quantity, quantity) IS 'round to a whole number of steps';

CREATE FUNCTION floor_to(q quantity, step quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_floor_to'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION floor_to(quantity, quantity) IS 'round down to a whole number of steps';

CREATE FUNCTION width_bucket(q quantity, low quantity, high quantity, count integer) RETURNS integer
	AS 'MODULE_PATHNAME', 'quantity_width_bucket'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION width_bucket(quantity, quantity, quantity, integer)
	IS 'the number of its bucket, of so many equal ones between two bounds';

CREATE FUNCTION generate_series(start quantity, stop quantity, step quantity) RETURNS SETOF quantity
	AS 'MODULE_PATHNAME', 'quantity_generate_series'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION generate_series(quantity, quantity, quantity)
	IS 'the values from start to stop, a step apart';
-- end
