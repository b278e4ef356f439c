"""Input past the limits is refused, and the worst input within them is harmless.

The limits are tried on a server whose processes have little memory, and whose statements time out.
"""

import bisect
import itertools
import math
import struct

import psycopg

from support import Cluster, Database, Installation, TestCase

MEMORY_BYTES = 96 * 1024 * 1024
SETTINGS = {"statement_timeout": "60s", "jit": "off"}

TOO_BIG = "54000"
OUT_OF_RANGE = "22003"
CANCELLED = "57014"


def quotient(numerator, denominator):
    return "{}/({})".format(*("*".join(f"{name}^31" for name in names.split())
                              for names in (numerator, denominator)))


def bracketed(depth):
    return "(" * depth + "m" + ")" * depth


def nested(depth):
    return "".join(f"[u{level}=2 " for level in range(depth)) + "m" + "]" * depth


def product(count):
    return "*".join(["m"] * count)


# Pairs of units of one dimension, with scales of thousands of digits. Many of the terms hold pi.
WORST_UNITS = {
    "twelve terms": (
        quotient("deg cmil ft_survey nit BTU_th Torr", "rad barn pc lambert ft_lbf psi"),
        quotient("turn kcmil mi_survey stilb hartree mmHg", "mrad mbarn Gpc footlambert eV inH2O")),
    "own units": ("[a=3.123456789012345678e54 deg^31/rad^31]^15",
                  "[b=1.987654321098765432e511 ft_survey^31/pc^31]^-13"),
    "nested own units": (nested(16), "[long_" + "x" * 58 + "=9.999999999999999999e99 pc]"),
}
NUMBER = "9.876543210987654321"

# Each is true of a in one unit, and of b: the same value in another, rounded to 19 digits.
TRUTHS = (
    "a::text::quantity::text = a::text",
    "is_close_relative(a, b, 1e-18)",
    "is_close_relative(to_unit(b, unit_of(a)), a, 1e-17)",
    "is_close(a, b, a / 1e17)",
    "(a < b)::int + (a = b)::int + (a > b)::int = 1",
    "(a ~<~ b) = (b > a) AND a < b * 1.00000000000000001 AND a > b * 0.99999999999999999",
    "is_close_relative(a + b, 2 * a, 1e-17)",
    "abs(a - b) < a / 1e17",
    "a / a = '1 scalar'",
    "a ^ 1 = a",
    "round(a, 2) = quantity(9.88, unit_of(a))",
    "is_close_relative(to_si(a), a, 1e-18)",
    "is_close_relative(humanize(a), a, 1e-18)",
    "format_quantity(a, 2, 'words') LIKE '9.88 %' AND format_quantity(a, 0, 'unicode') LIKE '10 %'",
    "quantityrange(a / 2, a * 2) @> b",
    "(SELECT is_close_relative(sum(q), 2 * a, 1e-17) FROM unnest(ARRAY[a, b]) AS q)",
    "(SELECT is_close_relative(avg(q), a, 1e-17) FROM unnest(ARRAY[a, b]) AS q)",
    "(SELECT is_close_relative(stddev(q), a, 1e-16) FROM unnest(ARRAY[a, 2 * b, 3 * a]) AS q)",
    "(SELECT max(q) = greatest(a, b) FROM unnest(ARRAY[a, b]) AS q)",
    "(SELECT is_close_relative(percentile_cont(0.5) WITHIN GROUP (ORDER BY q), 2 * a, 1e-17)"
    " FROM unnest(ARRAY[a, 3 * b]) AS q)",
    "(SELECT count(DISTINCT q) = 2 FROM unnest(ARRAY[a, 2 * b, a]) AS q)",
    "(SELECT count(*) = 2 FROM (SELECT unnest(ARRAY[a, 2 * b]) UNION SELECT a) AS hashed)",
)

# The result of these may itself be past a limit, or have no whole exponents.
MAY_BE_REFUSED = ("a * b", "a / b", "1 / a", "a ^ 2", "a ^ -31", "sqrt(a)", "cbrt(a)",
                  "to_natural(a)", "(SELECT variance(q) FROM unnest(ARRAY[a, b]) AS q)")


class Limits(TestCase):
    @classmethod
    def setUpClass(cls):
        cluster = Cluster(settings=SETTINGS, launcher=["prlimit", f"--data={MEMORY_BYTES}"])
        cls.addClassCleanup(cluster.close)
        cls.db = Database.create(cluster.start())
        cls.addClassCleanup(cls.db.disconnect)

    def on_pair(self, expression, units):
        """OFFSET 0 keeps the planner from working it out."""
        return self.db.value(f"""
            SELECT {expression.replace("%", "%%")}
            FROM (SELECT a, to_unit(a, %s::text) AS b FROM parse(%s) AS a OFFSET 0) AS pair
        """, [units[1], f"{NUMBER} {units[0]}"])

    def test_the_cap_on_memory_holds(self):
        with self.raises_sqlstate("53200"):
            self.db.execute("SELECT length(repeat('x', %s))", [MEMORY_BYTES])

    def test_each_limit_lies_where_the_manual_says(self):
        for last, printed, first_refused, sqlstate in (
            ("1 m".ljust(1000), "1 m", "1 m".ljust(1001), TOO_BIG),
            ("1 " + bracketed(16), "1 m", "1 " + bracketed(17), TOO_BIG),
            ("1 " + nested(16), "1 [u0=65536 m]", "1 " + nested(17), TOO_BIG),
            ("1 " + product(12), "1 " + product(12), "1 " + product(13), TOO_BIG),
            ("1 m^31", "1 m^31", "1 m^32", OUT_OF_RANGE),
            ("1 m^-31", "1 m^-31", "1 m^-32", OUT_OF_RANGE),
            ("1 m^30*ft", "1 m^30*ft", "1 m^31*ft", OUT_OF_RANGE),
            ("1 (m^5)^6", "1 m^30", "1 (m^4)^8", OUT_OF_RANGE),
            ("9.9999999999999999994e999 m", "9.999999999999999999e+999 m",
             "9.9999999999999999995e999 m", OUT_OF_RANGE),
            ("1e-999 m", "1e-999 m", "9e-1000 m", OUT_OF_RANGE),
            ("9" * 998 + " m", "1e+998 m", "9" * 990 + "e10 m", OUT_OF_RANGE),
        ):
            with self.subTest(first_refused[:40]):
                self.assertEqual(self.db.value("SELECT %s::quantity", [last]), printed)
                with self.raises_sqlstate(sqlstate):
                    self.db.execute("SELECT %s::quantity", [first_refused])
                self.assertIsNone(self.db.value("SELECT try_parse(%s)", [first_refused]))

    def test_units_far_past_a_limit_are_refused_by_every_way_in(self):
        self.db.execute("CREATE TEMP TABLE received (q quantity)")
        for unit, sqlstate in (
            ("m" * 1_000_000, TOO_BIG), ("(" * 900, TOO_BIG), (product(450), TOO_BIG),
            ("m^" + "9" * 900, OUT_OF_RANGE), ("(" * 16 + "m" + ")^31" * 16, OUT_OF_RANGE),
            ("[a=1 deg^31/rad^31]^31", TOO_BIG), ("*".join(["[a=1e999 scalar]^31"] * 12), TOO_BIG),
        ):
            for query in (f"SELECT '1 {unit}'::quantity", f"SELECT '{unit}'::quantity_unit",
                          f"SELECT NULL::quantity('{unit}')"):
                with self.subTest(query[:60]), self.raises_sqlstate(sqlstate):
                    self.db.execute(query)
            with self.subTest("binary", unit=unit[:40]), self.raises_sqlstate(sqlstate):
                with self.db.connection.cursor().copy("COPY received FROM STDIN BINARY") as copy:
                    copy.set_types(["bytea"])
                    copy.write_row([struct.pack(">BBhQ", 1, 0, 0, 1) + unit.encode()])

    def test_arithmetic_makes_no_value_whose_text_is_too_long(self):
        left, right = ("1 " + "*".join(f"[{letter * 63}=1.234567890123456789 {unit}]"
                                       for letter, unit in zip(letters, units.split()))
                       for letters, units in (("abcdef", "m kg s A K mol"),
                                              ("ghijkl", "cd rad bit m^2 m^3 s^2")))
        self.db.execute("SELECT parse(%s), parse(%s)", [left, right])
        with self.raises_sqlstate(TOO_BIG):
            self.db.execute("SELECT parse(%s) * parse(%s)", [left, right])

    def test_the_worst_units_work_in_every_operation(self):
        for name, units in WORST_UNITS.items():
            for truth in TRUTHS:
                with self.subTest(name, truth=truth):
                    self.assertIs(self.on_pair(truth, units), True)

    def test_products_of_the_worst_units_read_back_or_are_refused(self):
        for name, units in WORST_UNITS.items():
            for expression in MAY_BE_REFUSED:
                with self.subTest(name, expression=expression):
                    try:
                        result = self.on_pair(expression, units)
                    except psycopg.Error as error:
                        self.assertIn(error.sqlstate, (TOO_BIG, OUT_OF_RANGE, "22023"), str(error))
                    else:
                        self.assertEqual(self.db.value("SELECT parse(%s)", [result]), result)

    def test_the_most_distant_numbers_work_together(self):
        self.assertEqual(self.db.rows("""
            SELECT big + small, big > small, round(big * small, 3), sqrt(small * '10 pc'),
                (SELECT sum(q) FROM unnest(ARRAY[big, small, -big]) AS q)
            FROM parse('9.999999999999999999e999 pc') AS big, parse('1e-999 pc') AS small
        """), [("9.999999999999999999e+999 pc", True, "10.000 pc^2", "1e-499 pc", "1e-999 pc")])
        for expression in ("'9e999 m'::quantity * 2", "'1e-999 m'::quantity / 2",
                           "to_unit('9e999 km', 'm')", "'2 scalar'::quantity ^ 1e9"):
            with self.subTest(expression), self.raises_sqlstate(OUT_OF_RANGE):
                self.db.execute(f"SELECT {expression}")

    def test_more_units_than_memory_could_hold(self):
        self.assertEqual(self.db.value("""
            SELECT count(*) FROM generate_series(1, 300000) AS n
            WHERE parse(n || ' m/' || n || 's') = '1 m/s'
        """), 300000)

    def test_a_sum_over_too_many_multipliers_is_refused_in_any_plan(self):
        multipliers = [10**18 + 1 + 10 * n for n in range(2000)]
        last = bisect.bisect(list(itertools.accumulate(multipliers, math.lcm)), 10**24000)
        self.db.execute("""
            CREATE TABLE doses (n bigint, q quantity) PARTITION BY LIST ((n % 2));
            CREATE TABLE even PARTITION OF doses DEFAULT;
            CREATE TABLE odd PARTITION OF doses FOR VALUES IN (1)""")
        self.db.execute("""
            INSERT INTO doses SELECT n, parse(format('%%s mg/%%smL', m, m))
            FROM unnest(%s::bigint[]) WITH ORDINALITY AS input(m, n)""", [multipliers])
        # Both partitions have most of the units, so their denominators must not be multiplied.
        self.db.execute(f"INSERT INTO doses SELECT n - 1, q FROM doses WHERE n < {last} - 9")
        for by_partition in ("off", "on"):
            self.db.execute(f"SET enable_partitionwise_aggregate = {by_partition}")
            self.assertEqual(self.db.rows(f"SELECT avg(q), stddev(q) FROM doses WHERE n <= {last}"),
                             [("1 kg/m^3", "0 kg/m^3")])
            with self.raises_sqlstate(TOO_BIG):
                self.db.execute(f"SELECT sum(q) FROM doses WHERE n <= {last} + 1")

    def test_work_on_the_worst_units_can_be_cancelled_and_leaves_no_damage(self):
        units = WORST_UNITS["twelve terms"]
        before = self.on_pair("a + b", units)
        for milliseconds in range(20, 30):
            with self.raises_sqlstate(CANCELLED), self.db.connection.transaction():
                self.db.execute(f"SET LOCAL statement_timeout = {milliseconds}")
                self.db.execute("""
                    SELECT stddev(parse(format('1 [u=%%s %%s]', n, %s::text)) + parse('1 ' || %s))
                    FROM (SELECT generate_series(1, 1000000000) AS n) AS endless
                """, units)
        self.assertEqual(self.on_pair("a + b", units), before)


class SoftErrors(TestCase):
    def database_of_version(self, oldest):
        if Installation().major < oldest:
            self.skipTest(f"needs PostgreSQL {oldest}")
        return self.new_database()

    def test_input_of_every_type_fails_softly(self):
        database = self.database_of_version(16)
        for type_name, text, sqlstate in (
            ("quantity", "5 ft 3 in", None),
            ("quantity", "5", "22P02"),
            ("quantity", "5 kilometrs", "22P02"),
            ("quantity", "1,500 m", "22P02"),
            ("quantity", "5 W/m*K", "22P02"),
            ("quantity", "3 [brick=0 mm]", "22P02"),
            ("quantity", "1e1000 m", OUT_OF_RANGE),
            ("quantity", "1 m^32", OUT_OF_RANGE),
            ("quantity", "1 m".ljust(1001), TOO_BIG),
            ("quantity", "1 " + bracketed(17), TOO_BIG),
            ("quantity", "1 " + product(13), TOO_BIG),
            ("quantity('length')", "5 mi", None),
            ("quantity('length')", "5 kg", "22U01"),
            ("quantity('m')", "5 kg", "22U01"),
            ("quantity('m')", "9e999 km", OUT_OF_RANGE),
            ("quantity('degC')", "5 delta_degC", "22U02"),
            ("quantity[]", "{5 m, 5 kt}", "22P02"),
            ("quantity_unit", "km/h", None),
            ("quantity_unit", "kt", "22P02"),
            ("quantity_unit", product(13), TOO_BIG),
            ("quantity_unit[]", "{m, kt}", "22P02"),
            ("quantityrange", "[1 m,1 km)", None),
            ("quantityrange", "[1 m,5 kt)", "22P02"),
            ("quantityrange", "[1 km,1 m)", "22000"),
            ("quantityrange", "[1 m,1 kg)", "22U01"),
            ("quantityrange", "[1 kg,1 m)", "22000"),  # the server checks the order first
            ("quantitymultirange", "{[1 m,2 m), [3 m,4 m)}", None),
            ("quantitymultirange", "{[1 m,5 kt)}", "22P02"),
        ):
            with self.subTest(type_name, text=text[:40]):
                (is_valid, reported), = database.rows("""
                    SELECT pg_input_is_valid(%(text)s, %(type)s), sql_error_code
                    FROM pg_input_error_info(%(text)s, %(type)s)
                """, {"text": text, "type": type_name})
                self.assertEqual(is_valid, sqlstate is None)
                self.assertEqual(reported, sqlstate)

    def test_copy_can_skip_bad_rows(self):
        database = self.database_of_version(17)
        database.execute("CREATE TABLE parcels (weight quantity('kg'))")
        with database.connection.cursor().copy("COPY parcels FROM STDIN (ON_ERROR ignore)") as copy:
            copy.write("500 g\n5 m\n1,500 kg\nheavy\n1e1000 kg\n2 lb\n")
        self.assertEqual(database.column("TABLE parcels"), ["0.5 kg", "0.90718474 kg"])
