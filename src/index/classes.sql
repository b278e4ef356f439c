-- Operator classes.  Equal values can differ in their bytes, so there is no equalimage function.

-- begin 1.1.0
CREATE FUNCTION quantity_order_cmp(quantity, quantity) RETURNS integer
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
-- end
COMMENT ON FUNCTION quantity_order_cmp(quantity, quantity) IS 'btree support for the default order';

CREATE FUNCTION quantity_order_sortsupport(internal) RETURNS void
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_order_sortsupport(internal) IS 'sort support for the default order';

CREATE FUNCTION quantity_cmp(quantity, quantity) RETURNS integer
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_cmp(quantity, quantity) IS 'btree support for the strict order';

CREATE FUNCTION quantity_sortsupport(internal) RETURNS void
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_sortsupport(internal) IS 'sort support for the strict order';

CREATE FUNCTION quantity_in_range(quantity, quantity, quantity, boolean, boolean) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_in_range(quantity, quantity, quantity, boolean, boolean)
	IS 'support for RANGE window frames';

CREATE FUNCTION quantity_hash(quantity) RETURNS integer
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_hash(quantity) IS 'hash support';

CREATE FUNCTION quantity_hash_extended(quantity, bigint) RETURNS bigint
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_hash_extended(quantity, bigint) IS 'hash support';

-- The default classes never raise an error: ANALYZE, DISTINCT and replication depend on that.

CREATE OPERATOR CLASS quantity_ops DEFAULT FOR TYPE quantity USING btree AS
	OPERATOR 1 ~<~,
	OPERATOR 2 ~<=~,
	OPERATOR 3 ~=~,
	OPERATOR 4 ~>=~,
	OPERATOR 5 ~>~,
	FUNCTION 1 quantity_order_cmp(quantity, quantity),
	FUNCTION 2 quantity_order_sortsupport(internal),
	FUNCTION 3 quantity_in_range(quantity, quantity, quantity, boolean, boolean);
COMMENT ON OPERATOR CLASS quantity_ops USING btree IS 'by dimension, then by magnitude';
COMMENT ON OPERATOR FAMILY quantity_ops USING btree IS 'by dimension, then by magnitude';

CREATE OPERATOR CLASS quantity_ops DEFAULT FOR TYPE quantity USING hash AS
	OPERATOR 1 ~=~,
	FUNCTION 1 quantity_hash(quantity),
	FUNCTION 2 quantity_hash_extended(quantity, bigint);
COMMENT ON OPERATOR CLASS quantity_ops USING hash IS 'by dimension and magnitude';
COMMENT ON OPERATOR FAMILY quantity_ops USING hash IS 'by dimension and magnitude';

CREATE OPERATOR CLASS quantity_minmax_ops DEFAULT FOR TYPE quantity USING brin AS
	OPERATOR 1 ~<~,
	OPERATOR 2 ~<=~,
	OPERATOR 3 ~=~,
	OPERATOR 4 ~>=~,
	OPERATOR 5 ~>~,
	FUNCTION 1 pg_catalog.brin_minmax_opcinfo(internal),
	FUNCTION 2 pg_catalog.brin_minmax_add_value(internal, internal, internal, internal),
	FUNCTION 3 pg_catalog.brin_minmax_consistent(internal, internal, internal),
	FUNCTION 4 pg_catalog.brin_minmax_union(internal, internal, internal);
COMMENT ON OPERATOR CLASS quantity_minmax_ops USING brin IS 'by dimension, then by magnitude';
COMMENT ON OPERATOR FAMILY quantity_minmax_ops USING brin IS 'by dimension, then by magnitude';

CREATE OPERATOR CLASS quantity_strict_ops FOR TYPE quantity USING btree AS
	OPERATOR 1 <,
	OPERATOR 2 <=,
	OPERATOR 3 =,
	OPERATOR 4 >=,
	OPERATOR 5 >,
	FUNCTION 1 quantity_cmp(quantity, quantity),
	FUNCTION 2 quantity_sortsupport(internal),
	FUNCTION 3 quantity_in_range(quantity, quantity, quantity, boolean, boolean);
COMMENT ON OPERATOR CLASS quantity_strict_ops USING btree IS 'by magnitude; an error on a mismatch';
COMMENT ON OPERATOR FAMILY quantity_strict_ops USING btree
	IS 'by magnitude; an error on a mismatch';

CREATE OPERATOR CLASS quantity_strict_ops FOR TYPE quantity USING hash AS
	OPERATOR 1 =,
	FUNCTION 1 quantity_hash(quantity),
	FUNCTION 2 quantity_hash_extended(quantity, bigint);
COMMENT ON OPERATOR CLASS quantity_strict_ops USING hash IS 'by magnitude; an error on a mismatch';
COMMENT ON OPERATOR FAMILY quantity_strict_ops USING hash IS 'by magnitude; an error on a mismatch';
