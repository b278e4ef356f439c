"""Installing or updating the extension does not change how any other call resolves.

Each call is prepared in a database with the extension and in one without, or with the last
release. The types that the server gives to its parameters and its result tell which function it
chose.
"""

import functools
import itertools
import re

from psycopg import pq

from released import source
from support import Cluster, DatabaseTestCase, PrivateInstallation

PARAMETER = "$"
UNTYPED = (PARAMETER, "'1'", "NULL")
STRINGS = tuple(f"NULL::{name}" for name in ("text", "varchar", "char", "name"))
TYPED = STRINGS + tuple(f"NULL::{name}" for name in (
    "smallint", "integer", "bigint", "numeric", "real", "float8", "money", "oid", "boolean", "date",
    "timestamptz", "interval", "bytea", "jsonb", "inet", "point", "integer[]", "int4range",
    "int4multirange"))
OURS = ("'1 m'", *(f"NULL::{name}" for name in (
    "quantity", "quantity_unit", "quantityrange", "quantity[]", "distance")))

# For calls of three or more arguments, which have too many combinations of all types.
FEW_TYPED = tuple(f"NULL::{name}" for name in (
    "text", "integer", "numeric", "float8", "timestamptz", "interval"))
SYNTAX = ("{} = {}", "{} < {}", "{} IN ({}, {})", "{} BETWEEN {} AND {}", "{} || {}",
          "{} = ANY (ARRAY[{}])", "{} IS DISTINCT FROM {}", "nullif({}, {})", "coalesce({}, {})",
          "greatest({}, {})", "CASE {} WHEN {} THEN 1 END", "{} UNION SELECT {}",
          "({}, 1) < ({}, 2)", "format({}, {})", "max({})")

# Each overload as a template with a {} for each argument, once for each default left out.
OVERLOADS = """
    WITH ours AS (SELECT classid, objid FROM pg_depend JOIN pg_extension e ON e.oid = refobjid
                  WHERE extname = 'unitsafe' AND deptype = 'e')
    SELECT CASE WHEN oprleft = 0 THEN '' ELSE '{} ' END || oprname || ' {}'
    FROM pg_operator JOIN ours ON (classid, objid) = ('pg_operator'::regclass, oid)
    UNION
    SELECT CASE WHEN aggkind = 'o' THEN proname || '({}) WITHIN GROUP (ORDER BY {})'
                ELSE format('%%s(%%s)', proname, rtrim(repeat('{}, ', count), ', ')) END
    FROM pg_proc JOIN ours ON (classid, objid) = ('pg_proc'::regclass, oid)
         LEFT JOIN pg_aggregate ON aggfnoid = oid,
         generate_series(pronargs - pronargdefaults, pronargs::integer) count
    WHERE proname IN (SELECT proname FROM pg_proc WHERE pronamespace = 'pg_catalog'::regnamespace)
       OR proname = ANY (%s)
"""
SIGNATURES = """
    SELECT oid::regprocedure::text FROM pg_proc WHERE pronamespace = 'public'::regnamespace
    UNION
    SELECT oid::regoperator::text FROM pg_operator WHERE oprnamespace = 'public'::regnamespace"""
OUR_NAMES = "SELECT proname FROM pg_proc WHERE pronamespace = 'public'::regnamespace"


def fill(template, arguments):
    numbers = itertools.count(1)
    return template.format(*(f"${next(numbers)}" if argument == PARAMETER else argument
                             for argument in arguments))


def calls(template, arguments):
    return [fill(template, chosen)
            for chosen in itertools.product(arguments, repeat=template.count("{}"))]


def typed_calls(templates, ours=()):
    return [call for template in templates for call in calls(
        template, UNTYPED + (TYPED + ours if template.count("{}") < 3 else FEW_TYPED + ours[:2]))]


def resolve(database, call):
    """The types of the parameters and of the result, or None if the call is refused."""
    connection = database.connection.pgconn
    if connection.prepare(b"", f"SELECT {call}".encode()).status != pq.ExecStatus.COMMAND_OK:
        return None
    described = connection.describe_prepared(b"")
    types = [*map(described.param_type, range(described.nparams)), described.ftype(0)]
    return [type_names(database)[each] for each in types]


@functools.cache
def type_names(database):
    return dict(database.rows("SELECT oid, typname FROM pg_type"))


class OverloadTestCase(DatabaseTestCase):
    def compare_with(self, earlier):
        self.earlier = earlier
        for database in (self.db, earlier):
            database.execute("SET log_min_messages = fatal")

    def changed(self, all_calls):
        """Those that worked in the earlier database, and now do something else."""
        working = {call: types for call in all_calls if (types := resolve(self.earlier, call))}
        self.assertTrue(working)
        return {call for call, types in working.items() if resolve(self.db, call) != types}


class AgainstABareServer(OverloadTestCase):
    def setUp(self):
        super().setUp()
        self.compare_with(self.new_database(extension=False))

    def test_only_round_and_trunc_of_two_untyped_arguments_change(self):
        templates = self.db.column(OVERLOADS, [[]])
        self.assertLessEqual({"{} ^ {}", "- {}", "{} @> {}", "format({})", "round({}, {})",
                              "sum({})", "percentile_cont({}) WITHIN GROUP (ORDER BY {})",
                              "{} % {}", "corr({}, {})", "width_bucket({}, {}, {}, {})"},
                             set(templates))
        changed = self.changed(typed_calls(templates))
        self.assertEqual(changed, {*calls("round({}, {})", UNTYPED),
                                   *calls("trunc({}, {})", UNTYPED)})

    def test_the_casts_from_text_change_nothing(self):
        unasked = self.db.column("""
            SELECT castsource::regtype || ' to ' || casttarget::regtype FROM pg_cast
            WHERE castcontext <> 'e' AND castsource <> casttarget
              AND 'unitsafe' IN (SELECT extname FROM pg_extension e, pg_depend
                                 WHERE refobjid = e.oid AND objid = pg_cast.oid)""")
        self.assertCountEqual(unasked, {f"{string} to {ours}"
                                        for string in ("text", "character varying")
                                        for ours in ("quantity", "quantity_unit")})
        self.assertEqual(self.changed(call for template in SYNTAX
                                      for call in calls(template, UNTYPED + STRINGS)), set())

    def test_an_overload_that_captures_a_call_is_noticed(self):
        self.execute("CREATE FUNCTION format(quantity, integer) RETURNS text RETURN ''")
        self.assertIn("format('1', NULL::integer)",
                      self.changed(calls("format({}, {})", UNTYPED + TYPED)))


class AgainstTheRelease(OverloadTestCase):
    @classmethod
    def setUpClass(cls):
        tree = source.checkout()
        installation = cls.enterClassContext(PrivateInstallation())
        installation.install(tree)
        cls.cluster = cls.enterClassContext(Cluster(installation)).start()

    def setUp(self):
        super().setUp()
        self.compare_with(self.new_database(self.cluster))
        for database in (self.db, self.earlier):
            database.execute("CREATE DOMAIN distance AS quantity('length')")

    def test_no_call_changes(self):
        released = self.earlier.column(OUR_NAMES)
        added = set(self.db.column(SIGNATURES)) - set(self.earlier.column(SIGNATURES))
        names = {signature.partition("(")[0] for signature in added}
        templates = [template for template in self.db.column(OVERLOADS, [released])
                     if re.sub(r"\(.*|[{} ]", "", template) in names]
        self.assertLessEqual({"{} > {}", "{} / {}", "humanize({})", "mod({}, {})",
                              "generate_series({}, {}, {})"}, set(templates))
        self.assertEqual(self.changed(typed_calls([*templates, *SYNTAX], OURS)), set())

    def test_an_overload_that_captures_a_call_is_noticed(self):
        self.execute("CREATE FUNCTION round(quantity, quantity) RETURNS quantity RETURN $1")
        self.assertIn("round(NULL::quantity, $1)",
                      self.changed(typed_calls(["round({}, {})"], OURS)))
