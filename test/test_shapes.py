"""Every syntax of comparison, in every context, under each plan.

With matching dimensions a query gives the rows that it gives on numeric. With a mismatch it raises:
on an empty table if both sides are known, and on the rows that it compares if one is.
UNITSAFE_TEST_SEED chooses other combinations, and UNITSAFE_TEST_SCALE multiplies their number.
"""

import itertools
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


def turned_off(plan):
    return {f"enable_{name}": "off" for name in plan}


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
                    settings = turned_off(self.random.choice(shapes.PLANS))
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

    def test_a_key_that_comes_late_is_checked(self):
        """It is past the end of the index, so no row is there to raise."""
        for (modifier, stored, key, sqlstate), comparison in itertools.product(
                (("m", "1 m", "9 kg", "22U01"), ("degC", "1 degC", "900 delta_degC", "22U02"),
                 ("delta_degC", "1 delta_degC", "9 degC", "22U02")), shapes.LATE_KEYS):
            condition = comparison.format(key="$1", keys="$2")
            arguments = f"'{key}', '{{{', '.join([key] * 9)}}}'"
            prepared = (f"PREPARE p (quantity, quantity[]) AS SELECT FROM late WHERE {condition};"
                        f" EXECUTE p ({arguments})")
            inlined = ("CREATE FUNCTION holds(quantity, quantity[], x quantity, id integer)"
                       f" RETURNS boolean LANGUAGE sql IMMUTABLE RETURN {condition};"
                       f" SELECT FROM late WHERE holds({arguments}, x, id)")
            for (query, mode), scan in itertools.product(
                    ((prepared, "force_custom_plan"), (prepared, "force_generic_plan"),
                     (inlined, "auto")), ("on", "off")):
                with self.subTest(query, modifier=modifier, mode=mode, seqscan=scan):
                    self.assertEqual(self.outcome(
                        f"""DEALLOCATE ALL;
                            CREATE TABLE late (id integer, x quantity('{modifier}'));
                            INSERT INTO late VALUES (1, '{stored}'); CREATE INDEX ON late (x, id);
                            {query}""", {"plan_cache_mode": mode, "enable_seqscan": scan}),
                        sqlstate)

    def create_facts(self):
        """In the schema "numbers", the masses are null."""
        self.execute("""
            CREATE TYPE label AS ENUM ('length', 'mass');
            CREATE TABLE fact AS SELECT id, 'length' AS kind, 'length'::label,
                                        a::quantity AS q FROM typed
                UNION ALL SELECT -id, 'mass', 'mass', loose_w FROM typed;
            CREATE VIEW branches AS SELECT id, 'length' AS kind, 'length'::label, a AS q FROM typed
                UNION ALL SELECT -id, 'mass', 'mass', w FROM typed;
            CREATE SCHEMA numbers;
            CREATE TABLE numbers.fact AS SELECT id, a AS q FROM plain
                UNION ALL SELECT -id, NULL FROM plain;
            ANALYZE fact""")

    def test_a_guard_runs_first(self):
        self.create_facts()
        for context, comparison in itertools.product(shapes.GUARDED_JOINS,
                                                     shapes.GUARDED_COMPARISONS):
            expected = self.outcome(context.format(t="plain", both=comparison),
                                    {"search_path": "numbers, public"})
            self.assertIsInstance(expected, Counter)
            for plan in shapes.PLANS:
                terms = self.random.sample((self.random.choice(shapes.GUARDS), comparison), 2)
                query = context.format(t="typed", both=" AND ".join(terms))
                with self.subTest(query, plan=plan):
                    self.assertEqual(self.outcome(query, turned_off(plan)), expected)
                    self.assertEqual(self.outcome(context.format(
                        t="typed", both=f"kind = 'mass' AND {comparison}"), turned_off(plan)),
                        "22U01")

    def test_a_guard_runs_first_in_a_first_statement(self):
        self.create_facts()
        for context in shapes.GUARDED_JOINS:
            query = context.format(t="typed", both="kind = 'length' AND q = a")
            expected = self.outcome(query, {})
            self.db.disconnect()
            with self.subTest(query):
                self.assertEqual(self.outcome(query, {}), expected)

    def test_a_guard_picks_a_branch_of_a_union(self):
        self.create_facts()
        for guard, comparison, plan in itertools.product(
                shapes.GUARDS, ("q > {3}", "q = {3}", "q IN ({list9})", "(q, id) > ({3}, 0)"),
                shapes.PLANS[:2]):
            query = self.render(f"SELECT id FROM branches WHERE {comparison} AND {guard}",
                                "typed", "a", "a")
            expected = self.outcome(self.render(f"SELECT id FROM numbers.fact WHERE {comparison}",
                                                "plain", "a", "a"), {})
            with self.subTest(query, plan=plan):
                self.assertEqual(self.outcome(query, turned_off(plan)), expected)

    def test_a_wrong_branch_of_a_union_raises(self):
        self.create_facts()
        for condition, plan in itertools.product(("q = a", "q > '1 km'", "q IN ('1 km', '2 km')"),
                                                 shapes.PLANS):
            with self.subTest(condition, plan=plan):
                self.assertEqual(self.outcome(f"SELECT FROM typed JOIN branches ON {condition}",
                                              turned_off(plan)), "22U01")

    def test_a_guard_on_variables_picks_a_column(self):
        expected = self.outcome("SELECT id FROM plain WHERE w = 3", {})
        for condition, type_, mode, plan in itertools.product(
                ("(is_compatible(v, 'm') AND a = v) OR (is_compatible(v, 'kg') AND w = v)",
                 "(a > v AND dimension_of(v) = 'length') OR (by_mass AND w IN (v, v))",
                 "CASE WHEN by_mass THEN w = v ELSE a = v END",
                 "(false AND a > w) OR CASE WHEN false THEN a > '5 kg' ELSE w = v END",
                 "coalesce(true, a > w) AND (id > 0 OR true OR a > w) AND w = v"),
                ("quantity", "quantity('mass')"), ("force_custom_plan", "force_generic_plan"),
                shapes.PLANS[:2]):
            # A custom plan meets the terms in their order, and a > v is then a certain mismatch.
            if condition.startswith("(a > v") and mode == "force_custom_plan":
                continue
            with self.subTest(condition, type=type_, mode=mode, plan=plan):
                self.assertEqual(self.outcome(f"""
                    CREATE FUNCTION made(by_mass boolean) RETURNS SETOF integer LANGUAGE plpgsql AS
                    $$DECLARE v {type_} := '3 lb';
                      BEGIN RETURN QUERY SELECT id FROM typed WHERE {condition}; END$$;
                    SELECT made(true)""", {"plan_cache_mode": mode, **turned_off(plan)}), expected)
