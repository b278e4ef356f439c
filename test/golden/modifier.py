"""The type modifier, as docs/storage.md gives it. None stands for what does not fit."""

from collections.abc import Sequence
from decimal import Decimal

from .catalogue import Dimension, base_ranks, is_family, own_bases, rank
from .stored import OwnUnit, Term, Unit

BITS = 31

DIMENSION_WIDTHS = (0, 1, 2, 3, 4, 5)
UNIT_WIDTHS = (3, 5, 6, 8, 12)
PREFIX_WIDTHS = (0, 1, 1, 1, 5)
EXPONENT_WIDTHS = (0, 0, 0, 2, 4, 6)

COMMON_PREFIXES = (0, 15, 10, 9, 11, 8, 16)
COMMON_EXPONENTS = (1, 2, -1, 3, -2, -3, 4)
COMMON_DIVISORS = [(Decimal(multiplier), -2 if multiplier == "1.73" else -1) for multiplier in
                   "100 1000 10 24 1e4 1e5 1e6 12 1.73 2 8 15 30 50 20 5".split()]
COMMON_SCALES = {"gauge_pressure": 515, "power_level": 517, "voltage_level": 519,
                 "sound_level": 522, "sound_level_a": 523, "sound_level_c": 524, "z_level": 525,
                 "full_scale_level": 526, "acidity": 527}


def field(value: int, widths: Sequence[int]) -> str:
    zeros = 0
    while value >= 1 << widths[zeros]:
        value -= 1 << widths[zeros]
        zeros += 1
    return "0" * zeros + f"{1 << widths[zeros] | value:b}"


def pack(bits: str) -> int | None:
    return None if "1" in bits[BITS:] else int(bits[:BITS].ljust(BITS, "0"), 2)


def dimension_modifier(dimension: Dimension) -> int | None:
    if is_family(dimension):
        common_scale, = (COMMON_SCALES[base[2:-1]] for base in dimension)
        return pack("0" + "0000001" + field(common_scale - 1, UNIT_WIDTHS))
    ranks = base_ranks(dimension)
    while ranks and ranks[-1] == 0:
        ranks.pop()
    if own_bases(dimension):
        return None
    return pack("0" + "".join(field(value, DIMENSION_WIDTHS) for value in ranks))


def prefix_value(prefix: int) -> int:
    if prefix in COMMON_PREFIXES:
        return COMMON_PREFIXES.index(prefix)
    return len(COMMON_PREFIXES) + prefix


def exponent_value(term: Term, sign: int) -> int | None:
    if term.multiplier is not None:
        if (term.multiplier, term.exponent) not in COMMON_DIVISORS:
            return None
        return len(COMMON_EXPONENTS) + COMMON_DIVISORS.index((term.multiplier, term.exponent))
    if term.exponent * sign in COMMON_EXPONENTS:
        return COMMON_EXPONENTS.index(term.exponent * sign)
    return len(COMMON_EXPONENTS) + len(COMMON_DIVISORS) + rank(term.exponent)


def unit_modifier(unit: Unit) -> int | None:
    bits = "1"
    for position, term in enumerate(unit):
        exponent = exponent_value(term, 1 if position == 0 else -1)
        if isinstance(term.unit, OwnUnit) or exponent is None:
            return None
        bits += field(term.unit - 1, UNIT_WIDTHS)
        bits += field(prefix_value(term.prefix), PREFIX_WIDTHS) if term.unit < 128 else ""
        bits += field(exponent, EXPONENT_WIDTHS)
    return pack(bits)
