"""The recipes of docs/loading.md on files as spreadsheets save them, and docs/input.md's tables."""

import re

import psycopg

from fixtures.recipes import blocks, page_text, run_in_psql, section
from support import DatabaseTestCase

PARCELS = 'id,weight,length\nA,2.50 kg,40 µm\nB,7 lb 4 oz,"5\' 3"""\nC,1500 g,\n'
LOADED = [("A", "2.50 kg", "40 um"), ("B", "116 oz", "63 in"), ("C", "1500 g", None)]

# A file, and the options of COPY that the page gives for it.
VARIANTS = {
    "clean": (PARCELS.encode(), ""),
    "byte-order mark and CRLF": (PARCELS.replace("\n", "\r\n").encode("utf-8-sig"), ""),
    "semicolons and decimal commas":
        (PARCELS.replace(",", ";").replace(".", ",").encode(), ", DELIMITER ';'"),
    "code page with curly quotes":
        (PARCELS.replace('"5\' 3"""', "5’ 3”").encode("cp1252"), ", ENCODING 'WIN1252'"),
    "primes": (PARCELS.replace('"5\' 3"""', "5′3″").encode(), ""),
    "non-breaking spaces": (PARCELS.replace("1500", "1 500").replace(" ", "\u00a0").encode(), ""),
    "padding": (PARCELS.replace("2.50 kg", "  2.50  kg\t").encode(), ""),
    "capitals": (PARCELS.replace("kg", "KG").replace("lb 4 oz", "LBS 4 OZ").encode(), ""),
    "quoted empty cell": (PARCELS.replace("g,\n", 'g,""\n').encode(), ", FORCE_NULL (length)"),
    "marker for no value": (PARCELS.replace("g,\n", "g,N/A\n").encode(), ", NULL 'N/A'"),
}


class Recipes(DatabaseTestCase):
    def follow(self, heading):
        run_in_psql(self.db, blocks("loading", heading, "sql")[0])

    def load(self, table, content, options):
        self.execute(f"TRUNCATE {table}")
        with self.db.connection.cursor().copy(
                f"COPY {table} FROM STDIN (FORMAT csv, HEADER{options})") as copy:
            copy.write(content)

    def test_variants_of_a_file_give_the_same_rows(self):
        self.follow("Number and unit in one cell")
        for name, (content, options) in VARIANTS.items():
            with self.subTest(name):
                self.load("parcels", content, options)
                self.assertEqual(self.rows("TABLE parcels"), LOADED)

    def test_a_doubtful_cell_stops_the_load_with_its_place_and_cause(self):
        self.follow("Number and unit in one cell")
        for cell, cause in (('"1,500 g"', "decimal mark or separate thousands"),
                            ("1500 G", "gram, gauss"), ("1500", "Expected a unit"),
                            ("1500 mL", "measures length^3"), ("<5 g", "marks a bound"),
                            ("1500 Âµg", '"Âµg" is not recognized')):
            with self.subTest(cell):
                with self.assertRaises(psycopg.DataError) as caught:
                    self.load("parcels", PARCELS.replace("1500 g", cell).encode(), "")
                self.assertIn(cause, caught.exception.diag.message_detail)
                self.assertIn("line 4, column weight", caught.exception.diag.context)

    def test_the_header_recipe_refuses_another_unit_or_decimal_mark(self):
        script, = blocks("loading", "The unit in the header", "sql")
        for old, new, cause in (("day;high (°C)", "day;high (°F)", "column name mismatch"),
                                ("12,5", "12.5", 'The decimal mark was given as ","')):
            with self.subTest(new):
                done = self.db.run("psql", "-X1", "--set=ON_ERROR_STOP=1", "--file=-",
                                   input=script.replace(old, new), check=False)
                self.assertIn(cause, done.stderr)
                self.assertNotEqual(done.returncode, 0)


def table_rows(text):
    """The code spans in the second and third columns of each row that has some."""
    rows = [[re.findall("`([^`]+)`", cell) for cell in line.split(" | ")[1:]]
            for line in text.splitlines() if line.startswith("| ")]
    return [(second, third) for second, third in rows if second]


class LoadingPage(DatabaseTestCase):
    def check_table(self, heading, function):
        rows = [[re.findall("`([^`]+)`", cell) for cell in line.split(" | ")[-3:]]
                for line in section("loading", heading).split("###")[0].splitlines()
                if line.startswith("| ") and "| Expected |" not in line]
        self.assertGreater(len(rows), 5)
        for (expected,), inputs, values in rows:
            with self.subTest(inputs):
                self.assertEqual([self.value(f"SELECT {function}(%s, %s)::text", [text, expected])
                                  for text in inputs],
                                 values if len(values) > 1 else (values or [None]) * len(inputs))

    def test_what_it_says_of_cells(self):
        self.check_table("How a cell is read", "try_parse_as")

    def test_what_it_says_of_ranges(self):
        self.check_table("Ranges", "try_parse_range")


class InputPage(DatabaseTestCase):
    def test_what_it_says_is_read(self):
        rows = table_rows(page_text("input").replace(section("input", "What is refused"), ""))
        self.assertGreater(len(rows), 20)
        for inputs, values in rows:
            with self.subTest(inputs):
                self.assertEqual([self.value("SELECT parse(%s)", [text]) for text in inputs],
                                 values * len(inputs) if len(values) == 1 else values)

    def test_what_it_says_is_refused(self):
        rows = table_rows(section("input", "What is refused"))
        self.assertGreater(len(rows), 10)
        for inputs, advice in rows:
            with self.subTest(inputs):
                for text in inputs:
                    self.assert_sqlstate("22P02", "SELECT parse(%s)", [text])
                for text in (span for span in advice if span[0].isdigit()):
                    self.assertIsNotNone(self.value("SELECT try_parse(%s)", [text]), text)
