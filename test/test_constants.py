"""The physical constants against the CODATA 2022 table, as NIST publishes it."""

import re
from decimal import Decimal
from fractions import Fraction

from oracle.numbers import exponent_of, nearest
from oracle.units import PI
from support import DatabaseTestCase

# The standard uncertainty of the last digits is in brackets; "..." ends a truncated exact value.
CODATA_2022 = {
    "c": ("299 792 458", "m/s"),
    "h": ("6.626 070 15 e-34", "J*s"),
    "e": ("1.602 176 634 e-19", "coulomb"),
    "k": ("1.380 649 e-23", "J/K"),
    "N_A": ("6.022 140 76 e23", "mol^-1"),
    "delta_nu_Cs": ("9 192 631 770", "Hz"),
    "K_cd": ("683", "lm/W"),
    "g_n": ("9.806 65", "m/s^2"),
    "atm": ("101 325", "Pa"),
    "hbar": ("1.054 571 817... e-34", "J*s"),
    "R": ("8.314 462 618...", "J/(mol*K)"),
    "F": ("96 485.332 12...", "coulomb/mol"),
    "sigma": ("5.670 374 419... e-8", "W/(m^2*K^4)"),
    "Phi_0": ("2.067 833 848... e-15", "Wb"),
    "K_J": ("483 597.848 4... e9", "Hz/V"),
    "R_K": ("25 812.807 45...", "ohm"),
    "G": ("6.674 30(15) e-11", "m^3/(kg*s^2)"),
    "epsilon_0": ("8.854 187 8188(14) e-12", "farad/m"),
    "mu_0": ("1.256 637 061 27(20) e-6", "N/A^2"),
    "Z_0": ("376.730 313 412(59)", "ohm"),
    "alpha": ("7.297 352 5643(11) e-3", "scalar"),
    "m_e": ("9.109 383 7139(28) e-31", "kg"),
    "m_p": ("1.672 621 925 95(52) e-27", "kg"),
    "m_n": ("1.674 927 500 56(85) e-27", "kg"),
    "m_mu": ("1.883 531 627(42) e-28", "kg"),
    "m_d": ("3.343 583 7768(10) e-27", "kg"),
    "m_alpha": ("6.644 657 3450(21) e-27", "kg"),
    "m_u": ("1.660 539 068 92(52) e-27", "kg"),
    "r_e": ("2.817 940 3205(13) e-15", "m"),
    "a_0": ("5.291 772 105 44(82) e-11", "m"),
    "lambda_C": ("2.426 310 235 38(76) e-12", "m"),
    "sigma_e": ("6.652 458 7051(62) e-29", "m^2"),
    "R_inf": ("10 973 731.568 157(12)", "m^-1"),
    "E_h": ("4.359 744 722 2060(48) e-18", "J"),
    "mu_B": ("9.274 010 0657(29) e-24", "J/T"),
    "mu_N": ("5.050 783 7393(16) e-27", "J/T"),
}


def published(name):
    return Decimal(re.sub(r" |\.\.\.|\(\d+\)", "", CODATA_2022[name][0]))


class Constants(DatabaseTestCase):
    def test_values_and_uncertainties_are_the_published_ones(self):
        rows = self.rows("""SELECT name, value_of(value), unit_of(value),
                                   coalesce(value_of(uncertainty, unit_of(value)), 0)
                            FROM quantity_constants""")
        self.assertCountEqual([name for name, *_ in rows], CODATA_2022)
        for name, value, unit, uncertainty in rows:
            with self.subTest(name):
                figure, published_unit = CODATA_2022[name]
                last_digit = Decimal(1).scaleb(exponent_of(published(name)))
                in_brackets = re.findall(r"\((\d+)\)", figure) or [0]
                self.assertEqual(value // last_digit * last_digit if "..." in figure else value,
                                 published(name))
                self.assertEqual(unit, published_unit)
                self.assertEqual(uncertainty, int(in_brackets[0]) * last_digit)

    def test_derived_constants_are_right_to_19_digits(self):
        c, h, e, k, avogadro = (Fraction(published(name)) for name in ("c", "h", "e", "k", "N_A"))
        for name, exact in {"hbar": h / (2 * PI), "R": avogadro * k, "F": avogadro * e,
                            "sigma": 2 * PI**5 * k**4 / (15 * h**3 * c**2), "Phi_0": h / (2 * e),
                            "K_J": 2 * e / h, "R_K": h / e**2}.items():
            self.assertEqual(self.value("SELECT value_of(physical_constant(%s))", [name]),
                             nearest(exact), name)

    def test_each_name_and_symbol_finds_its_constant(self):
        self.assertEqual(self.rows("""
            SELECT key FROM quantity_constants, unnest(ARRAY[name, symbol]) AS key
            WHERE physical_constant(key)::text <> value::text"""), [])
