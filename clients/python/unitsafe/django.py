"""A model field for Django, two database functions, and the migration that adds the extension."""

import contextlib
import itertools
from importlib import import_module
from typing import Any

from django import forms
from django.contrib.postgres.operations import CreateExtension
from django.core.exceptions import ValidationError
from django.db import DataError, connections, models, router, transaction
from django.db.backends.signals import connection_created
from django.db.migrations.serializer import BaseSerializer
from django.db.migrations.writer import MigrationWriter
from django.db.models import expressions

from ._server import as_parameter, as_quantity, column_type
from .quantity import Quantity


class QuantityField(models.Field):
    """A quantity column: QuantityField("length"), QuantityField("km/h") or QuantityField().

    It takes a Quantity or any string that the server reads, and gives a Quantity.
    """

    description = "A number with its unit"
    empty_strings_allowed = False

    def __init__(self, modifier: str | None = None, **options: Any) -> None:
        self.modifier = modifier
        super().__init__(**options)

    def deconstruct(self) -> tuple[str, str, list[Any], dict[str, Any]]:
        name, path, arguments, options = super().deconstruct()
        if self.modifier is not None:
            options["modifier"] = self.modifier
        return name, path, arguments, options

    def db_type(self, connection: Any) -> str:
        return column_type(self.modifier)

    def get_placeholder(self, value: Any, compiler: Any, connection: Any) -> str:
        """With a cast, or validating a constraint would compare two strings as text."""
        return "%s" if hasattr(value, "as_sql") else "%s::quantity"

    def get_prep_value(self, value: Any) -> object:
        return as_parameter(super().get_prep_value(value))

    def from_db_value(self, value: Any, expression: Any, connection: Any) -> Quantity | None:
        return as_quantity(value)

    def to_python(self, value: Any) -> Any:
        """Text that only the server can read, such as "5 ft 3 in", stays text until clean()."""
        with contextlib.suppress(ValueError):
            return as_quantity(value)
        return value

    def clean(self, value: Any, model_instance: Any) -> Any:
        """Have the server read the value, so that a form shows its reason for a refusal."""
        if value not in self.empty_values:
            value = self._read_on_server(str(value), model_instance)
        return super().clean(value, model_instance)

    def formfield(self, **options: Any) -> Any:
        return super().formfield(**{"form_class": _FormField, **options})

    def _read_on_server(self, text: str, instance: Any) -> Quantity | None:
        alias = router.db_for_write(getattr(self, "model", None), instance=instance)
        try:
            with transaction.atomic(alias), connections[alias].cursor() as cursor:
                cursor.execute(f"SELECT %s::{column_type(self.modifier)}", [text])
                return as_quantity(cursor.fetchone()[0])
        except (DataError, ValueError) as error:
            report = getattr(error.__cause__, "diag", None)
            parts = [getattr(report, f"message_{part}", None)
                     for part in ("primary", "detail", "hint")]
            raise ValidationError([*filter(None, parts)] or str(error)) from error


class _FormField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{"empty_value": None, **options})

    def has_changed(self, initial: Any, data: Any) -> bool:
        return bool(super().has_changed(as_parameter(initial), data))


class ToUnit(models.Func):
    """ToUnit("distance", "km") is the Quantity in that unit."""

    function = "to_unit"
    output_field = QuantityField()

    def __init__(self, expression: Any, unit: Any) -> None:
        super().__init__(expression, models.Value(unit) if isinstance(unit, str) else unit)


class ValueOf(ToUnit):
    """ValueOf("distance", "km") is the number in that unit, as a Decimal."""

    function = "value_of"
    output_field = models.DecimalField()


class UnitsafeExtension(CreateExtension):
    """The operation to put first in the migration that adds the first QuantityField."""

    def __init__(self) -> None:
        super().__init__("unitsafe")

    def database_forwards(self, app_label: str, schema_editor: Any, *states: Any) -> None:
        super().database_forwards(app_label, schema_editor, *states)
        if not schema_editor.collect_sql:
            _register_adapters(schema_editor.connection)


class _QuantitySerializer(BaseSerializer):
    """Writes a default into a migration."""

    def serialize(self) -> tuple[str, set[str]]:
        return f"unitsafe.{self.value!r}", {"import unitsafe"}


def _register_adapters(connection: Any, **_: Any) -> None:
    """For ArrayField and raw SQL. Before its first migration, a database lacks the extension."""
    if connection.vendor == "postgresql" and connection.connection is not None:
        with contextlib.suppress(LookupError):
            adapters = import_module(f".{connection.Database.__name__}", __package__)
            adapters.register_quantity(connection.connection)


def _register_arithmetic() -> None:
    """Say which F() expressions are quantities. Before Django 4.1 there is no way to."""
    register = getattr(expressions, "register_combinable_fields", None)
    if register is None:
        return
    # A string has a CharField, and a Quantity none. The server refuses what makes no sense.
    operands = (QuantityField, models.CharField, type(None), models.IntegerField,
                models.FloatField, models.DecimalField, models.DurationField)
    for connector, operand in itertools.product("+-*/", operands):
        register(QuantityField, connector, operand, QuantityField)
        register(operand, connector, QuantityField, QuantityField)


MigrationWriter.register_serializer(Quantity, _QuantitySerializer)
connection_created.connect(_register_adapters)
_register_arithmetic()
