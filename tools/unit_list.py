"""Write docs/unit-list.md. Run it as: tools/with-server /usr/bin/python3 tools/unit_list.py

The units come from the view quantity_units. What the view leaves out, which is the prefixes and
the spellings that are refused or stand for no single unit, comes from the sources in src/unit/.
"""

import os
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import psycopg

from sandbox import PROJECT_ROOT, Server

PAGE = PROJECT_ROOT / "docs" / "unit-list.md"
STRING = r'"((?:[^"\\]|\\.)*)"'

# Sections in their order, each named for the dimensions of these units. The rest come last.
SECTIONS = {
    "Length": "m", "Area": "ha", "Volume": "L", "Mass": "g", "Time": "s", "Temperature": "K",
    "Pure numbers": "%", "Angle and rotation": "rad sr rpm", "Frequency and activity": "Hz",
    "Speed and acceleration": "mph g_n", "Flow": "gpm", "Force": "N", "Pressure": "Pa",
    "Energy and torque": "J", "Power": "W",
    "Electricity and magnetism": "A coulomb V farad ohm S Wb T H Oe debye",
    "Light": "cd lm lx nit", "Radiation dose": "Gy roentgen",
    "Amount and concentration": "mol kat molar molal DU", "Data": "B bps",
    "Gauge pressure, levels and acidity": "psig dB dBm dBV [dBSPL] dBA dBC dBZ dBFS pH [delta_pH]",
}
LAST_SECTION = "Other units"


class Prefix(NamedTuple):
    symbol: str
    name: str
    power: int


class CatalogLine(NamedTuple):
    plural: str
    stem: str
    prefixes: list[Prefix]


class Spellings(NamedTuple):
    """A line of spellings.def. `meaning` is a unit, or else why the spellings are refused."""
    texts: list[str]
    meaning: str
    is_refused: bool
    in_any_case: bool


class Unit(NamedTuple):
    symbol: str
    name: str
    spellings: list[str]
    dimension: str
    definition: str


def source(name: str) -> str:
    return (PROJECT_ROOT / "src" / "unit" / name).read_text(encoding="utf-8")


def macro_calls(name: str) -> Iterator[tuple[str, list[str], str]]:
    """Each line's macro, its string arguments, and the whole text of its arguments."""
    text = re.sub(r"TEN\((\d+), (-?\d+)\)\s", r'LATER_UNIT(\1, "10^\2", "10^\2", "10^\2")\n',
                  source(name))
    for macro, arguments in re.findall(r"^([A-Z_]+)\((.*)\)$", text, re.MULTILINE):
        yield macro, [text.replace('\\"', '"') for text in re.findall(STRING, arguments)], arguments


def prefixes() -> list[Prefix]:
    return [Prefix(symbol, name, int(power)) for symbol, name, power
            in re.findall(r'\{"(\w+)", "(\w+)", (-?\d+)\}', source("catalog.c"))]


def catalog() -> dict[str, CatalogLine]:
    """By printed symbol."""
    lines = {}
    every_prefix = prefixes()
    for macro, strings, arguments in macro_calls("catalog.def"):
        if macro == "FAMILY":
            continue
        symbol, _, plural, *_ = strings
        printed = f"[{symbol}]" if macro == "LATER_UNIT" and "RESERVED" not in arguments else symbol
        span = re.search(r"PREFIXES\((-?\d+), (-?\d+)\)", arguments)
        stem = re.search(r'\.stem = "(\w+)"', arguments)
        lines[printed] = CatalogLine(plural, stem[1] if stem else symbol, [
            prefix for prefix in every_prefix
            if "SI_PREFIXES" in arguments or span and int(span[1]) <= prefix.power <= int(span[2])])
    return lines


def spellings() -> Iterator[Spellings]:
    for macro, strings, _ in [*macro_calls("spellings.def"), *macro_calls("later_spellings.def")]:
        if macro in ("SYMBOLS", "STEMS", "NAMES"):
            yield Spellings(strings[1].split("|"), strings[0], False, macro == "NAMES")
        elif macro in ("AMBIGUOUS", "AMBIGUOUS_NAMES", "QUALIFIED_NAMES"):
            readings = " or ".join(f'"{text}"' for text in strings[1].split("|"))
            reason = " ".join([*strings[2:], f"It may mean {readings}."])
            yield Spellings(strings[0].split("|"), reason, True, macro.endswith("_NAMES"))
        elif macro in ("REFUSED", "REFUSED_NAMES", "UNDEFINED"):
            advice = strings[2] if macro != "UNDEFINED" else 'Define it with "define_unit".'
            yield Spellings(strings[0].split("|"), f"{strings[1]} {advice}", True,
                            macro == "REFUSED_NAMES")
        else:
            raise ValueError(f"spellings.def has a kind of line that is not known here: {macro}")


def second_meanings() -> Iterator[list[str]]:
    notes = {"ALSO": "", "ALSO_NAMES": " (any case)", "ALSO_UNIT": " (any spelling)",
             "ALSO_IN_COMPOUND": " (after another unit)"}
    for macro, strings, _ in macro_calls("meanings.def"):
        if macro in notes:
            yield [code(strings[0].split("|")) + notes[macro], code(strings[1].split("|"))]


def used_prefixes() -> Iterator[list[str]]:
    for macro, strings, _ in macro_calls("meanings.def"):
        if macro == "USED_PREFIXES":
            yield [code(strings[:1]), code(strings[1].split())]


def listed_units(connection: psycopg.Connection[Any]) -> list[Unit]:
    return [Unit(*row) for row in connection.execute("""
        SELECT symbol, name, spellings, dimension, definition FROM quantity_units
        ORDER BY to_si(quantity(1, symbol)), symbol COLLATE "C" """)]


def code(texts: Iterable[str]) -> str:
    return ", ".join(f"`{text}`" for text in texts)


def table(heading: str, introduction: str, columns: list[str], rows: Iterable[list[str]]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in [columns, ["---"] * len(columns), *rows]]
    return "\n\n".join(filter(None, [f"## {heading}", introduction, "\n".join(lines)]))


def prefix_span(line: CatalogLine, symbol: str) -> str:
    if not line.prefixes:
        return ""
    span = ("all" if line.prefixes == prefixes()
            else f"{line.prefixes[0].name} to {line.prefixes[-1].name}")
    return span if line.stem == symbol.strip("[]") else f"{span}, on `{line.stem}`"


def unit_tables(units: list[Unit]) -> Iterator[str]:
    lines = catalog()
    dimensions = {unit.symbol: unit.dimension for unit in units}
    headings = {dimensions[symbol]: heading
                for heading, symbols in SECTIONS.items() for symbol in symbols.split()}
    for heading in [*SECTIONS, LAST_SECTION]:
        members = [unit for unit in units if headings.get(unit.dimension, LAST_SECTION) == heading]
        is_mixed = len({unit.dimension for unit in members}) > 1
        rows = [[code([unit.symbol]), unit.name, *[code([unit.dimension])] * is_mixed,
                 code([unit.definition]), prefix_span(lines[unit.symbol], unit.symbol),
                 code(text for text in unit.spellings
                      if text not in (unit.symbol.strip("[]"), unit.name,
                                      lines[unit.symbol].plural))]
                for unit in members]
        yield table(heading, "" if is_mixed else f"Dimension: `{members[0].dimension}`.",
                    ["Symbol", "Name", *["Dimension"] * is_mixed, "Definition", "Prefixes",
                     "Also written"], rows)


def page(connection: psycopg.Connection[Any]) -> str:
    units = listed_units(connection)
    symbols = {symbol for unit in units for symbol in (unit.symbol, unit.symbol.strip("[]"))}
    others: dict[str, list[str]] = {}
    for line in spellings():
        if not line.is_refused and line.meaning not in symbols:
            others.setdefault(line.meaning, []).extend(line.texts)

    return "\n\n".join([
        "<!-- Generated. To update: tools/with-server /usr/bin/python3 tools/unit_list.py -->",
        "# List of units",
        f"These are the {len(units)} built-in units, which the view `quantity_units` also lists. "
        "Symbols are\ncase-sensitive. Names are read in any letter case, singular or plural. "
        "[Units](units.md) says\nhow they combine, and why some print in square brackets. Every "
        "power of ten from `[10^-30]` to\n`[10^30]` is a unit; only those with a name are shown.",
        *unit_tables([unit for unit in units if not unit.name.startswith("10^")]),
        table("Prefixes",
              "Micro is also written `µ`, and deca `deka`. Where a prefixed symbol means something "
              "else or is\nrefused, write the name: `picotesla`, `kilotonne`.",
              ["Symbol", "Name", "Factor"],
              ([code([each.symbol]), each.name, f"1e{each.power}"] for each in prefixes())),
        table("Spellings of prefixed and compound units", "", ["Unit", "Also written"],
              ([code([meaning]), code(texts)] for meaning, texts in others.items())),
        table("Refused spellings",
              "Where a line gives only readings, [`parse_as`](loading.md#how-a-cell-is-read) takes "
              "the one that has\nthe expected dimension.", ["Spelling", "Why"],
              ([code(line.texts) + " (any case)" * line.in_any_case, line.meaning.replace('"', "`")]
               for line in spellings() if line.is_refused)),
        table("Second meanings", "Only `parse_as` and `parse_range` know these.",
              ["Spelling", "May also mean"], second_meanings()),
        table("Prefixes in use",
              "On these symbols `parse_as` and `parse_range` refuse any other prefix. Names take "
              "them all.", ["Symbol", "Prefixes"], used_prefixes()),
    ]) + "\n"


if __name__ == "__main__":
    conninfo = Server.current().conninfo(os.environ["PGDATABASE"])
    with psycopg.connect(conninfo, client_encoding="UTF8") as server:
        PAGE.write_text(page(server), encoding="utf-8")
