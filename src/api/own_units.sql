-- Users' own units.

CREATE FUNCTION quantity_own_unit(name text, definition quantity) RETURNS quantity_unit
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION quantity_own_unit(text, quantity)
	IS 'the unit that a row of quantity_own_units stands for';

-- Input reads this table directly, and relies on its name, its columns' order and its key.
CREATE TABLE quantity_own_units (
	name text COLLATE pg_catalog."C" CONSTRAINT quantity_own_units_pkey PRIMARY KEY,
	definition quantity,
	CONSTRAINT quantity_own_units_check CHECK (quantity_own_unit(name, definition) IS NOT NULL)
);
COMMENT ON TABLE quantity_own_units
	IS 'the names of user-defined units; a base unit has no definition';

SELECT pg_catalog.pg_extension_config_dump('quantity_own_units', '');

-- begin 1.1.0
CREATE FUNCTION quantity_own_units_changed() RETURNS trigger
	AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION quantity_own_units_changed() IS 'discard the plans that may hold an old name';

-- For each row, and always, so that logical replication fires it too.  TRUNCATE needs no trigger.
CREATE TRIGGER quantity_own_units_changed AFTER INSERT OR UPDATE OR DELETE ON quantity_own_units
	FOR EACH ROW EXECUTE FUNCTION quantity_own_units_changed();
ALTER TABLE quantity_own_units ENABLE ALWAYS TRIGGER quantity_own_units_changed;
-- end

-- The table's owner is a superuser, so nobody else can add a trigger.
GRANT SELECT ON quantity_own_units TO PUBLIC;
GRANT SELECT, INSERT, UPDATE, DELETE, TRUNCATE ON quantity_own_units
	TO @extowner@ WITH GRANT OPTION;

CREATE FUNCTION define_unit(name text) RETURNS void
	AS 'MODULE_PATHNAME', 'quantity_define_unit' LANGUAGE C VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION define_unit(text) IS 'define a new base unit';

CREATE FUNCTION define_unit(name text, definition quantity) RETURNS void
	AS 'MODULE_PATHNAME', 'quantity_define_unit' LANGUAGE C VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION define_unit(text, quantity) IS 'define a unit as a quantity of other units';

CREATE FUNCTION drop_unit(name text) RETURNS void
	AS 'MODULE_PATHNAME', 'quantity_drop_unit' LANGUAGE C VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION drop_unit(text)
	IS 'remove the name of a user-defined unit; stored values keep its definition';

CREATE FUNCTION quantity_check_own_name(name text) RETURNS void
	AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION quantity_check_own_name(text)
	IS 'raise an error if a built-in unit has the name; for upgrade scripts';
