"""Reading, messages and display in databases of other encodings."""

import psycopg

from support import Database, Server, TestCase

# What each encoding can hold, and the value that it reads as.
LATIN1 = {
    "5\u00a0µm": "5 um", "37 °C": "37 degC", "37 ºC": "37 degC", "12 µg/m³": "12 ug/m^3",
    "1½ cups": "1.5 cup", "5 N·m": "5 N*m", "7.5 × 10³ m": "7500 m", "5 Å": "5 angstrom",
    "12°30'": "750 arcmin",
}
WIN1252 = {**LATIN1, "5’3”": "63 in", "–5 °C": "-5 degC", "5 N•m": "5 N*m", "2 ‰": "2 permille"}
EUC_JP = {
    "5\u3000μm": "5 um", "37 ℃": "37 degC", "10 kΩ": "10 kohm", "5′3″": "63 in",
    "１２．５ｋｍ": "12.5 km", "7.5 × 10^3 m": "7500 m", "5 \u212b": "5 angstrom",
}
UNICODE = {**WIN1252, **EUC_JP, "−5 m s⁻¹": "-5 m/s", "10 k\u2126": "10 kohm", "⅜ in": "0.375 in"}

SHOWN = ("12 ug/m^3", "37 degC", "10 kohm", "5 N*m", "50 s^-1", "1.6e-35 m")


class Checks:
    """What holds in every encoding. The client always speaks UTF8."""

    encoding: str
    readable: dict[str, str]
    foreign_word: str
    unicode_style: tuple[str, ...]

    @classmethod
    def setUpClass(cls):
        cls.db = Database.create(Server.current(), encoding=cls.encoding)
        cls.addClassCleanup(cls.db.drop)

    def refusal(self, text):
        with self.assertRaises(psycopg.errors.InvalidTextRepresentation) as caught:
            self.db.execute("SELECT parse(%s)", [text])
        self.assertIsNone(self.db.value("SELECT try_parse(%s)", [text]))
        return caught.exception.diag

    def test_reads_the_characters_that_the_encoding_has(self):
        # The second time takes the shortcut for text that was seen before.
        for _ in range(2):
            read = {text: self.db.value("SELECT %s::quantity", [text]) for text in self.readable}
            self.assertEqual(read, self.readable)

    def test_messages_quote_whole_characters(self):
        text = f"5 m/{self.foreign_word}"
        error = self.refusal(text)
        self.assertEqual(error.message_primary, f'invalid input syntax for type quantity: "{text}"')
        self.assertEqual(error.message_detail, f'Unit "{self.foreign_word}" is not recognized.')
        self.assertIn('"± 1 m" gives a tolerance', self.refusal("5 ± 1 m").message_detail)

    def test_unicode_style_uses_what_the_encoding_has_and_reads_back(self):
        rows = self.db.rows("""
            SELECT shown, parse(shown)
            FROM unnest(%s::quantity[]) AS q, format_quantity(q, NULL, 'unicode') AS shown
        """, [list(SHOWN)])
        self.assertEqual(rows, list(zip(self.unicode_style, SHOWN)))

    def test_type_modifier_is_read_and_printed_in_ascii(self):
        self.db.execute("CREATE TEMP TABLE readings (q quantity('°'))")
        self.assertEqual(self.db.value("""
            SELECT format_type(atttypid, atttypmod) FROM pg_attribute
            WHERE attrelid = 'readings'::regclass AND attname = 'q'
        """), "quantity('deg')")


class Utf8(Checks, TestCase):
    encoding = "UTF8"
    readable = UNICODE
    foreign_word = "メートル"
    unicode_style = ("12 µg/m³", "37 °C", "10 kΩ", "5 N·m", "50 s⁻¹", "1.6 × 10⁻³⁵ m")


class Latin1(Checks, TestCase):
    encoding = "LATIN1"
    readable = LATIN1
    foreign_word = "Fuß"
    unicode_style = ("12 µg/m³", "37 °C", "10 kohm", "5 N·m", "50 s^-1", "1.6 × 10^-35 m")


class Win1252(Latin1):
    encoding = "WIN1252"
    readable = WIN1252

    def test_refuses_a_byte_that_stands_for_no_character(self):
        self.assertIsNone(self.db.value(r"SELECT try_parse(E'5 \x81m')"))


class EucJp(Checks, TestCase):
    encoding = "EUC_JP"
    readable = EUC_JP
    foreign_word = "メートル"
    unicode_style = ("12 ug/m^3", "37 °C", "10 kΩ", "5 N*m", "50 s^-1", "1.6 × 10^-35 m")


class SqlAscii(Utf8):
    encoding = "SQL_ASCII"

    def test_guesses_no_code_page_for_bytes_that_are_not_utf8(self):
        with self.assertRaises(psycopg.errors.InvalidTextRepresentation) as caught:
            self.db.execute(r"SELECT parse(E'5 \xb5m')")
        self.assertIn("UTF-8", caught.exception.diag.message_hint)
        self.assertIsNone(self.db.value(r"SELECT try_parse(E'5 \xb5m')"))
