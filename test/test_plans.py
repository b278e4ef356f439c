"""The plan never changes an answer.

Seeded random queries run under each forced plan, which is checked to have been used, and must give
what Python's fractions give.
"""

import contextlib
import functools
import itertools
import operator
import random
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import psycopg

from support import DatabaseTestCase

# For each kind, a step whose multiples are short decimals in all its units, so that many values
# tie; and the size and the zero of each unit. All are in SI.
KINDS = {
    "length": ("0.3048", {"m": (1, 0), "km": (1000, 0), "ft": ("0.3048", 0), "in": ("0.0254", 0),
                          "[brick=9.6 mm]": ("0.0096", 0)}),
    "mass": ("0.45359237", {"kg": (1, 0), "lb": ("0.45359237", 0), "oz": ("0.028349523125", 0)}),
    "speed": (5, {"m/s": (1, 0), "km/h": ("5/18", 0)}),
    "temperature": (5, {"K": (1, 0), "degC": (1, "273.15"), "degF": ("5/9", "45967/180")}),
    "widgets": (12, {"[widget=base]": (1, 0), "[box=12 [widget=base]]": (12, 0)}),
    "gadgets": (1, {"[gadget=base]": (1, 0)}),
}
# The type of the column q, and the kinds that it holds.
TABLES = {
    "typed": ("quantity('length')", ["length"]),
    "temperatures": ("quantity('temperature')", ["temperature"]),
    "untyped": ("quantity", ["length"]),
    "mixed": ("quantity", list(KINDS)),
}
COMPARISONS = {"<": operator.lt, "<=": operator.le, "=": operator.eq, ">=": operator.ge,
               ">": operator.gt}
PLAN_CACHE_MODES = ("force_custom_plan", "force_generic_plan")

SCAN_SETTINGS = ("seqscan", "indexscan", "indexonlyscan", "bitmapscan")
# The index, the scans left enabled, and the node that must appear.
SCANS = {
    "sequential": (None, ["seqscan"], "Seq Scan"),
    "index": ("btree (q)", ["indexscan"], "Index Scan"),
    "index-only": ("btree (q) INCLUDE (id, kind)", ["indexscan", "indexonlyscan"],
                   "Index Only Scan"),
    "bitmap": ("btree (q)", ["bitmapscan"], "Bitmap Index Scan"),
    "hash": ("hash (q)", ["indexscan"], "Index Scan"),
    "BRIN": ("brin (q) WITH (pages_per_range = 1)", ["bitmapscan"], "Bitmap Index Scan"),
    "strict": ("btree (q quantity_strict_ops)", ["indexscan"], "Index Scan"),
}
JOINS = {"hashjoin": "Hash Join", "mergejoin": "Merge Join", "nestloop": "Nested Loop"}


class Value(NamedTuple):
    kind: str
    si: Fraction
    text: str


class Search(NamedTuple):
    symbol: str
    raises: bool
    condition: str
    key: Value
    ids: list[int]


def random_value(generator, kinds, steps=60):
    kind = generator.choice(kinds)
    step, units = KINDS[kind]
    unit = generator.choice(list(units))
    size, zero = map(Fraction, units[unit])
    number = (generator.randint(-steps // 4, steps) * Fraction(step) - zero) / size
    # Some miss a tie by less than a float8 can tell.
    number += generator.choice((0, 0, 0, 1, -1)) * Fraction(1, 10 ** 14)
    return Value(kind, number * size + zero,
                 f"{Decimal(number.numerator) / number.denominator:f} {unit}")


def nodes(plan):
    yield plan
    for child in plan.get("Plans", ()):
        yield from nodes(child)


def only(enabled, among):
    return {f"enable_{name}": "on" if name in enabled else "off" for name in among}


class PlanTestCase(DatabaseTestCase):
    def setUp(self):
        super().setUp()
        self.random = random.Random(20240229)
        self.execute("SET jit = off; SET max_parallel_workers_per_gather = 0")

    @contextlib.contextmanager
    def settings(self, **settings):
        """Whatever is done inside is undone, indexes too."""
        with self.db.connection.transaction(force_rollback=True):
            for name, value in settings.items():
                self.execute("SELECT set_config(%s, %s, true)", (name, str(value)))
            yield

    def parallelism(self, is_parallel):
        """Settings that leave all the work to workers, even if it cannot be shared out."""
        if not is_parallel:
            return {}
        force = self.value("""SELECT name FROM pg_settings
                              WHERE name IN ('force_parallel_mode', 'debug_parallel_query')""")
        return {force: "on", "max_parallel_workers_per_gather": 2, "parallel_setup_cost": 0,
                "parallel_tuple_cost": 0, "min_parallel_table_scan_size": 0,
                "min_parallel_index_scan_size": 0, "parallel_leader_participation": "off"}

    def plan(self, query, options=""):
        return list(nodes(self.value(f"EXPLAIN ({options} FORMAT JSON) {query}")[0]["Plan"]))

    def rows_by(self, node_type, query, is_parallel=False):
        """The rows of a query, whose plan must have this node."""
        types = [node["Node Type"] for node in self.plan(query)]
        self.assertIn(node_type, types, query)
        self.assertEqual(any(name.startswith("Gather") for name in types), is_parallel, query)
        return self.rows(query)

    def fill(self, table, count=1200):
        """Row n holds the nth of the values. Sorted, they give a BRIN index something to skip."""
        type_, kinds = TABLES[table]
        values = sorted(random_value(self.random, kinds) for _ in range(count))
        self.execute(f"CREATE TABLE {table} (id integer, kind text, q {type_})")
        with self.db.connection.cursor().copy(f"COPY {table} FROM STDIN") as copy:
            for number, value in enumerate(values):
                copy.write_row((number, value.kind, value.text))
        self.execute(f"VACUUM ANALYZE {table}")
        return values

    @functools.cached_property
    def kinds_in_order(self):
        return self.db.column(
            "SELECT kind FROM unnest(%s::text[], %s::text[]) u (kind, unit)"
            " ORDER BY quantity(1, unit)",
            (list(KINDS), [next(iter(units)) for _, units in KINDS.values()]))

    def position(self, value):
        """In the default order."""
        return self.kinds_in_order.index(value.kind), value.si


class Scans(PlanTestCase):
    def searches(self, table, values):
        """Each comparison in both families, with the column on either side."""
        positions = [self.position(value) for value in values]
        for (symbol, holds), raises in itertools.product(COMPARISONS.items(), (True, False)):
            key = random_value(self.random, TABLES[table][1])
            place = self.position(key)
            sides = ["q", "$1"]
            found = [number for number, position in enumerate(positions) if holds(position, place)]
            if self.random.random() < 0.5:
                sides.reverse()
                symbol = symbol.translate(str.maketrans("<>", "><"))
            condition = (f" {symbol} " if raises else f" ~{symbol}~ ").join(sides)
            if raises and table == "mixed":
                condition += f" AND kind = '{key.kind}'"
                found = [number for number in found if values[number].kind == key.kind]
            yield Search(symbol, raises, condition, key, found)

    def check_search(self, table, node_type, search, is_parallel):
        self.execute("DEALLOCATE ALL; PREPARE search (quantity) AS"
                     f" SELECT id FROM {table} WHERE {search.condition}")
        query = f"EXECUTE search ('{search.key.text}')"
        rows = self.rows_by(node_type, query, is_parallel)
        self.assertEqual(sorted(number for number, in rows), search.ids,
                         (search.condition, search.key.text))
        plan = self.plan(query)
        self.assertEqual("$1" in str(plan),
                         self.value("SHOW plan_cache_mode") == "force_generic_plan")
        self.assertEqual(any("Index Cond" in node for node in plan), node_type != "Seq Scan")

    def check_scans(self, table):
        values = self.fill(table)
        searches = [search for _ in range(3) for search in self.searches(table, values)]
        for scan, (index, enabled, node_type) in SCANS.items():
            if scan == "strict" and table == "mixed":
                continue
            usable = [search for search in searches
                      if (scan != "hash" or search.symbol == "=")
                      and (scan != "strict" or search.raises)]
            for mode, is_parallel in itertools.product(PLAN_CACHE_MODES, (False, True)):
                with self.subTest(scan=scan, mode=mode, parallel=is_parallel), self.settings(
                        plan_cache_mode=mode, **only(enabled, SCAN_SETTINGS),
                        **self.parallelism(is_parallel)):
                    if index:
                        self.execute(f"CREATE INDEX ON {table} USING {index}")
                    for search in self.random.sample(usable, 2) if is_parallel else usable:
                        self.check_search(table, node_type, search, is_parallel)

    def test_a_typed_column(self):
        self.check_scans("typed")

    def test_a_temperature_column(self):
        self.check_scans("temperatures")

    def test_an_untyped_column_of_one_dimension(self):
        self.check_scans("untyped")

    def test_a_column_of_mixed_dimensions(self):
        self.check_scans("mixed")

    def test_sorts_and_groups(self):
        values = self.fill("mixed", 3000)
        self.execute("CREATE INDEX ON mixed (q, id)")
        ordered = sorted(range(len(values)), key=lambda number: self.position(values[number]))
        groups = sorted(Counter(value[:2] for value in values).values())
        sorting = "SELECT id FROM mixed ORDER BY q, id"
        grouping = "SELECT count(*) FROM mixed GROUP BY q"
        among = ("sort", "hashagg", "indexscan", "indexonlyscan")
        for is_parallel, memory in itertools.product((False, True), ("64kB", "4MB")):
            common = {"work_mem": memory, **self.parallelism(is_parallel)}
            for enabled, node_type in (("sort", "Sort"), ("indexscan", "Index Scan")):
                with self.settings(**only([enabled], among), **common):
                    self.assertEqual(self.rows_by(node_type, sorting, is_parallel),
                                     [(number,) for number in ordered])
            for enabled, strategy in (("sort", "Sorted"), ("hashagg", "Hashed")):
                with self.settings(**only([enabled], among), **common):
                    self.assertIn(strategy, [node.get("Strategy") for node in self.plan(grouping)])
                    self.assertEqual(sorted(self.db.column(grouping)), groups)

    def test_btree_indexes_pass_amcheck(self):
        """One is built by a sort with abbreviated keys, the other by inserting in random order."""
        self.require_extension("amcheck")
        self.execute("CREATE EXTENSION amcheck")
        for table in TABLES:
            self.fill(table, 4000)
            for class_ in ["quantity_ops"] + ["quantity_strict_ops"] * (table != "mixed"):
                with self.subTest(table=table, class_=class_), self.settings():
                    self.execute(f"CREATE INDEX built ON {table} (q {class_})")
                    self.execute(f"CREATE TABLE copy (LIKE {table})")
                    self.execute(f"CREATE INDEX grown ON copy (q {class_})")
                    self.execute(f"INSERT INTO copy TABLE {table} ORDER BY hashint4(id)")
                    for index in ("built", "grown"):
                        self.execute("SELECT bt_index_parent_check(%s, true, true)", (index,))


class Joins(PlanTestCase):
    def test_every_method_finds_the_same_pairs(self):
        for table, condition, methods in (
                ("typed", "a.q = b.q", JOINS),
                ("mixed", "a.q ~=~ b.q", JOINS),
                # An = that may raise cannot be merged.
                ("untyped", "a.q = b.q", ("hashjoin", "nestloop")),
                ("temperatures", "a.q = b.q", ("hashjoin", "nestloop"))):
            values = self.fill(table, 400)
            pairs = [(a, b) for a, b in itertools.combinations(range(len(values)), 2)
                     if values[a][:2] == values[b][:2]]
            self.assertTrue(any(values[a].text != values[b].text for a, b in pairs))
            query = (f"SELECT a.id, b.id FROM {table} a JOIN {table} b"
                     f" ON a.id < b.id AND {condition}")
            for method, has_index, is_parallel in itertools.product(
                    methods, (False, True), (False, True)):
                with self.subTest(table=table, method=method, index=has_index,
                                  parallel=is_parallel), self.settings(
                        **only([method], JOINS), **self.parallelism(is_parallel),
                        enable_seqscan=not has_index):
                    if has_index:
                        self.execute(f"CREATE INDEX ON {table} (q)")
                    self.assertEqual(sorted(self.rows_by(JOINS[method], query, is_parallel)), pairs)


class Aggregates(PlanTestCase):
    ALL = "avg(q), min(q), max(q), var_samp(q), stddev_pop(q)"

    def test_neither_order_nor_workers_change_a_digit(self):
        values = self.fill("mixed", 6000)
        query = (f"SELECT kind, sum(q) FILTER (WHERE kind <> 'temperature'), {self.ALL}"
                 " FROM {} GROUP BY kind ORDER BY kind")
        expected = self.rows(query.format("mixed"))
        self.assertEqual(self.rows(query.format("(TABLE mixed ORDER BY hashint4(id)) s")), expected)
        for method in ("sort", "hashagg"):
            with self.settings(**only([method], ("sort", "hashagg")), **self.parallelism(True)):
                plan = self.plan(query.format("mixed"), "ANALYZE,")
                self.assertIn("Partial", [node.get("Partial Mode") for node in plan])
                self.assertTrue(any(node.get("Workers Launched") for node in plan))
                self.assertEqual(self.rows(query.format("mixed")), expected)

        total = sum(value.si for value in values if value.kind == "mass")
        in_kilograms = self.value("SELECT value_of(sum(q), 'kg') FROM mixed WHERE kind = 'mass'")
        self.assertLessEqual(abs(Fraction(in_kilograms) / total - 1), Fraction(5, 10 ** 19))

    def test_a_moving_window_gives_what_starting_afresh_gives(self):
        self.fill("typed", 300)
        self.execute("UPDATE typed SET id = hashint4(id), q = CASE WHEN id % 9 > 0 THEN q END")
        self.execute("CREATE VIEW numbered AS SELECT rank() OVER (ORDER BY id) AS n, q FROM typed")
        aggregates = f"sum(q), {self.ALL}"
        for width in (1, 7):
            self.assertEqual(
                self.rows(f"SELECT {aggregates.replace(')', ') OVER w')} FROM numbered"
                          f" WINDOW w AS (ORDER BY n ROWS {width} PRECEDING) ORDER BY n"),
                self.rows(f"SELECT {aggregates} FROM (SELECT n AS last FROM numbered) l"
                          f" JOIN numbered ON n BETWEEN last - {width} AND last"
                          " GROUP BY last ORDER BY last"))

    def test_state_does_not_grow_with_the_rows(self):
        for name, value in (
                ("few units", "quantity(i, (ARRAY['m', 'ft', 'in']::quantity_unit[])[i % 3 + 1])"),
                ("wide sums", "format('%se%s m', i, i % 400 - 200)::quantity"),
                ("a unit a row", "format('1 [stick=%s mm]', i)::quantity")):
            with self.subTest(name), self.settings(enable_sort="off"):
                few, many = (self.plan(
                    f"SELECT sum(q), {self.ALL} FROM (SELECT i, {value} AS q"
                    f" FROM generate_series(1, {count}) i OFFSET 0) s GROUP BY i < 0",
                    "ANALYZE,")[0]["Peak Memory Usage"] for count in (2000, 30000))
                self.assertLessEqual(many, few + 64, "kB")


class Ranges(PlanTestCase):
    OPERATORS = ("&&", "@>", "<@", "<<", ">>", "&<", "&>", "-|-", "=")

    def random_range(self, kinds=tuple(KINDS)):
        kind = self.random.choice(kinds)
        bounds = [f'"{value.text}"' if self.random.random() < 0.98 else ""
                  for value in sorted(random_value(self.random, [kind], 20) for _ in range(2))]
        return kind, self.random.choice("[(") + ",".join(bounds) + self.random.choice(")]")

    def conditions(self, column, type_, ranges):
        for _ in range(5):
            kind, key = self.random.choice(ranges)
            for symbol in self.OPERATORS:
                # Adjacency of multiranges raises across dimensions.
                if column == "r" or symbol != "-|-":
                    yield f"{column} {symbol} '{key}'::quantityrange::{type_}"
            value = random_value(self.random, [kind], 20)
            yield f"{column} @> '{value.text}'::quantity AND kind = '{kind}'"

    def test_indexes_find_what_a_sequential_scan_finds(self):
        ranges = [self.random_range() for _ in range(2500)]
        self.execute("CREATE TABLE bands (id serial, kind text, r quantityrange,"
                     " many quantitymultirange GENERATED ALWAYS AS (multirange(r)) STORED)")
        self.execute("INSERT INTO bands (kind, r) SELECT * FROM unnest(%s::text[],"
                     " %s::text[]::quantityrange[])", [list(part) for part in zip(*ranges)])
        self.execute("ANALYZE bands")
        for method, column, type_ in (("gist", "r", "quantityrange"),
                                      ("spgist", "r", "quantityrange"),
                                      ("gist", "many", "quantitymultirange")):
            queries = [f"SELECT id FROM bands WHERE {condition} ORDER BY id"
                       for condition in self.conditions(column, type_, ranges)
                       if method == "gist" or "-|-" not in condition]
            expected = [self.rows_by("Seq Scan", query) for query in queries]
            self.assertGreater(sum(map(bool, expected)), len(queries) * 0.7)
            with self.subTest(method=method, column=column), self.settings(
                    **only(["indexscan"], SCAN_SETTINGS)):
                self.execute(f"CREATE INDEX ON bands USING {method} ({column})")
                for query, rows in zip(queries, expected):
                    self.assertEqual(self.rows_by("Index Scan", query), rows, query)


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
        # There is no interpolation inside a bucket of the histogram, which holds 1% of the rows.
        bucket = self.ROWS / 100
        for condition, slack in (
                ("a.{q} = {500}", 0), ("a.{q} = {77}", 0), ("a.{q} <> {500}", 0),
                ("a.{q} IN ({500}, {77})", 0), ("a.{q} < {1234}", bucket),
                ("{4000} <= a.{q}", bucket), ("a.{q} > {9999}", bucket),
                ("a.{q} BETWEEN {2000} AND {2600}", 2 * bucket),
                ("a.{q} < {100} OR a.{q} > {4000}", 2 * bucket),
                ("EXISTS (SELECT FROM t b WHERE a.{q} = b.{q})", 0)):
            def query(column, literal):
                text = condition.replace("{q}", column)
                return "SELECT FROM t a WHERE " + text.replace("{", "'").replace("}", literal)
            for column in ("typed", "untyped"):
                with self.subTest(condition=condition, column=column):
                    self.assertAlmostEqual(self.estimate(query(column, " m'")),
                                           self.estimate(query("plain", "'")), delta=slack + 1)
        plain, typed, untyped = (self.estimate(f"SELECT FROM t a JOIN t b USING ({column})")
                                 for column in ("plain", "typed", "untyped"))
        self.assertAlmostEqual(typed, plain, delta=plain / 100)
        self.assertAlmostEqual(untyped, plain, delta=plain / 100)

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
