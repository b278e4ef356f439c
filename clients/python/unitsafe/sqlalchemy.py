"""A column type for SQLAlchemy 1.4 and 2. Importing this module teaches reflection about it."""

import contextlib
from collections.abc import Callable
from importlib import import_module
from typing import Any

from sqlalchemy import Numeric, String, bindparam, cast, event, func, literal, type_coerce
from sqlalchemy.dialects.postgresql.base import ischema_names
from sqlalchemy.sql import operators
from sqlalchemy.sql.expression import BindParameter
from sqlalchemy.types import UserDefinedType

from ._server import as_parameter, as_quantity, column_type
from .quantity import Quantity

# SQLAlchemy 2 casts the divisor of its own "/" to numeric. The precedence is that of its "*".
_DIVIDE = operators.custom_op("/", precedence=8)
_ARITHMETIC = {operators.add: operators.add, operators.sub: operators.sub,
               operators.mul: operators.mul, operators.mod: operators.mod,
               operators.truediv: _DIVIDE}


class QuantityType(UserDefinedType):
    """A quantity column: QuantityType("length"), QuantityType("km/h") or QuantityType().

    It takes a Quantity or any string that the server reads, and gives a Quantity.
    """

    cache_ok = True

    def __init__(self, modifier: str | None = None) -> None:
        self.modifier = modifier

    def __repr__(self) -> str:
        return "QuantityType()" if self.modifier is None else f"QuantityType({self.modifier!r})"

    @property
    def python_type(self) -> type[Quantity]:
        return Quantity

    def get_col_spec(self, **_: Any) -> str:
        return column_type(self.modifier)

    def coerce_compared_value(self, op: Any, value: Any) -> Any:
        """In distance * 2, the 2 stays a number."""
        return QuantityType() if isinstance(value, (Quantity, str)) else literal(value).type

    def bind_expression(self, bindvalue: Any) -> Any:
        """Without the modifier, which would round a value that is only being compared."""
        # A list for IN needs no cast, and an empty one cannot take it.
        return bindvalue if bindvalue.expanding else cast(bindvalue, QuantityType())

    def bind_processor(self, dialect: Any) -> Callable[[object], object]:
        return as_parameter

    def literal_processor(self, dialect: Any) -> Callable[[object], str]:
        quote = String().literal_processor(dialect)
        return lambda value: str(quote(str(value)))

    def result_processor(self, dialect: Any, coltype: Any) -> Callable[[Any], Quantity | None]:
        return _from_result

    class comparator_factory(UserDefinedType.Comparator):
        """The operators and methods of an expression. A result has no modifier."""

        def operate(self, op: Any, *other: Any, **options: Any) -> Any:
            result = super().operate(_ARITHMETIC.get(op, op), *other, **options)
            if op in _ARITHMETIC:
                return type_coerce(result, QuantityType())
            # After an UPDATE or DELETE, the ORM would repeat the comparison in Python, where
            # 1 m is not 100 cm. It leaves a coerced column to the server.
            if isinstance(getattr(result, "right", None), BindParameter):
                result.left = type_coerce(result.left, self.type)
            return result

        def reverse_operate(self, op: Any, other: Any, **options: Any) -> Any:
            result = super().reverse_operate(_ARITHMETIC.get(op, op), other, **options)
            return type_coerce(result, QuantityType()) if op in _ARITHMETIC else result

        def to_unit(self, unit: Any) -> Any:
            return func.to_unit(self.expr, _inlined(unit), type_=QuantityType())

        def value_of(self, unit: Any) -> Any:
            return func.value_of(self.expr, _inlined(unit), type_=Numeric())


def register_quantity(engine: Any) -> None:
    """Register the driver's adapters on each connection of an Engine or AsyncEngine.

    Arrays need that, and so do results whose type SQLAlchemy does not know, as from text().
    """
    dialect = engine.dialect
    if dialect.driver not in ("psycopg", "psycopg2", "asyncpg"):
        raise ValueError(f"there are no adapters for the driver {dialect.driver}")
    adapters = import_module(f".{dialect.driver}", __package__)

    def register(connection: Any, record: Any, proxy: Any) -> None:
        # At checkout and not on connecting, since the extension may be created in between.
        if __name__ in record.info:
            return
        with contextlib.suppress(LookupError):
            if dialect.driver == "asyncpg":
                connection.run_async(lambda conn: adapters.register_quantity(conn, "text"))
            elif dialect.is_async:
                connection.run_async(adapters.register_quantity_async)
            else:
                adapters.register_quantity(connection)
            record.info[__name__] = True

    event.listen(getattr(engine, "sync_engine", engine), "checkout", register)


def _inlined(unit: Any) -> Any:
    """As a literal, a unit lets the expression match an index or a GROUP BY."""
    return bindparam(None, unit, String(), literal_execute=True) if isinstance(unit, str) else unit


def _from_result(value: Quantity | str | None) -> Quantity | None:
    # An array that the driver does not know is one string, which SQLAlchemy takes letter by letter.
    if value == "{":
        raise TypeError("arrays of quantities need unitsafe.sqlalchemy.register_quantity(engine)")
    return as_quantity(value)


class _ReflectedType(QuantityType):
    """Reflection passes the modifier in its quotes."""

    def __new__(cls, modifier: str = "") -> Any:
        return QuantityType(modifier.strip("'") or None)


ischema_names["quantity"] = _ReflectedType
