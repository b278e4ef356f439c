"""Zero, intervals, floats, steps, parts and systems of units, against the model in fractions."""

import itertools
import math
import operator
import struct
from decimal import Decimal
from fractions import Fraction
from functools import partial

from oracle import model, steps
from oracle.model import Quantity
from oracle.numbers import compose, rounded
from oracle.testcase import DifferentialTestCase, text_array
from oracle.units import unit
from oracle.values import FAMILIES, READINGS_AND_STEPS, UNITS, scaled

COMPARISONS = {"<": operator.lt, "<=": operator.le, "=": operator.eq, "<>": operator.ne,
               ">=": operator.ge, ">": operator.gt}
SERIES_LIMIT = 6

# What a person would say, from small to large.
LADDERS = {
    "metric": ["nm um mm cm m km", "mm^2 cm^2 m^2 ha km^2", "nL uL mL L m^3 km^3",
               "ng ug mg g kg t", "ns us ms s min h d yr", "mm/s km/h km/s", "Pa kPa MPa GPa",
               "kPag MPag", "degC", "delta_degC", "uJ mJ J kJ kWh MWh GWh TWh"],
    "us": ["in ft mi", "in^2 ft^2 ac mi^2", "tsp floz gal", "oz lb ton", "ns us ms s min h d yr",
           "in/s mph", "psi", "psig", "degF", "delta_degF", "ft*lbf BTU"],
}


class Everyday(DifferentialTestCase):
    def ordinary(self, units):
        return Quantity(self.values.ordinary_number(), self.values.choice(units))

    def stepped(self, count):
        """A step, after values that often lie on a multiple of its half, or next to one."""
        cases = []
        for _ in range(scaled(1500)):
            family = self.values.choice(FAMILIES + READINGS_AND_STEPS * 3)
            units = self.values.choices(family, k=self.values.choice([1, 2, 6]))
            draw = self.values.choice([self.ordinary, self.ordinary, self.values.quantity])
            step = draw([self.values.choice([of, of.step, of.step]) for of in units])
            if self.values.random() < 0.7:
                step = Quantity(step.number.copy_abs(), step.unit)

            def value(of):
                if self.values.random() < 0.5:
                    return draw([of] if self.values.random() < 0.97 else UNITS)
                halves = self.values.randint(-9, 9)
                return self.values.near(of.origin * of.scale + halves * step.si / 2, of)

            cases.append((*map(value, self.values.choices(units, k=count)), step))
        return cases

    def test_comparisons_with_a_number(self):
        cases = [(self.values.quantity(), self.values.choice("0 0 0 0 0.00 -0.0 1 -0.5".split()))
                 for _ in range(scaled(120))]
        cases += [(Quantity(compose(0, -2), of), "0") for of in map(unit, ("m", "K", "psig"))]
        for symbol, test in COMPARISONS.items():
            def expect(value, number, side):
                order = steps.compare_with_number(value, Fraction(number))
                return str(test(order * side, 0)).lower()

            self.check(f"a {symbol} b", partial(expect, side=1), cases, ["quantity", "numeric"])
            self.check(f"b {symbol} a", partial(expect, side=-1), cases, ["quantity", "float8"])

    def test_intervals_count_as_seconds(self):
        def seconds(text):
            days, _, rest, _ = text.split()
            return Quantity(rounded(int(days) * 86400 + Fraction(rest)), unit("s"))

        def product(a, b, power):
            combine = model.multiply if power > 0 else model.divide
            return combine(a, b, self.product_unit(a.unit, b.unit, power))

        choice = self.values.choice
        cases = [(self.values.quantity(),
                  f"{choice([0, 0, -2, 400])} days {choice([0, self.values.ordinary_number()])} s")
                 for _ in range(scaled(200))]
        for symbol, power in (("*", 1), ("/", -1)):
            types = ["quantity", "interval"]
            self.check(f"a {symbol} b", lambda a, b: product(a, seconds(b), power), cases, types)
            self.check(f"b {symbol} a", lambda a, b: product(seconds(b), a, power), cases, types)

    def test_floats_are_rounded_once(self):
        def near_a_tie(of, to):
            below = self.values.uniform(-2, 2) * 2.0**self.values.choice(
                [0, 9, 53, 56, 60, -30, 1022, -1030, -1070, -1074])
            tie = (Fraction(below) + Fraction(math.nextafter(below, math.inf))) / 2
            return self.values.near((tie + to.origin) * to.scale, of)

        cases = []
        for family in FAMILIES * scaled(6):
            of, to = self.values.choice(family), self.values.choice(family + [unit("kg")])
            for target in (of, to):
                cases += [(value, target) for _ in range(6) for value in (
                    self.ordinary([of]), self.values.quantity([of]), near_a_tie(of, target))]
        cases += [(Quantity(compose(2**53 + n, 0), unit("m")), unit("m")) for n in range(8)]
        self.check("encode(float8send(float_of(a, b)), 'hex')",
                   lambda a, b: struct.pack(">d", steps.float_in(a, b)).hex(), cases,
                   ["quantity", "quantity_unit"])

    def test_remainders_and_rounding_to_a_step(self):
        cases = self.stepped(1)
        self.check("a % b", steps.remainder, cases)
        self.check("round_to(a, b)", partial(steps.to_step, model.half_away_from_zero), cases)
        self.check("floor_to(a, b)", partial(steps.to_step, math.floor), cases)

    def test_buckets(self):
        cases = [(*values, self.values.choice([0, 1, 2, 3, 6, 12, 18, 360, 2**31 - 2]))
                 for *values, _ in self.stepped(3)]
        self.check("width_bucket(a, b, c, d)", steps.bucket, cases, ["quantity"] * 3 + ["integer"])

    def test_series(self):
        def expect(*arguments):
            return [";".join(map(str, values)) or None
                    for values in steps.series(*arguments, SERIES_LIMIT)]

        self.check(f"""SELECT string_agg(q::text, ';')
                       FROM (SELECT generate_series(a, b, c) q LIMIT {SERIES_LIMIT}) first""",
                   expect, self.stepped(2), ["quantity"] * 3)

    def test_parts(self):
        for names in ("ft in", "mi yd ft in", "d h min s", "lb oz", "km m mm", "deg arcsec", "h"):
            units = [unit(name) for name in names.split()]
            family = next(each for each in FAMILIES if units[-1] in each)
            cases = [(self.ordinary([of for of in family if of.scale <= units[0].scale]),)
                     for _ in range(scaled(150))] + [(Quantity(Decimal(0), units[0]),)]
            self.check(f"format_parts(a, {', '.join(repr(name) for name in names.split())})",
                       lambda value: steps.parts(value, *units), cases)

    def test_any_parts_read_back(self):
        cases = []
        for family in FAMILIES * scaled(30):
            by_size = {of.scale: of for of in self.values.choices(family, k=3)
                       if not of.is_reading and "=" not in of.text}
            if by_size:
                units = [by_size[scale] for scale in sorted(by_size, reverse=True)]
                value = self.values.choice([
                    self.ordinary(units), self.values.near(units[0].scale * 2, units[-1]),
                    Quantity(self.values.number(extreme=False), self.values.choice(units))])
                cases.append((value, ";".join(map(str, units))))
        values, lists = map(text_array, zip(*cases))
        self.assertEqual(self.rows(f"""
            SELECT q, parts FROM unnest({values}::quantity[], {lists}) AS input(q, units),
                format_parts(q, VARIADIC string_to_array(units, ';')::quantity_unit[]) AS parts
            WHERE NOT is_close_relative(parse(parts), q, 2e-18)"""), [])

    def test_the_unit_that_a_person_would_say(self):
        def said(value, rungs):
            for of in reversed(rungs):
                result = model.convert(value, of)
                if abs(result.number) >= 1:
                    break
            return result

        for system, ladders in LADDERS.items():
            for rungs in ([unit(name) for name in ladder.split()] for ladder in ladders):
                sources = [of for of in UNITS + rungs if of.dimension == rungs[0].dimension
                           and of.is_difference == rungs[0].is_difference
                           and of.text not in ("L/100km", "gal/mi", "L/km")]
                cases = []
                for of, rung, times in itertools.product(
                        self.values.sample(sources, min(len(sources), 6)), rungs,
                        (1, -1, Fraction(self.values.randint(2, 9999), 100))):
                    value = self.values.near(rung.scale * times, of)
                    if value.number and abs(value.si) >= rungs[0].scale / 500:
                        cases.append((value,))
                self.check(f"humanize(a, '{system}')", partial(said, rungs=rungs), cases)
