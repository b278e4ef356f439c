"""Every atom and prefix of UCUM, and that a code which is written reads back as an equal unit."""

import re

import unit_list
from golden.observe import ucum_atoms
from oracle.values import SEED, Values, scaled
from support import PROJECT_ROOT, DatabaseTestCase

SOURCE = (PROJECT_ROOT / "src/ucum/atoms.def").read_text(encoding="utf-8")
METRIC = re.findall(r'^METRIC\("(.*?)"', SOURCE, re.M)
UNSUPPORTED = re.findall(r'^UNSUPPORTED\("(.*?)"', SOURCE, re.M)
PREFIXED = re.findall(r'^PREFIXED\("(.*?)"', SOURCE, re.M)
PREFIXES = {
    **{prefix: f"1e{power}" for prefix, power in zip(
        "y z a f p n u m c d da h k M G T P E Z Y".split(),
        [*range(-24, 0, 3), -2, -1, 1, 2, *range(3, 25, 3)])},
    **{prefix: str(1024**n) for n, prefix in enumerate(["Ki", "Mi", "Gi", "Ti"], 1)}}

# Units whose scale or base UCUM lacks, and the one whose factor has too many digits.
NO_CODE = set("""psig barg mbarg kPag MPag dBm dBA dBC dBZ dBFS [delta_pH] [MPN] [PSU] [px] [dpi]
                 footlambert""".split())


class Ucum(DatabaseTestCase):
    def setUp(self):
        super().setUp()
        self.execute("""CREATE FUNCTION code_or_null(unit quantity_unit) RETURNS text AS $$
                        BEGIN RETURN ucum_code(unit);
                        EXCEPTION WHEN feature_not_supported THEN RETURN NULL;
                        END $$ LANGUAGE plpgsql""")

    def without_code(self, units):
        """Asserts that the others read back."""
        rows = self.rows("""
            SELECT unit, code, quantity(3, unit) = quantity(3, ucum_unit(code))
            FROM unnest(%s::text[]) AS unit, code_or_null(unit) AS code""", [list(units)])
        self.assertEqual([row for row in rows if row[2] is False], [])
        return {unit for unit, code, _ in rows if code is None}

    def test_each_of_the_312_atoms_is_read_or_refused_for_a_reason(self):
        atoms = {"10*", "10^", *ucum_atoms()} - set(PREFIXED)
        self.assertEqual((len(atoms), len(PREFIXES)), (312, 24))
        self.assertCountEqual(self.db.column(
            "SELECT code FROM unnest(%s::text[]) AS code WHERE try_ucum_unit(code) IS NULL",
            [list(atoms)]), UNSUPPORTED)
        for code in UNSUPPORTED:
            error = self.assert_sqlstate("0A000", "SELECT ucum_unit(%s)", [code])
            self.assertTrue(error.diag.message_detail, code)

    def test_every_prefix_on_every_metric_atom(self):
        cases = [(prefix + atom, atom, factor) for atom in METRIC
                 for prefix, factor in PREFIXES.items() if prefix + atom != "pH"]
        rows = self.rows("""
            SELECT code, unit::text, unit::text::quantity_unit = unit
                   AND quantity(1, unit) = quantity(factor::numeric, ucum_unit(atom))
            FROM unnest(%s::text[], %s::text[], %s::text[]) AS cases(code, atom, factor),
                 ucum_unit(code) AS unit""", list(map(list, zip(*cases))))
        self.assertEqual([row for row in rows if not row[2]], [])
        self.assertEqual(self.without_code(unit for _, unit, _ in rows), set())

    def test_other_atoms_take_no_prefix(self):
        codes = {"k" + atom for atom in ucum_atoms() if atom not in METRIC}
        self.assertEqual(self.db.column(
            "SELECT code FROM unnest(%s::text[]) AS code WHERE try_ucum_unit(code) IS NOT NULL",
            [list(codes - {prefix + atom for prefix in ("", "k") for atom in METRIC})]), [])

    def test_built_in_units_have_a_code(self):
        lines = unit_list.catalog()
        self.assertEqual(self.without_code(lines), NO_CODE)
        names = dict(self.rows("SELECT symbol, name FROM quantity_units"))
        self.assertEqual(self.without_code(
            prefix.name + names[symbol] for symbol, line in lines.items() if symbol not in NO_CODE
            for prefix in line.prefixes), set())

    def test_random_compounds_read_back(self):
        values = Values(SEED)
        symbols = "m km g ug s h K degF L mol kWh mph rpm ha mM KB kft % count IU mmHg".split()
        units = [f"{values.choice(symbols)}^{values.choice([1, 1, 2, -1])}*{values.choice(symbols)}"
                 f"/{values.choice(['', '', '24', '100', '1.73'])}{values.choice(symbols)}"
                 f"^{values.choice([1, 1, 2])}" for _ in range(scaled(1000))]
        self.assertEqual(self.without_code(units), set())

    def test_limits(self):
        for sqlstate, code in [("54000", "m." * 500 + "m"), ("54000", "m." * 12 + "m"),
                               ("54000", "(" * 17 + "m" + ")" * 17), ("22003", "m32"),
                               ("22003", "m" + "9" * 30), ("22003", "10*31"), ("22003", "9" * 20)]:
            self.assert_sqlstate(sqlstate, "SELECT ucum_unit(%s)", [code])
            self.assertIsNone(self.value("SELECT try_ucum_unit(%s)", [code]))
