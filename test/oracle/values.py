"""Seeded values that lean towards the places where arithmetic goes wrong."""

import os
import random
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from .model import Quantity
from .numbers import (DIGITS, MAX_PLACE, TEN, Refused, canonical, compose, exponent_of, nearest,
                      rounded)
from .units import Term, Unit, unit, unit_of_terms

SEED = os.environ.get("UNITSAFE_TEST_SEED", "1")
SCALE = float(os.environ.get("UNITSAFE_TEST_SCALE", "1"))

LIMIT: int = 10**DIGITS

# Units of one dimension each.
FAMILIES = [[unit(text) for text in family.split(", ")] for family in [
    "m, km, ft, in",
    "m, mm, um, mi, yd, nmi, ft_survey, au, pc, ly, pl, Qm, qm, L/m^2, km*s/h",
    "m, ft, [brick=9.6 mm], [span=0.3333333333333333333 yd], [speck=1e-300 m], [gulf=7e+200 pc]",
    "kg, g, mg, t, lb, oz, grain, Da",
    "s, ms, min, h, d, yr",
    "degC, degF, K, degR, mK",
    "degC, degF, K, degR, delta_degC, delta_degF",
    "degR, mK, kK, uK, delta_degC, delta_degF, [notch=2.5 K]",
    "psig, barg, mbarg, kPag, MPag",
    "dBm, dBW",
    "dBV, [dBmV], dBuV",
    "dB, dBi, bel, Np",
    "[IU]/L, [mIU]/mL, [kIU]/L, [IU]/m^3, [vial=250 [IU]]/L",
    "[CFU]/100mL, [CFU]/L",
    "L^-1, [count]/uL, [10^3]/uL, [dozen]/gal",
    "[count], [dozen], [10^3], [10^-9], %",
    "rad, mrad, deg, turn, arcsec, gon",
    "rpm, rad/s, deg/s, turn/h",
    "Hz, kHz, s^-1, min^-1, /24h",
    "m/s, km/h, mph, kn, ft/min, c",
    "m^2, ft^2, km^2, ha, ac, L/100km, gal/mi, L/km",
    "m^3, L, l, mL, gal, in^3, ac*ft",
    "kg/m^3, g/L, lb/ft^3, mg/dL, g/100mL, oz/gal",
    "Pa, hPa, bar, atm, Torr, psi, N/mm^2, lbf/ft^2",
    "J, N*m, kWh, eV, kcal, BTU, ft*lbf, kg*m^2/s^2",
    "J/(kg*K), J/(kg*degC), BTU/(lb*degF), cal/(g*K)",
    "m/s, mL/(min*1.73m^2), L/(h*m^2)",
    "scalar, %, ppm, mg/kg, ft/mi, deg/rad",
    "b, B, KB, GiB, MB_SI",
    "[widget=base], [box=12 [widget=base]], [crate=100 [widget=base]]",
    "[widget=base]/s, [box=12 [widget=base]]/h, [widget=base]/d",
    "kg*m^2/(s^3*A*K*mol), lb*ft^2/(min^3*mA*degR*mmol), V/(K*mol), hp/(A*degF*kmol)",
    "m^7, in^7, Qm^7, qm^7, ft_survey^7, pc^7",
]]

# Readings with their steps, and with what they must not meet.
READINGS_AND_STEPS = [[unit(text) for text in group.split(", ")] for group in [
    "psig, barg, kPag, psi, bar, kPa, atm", "dBm, dBW, dBV, dBA, dB, bel, Np, mW",
    "pH, [delta_pH], scalar",
]]
UNITS = list(dict.fromkeys(each for family in FAMILIES for each in family))


def scaled(count: int) -> int:
    return max(1, round(count * SCALE))


class Values(random.Random):
    def coefficient(self) -> int:
        digits = self.choice([DIGITS, self.randint(1, DIGITS)])
        near = self.choice([0, 0, 1, -1, self.randint(-20, 20)])
        coefficient: int = self.choice([
            self.randrange(10**digits), self.randrange(10**digits), self.randrange(10**digits),
            10**digits + near, 10**(digits - 1) + near, 5 * 10**(digits - 1) + near,
            2**self.choice([8, 16, 24, 32, 40, 48, 53, 56, 63]) + near,
            2**self.randrange(64), 5**self.randrange(28),
            self.randrange(1000) * 10**self.randrange(17),
        ])
        return min(abs(coefficient), LIMIT - 1)

    def number_at(self, place: int) -> Decimal:
        """A number whose first digit stands at this place, or at the nearest one in range."""
        coefficient = self.coefficient()
        exponent = max(-MAX_PLACE, min(place, MAX_PLACE)) - len(str(coefficient)) + 1
        return canonical(compose(self.choice([1, 1, -1]) * coefficient, exponent))

    def ordinary_number(self) -> Decimal:
        return compose(self.randint(-10**5, 10**6), -self.choice([0, 1, 2, 3, 3, 3]))

    def number(self, extreme: bool = True) -> Decimal:
        kind = self.random()
        if kind < 0.3:
            return self.ordinary_number()
        if kind < 0.35:
            return compose(0, -self.choice([0, 0, 2, 13, 14, 25]))
        if kind < 0.8 or not extreme:
            return self.number_at(self.randint(-9, 22))
        edge = self.choice([40, 64, 308, 333, 500, MAX_PLACE, self.randrange(MAX_PLACE)])
        return self.number_at(self.choice([1, -1]) * edge + self.randint(-3, 3))

    def quantity(self, units: list[Unit] = UNITS) -> Quantity:
        return Quantity(self.number(), self.choice(units))

    def near(self, si: Fraction, of: Unit) -> Quantity:
        """A value equal to this one, or apart only in its last digits."""
        number = nearest(si / of.scale - of.origin)
        last = number.adjusted() - self.choice([18, 18, 18, self.randint(11, 18)])
        nudged = (round(Fraction(number) / TEN**last) + self.choice([0, 0, 1, -1])) * TEN**last
        return self._quantity_or_any(lambda: rounded(nudged, self.choice([None, last])), of)

    def partner(self, value: Quantity, family: list[Unit]) -> Quantity:
        """Something to add to a value or compare it with."""
        of = self.choice([value.unit, self.choice(family), self.choice(family)])
        kind = self.random()
        if kind < 0.03:
            return self.quantity()
        if kind < 0.35:
            return self.near(self.choice([1, 1, -1]) * value.si, of)
        if kind < 0.6:
            gap = self.choice([0, 1, 18, 19, 19, 20, 21, 37, 38, 39]) * self.choice([1, -1])
            return Quantity(self.number_at(value.number.adjusted() + gap), of)
        if kind < 0.75:
            return self._quantity_or_any(
                lambda: canonical(compose(self.coefficient(), value.exponent)), of)
        return Quantity(self.number(), of)

    def twins(self, family: list[Unit]) -> tuple[Quantity, Quantity]:
        """Equal values if 19 digits allow, and otherwise the closest pair that they do allow."""
        a, b = self.choice(family), self.choice(family)
        ratio = a.scale / b.scale
        shift = nearest(ratio).adjusted()
        b_count, a_count = (ratio / TEN**shift).limit_denominator(LIMIT // 10).as_integer_ratio()
        multiple = self.randint(1, min(LIMIT // b_count, 10**self.randint(1, DIGITS)))
        size = multiple * self.choice([1, -1]) * TEN**self.choice([-3, self.randint(-90, 90)])
        return (Quantity(rounded(a_count * size - a.origin, -self.randrange(6)), a),
                Quantity(rounded(b_count * size * TEN**shift - b.origin), b))

    def hard_to_round(self, factor: Fraction) -> Decimal:
        """A number whose product with the factor lies on a rounding tie, or as near as can be.

        If twice the factor is about odd/n, then n times the factor is about a whole and a half.
        """
        for _ in range(8 if factor else 0):
            ratio = abs(factor) / TEN**(nearest(factor).adjusted() + self.randrange(2))
            most = int((LIMIT - 1) / max(ratio, Fraction(1)))
            halves, count = (2 * ratio).limit_denominator(
                self.randint(most // 10, most)).as_integer_ratio()
            if halves % 2:
                multiple = (self.randint(1, most // count) - 1) | 1
                return canonical(compose(self.choice([1, -1]) * count * multiple,
                                         self.randint(-22, 3)))
        return self.number()

    def rare_length(self) -> Unit:
        """One of some hundred thousand units of length, of 3 or 5 terms."""
        terms = [Term(self.choice("m cm km ft in yd mi nmi".split()), 1)]
        for symbols in self.sample(["s ms us ns min h d yr", "kg g mg ug t lb oz grain",
                                    "A mA uA nA kA MA", "mol mmol umol nmol kmol"],
                                   self.randint(1, 2)):
            above, below = self.sample(symbols.split(), 2)
            terms += [Term(above, 1), Term(below, -1)]
        return unit_of_terms(terms)

    def plain_number(self, sql_type: str) -> str:
        """Text for a number of this SQL type."""
        if sql_type.startswith("int"):
            limit = 2**(8 * int(sql_type[3:]) - 1)
            return str(self.choice([-limit, limit - 1, self.randint(-9, 9), self.randint(-999, 999),
                                    self.randrange(-limit, limit), self.coefficient() % limit]))
        number = self.number(extreme=sql_type == "numeric")
        if sql_type == "float8" and self.random() < 0.3:
            return repr(float(number) * 2.0**self.randint(-1040, 900))
        if sql_type == "numeric" and self.random() < 0.3:
            tail = self.choice(["5", "49999999999999999999999", "50", str(self.coefficient())])
            number = compose(int(f"{self.coefficient()}{tail}"), exponent_of(number) - 9)
        return f"{number:f}"

    def _quantity_or_any(self, number: Callable[[], Decimal], of: Unit) -> Quantity:
        try:
            return Quantity(number(), of)
        except Refused:
            return Quantity(self.number(), of)
