"""The statistics of two variables against a model in fractions, in any order and in parallel."""

import functools

from oracle.model import Quantity
from oracle.numbers import compose
from oracle.regression import Sample
from oracle.testcase import (FORCE_PARALLEL, DifferentialTestCase, allowed_answers, is_error,
                             text_array)
from oracle.units import unit
from oracle.values import FAMILIES, LIMIT, scaled

# Products of these stay within the limits of a unit.
SHORT_FAMILIES = [family for family in FAMILIES if len(family[0].terms) < 4]


def as_printed(number):
    return None if number is None else repr(number + 0.0).removesuffix(".0")


class Regression(DifferentialTestCase):
    def variable(self, size):
        units = self.values.choices(self.values.choice(SHORT_FAMILIES),
                                    k=self.values.choice([1, 1, 2, 3]))
        first = self.values.quantity(units)
        make = self.values.choice([
            *[lambda of: Quantity(self.values.ordinary_number(), of)] * 3,
            lambda of: Quantity(self.values.number(extreme=False), of),
            lambda of: Quantity(self.values.number(), of),
            lambda of: self.values.near(first.si, of),
            lambda of: first,
        ])
        return [make(of) for of in self.values.choices(units, k=size)]

    def load(self, groups):
        """Store the pairs, among others with a NULL, which must not count."""
        rows = [(g, y, x) for g, group in enumerate(groups) for y, x in zip(*group)]
        self.execute(f"""
            CREATE TABLE pairs (g integer, n bigint, y quantity, x quantity)
                PARTITION BY LIST ((n % 2));
            CREATE TABLE even PARTITION OF pairs DEFAULT WITH (parallel_workers = 2);
            CREATE TABLE odd PARTITION OF pairs FOR VALUES IN (1) WITH (parallel_workers = 2);
            INSERT INTO pairs SELECT g::integer, n, y, x
                FROM unnest({', '.join(map(text_array, zip(*rows)))})
                    WITH ORDINALITY AS input(g, y, x, n);
            INSERT INTO pairs SELECT g, n, NULL, '1 cd' FROM pairs WHERE n % 7 = 0;
            INSERT INTO pairs SELECT g, n, '1 cd', NULL FROM pairs WHERE n % 11 = 0;
            ANALYZE pairs""")

    def check_groups(self, groups):
        statistics = {
            "covar_pop": lambda sample: sample.covariance(False, self.product_unit),
            "covar_samp": lambda sample: sample.covariance(True, self.product_unit),
            "regr_slope": lambda sample: sample.slope(self.product_unit),
            "regr_intercept": Sample.intercept,
            "corr": lambda sample: as_printed(sample.correlation()),
            "regr_r2": lambda sample: as_printed(sample.determination()),
        }
        sample_of = functools.cache(lambda g: Sample(*groups[g]))
        self.load(groups)
        for name, expect in statistics.items():
            with self.subTest(name):
                allowed = [allowed_answers(lambda: expect(sample_of(g)))
                           for g in range(len(groups))]
                bad = [g for g in range(len(groups)) if is_error(allowed[g])]
                self.execute("RESET ALL; SET jit = off")
                answers = self.rows(f"""
                    SELECT g, outcome('SELECT {name}(y, x) FROM pairs WHERE g = ' || g)
                    FROM unnest(%s::int[]) g""", [bad])
                rest = f"FROM pairs WHERE g <> ALL ({text_array(bad)}::int[]) GROUP BY g"
                answers += self.rows(f"SELECT g, {name}(y, x ORDER BY n DESC)::text {rest}")
                self.assertEqual(len(answers), len(groups))
                query = f"SELECT g, {name}(y, x)::text {rest}"
                self.execute(FORCE_PARALLEL)
                self.assertRegex(str(self.rows(f"EXPLAIN {query}")), "Gather.*Partial")
                answers += self.rows(query)
                self.assert_answers(name, (([*groups[g][0], *groups[g][1]], answer, allowed[g])
                                           for g, answer in answers))

    def test_small_groups(self):
        sizes = self.values.choices([1, 2, 2, 3, 5, 8, 30], k=scaled(300))
        self.check_groups([(self.variable(size), self.variable(size)) for size in sizes])

    def test_sums_past_128_bits(self):
        def heavy(*signs):
            return [Quantity(compose(sign * (LIMIT - self.values.randint(1, 99)), 0), unit("m"))
                    for sign in signs * 40]

        self.check_groups([(heavy(1, 1), heavy(1, 1)), (heavy(1, 1), heavy(-1, -1)),
                           (heavy(1, -1), heavy(-1, -1))] * 3)

    def test_more_units_than_one_state_keeps_apart(self):
        def variable(units):
            return [Quantity(self.values.ordinary_number(), of) for of in units]

        inches = [unit(f"[gauge={n} in]") for n in range(1, 2000)]
        self.check_groups([(variable(inches), variable([unit("degF")] * len(inches)))])

    def test_the_state_is_bounded(self):
        """The last row looks at the memory of the aggregate that it belongs to."""
        def state_bytes(count):
            return self.value(f"""
                SELECT max(CASE WHEN n = {count} THEN (
                           SELECT max(total_bytes) FROM pg_backend_memory_contexts
                           WHERE name = 'ExprContext' AND n > 0) END)
                FROM generate_series(1, {count}) n
                HAVING corr(quantity(n, format('[gauge=%s in]', n)), quantity(n, 's')) > 0""")

        self.assertLess(state_bytes(12000), 1.2 * state_bytes(2000))

    def test_no_pairs_give_null(self):
        calls = "corr covar_pop covar_samp regr_slope regr_intercept regr_r2".split()
        for condition in ("true", "false"):
            self.assertEqual(self.rows(f"""
                SELECT {', '.join(f"{name}(q, '1 m'::quantity)" for name in calls)}
                FROM unnest(ARRAY[NULL::quantity]) AS q WHERE {condition}"""), [(None,) * 6])
