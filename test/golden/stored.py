"""Stored bytes and the canonical form, as docs/storage.md gives them."""

import io
import struct
from dataclasses import dataclass, replace
from decimal import Decimal

EXPONENT_RECORD, MULTIPLIER_RECORD, OWN_UNIT_RECORD = 1, 2, 3
EXPLICIT_EXPONENT = 14


@dataclass(frozen=True)
class OwnUnit:
    name: str
    size: Decimal = Decimal(1)
    definition: "Unit" = ()


@dataclass(frozen=True)
class Term:
    unit: int | OwnUnit
    prefix: int = 0
    exponent: int = 1
    multiplier: Decimal | None = None


Unit = tuple[Term, ...]


@dataclass(frozen=True)
class Quantity:
    number: Decimal
    unit: Unit


def make_number(negative: int, coefficient: int, exponent: int) -> Decimal:
    return Decimal(f"{'-' * negative}{coefficient}e{exponent}")


def split_number(number: Decimal) -> tuple[int, int, int]:
    """The sign bit, coefficient and exponent."""
    negative, digits, exponent = number.as_tuple()
    return negative, int("".join(map(str, digits))), int(exponent)


def canonical(number: Decimal) -> Decimal:
    negative, coefficient, exponent = split_number(number)
    if coefficient == 0:
        return make_number(0, 0, exponent if -25 <= exponent <= 0 else 0)
    if number.adjusted() > 20:
        return number.normalize()
    while exponent > 0 and coefficient < 10**18:
        coefficient, exponent = coefficient * 10, exponent - 1
    return make_number(negative, coefficient, exponent)


def little_endian(value: int, step: int) -> bytes:
    """In the fewest pieces of `step` bytes, and at least one."""
    pieces = max(1, -(-value.bit_length() // (8 * step)))
    return value.to_bytes(pieces * step, "little")


def record(kind: int, argument: int) -> bytes:
    return struct.pack("<H", kind << 9 | argument)


def encode_own_unit(own: OwnUnit) -> bytes:
    definition = encode_unit(own.definition)
    _, coefficient, exponent = split_number(own.size.normalize())
    return (record(OWN_UNIT_RECORD, len(own.name)) + own.name.encode() + bytes(len(own.name) % 2)
            + struct.pack("<H", len(definition) // 2)
            + (struct.pack("<hQ", exponent, coefficient) + definition if definition else b""))


def encode_term(term: Term) -> bytes:
    if isinstance(term.unit, OwnUnit):
        power, stored = 1, encode_own_unit(term.unit)
    else:
        power = term.exponent if -4 <= term.exponent <= 3 else 1
        prefix = 1 << 12 | term.prefix << 7 if term.prefix else 0
        stored = struct.pack("<H", power % 8 << 13 | prefix | term.unit)
    if power != term.exponent:
        stored += record(EXPONENT_RECORD, term.exponent + 32)
    if term.multiplier is not None:
        _, coefficient, exponent = split_number(canonical(term.multiplier.normalize()))
        words = little_endian(coefficient, 2)
        stored += record(MULTIPLIER_RECORD, 4 * -exponent + len(words) // 2 - 1) + words
    return stored


def encode_unit(unit: Unit) -> bytes:
    return b"".join(map(encode_term, sorted(unit, key=lambda term: term.exponent < 0)))


def encode_quantity(quantity: Quantity) -> bytes:
    negative, coefficient, exponent = split_number(canonical(quantity.number))
    digits = little_endian(coefficient, 1)
    form = -exponent if 0 <= -exponent < EXPLICIT_EXPONENT else EXPLICIT_EXPONENT
    return (bytes([negative << 7 | len(digits) - 1 << 4 | form]) + encode_unit(quantity.unit)
            + (struct.pack("<h", exponent) if form == EXPLICIT_EXPONENT else b"") + digits)


def decode_own_unit(stream: io.BytesIO, name_length: int) -> OwnUnit:
    name = stream.read(name_length + name_length % 2)[:name_length].decode()
    words, = struct.unpack("<H", stream.read(2))
    if words == 0:
        return OwnUnit(name)
    exponent, coefficient = struct.unpack("<hQ", stream.read(10))
    return OwnUnit(name, make_number(0, coefficient, exponent), decode_unit(stream.read(2 * words)))


def decode_unit(stored: bytes) -> Unit:
    stream = io.BytesIO(stored)
    terms: list[Term] = []
    while pair := stream.read(2):
        word, = struct.unpack("<H", pair)
        power, kind, argument = (word >> 13 ^ 4) - 4, word >> 9, word % 512
        if power and word & 1 << 12:
            terms.append(Term(word % 128, word >> 7 & 31, power))
        elif power:
            terms.append(Term(word % 4096, 0, power))
        elif kind == OWN_UNIT_RECORD:
            terms.append(Term(decode_own_unit(stream, argument)))
        elif kind == EXPONENT_RECORD:
            terms[-1] = replace(terms[-1], exponent=argument - 32)
        elif kind == MULTIPLIER_RECORD:
            coefficient = int.from_bytes(stream.read(2 * (argument % 4 + 1)), "little")
            terms[-1] = replace(terms[-1], multiplier=make_number(0, coefficient, -(argument // 4)))
        else:
            raise ValueError(f"unknown record {word:#06x}")
    return tuple(terms)


def decode_quantity(stored: bytes) -> Quantity:
    negative, length, form = stored[0] >> 7, (stored[0] >> 4) % 8 + 1, stored[0] % 16
    unit, exponent = stored[1:-length], -form
    if form == EXPLICIT_EXPONENT:
        unit, exponent = unit[:-2], int.from_bytes(unit[-2:], "little", signed=True)
    return Quantity(make_number(negative, int.from_bytes(stored[-length:], "little"), exponent),
                    decode_unit(unit))
