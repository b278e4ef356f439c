"""The circular functions, to far more digits than a float has, by Taylor series."""

import functools
from fractions import Fraction

from .units import PI as CATALOGUE_PI

ONE: int = 10**160


def _arctangent_of_inverse(n: int) -> int:
    total, power, k = 0, ONE // n, 1
    while power:
        total += power // k * (1 if k % 4 == 1 else -1)
        power //= n * n
        k += 2
    return total


PI = Fraction(16 * _arctangent_of_inverse(5) - 4 * _arctangent_of_inverse(239), ONE)


def _sine(turns: Fraction) -> Fraction:
    """Folded to the nearest zero of the sine, and summed relative to that distance."""
    halves = round(2 * turns)
    x = (2 * turns - halves) * PI
    square = int(x * x * ONE)
    total, term, k = 0, ONE, 1
    while term:
        total += term * (1 if k % 4 == 1 else -1)
        term = term * square // (ONE * (k + 1) * (k + 2))
        k += 2
    return x * total / ONE * (-1 if halves % 2 else 1)


@functools.cache
def sine_and_cosine(si: Fraction, is_part_of_a_turn: bool) -> tuple[Fraction, Fraction]:
    turns = si / 2 / (CATALOGUE_PI if is_part_of_a_turn else PI)
    return _sine(turns), _sine(turns + Fraction(1, 4))
