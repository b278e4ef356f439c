-- Intervals.  There is no timestamptz + quantity, which would make now() + '1 day' ambiguous, and
-- no assignment cast, which would change what PL/pgSQL assigns.

CREATE FUNCTION quantity_to_interval(quantity) RETURNS interval
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_to_interval(quantity) IS 'a time as an interval, to the microsecond';

CREATE CAST (quantity AS interval) WITH FUNCTION quantity_to_interval(quantity);
COMMENT ON CAST (quantity AS interval) IS 'a time as an interval, to the microsecond';

CREATE FUNCTION quantity_from_interval(interval) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_from_interval(interval) IS 'an interval without months, in seconds';

CREATE CAST (interval AS quantity) WITH FUNCTION quantity_from_interval(interval);
COMMENT ON CAST (interval AS quantity) IS 'an interval without months, in seconds';

-- As overloads of quantity_multiply, these would make quantity_multiply(q, $1) ambiguous.

-- begin 1.1.0
CREATE FUNCTION quantity_times_interval(quantity, interval) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_times_interval(quantity, interval) IS 'implementation of *';

CREATE OPERATOR * (
	LEFTARG = quantity, RIGHTARG = interval, FUNCTION = quantity_times_interval
);
COMMENT ON OPERATOR * (quantity, interval) IS 'multiply by a time';

CREATE FUNCTION quantity_scaled_by_interval(interval, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_scaled_by_interval(interval, quantity) IS 'implementation of *';

CREATE OPERATOR * (
	LEFTARG = interval, RIGHTARG = quantity, FUNCTION = quantity_scaled_by_interval
);
COMMENT ON OPERATOR * (interval, quantity) IS 'multiply by a time';

CREATE FUNCTION quantity_over_interval(quantity, interval) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_over_interval(quantity, interval) IS 'implementation of /';

CREATE OPERATOR / (
	LEFTARG = quantity, RIGHTARG = interval, FUNCTION = quantity_over_interval
);
COMMENT ON OPERATOR / (quantity, interval) IS 'divide by a time';

CREATE FUNCTION quantity_under_interval(interval, quantity) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_under_interval(interval, quantity) IS 'implementation of /';

CREATE OPERATOR / (
	LEFTARG = interval, RIGHTARG = quantity, FUNCTION = quantity_under_interval
);
COMMENT ON OPERATOR / (interval, quantity) IS 'divide a time by a quantity';
-- end
