"""Units in their printed form, with exact scales, and the rules for the unit of a result."""

import functools
import itertools
import re
from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from .numbers import TEN

PI = Fraction("3.1415926535897932384626433832795028841972")

PREFIXES = dict(zip("q r y z a f p n u m c d da h k M G T P E Z Y R Q".split(),
                    [*range(-30, 0, 3), -2, -1, 1, 2, *range(3, 31, 3)]))
BASE_UNITS = "kg m s A K mol cd b rad".split()
NAMED_COHERENT = "N Pa J W V ohm coulomb farad S Wb T H".split()
PURE_NUMBERS = {"scalar", "%", "ppm"}
SHORTHANDS = {"mph", "kn", "rpm", "Wh", "kWh"}

NAMED_BASES = {"[IU]", "[CFU]", "dB", "[delta_pH]"}

# Each scale of readings: its step, how far its zero lies above its family's, and the scale on
# which that family's mixed readings meet.
READINGS = {
    "degC": ("delta_degC", "273.15", "degC"), "degF": ("delta_degF", "459.67", "degC"),
    "psig": ("psi", "0", "kPag"), "barg": ("bar", "0", "kPag"), "mbarg": ("mbar", "0", "kPag"),
    "kPag": ("kPa", "0", "kPag"), "MPag": ("MPa", "0", "kPag"),
    "dBW": ("dB", "0", "dBW"), "dBm": ("dB", "-30", "dBW"),
    "dBV": ("dB", "0", "dBV"), "[dBmV]": ("dB", "-60", "dBV"), "dBuV": ("dB", "-120", "dBV"),
    "dBA": ("dB", "0", "dBA"), "pH": ("[delta_pH]", "0", "pH"),
}
DEGREES = {"degC", "degF"}

DEFINITIONS: dict[str, tuple[Fraction | str, str]] = {
    "g": ("0.001", "kg"), "t": ("1000", "kg"), "lb": ("0.45359237", "kg"), "oz": ("1/16", "lb"),
    "grain": ("1/7000", "lb"), "Da": ("1.6605390666e-27", "kg"),
    "in": ("0.0254", "m"), "ft": ("0.3048", "m"), "yd": ("0.9144", "m"), "mi": ("1609.344", "m"),
    "nmi": ("1852", "m"), "ft_survey": ("1200/3937", "m"), "au": ("149597870700", "m"),
    "pc": (648000 / PI, "au"), "ly": ("9460730472580800", "m"), "pl": ("1.616255e-35", "m"),
    "min": ("60", "s"), "h": ("3600", "s"), "d": ("86400", "s"), "yr": ("31557600", "s"),
    "Hz": ("1", "s^-1"), "mph": ("1", "mi/h"), "kn": ("1", "nmi/h"), "c": ("299792458", "m/s"),
    "ha": ("1e4", "m^2"), "ac": ("4046.8564224", "m^2"),
    "L": ("0.001", "m^3"), "l": ("0.001", "m^3"), "gal": ("3.785411784", "L"),
    "floz": ("1/128", "gal"), "tsp": ("1/6", "floz"), "ton": ("2000", "lb"),
    "turn": (2 * PI, "rad"), "deg": (PI / 180, "rad"), "arcsec": (PI / 648000, "rad"),
    "gon": (PI / 200, "rad"), "rpm": (PI / 30, "rad/s"), "sr": ("1", "rad^2"),
    "N": ("1", "kg*m/s^2"), "lbf": ("4.4482216152605", "N"),
    "Pa": ("1", "N/m^2"), "bar": ("1e5", "Pa"), "atm": ("101325", "Pa"),
    "Torr": ("101325/760", "Pa"), "psi": ("1", "lbf/in^2"),
    "J": ("1", "N*m"), "Wh": ("3600", "J"), "eV": ("1.602176634e-19", "J"), "cal": ("4.184", "J"),
    "BTU": ("1055.05585262", "J"), "W": ("1", "J/s"), "hp": ("550", "ft*lbf/s"),
    "V": ("1", "W/A"), "ohm": ("1", "V/A"), "coulomb": ("1", "A*s"), "farad": ("1", "A*s/V"),
    "S": ("1", "A/V"), "Wb": ("1", "V*s"), "T": ("1", "Wb/m^2"), "H": ("1", "Wb/A"),
    "degR": ("5/9", "K"), "degC": ("1", "K"), "degF": ("5/9", "K"),
    "delta_degC": ("1", "K"), "delta_degF": ("5/9", "K"),
    "B": ("8", "b"), "KB": ("8192", "b"), "GiB": ("8589934592", "b"), "MB_SI": ("8e6", "b"),
    "scalar": ("1", ""), "%": ("0.01", ""), "ppm": ("1e-6", ""),
    "[count]": ("1", ""), "[dozen]": ("12", ""), "[10^3]": ("1e3", ""), "[10^-9]": ("1e-9", ""),
    "[mIU]": ("0.001", "[IU]"), "[kIU]": ("1000", "[IU]"), "dBi": ("1", "dB"), "bel": ("10", "dB"),
    "Np": ("8.6858896380650365530225783783321016458879", "dB"),
}

OWN_UNIT = r"\[(?:[^][]|\[[^][]*\])*\]"
TOKEN = re.compile(rf"(/)|([\d.]*)({OWN_UNIT}|[A-Za-z_%]+)(?:\^(-?\d+))?")

PRINTED_NAMES = {"millikelvin": "mK", "kelvin": "K", "henry": "H", "siemens": "S"}
PRINTED_NAME = re.compile("|".join(PRINTED_NAMES))

Dimension = tuple[tuple[str, int], ...]


class Term(NamedTuple):
    symbol: str
    exponent: int
    multiplier: str = ""

    def printed(self, sign: int = 1) -> str:
        exponent = self.exponent * sign
        return self.multiplier + self.symbol + (f"^{exponent}" if exponent != 1 else "")


class Unit:
    """Made by unit(), so that units which print alike are one object."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.terms: list[Term] = []
        sign = 1
        for slash, multiplier, symbol, exponent in TOKEN.findall(text):
            if slash:
                sign = -1
            else:
                self.terms.append(Term(symbol, sign * int(exponent or 1), multiplier))
        self.scale = Fraction(1)
        for term in self.terms:
            self.scale *= meaning(term.symbol)[0]**term.exponent / Fraction(term.multiplier or 1)
        self.dimension = combined((meaning(term.symbol)[1], term.exponent) for term in self.terms)
        self.is_reading = text in READINGS
        self.origin = Fraction(READINGS[text][1] if self.is_reading else 0)
        self.is_difference = text.removeprefix("delta_") in DEGREES and not self.is_reading

    def __str__(self) -> str:
        return self.text

    @property
    def step(self) -> "Unit":
        """The unit of a difference of two values in this one."""
        return unit(READINGS[self.text][0]) if self.is_reading else self

    @property
    def common_step(self) -> "Unit":
        """Of a reading: the unit of its difference from one whose scale has another step."""
        return unit(READINGS[self.text][2]).step


def in_symbols(printed: str) -> str:
    """Undo the names that output uses where a symbol would be misread, as in "kelvin/m^3"."""
    return PRINTED_NAME.sub(lambda name: PRINTED_NAMES[name[0]], printed)


@functools.cache
def unit(text: str) -> Unit:
    return Unit(text)


@functools.cache
def meaning(symbol: str) -> tuple[Fraction, Dimension]:
    if symbol in READINGS and symbol not in DEGREES:
        return unit(READINGS[symbol][0]).scale, ((READINGS[symbol][2], 1),)
    if symbol in BASE_UNITS or symbol in NAMED_BASES or re.fullmatch(r"\[\w+=base\]", symbol):
        return Fraction(1), ((symbol, 1),)
    if symbol in DEFINITIONS:
        size, of = DEFINITIONS[symbol]
    elif symbol.startswith("["):
        size, of = symbol[1:-1].partition("=")[2].split(" ", 1)
    else:
        size, of = TEN**PREFIXES[symbol[0]], symbol[1:]
    return Fraction(size) * unit(of).scale, unit(of).dimension


def combined(factors: Iterable[tuple[Dimension, int]]) -> Dimension:
    total: Counter[str] = Counter()
    for dimension, power in factors:
        total.update({base: exponent * power for base, exponent in dimension})
    return tuple(sorted(item for item in total.items() if item[1]))


def unit_of_terms(terms: list[Term]) -> Unit:
    above = "*".join(term.printed() for term in terms if term.exponent > 0)
    below = [term for term in terms if term.exponent < 0]
    if not below:
        return unit(above or "scalar")
    if not above and not any(term.multiplier for term in below):
        return unit("*".join(term.printed() for term in below))
    divisor = "*".join(term.printed(-1) for term in below)
    return unit(f"{above}/({divisor})" if len(below) > 1 else f"{above}/{divisor}")


@functools.cache
def coherent(dimension: Dimension) -> Unit:
    for symbol in NAMED_COHERENT:
        if unit(symbol).dimension == dimension:
            return unit(symbol)
    terms = [Term(*item) for item in sorted(dimension, key=lambda item: item[0].strip("["))]
    terms.sort(key=lambda term: BASE_UNITS.index(term.symbol) if term.symbol in BASE_UNITS else -1)
    return unit_of_terms(terms)


def sum_units(units: Iterable[Unit]) -> list[Unit]:
    """The unit of a sum; several where only a fixed order of the extension's breaks the tie."""
    distinct = list(dict.fromkeys(units))
    by_size = _sum_units_by_size(distinct)
    if all(each.is_difference for each in distinct):
        return by_size
    return [each for each in by_size if not each.is_difference] or [unit("K")]


def _sum_units_by_size(distinct: list[Unit]) -> list[Unit]:
    if of_scale_one := [each for each in distinct if each.scale == 1]:
        return of_scale_one
    finest = min(each.scale for each in distinct)
    if all((each.scale / finest).denominator == 1 for each in distinct):
        return [each for each in distinct if each.scale == finest]
    return [coherent(distinct[0].dimension)]


def raised(terms: list[Term], power: Fraction | int) -> list[Term]:
    """A multiplier folds into the number once its term's exponent changes."""
    return terms if power == 1 else [Term(term.symbol, int(term.exponent * power))
                                     for term in terms]


def derived(terms: list[Term]) -> Unit:
    """Identical terms combine, and a degree that is left alone is a difference."""
    by_symbol: dict[str, Term] = {}
    for term in terms:
        earlier = by_symbol.get(term.symbol)
        by_symbol[term.symbol] = (Term(term.symbol, earlier.exponent + term.exponent)
                                  if earlier else term)
    return unit_of_terms([term for term in by_symbol.values() if term.exponent]).step


def is_plain(of: Unit) -> bool:
    """Are its terms of different dimensions, and none a shorthand or a pure number?"""
    dimensions = {meaning(term.symbol)[1] for term in of.terms if term.symbol not in SHORTHANDS}
    return len(dimensions - {()}) == len(of.terms)


def are_proportional(a: Dimension, b: Dimension) -> bool:
    return not combined([(a, b[0][1]), (b, -a[0][1])])


def product_unit(a: Unit, b: Unit, b_power: int) -> Unit | None:
    """None where the outcome hangs on a tie, a shorthand, or the order of several merges."""
    if not (is_plain(a) and is_plain(b)):
        return None
    left, right = list(a.terms), list(raised(b.terms, b_power))
    for i, j in itertools.product(range(len(left)), range(len(right))):
        x, y = unit(left[i].symbol), unit(right[j].symbol)
        if x is y or not are_proportional(x.dimension, y.dimension):
            continue
        merged, *tied = sum_units([x.step, y.step] if x.is_reading != y.is_reading else [x, y])
        if x.dimension != y.dimension or tied or not merged.text.isalpha():
            return None
        left[i], right[j] = (Term(merged.text, term.exponent) for term in (left[i], right[j]))
    return derived(left + right)


def power_unit(base: Unit, power: Fraction) -> Unit | None:
    """None unless the power can be taken term by term."""
    if is_plain(base) and all((term.exponent * power).denominator == 1 for term in base.terms):
        return derived(raised(base.terms, power))
    return None
