"""Moving columns from postgresql-unit as docs/migrating.md shows."""

import re

from fixtures import recipes
from support import DatabaseTestCase

# What postgresql-unit was given, and what that is in base units.
CONVERSIONS = {
    "5 C": "5 s*A", "2 F": "2 s^4*A^2/(m^2*kg)", "1.5 MB": "1500000 B", "1 MiB": "1048576 B",
    "8 bit/s": "1 B/s", "0.1 ft": "0.03048 m", "1 L": "0.001 m^3", "90 min": "5400 s",
    "20.1 °C": "293.25 K", "68 °F": "293.15 K", "-40 °C": "233.15 K", "5 %": "0.05 scalar",
    "50 Hz": "50 s^-1", "4184 J/(kg*K)": "4184 m^2/(s^2*K)", "1 mol/cd": "1 mol/cd",
    "0 m": "0 m", "-1e-300 kg": "-1e-300 kg", "1.23456789012345678 m": "1.23456789012346 m",
}
SETTINGS = ("output_base_units", "output_superscript", "byte_output_iec")


class Migrating(DatabaseTestCase):
    def setUp(self):
        self.require_extension("unit")
        super().setUp()
        function, self.table, self.change = recipes.blocks(
            "migrating", "Converting a column", "pgsql")
        self.execute("CREATE EXTENSION unit")
        self.execute(function)

    def test_recipe(self):
        self.assertEqual(recipes.run_in_psql(self.db, self.table + self.change),
                         re.findall(r"^-- (.*)", self.change, re.M))
        self.execute("DROP FUNCTION unit_to_quantity; DROP EXTENSION unit")
        self.execute("SET enable_seqscan = off")
        search = "SELECT count(*) FROM samples WHERE depth = '12 ft'"
        self.assertIn("Index Cond", str(self.rows(f"EXPLAIN {search}")))
        self.assertEqual(self.value(search), 1)

    def test_values_under_each_output_setting(self):
        for setting in (None, *SETTINGS):
            self.execute(f"RESET ALL; SET unit.{setting} = on" if setting else "RESET ALL")
            converted = self.db.column("SELECT unit_to_quantity(u) FROM unnest(%s::unit[]) AS u",
                                       [[*CONVERSIONS, None]])
            self.assertEqual(converted, [*CONVERSIONS.values(), None], setting)

    def test_bad_rows_stop_the_change(self):
        self.execute(self.table)
        for depth, sqlstate in (("1 kg", "22U01"), ("NaN m", "22003"), ("Infinity m", "22003")):
            with self.subTest(depth):
                self.execute("UPDATE samples SET depth = %s", [depth])
                self.assert_sqlstate(sqlstate, self.change)
                self.assertEqual(self.value("SELECT depth FROM samples"), depth)

    def test_the_stated_traps(self):
        self.assertEqual(
            self.rows("""SELECT '5 C'::unit::text::quantity,
                                value_of('1 MB'::unit::text::quantity, 'MB_SI')::text,
                                to_unit(unit_to_quantity('70 °F'), 'degF'),
                                unit_to_quantity('3 lx') * '1 sr'::quantity = '3 lx'"""),
            [("5 degC", "1.048576", "69.9999999999998 degF", True)])

    def test_table_of_symbols(self):
        table = re.findall(r"^\| `(.+)` \| `(.+)` \| `(.+)` \|$",
                           recipes.section("migrating", "Symbols that change meaning"), re.M)
        self.assertTrue(table)
        for symbol, there, here in table:
            with self.subTest(symbol):
                self.assertEqual(
                    self.rows("""SELECT is_close_relative(unit_to_quantity(%(one)s::text::unit),
                                                          %(there)s::quantity, 1e-9),
                                        parse(%(one)s) = %(here)s::quantity,
                                        %(there)s::quantity ~<>~ %(here)s::quantity""",
                              {"one": f"1 {symbol}", "there": there, "here": here}),
                    [(True, True, True)])
