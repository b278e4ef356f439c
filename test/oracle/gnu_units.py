"""GNU Units as a reference for the built-in units: how to ask it about each one."""

import os
import re
from collections import Counter
from fractions import Fraction

from support import run

BASES = {"m": "length", "kg": "mass", "s": "time", "A": "current", "K": "temperature",
         "mol": "amount", "cd": "luminous_intensity", "bit": "data", "radian": "angle"}
NO_DIMENSION = {"dimensionless", "event"}  # newer releases count the becquerel in events

# A unit is looked up by its name without spaces, unless it is here: under the name that GNU Units
# has for it, or by its standard definition if GNU Units has none.
EXPRESSIONS = {
    "scalar": "1", "permille": "1|1000", "ppm": "ppm", "ppb": "ppb", "pptr": "ppt",
    "degC": "degC", "degF": "degF", "degR": "degR", "delta_degC": "degC", "delta_degF": "degF",
    "yr_gregorian": "gregorianyear",
    "gon": "gon", "mil_nato": "circle / 6400", "rpm": "rpm", "rps": "rps",
    "ft_survey": "surveyfoot", "mi_survey": "surveymile", "ac_survey": "USacre",
    "point_dtp": "postscriptpoint", "pica_dtp": "computerpica", "rack_unit": "retmaunit",
    "c": "c", "mph": "mph", "fpm": "fpm", "g_n": "gravity",
    "decare": "10 are", "gill_us": "usgill", "kcmil": "1000 circularmil",
    "cup_imp": "brcup", "peck_imp": "brpeck",
    "tbsp_metric": "legaltablespoon", "tsp_metric": "legaltablespoon / 3",
    "tbsp_au": "australiatablespoon", "cup_jp": "japancup", "cup_label": "legalcup",
    "floz_label": "legalcup / 8", "bbl": "bbl", "bbl_beer": "usbeerbarrel", "acre_in": "acre inch",
    "ccf": "ccf", "Mcf": "Mcf", "MMcf": "million ft^3", "Bcf": "billion ft^3",
    "gpm": "gpm", "gph": "gph", "gpd": "gallon / day", "MGD": "usmgd", "cfs": "cfs", "cfm": "cfm",
    "cfh": "cfh", "bpd": "bbl / day", "mpg": "mpg", "mpg_imp": "brmpg",
    "quintal_metric": "quintal", "dram_avdp": "dram",
    "kgf": "kgf", "gf": "gram force", "tf": "tonne force", "lbf": "lbf", "ozf": "ounce force",
    "tonf": "shortton force", "ltonf": "longton force", "ft_lbf": "foot lbf", "in_lbf": "inch lbf",
    "psi": "psi", "ksi": "ksi", "psf": "lbf / ft^2", "ksf": "kip / ft^2",
    "mmHg": "mmHg", "umHg": "micron Hg", "cmHg": "cm Hg", "inHg": "inHg", "mmH2O": "mmH2O",
    "cmH2O": "cm water", "mH2O": "m water", "inH2O": "inH2O", "ftH2O": "ft water",
    "cal_IT": "cal_IT", "BTU": "btu", "BTU_th": "btu_th", "kBTU": "1000 btu",
    "MMBTU": "million btu", "toe": "tonoil", "tce": "toncoal", "t_TNT": "ton tnt",
    "ton_refrigeration": "tonrefrigeration", "MBH": "1000 btu / hour", "sfu": "1e-22 W / m^2 Hz",
    "Wh": "watt hour", "Ah": "ampere hour", "VA": "VA", "VAh": "VA hour", "var": "VA",
    "varh": "VA hour",
    "dpm": "1 / minute", "rad_dose": "100 erg / gram", "molar": "mol / liter", "molal": "mol / kg",
    "Eq": "faraday", "Osm": "mol", "U": "microkatal / 60", "lbmol": "mol lb / gram",
    "DU": "10 micron atm / gasconstant stdtemp", "bpm": "1 / minute", "bps": "bps", "Bd": "1 / s",
    "kB_SI": "kilobyte", "MB_SI": "megabyte", "GB_SI": "gigabyte", "TB_SI": "terabyte",
    "PB_SI": "petabyte", "EB_SI": "exabyte",
    "pl": "plancklength", "plm": "planckmass", "plt": "plancktime", "pT": "plancktemperature",
    "pla": "plancklength^2", "plv": "plancklength^3", "pfo": "planckforce", "pene": "planckenergy",
    "ppow": "planckenergy / plancktime", "ppre": "planckforce / plancklength^2",
    "[count]": "1", "[cycle]": "1", "[boe]": "barreloil", "[ZB_SI]": "zettabyte",
    "[YB_SI]": "yottabyte", "[inH2O_60F]": "inch gravity 0.999001 g / cm^3",
    "[ftH2O_60F]": "foot gravity 0.999001 g / cm^3", "[inHg_60F]": "inch gravity 13.5568 g / cm^3",
}

# Names that mean something else in GNU Units on purpose, with what they mean here.
OTHER_MEANINGS = {
    "the year is the Julian one of the light-year, not the tropical one": {
        "yr": "julianyear", "month": "julianyear / 12", "decade": "10 julianyear",
        "century": "100 julianyear", "millennium": "1000 julianyear"},
    "the parsec is the IAU's of 2015, with no tangent": {"pc": "au radian / arcsec"},
    "bytes step by 1024, as in pg_size_pretty": {
        "KB": "KiB", "MB": "MiB", "GB": "GiB", "TB": "TiB", "PB": "PiB", "EB": "EiB",
        "[ZB]": "ZiB", "[YB]": "YiB"},
    "the therm is 100,000 of the BTU used here; therm_us is the US legal one": {
        "therm": "1e5 btu", "Dth": "1e6 btu"},
}

# Units that keep a published figure which GNU Units computes or updates, with the relative gap.
FIXED_FIGURES = {
    "CODATA's seven digits, not derived from G": (2e-6, "pl plm plt pT pla plv pfo pene ppow ppre"),
    "one CODATA adjustment for ever": (2e-9, "Da hartree rydberg"),
    "the conversions from CGS take the magnetic constant as 4e-7 pi": (2e-9, "Oe debye"),
    "the customary four digits of 10 um of ideal gas": (2e-4, "DU"),
    "NIST's digits, not derived from a density": (3e-6, "[inH2O_60F] [ftH2O_60F] [inHg_60F]"),
}

# GNU Units computes in double precision.
ROUNDING_ERROR = 1e-14


def expression(symbol: str, name: str) -> str:
    for meanings in (*OTHER_MEANINGS.values(), EXPRESSIONS):
        if symbol in meanings:
            return meanings[symbol]
    return name if name.startswith("10^") else re.sub("[ -]", "", name)


def tolerance(symbol: str) -> float:
    return next((gap for gap, symbols in FIXED_FIGURES.values() if symbol in symbols.split()),
                ROUNDING_ERROR)


def exponents(product: str) -> dict[str, int]:
    """Of a dimension or reduced unit, in which all that follows the slash divides."""
    found: Counter[str] = Counter()
    for sign, part in zip((1, -1), product.split("/")):
        for base, power in re.findall(r"([A-Za-z_]+)(?:\^(-?\d+))?", part):
            found[BASES.get(base, base)] += sign * int(power or 1)
    found["angle"] += 2 * found.pop("sr", 0)
    return {base: power for base, power in found.items() if power and base not in NO_DIMENSION}


def evaluate(expressions: list[str]) -> list[tuple[Fraction, dict[str, int]]]:
    """The SI scale and the dimension of each expression."""
    # The empty file name selects the standard definitions alone, and "1 *" their reduced form.
    printed = run("units", "--terse", "--file", "", "--output-format", "%.17g",
                  input="".join(f"1 * ({text})\n\n" for text in expressions),
                  env={"PATH": os.environ["PATH"], "LC_ALL": "C"}).stdout.splitlines()
    if errors := [line for line in printed if not line.strip()[:1].isdigit()]:
        raise ValueError(f"GNU Units says: {errors}")
    return [(Fraction(number), exponents(rest))
            for number, _, rest in (line.strip().partition(" ") for line in printed)]
