"""What the drivers and frameworks share: the extension's types, and how to write them in SQL."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from .quantity import BINARY_VERSION, Quantity

# Finds the types in whichever schema they are, on the search_path or not.
TYPES_QUERY = """
    SELECT t.typname::pg_catalog.text, n.nspname::pg_catalog.text,
        pg_catalog.format_type(t.oid, NULL), t.oid, t.typarray
    FROM pg_catalog.pg_extension e
    JOIN pg_catalog.pg_namespace n ON n.oid = e.extnamespace
    JOIN pg_catalog.pg_type t ON t.typnamespace = n.oid
    WHERE e.extname = 'unitsafe'
        AND t.typname IN ('quantity', 'quantity_unit', 'quantityrange', 'quantitymultirange')"""


class ServerType(NamedTuple):
    name: str
    schema: str
    sql: str
    oid: int
    array_oid: int


def server_types(rows: Iterable[Sequence[Any]]) -> dict[str, ServerType]:
    """The rows of TYPES_QUERY, by name."""
    # From a SQL_ASCII connection, psycopg gives text as bytes.
    types = [ServerType._make(field.decode() if isinstance(field, bytes) else field
                              for field in row) for row in rows]
    if not types:
        raise LookupError('this database lacks the extension: run "CREATE EXTENSION unitsafe"')
    return {found.name: found for found in types}


def column_type(modifier: str | None) -> str:
    """Such as quantity('length'). It spells out %, which drivers would take for a placeholder."""
    if modifier is None:
        return "quantity"
    escaped = modifier.replace("'", "''").replace("%", "percent")
    if "\\" in escaped:
        raise ValueError(f"{modifier!r} is no dimension or unit")
    return f"quantity('{escaped}')"


def as_parameter(value: object) -> object:
    """Any driver can send a string. What is no Quantity is the server's to judge."""
    return str(value) if isinstance(value, Quantity) else value


def as_quantity(value: Quantity | str | None) -> Quantity | None:
    """A result, whether or not the driver has the types registered."""
    return Quantity.parse(value) if isinstance(value, str) else value


def unit_to_binary(unit: str) -> bytes:
    return BINARY_VERSION + unit.encode("ascii")


def unit_from_binary(data: bytes) -> str:
    if not data.startswith(BINARY_VERSION):
        raise ValueError("the binary form of the unit is of a later version")
    return data[1:].decode("ascii")
