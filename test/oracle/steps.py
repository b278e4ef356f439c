"""Remainders, rounding to a step, buckets, series and parts, computed with fractions."""

import math
from collections.abc import Callable
from fractions import Fraction

from . import model
from .model import Quantity
from .numbers import Refused, compose, rounded
from .units import Unit

BAD_BUCKETS = "2201G"
OUT_OF_RANGE = "22003"


def compare_with_number(value: Quantity, number: Fraction) -> int:
    if number != 0:
        raise Refused(model.MISMATCH)
    model.require_no_reading(value.unit)
    return (value.si > 0) - (value.si < 0)


def float_in(value: Quantity, to: Unit) -> float:
    model.require_comparable(value.unit, to)
    exact = value.si / to.scale - to.origin
    try:
        nearest = float(exact)
    except OverflowError as error:
        raise Refused(OUT_OF_RANGE) from error
    if exact and not nearest:
        raise Refused(OUT_OF_RANGE)
    return nearest


def remainder(a: Quantity, b: Quantity) -> Quantity:
    model.require_no_reading(a.unit, b.unit)
    model.require_comparable(a.unit, b.unit)
    if b.si == 0:
        raise Refused(model.DIVISION_BY_ZERO)
    return model.from_si(a.si - math.trunc(a.si / b.si) * b.si, a.unit,
                         min(a.exponent, b.exponent) if a.unit is b.unit else None)


def require_step(value: Unit, step: Unit) -> None:
    if not (value.is_reading and value.step.dimension == step.dimension):
        model.require_one_dimension(value, step)
    model.require_no_reading(step)


def to_step(to_whole: Callable[[Fraction], int], value: Quantity, step: Quantity) -> Quantity:
    require_step(value.unit, step.unit)
    if step.si <= 0:
        raise Refused(model.BAD_ARGUMENT)
    stays = value.unit.is_reading or (step.unit.is_difference and not value.unit.is_difference)
    of = value.unit if stays else step.unit
    count = to_whole(Fraction(value.number) * value.unit.scale / step.si)
    return Quantity(rounded(count * step.si / of.scale,
                            step.exponent if of.step is step.unit else None), of)


def bucket(value: Quantity, low: Quantity, high: Quantity, count: int) -> int:
    for a, b in ((value, low), (value, high), (low, high)):
        model.require_comparable(a.unit, b.unit)
    if count <= 0 or low.si == high.si:
        raise Refused(BAD_BUCKETS)
    return max(0, min(math.floor((value.si - low.si) / (high.si - low.si) * count), count) + 1)


def series(start: Quantity, stop: Quantity, step: Quantity, limit: int) -> list[list[Quantity]]:
    """The first values, in each unit that a sum may have."""
    model.require_comparable(start.unit, stop.unit)
    require_step(start.unit, step.unit)
    if step.si == 0:
        raise Refused(model.BAD_ARGUMENT)
    count = min(math.floor((stop.si - start.si) / step.si) + 1, limit)
    exponent = min(start.exponent, step.exponent) if start.unit.step is step.unit else None
    return [[model.from_si(start.si + n * step.si, zero.unit, exponent) for n in range(count)]
            for zero in model.add(*(Quantity(compose(0, 0), each.unit) for each in (start, step)))]


def parts(value: Quantity, *units: Unit) -> str:
    """For a value whose last part needs no carry, in units that input takes together."""
    rest = abs(value.si)
    found: list[str] = []
    for of in units:
        number = rest / of.scale if of is units[-1] else Fraction(rest // of.scale)
        rest -= number * of.scale
        if number or (of is units[-1] and not found):
            found.append(str(Quantity(rounded(number), of)))
    return "-" * (value.si < 0) + " ".join(found)
