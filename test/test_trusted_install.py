"""An ordinary database owner installs the extension, and says who may define units."""

import uuid

from fixtures import awkward
from support import TestCase

# Look-alikes of what the script and the functions use. Each function raises if it is called.
FUNCTIONS = (
    "textcat(text, text)", "format(text)", "format(anyelement)", "dimension_of(anyelement)",
    "quantity(anyelement, text)", "quantity_own_unit(text, anyelement)", "define_unit(integer)",
    "quantity_search_key(anyelement, anyelement)", "quantity_list_builtin_units(integer)",
    "pg_extension_config_dump(text, text)", "pg_extension_config_dump(regclass, text)",
    "matchingsel(text)", "range_gist_same(anyrange, anyrange)", "compare(text, text)",
    "compare_any(anyelement, anyelement)",
)
OTHER_OBJECTS = """
    CREATE OPERATOR = (LEFTARG = text, RIGHTARG = text, FUNCTION = compare);
    CREATE OPERATOR || (LEFTARG = text, RIGHTARG = text, FUNCTION = compare);
    CREATE OPERATOR < (LEFTARG = anyelement, RIGHTARG = anyelement, FUNCTION = compare_any);
    CREATE OPERATOR ~>~ (LEFTARG = anyelement, RIGHTARG = anyelement, FUNCTION = compare_any);
    CREATE OPERATOR && (LEFTARG = anyelement, RIGHTARG = anyelement, FUNCTION = compare_any);
    CREATE TABLE own (name text);
    CREATE TABLE pg_extension (extname text);
    CREATE TABLE _quantity (id integer);
    CREATE COLLATION "C" (locale = 'POSIX');
    CREATE DOMAIN float8 AS integer;
    CREATE DOMAIN text AS integer"""

# What the extension's objects, and their constraints and rules, use of a role's objects.
DEPENDENCIES = """
    WITH RECURSIVE part (classid, objid) AS (
        SELECT 'pg_extension'::regclass::oid, oid FROM pg_extension WHERE extname = 'unitsafe'
        UNION SELECT d.classid, d.objid FROM pg_depend d JOIN part
        ON (d.refclassid, d.refobjid) = (part.classid, part.objid) AND d.deptype IN ('e', 'i', 'a'))
    SELECT DISTINCT pg_describe_object(d.refclassid, d.refobjid, 0)
    FROM part JOIN pg_depend d USING (classid, objid)
    JOIN pg_shdepend s ON (s.classid, s.objid) = (d.refclassid, d.refobjid)
    WHERE s.deptype = 'o' AND s.refobjid = %s::regrole
        AND s.dbid = (SELECT oid FROM pg_database WHERE datname = current_database())
    ORDER BY 1"""


class TrustedInstall(TestCase):
    def setUp(self):
        names = [f"{role}_{uuid.uuid4().hex[:8]}" for role in ("owner", "clerk", "user")]
        admin = self.new_database(extension=False)
        for name in names:
            admin.execute(f"CREATE ROLE {name} LOGIN")
            self.addCleanup(admin.execute, f"DROP ROLE {name}")
        self.db = self.new_database(extension=False)
        self.db.execute(f"ALTER DATABASE {self.db.name} OWNER TO {names[0]}")
        self.owner, self.clerk, self.user = (self.db.connect(user=name) for name in names)

    def assert_denied(self, connection, *statements):
        for statement in statements:
            with self.subTest(statement), self.raises_sqlstate("42501"):
                connection.execute(statement)

    def test_needs_the_right_to_create(self):
        self.assert_denied(self.user, "CREATE EXTENSION unitsafe")

    def test_an_ordinary_user_uses_units_but_cannot_change_them(self):
        self.owner.execute("CREATE EXTENSION unitsafe; SELECT define_unit('brick', '9.6 mm')")
        self.assertEqual(
            self.user.execute("""SELECT to_unit('96 mm', 'bricks'), definition
                                 FROM quantity_units WHERE name = 'brick'""").fetchall(),
            [("10 [brick=9.6 mm]", "9.6 mm")])
        self.assert_denied(
            self.user, "SELECT define_unit('widget')", "SELECT drop_unit('brick')",
            "INSERT INTO quantity_own_units VALUES ('widget')", "DELETE FROM quantity_own_units",
            "UPDATE quantity_own_units SET definition = '1 m'", "TRUNCATE quantity_own_units",
            "DROP EXTENSION unitsafe")

    def test_the_owner_grants_and_revokes_the_right(self):
        self.owner.execute("CREATE EXTENSION unitsafe")
        clerk = self.clerk.info.user
        self.owner.execute(f"GRANT INSERT, DELETE ON quantity_own_units TO {clerk}")
        self.clerk.execute("SELECT define_unit('widget'), define_unit('gadget')")
        self.clerk.execute("SELECT drop_unit('gadget')")
        self.assertEqual(self.db.column("SELECT name FROM quantity_own_units"), ["widget"])
        self.owner.execute(f"REVOKE ALL ON quantity_own_units FROM {clerk}")
        self.assert_denied(self.clerk, "SELECT define_unit('gadget')", "SELECT drop_unit('widget')")

    def test_the_owner_controls_the_rows_and_not_the_objects(self):
        self.owner.execute("CREATE EXTENSION unitsafe; CREATE SCHEMA elsewhere")
        self.assert_denied(
            self.owner, "ALTER TABLE quantity_own_units DROP definition",
            "CREATE TRIGGER t BEFORE UPDATE ON quantity_own_units "
            "EXECUTE FUNCTION suppress_redundant_updates_trigger()",
            "ALTER EXTENSION unitsafe SET SCHEMA elsewhere")
        with self.raises_sqlstate("22023"):
            self.owner.execute("INSERT INTO quantity_own_units VALUES ('hole', '-1 m')")
        self.owner.execute("DROP EXTENSION unitsafe")
        self.assertIsNone(self.db.value("SELECT to_regclass('quantity_own_units')"))

    def test_among_the_owners_look_alikes(self):
        self.owner.execute("CREATE SCHEMA crowded; SET search_path = crowded")
        for signature in FUNCTIONS:
            self.owner.execute(f"""CREATE FUNCTION crowded.{signature} RETURNS boolean
                LANGUAGE plpgsql AS $$BEGIN RAISE '{signature} was called'; END$$""")
        self.owner.execute(OTHER_OBJECTS)
        self.owner.execute("""CREATE TEMP TABLE quantity_own_units AS SELECT 'ghost' AS name;
                              SET search_path = pg_temp, crowded, pg_catalog;
                              CREATE EXTENSION unitsafe SCHEMA crowded""")
        self.assertEqual(self.db.column(DEPENDENCIES, [self.owner.info.user]),
                         ["extension unitsafe", "schema crowded"])

        self.owner.execute("""SELECT define_unit('brick', '9.6 mm'), define_unit('widget');
                              SELECT drop_unit('widget');
                              CREATE TABLE public.walls (height quantity('length') PRIMARY KEY);
                              INSERT INTO public.walls VALUES ('1 brick'), ('200 bricks');
                              SET plan_cache_mode = force_generic_plan; SET enable_seqscan = off;
                              PREPARE tall AS SELECT * FROM public.walls WHERE height > $1""")
        self.assertEqual(self.owner.execute("EXECUTE tall('1 m')").fetchall(),
                         [("200 [brick=9.6 mm]",)])
        self.assertEqual(self.owner.execute("SELECT try_parse('1 ghost')").fetchone(), (None,))
        self.assertIn(("brick", "brick", ["brick", "bricks"], "length", "9.6 mm"),
                      self.owner.execute("TABLE quantity_units").fetchall())

    def test_an_object_with_exactly_our_name_stops_the_install(self):
        for sqlstate, kind, name, rest in (
                ("42P07", "TABLE", "quantity_own_units", "(name text, definition text)"),
                ("42P07", "VIEW", "quantity_units", "AS SELECT 1"),
                ("42710", "DOMAIN", "quantity", "AS numeric"),
                ("42723", "FUNCTION", "define_unit(text)", "RETURNS integer RETURN 1")):
            with self.subTest(name):
                self.owner.execute(f"CREATE {kind} {name} {rest}")
                with self.raises_sqlstate(sqlstate):
                    self.owner.execute("CREATE EXTENSION unitsafe")
                self.owner.execute(f"DROP {kind} {name}")

    def test_under_an_empty_search_path(self):
        self.owner.execute("""CREATE SCHEMA lib; SET search_path = '';
                              CREATE EXTENSION unitsafe SCHEMA lib""")
        self.owner.execute("SELECT lib.define_unit('brick', '9.6 mm')")
        self.assertEqual(
            self.owner.execute("""SELECT lib.sum(q)
                                  FROM unnest('{1 brick, 1 m, 1 km}'::lib.quantity[]) q
                                  WHERE q OPERATOR(lib.<) '200 bricks'""").fetchone(),
            ("1.0096 m",))
        self.owner.execute("SELECT lib.drop_unit('brick')")


class Relocation(TestCase):
    def test_everything_moves_with_the_extension(self):
        database = awkward.create(self)
        before = awkward.snapshot(database)
        database.execute(f"""CREATE SCHEMA moved; ALTER EXTENSION unitsafe SET SCHEMA moved;
                             DROP SCHEMA "{awkward.SCHEMA}" RESTRICT""")
        database.execute("SELECT moved.define_unit('gadget'), moved.drop_unit('gadget')")
        self.assertEqual(database.value("SELECT '2 bricks'::moved.quantity"), "2 [brick=9.6 mm]")
        database.execute(f'ALTER SCHEMA moved RENAME TO "{awkward.SCHEMA}"')
        awkward.assert_intact(self, database, before)
