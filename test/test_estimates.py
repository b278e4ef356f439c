"""The planner's estimates of rows."""

import itertools

from fixtures.plans import COMPARISONS, PlanTestCase


class Estimates(PlanTestCase):
    ROWS = 10000

    def estimate(self, query):
        return self.plan(query)[0]["Plan Rows"]

    def test_they_are_near_those_for_float8(self):
        self.execute(f"""
            CREATE TABLE t AS
            SELECT metres::float8 AS plain, q::quantity('length') AS typed, q AS untyped
            FROM generate_series(1, {self.ROWS}) i,
                 LATERAL (SELECT CASE WHEN i % 10 = 0 THEN 500 ELSE i / 2 END) m (metres),
                 to_unit(quantity(metres, 'm'), (ARRAY['m', 'km', 'cm'])[i % 3 + 1]) q;
            ANALYZE t""")
        for condition in (
                "a.{q} = {500}", "a.{q} = {77}", "a.{q} <> {500}", "a.{q} IN ({500}, {77})",
                "a.{q} < {1234}", "{4000} <= a.{q}", "a.{q} > {9999}", "a.{q} <= {20}",
                "a.{q} BETWEEN {2000} AND {2600}", "a.{q} BETWEEN {2010} AND {2030}",
                "a.{q} < {2030} AND {2010} < a.{q}", "a.{q} BETWEEN {3000} AND {1000}",
                "a.{q} > {100} AND a.{q} < {3000} AND a.{q} > {2000} AND a.{q} < {4000}",
                "a.{q} < {100} OR a.{q} > {4000}", "a.{q} NOT BETWEEN {1010} AND {1030}",
                "a.{q} BETWEEN {1010} AND {1030} OR a.{q} BETWEEN {3010} AND {3300}",
                "EXISTS (SELECT FROM t b WHERE a.{q} = b.{q})"):
            def query(column, literal):
                text = condition.replace("{q}", column)
                return "SELECT FROM t a WHERE " + text.replace("{", "'").replace("}", literal)
            for column in ("typed", "untyped"):
                with self.subTest(condition=condition, column=column):
                    self.assertAlmostEqual(self.estimate(query(column, " m'")),
                                           self.estimate(query("plain", "'")), delta=2)
        for column in ("typed", "untyped"):
            self.assertAlmostEqual(
                self.estimate(f"SELECT FROM t WHERE {column} <@ '[2010 m,2030 m)'::quantityrange"),
                self.estimate("SELECT FROM t WHERE plain >= 2010 AND plain < 2030"), delta=2)
        plain, typed, untyped = (self.estimate(f"SELECT FROM t a JOIN t b USING ({column})")
                                 for column in ("plain", "typed", "untyped"))
        self.assertAlmostEqual(typed, plain, delta=plain / 100)
        self.assertAlmostEqual(untyped, plain, delta=plain / 100)

    def test_a_check_hides_no_index_and_no_statistics(self):
        self.execute(f"""
            CREATE DOMAIN loose AS quantity;
            CREATE TABLE big AS
            SELECT i AS id, i::float8 AS plain, q AS untyped, q::loose AS domain, q AS unindexed,
                   quantity(i, 'degC')::quantity('temperature') AS warmth
            FROM generate_series(1, {self.ROWS}) i, quantity(i, 'm') q;
            CREATE TABLE parted (LIKE big) PARTITION BY RANGE (id);
            CREATE TABLE part PARTITION OF parted DEFAULT;
            INSERT INTO parted TABLE big;
            CREATE TABLE small AS
            SELECT plain, untyped::quantity('length') AS length, warmth::quantity('degC') AS celsius
            FROM big WHERE id <= 9""")
        for table, key in itertools.product(("big", "parted"), ("plain", "untyped, abs(untyped)",
                                                                "domain", "warmth")):
            self.execute(f"CREATE INDEX ON {table} ({key})")
        self.execute("ANALYZE big, parted, small")
        for template, table, (x, y) in itertools.product(
                ("SELECT b.id FROM small s JOIN {t} b ON b.{x} = s.{y}",
                 "SELECT b.id FROM small s LEFT JOIN {t} b ON s.{y} = b.{x}",
                 "SELECT id FROM {t} WHERE {x} IN (SELECT {y} FROM small)",
                 "SELECT (SELECT id FROM {t} b WHERE b.{x} = s.{y}) FROM small s"),
                ("big", "parted"), (("untyped", "length"), ("domain", "length"),
                                    ("warmth", "celsius"), ("unindexed", "length"))):
            query = template.format(t=table, x=x, y=y)
            with self.subTest(query):
                self.assertEqual(self.estimate(query),
                                 self.estimate(template.format(t=table, x="plain", y="plain")))
                self.assertEqual(any("Index Cond" in node for node in self.plan(query)),
                                 x != "unindexed")
                self.assertEqual(sorted(self.db.column(query)), list(range(1, 10)))

        self.execute("""SET plan_cache_mode = force_generic_plan;
                        ALTER TABLE big ALTER unindexed TYPE quantity('length'); ANALYZE big;
                        PREPARE p AS SELECT FROM big WHERE unindexed IN ($1, $2)""")
        self.assertEqual(self.estimate("EXECUTE p ('1 m', '2 m')"), 2)

    def test_they_never_raise_on_a_mixed_column(self):
        self.fill("mixed")
        self.execute("CREATE INDEX ON mixed (q)")
        for symbol in (*COMPARISONS, "<>"):
            for condition in (f"a.q {symbol} '5 kg'", f"a.q {symbol} b.q",
                              f"a.q {symbol} ANY ('{{5 kg,5 m}}')",
                              f"(a.q, a.id) {symbol} ('5 kg', 1)",
                              f"a.q {symbol} '5 kg' AND a.q > '1 m'",
                              f"a.q {symbol} ANY (SELECT q FROM mixed)"):
                self.assertGreater(
                    self.estimate(f"SELECT FROM mixed a, mixed b WHERE {condition}"), 0, condition)
