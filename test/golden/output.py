"""Text and binary output, as docs/storage.md gives them."""

import struct
from decimal import Decimal

from .catalogue import Catalogue
from .order import measure
from .stored import OwnUnit, Quantity, Term, Unit, canonical, encode_term, split_number

KELVIN, WATT, SIEMENS, HENRY = 5, 7, 35, 50
MILLI = 10


def number_text(number: Decimal) -> str:
    number = canonical(number)
    return format(number, "f" if number == 0 or -7 <= number.adjusted() <= 20 else "e")


def name_in_company(term: Term, unit: Unit, catalogue: Catalogue) -> str | None:
    """The name that one of a quotient's two terms prints by, if any."""
    if len(unit) != 2 or unit[0].exponent * unit[1].exponent > 0:
        return None
    above, below = unit
    if term is below and term.prefix == 0 and term.unit in (HENRY, SIEMENS):
        if "current" not in measure((above,), catalogue).dimension:
            return "henry" if term.unit == HENRY else "siemens"
    if (term.unit, term.prefix, term.exponent) == (KELVIN, MILLI, -1) and above.unit == WATT:
        return "millikelvin"
    if term == Term(KELVIN) and measure((below,), catalogue).dimension == {"length": -3}:
        return "kelvin"
    return None


def term_text(term: Term, sign: int, unit: Unit, catalogue: Catalogue) -> str:
    if not isinstance(term.unit, OwnUnit):
        symbol = (name_in_company(term, unit, catalogue)
                  or catalogue.printed[encode_term(Term(term.unit, term.prefix))])
    elif term.unit.definition:
        size = Quantity(term.unit.size.normalize(), term.unit.definition)
        symbol = f"[{term.unit.name}={quantity_text(size, catalogue)}]"
    else:
        symbol = f"[{term.unit.name}=base]"
    multiplier = number_text(term.multiplier.normalize()) if term.multiplier else ""
    return multiplier + symbol + (f"^{term.exponent * sign}" if term.exponent * sign != 1 else "")


def unit_text(unit: Unit, catalogue: Catalogue) -> str:
    above = [term_text(term, 1, unit, catalogue) for term in unit if term.exponent > 0]
    below = [term_text(term, -1, unit, catalogue) for term in unit if term.exponent < 0]
    if not below or not (above or any(term.multiplier for term in unit)):
        return "*".join(term_text(term, 1, unit, catalogue) for term in unit)
    return "*".join(above) + ("/({})" if len(below) > 1 else "/{}").format("*".join(below))


def quantity_text(quantity: Quantity, catalogue: Catalogue) -> str:
    return f"{number_text(quantity.number)} {unit_text(quantity.unit, catalogue)}"


def unit_binary(unit: Unit, catalogue: Catalogue) -> bytes:
    return b"\x01" + unit_text(unit, catalogue).encode("ascii")


def quantity_binary(quantity: Quantity, catalogue: Catalogue) -> bytes:
    negative, coefficient, exponent = split_number(canonical(quantity.number))
    return (struct.pack(">BBhQ", 1, negative, exponent, coefficient)
            + unit_text(quantity.unit, catalogue).encode("ascii"))
