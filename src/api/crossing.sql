-- Crossing over between readings and ordinary quantities.

-- begin 1.1.0
CREATE FUNCTION to_linear(level quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_to_linear'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION to_linear(quantity)
	IS 'the power, voltage or sound pressure that a level stands for';

CREATE FUNCTION to_level(q quantity, unit quantity_unit) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_to_level'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION to_level(quantity, quantity_unit)
	IS 'the level of a power, voltage or sound pressure, on a scale such as dBm';

CREATE FUNCTION to_absolute(q quantity, ambient quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_to_absolute'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION to_absolute(quantity, quantity)
	IS 'a gauge pressure plus the ambient pressure';

CREATE FUNCTION to_gauge(q quantity, ambient quantity) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_to_gauge'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION to_gauge(quantity, quantity)
	IS 'the gauge pressure that an absolute one has above the ambient pressure';
-- end
