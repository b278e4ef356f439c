"""Aggregates against a model in Python's fractions."""

from fractions import Fraction
from functools import partial

from oracle import model
from oracle.model import Quantity
from oracle.numbers import Refused, compose
from oracle.testcase import (FORCE_PARALLEL, DifferentialTestCase, allowed_answers, is_error,
                             text_array)
from oracle.units import unit
from oracle.values import FAMILIES, LIMIT, scaled

READINGS = [unit("degC"), unit("degF")]


class Aggregates(DifferentialTestCase):
    def setUp(self):
        super().setUp()
        variance = partial(model.variance, squared=self.power_unit)
        self.aggregates = {
            "sum(q)": model.total,
            "avg(q)": model.average,
            "min(q)": partial(model.ranked, rank=0),
            "max(q)": partial(model.ranked, rank=-1),
            "var_samp(q)": partial(variance, of_sample=True),
            "var_pop(q)": partial(variance, of_sample=False),
            "stddev_samp(q)": partial(model.deviation, of_sample=True),
            "stddev_pop(q)": partial(model.deviation, of_sample=False),
        }

    def group(self, size):
        family = self.values.choice([*FAMILIES, READINGS, READINGS])
        units = self.values.choices(family, k=self.values.choice([1, 1, 2, 3, 12]))
        first = self.values.quantity(units)
        make = self.values.choice([
            lambda of: Quantity(self.values.ordinary_number(), of),
            lambda of: Quantity(self.values.number(extreme=False), of),
            lambda of: Quantity(self.values.number(), of),
            lambda of: self.values.near(first.si, of),
            lambda of: self.values.near(self.values.choice([1, -1]) * first.si, of),
        ])
        return [make(of) for of in self.values.choices(units, k=size)]

    def load(self, groups):
        """Store the groups' values in order, with NULLs among them, which must not count."""
        rows = [(g, value) for g, group in enumerate(groups) for value in group]
        numbers, texts = map(text_array, zip(*rows))
        self.execute(f"""
            DROP TABLE IF EXISTS samples;
            CREATE TABLE samples (g integer, n bigint, q quantity) PARTITION BY LIST ((n % 2));
            CREATE TABLE even PARTITION OF samples DEFAULT WITH (parallel_workers = 2);
            CREATE TABLE odd PARTITION OF samples FOR VALUES IN (1) WITH (parallel_workers = 2);
            INSERT INTO samples
                SELECT g::integer, n, q::quantity
                FROM unnest({numbers}, {texts}) WITH ORDINALITY AS input(g, q, n);
            INSERT INTO samples SELECT g, n, NULL FROM samples WHERE n % 7 = 0;
            CREATE INDEX ON samples (g);
            ANALYZE samples""")

    def check_groups(self, groups, aggregates, parallel=True):
        self.load(groups)
        for call, expect in aggregates.items():
            with self.subTest(call):
                allowed = [allowed_answers(expect, group) for group in groups]
                bad = [g for g in range(len(groups)) if is_error(allowed[g])]
                self.execute("RESET ALL; SET jit = off")
                answers = self.rows(f"""SELECT g, outcome('SELECT {call} FROM samples WHERE g = '
                                                          || g) FROM unnest(%s::int[]) g""", [bad])
                query = f"""SELECT g, {call} FROM samples
                            WHERE g <> ALL ({text_array(bad)}::int[]) GROUP BY g"""
                answers += self.rows(query)
                self.assertEqual(len(answers), len(groups))
                if parallel:
                    self.execute(f"{FORCE_PARALLEL}; SET enable_indexscan = off")
                    self.assertRegex(str(self.rows(f"EXPLAIN {query}")), "Gather.*Partial")
                    answers += self.rows(query)
                self.assert_answers(call, ((groups[g], answer, allowed[g])
                                           for g, answer in answers))

    def small_groups(self, count):
        return [self.group(self.values.choice([1, 2, 2, 3, 5, 8, 40]))
                for _ in range(scaled(count))]

    def test_groups_serial_and_parallel(self):
        self.check_groups(self.small_groups(400), self.aggregates)

    def test_nulls_alone_give_null(self):
        calls = [*self.aggregates, "percentile_cont(0.5) WITHIN GROUP (ORDER BY q)"]
        query = f"SELECT {', '.join(calls)} FROM unnest(ARRAY[NULL::quantity]) AS q"
        self.assertEqual(self.rows(query), [(None,) * len(calls)])

    def test_sums_past_128_bits(self):
        def heavy(sign):
            return [Quantity(compose(sign * (LIMIT - self.values.randint(1, 99)), 0), unit("m"))
                    for _ in range(50)]

        fine = [Quantity(compose(1, -19), unit("m"))]
        self.check_groups([fine + heavy(1), heavy(-1) + fine, fine + heavy(1) + heavy(-1)] * 4,
                          self.aggregates)

    def test_more_units_than_one_state_keeps_apart(self):
        def group(units):
            return [Quantity(self.values.ordinary_number(), of) for of in units]

        inches = [unit(f"[gauge={n} in]") for n in range(1, 1300)]
        self.check_groups([group(self.values.rare_length() for _ in range(scaled(1500))),
                           group(inches), group(inches[1:600] * 2)], self.aggregates)

    def test_percentiles(self):
        fractions = ["0", "0.5", "0.25", "0.9", "1", repr(self.values.random())]
        calls = {f"percentile_cont({text}) WITHIN GROUP (ORDER BY q)":
                 partial(model.percentile, fraction=Fraction(text)) for text in fractions}
        # The first element is computed too, and may be out of range.
        calls["(percentile_cont(ARRAY[0.9, 0.1]) WITHIN GROUP (ORDER BY q))[2]"] = lambda group: [
            *model.percentile(group, Fraction("0.1")),
            *(each for each in model.percentile(group, Fraction("0.9"))
              if isinstance(each, Refused))]
        self.check_groups(self.small_groups(200), calls, parallel=False)

    def test_an_array_of_percentiles_is_each_of_them(self):
        inches = [unit("in"), unit("ft")]
        self.load([[Quantity(compose(self.values.randrange(25), -self.values.choice(places)), of)
                    for of in self.values.choices(units, k=self.values.choice([1, 2, 7, 60]))]
                   for units, places in [(inches, [0, 1]), (inches[:1], [1])] * scaled(30)])
        fractions = [self.values.choice([0.0, 1.0, 0.5, None, *[self.values.random()] * 6])
                     for _ in range(30)]
        singles = ", ".join(f"percentile_cont({each!r}::float8) WITHIN GROUP (ORDER BY q)"
                            for each in fractions).replace("None", "NULL")
        for together, apart in self.rows(f"""
                SELECT percentile_cont(%s::float8[]) WITHIN GROUP (ORDER BY q)::text,
                       ARRAY[{singles}]::text FROM samples GROUP BY g""", [fractions]):
            self.assertEqual(together, apart)

    def test_moving_windows(self):
        for call in ("sum(q)", "avg(q)", "var_pop(q)", "stddev_samp(q)"):
            for preceding in (0, 1, 4):
                frames, groups = [], []
                for group in (self.group(20) for _ in range(scaled(25))):
                    windows = [group[max(0, i - preceding):i + 1] for i in range(len(group))]
                    allowed = [allowed_answers(self.aggregates[call], each) for each in windows]
                    if not any(map(is_error, allowed)):
                        groups.append(group)
                        frames += zip(windows, allowed)
                self.load(groups)
                answers = self.db.column(f"""
                    SELECT answer FROM (
                        SELECT n, q, {call} OVER (PARTITION BY g ORDER BY n
                                                  RANGE {preceding} PRECEDING) AS answer
                        FROM samples) AS frames
                    WHERE q IS NOT NULL ORDER BY n""")
                self.assert_answers(f"{call} over {preceding} preceding", (
                    (window, answer, allowed)
                    for (window, allowed), answer in zip(frames, answers, strict=True)))
