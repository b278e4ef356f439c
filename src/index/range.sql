-- Ranges.  range.c says why they have an adjacency operator and GiST classes of their own.

CREATE TYPE quantityrange;

CREATE FUNCTION quantityrange_canonical(quantityrange) RETURNS quantityrange
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantityrange_canonical(quantityrange)
	IS 'check that a range''s bounds can be compared';

CREATE FUNCTION quantityrange_subtype_diff(quantity, quantity) RETURNS float8
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantityrange_subtype_diff(quantity, quantity)
	IS 'approximate difference in SI units';

CREATE TYPE quantityrange AS RANGE (
	SUBTYPE = quantity, MULTIRANGE_TYPE_NAME = quantitymultirange,
	CANONICAL = quantityrange_canonical, SUBTYPE_DIFF = quantityrange_subtype_diff
);
ALTER FUNCTION quantityrange(quantity, quantity) SUPPORT quantity_support;
ALTER FUNCTION quantityrange(quantity, quantity, text) SUPPORT quantity_support;
COMMENT ON TYPE quantityrange IS 'range of quantities of one dimension';
COMMENT ON TYPE quantityrange[] IS 'array of quantityrange';
COMMENT ON TYPE quantitymultirange IS 'multirange of quantities of one dimension';
COMMENT ON TYPE quantitymultirange[] IS 'array of quantitymultirange';
COMMENT ON FUNCTION quantityrange(quantity, quantity) IS 'make a range';
COMMENT ON FUNCTION quantityrange(quantity, quantity, text) IS 'make a range';
COMMENT ON FUNCTION quantitymultirange() IS 'make a multirange';
COMMENT ON FUNCTION quantitymultirange(quantityrange) IS 'make a multirange';
COMMENT ON FUNCTION quantitymultirange(quantityrange[]) IS 'make a multirange';
COMMENT ON CAST (quantityrange AS quantitymultirange) IS 'make a multirange';

-- begin 1.1.0
CREATE FUNCTION quantityrange_contains(quantityrange, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantityrange_contains(quantityrange, quantity) IS 'implementation of @>';

CREATE OPERATOR @> (
	LEFTARG = quantityrange, RIGHTARG = quantity, FUNCTION = quantityrange_contains,
	COMMUTATOR = <@, RESTRICT = quantity_restriction_selectivity, JOIN = quantity_join_selectivity
);
COMMENT ON OPERATOR @> (quantityrange, quantity) IS 'contains; an error on a mismatch';

-- begin 1.1.0
CREATE FUNCTION quantity_within_range(quantity, quantityrange) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_within_range(quantity, quantityrange) IS 'implementation of <@';

CREATE OPERATOR <@ (
	LEFTARG = quantity, RIGHTARG = quantityrange, FUNCTION = quantity_within_range,
	COMMUTATOR = @>, RESTRICT = quantity_restriction_selectivity, JOIN = quantity_join_selectivity
);
COMMENT ON OPERATOR <@ (quantity, quantityrange) IS 'is contained by; an error on a mismatch';

-- begin 1.1.0
CREATE FUNCTION quantitymultirange_contains(quantitymultirange, quantity) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantitymultirange_contains(quantitymultirange, quantity)
	IS 'implementation of @>';

CREATE OPERATOR @> (
	LEFTARG = quantitymultirange, RIGHTARG = quantity, FUNCTION = quantitymultirange_contains,
	COMMUTATOR = <@, RESTRICT = quantity_restriction_selectivity, JOIN = quantity_join_selectivity
);
COMMENT ON OPERATOR @> (quantitymultirange, quantity) IS 'contains; an error on a mismatch';

-- begin 1.1.0
CREATE FUNCTION quantity_within_multirange(quantity, quantitymultirange) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT quantity_support;
-- end
COMMENT ON FUNCTION quantity_within_multirange(quantity, quantitymultirange)
	IS 'implementation of <@';

CREATE OPERATOR <@ (
	LEFTARG = quantity, RIGHTARG = quantitymultirange, FUNCTION = quantity_within_multirange,
	COMMUTATOR = @>, RESTRICT = quantity_restriction_selectivity, JOIN = quantity_join_selectivity
);
COMMENT ON OPERATOR <@ (quantity, quantitymultirange) IS 'is contained by; an error on a mismatch';

CREATE FUNCTION quantityrange_adjacent(quantityrange, quantityrange) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantityrange_adjacent(quantityrange, quantityrange) IS 'implementation of -|-';

CREATE OPERATOR -|- (
	LEFTARG = quantityrange, RIGHTARG = quantityrange, FUNCTION = quantityrange_adjacent,
	COMMUTATOR = -|-, RESTRICT = matchingsel, JOIN = matchingjoinsel
);
COMMENT ON OPERATOR -|- (quantityrange, quantityrange) IS 'is adjacent to';

CREATE FUNCTION quantityrange_gist_consistent(internal, quantityrange, smallint, oid, internal)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantityrange_gist_consistent(internal, quantityrange, smallint, oid, internal)
	IS 'GiST support';

CREATE FUNCTION quantitymultirange_gist_consistent(internal, quantitymultirange, smallint, oid, internal)
	RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantitymultirange_gist_consistent(internal, quantitymultirange, smallint, oid, internal)
	IS 'GiST support';

CREATE FUNCTION quantityrange_gist_union(internal, internal) RETURNS quantityrange
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantityrange_gist_union(internal, internal) IS 'GiST support';

CREATE FUNCTION quantityrange_gist_picksplit(internal, internal) RETURNS internal
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantityrange_gist_picksplit(internal, internal) IS 'GiST support';

CREATE OPERATOR CLASS quantityrange_ops DEFAULT FOR TYPE quantityrange USING gist AS
	OPERATOR 1 << (anyrange, anyrange),
	OPERATOR 1 << (anyrange, anymultirange),
	OPERATOR 2 &< (anyrange, anyrange),
	OPERATOR 2 &< (anyrange, anymultirange),
	OPERATOR 3 && (anyrange, anyrange),
	OPERATOR 3 && (anyrange, anymultirange),
	OPERATOR 4 &> (anyrange, anyrange),
	OPERATOR 4 &> (anyrange, anymultirange),
	OPERATOR 5 >> (anyrange, anyrange),
	OPERATOR 5 >> (anyrange, anymultirange),
	OPERATOR 6 -|- (anyrange, anyrange),
	OPERATOR 6 -|- (anyrange, anymultirange),
	OPERATOR 6 -|- (quantityrange, quantityrange),
	OPERATOR 7 @> (anyrange, anyrange),
	OPERATOR 7 @> (anyrange, anymultirange),
	OPERATOR 8 <@ (anyrange, anyrange),
	OPERATOR 8 <@ (anyrange, anymultirange),
	OPERATOR 16 @> (anyrange, anyelement),
	OPERATOR 18 = (anyrange, anyrange),
	FUNCTION 1 quantityrange_gist_consistent(internal, quantityrange, smallint, oid, internal),
	FUNCTION 2 quantityrange_gist_union(internal, internal),
	FUNCTION 5 pg_catalog.range_gist_penalty(internal, internal, internal),
	FUNCTION 6 quantityrange_gist_picksplit(internal, internal),
	FUNCTION 7 pg_catalog.range_gist_same(anyrange, anyrange, internal);
COMMENT ON OPERATOR CLASS quantityrange_ops USING gist IS 'for columns that may mix dimensions';
COMMENT ON OPERATOR FAMILY quantityrange_ops USING gist IS 'for columns that may mix dimensions';

CREATE OPERATOR CLASS quantitymultirange_ops DEFAULT FOR TYPE quantitymultirange USING gist AS
	OPERATOR 1 << (anymultirange, anyrange),
	OPERATOR 1 << (anymultirange, anymultirange),
	OPERATOR 2 &< (anymultirange, anyrange),
	OPERATOR 2 &< (anymultirange, anymultirange),
	OPERATOR 3 && (anymultirange, anyrange),
	OPERATOR 3 && (anymultirange, anymultirange),
	OPERATOR 4 &> (anymultirange, anyrange),
	OPERATOR 4 &> (anymultirange, anymultirange),
	OPERATOR 5 >> (anymultirange, anyrange),
	OPERATOR 5 >> (anymultirange, anymultirange),
	OPERATOR 6 -|- (anymultirange, anyrange),
	OPERATOR 6 -|- (anymultirange, anymultirange),
	OPERATOR 7 @> (anymultirange, anyrange),
	OPERATOR 7 @> (anymultirange, anymultirange),
	OPERATOR 8 <@ (anymultirange, anyrange),
	OPERATOR 8 <@ (anymultirange, anymultirange),
	OPERATOR 16 @> (anymultirange, anyelement),
	OPERATOR 18 = (anymultirange, anymultirange),
	FUNCTION 1 quantitymultirange_gist_consistent(internal, quantitymultirange, smallint, oid, internal),
	FUNCTION 2 quantityrange_gist_union(internal, internal),
	FUNCTION 3 pg_catalog.multirange_gist_compress(internal),
	FUNCTION 5 pg_catalog.range_gist_penalty(internal, internal, internal),
	FUNCTION 6 quantityrange_gist_picksplit(internal, internal),
	FUNCTION 7 pg_catalog.range_gist_same(anyrange, anyrange, internal),
	STORAGE quantityrange;
COMMENT ON OPERATOR CLASS quantitymultirange_ops USING gist
	IS 'for columns that may mix dimensions';
COMMENT ON OPERATOR FAMILY quantitymultirange_ops USING gist
	IS 'for columns that may mix dimensions';
