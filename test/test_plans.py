"""The plan never changes an answer.

Seeded random queries run under each forced plan, which is checked to have been used, and must give
what Python's fractions give.
"""

import itertools
from collections import Counter
from fractions import Fraction
from typing import NamedTuple

from fixtures.plans import COMPARISONS, KINDS, TABLES, PlanTestCase, Value, only, random_value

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


class Search(NamedTuple):
    symbol: str
    raises: bool
    condition: str
    key: Value
    ids: list[int]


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
