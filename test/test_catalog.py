"""Every built-in unit, prefix and spelling: its meaning, and that what is printed reads back."""

import shutil
from collections import Counter
from fractions import Fraction

import unit_list
from oracle import gnu_units
from oracle.units import PREFIXES
from oracle.values import SEED, Values, scaled
from support import DatabaseTestCase

PREFIX_NAMES = """quecto ronto yocto zepto atto femto pico nano micro milli centi deci
                  deca hecto kilo mega giga tera peta exa zetta yotta ronna quetta""".split()
STYLES = ["ascii", "unicode", "words"]


class CatalogTestCase(DatabaseTestCase):
    maxDiff = None

    def setUp(self):
        super().setUp()
        self.units = unit_list.listed_units(self.db.connection)
        self.lines = unit_list.catalog()

    def read_units(self, texts):
        """The printed unit that each text reads as, or None."""
        return dict(self.rows("""
            SELECT text, CASE WHEN try_parse('1 ' || text) IS NOT NULL THEN builtin_unit(text) END
            FROM unnest(%s::text[]) AS text""", [list(texts)]))

    def misread(self, cases):
        """Of cases (text, symbol, power), the texts that do not read as 10^power of that unit."""
        return set(self.db.column("""
            SELECT text FROM unnest(%s::text[], %s::text[], %s::int[]) AS cases(text, symbol, power)
            WHERE (try_parse('1 ' || text) ~=~ parse('1e' || power || ' ' || symbol)) IS NOT TRUE
            """, list(map(list, zip(*cases)))))

    def prefixed(self):
        return [(prefix, unit) for unit in self.units
                for prefix in self.lines[unit.symbol].prefixes]

    def every_unit(self):
        """The printed form of each unit, bare and with each of its prefixes."""
        texts = [unit.symbol for unit in self.units]
        for prefix, unit in self.prefixed():
            texts += [prefix.name + unit.name, prefix.symbol + self.lines[unit.symbol].stem]
        return sorted(set(self.read_units(texts).values()) - {None})


class Definitions(CatalogTestCase):
    def test_there_are_at_least_250_units(self):
        self.assertGreaterEqual(len({unit.name for unit in self.units}), 250)
        self.assertCountEqual([unit.symbol for unit in self.units], self.lines)

    def require_gnu_units(self):
        if not shutil.which("units"):
            self.skipTest("GNU Units is not installed")

    def test_scales_and_dimensions_agree_with_gnu_units(self):
        self.require_gnu_units()
        # It has nothing like a named base.
        units = [unit for unit in self.units if set(gnu_units.exponents(unit.dimension))
                 <= set(gnu_units.BASES.values())]
        references = gnu_units.evaluate([gnu_units.expression(unit.symbol, unit.name)
                                         for unit in units])
        # Taking a difference leaves out the origin of a temperature scale.
        scales = dict(self.rows("""
            SELECT symbol, value_of(to_si(quantity(1, symbol) - quantity(0, symbol)))
            FROM quantity_units"""))
        for unit, (scale, dimension) in zip(units, references, strict=True):
            with self.subTest(unit.symbol):
                self.assertEqual(gnu_units.exponents(unit.dimension), dimension)
                self.assertAlmostEqual(float(Fraction(scales[unit.symbol]) / scale), 1,
                                       delta=gnu_units.tolerance(unit.symbol))

    def test_temperature_origins_agree_with_gnu_units(self):
        self.require_gnu_units()
        for scale in "CF":
            (kelvins, _), = gnu_units.evaluate([f"temp{scale}(0)"])
            self.assertAlmostEqual(float(self.value(f"SELECT value_of('0 deg{scale}', 'K')")),
                                   kelvins, places=11)

    def test_the_list_of_units_is_up_to_date(self):
        self.assertTrue(
            unit_list.PAGE.read_text(encoding="utf-8") == unit_list.page(self.db.connection),
            "run: tools/with-server /usr/bin/python3 tools/unit_list.py")


class Spellings(CatalogTestCase):
    def test_listed_spellings_read_as_their_unit_and_do_not_collide(self):
        listed = [(text, unit.symbol) for unit in self.units for text in unit.spellings]
        self.assertEqual([text for text, count in Counter(text for text, _ in listed).items()
                          if count > 1], [])
        self.assertEqual(self.read_units(dict(listed)), dict(listed))

    def test_names_read_in_any_case_singular_and_plural(self):
        refused = {text for line in unit_list.spellings() if line.is_refused for text in line.texts}
        names = [(change(name), unit.symbol, 0) for unit in self.units
                 for name in (unit.name, self.lines[unit.symbol].plural)
                 for change in (str, str.lower, str.upper, str.title)
                 if change(name) not in refused]
        self.assertEqual(self.misread(names), set())

    def test_other_spellings_are_read_or_refused_as_declared(self):
        declared = {}
        for line in unit_list.spellings():
            meaning = None if line.is_refused else self.value("SELECT %s::quantity_unit",
                                                              [line.meaning])
            declared.update(dict.fromkeys(line.texts, meaning))
        self.assertEqual(self.read_units(declared), declared)


class Prefixes(CatalogTestCase):
    def test_the_prefixes_are_those_of_the_si(self):
        self.assertEqual(unit_list.prefixes(), list(zip(PREFIXES, PREFIX_NAMES, PREFIXES.values())))

    def test_names_have_the_right_value(self):
        cases = [(prefix.name + name, unit.symbol, prefix.power) for prefix, unit in self.prefixed()
                 for name in (unit.name, self.lines[unit.symbol].plural)]
        self.assertEqual(self.misread(cases), set())

    def test_symbols_have_the_right_value_unless_a_whole_spelling_wins(self):
        whole = {text for unit in self.units for text in unit.spellings}
        whole.update(text for line in unit_list.spellings() for text in line.texts)
        cases = [(prefix.symbol + self.lines[unit.symbol].stem, unit.symbol, prefix.power)
                 for prefix, unit in self.prefixed()]
        self.assertEqual(self.misread(cases) - whole, set())

    def test_a_unit_takes_no_other_prefix(self):
        whole = {text.lower() for unit in self.units for text in unit.spellings}
        names = {prefix.name + unit.name for unit in self.units for prefix in unit_list.prefixes()
                 if prefix not in self.lines[unit.symbol].prefixes and unit.name.isalpha()}
        self.assertEqual({name for name, read in self.read_units(names - whole).items() if read},
                         set())

    def test_text_and_binary_round_trips(self):
        texts = [f"1.50 {unit}" for unit in self.every_unit()]
        self.execute("""CREATE TABLE sent AS SELECT q, unit_of(q) AS u
                        FROM unnest(%s::text[]::quantity[]) AS q""", [texts])
        self.execute("CREATE TABLE received (LIKE sent)")
        cursor = self.db.connection.cursor()
        for form in ("text", "binary"):
            with cursor.copy(f"COPY sent TO STDOUT (FORMAT {form})") as copy:
                data = b"".join(copy)
            with cursor.copy(f"COPY received FROM STDIN (FORMAT {form})") as copy:
                copy.write(data)
        self.assertCountEqual(self.db.column("""SELECT sent.q FROM received JOIN sent USING (u)
                                                WHERE received *= sent"""), texts * 2)

    def test_every_unit_is_a_type_modifier(self):
        units = self.every_unit()
        self.assertEqual(self.rows("""
            SELECT format_type('quantity'::regtype, modifier),
                   quantity_in(textout('1.50 ' || unit), 0, modifier)
            FROM unnest(%s::text[]) AS unit, quantity_typmod_in(ARRAY[unit]::cstring[]) AS modifier
            """, [units]), [(f"quantity('{unit}')", f"1.50 {unit}") for unit in units])


class Display(CatalogTestCase):
    def assert_all_read_back(self, texts):
        """Each style keeps the value, and the unit too, but for a leading power of ten.

        Its SI and humanized forms are the value, converted.
        """
        self.execute("""CREATE TABLE samples AS SELECT q FROM unnest(%s::text[]) AS text,
                        try_parse(text) AS q WHERE q IS NOT NULL""", [texts])
        self.assertGreater(self.value("SELECT count(*) FROM samples"), 0.9 * len(texts))
        self.assertEqual(self.rows("""
            SELECT q, shown FROM samples, LATERAL (VALUES (to_si(q)), (humanize(q))) AS forms(shown)
            WHERE shown ~<>~ to_unit(q, unit_of(shown)) LIMIT 20"""), [])
        self.assertEqual(self.rows("""
            SELECT shown, text, read
            FROM samples, LATERAL (VALUES (q), (to_si(q)), (humanize(q))) AS forms(shown),
                 unnest(%s::text[]) AS style, format_quantity(shown, NULL, style) AS text,
                 try_parse(text) AS read
            WHERE (read ~=~ shown AND try_to_unit(read, unit_of(shown)) IS NOT NULL) IS NOT TRUE
               OR style <> 'words' AND read::text <> shown::text AND text !~ '^\\S+ 10\\^'
            LIMIT 20""", [STYLES]), [])

    def test_every_unit_reads_back(self):
        self.assert_all_read_back([f"{number} {unit}" for unit in self.every_unit()
                                   for number in ("1", "-1500.25", "2.5e-9")])

    def test_powers_of_every_unit_read_back(self):
        self.assert_all_read_back([f"2 {unit.symbol}^{power}" for unit in self.units
                                   for power in (-4, -3, -2, -1, 2, 3, 4)])

    def test_random_compounds_read_back(self):
        values = Values(SEED)
        pools = [self.every_unit(), [unit.symbol for unit in self.units],
                 "m km g kg s h K degC degF L mol W N Pa J A % deg in ft lb mi gal min d".split()]
        texts = []
        for _ in range(scaled(6000)):
            terms = [f"{values.choice(values.choice(pools))}^"
                     f"{values.choice([1, 1, 1, -1, -1, 2, -2, 3, -3])}"
                     for _ in range(values.choice([1, 2, 2, 2, 3, 5]))]
            divisor = f"/{values.choice(['100', '1.73', '24'])} {values.choice(pools[1])}"
            texts.append(f"{values.number(extreme=False):e} {'*'.join(terms)}"
                         + divisor * (values.random() < 0.15))
        self.assert_all_read_back(texts)
