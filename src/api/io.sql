-- The two types.  Input is STABLE, as it may look up the name of a user's own unit.

CREATE FUNCTION quantity_in(cstring, oid, integer) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_in(cstring, oid, integer) IS 'I/O';

CREATE FUNCTION quantity_out(quantity) RETURNS cstring
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_out(quantity) IS 'I/O';

CREATE FUNCTION quantity_recv(internal, oid, integer) RETURNS quantity
	AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_recv(internal, oid, integer) IS 'I/O';

CREATE FUNCTION quantity_send(quantity) RETURNS bytea
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_send(quantity) IS 'I/O';

CREATE FUNCTION quantity_typmod_in(cstring[]) RETURNS integer
	AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_typmod_in(cstring[]) IS 'I/O of the type modifier';

CREATE FUNCTION quantity_typmod_out(integer) RETURNS cstring
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_typmod_out(integer) IS 'I/O of the type modifier';

-- In any other category, the overloads of sqrt and the like would make sqrt($1) ambiguous.
CREATE TYPE quantity (
	INPUT = quantity_in, OUTPUT = quantity_out, RECEIVE = quantity_recv, SEND = quantity_send,
	TYPMOD_IN = quantity_typmod_in, TYPMOD_OUT = quantity_typmod_out,
	INTERNALLENGTH = VARIABLE, STORAGE = main, CATEGORY = 'N'
);
COMMENT ON TYPE quantity IS 'a decimal number and the unit it was written in';
COMMENT ON TYPE quantity[] IS 'array of quantity';

CREATE FUNCTION quantity_unit_in(cstring) RETURNS quantity_unit
	AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_in(cstring) IS 'I/O';

CREATE FUNCTION quantity_unit_out(quantity_unit) RETURNS cstring
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_out(quantity_unit) IS 'I/O';

CREATE FUNCTION quantity_unit_recv(internal) RETURNS quantity_unit
	AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_recv(internal) IS 'I/O';

CREATE FUNCTION quantity_unit_send(quantity_unit) RETURNS bytea
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_send(quantity_unit) IS 'I/O';

CREATE TYPE quantity_unit (
	INPUT = quantity_unit_in, OUTPUT = quantity_unit_out,
	RECEIVE = quantity_unit_recv, SEND = quantity_unit_send,
	INTERNALLENGTH = VARIABLE, STORAGE = main
);
COMMENT ON TYPE quantity_unit IS 'a unit without a number';
COMMENT ON TYPE quantity_unit[] IS 'array of quantity_unit';

CREATE FUNCTION parse(input text) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_parse' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION parse(text) IS 'read a quantity';

CREATE FUNCTION parse(input text, decimal_mark text) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_parse' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION parse(text, text) IS 'read a quantity whose decimal mark is known';

CREATE FUNCTION try_parse(input text) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_try_parse' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION try_parse(text) IS 'read a quantity, or give NULL for bad input';

CREATE FUNCTION try_parse(input text, decimal_mark text) RETURNS quantity
	AS 'MODULE_PATHNAME', 'quantity_try_parse' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION try_parse(text, text)
	IS 'read a quantity whose decimal mark is known, or give NULL for bad input';

CREATE FUNCTION builtin_unit(unit text) RETURNS quantity_unit
	AS 'MODULE_PATHNAME', 'quantity_builtin_unit' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION builtin_unit(text) IS 'read a unit, ignoring the names of user-defined units';

CREATE FUNCTION quantity_unit_from_text(text) RETURNS quantity_unit
	AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_unit_from_text(text) IS 'read a unit';

CREATE CAST (text AS quantity_unit) WITH FUNCTION quantity_unit_from_text(text) AS IMPLICIT;
COMMENT ON CAST (text AS quantity_unit) IS 'read a unit';

CREATE CAST (varchar AS quantity_unit) WITH FUNCTION quantity_unit_from_text(text) AS IMPLICIT;
COMMENT ON CAST (varchar AS quantity_unit) IS 'read a unit';
