"""Adapters for psycopg 3, in text and binary. They serve arrays, ranges and COPY too."""

from typing import Any

from psycopg import AsyncConnection, Connection
from psycopg.abc import Buffer
from psycopg.adapt import Dumper, Loader
from psycopg.pq import Format
from psycopg.rows import tuple_row
from psycopg.types import TypeInfo
from psycopg.types.multirange import MultirangeInfo, register_multirange
from psycopg.types.range import RangeInfo, register_range

from ._server import TYPES_QUERY, ServerType, server_types, unit_from_binary, unit_to_binary
from .quantity import Quantity


def register_quantity(conn: Connection[Any]) -> None:
    """Make a connection send and receive Quantity objects. LookupError without the extension."""
    with conn.transaction(), conn.cursor(row_factory=tuple_row) as cursor:
        rows = cursor.execute(TYPES_QUERY).fetchall()
    _register(conn, server_types(rows))


async def register_quantity_async(conn: AsyncConnection[Any]) -> None:
    """As register_quantity, for an AsyncConnection."""
    async with conn.transaction(), conn.cursor(row_factory=tuple_row) as cursor:
        await cursor.execute(TYPES_QUERY)
        rows = await cursor.fetchall()
    _register(conn, server_types(rows))


class _TextDumper(Dumper):
    def dump(self, obj: Quantity | str) -> bytes:
        encoding = self.connection.info.encoding if self.connection else "ascii"
        # Python calls SQL_ASCII "ascii", and there the extension reads UTF-8.
        return str(obj).encode("utf-8" if encoding == "ascii" else encoding)


class _BinaryDumper(Dumper):
    format = Format.BINARY

    def dump(self, obj: Quantity | str) -> bytes:
        return (Quantity.parse(obj) if isinstance(obj, str) else obj).to_binary()


class _UnitBinaryDumper(Dumper):
    format = Format.BINARY

    def dump(self, obj: str) -> bytes:
        return unit_to_binary(obj)


class _TextLoader(Loader):
    def load(self, data: Buffer) -> Quantity:
        return Quantity.parse(str(data, "ascii"))


class _BinaryLoader(Loader):
    format = Format.BINARY

    def load(self, data: Buffer) -> Quantity:
        return Quantity.from_binary(bytes(data))


class _UnitBinaryLoader(Loader):
    format = Format.BINARY

    def load(self, data: Buffer) -> str:
        return unit_from_binary(bytes(data))


def _register(conn: Connection[Any] | AsyncConnection[Any], types: dict[str, ServerType]) -> None:
    quantity, unit = types["quantity"], types["quantity_unit"]
    ranges, multiranges = types["quantityrange"], types["quantitymultirange"]
    for scalar in (quantity, unit):
        TypeInfo(scalar.name, scalar.oid, scalar.array_oid, regtype=scalar.sql).register(conn)

    # The last dumper of a class serves %s: text, which takes every spelling of a unit.
    for cls, dumper, oid in ((Quantity, _BinaryDumper, quantity.oid),
                             (Quantity, _TextDumper, quantity.oid),
                             (None, _UnitBinaryDumper, unit.oid),
                             (None, _TextDumper, unit.oid)):
        conn.adapters.register_dumper(cls, type(dumper.__name__, (dumper,), {"oid": oid}))
    conn.adapters.register_loader(quantity.oid, _TextLoader)
    conn.adapters.register_loader(quantity.oid, _BinaryLoader)
    conn.adapters.register_loader(unit.oid, _UnitBinaryLoader)

    register_range(RangeInfo(ranges.name, ranges.oid, ranges.array_oid, regtype=ranges.sql,
                             subtype_oid=quantity.oid), conn)
    register_multirange(
        MultirangeInfo(multiranges.name, multiranges.oid, multiranges.array_oid,
                       regtype=multiranges.sql, range_oid=ranges.oid, subtype_oid=quantity.oid),
        conn)
