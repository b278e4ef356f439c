"""Operators and functions against a model in Python's fractions.

UNITSAFE_TEST_SEED chooses other values, and UNITSAFE_TEST_SCALE multiplies their number.
"""

import decimal
import math
import struct
from decimal import Decimal
from fractions import Fraction
from functools import partial

from oracle import model
from oracle.model import Quantity
from oracle.numbers import MAX_PLACE, TEN, Refused, canonical, compose, printed, rounded
from oracle.testcase import DifferentialTestCase, text_array
from oracle.units import coherent, unit
from oracle.values import FAMILIES, LIMIT, UNITS, scaled

EXACT_TYPES = ["int2", "int4", "int8", "numeric"]
FLOAT_TYPES = ["float4", "float8"]
RUN = 8  # cases in a row that share their last operand, as a constant or a cached one would


class PlainNumber(Quantity):
    """A number of an SQL type, as PostgreSQL prints it. It has all its digits, however many."""

    def __init__(self, text):
        super().__init__(canonical(Decimal(text)) if "e" in text else Decimal(text), unit("scalar"))
        self.text = text


def plain_numbers(test, sql_type, count):
    texts = [test.values.plain_number(sql_type) for _ in range(scaled(count))]
    return map(PlainNumber, test.db.column(f"SELECT unnest(%s::text[])::{sql_type}::text", [texts]))


def binary_form(value):
    sign, digits, exponent = value.number.as_tuple()
    coefficient = int("".join(map(str, digits)))
    return struct.pack(">BBhQ", 1, sign, exponent, coefficient) + value.unit.text.encode()


class InputAndOutput(DifferentialTestCase):
    def test_text_is_rounded_and_printed_canonically(self):
        numbers = []
        for _ in range(scaled(1500)):
            number = self.values.number()
            longer = Decimal(self.values.plain_number("numeric"))
            numbers += [printed(number), f"{number:e}", f"{longer:e}"]
        numbers += ["9.9999999999999999995e999", "9.9999999999999999994e999", "1e1000", "-0.00",
                    "9.9999999999999999995e-1000", "9.9999999999999999994e-1000", "0e-26", "0e9"]

        def read(text):
            number, of = text.split(" ", 1)
            return Quantity(canonical(Decimal(number)), unit(of))

        cases = [(f"{number} {self.values.choice(UNITS)}",) for number in numbers]
        self.check("a::quantity", read, [case for case in cases if len(case[0]) < 900], ["text"])

    def test_binary_form_and_round_trips(self):
        values = [self.values.quantity() for _ in range(scaled(3000))]
        self.check("encode(quantity_send(a), 'hex')", lambda a: binary_form(a).hex(),
                   [(value,) for value in values])
        self.execute("CREATE TABLE received (q quantity)")
        with self.db.connection.cursor().copy("COPY received FROM STDIN (FORMAT binary)") as copy:
            copy.set_types(["bytea"])
            for value in values:
                copy.write_row([binary_form(value)])
        self.assertCountEqual(
            self.rows("SELECT q, record_image_eq(ROW(q), ROW(q::text::quantity)) FROM received"),
            [(value.text, True) for value in values])

    def test_compressed_and_out_of_line_values(self):
        of = unit("*".join(f"[{'long_name_' * 5}{letter}=9.6 mm]" for letter in "abcdefgh"))
        values = [Quantity(self.values.ordinary_number(), of) for _ in range(20)]
        for storage in ("EXTENDED", "EXTERNAL"):
            self.execute(f"""
                CREATE TABLE wide (filler text, q quantity);
                ALTER TABLE wide ALTER filler SET STORAGE PLAIN, ALTER q SET STORAGE {storage};
                INSERT INTO wide
                    SELECT repeat('x', 3000), unnest({text_array(values)})::quantity""")
            self.assertEqual(
                self.rows("SELECT q, q + q, to_si(q), sum(q) OVER () FROM wide ORDER BY q"),
                [(a.text, model.add(a, a)[0].text, model.convert(a, unit("m^8")).text,
                  model.total(values)[0].text) for a in sorted(values, key=lambda a: a.si)])
            self.execute("DROP TABLE wide")

    def test_casts_to_numbers(self):
        def pure_number(a):
            return model.convert(a, unit("scalar")).number

        units = [each for each in UNITS if not each.dimension]
        cases = [(Quantity(self.values.number(extreme=False), self.values.choice(units)),)
                 for _ in range(scaled(300))]
        self.check("a::numeric", lambda a: f"{pure_number(a):f}", cases)
        self.check("encode(float8send(a::float8), 'hex')",
                   lambda a: struct.pack(">d", pure_number(a)).hex(), cases)

    def test_to_and_from_numbers(self):
        self.check("value_of(a)", lambda a: f"{a.number:f}",
                   [(self.values.quantity(),) for _ in range(scaled(1000))])
        for sql_type in EXACT_TYPES + FLOAT_TYPES:
            with self.subTest(sql_type):
                cases = [(number, self.values.choice(UNITS))
                         for number in plain_numbers(self, sql_type, 400)]
                self.check("quantity(a, b)", lambda a, b: Quantity(canonical(a.number), b), cases,
                           [sql_type, "quantity_unit"])


class Arithmetic(DifferentialTestCase):
    def multiply(self, a, b):
        return model.multiply(a, b, self.product_unit(a.unit, b.unit, 1))

    def divide(self, a, b):
        return model.divide(a, b, self.product_unit(a.unit, b.unit, -1))

    def factor_for(self, b, family, b_power):
        """Something to multiply or divide by b, often so that the result is hard to round."""
        a = self.values.quantity(self.values.choice([family, UNITS]))
        if self.values.random() < 0.6 or a.unit.is_reading or b.unit.is_reading or not b.si:
            return a
        factor = a.unit.scale * b.si**b_power / self.product_unit(a.unit, b.unit, b_power).scale
        return Quantity(self.values.hard_to_round(factor), a.unit)

    def pairs(self, count, partner):
        cases = []
        for _ in range(scaled(count) // RUN + 1):
            family = self.values.choice(FAMILIES)
            b = self.values.quantity(family)
            cases += [(partner(b, family), b) for _ in range(RUN)]
        return cases

    def test_sums_and_differences(self):
        cases = self.pairs(6000, self.values.partner)
        self.check("a + b", model.add, cases)
        self.check("a - b", model.subtract, cases)
        self.check("b - a", lambda a, b: model.subtract(b, a), cases)
        self.check("(a + b)::text = (b + a)::text", lambda a, b: model.add(a, b) and "true", cases)

    def test_sums_in_a_pair_of_units_that_keeps_coming(self):
        # Such a pair gets a plan, within 17 rows.
        cases = []
        for family in FAMILIES * scaled(4):
            a_unit, b_unit = self.values.choice(family), self.values.choice(family)
            for row in range(50):
                draw = self.values.number if row % 3 == 0 else self.values.ordinary_number
                cases.append((Quantity(draw(), a_unit), Quantity(draw(), b_unit)))
        self.check("a + b", model.add, cases)
        self.check("a - b", model.subtract, cases)

    def test_sums_at_every_carry_and_borrow(self):
        half = LIMIT // 2
        edges = [1, 5, LIMIT // 10, half - 1, half, half + 1, LIMIT - 1]
        cases = [(Quantity(canonical(compose(a, 0)), unit("m")),
                  Quantity(canonical(compose(b, -gap)), unit(of)))
                 for of in ("m", "km") for gap in (0, 1, 2, *range(18, 25), *range(36, 43))
                 for b in edges for a in edges]
        self.check("a + b", model.add, cases)
        self.check("a - b", model.subtract, cases)

    def test_products(self):
        cases = self.pairs(5000, partial(self.factor_for, b_power=1))
        self.check("a * b", self.multiply, cases)
        self.check("b * a", lambda a, b: self.multiply(b, a), cases[::4])

    def test_quotients(self):
        cases = self.pairs(5000, partial(self.factor_for, b_power=-1))
        self.check("a / b", self.divide, cases)
        self.check("b / a", lambda a, b: self.divide(b, a), cases[::4])

    def check_with_numbers(self, sql_types):
        def in_own_unit(operation, a, b):
            model.require_no_reading(a.unit)
            return operation(a, b, a.unit)

        times = partial(in_own_unit, model.multiply)
        for sql_type in sql_types:
            cases = []
            for b in plain_numbers(self, sql_type, 120):
                numbers = [self.values.number(), self.values.number(), self.values.number(),
                           self.values.hard_to_round(b.si),
                           self.values.hard_to_round(1 / (b.si or Fraction(1)))]
                cases += [(Quantity(number, self.values.choice(UNITS)), b) for number in numbers]
            for expression, expect in [("a * b", times), ("b * a", times),
                                       ("a / b", partial(in_own_unit, model.divide)),
                                       ("b / a", lambda a, b: self.divide(b, a))]:
                with self.subTest(expression, type=sql_type):
                    self.check(expression, expect, cases, ["quantity", sql_type])

    def test_with_integers_and_numerics(self):
        self.check_with_numbers(EXACT_TYPES)

    def test_with_floats(self):
        self.check_with_numbers(FLOAT_TYPES)

    def test_signs(self):
        def with_sign(change, a):
            model.require_no_reading(a.unit)
            return model.from_si(change(a.si), a.unit, a.exponent)

        cases = [(self.values.quantity(),) for _ in range(scaled(500))]
        self.check("-a", partial(with_sign, lambda si: -si), cases)
        self.check("abs(a)", partial(with_sign, abs), cases)
        self.check("sign(a)", lambda a: (a.number > 0) - (a.number < 0), cases)

    def test_rounding(self):
        cases = []
        for _ in range(scaled(1500)):
            a = self.values.quantity()
            cases.append((a, self.values.choice([self.values.randint(-3, 6),
                                                 self.values.randint(-22, 3) - a.exponent,
                                                 -1 - a.exponent, -1 - a.number.adjusted()])))
        for name, to_whole in [("round", model.half_away_from_zero), ("trunc", math.trunc)]:
            self.check(f"{name}(a, b)", partial(model.to_places, to_whole), cases,
                       ["quantity", "integer"])
        for name, to_whole in [("round", model.half_away_from_zero), ("trunc", math.trunc),
                               ("floor", math.floor), ("ceil", math.ceil)]:
            self.check(f"{name}(a)", partial(model.to_places, to_whole), [(a,) for a, _ in cases])

    def test_powers_and_roots(self):
        def power(a, b):
            exponent = Fraction(b).limit_denominator(31)
            return model.power(a, exponent, self.power_unit(a.unit, exponent))

        even = [unit(text) for text in "m^2 ft^2 ha ac sr J/kg L/100km km^2/h^2 deg^2 %".split()]
        cubic = [unit(text) for text in "m^3 in^3 L gal ac*ft mm^6 ppm".split()]
        pure = [unit("scalar"), unit("%")]
        for name, exponent, units in [("sqrt", 1 / 2, even), ("cbrt", 1 / 3, cubic)]:
            cases = [(self.values.quantity(self.values.choice([units] * 5 + [UNITS])),)
                     for _ in range(scaled(1200))]
            cases += [(Quantity(Decimal(self.values.randrange(10**6)**round(1 / exponent)),
                                units[0]),) for _ in range(scaled(100))]
            self.check(f"{name}(a)", partial(power, b=exponent), cases)
        cases = [(self.values.quantity(units), exponent)
                 for exponents, units in [([-3, -2, -1, 0, 1, 2, 3], UNITS),
                                          ([1 / 2, -1 / 2, 3 / 2], even), ([2 / 3, -1 / 3], cubic),
                                          ([5, 28, -17, 1 / 5, 3 / 7, 1 / 31], pure)]
                 for exponent in exponents for _ in range(scaled(80))]
        self.check("a ^ b", power, cases, ["quantity", "float8"])

        # Only the value is promised of a high power, not its trailing zeros.
        cases = [(Quantity(rounded(1 + Fraction(self.values.coefficient(), 10**20)), pure[0]), b)
                 for b in (365, -1000, 500 / 3) for _ in range(scaled(10))]
        self.check("trim_scale(value_of(a ^ b))", lambda a, b: f"{rounded(power(a, b).si):f}",
                   cases, ["quantity", "float8"])

    def test_high_powers_of_every_pure_number_unit(self):
        precise = decimal.Context(prec=60, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)

        def power(a, b):
            base = precise.divide(*a.si.as_integer_ratio())
            exact = precise.power(base, precise.divide(*b.as_integer_ratio()))
            if abs(exact.adjusted()) > 2 * MAX_PLACE:
                raise Refused("22003")
            of = a.unit if b > 0 and b.denominator == 1 else unit("scalar")
            return f"{rounded(Fraction(exact) / of.scale).normalize():f} {of}"

        # Results lie anywhere from far below the range to far above it.
        cases = []
        for _ in range(scaled(200)):
            b = Fraction(self.values.choice([1, -1]) * self.values.choice(
                [40, 333, 500, 999, 1000, 3650, 99999, self.values.randint(32, 5000)]),
                self.values.choice([1, 1, 1, 7]))
            of = unit(self.values.choice(["%", "ppm", "scalar"]))
            place = self.values.choice([0.1, 900, 2500]) * self.values.uniform(-1, 1)
            base = Fraction(f"{10**max(-90, min(90, place / b)):.{self.values.randint(2, 17)}e}")
            cases.append((Quantity(rounded(base / of.scale), of), b))
        self.check("trim_scale(value_of(a ^ b)) || ' ' || unit_of(a ^ b)",
                   lambda a, b: power(a, Fraction(b).limit_denominator(31)),
                   [(a, float(b)) for a, b in cases], ["quantity", "float8"])

    def test_powers_that_are_no_small_fraction(self):
        precise = decimal.Context(prec=60, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)

        def power(a, b):
            exact = precise.power(precise.divide(*a.si.as_integer_ratio()), Decimal(repr(b)))
            if abs(exact.adjusted()) > 2 * MAX_PLACE:
                raise Refused("22003")
            return Quantity(rounded(Fraction(exact)), unit("scalar"))

        units = [unit(text) for text in ("scalar", "%", "ft/mi")]
        cases = [(Quantity(abs(self.values.number()) or Decimal(1), self.values.choice(units)),
                  self.values.uniform(-1, 1) * self.values.choice([1, 3, 100]))
                 for _ in range(scaled(150))]
        self.check("a ^ b", power, cases, ["quantity", "float8"])


class Conversion(DifferentialTestCase):
    def conversions(self, count):
        cases = []
        for _ in range(scaled(count) // RUN + 1):
            family = self.values.choice(FAMILIES)
            to = self.values.choice(family)
            for of in self.values.choices(family, k=RUN // 4):
                hard = self.values.hard_to_round(of.scale / to.scale)
                target = self.values.choice([0, 1, 10**19]) * TEN**self.values.randint(-25, 3)
                cases += [(Quantity(self.values.number(), of), to),
                          (Quantity(rounded(Fraction(hard) - of.origin), of), to),
                          (self.values.near((target + to.origin) * to.scale, of), to),
                          (self.values.partner(self.values.quantity([of]), family), to)]
        return cases

    def test_to_unit(self):
        def or_null(a, b):
            try:
                return model.convert(a, b)
            except Refused:
                return None

        cases = self.conversions(8000)
        types = ["quantity", "quantity_unit"]
        self.check("to_unit(a, b)", model.convert, cases, types)
        self.check("try_to_unit(a, b)", or_null, cases[::3], types)
        self.check("value_of(a, b)", lambda a, b: f"{model.convert(a, b).number:f}", cases[::5],
                   types)
        self.check("to_si(a)", lambda a: model.convert(a, coherent(a.unit.dimension)),
                   [(a,) for a, _ in cases[::3]])

    def test_unit_columns(self):
        for text in ["ft", "degF", "km/h", "deg", "L/100km", "psi"]:
            to = unit(text)
            units = [each for each in UNITS if each.dimension == to.dimension]
            self.check(f"a::quantity('{to}')", partial(model.convert, to=to),
                       [(self.values.quantity(units),) for _ in range(scaled(150))])

    def test_natural_units(self):
        light, charge = 299792458, Fraction("1.602176634e-19")
        hbar = Fraction("6.62607015e-34") / unit("turn").scale
        in_electronvolts = {"kg": (light**2 / charge, 1), "m": (charge / hbar / light, -1),
                            "s": (charge / hbar, -1), "K": (Fraction("1.380649e-23") / charge, 1),
                            "rad": (Fraction(1), 0)}

        def natural(of):
            """The power of eV that stands for a unit's dimension, and the SI unit's size in it."""
            if any(base not in in_electronvolts for base, _ in of.dimension):
                raise Refused(model.MISMATCH)
            power = sum(in_electronvolts[base][1] * exponent for base, exponent in of.dimension)
            return (unit({0: "scalar", 1: "eV"}.get(power, f"eV^{power}")),
                    math.prod(in_electronvolts[base][0]**exponent
                              for base, exponent in of.dimension))

        def to_natural(a):
            of, size = natural(a.unit)
            return Quantity(rounded(a.si * size), of)

        def from_natural(a, b):
            of, size = natural(b)
            model.require_one_dimension(a.unit, of)
            return model.from_si(a.si / of.scale / size, b)

        self.check("to_natural(a)", to_natural,
                   [(self.values.quantity(),) for _ in range(scaled(600))])
        energies = [unit(text) for text in "eV GeV J eV^-1 MeV^-1 GeV^-2 eV^4 scalar".split()]
        cases = [(self.values.quantity(energies), self.values.choice(UNITS))
                 for _ in range(scaled(1500))]
        self.check("from_natural(a, b)", from_natural, cases, ["quantity", "quantity_unit"])


class ManyUnits(DifferentialTestCase):
    def test_the_unit_cache_starts_again_within_a_query(self):
        # The cache holds at most 8,192 units and plans, and each row here adds about six.
        cases = [tuple(Quantity(compose(self.values.randint(1, 10**6), -3),
                                self.values.rare_length()) for _ in "ab")
                 for _ in range(max(scaled(5000), 5000))]

        def expect(a, b):
            return [f"{total};{model.convert(a, b.unit)};{model.compare(a, b)};"
                    f"{a.text.replace('/', '*cd/')}" for total in model.add(a, b)]

        self.check("concat_ws(';', a + b, to_unit(a, unit_of(b)), sign(quantity_cmp(a, b)), "
                   "a * quantity(1, 'cd'))", expect, cases)
