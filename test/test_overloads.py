"""Installing the extension does not change how any other call resolves.

Each call is prepared in a database with the extension and in one without. The types that the
server gives to its parameters and its result tell which function it chose.
"""

import itertools

from psycopg import pq

from support import DatabaseTestCase

PARAMETER = "$"
UNTYPED = (PARAMETER, "'1'", "NULL")
STRINGS = tuple(f"NULL::{name}" for name in ("text", "varchar", "char", "name"))
TYPED = STRINGS + tuple(f"NULL::{name}" for name in (
    "smallint", "integer", "bigint", "numeric", "real", "float8", "money", "oid", "boolean", "date",
    "timestamptz", "interval", "bytea", "jsonb", "inet", "point", "integer[]", "int4range",
    "int4multirange"))

# Each overload as a template with a {} for each argument, once for each default left out.
OVERLOADS = """
    WITH ours AS (SELECT classid, objid FROM pg_depend JOIN pg_extension e ON e.oid = refobjid
                  WHERE extname = 'unitsafe' AND deptype = 'e')
    SELECT CASE WHEN oprleft = 0 THEN '' ELSE '{} ' END || oprname || ' {}'
    FROM pg_operator JOIN ours ON (classid, objid) = ('pg_operator'::regclass, oid)
    UNION
    SELECT CASE WHEN aggkind = 'o' THEN proname || '({}) WITHIN GROUP (ORDER BY {})'
                ELSE format('%s(%s)', proname, rtrim(repeat('{}, ', count), ', ')) END
    FROM pg_proc JOIN ours ON (classid, objid) = ('pg_proc'::regclass, oid)
         LEFT JOIN pg_aggregate ON aggfnoid = oid,
         generate_series(pronargs - pronargdefaults, pronargs::integer) count
    WHERE proname IN (SELECT proname FROM pg_proc WHERE pronamespace = 'pg_catalog'::regnamespace)
"""


def fill(template, arguments):
    numbers = itertools.count(1)
    return template.format(*(f"${next(numbers)}" if argument == PARAMETER else argument
                             for argument in arguments))


def calls(template, arguments):
    return [fill(template, chosen)
            for chosen in itertools.product(arguments, repeat=template.count("{}"))]


def resolve(database, call):
    """The types of the parameters and of the result, or None if the call is refused."""
    connection = database.connection.pgconn
    if connection.prepare(b"", f"SELECT {call}".encode()).status != pq.ExecStatus.COMMAND_OK:
        return None
    described = connection.describe_prepared(b"")
    return [described.param_type(i) for i in range(described.nparams)], described.ftype(0)


class Overloads(DatabaseTestCase):
    def setUp(self):
        super().setUp()
        self.without = self.new_database(extension=False)
        for database in (self.db, self.without):
            database.execute("SET log_min_messages = fatal")

    def changed(self, all_calls):
        """Those that worked without the extension, and now do something else."""
        working = {call: types for call in all_calls if (types := resolve(self.without, call))}
        self.assertTrue(working)
        return {call for call, types in working.items() if resolve(self.db, call) != types}

    def test_only_round_and_trunc_of_two_untyped_arguments_change(self):
        templates = self.db.column(OVERLOADS)
        self.assertLessEqual({"{} ^ {}", "- {}", "{} @> {}", "format({})", "round({}, {})",
                              "sum({})", "percentile_cont({}) WITHIN GROUP (ORDER BY {})"},
                             set(templates))
        changed = self.changed(call for template in templates
                               for call in calls(template, UNTYPED + TYPED))
        self.assertEqual(changed, {*calls("round({}, {})", UNTYPED),
                                   *calls("trunc({}, {})", UNTYPED)})

    def test_the_casts_from_text_change_nothing(self):
        unasked = self.db.column("""
            SELECT castsource::regtype || ' to ' || casttarget::regtype FROM pg_cast
            WHERE castcontext <> 'e' AND castsource <> casttarget
              AND 'unitsafe' IN (SELECT extname FROM pg_extension e, pg_depend
                                 WHERE refobjid = e.oid AND objid = pg_cast.oid)""")
        self.assertCountEqual(unasked,
                              {"text to quantity_unit", "character varying to quantity_unit"})
        templates = ("{} = {}", "{} < {}", "{} IN ({}, {})", "{} BETWEEN {} AND {}", "{} || {}",
                     "{} = ANY (ARRAY[{}])", "{} IS DISTINCT FROM {}", "nullif({}, {})",
                     "coalesce({}, {})", "greatest({}, {})", "CASE {} WHEN {} THEN 1 END",
                     "{} UNION SELECT {}", "({}, 1) < ({}, 2)", "format({}, {})", "max({})")
        self.assertEqual(self.changed(call for template in templates
                                      for call in calls(template, UNTYPED + STRINGS)), set())

    def test_an_overload_that_captures_a_call_is_noticed(self):
        self.execute("CREATE FUNCTION format(quantity, integer) RETURNS text RETURN ''")
        self.assertIn("format('1', NULL::integer)",
                      self.changed(calls("format({}, {})", UNTYPED + TYPED)))
