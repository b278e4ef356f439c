-- The length cast, which makes a value fit a typed column.

CREATE FUNCTION quantity_enforce_typmod(quantity, integer, boolean) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_enforce_typmod(quantity, integer, boolean)
	IS 'check a value against a column''s dimension, or convert it to the column''s unit';

CREATE CAST (quantity AS quantity)
	WITH FUNCTION quantity_enforce_typmod(quantity, integer, boolean) AS IMPLICIT;
COMMENT ON CAST (quantity AS quantity) IS 'apply a type modifier';
