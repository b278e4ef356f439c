"""The number of a quantity: exact fractions, rounded once to 19 digits."""

import decimal
from decimal import Decimal
from fractions import Fraction

DIGITS = 19
MAX_PLACE = 999
PLAIN_PLACES = range(-7, 21)
MAX_PLACES_OF_ZERO = 25

ROUNDING = decimal.Context(prec=DIGITS, rounding=decimal.ROUND_HALF_UP, Emin=-10**9, Emax=10**9)
TEN = Fraction(10)


class Refused(Exception):
    """The operation must fail, with this SQLSTATE."""


def exponent_of(number: Decimal) -> int:
    return int(number.as_tuple().exponent)


def compose(coefficient: int, exponent: int) -> Decimal:
    return Decimal(f"{coefficient}e{exponent}")


def nearest(exact: Fraction) -> Decimal:
    """To 19 digits, ties away from zero, with no limit on the range."""
    return ROUNDING.divide(exact.numerator, exact.denominator).normalize(ROUNDING)


def rounded(exact: Fraction, exponent: int | None = None) -> Decimal:
    """The canonical number. Trailing zeros are kept down to `exponent`, if there is one."""
    if exact == 0:
        return compose(0, exponent if exponent and -MAX_PLACES_OF_ZERO <= exponent < 0 else 0)
    number = nearest(exact)
    place = number.adjusted()
    if abs(place) > MAX_PLACE:
        raise Refused("22003")
    if place >= PLAIN_PLACES.stop:
        return number
    wanted = max(min(exponent_of(number), exponent or 0, 0), place - DIGITS + 1)
    return number.quantize(compose(1, wanted), context=ROUNDING)


def canonical(number: Decimal) -> Decimal:
    return rounded(Fraction(number), exponent_of(number))


def printed(number: Decimal) -> str:
    return format(number, "f" if not number or number.adjusted() in PLAIN_PLACES else "e")


def integer_root(value: int, degree: int) -> int:
    root = 1 << -(-value.bit_length() // degree)
    while (lower := ((degree - 1) * root + value // root**(degree - 1)) // degree) < root:
        root = lower
    return root


def root(exact: Fraction, degree: int) -> Fraction:
    """Cut off after 25 digits or more, so it rounds to 19 as the true root does."""
    if exact <= 0:
        return -root(-exact, degree) if exact else exact
    shift = TEN**(26 - nearest(exact).adjusted() // degree)
    return integer_root(int(exact * shift**degree), degree) / shift
