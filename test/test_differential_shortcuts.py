"""The quick ways between numbers and quantities against the way through text; and humanize.

The values are made in SQL, from a seed, as there must be many to meet the rare edges.
"""

from decimal import Decimal
from fractions import Fraction

from oracle import model
from oracle.model import Quantity
from oracle.testcase import DifferentialTestCase
from oracle.units import PREFIXES, unit
from oracle.values import scaled


class Numbers(DifferentialTestCase):
    def fill(self, sql_type, *expressions):
        typed = ", ".join(f"({each})::{sql_type}" for each in expressions)
        self.execute("SELECT setseed(%s)", [self.values.random()])
        self.execute(f"""
            DROP TABLE IF EXISTS numbers;
            CREATE TABLE numbers AS SELECT x * sign AS x
            FROM generate_series(1, {scaled(12000)}) AS i,
                 LATERAL (SELECT (i % 2 * 2 - 1)::{sql_type} AS sign,
                                 floor(random() * 20)::int AS n,
                                 floor(random() * 50 - 28)::int AS e, random() AS r) AS draw,
                 unnest(ARRAY[{typed}]) AS x""")

    def assert_as_through_text(self):
        self.assertEqual(self.rows("""
            SELECT x::text FROM numbers
            WHERE quantity(x, 'm')::text <> (x::text || ' m')::quantity::text LIMIT 10"""), [])

    def test_floats_give_their_shortest_decimal(self):
        for sql_type, bits in (("float8", 52), ("float4", 23)):
            with self.subTest(sql_type):
                step = f"2::float8 ^ -{bits}"
                self.fill(sql_type, "r * 10 ^ e", "floor(r * 10 ^ n)::numeric || 'e' || e - n",
                          "floor(r * 2 ^ (3 * n)) * 2 ^ (e - 2 * n)",
                          f"2 ^ (2 * e + i / 2 % 2) * (1 + (n % 4 - 2) * {step} / 2)",
                          f"10 ^ e * (1 + (n - 10) * {step})")
                self.assert_as_through_text()

    def test_numerics_keep_their_digits_both_ways(self):
        digits = "floor((r::numeric + 1e-15 * i) * 10::numeric ^ n)"
        self.fill("numeric", f"{digits} || 'e' || e", f"{digits} || '0000e' || 3 * e", "'0e' || e",
                  "repeat('9', n + 1) || 'e' || e", "'1' || repeat('0', n) || 'e' || e")
        self.assert_as_through_text()
        # Equal images show that not even the stored form differs.
        self.assertEqual(self.rows("""
            SELECT x FROM numbers, quantity(x, 'm') AS q
            WHERE NOT record_image_eq(ROW(value_of(q)), ROW(split_part(q::text, ' ', 1)::numeric))
            LIMIT 10"""), [])


class Humanize(DifferentialTestCase):
    def test_the_largest_unit_that_leaves_one_or_more(self):
        prefixes = sorted([("", 0), *(each for each in PREFIXES.items() if each[1] % 3 == 0)],
                          key=lambda each: each[1])
        ladders = [[unit(prefix + rest) for prefix, _ in prefixes] for rest in ("m", "m^3", "m/h")]

        def humanize(a):
            ladder = next(each for each in ladders if each[0].dimension == a.unit.dimension)
            fitting = [each for each in ladder if abs(a.si) >= each.scale] or ladder[:1]
            return model.convert(a, fitting[-1]) if a.si else a

        cases = []
        for _ in range(scaled(2000)):
            ladder = self.values.choice(ladders)
            of = self.values.choice([*ladder, unit("cm")])
            cases += [(Quantity(self.values.number(extreme=False), of),),
                      (self.values.near(self.values.choice(ladder).scale, of),)]
        self.check("humanize(a)", humanize, cases)

    def test_bytes_step_by_1024(self):
        for number, shown in ((1023, "1023 B"), (1024, "1 KB"), (Fraction(3, 2) * 2**30, "1.5 GB"),
                              (2**20 - 1, "1023.9990234375 KB"), (Fraction(1, 2), "0.5 B")):
            self.assertEqual(self.value("SELECT humanize(quantity(%s, 'B'))",
                                        [Decimal(float(number))]), shown)
