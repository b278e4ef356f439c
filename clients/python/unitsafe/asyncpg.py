"""Codecs for asyncpg, which extends them to arrays, ranges and domains by itself."""

from typing import Any, Literal

from ._server import TYPES_QUERY, server_types, unit_from_binary, unit_to_binary
from .quantity import Quantity


async def register_quantity(conn: Any, format: Literal["binary", "text"] = "binary") -> None:
    """Make a connection send and receive Quantity objects. LookupError without the extension.

    copy_records_to_table needs the binary format, in which a string must be a number, a space and
    an ASCII unit. The text format takes all that the server reads, such as "5 ft 3 in".
    """
    schema = server_types(await conn.fetch(TYPES_QUERY))["quantity"].schema
    codecs: dict[str, dict[str, tuple[object, object]]] = {
        "binary": {"quantity": (_to_binary, Quantity.from_binary),
                   "quantity_unit": (unit_to_binary, unit_from_binary)},
        "text": {"quantity": (str, Quantity.parse), "quantity_unit": (str, str)},
    }
    if format not in codecs:
        raise ValueError(f'the format is "binary" or "text", not {format!r}')
    for name, (encoder, decoder) in codecs[format].items():
        await conn.set_type_codec(name, schema=schema, encoder=encoder, decoder=decoder,
                                  format=format)


def _to_binary(value: object) -> bytes:
    return (value if isinstance(value, Quantity) else Quantity.parse(str(value))).to_binary()
