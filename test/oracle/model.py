"""What each operation on quantities must give, computed with fractions.

A function returns the result, or a list of the results that are allowed, or raises Refused.
"""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction

from .numbers import MAX_PLACES_OF_ZERO, TEN, Refused, exponent_of, printed, root, rounded
from .units import Unit, coherent, sum_units, unit

MISMATCH = "22U01"
MISUSED_READING = "22U02"
DIVISION_BY_ZERO = "22012"
BAD_ARGUMENT = "22023"


class Quantity:
    def __init__(self, number: Decimal, of: Unit) -> None:
        self.number = number
        self.unit = of
        self.exponent = exponent_of(number)
        self.si = (Fraction(number) + of.origin) * of.scale
        self.text = f"{printed(number)} {of}"

    def __str__(self) -> str:
        return self.text


def from_si(si: Fraction, of: Unit, exponent: int | None = None) -> Quantity:
    return Quantity(rounded(si / of.scale - of.origin, exponent), of)


def require_one_dimension(*units: Unit) -> None:
    if len({each.dimension for each in units}) > 1:
        raise Refused(MISMATCH)


def require_comparable(*units: Unit) -> None:
    require_one_dimension(*units)
    if any(each.is_reading for each in units) and any(each.is_difference for each in units):
        raise Refused(MISUSED_READING)


def require_no_reading(*units: Unit) -> None:
    if any(each.is_reading for each in units):
        raise Refused(MISUSED_READING)


def compare(a: Quantity, b: Quantity) -> int:
    require_comparable(a.unit, b.unit)
    return (a.si > b.si) - (a.si < b.si)


def convert(value: Quantity, to: Unit) -> Quantity:
    require_comparable(value.unit, to)
    return value if to is value.unit else from_si(value.si, to)


def _sum_in(units: list[Unit], si: Fraction, values: Sequence[Quantity]) -> list[Quantity]:
    converts = (len({value.unit.step for value in values}) > 1
                or len({value.unit for value in values if value.unit.is_reading}) > 1)
    exponent = None if converts else min(value.exponent for value in values)
    return [from_si(si, each, exponent) for each in units]


def is_step_of(reading: Unit, other: Unit) -> bool:
    """Where a family has a dimension of its own, any unit of its steps' dimension is a step."""
    return (other.is_difference
            or reading.step.dimension == other.dimension != reading.dimension)


def require_summable(a: Unit, b: Unit) -> None:
    if a.is_reading == b.is_reading or a.step.dimension != b.step.dimension:
        require_one_dimension(a, b)


def add(a: Quantity, b: Quantity) -> list[Quantity]:
    require_summable(a.unit, b.unit)
    readings = [each for each in (a.unit, b.unit) if each.is_reading]
    if len(readings) == 2:
        raise Refused(MISUSED_READING)
    return _sum_in(readings or sum_units([a.unit, b.unit]), a.si + b.si, [a, b])


def subtract(a: Quantity, b: Quantity) -> list[Quantity]:
    require_summable(a.unit, b.unit)
    if is_step_of(b.unit, a.unit):
        require_no_reading(b.unit)
    if a.unit.is_reading and b.unit.is_reading:
        units = [a.unit.step if a.unit.step is b.unit.step else a.unit.common_step]
    elif a.unit.is_reading and is_step_of(a.unit, b.unit):
        units = [a.unit]
    elif a.unit.is_reading or b.unit.is_reading:
        units = [unit("K")]
    else:
        units = sum_units([a.unit, b.unit])
    return _sum_in(units, a.si - b.si, [a, b])


def multiply(a: Quantity, b: Quantity, result: Unit) -> Quantity:
    converts = a.unit.scale * b.unit.scale != result.scale
    return from_si(a.si * b.si, result, None if converts else a.exponent + b.exponent)


def divide(a: Quantity, b: Quantity, result: Unit) -> Quantity:
    if b.si == 0:
        raise Refused(DIVISION_BY_ZERO)
    return from_si(a.si / b.si, result)


def power(base: Quantity, exponent: Fraction, result: Unit) -> Quantity:
    if base.si < 0 and exponent.denominator % 2 == 0:
        raise Refused(BAD_ARGUMENT)
    if base.si == 0 and exponent < 0:
        raise Refused(DIVISION_BY_ZERO)
    whole, degree = exponent.as_integer_ratio()
    if degree > 1:
        return Quantity(rounded(root(base.si**whole / result.scale**degree, degree)), result)
    keeps_places = whole > 0 and base.unit.scale**whole == result.scale
    return from_si(base.si**whole, result, base.exponent * whole if keeps_places else None)


def half_away_from_zero(value: Fraction) -> int:
    return math.trunc(value + Fraction(1 if value > 0 else -1, 2))


def to_places(to_whole: Callable[[Fraction], int], value: Quantity, places: int = 0) -> Quantity:
    exact = to_whole(Fraction(value.number) * TEN**places) / TEN**places
    return Quantity(rounded(exact, -(places if value.number else min(places, MAX_PLACES_OF_ZERO))),
                    value.unit)


def total(values: Sequence[Quantity]) -> list[Quantity]:
    units = [value.unit for value in values]
    require_comparable(*units)
    require_no_reading(*units)
    return _sum_in(sum_units(units), sum((value.si for value in values), Fraction(0)), values)


def mean_units(values: Sequence[Quantity]) -> list[Unit]:
    units = [value.unit for value in values]
    require_comparable(*units)
    if any(each.is_reading for each in units) and len(set(units)) > 1:
        return [coherent(units[0].dimension)]
    return sum_units(units)


def mean(values: Sequence[Quantity]) -> Fraction:
    return sum((value.si for value in values), Fraction(0)) / len(values)


def average(values: Sequence[Quantity]) -> list[Quantity]:
    return [from_si(mean(values), each) for each in mean_units(values)]


def spread_units(values: Sequence[Quantity]) -> list[Unit]:
    if all(value.unit.is_reading for value in values):
        first, *others = {value.unit for value in values}
        return [first.common_step if others else first.step]
    return mean_units(values)


def _variance(values: Sequence[Quantity], of_sample: bool) -> Fraction:
    centre = mean(values)
    squares = sum(((value.si - centre)**2 for value in values), Fraction(0))
    return squares / (len(values) - of_sample)


def variance(values: Sequence[Quantity], of_sample: bool,
             squared: Callable[[Unit], Unit]) -> list[Quantity] | None:
    if len(values) <= of_sample:
        return None
    return [from_si(_variance(values, of_sample), squared(each)) for each in spread_units(values)]


def deviation(values: Sequence[Quantity], of_sample: bool) -> list[Quantity] | None:
    if len(values) <= of_sample:
        return None
    return [Quantity(rounded(root(_variance(values, of_sample) / each.scale**2, 2)), each)
            for each in spread_units(values)]


def ranked(values: Sequence[Quantity], rank: int) -> list[Quantity]:
    """Every value that a sort may put at this position."""
    require_comparable(*(value.unit for value in values))
    si = sorted(value.si for value in values)[rank]
    return [value for value in values if value.si == si]


def percentile(values: Sequence[Quantity], fraction: Fraction) -> Sequence[Quantity | Refused]:
    """Equal neighbours may differ in unit, so the result may be in range for only some of them."""
    def in_range(si: Fraction, of: Unit) -> Quantity | Refused:
        try:
            return from_si(si, of)
        except Refused as refusal:
            return refusal

    rank, share = divmod(fraction * (len(values) - 1), 1)
    if share == 0:
        return ranked(values, rank)
    return [in_range(low.si + (high.si - low.si) * share, each)
            for low in ranked(values, rank) for high in ranked(values, rank + 1)
            for each in mean_units([low, high])]
