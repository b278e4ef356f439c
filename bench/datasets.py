"""The data: three columns a, b and c of pseudo-random values, the same on every run."""

from dataclasses import dataclass, field
from fractions import Fraction

from support import Database

from contenders import Contender, Conversion

COLUMNS = ("a", "b", "c")


@dataclass(frozen=True)
class Dataset:
    name: str
    description: str
    dimension: str
    reference: str  # the unit that plain numbers are held in
    scales: dict[str, Fraction]  # each unit that occurs, in reference units
    threshold: str  # near the middle, and where no rounding of float8 could turn a tie
    conversion: Conversion
    number: str = "({} % 999999 + 1) * 0.001"  # makes 123.456 of a random bigint
    offsets: dict[str, Fraction] = field(default_factory=dict)

    def table(self, contender: Contender) -> str:
        return f"{self.name}_{contender.name}"

    def texts(self, contender: Contender) -> str:
        """A query for the rows as the text that this type reads."""
        texts = ", ".join(contender.text(column, self.reference) for column in COLUMNS)
        return f"SELECT {texts} FROM source"

    def create_source(self, database: Database, rows: int) -> None:
        """Make the table "source": each value as written, and as a number of reference units."""
        def random(seed: int) -> str:
            return f"(hashint8extended(i, {seed}) & 9223372036854775807)"

        def array(fractions: list[Fraction]) -> str:
            return "ARRAY[" + ", ".join(f"{float(each):.15g}::numeric" for each in fractions) + "]"

        units = "ARRAY[" + ", ".join(f"'{unit}'" for unit in self.scales) + "]"
        scales = array(list(self.scales.values()))
        offsets = array([self.offsets.get(unit, Fraction()) for unit in self.scales])
        draws = ", ".join(f"{self.number.format(random(2 * place + 1))} AS {column}, "
                          f"{random(2 * place + 2)} % {len(self.scales)} + 1 AS {column}_unit"
                          for place, column in enumerate(COLUMNS))
        values = ", ".join(
            f"{column} || ' ' || ({units})[{column}_unit] AS {column}_text, {column} * "
            f"({scales})[{column}_unit] + ({offsets})[{column}_unit] AS {column}_number"
            for column in COLUMNS)
        database.execute(f"CREATE UNLOGGED TABLE source AS SELECT {values} FROM "
                         f"(SELECT {draws} FROM generate_series(1, {rows}) i OFFSET 0) draws")

    def load(self, database: Database, contender: Contender) -> None:
        """Make this type's table from "source". It is unlogged, so that WAL hides no cost."""
        column_type = contender.column_type(self.dimension)
        table = self.table(contender)
        database.execute(
            f"CREATE UNLOGGED TABLE {table} AS SELECT "
            + ", ".join(f"{column}::{column_type}" for column in COLUMNS)
            + f" FROM ({self.texts(contender)}) texts ({', '.join(COLUMNS)})")
        settle(database, table)


def settle(database: Database, table: str) -> None:
    """Leave a new table with statistics, nothing to tidy, and in shared buffers."""
    database.execute(f"VACUUM (FREEZE, ANALYZE) {table}")
    database.execute(f"SELECT pg_prewarm('{table}')")


ONE = Fraction(1)
INCH = Fraction("0.0254")
POUND = Fraction("0.45359237")
GALLON = 231 * INCH**3

MASSES = {"kg": ONE, "g": ONE / 10**3, "mg": ONE / 10**6, "ug": ONE / 10**9, "ng": ONE / 10**12,
          "t": ONE * 1000, "lb": POUND, "oz": POUND / 16, "st": POUND * 14, "ton": POUND * 2000}
VOLUMES = {"m^3": ONE, "dm^3": ONE / 10**3, "cm^3": ONE / 10**6, "mm^3": ONE / 10**9,
           "hl": ONE / 10, "l": ONE / 10**3, "dl": ONE / 10**4, "cl": ONE / 10**5,
           "ml": ONE / 10**6, "ul": ONE / 10**9,
           "in^3": INCH**3, "ft^3": (12 * INCH)**3, "yd^3": (36 * INCH)**3,
           "gal": GALLON, "qt": GALLON / 4, "pt": GALLON / 8, "cup": GALLON / 16,
           "floz": GALLON / 128, "tbsp": GALLON / 256, "tsp": GALLON / 768}

TO_FEET = Conversion("ft", "/ 0.3048")
TO_FAHRENHEIT = Conversion("degF", "* 1.8 + 32")
TO_POUNDS_PER_CUBIC_FOOT = Conversion("lb/ft^3", f"/ {float(POUND / VOLUMES['ft^3']):.15g}")

PLAIN = Dataset("plain", "metres", "length", "m", {"m": ONE}, "500", TO_FEET)
MIXED = Dataset("mixed", "m, km, ft and in", "length", "m",
                {"m": ONE, "km": ONE * 1000, "ft": 12 * INCH, "in": INCH}, "200", TO_FEET)
CELSIUS = Dataset("celsius", "degC", "temperature", "degC", {"degC": ONE}, "500.0001",
                  TO_FAHRENHEIT)
TWO_SCALES = Dataset("scales", "degC and degF", "temperature", "degC",
                     {"degC": ONE, "degF": Fraction(5, 9)}, "350.0001", TO_FAHRENHEIT,
                     offsets={"degF": Fraction(-160, 9)})
COMPOUND = Dataset("compound", "kg/m^3", "density", "kg/m^3", {"kg/m^3": ONE}, "500",
                   TO_POUNDS_PER_CUBIC_FOOT)
LONG = Dataset("long", "19 digits", "length", "m", {"m": ONE}, "500", TO_FEET,
               number="({} % 8000000000000000000 + 1000000000000000000) * 1e-16")
MANY = Dataset("many", "200 units", "density", "kg/m^3",
               {f"{mass}/{volume}": kilograms / cubic_metres for mass, kilograms in MASSES.items()
                for volume, cubic_metres in VOLUMES.items()},
               "20011.0001", TO_POUNDS_PER_CUBIC_FOOT)
