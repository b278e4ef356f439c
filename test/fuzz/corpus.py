"""Where fuzzing starts from: the literals of the pg_regress tests, and the reader's own words."""

import re
import struct

from golden.files import UCUM
from sandbox import PROJECT_ROOT

SEED_TESTS = ("reading_*.sql", "refusals.sql", "display.sql", "fuzz_findings.sql",
              "readings.sql", "later_units.sql")
CELLS = PROJECT_ROOT / "test" / "cells.tsv"
DIMENSIONS = ("length", "mass/time", "length^2*mass/(time^3*current)", "1/time", "dimensionless")
TOKENS = (
    " per ", "square ", "cubic ", " squared", " cubed", "^-1", "^31", "^-31", "**", " x 10^",
    "e999", "e-999", "/100", "=base]", "[a=1 m]", "[b=2.5 [a=base]/s]", "9" * 19, ",000", " 1/2",
    "½", "²", "⁻¹", "·", "−", "′", "″", "\u00a0", "µ", "℃", "₂",
    " x ", " to ", "±", "≥", "~", "℮", " (US)", " (UK)", "4k7", "stick", "N/A", " as N",
)
NUMBER = struct.pack(">BhQ", 0, -2, 150)  # sign, exponent and coefficient of 1.50
VERSION = b"\x01"


def literals() -> list[str]:
    tests = [path for pattern in SEED_TESTS for path in PROJECT_ROOT.glob(f"sql/{pattern}")]
    text = re.sub(r"(?m)^--.*", "", "".join(path.read_text(encoding="utf-8") for path in tests))
    return sorted({found.replace("''", "'") for found in re.findall(r"'((?:[^']|'')*)'", text)})


def seeds(target: str) -> list[bytes]:
    quantities = [literal.encode() for literal in literals()]
    units = [quantity.partition(b" ")[2] for quantity in quantities]
    return {
        "quantity": quantities,
        "cell": [line.split("\t")[1].encode() for line in CELLS.read_text("utf-8").splitlines()
                 if line.startswith("parse")],
        "unit": units,
        "ucum": [row[0].encode() for row in UCUM.rows()],
        "modifier": units + [dimension.encode() for dimension in DIMENSIONS],
        "modifier_bits": [(1 << bit).to_bytes(4, "little") for bit in range(31)],
        "receive": [VERSION + number + unit for unit in units for number in (NUMBER, b"")],
    }[target]


def dictionary() -> str:
    """In libFuzzer's format: the grammar's tokens, every symbol and every other spelling."""
    catalog = spellings = "".join(path.read_text(encoding="utf-8")
                                  for path in PROJECT_ROOT.glob("src/unit/*.def"))
    words = {*TOKENS, *re.findall(r'(?m)^(?:LATER_)?UNIT\(\d+, "([^"]+)"', catalog)}
    for spelling_list in re.findall(r'(?m)^(?:SYMBOLS|STEMS|NAMES)\("[^"]+", "([^"]+)"', spellings):
        words.update(spelling_list.split("|"))
    for spelling_list in re.findall(r'(?m)^(?:AMBIGUOUS|ALSO)\w*\("([^"]+)"', spellings):
        words.update(spelling_list.split("|"))
    return "".join('"' + "".join(f"\\x{byte:02x}" for byte in word.encode()) + '"\n'
                   for word in sorted(words))
