"""The Python package's Django field, in a project made as docs/python.md says."""

import contextlib
import io
import sys
import tempfile
import unittest
from pathlib import Path

import django.conf
from django import forms
from django.core import serializers
from django.core.management import call_command
from django.db import DataError, connection, transaction
from django.db.models import Avg, ExpressionWrapper, F, Max, Value

from fixtures import awkward, recipes
from fixtures.clients import promised_output
from support import Database, Server

from unitsafe import Quantity
from unitsafe.django import QuantityField

MODELS, QUERIES = recipes.blocks("python", "Django", "python")
MORE_MODELS = """
from django.contrib.postgres.fields import ArrayField
from unitsafe import Quantity

class Sample(models.Model):
    anything = QuantityField(null=True)
    share = QuantityField("%", default=Quantity("12.50", "%"))
    shares = ArrayField(QuantityField("%", null=True), null=True)
"""


class Django(unittest.TestCase):
    """Django is set up once in a process, so these tests share a database."""

    @classmethod
    def setUpClass(cls):
        cls.db = Database.create(Server.current(), extension=False)
        cls.addClassCleanup(cls.db.drop)
        scratch = tempfile.TemporaryDirectory(prefix="unitsafe-django-")
        cls.addClassCleanup(scratch.cleanup)
        app = Path(scratch.name, "rides")
        (app / "migrations").mkdir(parents=True)
        for package in (app, app / "migrations"):
            (package / "__init__.py").touch()
        (app / "models.py").write_text(MODELS + MORE_MODELS)
        sys.path.append(scratch.name)
        cls.addClassCleanup(sys.path.remove, scratch.name)

        django.conf.settings.configure(
            INSTALLED_APPS=["django.contrib.postgres", "rides"], USE_TZ=True, TIME_ZONE="UTC",
            DEFAULT_AUTO_FIELD="django.db.models.AutoField",
            DATABASES={"default": {"ENGINE": "django.db.backends.postgresql", "USER": "postgres",
                                   "HOST": cls.db.server.host, "NAME": cls.db.name}})
        django.setup()
        cls.addClassCleanup(connection.close)
        call_command("makemigrations", verbosity=0)
        migration = app / "migrations/0001_initial.py"
        migration.write_text("from unitsafe.django import UnitsafeExtension\n" + migration
                             .read_text().replace("operations = [",
                                                  "operations = [UnitsafeExtension(),"))
        call_command("migrate", verbosity=0)
        cls.Ride, cls.Sample = sys.modules["rides.models"].Ride, sys.modules["rides.models"].Sample

    def setUp(self):
        self.db.execute("TRUNCATE rides_ride, rides_sample")

    def test_recipe(self):
        with contextlib.redirect_stdout(io.StringIO()) as output:
            exec(QUERIES, {"Ride": self.Ride})
        self.assertEqual(output.getvalue().splitlines(), promised_output(QUERIES))

    def test_migration(self):
        call_command("makemigrations", check=True, dry_run=True, verbosity=0)
        types = self.db.column("""
            SELECT format_type(atttypid, atttypmod) FROM pg_attribute
            WHERE attrelid = 'rides_sample'::regclass AND attnum > 1 ORDER BY attnum""")
        self.assertEqual(types, ["quantity", "quantity('%')", "quantity('%')[]"])

    def test_adding_and_altering_a_field(self):
        self.Ride.objects.create(distance="1 km")
        old, new = QuantityField("%", default=Quantity(5, "%")), QuantityField("permille")
        for field in (old, new):
            field.set_attributes_from_name("slope")
            field.model = self.Ride
        with connection.schema_editor() as editor:
            editor.add_field(self.Ride, old)
            editor.alter_field(self.Ride, old, new)
        self.assertEqual(self.db.value("SELECT slope FROM rides_ride"), "50 permille")
        self.db.execute("ALTER TABLE rides_ride DROP slope")

    def test_values_arrays_and_fixtures(self):
        values = [*map(Quantity.parse, awkward.VALUES), None]
        shares = [Quantity(5, "%"), None]
        self.Sample.objects.bulk_create(self.Sample(anything=q, shares=shares) for q in values)
        samples = self.Sample.objects.order_by("id")
        expected = [(value, Quantity("12.5", "%"), shares) for value in values]
        self.assertEqual(list(samples.values_list("anything", "share", "shares")), expected)

        fixture = serializers.serialize("json", samples.all())
        samples.delete()
        connection.close()  # a new connection knows arrays too
        for loaded in serializers.deserialize("json", fixture):
            loaded.save()
        self.assertEqual(list(samples.values_list("anything", "share", "shares")), expected)

    def test_queries(self):
        rides = self.Ride.objects
        made = [rides.create(distance=text) for text in ("10 km", "1 m", "5 ft 3 in")]
        made[1].distance = Quantity(900, "m")
        rides.bulk_update(made, ["distance"])
        self.assertEqual([str(ride.distance) for ride in rides.order_by("distance")],
                         ["63 in", "900 m", "10 km"])
        for lookup in ({"distance": Quantity("0.9", "km")}, {"distance__in": ["0.9 km", "1 mi"]},
                       {"distance__range": ("2 m", Quantity(1, "mi"))}):
            self.assertEqual(rides.get(**lookup), made[1])
        twice = F("distance") * 2 + Quantity(1, "km") - "1 km"
        if django.VERSION < (4, 1):
            twice = ExpressionWrapper(twice, output_field=QuantityField())
        longer = rides.filter(distance__gt="2 m")
        self.assertEqual(longer.aggregate(a=Avg("distance"), b=Max(twice)),
                         {"a": Quantity(5450, "m"), "b": Quantity(20, "km")})
        with self.assertRaisesRegex(DataError, "cannot compare"):
            rides.filter(distance__gt="1 kg").count()

    def test_values_compare_as_quantities(self):
        """As in the query by which Django validates a constraint."""
        self.Ride.objects.create(distance="1 m")
        given = self.Ride.objects.annotate(given=Value(Quantity(900, "m"), QuantityField()))
        self.assertEqual(given.filter(given__lt="10 km").count(), 1)

    def test_forms(self):
        Form = forms.modelform_factory(self.Ride, fields=["distance", "duration"])
        with transaction.atomic():
            for text, reason in (("3 kg", "cannot convert"), ("1,500 m", "decimal mark"),
                                 ("5", "invalid input"), ("", "required")):
                self.assertIn(reason, " ".join(Form({"distance": text}).errors["distance"]))
            ride = Form({"distance": "5 ft 3 in", "duration": ""}).save()
        self.assertEqual((ride.distance, ride.duration), (Quantity(63, "in"), None))
        self.assertIn('value="63 in"', str(Form(instance=ride)))
        self.assertFalse(Form({"distance": "63 in", "duration": ""}, instance=ride).has_changed())
