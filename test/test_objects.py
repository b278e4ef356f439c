"""Every object of the extension is commented and truly labelled."""

import itertools

import psycopg

from support import DatabaseTestCase, Installation, run

MEMBERS = """
    SELECT classid, objid FROM pg_depend JOIN pg_extension e ON e.oid = refobjid
    WHERE refclassid = 'pg_extension'::regclass AND extname = 'unitsafe' AND deptype = 'e'"""
FUNCTIONS = f"pg_proc p JOIN ({MEMBERS}) m ON classid = 'pg_proc'::regclass AND objid = p.oid"

WRITING = {"define_unit", "drop_unit", "quantity_follow_owner", "quantity_own_units_changed"}
LOADING = {"parse_as", "try_parse_as", "parse_problem", "parse_range", "try_parse_range"}
READING_OWN_NAMES = {"parse", "try_parse", "quantity_in", "quantity_recv", "quantity_typmod_in",
                     "quantity_unit_in", "quantity_unit_recv", "quantity_unit_from_text"}
READING_STATISTICS = {"quantity_restriction_selectivity", "quantity_join_selectivity"}
GIVING_NULL_A_MEANING = {"format_quantity", "quantity_own_unit", "quantityrange"} | WRITING

# The server calls these itself, or defines them, so no planner support applies.
CHECKED_ONLY_WHEN_RUN = {"quantity_cmp", "quantity_own_unit", "quantityrange"}
REFUSING_NUMBERS = {"22012", "2201G"}  # a divisor of zero, and equal bounds
UNITS = ("m", "kg", "degC", "delta_degC")
ARGUMENTS = {
    "quantity": [f'"{unit}"' for unit in UNITS],
    "quantity_unit": [f"'{unit}'::quantity_unit" for unit in UNITS],
    "quantityrange": ["'[1 m,2 m]'::quantityrange"],
    "quantity_unit[]": [f"VARIADIC '{{{unit}}}'" for unit in UNITS],
    "interval": ["interval '1 h'"],
    "boolean": ["true"],
    **{number: [f"2::{number}"]
       for number in ("integer", "bigint", "numeric", "real")},
    "double precision": ["2::float8", "0::float8"],
}


class Objects(DatabaseTestCase):
    def names(self, condition):
        return set(self.db.column(f"SELECT proname FROM {FUNCTIONS} WHERE {condition}"))

    def sqlstate(self, query):
        try:
            self.execute(query)
        except psycopg.Error as error:
            return None if error.sqlstate in REFUSING_NUMBERS else error.sqlstate
        return None

    def test_every_object_has_a_comment(self):
        comments = dict(self.rows(f"""
            SELECT pg_describe_object(classid, objid, 0), description
            FROM ({MEMBERS}) m LEFT JOIN pg_description
                 ON (classoid, objoid, objsubid) = (classid, objid, 0)
            WHERE NOT EXISTS (  -- the row type of a table or view, and its array type
                SELECT FROM pg_type t WHERE classid = 'pg_type'::regclass
                AND objid IN (t.oid, t.typarray) AND t.typrelid <> 0)"""))
        self.assertIn("type quantity", comments)
        self.assertEqual([name for name, comment in comments.items() if not comment], [])

    def test_only_what_touches_tables_is_not_immutable(self):
        # The planner's quantity_roughly remembers the last row.
        self.assertEqual(self.names("provolatile = 'v'"), WRITING | {"quantity_roughly"})
        self.assertEqual(self.names("provolatile = 's'"),
                         READING_OWN_NAMES | LOADING | READING_STATISTICS)

    def test_only_what_writes_is_not_parallel_safe(self):
        self.assertEqual(self.names("proparallel <> 's'"), WRITING)
        self.assertEqual(self.names("proparallel = 'u'"), WRITING)

    def test_functions_are_strict_unless_null_means_something(self):
        self.assertEqual(self.names("""
            NOT proisstrict AND prokind = 'f' AND NOT EXISTS (
                SELECT FROM pg_aggregate
                WHERE p.oid IN (aggtransfn, aggcombinefn, aggminvtransfn)
                   OR (p.oid = aggfinalfn AND aggkind = 'o'))"""),
                         GIVING_NULL_A_MEANING | LOADING)

    def test_no_function_claims_a_privilege(self):
        self.assertEqual(self.names("prosecdef"), set())

    def test_only_the_default_order_is_leakproof(self):
        """An error names the units of a value, so a function that can raise is not."""
        self.assertEqual(self.names("proleakproof AND 'quantity'::regtype = ANY (proargtypes)"),
                         {f"quantity_order_{name}" for name in "lt le eq ne ge gt cmp".split()})

    def test_aggregates_can_be_combined(self):
        serial_only = self.names("""p.oid IN (
            SELECT aggfnoid FROM pg_aggregate
            WHERE 0 IN (aggcombinefn::oid, aggserialfn::oid, aggdeserialfn::oid))""")
        self.assertEqual(serial_only, {"percentile_cont"})

    def test_what_fails_for_its_units_fails_while_planning(self):
        """And nothing else does. A function that lacks SUPPORT, or a rule, is found here."""
        self.execute("CREATE TABLE t AS SELECT " + ", ".join(
            f"'2 {unit}'::quantity('{unit}') AS \"{unit}\"" for unit in UNITS))
        # Without modifiers, the units are found only when the row is read.
        self.execute("CREATE TABLE untyped (" + ", ".join(
            f"{column} quantity" for column in ARGUMENTS["quantity"]) + ")")
        self.execute("INSERT INTO untyped TABLE t")
        refusing = set()
        for name, types in self.rows(f"""
                SELECT proname, proargtypes::regtype[]::text[] FROM {FUNCTIONS}
                WHERE prokind = 'f' AND 'quantity'::regtype = ANY (proargtypes)
                  AND proname <> 'quantity_enforce_typmod'"""):
            if name in CHECKED_ONLY_WHEN_RUN or not set(types) <= set(ARGUMENTS):
                continue
            for arguments in itertools.product(*(ARGUMENTS[type_] for type_ in types)):
                call = f"{name}({', '.join(arguments)})"
                when_run = self.sqlstate(f"SELECT {call} FROM untyped")
                when_planned = self.sqlstate(f"EXPLAIN SELECT {call} FROM t")
                self.assertEqual(bool(when_planned), bool(when_run), call)
                if when_planned:
                    refusing.add(name)
        self.assertLessEqual({"quantity_add", "quantity_lt", "to_unit", "sqrt", "sin"}, refusing)

    def test_the_library_exports_only_prefixed_names(self):
        library = Installation().directory("PKGLIBDIR") / "unitsafe.so"
        listing = run("nm", "--dynamic", "--defined-only", "--format=posix", library).stdout
        exported = {line.split()[0].removeprefix("pg_finfo_") for line in listing.splitlines()}
        declared = set(self.db.column(f"SELECT prosrc FROM {FUNCTIONS} WHERE probin IS NOT NULL"))
        # Names with an underscore first are the linker's, a sanitizer's, or _PG_init.
        self.assertEqual({name for name in exported - declared if not name.startswith("_")},
                         {"Pg_magic_func"})
        self.assertEqual({name for name in declared if not name.startswith("quantity")}, set())
