-- Casts.  All are explicit, so a unit is never gained or lost unasked.

CREATE FUNCTION quantity_to_numeric(quantity) RETURNS numeric
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_to_numeric(quantity) IS 'a dimensionless quantity as a number';

CREATE CAST (quantity AS numeric) WITH FUNCTION quantity_to_numeric(quantity);
COMMENT ON CAST (quantity AS numeric) IS 'a dimensionless quantity as a number';

CREATE FUNCTION quantity_to_float8(quantity) RETURNS float8
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_to_float8(quantity) IS 'a dimensionless quantity as a number';

CREATE CAST (quantity AS float8) WITH FUNCTION quantity_to_float8(quantity);
COMMENT ON CAST (quantity AS float8) IS 'a dimensionless quantity as a number';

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
