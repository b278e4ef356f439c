"""The order and the hash, as docs/storage.md gives them."""

from collections import Counter
from fractions import Fraction

from .catalogue import Catalogue, Dimension, NamedUnit, base_ranks, own_bases
from .stored import OwnUnit, Quantity, Term, Unit

WORD = 2**64
PRIME = WORD - 59

OrderKey = tuple[int, list[tuple[str, int]], list[int], Fraction]


def measure_term(term: Term, catalogue: Catalogue) -> tuple[Dimension, Fraction]:
    """Without its exponent and multiplier."""
    if not isinstance(term.unit, OwnUnit):
        named = catalogue.units[term.unit]
        return named.dimension, named.scale * Fraction(10) ** catalogue.prefix_powers[term.prefix]
    if not term.unit.definition:
        return {f"[{term.unit.name}]": 1}, Fraction(1)
    defining = measure(term.unit.definition, catalogue)
    return defining.dimension, defining.scale * Fraction(term.unit.size)


def measure(unit: Unit, catalogue: Catalogue) -> NamedUnit:
    exponents: Counter[str] = Counter()
    total = Fraction(1)
    for term in unit:
        dimension, scale = measure_term(term, catalogue)
        exponents.update({base: power * term.exponent for base, power in dimension.items()})
        total *= scale ** term.exponent / Fraction(term.multiplier or 1)
    origin = Fraction(0)
    if len(unit) == 1 and unit[0].exponent == 1 and isinstance(unit[0].unit, int):
        origin = catalogue.units[unit[0].unit].origin
    return NamedUnit({base: power for base, power in exponents.items() if power}, total, origin)


def in_si(quantity: Quantity, catalogue: Catalogue) -> tuple[Dimension, Fraction]:
    unit = measure(quantity.unit, catalogue)
    return unit.dimension, (Fraction(quantity.number) + unit.origin) * unit.scale


def order_key(quantity: Quantity, catalogue: Catalogue) -> OrderKey:
    dimension, value = in_si(quantity, catalogue)
    own = own_bases(dimension)
    return len(own), own, base_ranks(dimension)[::-1], value


def dimension_hash(dimension: Dimension) -> int:
    steps = base_ranks(dimension)
    for name, rank in own_bases(dimension):
        steps += [*name.encode(), rank]
    state = 0xCBF29CE484222325
    for step in steps:
        state = (state ^ step) * 0x100000001B3 % WORD
    return state


def signed(value: int, bits: int) -> int:
    half = 1 << bits - 1
    return (value + half) % (2 * half) - half


def extended_hash(quantity: Quantity, seed: int, catalogue: Catalogue) -> int:
    dimension, value = in_si(quantity, catalogue)
    state = value.numerator * pow(value.denominator, -1, PRIME) % PRIME
    state ^= (dimension_hash(dimension) + seed * 0x9E3779B97F4A7C15) % WORD
    for multiplier in (0xFF51AFD7ED558CCD, 0xC4CEB9FE1A85EC53):
        state = (state ^ state >> 33) * multiplier % WORD
    return signed(state ^ state >> 33, 64)


def plain_hash(quantity: Quantity, catalogue: Catalogue) -> int:
    return signed(extended_hash(quantity, 0, catalogue), 32)
