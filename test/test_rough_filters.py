"""A filter on a product is tried in doubles first, and must keep the rows of the exact one.

A select list is always computed exactly, so it is the oracle.
"""

import itertools

import psycopg

from fixtures.plans import PlanTestCase

FORMULAS = ("a * b / c {} d", "d {} a / (c / b)", "a * b {} c * d", "a ^ -2 * b {} 1 / d",
            "0.5 * a * b ^ 2 {} d * c * c / 2", "a * b / c {} '1 ft'",
            "-3 * a / b {} -3::float8 * d / c")
LENGTHS = ("m", "km", "ft", "in", "L/m^2", "[brick=9.6 mm]", "qm", "Qm")


class RoughFilters(PlanTestCase):
    def setUp(self):
        super().setUp()
        self.execute("LOAD 'unitsafe'")
        self.execute("CREATE TABLE t (id serial, a quantity, b quantity, c quantity, d quantity)")

    def length(self):
        digits = self.random.choice((1, 1, 6, 19))
        number = self.random.randint(1, 10 ** digits - 1) * self.random.choice((1, 1, -1))
        exponent = self.random.choice((0, 0, -digits, -3, 20, -45, 90))
        return f"{number}e{exponent} {self.random.choice(LENGTHS[:self.random.choice((4, 8))])}"

    def insert(self, *rows):
        with self.db.connection.cursor() as cursor:
            cursor.executemany("INSERT INTO t (a, b, c, d) VALUES (%s, %s, %s, %s)", rows)

    def plan(self, query):
        return "\n".join(self.db.column(f"EXPLAIN (COSTS OFF) {query}"))

    def test_the_rows_are_those_of_the_exact_expression(self):
        self.insert(*([self.length() for _ in "abcd"] for _ in range(600)))
        # Ties, and gaps on both sides of the least that doubles may decide.
        self.execute("""
            INSERT INTO t (a, b, c, d) SELECT a, b, c, to_unit(a * b / c * (1 + gap), unit_of(d))
            FROM t, unnest('{0, 1e-18, -1e-18, 1e-16, -1e-15, 1e-12, -1e-12}'::numeric[]) AS gap;
            INSERT INTO t (a, b, c, d)
            VALUES ('0 m', '1 m', '1 m', '1 m'), (NULL, '1 m', '1 m', '1 m')""")
        for formula, symbol in itertools.product(FORMULAS, ("<", "<=", ">", ">=")):
            condition = formula.format(symbol)
            if "-2" in condition:
                condition = f"a <> '0 m' AND {condition}"
            with self.subTest(condition):
                query = f"SELECT id FROM t WHERE {condition} ORDER BY id"
                self.assertIn("quantity_roughly", self.plan(query))
                exact = self.db.rows(f"SELECT id, {condition} FROM t ORDER BY id")
                self.assertEqual(self.db.column(query), [id_ for id_, holds in exact if holds])

    def test_a_later_row_still_raises(self):
        for row, sqlstate in ((("1 m", "1 kg", "1 m", "9 m"), "22U01"),
                              (("1 m", "1 m", "1 m", "9 s"), "22U01"),
                              (("1 m", "1 m", "0 m", "9 m"), "22012"),
                              (("1e900 m", "1e900 m", "1 m", "9 m"), "22003"),
                              (("20 degC", "1 m", "1 m", "9 K"), "22U02")):
            with self.subTest(row), self.assertRaises(psycopg.Error) as raised, self.settings():
                usual = ("1 K", "2 m", "3 m", "4 K") if "degC" in row[0] else ("1 m",) * 4
                self.insert(usual, usual, row)
                self.execute("SELECT count(*) FROM t WHERE a / (c / b) > d OR a * b / c > d")
            self.assertEqual(raised.exception.sqlstate, sqlstate)

    def test_the_plan_shows_the_condition_as_written(self):
        self.assertEqual(self.plan("SELECT FROM t WHERE a * b / c > d"), """Seq Scan on t
  Filter: COALESCE(quantity_roughly('x*x/x>x'::text, a, b, c, d), (((a * b) / c) > d))""")
        for condition in ("a * 2 > d", "a * b = c * d", "(a + b) * c > d * d", "a ^ 9 > b ^ 9"):
            self.assertNotIn("rough", self.plan(f"SELECT FROM t WHERE {condition}"))

    def test_a_direct_call_checks_its_arguments(self):
        for arguments in ("'x<x', 1, 2", "'x', '1 m'::quantity",
                          "'x<1', VARIADIC '{1 m}'::quantity[]"):
            with self.assertRaises(psycopg.errors.InvalidParameterValue):
                self.execute(f"SELECT quantity_roughly({arguments})")
