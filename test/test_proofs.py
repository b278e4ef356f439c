"""What the planner infers about an expression is true of its values."""

from collections import Counter

import psycopg

from fixtures.plans import PlanTestCase


class Proofs(PlanTestCase):
    """Modifiers let the planner fail early or drop a check, but change no outcome."""

    COLUMNS = {"length": "3 ft", "km": "2 km", "time": "4 min", "area": "9 ha", "scalar": "2 %",
               "degC": "20 degC", "degF": "50 degF", "delta_degC": "5 delta_degC", "K": "300 K"}
    TEMPERATURES = ("10 degC", "7 delta_degF", "500 degR")
    FORMS = ("{} + {}", "{} - {}", "{} - {}", "{} * {}", "{} / {}", "{} * 2", "2 / {}", "- {}",
             "abs({})", "round({})", "sqrt({})", "{} ^ 1", "{} ^ 2", "to_si({})", "humanize({})",
             "(ARRAY[{}, {}])[2]", "to_unit({}, 'degF')", "to_unit({}, unit_of({}))",
             "{}::quantity('temperature')", "from_natural(to_natural({}), 'K')",
             "(SELECT sum(x) FROM (VALUES ({}), ({})) v (x))",
             "(SELECT avg(x) FROM (VALUES ({}), ({})) v (x))",
             "(SELECT min(x) FROM unnest(ARRAY[{}, {}]) x)",
             "(SELECT stddev(x) FROM (SELECT {} UNION ALL SELECT {}) u (x))")

    def expression(self, names, depth):
        if depth == 0:
            return f'"{self.random.choice(names)}"'
        form = self.random.choice(self.FORMS)
        return "(" + form.format(*(self.expression(names, self.random.randrange(depth))
                                   for _ in range(form.count("{}")))) + ")"

    def outcome(self, query):
        try:
            return self.value(query)
        except psycopg.DataError:
            return "refused"

    def test_typed_and_untyped_columns_agree(self):
        names = [*self.COLUMNS, "temperature"]
        for table, type_ in (("typed", "quantity('{}')"), ("untyped", "quantity")):
            columns = ", ".join(f'"{name}" {type_.format(name)}' for name in names)
            self.execute(f"CREATE TABLE {table} (id serial, {columns})")
        for number, temperature in enumerate(self.TEMPERATURES):
            self.execute(f"INSERT INTO typed VALUES (%s{', %s' * len(names)})",
                         (number, *self.COLUMNS.values(), temperature))
        self.execute("INSERT INTO untyped TABLE typed; SET log_min_messages = fatal")

        outcomes = Counter()
        for _ in range(2500):
            chosen = self.random.choice((names, names[:4], names[5:], names[5:]))
            left, right = (self.expression(chosen, self.random.randrange(4)) for _ in range(2))
            query = (f"SELECT {left} < {right} FROM {{}}"
                     f" WHERE id = {self.random.randrange(len(self.TEMPERATURES))}")
            outcome = self.outcome(query.format("untyped"))
            self.assertEqual(self.outcome(query.format("typed")), outcome, query)
            outcomes[outcome] += 1
        self.assertGreater(min(outcomes[True], outcomes[False], outcomes["refused"]), 200)


class QueryLevels(PlanTestCase):
    """One comparison with a length, deep in subqueries whose columns are lengths or masses."""

    # Each gives the row (1, x) for a value {x}.
    SOURCES = (
        "SELECT 1, {x}", "SELECT 1, {x} OFFSET 0", "VALUES (1, {x})", "VALUES (1, {x}), (1, {x})",
        "SELECT id, {x} FROM one", "SELECT 1, {x} UNION ALL SELECT id, {x} FROM one",
        "SELECT 1, {x} UNION SELECT 1, {x}", "SELECT 1, (SELECT {x})",
        "SELECT 1, u FROM unnest(ARRAY[{x}]) u", "SELECT 1, max(x) FROM (SELECT {x} AS x) s",
        "WITH w AS MATERIALIZED (SELECT 1, {x}) TABLE w", "WITH w AS (SELECT 1, {x}) TABLE w",
        "SELECT id, x FROM one LEFT JOIN LATERAL (SELECT id, {x} AS x) s USING (id)")
    # Each is true if the {test} is, which may use the columns of {a}, {b} and any outer level.
    LEVELS = (
        "(SELECT {test} FROM {a}, {b} LIMIT 1)",
        "EXISTS (SELECT FROM {a}, {b} WHERE {test})",
        "EXISTS (SELECT FROM {a}, {b} WHERE {test} AND {inner}.id = {outer}.id)",
        "NOT EXISTS (SELECT FROM {a} JOIN {b} ON NOT {test})",
        "1 IN (SELECT {inner}.id FROM {a} LEFT JOIN {b} ON true WHERE {test})",
        "(SELECT z FROM {a}, {b}, LATERAL (SELECT * FROM unnest(ARRAY[{test}]) z) l LIMIT 1)",
        "(SELECT z FROM {a}, {b}, LATERAL (SELECT {test} AS z) l LIMIT 1)",
        "(SELECT z FROM {a}, {b}, LATERAL (VALUES ({test}), (true)) l (z) ORDER BY z LIMIT 1)",
        "(SELECT bool_and(z) FROM {a}, {b}, LATERAL (SELECT {test} UNION ALL SELECT true) l (z))",
        "(WITH w AS (SELECT {test} AS z FROM {a}, {b}) SELECT bool_and(z) FROM w)")

    def condition(self, visible, depth):
        """With the unit of what it compares. `visible` gives the unit of x for each alias."""
        if depth == 0:
            alias = self.random.choice(list(visible))
            column = self.random.choice(("{}.x", "(SELECT {}.x)")).format(alias)
            return f"({column} > '1 m')", visible[alias]
        outer = self.random.choice(list(visible))
        visible = dict(visible)
        sources = {}
        for name in "ab":
            alias, origin = f"{name}{depth}", self.random.choice(list(visible))
            value, unit = self.random.choice((("'2 m'::quantity", "m"), ("'2 kg'::quantity", "kg"),
                                              (f"{origin}.x * 2", visible[origin])))
            source = self.random.choice(self.SOURCES).format(x=value)
            sources[name] = f"LATERAL ({source}) {alias} (id, x)"
            visible[alias] = unit
        test, unit = self.condition(visible, depth - 1)
        level = self.random.choice(self.LEVELS)
        return "(" + level.format(test=test, inner=f"a{depth}", outer=outer, **sources) + ")", unit

    def test_a_column_is_traced_to_its_own_source(self):
        self.execute("""
            CREATE TABLE one AS SELECT 1 AS id, '2 m'::quantity('length') AS length,
                                       '2 kg'::quantity('mass') AS mass;
            SET log_min_messages = fatal""")
        for _ in range(1000):
            test, unit = self.condition({"l": "m", "m": "kg"}, self.random.randint(1, 3))
            fence = self.random.choice(("", "OFFSET 0"))
            tables = [f"(SELECT id, {name} * 2 AS x FROM one {fence}) {name[0]}"
                      for name in self.random.sample(("length", "mass"), 2)]
            query = self.random.choice(("SELECT {} FROM {}", "SELECT true FROM {1} WHERE {0}"))
            query = query.format(test, ", ".join(tables))
            with self.subTest(query):
                if unit == "m":
                    self.assertIs(self.value(query), True)
                else:
                    self.assert_sqlstate("22U01", query)
