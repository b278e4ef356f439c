"""The types that are compared, and how each one says the same thing in SQL."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Conversion:
    """A change of unit, and the arithmetic that does it on a plain number."""

    unit: str
    arithmetic: str


@dataclass(frozen=True)
class Wording:
    """A piece of SQL for each kind of type, where {type} is a column's type for lengths."""

    plain: str
    quantity: str
    unit: str = ""  # empty if postgresql-unit has no way to say it


class Contender:
    """A plain number type. It holds every value in its dataset's reference unit."""

    has_percentiles = True

    def __init__(self, name: str) -> None:
        self.name = name

    def column_type(self, dimension: str) -> str:
        return self.name

    def choose(self, wording: Wording) -> str:
        return wording.plain

    def says(self, wording: Wording) -> str:
        return self.choose(wording).format(type=self.column_type("length"))

    def text(self, column: str, unit: str) -> str:
        """The text to load from a column of the source table, whose reference unit is `unit`."""
        return f"{column}_number::text"

    def literal(self, number: str, unit: str) -> str:
        return f"'{number}'::{self.name}"

    def metres(self, parameter: str) -> str:
        """A length from a bound number."""
        return f"CAST({parameter} AS {self.name})"

    def convert(self, value: str, conversion: Conversion) -> str:
        return f"{value} {conversion.arithmetic}"

    def number(self, value: str, unit: str) -> str:
        """A value as a float8 in that unit, to compare answers by."""
        return f"({value})::float8"

    def converted_number(self, value: str, conversion: Conversion) -> str:
        return self.number(self.convert(value, conversion), conversion.unit)


class PostgresqlUnit(Contender):
    """postgresql-unit turns all input into SI, so the reference unit stores the same values."""

    has_percentiles = False

    def choose(self, wording: Wording) -> str:
        return wording.unit

    @staticmethod
    def _spelled(unit: str) -> str:
        return unit.replace("deg", "°")

    def text(self, column: str, unit: str) -> str:
        return f"{column}_number || ' {self._spelled(unit)}'"

    def literal(self, number: str, unit: str) -> str:
        return f"'{number} {self._spelled(unit)}'::unit"

    def metres(self, parameter: str) -> str:
        return f"meter(CAST({parameter} AS float8))"

    def convert(self, value: str, conversion: Conversion) -> str:
        # Of its two conversions, the one that does not also print the result.
        return self.number(value, conversion.unit)

    def number(self, value: str, unit: str) -> str:
        return f"(({value}) @@ '{self._spelled(unit)}')"

    def converted_number(self, value: str, conversion: Conversion) -> str:
        return self.convert(value, conversion)


class Quantity(Contender):
    """unitsafe, in columns that declare their dimension. Each value keeps its own unit."""

    def column_type(self, dimension: str) -> str:
        return f"quantity('{dimension}')"

    def choose(self, wording: Wording) -> str:
        return wording.quantity

    def text(self, column: str, unit: str) -> str:
        return f"{column}_text"

    def literal(self, number: str, unit: str) -> str:
        return f"'{number} {unit}'::quantity"

    def metres(self, parameter: str) -> str:
        return f"quantity(CAST({parameter} AS numeric), 'm')"

    def convert(self, value: str, conversion: Conversion) -> str:
        return f"to_unit({value}, '{conversion.unit}')"

    def number(self, value: str, unit: str) -> str:
        return f"value_of({value}, '{unit}')::float8"


class UntypedQuantity(Quantity):
    """unitsafe in columns with no modifier, where every check is left to run time."""

    def column_type(self, dimension: str) -> str:
        return "quantity"


FLOAT8 = Contender("float8")
UNIT = PostgresqlUnit("unit")
QUANTITY = Quantity("quantity")
DEFAULT_CONTENDERS = [FLOAT8, Contender("numeric"), UNIT, QUANTITY]
CONTENDERS = [*DEFAULT_CONTENDERS, UntypedQuantity("untyped")]
