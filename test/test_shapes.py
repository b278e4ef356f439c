"""Every syntax of comparison, in every context, under each plan.

With matching dimensions a query gives the rows that it gives on numeric. With a mismatch it raises:
on an empty table if both sides are known, and on the rows that it compares if one is.
UNITSAFE_TEST_SEED chooses other combinations, and UNITSAFE_TEST_SCALE multiplies their number.
"""

import math
import random
import re
from collections import Counter
from decimal import Decimal

import psycopg

from fixtures import shapes
from fixtures.plans import PlanTestCase
from oracle.values import SCALE, SEED

# The size of a step in each unit.
STEPS = {"length": {"ft": "1", "in": "12", "m": "0.3048"}, "mass": {"lb": "1", "oz": "16"}}
# The dimension that each column holds, and its modifier.
COLUMNS = {"a": ("length", "('length')"), "b": ("length", "('m')"), "loose_a": ("length", ""),
           "w": ("mass", "('mass')"), "loose_w": ("mass", "")}
ROW_COUNT = 24


class Shapes(PlanTestCase):
    def setUp(self):
        super().setUp()
        self.random = random.Random(f"{SEED} {self._testMethodName}")
        self.execute("SET log_min_messages = fatal; CREATE TABLE results (id integer, holds bool)")
        self.parallel = self.parallelism(True)
        # The first rows are those that some comparisons pick out, so they hold no null.
        rows = [[number] + [None if number > 4 and self.random.random() < 0.1
                            else self.random.randrange(10) for _ in COLUMNS]
                for number in range(1, ROW_COUNT + 1)]
        for table in ("typed", "plain"):
            self.create(table, rows)
        self.create("empty", [])

    def literal(self, table, dimension, steps):
        if table == "plain":
            return f"'{steps}'"
        unit, size = self.random.choice(list(STEPS[dimension].items()))
        return f"'{steps * Decimal(size)} {unit}'"

    def create(self, table, rows):
        columns = ", ".join(f"{name} {'numeric' if table == 'plain' else 'quantity' + modifier}"
                            for name, (_, modifier) in COLUMNS.items())
        self.execute(f"CREATE TABLE {table} (id integer, {columns})")
        for number, *steps in rows:
            values = ("NULL" if count is None else self.literal(table, dimension, count)
                      for count, (dimension, _) in zip(steps, COLUMNS.values()))
            self.execute(f"INSERT INTO {table} VALUES ({number}, {', '.join(values)})")
        middle = self.literal(table, "length", 4)
        self.execute(f"""
            CREATE INDEX ON {table} (a, id); CREATE INDEX ON {table} USING hash (b);
            CREATE INDEX ON {table} (w);
            CREATE VIEW {table}_view AS TABLE {table};
            CREATE VIEW {table}_barrier WITH (security_barrier) AS TABLE {table};
            CREATE FUNCTION {table}_inlined() RETURNS SETOF {table} LANGUAGE sql STABLE
                AS 'TABLE {table}';
            CREATE TABLE {table}_parted (LIKE {table}) PARTITION BY RANGE (a);
            CREATE TABLE {table}_near PARTITION OF {table}_parted
                FOR VALUES FROM (MINVALUE) TO ({middle});
            CREATE TABLE {table}_rest PARTITION OF {table}_parted DEFAULT;
            INSERT INTO {table}_parted TABLE {table};
            ANALYZE {table}, {table}_parted""")

    def render(self, template, table, x, y):
        type_ = "numeric" if table == "plain" else "quantity"

        def part(match):
            form, number = match[1], int(match[2])
            members = [self.literal(table, COLUMNS[y][0], steps)
                       for steps in (range(1, 2 * number, 2) if form else [number])]
            if form == "array":
                return "'{" + ",".join(members).replace("'", "") + f"}}'::{type_}[]"
            return ", ".join(members)

        # Copies of an expression in GROUP BY and HAVING must be written alike.
        constants = {}
        text = template.replace("{type}range", "numrange" if table == "plain" else "quantityrange")
        for name, value in (("t", table), ("x", x), ("y", y), ("type", type_)):
            text = text.replace(f"{{{name}}}", value)
        return re.sub(r"\{(list|array|)(\d+)\}",
                      lambda match: constants.setdefault(match[0], part(match)), text)

    def outcome(self, statements, settings):
        try:
            with self.settings(**settings):
                cursor = self.execute(statements)
                while cursor.nextset():
                    pass
                return Counter(cursor.fetchall())
        except psycopg.Error as error:
            return error.sqlstate

    def queries(self, comparisons, share):
        """That share of the pairs of comparison and context, each with a source and a plan."""
        for _ in range(math.ceil(SCALE)):
            for comparison in comparisons:
                for context in self.random.sample(shapes.CONTEXTS,
                                                  round(len(shapes.CONTEXTS) * share)):
                    # Before version 18, PostgreSQL may fail to match a grouped subquery.
                    if "ROLLUP" in context and re.search("SELECT|VALUES", comparison):
                        continue
                    source = f"({self.random.choice(shapes.SOURCES)}) r (id, x, y)"
                    settings = {f"enable_{name}": "off"
                                for name in self.random.choice(shapes.PLANS)}
                    if self.random.random() < 0.02:
                        settings.update(self.parallel)
                    yield context.replace("{r}", source).replace("{c}", comparison), settings

    def test_matching_dimensions_give_the_rows_of_numeric(self):
        for template, settings in self.queries(
                shapes.COMPARISONS + shapes.KNOWN_ONLY + shapes.UNKNOWN_KEY + shapes.WITH_ZERO,
                1 / 2):
            x, y = self.random.sample(("a", "b", "a", "b", "loose_a"), 2)
            query = self.render(template, "typed", x, y)
            expected = self.outcome(self.render(template, "plain", x, y), {})
            with self.subTest(query, **settings):
                self.assertIsInstance(expected, Counter)
                self.assertEqual(self.outcome(query, settings), expected)

    def test_a_first_statement_is_no_exception(self):
        """In a view, no literal loads the library before the planner does."""
        for comparison in shapes.COMPARISONS:
            source = self.random.choice([each for each in shapes.SOURCES if "()" not in each])
            template = f"SELECT r.id FROM ({source}) r (id, x, y) WHERE {comparison}"
            for table, x, y in (("typed", "a", "b"), ("empty", "w", "a")):
                query = self.render(template, table, x, y)
                self.execute(f"CREATE OR REPLACE VIEW made AS {query}")
                expected = ("22U01" if table == "empty"
                            else self.outcome(self.render(template, "plain", x, y), {}))
                self.db.disconnect()
                with self.subTest(query):
                    self.assertEqual(self.outcome("TABLE made", {}), expected)

    def assert_raises(self, comparisons, table, pairs):
        for template, settings in self.queries(comparisons, 1 / 3):
            query = self.render(template, table, *self.random.choice(pairs))
            with self.subTest(query, **settings):
                self.assertEqual(self.outcome(query, settings), "22U01")

    def test_two_known_dimensions_raise_with_no_rows(self):
        self.assert_raises(shapes.COMPARISONS + shapes.KNOWN_ONLY, "empty",
                           (("a", "w"), ("b", "w"), ("w", "a")))

    def test_one_known_dimension_raises_on_the_rows(self):
        self.assert_raises(shapes.COMPARISONS, "typed", (("loose_w", "a"), ("loose_a", "w")))
        self.assert_raises([each for each in shapes.COMPARISONS if not re.search(r"\d\}", each)],
                           "typed", (("a", "loose_w"), ("w", "loose_a")))
        self.assert_raises(shapes.UNKNOWN_KEY, "typed", (("a", "w"), ("b", "w"), ("w", "a")))
