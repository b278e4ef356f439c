-- The comparisons that raise an error on a mismatch.
--
-- "=" is not MERGES, as costing a merge join would apply it to the statistics of a mixed column.

-- begin 1.1.0
CREATE FUNCTION quantity_lt(quantity, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_lt(quantity, quantity) IS 'implementation of <';

CREATE OPERATOR < (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_lt, COMMUTATOR = >, NEGATOR = >=,
	RESTRICT = quantity_restriction_selectivity, JOIN = quantity_join_selectivity
);
COMMENT ON OPERATOR < (quantity, quantity) IS 'less than; an error on a mismatch';

-- begin 1.1.0
CREATE FUNCTION quantity_le(quantity, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_le(quantity, quantity) IS 'implementation of <=';

CREATE OPERATOR <= (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_le, COMMUTATOR = >=, NEGATOR = >,
	RESTRICT = quantity_restriction_selectivity, JOIN = quantity_join_selectivity
);
COMMENT ON OPERATOR <= (quantity, quantity) IS 'less than or equal; an error on a mismatch';

-- begin 1.1.0
CREATE FUNCTION quantity_eq(quantity, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_eq(quantity, quantity) IS 'implementation of =';

CREATE OPERATOR = (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_eq, COMMUTATOR = =, NEGATOR = <>,
	RESTRICT = quantity_restriction_selectivity, JOIN = quantity_join_selectivity, HASHES
);
COMMENT ON OPERATOR = (quantity, quantity) IS 'equal; an error on a mismatch';

-- begin 1.1.0
CREATE FUNCTION quantity_ne(quantity, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_ne(quantity, quantity) IS 'implementation of <>';

CREATE OPERATOR <> (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_ne, COMMUTATOR = <>, NEGATOR = =,
	RESTRICT = quantity_restriction_selectivity, JOIN = quantity_join_selectivity
);
COMMENT ON OPERATOR <> (quantity, quantity) IS 'not equal; an error on a mismatch';

-- begin 1.1.0
CREATE FUNCTION quantity_ge(quantity, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_ge(quantity, quantity) IS 'implementation of >=';

CREATE OPERATOR >= (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_ge, COMMUTATOR = <=, NEGATOR = <,
	RESTRICT = quantity_restriction_selectivity, JOIN = quantity_join_selectivity
);
COMMENT ON OPERATOR >= (quantity, quantity) IS 'greater than or equal; an error on a mismatch';

-- begin 1.1.0
CREATE FUNCTION quantity_gt(quantity, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_gt(quantity, quantity) IS 'implementation of >';

CREATE OPERATOR > (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_gt, COMMUTATOR = <, NEGATOR = <=,
	RESTRICT = quantity_restriction_selectivity, JOIN = quantity_join_selectivity
);
COMMENT ON OPERATOR > (quantity, quantity) IS 'greater than; an error on a mismatch';

-- Their twins, which order by dimension and then by magnitude, and never raise.

-- begin 1.1.0
CREATE FUNCTION quantity_order_lt(quantity, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF
	SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_order_lt(quantity, quantity) IS 'implementation of ~<~';

CREATE OPERATOR ~<~ (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_order_lt, COMMUTATOR = ~>~,
	NEGATOR = ~>=~, RESTRICT = quantity_restriction_selectivity, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR ~<~ (quantity, quantity) IS 'less than, by dimension and then magnitude';

-- begin 1.1.0
CREATE FUNCTION quantity_order_le(quantity, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF
	SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_order_le(quantity, quantity) IS 'implementation of ~<=~';

CREATE OPERATOR ~<=~ (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_order_le, COMMUTATOR = ~>=~,
	NEGATOR = ~>~, RESTRICT = quantity_restriction_selectivity, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR ~<=~ (quantity, quantity)
	IS 'less than or equal, by dimension and then magnitude';

-- begin 1.1.0
CREATE FUNCTION quantity_order_eq(quantity, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF
	SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_order_eq(quantity, quantity) IS 'implementation of ~=~';

CREATE OPERATOR ~=~ (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_order_eq, COMMUTATOR = ~=~,
	NEGATOR = ~<>~, RESTRICT = eqsel, JOIN = quantity_join_selectivity, HASHES, MERGES
);
COMMENT ON OPERATOR ~=~ (quantity, quantity) IS 'equal, by dimension and then magnitude';

-- begin 1.1.0
CREATE FUNCTION quantity_order_ne(quantity, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF
	SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_order_ne(quantity, quantity) IS 'implementation of ~<>~';

CREATE OPERATOR ~<>~ (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_order_ne, COMMUTATOR = ~<>~,
	NEGATOR = ~=~, RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR ~<>~ (quantity, quantity) IS 'not equal, by dimension and then magnitude';

-- begin 1.1.0
CREATE FUNCTION quantity_order_ge(quantity, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF
	SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_order_ge(quantity, quantity) IS 'implementation of ~>=~';

CREATE OPERATOR ~>=~ (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_order_ge, COMMUTATOR = ~<=~,
	NEGATOR = ~<~, RESTRICT = quantity_restriction_selectivity, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR ~>=~ (quantity, quantity)
	IS 'greater than or equal, by dimension and then magnitude';

-- begin 1.1.0
CREATE FUNCTION quantity_order_gt(quantity, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF
	SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_order_gt(quantity, quantity) IS 'implementation of ~>~';

CREATE OPERATOR ~>~ (
	LEFTARG = quantity, RIGHTARG = quantity, FUNCTION = quantity_order_gt, COMMUTATOR = ~<~,
	NEGATOR = ~<=~, RESTRICT = quantity_restriction_selectivity, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR ~>~ (quantity, quantity) IS 'greater than, by dimension and then magnitude';

-- begin 1.1.0
CREATE FUNCTION quantity_search_key(key quantity, sample quantity) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_search_key(quantity, quantity)
	IS 'the key, if it can be compared with the sample; the planner puts it in index conditions';

-- begin 1.1.0
CREATE FUNCTION quantity_search_keys(keys quantity[], sample quantity) RETURNS quantity[]
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION quantity_search_keys(quantity[], quantity)
	IS 'the keys, if each can be compared with the sample; the planner puts it around a list';
-- end

CREATE FUNCTION is_close(a quantity, b quantity, tolerance quantity) RETURNS boolean
	AS 'MODULE_PATHNAME', 'quantity_is_close'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION is_close(quantity, quantity, quantity)
	IS 'do they differ by no more than the tolerance?';

CREATE FUNCTION is_close_relative(a quantity, b quantity, tolerance float8) RETURNS boolean
	AS 'MODULE_PATHNAME', 'quantity_is_close_relative'
	LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
COMMENT ON FUNCTION is_close_relative(quantity, quantity, float8)
	IS 'do they differ by no more than this fraction of the larger?';
