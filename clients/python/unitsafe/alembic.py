"""Hooks for Alembic's autogenerate. In env.py: context.configure(..., **unitsafe.alembic.HOOKS)

Each defers on what is not unitsafe's, so a hook of your own can call it.
"""

from typing import Any, Literal

from sqlalchemy import ARRAY, text

from .sqlalchemy import QuantityType

_MODIFIERS_DIFFER = text("""
    SELECT quantity_typmod_in(CAST(ARRAY[CAST(:old AS text)] AS cstring[]))
        <> quantity_typmod_in(CAST(ARRAY[CAST(:new AS text)] AS cstring[]))""")


def render_item(kind: str, item: Any, context: Any) -> str | Literal[False]:
    """Write the type with its import. Arrays too, as Alembic takes m^2 for a regular expression."""
    is_array = isinstance(item, ARRAY)
    if kind != "type" or not isinstance(item.item_type if is_array else item, QuantityType):
        return False
    context.imports.add("import unitsafe.sqlalchemy")
    written = repr(item).replace("QuantityType", "unitsafe.sqlalchemy.QuantityType", 1)
    if is_array:
        context.imports.add("from sqlalchemy.dialects import postgresql")
    return f"postgresql.{written}" if is_array else written


def compare_type(context: Any, inspected_column: Any, metadata_column: Any,
                 inspected_type: Any, metadata_type: Any) -> bool | None:
    """Has the modifier changed? The server knows that "speed" is "length/time", and Mm not mm."""
    old, new = inspected_type, metadata_type
    if isinstance(old, ARRAY) and isinstance(new, ARRAY):
        old, new = old.item_type, new.item_type
    if not isinstance(old, QuantityType) or not isinstance(new, QuantityType):
        return True if isinstance(old, QuantityType) or isinstance(new, QuantityType) else None
    if old.modifier is None or new.modifier is None:
        return old.modifier != new.modifier
    return bool(context.connection.scalar(_MODIFIERS_DIFFER,
                                          {"old": old.modifier, "new": new.modifier}))


def include_name(name: str | None, kind: str, parents: Any) -> bool:
    """Hide the extension's table of users' unit names, which Alembic would drop."""
    return (kind, name) != ("table", "quantity_own_units")


HOOKS: dict[str, Any] = {"render_item": render_item, "compare_type": compare_type,
                         "include_name": include_name}
