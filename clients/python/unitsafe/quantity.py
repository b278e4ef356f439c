"""A number with its unit, and the text and binary forms in which it travels."""

import re
import struct
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from numbers import Integral

BINARY_VERSION = b"\x01"
_HEADER = struct.Struct("!cBhQ")  # version, sign, power of ten, coefficient
_DIGITS = 19
_EXPONENT_LIMIT = 30000  # within the header's field, and far beyond what the server takes

_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,9})?", re.ASCII)

# A term such as [IU] or [crate=12 [widget=base]]. Definitions nest no deeper.
BRACKETED = r"\[(?:[^\[\]]|\[[^\[\]]*\])*\]"


@dataclass(frozen=True, slots=True, init=False)
class Quantity:
    """A Decimal and a unit. Only the server knows what the unit means.

    So there is no arithmetic and no order, and == is false for 1 km and 1000 m.
    """

    value: Decimal
    unit: str

    def __init__(self, value: Decimal | int | float | str, unit: str) -> None:
        """A float counts as its shortest decimal form, so 0.1 is exactly a tenth."""
        object.__setattr__(self, "value", _finite_decimal(value))
        object.__setattr__(self, "unit", _checked_unit(unit))

    @classmethod
    def parse(cls, text: str) -> "Quantity":
        """Read a number, a space and a unit, as the server prints them."""
        number, _, unit = text.strip().partition(" ")
        if not unit or not _NUMBER.fullmatch(number):
            raise ValueError(f"{text!r} is not a number, a space and a unit")
        return cls(Decimal(number), unit)

    @classmethod
    def from_binary(cls, data: bytes) -> "Quantity":
        """Read the binary form of docs/storage.md."""
        if len(data) <= _HEADER.size or not data.startswith(BINARY_VERSION):
            raise ValueError("the binary form of the quantity is cut short, or of a later version")
        _, negative, exponent, coefficient = _HEADER.unpack_from(data)
        return cls(Decimal(f"{'-' if negative else ''}{coefficient}e{exponent}"),
                   data[_HEADER.size:].decode("ascii"))

    def to_binary(self) -> bytes:
        """The binary form. A number of over 19 digits is rounded, as the server rounds text."""
        if not self.unit.isascii():
            raise ValueError(f"the binary form takes ASCII units such as degC or ug, "
                             f"not {self.unit!r}")
        if abs(self.value.adjusted()) > _EXPONENT_LIMIT:
            raise ValueError(f"{self.value} is out of range for a quantity")
        rounded = Context(_DIGITS, ROUND_HALF_UP, traps=[]).create_decimal(self.value)
        _, digits, exponent = rounded.as_tuple()
        coefficient = int("".join(map(str, digits)))
        return _HEADER.pack(BINARY_VERSION, rounded < 0, exponent, coefficient) + self.unit.encode()

    def __str__(self) -> str:
        """The text form, with plain digits where the server prints them."""
        lowest_place = -7 if self.value else -25
        style = "f" if lowest_place <= self.value.adjusted() <= 20 else "e"
        return f"{self.value:{style}} {self.unit}"

    def __repr__(self) -> str:
        return f"Quantity({str(self).partition(' ')[0]!r}, {self.unit!r})"


def _finite_decimal(value: object) -> Decimal:
    if isinstance(value, Decimal) and value.is_finite():
        return value
    if isinstance(value, bool) or not isinstance(value, (Decimal, Integral, float, str)):
        raise TypeError(f"the value of a quantity is a Decimal, int, float or str, not {value!r}")
    if not _NUMBER.fullmatch(str(value)):
        raise ValueError(f"{value!r} is not a finite decimal number")
    return Decimal(str(value))


def _checked_unit(unit: object) -> str:
    """Refuse a number in the unit, which text would join to the value: "5 100 kPa" is 5100 kPa."""
    if not isinstance(unit, str):
        raise TypeError(f"the unit of a quantity is a str, not {unit!r}")
    if unit.isalpha() and unit.isascii():
        return unit
    words = re.sub(BRACKETED, "_", unit).split()
    if not words:
        raise ValueError('a quantity needs a unit; that of a pure number is "scalar"')
    for before, word in zip(["", *words], words):
        is_divisor = before.endswith("/") or before == "per"
        is_reciprocal = not before and re.match(r"1/\D", word)
        if word.lstrip("+-.,")[:1].isnumeric() and not is_divisor and not is_reciprocal:
            raise ValueError(f"the unit {unit!r} holds a number; put that in the value, "
                             "or send the whole as a string for the server to read")
    return unit.strip()
