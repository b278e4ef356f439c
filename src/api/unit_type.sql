-- Equality, order and hashing of quantity_unit, by its printed form.

CREATE FUNCTION quantity_unit_lt(quantity_unit, quantity_unit) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_lt(quantity_unit, quantity_unit) IS 'implementation of <';

CREATE OPERATOR < (
	LEFTARG = quantity_unit, RIGHTARG = quantity_unit, FUNCTION = quantity_unit_lt, COMMUTATOR = >,
	NEGATOR = >=, RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (quantity_unit, quantity_unit) IS 'less than, as printed';

CREATE FUNCTION quantity_unit_le(quantity_unit, quantity_unit) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_le(quantity_unit, quantity_unit) IS 'implementation of <=';

CREATE OPERATOR <= (
	LEFTARG = quantity_unit, RIGHTARG = quantity_unit, FUNCTION = quantity_unit_le,
	COMMUTATOR = >=, NEGATOR = >, RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (quantity_unit, quantity_unit) IS 'less than or equal, as printed';

CREATE FUNCTION quantity_unit_eq(quantity_unit, quantity_unit) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_eq(quantity_unit, quantity_unit) IS 'implementation of =';

CREATE OPERATOR = (
	LEFTARG = quantity_unit, RIGHTARG = quantity_unit, FUNCTION = quantity_unit_eq, COMMUTATOR = =,
	NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (quantity_unit, quantity_unit) IS 'equal, as printed';

CREATE FUNCTION quantity_unit_ne(quantity_unit, quantity_unit) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_ne(quantity_unit, quantity_unit) IS 'implementation of <>';

CREATE OPERATOR <> (
	LEFTARG = quantity_unit, RIGHTARG = quantity_unit, FUNCTION = quantity_unit_ne,
	COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (quantity_unit, quantity_unit) IS 'not equal, as printed';

CREATE FUNCTION quantity_unit_ge(quantity_unit, quantity_unit) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_ge(quantity_unit, quantity_unit) IS 'implementation of >=';

CREATE OPERATOR >= (
	LEFTARG = quantity_unit, RIGHTARG = quantity_unit, FUNCTION = quantity_unit_ge,
	COMMUTATOR = <=, NEGATOR = <, RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (quantity_unit, quantity_unit) IS 'greater than or equal, as printed';

CREATE FUNCTION quantity_unit_gt(quantity_unit, quantity_unit) RETURNS boolean
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_gt(quantity_unit, quantity_unit) IS 'implementation of >';

CREATE OPERATOR > (
	LEFTARG = quantity_unit, RIGHTARG = quantity_unit, FUNCTION = quantity_unit_gt, COMMUTATOR = <,
	NEGATOR = <=, RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (quantity_unit, quantity_unit) IS 'greater than, as printed';

CREATE FUNCTION quantity_unit_cmp(quantity_unit, quantity_unit) RETURNS integer
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_cmp(quantity_unit, quantity_unit) IS 'btree support';

CREATE FUNCTION quantity_unit_hash(quantity_unit) RETURNS integer
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_hash(quantity_unit) IS 'hash support';

CREATE FUNCTION quantity_unit_hash_extended(quantity_unit, bigint) RETURNS bigint
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_hash_extended(quantity_unit, bigint) IS 'hash support';

CREATE OPERATOR CLASS quantity_unit_ops DEFAULT FOR TYPE quantity_unit USING btree AS
	OPERATOR 1 <,
	OPERATOR 2 <=,
	OPERATOR 3 =,
	OPERATOR 4 >=,
	OPERATOR 5 >,
	FUNCTION 1 quantity_unit_cmp(quantity_unit, quantity_unit);
COMMENT ON OPERATOR CLASS quantity_unit_ops USING btree IS 'units in the order of their text';
COMMENT ON OPERATOR FAMILY quantity_unit_ops USING btree IS 'units in the order of their text';

CREATE OPERATOR CLASS quantity_unit_ops DEFAULT FOR TYPE quantity_unit USING hash AS
	OPERATOR 1 =,
	FUNCTION 1 quantity_unit_hash(quantity_unit),
	FUNCTION 2 quantity_unit_hash_extended(quantity_unit, bigint);
COMMENT ON OPERATOR CLASS quantity_unit_ops USING hash IS 'units by their text';
COMMENT ON OPERATOR FAMILY quantity_unit_ops USING hash IS 'units by their text';
