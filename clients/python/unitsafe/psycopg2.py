"""Adapters for psycopg2, on which Django and SQLAlchemy often run. They serve arrays too."""

from typing import Any

from psycopg2 import extensions

from ._server import TYPES_QUERY, as_quantity, server_types
from .quantity import Quantity


def register_quantity(conn: Any) -> None:
    """Make a connection send and receive Quantity objects. LookupError without the extension."""
    was_idle = conn.status == extensions.STATUS_READY
    with conn.cursor(cursor_factory=extensions.cursor) as cursor:
        cursor.execute(TYPES_QUERY)
        rows = cursor.fetchall()
    if was_idle:
        conn.rollback()

    quantity = server_types(rows)["quantity"]
    scalar = extensions.new_type((quantity.oid,), "quantity", lambda text, _: as_quantity(text))
    array = extensions.new_array_type((quantity.array_oid,), "quantity[]", scalar)
    extensions.register_type(scalar, conn)
    extensions.register_type(array, conn)
    extensions.register_adapter(Quantity, _Literal)


class _Literal:
    """With a cast, as a list would otherwise be a text[]."""

    def __init__(self, quantity: Quantity) -> None:
        self._text = extensions.QuotedString(str(quantity))

    def prepare(self, conn: Any) -> None:
        self._text.prepare(conn)

    def getquoted(self) -> bytes:
        return b"%s::quantity" % self._text.getquoted()
