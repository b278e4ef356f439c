"""Conversion to and from Pint's quantities.

The two disagree on many symbols: to Pint, MB is a million bytes, b a barn and C a coulomb. So a
spelling is used only where the server and the registry give it one dimension, size and origin.
A term that has no such spelling is converted to SI units.

`conn` is a connection of psycopg, psycopg2 or Django, or SQLAlchemy's `connection.connection`.
Each call runs a few small queries on it.
"""

import contextlib
import math
import re
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple

import pint

from .quantity import BRACKETED, Quantity

# The unit of each base dimension, by a name that both sides read.
_BASES = {"length": "meter", "mass": "kilogram", "time": "second", "current": "ampere",
          "temperature": "kelvin", "amount": "mole", "luminous_intensity": "candela",
          "data": "bit", "angle": "radian"}

# Pint's sizes are floats. Rival definitions of a unit, as of the BTU, differ by far more.
_TOLERANCE = 1e-13

_TERM = re.compile(rf"(/)|({BRACKETED}|[A-Za-z_%]\w*)(?:\^(-?\d+))?")


def to_pint(quantity: Quantity, conn: Any, registry: Any = None) -> Any:
    """The same amount in a registry, by default the application's. ValueError if it has none."""
    registry = pint.get_application_registry() if registry is None else registry
    server = _Server(conn)
    ours: Counter[str] = Counter()
    theirs: Counter[str] = Counter()
    for term, power in _terms(server.printed(quantity.unit)):
        for our_term, their_term, inner_power in _pint_terms(term, server, registry):
            ours[our_term] += power * inner_power
            theirs[their_term] += power * inner_power

    our_unit, their_unit = _product(ours) or "scalar", registry.parse_units(_product(theirs))
    converted = server.converted(quantity, our_unit)
    if converted is None or not _agree(server.meaning(our_unit),
                                       _pint_meaning(registry.Quantity, their_unit)):
        raise ValueError(f"Pint has nothing that matches {quantity}")
    value = registry.non_int_type(converted.value)
    if abs(value) == math.inf or bool(value) != bool(converted.value):
        raise ValueError(f"{quantity} is out of range for a float")
    return registry.Quantity(value, their_unit)


def from_pint(quantity: Any, conn: Any) -> Quantity:
    """The same amount as a Quantity. ValueError if the server has no unit for it."""
    server = _Server(conn)
    make = type(quantity)
    ours: Counter[str] = Counter()
    theirs: Counter[str] = Counter()
    for name, power in quantity.to_tuple()[1]:
        if power != int(power):
            raise ValueError(f"{quantity.units} has an exponent that is not whole")
        for our_term, their_term, inner_power in _server_terms(name, server, make):
            ours[our_term] += int(power) * inner_power
            theirs[their_term] += int(power) * inner_power

    our_unit, their_unit = _product(ours) or "scalar", make(1, _product(theirs)).units
    if not (_pint_meaning(make, quantity.units)
            and _agree(server.meaning(our_unit), _pint_meaning(make, their_unit))):
        raise ValueError(f"the server has nothing that matches {quantity.units}")
    value = quantity.m_as(their_unit)
    return Quantity(value if isinstance(value, (Decimal, int)) else float(value),
                    server.printed(our_unit))


class _Meaning(NamedTuple):
    """A unit, as the powers of base units, and the amounts of those that 0 and 1 of it are."""

    bases: dict[str, int]
    zero: float
    one: float


# A term for the server, its twin for Pint, and their exponent.
_Twins = list[tuple[str, str, int]]


class _Server:
    """Asks only with the try_ functions, so that a bad unit leaves a transaction alive."""

    def __init__(self, conn: Any) -> None:
        self._conn = conn

    def printed(self, unit: str) -> str:
        text, = self._row("SELECT unit_of(try_parse(%s))::text", f"1 {unit}")
        if text is None:
            raise ValueError(f"the server knows no unit {unit!r}")
        return str(text)

    def converted(self, quantity: Quantity, unit: str) -> Quantity | None:
        text, = self._row("SELECT try_to_unit(try_parse(%s), unit_of(try_parse(%s)))::text",
                          str(quantity), f"1 {unit}")
        return None if text is None else Quantity.parse(text)

    def meaning(self, unit: str) -> _Meaning | None:
        dimension, zero, one = self._row("""
            SELECT dimension_of(q), value_of(to_si(quantity(0, unit_of(q)))) AS zero,
                value_of(to_si(q)) AS one
            FROM try_parse(%s) AS q""", f"1 {unit}")
        if dimension is None:
            return None
        # A named base is in brackets. Any other name is a family of readings, marked here by "_".
        bases = {name[1:-1] if name.startswith("[") else _BASES.get(name, f"_{name}"): power
                 for name, power in _terms(dimension) if name != "dimensionless"}
        return _Meaning(bases, float(zero), float(one))

    def spellings(self, term: str) -> list[str]:
        """The term's bare symbol, then its name and each ending: US survey foot, survey foot."""
        symbol, name = self._row("""SELECT format(q), format_quantity(q, style => 'words')
                                    FROM try_parse(%s) AS q""", f"1 {term}")
        words = re.split("[ -]", name.replace("metre", "meter"))
        return [symbol.partition(" ")[2], *("_".join(words[i:]) for i in range(1, len(words)))]

    def coherent(self, term: str) -> str:
        text, = self._row("SELECT unit_of(to_si(try_parse(%s)))::text", f"1 {term}")
        return str(text)

    def symbols_like(self, meaning: _Meaning) -> list[str]:
        """The built-in units that mean this."""
        symbols, = self._row("""
            SELECT array_agg(symbol) FROM quantity_list_builtin_units()
            WHERE abs(value_of(to_si(try_parse('1 ' || symbol))) / %s::numeric - 1) < 1e-9""",
                             repr(meaning.one))
        return [symbol for symbol in symbols or [] if _agree(meaning, self.meaning(symbol))]

    def _row(self, query: str, *parameters: str) -> list[Any]:
        with contextlib.closing(self._conn.cursor()) as cursor:
            cursor.execute(query, parameters)
            row = cursor.fetchone()
        return list(row.values() if isinstance(row, dict) else row)


def _pint_terms(term: str, server: _Server, registry: Any) -> _Twins:
    meaning = server.meaning(term)
    assert meaning is not None, "the server reads what it prints"

    def stand_ins(of: _Meaning) -> Iterator[str]:
        yield term
        # MiB can stand for MB. Elsewhere units of one size differ in kind, as rem and rad do.
        if "bit" in of.bases:
            yield from server.symbols_like(of)
        if (coherent := server.coherent(term)).isalpha():
            yield coherent

    for stand_in in stand_ins(meaning):
        for spelling in server.spellings(stand_in):
            name = _pint_name(registry, spelling)
            if name and _agree(server.meaning(stand_in), _pint_meaning(registry.Quantity, name)):
                return [(stand_in, name, 1)]

    for base in meaning.bases.keys() - _BASES.values():
        if base.startswith("_"):
            raise ValueError(f"{term} is a reading with no linear unit; convert it on the server "
                             "first, with to_linear, to_absolute or value_of")
        if not _pint_name(registry, base):
            raise ValueError(f"Pint lacks the base unit {base}: "
                             f'call registry.define("{base} = [{base}]")')
        if not _agree(_base_meaning(base), _pint_meaning(registry.Quantity, base)):
            raise ValueError(f"{base} is a base unit on the server, but not in Pint; "
                             "take the number with value_of")
    return [(base if base in _BASES.values() else f"[{base}=base]", base, power)
            for base, power in meaning.bases.items()]


def _server_terms(name: str, server: _Server, make: Any) -> _Twins:
    meaning = _pint_meaning(make, name)
    if meaning is None:
        raise ValueError(f"{name} is logarithmic, or has a fractional dimension")

    def spellings(of: _Meaning) -> Iterator[str]:
        yield from (name, f"{make(1, name).units:~}", name.replace("_", " "))
        # Of several, such as rem and rad, any could be of the wrong kind.
        if len(symbols := server.symbols_like(of)) == 1:
            yield from symbols

    for spelling in spellings(meaning):
        if _agree(meaning, server.meaning(f"({spelling})")):
            return [(f"({spelling})", name, 1)]

    for base in meaning.bases:
        if not _agree(_base_meaning(base), server.meaning(base)):
            raise ValueError(f"the server lacks the base unit {base}: "
                             f"run SELECT define_unit('{base}')")
    return [(base, base, power) for base, power in meaning.bases.items()]


def _pint_name(registry: Any, spelling: str) -> str | None:
    try:
        return str(registry.get_name(spelling))
    except pint.errors.PintError:
        return None


def _pint_meaning(make: Any, unit: Any) -> _Meaning | None:
    """None unless the unit is linear, with whole exponents."""
    try:
        # Root units tell radians and bits from pure numbers, which Pint's dimensions do not.
        roots = make(1, unit).to_root_units().to_tuple()[1]
        bases = {"kilogram" if name == "gram" else name: power
                 for name, power in roots if name != "count"}
        zero, one, two = (float(make(n, unit).m_as(_product(bases))) for n in (0, 1, 2))
    except pint.errors.PintError:
        return None
    if not math.isclose(two - one, one - zero) or any(p != int(p) for p in bases.values()):
        return None
    return _Meaning({name: int(power) for name, power in bases.items()}, zero, one)


def _base_meaning(base: str) -> _Meaning:
    return _Meaning({base: 1}, 0, 1)


def _agree(a: _Meaning | None, b: _Meaning | None) -> bool:
    return (a is not None and b is not None and a.bases == b.bases
            and math.isclose(a.zero, b.zero, rel_tol=_TOLERANCE)
            and math.isclose(a.one, b.one, rel_tol=_TOLERANCE))


def _terms(printed: str) -> Iterator[tuple[str, int]]:
    """The terms and exponents of a printed unit or dimension, without the 100 of L/100km."""
    sign = 1
    for slash, term, exponent in _TERM.findall(printed):
        if slash:
            sign = -1
        else:
            yield term, sign * int(exponent or 1)


def _product(powers: dict[str, int]) -> str:
    """As both sides read it; empty for a pure number."""
    return "*".join(f"{term}^{power}" for term, power in powers.items() if power)
