"""What a server does today, in the shape of the data files."""

import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache

import psycopg

from support import PROJECT_ROOT, Database

from .files import (MODIFIERS, PREFIXES, SPELLINGS, UCUM, UNITS, VALUES, Facts, PinFile,
                    letter_cases)
from .stored import Term, decode_unit, encode_term

PI = Fraction("3.1415926535897932384626433832795028841972")
HASH_SEED = 0x7A5B22367996DCFD  # the one that PostgreSQL partitions with
OTHER_PREFIX_SPELLINGS = ("µ", "deka")
HERTZ = 31  # prints by its symbol with every prefix


def expose_bytes(db: Database) -> None:
    """Casts that change nothing show a value's stored bytes, and make a value of any bytes."""
    for name in ("quantity", "quantity_unit"):
        db.execute(f"CREATE CAST ({name} AS bytea) WITHOUT FUNCTION")
        db.execute(f"CREATE CAST (bytea AS {name}) WITHOUT FUNCTION")


def only_term(db: Database, symbol: str) -> Term:
    term, = decode_unit(db.value("SELECT builtin_unit(%s)::bytea", [symbol]))
    return term


def prefixes(db: Database) -> Facts:
    facts: Facts = {}
    for index in range(1, 32):
        try:
            (symbol, name, size), = db.rows(
                "SELECT unit_of(q)::text, format_quantity(q, NULL, 'words'), value_of(q, 'Hz')"
                " FROM quantity(1, %s::bytea::quantity_unit) AS q",
                [encode_term(Term(HERTZ, index))])
        except psycopg.errors.DataCorrupted:
            continue
        facts[str(index)] = (symbol.removesuffix("Hz"), name.split()[1].removesuffix("hertz"),
                             str(size.adjusted()))
    return facts


def units(db: Database) -> Facts:
    """Scales come from the definitions that the server lists, and its hashes then confirm them."""
    listed = {only_term(db, row[0]).unit: row for row in db.rows(
        "SELECT symbol, dimension, definition FROM quantity_list_builtin_units()")}
    powers = {int(index): int(power) for index, (_, _, power) in prefixes(db).items()}

    @cache
    def size_of(word: str) -> Fraction:
        if word[0].isdigit():
            return Fraction(word)
        if word in ("pi", "base", "kg"):
            return PI if word == "pi" else Fraction(1)
        term = only_term(db, word)
        size = Fraction(10) ** powers.get(term.prefix, 0)
        for joint, factor, exponent in re.findall(r"(/?)([^ */^]+)(?:\^(-?\d+))?",
                                                  listed[term.unit][2].partition(",")[0]):
            size *= size_of(factor) ** (int(exponent or 1) * (-1 if joint else 1))
        return size

    return {str(code): (symbol, dimension, str(size_of(symbol)),
                        "".join(re.findall(r"with 0 at (\S+)", definition)) or "0")
            for code, (symbol, dimension, definition) in listed.items()}


def read_spellings(db: Database, texts: Iterable[str]) -> Facts:
    return {text: (stored.hex(), printed) for text, stored, printed in db.rows(
        "SELECT text, unit::bytea, unit::text"
        " FROM unnest(%s::text[]) AS text, unit_of(try_parse('1 ' || text)) AS unit"
        " WHERE value_of(try_parse('1 ' || text)) = 1", [list(texts)])}


def spellings(db: Database) -> Facts:
    """Try all that is pinned or listed, with every prefix and in other letter cases."""
    source = "".join(path.read_text("utf-8") for path in PROJECT_ROOT.glob("src/unit/*.def"))
    words = set(db.column("SELECT unnest(spellings || symbol) FROM quantity_list_builtin_units()"))
    for listed in re.findall(r'^(?:SYMBOLS|STEMS|NAMES)\(".*?", "(.*)"\)', source, re.M):
        words.update(listed.split("|"))

    stems = set(re.findall(r'\.stem = "(.*?)"', source))
    may_take_prefix = {encode_term(Term(code)).hex() for code in range(1, 128)}
    stems.update(word for word, (stored, _) in read_spellings(db, words).items()
                 if stored in may_take_prefix)
    starts = [*OTHER_PREFIX_SPELLINGS, *(text for row in prefixes(db).values() for text in row[:2])]
    words.update(read_spellings(db, (start + stem for start in starts for stem in stems)))
    words.update([f"[{word}]" for word, (_, printed) in read_spellings(db, words).items()
                  if printed == f"[{word}]"])
    words.update([form for word in words for form in letter_cases(word)])
    return read_spellings(db, words | set(SPELLINGS.read()))


def described_values(db: Database, texts: Iterable[str]) -> Facts:
    return {text: tuple(row) for text, *row in db.rows(
        "SELECT text, q::text, encode(q::bytea, 'hex'), encode(quantity_send(q), 'hex'),"
        " quantity_hash(q)::text, quantity_hash_extended(q, %s)::text"
        " FROM unnest(%s::text[]) AS text, parse(text) AS q", [HASH_SEED, list(texts)])}


def values(db: Database) -> Facts:
    return described_values(db, VALUES.read())


def modifiers(db: Database) -> Facts:
    return {text: tuple(row) for text, *row in db.rows(
        "SELECT text, typmod::text, format_type('quantity'::regtype, typmod)"
        " FROM unnest(%s::text[]) AS text, quantity_typmod_in(ARRAY[text::cstring]) AS typmod",
        [list(MODIFIERS.read())])}


def ucum_atoms() -> list[str]:
    source = (PROJECT_ROOT / "src/ucum/atoms.def").read_text("utf-8")
    return list(dict.fromkeys(re.findall(r'^[A-Z]+\("(.*?)"', source, re.M)))


def ucum_codes(db: Database) -> Facts:
    """Output reads back to the same bytes, so it pins them."""
    return {code: tuple(row) for code, *row in db.rows(
        "SELECT code, unit::text, ucum_code(unit)"
        " FROM unnest(%s::text[]) AS code, try_ucum_unit(code) AS unit WHERE unit IS NOT NULL",
        [[*ucum_atoms(), *UCUM.read()]])}


OBSERVERS: dict[PinFile, Callable[[Database], Facts]] = {
    PREFIXES: prefixes, UNITS: units, SPELLINGS: spellings, VALUES: values, MODIFIERS: modifiers,
    UCUM: ucum_codes,
}
