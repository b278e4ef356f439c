"""Readings of every family, with their steps and across families, against the model."""

import decimal
from decimal import Decimal
from fractions import Fraction

from oracle import model
from oracle.model import Quantity
from oracle.numbers import Refused, compose
from oracle.testcase import DifferentialTestCase, text_array
from oracle.units import unit
from oracle.values import READINGS_AND_STEPS, scaled

PRECISE = decimal.Context(prec=60)
GAUGES = [unit(text) for text in "psig barg mbarg kPag MPag".split()]
PRESSURES = [unit(text) for text in "psi bar mbar kPa MPa atm Torr Pa".split()]

# Each scale's reference, and its decibels to a factor of ten.
LEVELS = {"dBm": ("0.001", "W", 10), "dBW": ("1", "W", 10), "dBV": ("1", "V", 20),
          "dBmV": ("0.001", "V", 20), "dBuV": ("1e-6", "V", 20), "dBSPL": ("2e-5", "Pa", 20),
          "dBA": ("2e-5", "Pa", 20), "dBC": ("2e-5", "Pa", 20)}


class Readings(DifferentialTestCase):
    def draw(self, units):
        number = self.values.choice([self.values.ordinary_number, self.values.number])()
        return Quantity(number, self.values.choice(units))

    def test_every_pair_of_a_reading_and_its_neighbours(self):
        # A pair that keeps coming gets a plan, within 17 rows.
        cases = [(self.draw([a]), self.draw([b])) for units in READINGS_AND_STEPS
                 for a in units for b in units for _ in range(scaled(20))]
        self.check("a + b", model.add, cases)
        self.check("a - b", model.subtract, cases)
        self.check("sign(quantity_cmp(a, b))", model.compare, cases[::4])

    def test_a_tolerance_is_a_step(self):
        def is_close(a, b, c):
            model.require_comparable(a.unit, b.unit)
            if not model.is_step_of(a.unit, c.unit):
                model.require_one_dimension(a.unit, c.unit)
            model.require_no_reading(c.unit)
            return str(abs(a.si - b.si) <= c.si).lower()

        cases = []
        for units in READINGS_AND_STEPS * scaled(200):
            a, b, c = (Quantity(compose(self.values.randrange(500), -1), self.values.choice(units))
                       for _ in "abc")
            cases.append((a, self.values.choice([b, Quantity(b.number, a.unit)]), c))
        self.check("is_close(a, b, c)", is_close, cases, ["quantity"] * 3)

    def test_gauge_and_absolute_pressures(self):
        def require(ambient, value, of):
            model.require_one_dimension(value.unit, unit(of))
            model.require_one_dimension(ambient.unit, unit("Pa"))
            if ambient.si < 0:
                raise Refused(model.BAD_ARGUMENT)

        def to_absolute(a, b):
            require(b, a, "psig")
            return model.add(Quantity(a.number, a.unit.step), b)

        def to_gauge(a, b):
            require(b, a, "Pa")
            scale = next((each for each in GAUGES if each.step is a.unit), unit("kPag"))
            keeps_places = a.unit is b.unit is scale.step
            return model.from_si(a.si - b.si, scale,
                                 min(a.exponent, b.exponent) if keeps_places else None)

        cases = [(self.draw(GAUGES + PRESSURES), self.draw(PRESSURES * 3 + GAUGES))
                 for _ in range(scaled(1000))]
        self.check("to_absolute(a, b)", to_absolute, cases)
        self.check("to_gauge(a, b)", to_gauge, cases)

    def assert_15_digits(self, got, expected):
        self.assertLessEqual(abs(Fraction(got) - Fraction(expected)),
                             Fraction(10)**(expected.adjusted() - 14), (got, expected))

    def test_levels_and_linear_quantities(self):
        for scale, (reference, of, per_decade) in LEVELS.items():
            levels = [compose(self.values.randint(-10**7, 10**7), -self.values.randint(3, 6))
                      for _ in range(scaled(100))]
            for level, linear, again, nudged, nudged_level in self.rows(f"""
                    SELECT n, value_of(q, '{of}'), value_of(to_level(q, '{scale}')),
                           value_of(q * 1.7, '{of}'), value_of(to_level(q * 1.7, '{scale}'))
                    FROM unnest({text_array(levels)}::numeric[]) AS n,
                         to_linear(quantity(n, '{scale}')) AS q"""):
                self.assert_15_digits(
                    linear, PRECISE.multiply(PRECISE.power(10, level / per_decade),
                                             Decimal(reference)))
                self.assert_15_digits(nudged_level, PRECISE.multiply(
                    PRECISE.log10(PRECISE.divide(nudged, Decimal(reference))), per_decade))
                if abs(level) >= 1:
                    self.assertEqual(again, level)

    def test_whole_decades_are_exact(self):
        for scale, (reference, of, per_decade) in LEVELS.items():
            self.assertEqual(self.rows(f"""
                SELECT n FROM generate_series(-990, 990, 7) AS n,
                     quantity(n * {per_decade}, '{scale}') AS level,
                     quantity({reference} * ('1e' || n)::numeric, '{of}') AS linear
                WHERE to_linear(level) <> linear OR to_level(linear, '{scale}') <> level"""), [])
