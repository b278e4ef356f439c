"""The pinned units and prefixes, as the second implementation needs them, and dimensions."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from .files import PREFIXES, SPELLINGS, UNITS

BASES = ("length", "mass", "time", "current", "temperature", "amount", "luminous_intensity",
         "data", "angle")

# Nonzero exponents by base. A named base is in square brackets, and a family's starts with "_".
Dimension = Mapping[str, int]


@dataclass(frozen=True)
class NamedUnit:
    dimension: Dimension
    scale: Fraction
    origin: Fraction


@dataclass(frozen=True)
class Catalogue:
    units: Mapping[int, NamedUnit]
    prefix_powers: Mapping[int, int]
    printed: Mapping[bytes, str]

    @staticmethod
    def pinned() -> "Catalogue":
        units = {int(code): NamedUnit(read_dimension(dimension), Fraction(scale), Fraction(origin))
                 for code, (_, dimension, scale, origin) in UNITS.read().items()}
        powers = {int(index): int(power) for index, (_, _, power) in PREFIXES.read().items()}
        printed = {bytes.fromhex(stored): text for stored, text in SPELLINGS.read().values()}
        return Catalogue(units, {0: 0, **powers}, printed)


def rank(exponent: int) -> int:
    return 2 * exponent - 1 if exponent > 0 else -2 * exponent


def own_bases(dimension: Dimension) -> list[tuple[str, int]]:
    """Their names, in order, with the ranks of their exponents."""
    return sorted((base[1:-1], rank(exponent)) for base, exponent in dimension.items()
                  if base not in BASES)


def is_family(dimension: Dimension) -> bool:
    return any(base.startswith("[_") for base in dimension)


def base_ranks(dimension: Dimension) -> list[int]:
    return [rank(dimension.get(base, 0)) for base in BASES]


def read_dimension(text: str) -> Dimension:
    """From the text of dimension_of."""
    return {name if name in BASES or name[0] == "[" else f"[_{name}]": sign * int(exponent or 1)
            for sign, side in zip((1, -1), text.split("/"))
            for name, exponent in re.findall(r"(\[?\w+\]?)(?:\^(-?\d+))?", side)
            if name != "dimensionless"}
