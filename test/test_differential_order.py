"""Comparison, sorting, indexes and hashing against a model in Python's fractions."""

import itertools
import operator

from oracle import model
from oracle.model import Quantity
from oracle.numbers import compose
from oracle.testcase import DifferentialTestCase, text_array
from oracle.units import unit
from oracle.values import FAMILIES, scaled

OPERATORS = {"<": operator.lt, "<=": operator.le, "=": operator.eq, "<>": operator.ne,
             ">=": operator.ge, ">": operator.gt}

# Dimensions with large exponents and own base units may share the start of a sort key.
RARE_FAMILIES = [[unit(f"{symbol}^{exponent}{rest}") for symbol in ("m", "ft", "cm")]
                 for exponent in (30, 31)
                 for rest in ("", "*[widget=base]", "*[widgets=base]", "*s^9*A^9*K^9*mol^9*cd^9",
                              "*kg^20*s^30*A^30*K^30*mol^30*cd^30*b^30*rad^30",
                              "*kg^20*s^30*A^30*K^30*mol^30*cd^30*b^30*rad^31")]


def identity(value):
    return value.unit.dimension, value.si


class Order(DifferentialTestCase):
    def close_pairs(self, count, families=FAMILIES):
        pairs = []
        for _ in range(scaled(count) // 6 + 1):
            family = self.values.choice(families)
            a, b = self.values.twins(family)
            other = self.values.quantity(family)
            pairs += [(a, b), (self.values.partner(b, family), b),
                      (self.values.near(b.si, self.values.choice(family)), b)]
            pairs += [(self.values.partner(other, family), other) for _ in range(3)]
        return pairs

    def load(self, values):
        self.execute(f"""CREATE TABLE samples AS SELECT q::quantity, n::integer - 1 AS n
                         FROM unnest({text_array(values)}) WITH ORDINALITY AS input(q, n)""")

    def mixed_values(self, count):
        pairs = self.close_pairs(count // 2) + self.close_pairs(count // 20, RARE_FAMILIES)
        values = [value for pair in pairs for value in pair]
        self.values.shuffle(values)
        return values

    def assert_sorted(self, values, query):
        """Each dimension is one ascending run. Returns the dimensions in their order."""
        positions = self.db.column(query)
        self.assertEqual(sorted(positions), list(range(len(values))))
        ordered = [values[position] for position in positions]
        self.assertEqual([f"{a} before {b}" for a, b in itertools.pairwise(ordered)
                          if a.unit.dimension == b.unit.dimension and a.si > b.si], [])
        runs = [key for key, _ in itertools.groupby(value.unit.dimension for value in ordered)]
        self.assertEqual(len(runs), len(set(runs)))
        return runs

    def test_both_families_of_comparison(self):
        def every_operator(spelling):
            return f"concat({', '.join(spelling.format(name) for name in OPERATORS)})"

        def answers(left, right):
            return "".join("ft"[holds(left, right)] for holds in OPERATORS.values())

        def in_default_order(a, b):
            if a.unit.dimension == b.unit.dimension:
                return answers(a.si, b.si)
            return [answers(0, 1), answers(1, 0)]

        cases = self.close_pairs(8000)
        self.check(every_operator("a {} b"), lambda a, b: answers(model.compare(a, b), 0), cases)
        self.check(every_operator("b {} a"), lambda a, b: answers(model.compare(b, a), 0),
                   cases[::5])
        self.check(every_operator("a ~{}~ b"), in_default_order, cases)

    def test_is_close(self):
        def is_close(a, b, tolerance):
            model.require_comparable(a.unit, b.unit)
            return str(abs(a.si - b.si) <= tolerance.si).lower()

        cases = [(a, b, self.values.near(abs(a.si - b.si), a.unit.step))
                 for a, b in self.close_pairs(800)]
        # Short values are first tried in doubles; such small numbers often lie just on the limit.
        for family in FAMILIES * scaled(40):
            a, b, c = (Quantity(compose(self.values.randrange(13), -1), of)
                       for of in self.values.choices(family[:3], k=3))
            cases.append((a, b, Quantity(c.number, c.unit.step)))
        self.check("is_close(a, b, c)", is_close, [case for case in cases if case[2].si >= 0],
                   ["quantity"] * 3)

    def test_values_hash_alike_just_when_equal(self):
        values = self.mixed_values(10000)
        self.load(values)
        hashes = self.rows("""SELECT quantity_hash(q), quantity_hash_extended(q, 0),
                                     quantity_hash_extended(q, 7) FROM samples ORDER BY n""")
        distinct = {identity(value) for value in values}
        self.assertGreater(len({(identity(value), value.unit) for value in values}),
                           1.03 * len(distinct), "too few equal values in different units")
        self.assertEqual(len(set(zip(map(identity, values), hashes))), len(distinct))
        # Unequal values may collide, but with 64 bits hardly any should.
        self.assertGreater(len(set(hashes)), 0.999 * len(distinct))
        for plan in ("enable_hashagg", "enable_sort"):
            self.execute(f"RESET ALL; SET {plan} = off")
            self.assertEqual(self.value("SELECT count(*) FROM (SELECT DISTINCT q FROM samples) d"),
                             len(distinct))

    def test_sorts_and_indexes_agree_with_the_model(self):
        values = self.mixed_values(12000)
        self.load(values)
        query = "SELECT n FROM samples ORDER BY q"
        dimensions = self.assert_sorted(values, query)
        # Only a leading sort key is abbreviated.
        self.assertEqual(self.assert_sorted(values, "SELECT n FROM samples ORDER BY n < 0, q"),
                         dimensions)
        self.execute("SET work_mem = '64kB'")
        self.assertEqual(self.assert_sorted(values, query), dimensions)

        self.execute("""CREATE TABLE grown (LIKE samples); CREATE INDEX ON grown (q);
                        INSERT INTO grown TABLE samples; CREATE INDEX ON samples (q);
                        SET enable_sort = off; SET enable_seqscan = off""")
        for table in ("samples", "grown"):
            query = f"SELECT n FROM {table} ORDER BY q"
            self.assertIn("Index Scan", self.db.column(f"EXPLAIN {query}")[0])
            self.assertEqual(self.assert_sorted(values, query), dimensions)

    def test_sorts_of_one_dimension(self):
        for family in FAMILIES[:2] + FAMILIES[5:6] + FAMILIES[7:8]:
            values = [value for pair in self.close_pairs(1000, [family]) for value in pair
                      if value.unit in family]
            self.load(values)
            self.assert_sorted(values, "SELECT n FROM samples ORDER BY q")
            self.assert_sorted(values, "SELECT n FROM samples ORDER BY q USING <")
            self.execute("DROP TABLE samples")

    def test_a_sort_of_more_units_than_the_cache_holds(self):
        values = [Quantity(self.values.ordinary_number(), self.values.rare_length())
                  for _ in range(max(scaled(12000), 12000))]
        self.load(values)
        self.assert_sorted(values, "SELECT n FROM samples ORDER BY q")
