"""The Python package's conversion to and from Pint."""

import math
from decimal import Decimal

import pint
import psycopg2
from psycopg.rows import dict_row

from fixtures.clients import ClientTestCase

from unitsafe import Quantity
from unitsafe.pint import from_pint, to_pint
from unitsafe.psycopg import register_quantity

SI_DIMENSION = (r"^(length|mass|time|current|temperature|amount|luminous_intensity|data|angle"
                r"|dimensionless|[-*/^()\d])+$")


class Pint(ClientTestCase):
    @classmethod
    def setUpClass(cls):
        cls.units = pint.UnitRegistry()
        for definition in ("widget = [widget]", "pallet = 48 widget", "brick = 65 mm",
                           "IU = [IU]"):
            cls.units.define(definition)

    def to_pint(self, text):
        return to_pint(Quantity.parse(text), self.db.connection, self.units)

    def from_pint(self, value, unit):
        return from_pint(self.units.Quantity(value, unit), self.db.connection)

    def test_recipe(self):
        self.assert_python_recipe_runs("Pint")

    def test_to_pint(self):
        self.execute("SELECT define_unit('sack', '25 kg')")
        for text, value, unit in (
                ("1.5 km/h", 1.5, "kilometer/hour"), ("3 MB/s", 3, "mebibyte/second"),
                ("3 MB_SI", 3, "megabyte"), ("8 b", 8, "bit"), ("20 C", 20, "degC"),
                ("2 coulomb", 2, "coulomb"), ("68 °F", 68, "degF"), ("2 mil", 5.08e-5, "meter"),
                ("5 delta_degF", 5, "delta_degF"), ("2 degC/min", 2, "delta_degC/minute"),
                ("1 pT", 1.416784e32, "kelvin"), ("3 picotesla", 3, "picotesla"),
                ("1 BTU/h", 1055.05585262, "joule/hour"), ("1 ac", 4046.8564224, "meter**2"),
                ("1 rad_dose", 0.01, "meter**2/second**2"), ("2 scalar", 2, ""),
                ("6.5 L/100km", 0.065, "liter/kilometer"), ("2 sacks", 50, "kilogram"),
                ("3 [brick=65 mm]", 3, "brick"), ("3 [brick=9.6 mm]", 0.0288, "meter"),
                ("2 [pallet=48 [widget=base]]/h", 2, "pallet/hour"),
                ("2.5 [mIU]/L", 2.5, "mIU/liter"), ("12 [count]/h", 12, "count/hour"),
                ("7.2 [10^3]/uL", 7200, "1/microliter"), ("3 [cycle]", 3, ""),
                ("2 [crate=12 [widget=base]]", 24, "widget")):
            with self.subTest(text):
                found = self.to_pint(text)
                self.assertEqual((found.magnitude, found.units), (value, self.units.Unit(unit)))

    def test_from_pint(self):
        self.execute("SELECT define_unit('widget'), define_unit('brick', '9.6 mm')")
        for value, unit, text in (
                (0.1, "km/h", "0.1 km/h"), (3, "MB/s", "3 MB_SI/s"), (3, "MiB", "3 MiB"),
                (2, "b", "2 barn"), (2, "C", "2 coulomb"), (2, "F", "2 farad"),
                (20, "degC", "20 degC"), (5, "delta_degF", "5 delta_degF"), (30, "psi", "30 psi"),
                (0, "reaumur", "273.15 K"), (2, "pT", "2 picotesla"), (2, "", "2 scalar"),
                (3, "K/uL", "3 kelvin/uL"), (2, "square_foot", "2 ft^2"),
                (2.5, "mIU/L", "2.5 [mIU]/L"), (12, "count", "12 [count]"),
                (7, "pH", "7 picohenry"), (3, "cycle", "3 turn"),
                (1, "acre", "1 ac_survey"), (1, "brick", "0.065 m"),
                (2, "pallet/h", "96 [widget=base]/h"), (Decimal("1.50"), "m", "1.50 m")):
            with self.subTest(unit):
                self.assertEqual(self.from_pint(value, unit), Quantity.parse(text))

    def test_every_unit_comes_back_the_same_or_is_refused(self):
        for symbol, dimension in self.rows("SELECT symbol, dimension FROM quantity_units"):
            try:
                there = self.to_pint(f"7 {symbol}")
            except ValueError:
                self.assertNotRegex(dimension, SI_DIMENSION, symbol)
                continue
            back = from_pint(there, self.db.connection)
            value = self.value("SELECT value_of(%s, %s)", [str(back), symbol])
            self.assertTrue(math.isclose(value, 7, rel_tol=1e-12), f"{symbol}, {there}, {back}")

    def test_refusals_leave_a_transaction_alive(self):
        with self.db.connection.transaction():
            for text, reason in (("1 [gadget=base]", r'define\("gadget = \[gadget\]"\)'),
                                 ("1 [bag=base]", "not in Pint"), ("1 nonsense", "no unit"),
                                 ("1e999 m", "out of range"), ("1e-999 m", "out of range"),
                                 ("20 dBm", "to_linear"), ("60 [dBmV]", "to_linear"),
                                 ("30 psig", "to_absolute"), ("7 pH", "is a reading"),
                                 ("0.2 dB/km", "not in Pint"), ("1 [delta_pH]", "define"),
                                 ("1 degC*m/m", "nothing that matches")):
                self.assertRaisesRegex(ValueError, reason, self.to_pint, text)
            for unit, reason in (("widget", "define_unit"), ("Hz**0.5", "not whole"),
                                 ("dBm", "logarithmic"), ("dB", "logarithmic"),
                                 ("m**99", "nothing that matches")):
                self.assertRaisesRegex(ValueError, reason, self.from_pint, 1, unit)
            self.assertEqual(self.value("SELECT 1"), 1)

    def test_other_connections_and_registries(self):
        registered = self.db.connect(row_factory=dict_row)
        register_quantity(registered)
        older = psycopg2.connect(self.db.conninfo)
        self.addCleanup(older.close)
        exact = pint.UnitRegistry(non_int_type=Decimal)
        for conn in (registered, older):
            for value in (Quantity("1.000000000000000001", "MiB"), Quantity("98.60", "degF")):
                self.assertEqual(str(from_pint(to_pint(value, conn, exact), conn)), str(value))
            self.assertEqual(to_pint(Quantity(2, "KB"), conn), pint.Quantity(2048, "byte"))
