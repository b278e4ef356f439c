"""The permanent formats: the server and docs/storage.md against the files of test/golden/."""

import re
from decimal import Decimal

from golden import files, observe
from golden.catalogue import BASES, Catalogue, is_family, own_bases, read_dimension
from golden.modifier import COMMON_SCALES, dimension_modifier, unit_modifier
from golden.order import extended_hash, order_key, plain_hash
from golden.output import (HENRY, KELVIN, MILLI, SIEMENS, quantity_binary, quantity_text,
                           unit_binary, unit_text)
from golden.samples import Samples
from golden.stored import Quantity, Term, decode_quantity, decode_unit, encode_quantity, encode_unit
from support import PROJECT_ROOT, DatabaseTestCase

APPEND = "tools/with-server /usr/bin/python3 -m golden"


class GoldenTestCase(DatabaseTestCase):
    @classmethod
    def setUpClass(cls):
        cls.catalogue = Catalogue.pinned()

    def setUp(self):
        super().setUp()
        observe.expose_bytes(self.db)

    def stored(self, texts):
        return self.db.column("SELECT parse(t)::bytea FROM unnest(%s::text[]) AS t", [texts])

    def assert_rows_equal(self, actual, expected):
        """Stops at the first difference, as a diff of long lists takes minutes."""
        self.assertEqual(len(actual), len(expected))
        for actual_row, expected_row in zip(actual, expected):
            self.assertEqual(actual_row, expected_row)


class Pinned(GoldenTestCase):
    def assert_pinned(self, file):
        pinned, observed = file.read(), observe.OBSERVERS[file](self.db)
        changed = files.changed_keys(pinned, observed)
        self.assert_rows_equal([(key, observed.get(key)) for key in changed],
                               [(key, pinned[key]) for key in changed])
        self.assertFalse(list(files.unpinned_facts(pinned, observed))[:20],
                         f"not yet in {file.path.name}; run: {APPEND}")

    def test_prefixes(self):
        self.assert_pinned(files.PREFIXES)

    def test_units(self):
        self.assert_pinned(files.UNITS)

    def test_spellings(self):
        self.assert_pinned(files.SPELLINGS)

    def test_values(self):
        self.assert_pinned(files.VALUES)

    def test_modifiers(self):
        self.assert_pinned(files.MODIFIERS)

    def test_ucum_codes(self):
        self.assert_pinned(files.UCUM)

    def test_pinned_values_are_read_from_bytes_text_and_binary(self):
        pins = list(files.VALUES.read().values())
        self.execute("CREATE TABLE received (q quantity)")
        with self.db.connection.cursor().copy("COPY received FROM STDIN (FORMAT binary)") as copy:
            for _, _, binary, *_ in pins:
                copy.write_row([bytes.fromhex(binary)])
        texts, stored = [pin[0] for pin in pins], [bytes.fromhex(pin[1]) for pin in pins]
        self.assert_rows_equal(self.db.column("SELECT q::bytea FROM received"), stored)
        self.assert_rows_equal(self.stored(texts), stored)
        self.assert_rows_equal(
            self.db.column("SELECT b::quantity FROM unnest(%s::bytea[]) AS b", [stored]), texts)

    def test_pinned_modifiers_are_read_from_their_output(self):
        for integer, output in files.MODIFIERS.read().values():
            result = self.execute(f"SELECT NULL::{output}").pgresult
            self.assertEqual(result.fmod(0), int(integer), output)

    def test_order(self):
        self.execute("CREATE TABLE line (position int, q quantity)")
        self.db.connection.cursor().executemany("INSERT INTO line VALUES (%s, %s)", [
            (position, text) for position, row in enumerate(files.ORDER.rows(), 1) for text in row])
        self.assertEqual(self.rows(
            "SELECT a.q, b.q FROM line a, line b"
            " WHERE quantity_order_cmp(a.q, b.q) <> sign(a.position - b.position)"
            " OR a.position = b.position AND quantity_hash(a.q) <> quantity_hash(b.q)"), [])
        # A sort goes by abbreviated keys first.
        self.assertEqual(self.rows(
            "SELECT q FROM (SELECT *, dense_rank() OVER (ORDER BY q) FROM line) AS sorted"
            " WHERE dense_rank <> position"), [])


class Specification(GoldenTestCase):
    """The second implementation gives what is pinned, and what the server gives."""

    def described(self, quantity):
        """As a line of values.tsv."""
        return (quantity_text(quantity, self.catalogue), encode_quantity(quantity).hex(),
                quantity_binary(quantity, self.catalogue).hex(),
                str(plain_hash(quantity, self.catalogue)),
                str(extended_hash(quantity, observe.HASH_SEED, self.catalogue)))

    def assert_server_agrees(self, quantities):
        expected = [self.described(quantity) for quantity in quantities]
        observed = observe.described_values(self.db, [row[0] for row in expected])
        self.assert_rows_equal([observed[row[0]] for row in expected], expected)

    def random_quantities(self, count):
        samples = Samples(self.catalogue, seed=1)
        return [samples.quantity() for _ in range(count)]

    def modifier_of(self, text):
        if re.match(r"\w*", text)[0] in (*BASES, *COMMON_SCALES, "dimensionless"):
            return dimension_modifier(read_dimension(text))
        return unit_modifier(decode_unit(self.value("SELECT builtin_unit(%s)::bytea", [text])))

    def test_pinned_values(self):
        for pin in files.VALUES.read().values():
            self.assertEqual(self.described(decode_quantity(bytes.fromhex(pin[1]))), pin)

    def test_pinned_modifiers(self):
        for integer, output in files.MODIFIERS.read().values():
            self.assertEqual(self.modifier_of(output.split("'")[1]), int(integer), output)

    def test_pinned_order(self):
        previous = ()
        for row in files.ORDER.rows():
            keys = [order_key(decode_quantity(value), self.catalogue) for value in self.stored(row)]
            self.assertEqual(keys, keys[:1] * len(row), row)
            self.assertLess(previous, keys[0], row)
            previous = keys[0]

    def test_every_unit_with_every_prefix(self):
        # The hash depends on every digit of the scale that the server really uses.
        units = [decode_unit(stored) for stored in self.catalogue.printed]
        self.assertLessEqual({(Term(code),) for code in self.catalogue.units}, set(units))
        self.assert_server_agrees([Quantity(Decimal(7), unit) for unit in units])

    def test_units_that_print_by_name_in_company(self):
        self.assert_server_agrees([
            Quantity(Decimal(7), unit) for code, named in self.catalogue.units.items()
            if not is_family(named.dimension) for unit in (
                (Term(code), Term(HENRY, 0, -1)), (Term(code), Term(SIEMENS, 0, -2, Decimal(10))),
                (Term(code), Term(KELVIN, MILLI, -1)), (Term(KELVIN), Term(code, 0, -1)),
                (Term(KELVIN), Term(code, 0, -3)))])

    def test_random_values(self):
        self.assert_server_agrees(self.random_quantities(2000))

    def test_random_order(self):
        quantities = sorted(self.random_quantities(2000),
                            key=lambda quantity: order_key(quantity, self.catalogue))
        self.assert_rows_equal(self.db.column(
            "SELECT n FROM unnest(%s::bytea[]) WITH ORDINALITY AS t (b, n) ORDER BY b::quantity, n",
            [list(map(encode_quantity, quantities))]), list(range(1, len(quantities) + 1)))

    def test_random_modifiers(self):
        units = [quantity.unit for quantity in self.random_quantities(2000)]
        expected = [(unit_modifier(unit), f"('{unit_text(unit, self.catalogue)}')")
                    for unit in units if unit_modifier(unit) is not None]
        self.assertGreater(len(expected), 300)
        self.assert_rows_equal(self.rows(
            "SELECT typmod, quantity_typmod_out(typmod)::text FROM unnest(%s::text[]) AS t,"
            " quantity_typmod_in(ARRAY[t::cstring]) AS typmod",
            [[text[2:-2] for _, text in expected]]), expected)
        for unit in [unit for unit in units if unit_modifier(unit) is None][:200]:
            self.assert_sqlstate("22023", "SELECT quantity_typmod_in(ARRAY[%s::cstring])",
                                 [unit_text(unit, self.catalogue)])

    def test_every_unit_and_its_dimension_fit_a_modifier(self):
        for stored, text in self.catalogue.printed.items():
            if len(decode_unit(stored)) == 1:
                self.assertIsNotNone(unit_modifier(decode_unit(stored)), text)
        for code, unit in self.catalogue.units.items():
            if is_family(unit.dimension) or not own_bases(unit.dimension):
                self.assertIsNotNone(dimension_modifier(unit.dimension), code)

    def test_quantity_unit(self):
        self.execute("CREATE FUNCTION hash_of_bytes(bytea) RETURNS int"
                     " AS 'hashvarlena' LANGUAGE internal STRICT")
        units = {unit_text(quantity.unit, self.catalogue): quantity.unit
                 for quantity in self.random_quantities(500)}
        self.assert_rows_equal(
            self.rows("SELECT u, u::bytea AS stored, quantity_unit_send(u),"
                      " quantity_unit_hash(u) = hash_of_bytes(u::bytea)"
                      " FROM unnest(%s::text[]) AS t, builtin_unit(t) AS u ORDER BY u",
                      [list(units)]),
            [(text, encode_unit(units[text]), unit_binary(units[text], self.catalogue), True)
             for text in sorted(units)])

    def test_examples_of_the_page(self):
        page = (PROJECT_ROOT / "docs/storage.md").read_text(encoding="utf-8")
        values = re.findall(r"^\| `(-?\d[^`]*)` \| `([0-9a-f ]+)` \|", page, re.M)
        modifiers = re.findall(r"^\| `quantity\('(.*?)'\)` \| `([01 ]+)` \| (\d+) \|", page, re.M)
        (text, binary), = re.findall(r"`([^`]+)` is sent as\s+`([0-9a-f ]+)`", page)
        self.assertTrue(values and modifiers)

        self.assertEqual(self.value("SELECT quantity_send(%s)", [text]), bytes.fromhex(binary))
        for text, stored in values:
            self.assertEqual(self.stored([text]), [bytes.fromhex(stored)], text)
        for text, bits, integer in modifiers:
            self.assertEqual((self.modifier_of(text), int(bits.replace(" ", "").ljust(31, "0"), 2)),
                             (int(integer), int(integer)), text)


class OnDisk(GoldenTestCase):
    LONG_UNIT = "*".join(f"[{'long' * 15}{n}=base]" for n in range(12))

    def test_sizes_in_a_row(self):
        self.execute("CREATE TABLE t AS SELECT true AS odd, '12.345 km'::quantity AS a,"
                     " '12.345 km/h'::quantity AS b")
        self.assertEqual(self.rows("SELECT pg_column_size(a), pg_column_size(b) FROM t"), [(6, 8)])
        header = 24
        self.assertEqual(self.value("SELECT pg_column_size(t) FROM t"), header + 1 + 6 + 8)

    def test_the_page_holds_the_stored_bytes(self):
        self.require_extension("pageinspect")
        self.execute("CREATE EXTENSION pageinspect")
        self.execute("CREATE TABLE t AS SELECT '12.345 km'::quantity AS q, unit_of('1 km/h') AS u")
        self.assertEqual(
            self.value("SELECT ARRAY[substr(t_attrs[1], 2), substr(t_attrs[2], 2)]"
                       " FROM heap_page_item_attrs(get_raw_page('t', 0), 't')"),
            [bytes.fromhex("13 8137 3930"), bytes.fromhex("8137 06e0")])

    def test_every_header_gives_the_same_value(self):
        # A row has short headers, and an array long ones.
        texts = [pin[0] for pin in files.VALUES.read().values()]
        self.execute("CREATE TABLE t AS SELECT n, q, unit_of(q) AS u,"
                     " ARRAY[q] AS qs, ARRAY[unit_of(q)] AS us"
                     " FROM unnest(%s::quantity[]) WITH ORDINALITY AS t (q, n)", [texts])
        self.assert_rows_equal(self.rows(
            "SELECT q, qs[1], pg_column_size(qs[1]) - pg_column_size(q), q = qs[1], u = us[1],"
            " quantity_hash(q) = quantity_hash(qs[1]) FROM t ORDER BY n"),
            [(text, text, 3, True, True, True) for text in texts])

    def assert_toasted_values_work(self, storage, is_toasted):
        texts = [f"{number} {self.LONG_UNIT}" for number in ("-1e-30", "1.50", "3")]
        self.execute("CREATE TABLE t (q quantity, u quantity_unit, filler text)")
        self.execute(f"ALTER TABLE t ALTER q SET STORAGE {storage}, ALTER u SET STORAGE {storage},"
                     " ALTER filler SET STORAGE plain")
        self.execute("INSERT INTO t SELECT q, unit_of(q), repeat('x', %s)"
                     " FROM unnest(%s::quantity[]) AS q",
                     [{"main": 1500, "external": 3000}[storage], texts[::-1]])
        self.assertEqual(self.db.column(f"SELECT {is_toasted} FROM t"), [True] * len(texts))

        self.assertEqual(
            self.rows("SELECT q, quantity(value_of(q), u), q::bytea FROM t ORDER BY t.q"),
            list(zip(texts, texts, self.stored(texts))))
        self.assertEqual(self.rows("SELECT min(q), max(q), sum(q), count(DISTINCT u) FROM t"
                                   " WHERE q > 0 * q"),
                         [(texts[1], texts[2], f"4.50 {self.LONG_UNIT}", 1)])
        self.execute("SET enable_seqscan = off")
        for method in ("btree", "hash"):
            self.execute(f"CREATE INDEX found ON t USING {method} (q)")
            self.assertEqual(self.value("SELECT q FROM t WHERE q ~=~ %s", [texts[1]]), texts[1])
            self.execute("DROP INDEX found")

    def test_compressed_values(self):
        self.assert_toasted_values_work(
            "main", "(pg_column_compression(q), pg_column_compression(u)) IS NOT NULL")

    def test_values_out_of_line(self):
        # Out of line, the size is reported without any header.
        self.assert_toasted_values_work(
            "external",
            "(pg_column_size(q), pg_column_size(u)) = (length(q::bytea), length(u::bytea))")

    def test_unknown_formats_are_refused(self):
        for what, stored in {
            "form of number": "0f 0120 05",
            "kind of record": "00 0120 0008 05",
            "last kind of record": "00 001e 05",
            "code": "00 ff2f 05",
            "code with a prefix": "00 ff37 05",
            "prefix": "00 813f 05",
            "prefix that the unit does not take": "00 9237 05",
            "record without a term": "00 2402 05",
            "multiplier cut short": "00 01e0 0304 6400 05",
            "own unit cut short": "00 0606 7769 05",
            "no unit": "00 05",
            "level in a compound": "00 0622 1fe0 05",
            "exponent 0 of a term": "00 0120 2002 05",
            "exponent 32 of a term": "00 0120 4002 05",
            "exponent 1000 of the number": "0e 0120 e803 05",
            "coefficient of 20 digits": "70 0120 0000e8890423c78a",
        }.items():
            for expression in ("q::text", "quantity_send(q)", "quantity_hash(q)", "q ~<~ '1 m'"):
                with self.subTest(what=what, expression=expression):
                    error = self.assert_sqlstate(
                        "XX001", f"SELECT {expression} FROM (SELECT %s::bytea::quantity) AS t (q)",
                        [bytes.fromhex(stored)])
                    self.assertIn("later version", error.diag.message_hint)

    def test_unknown_modifiers_are_refused(self):
        for bits in ("0 0000001", "0" + " 1" * 9 + " 010", "1 0000001", "1 1000 1 0000001"):
            with self.subTest(bits=bits):
                self.assert_sqlstate("22023", "SELECT quantity_typmod_out(%s)",
                                     [int(bits.replace(" ", "").ljust(31, "0"), 2)])

    def test_unknown_binary_versions_are_refused(self):
        for name, message in (("quantity", "02 00 0000 0000000000000001 6d"),
                              ("quantity_unit", "02 6d")):
            self.execute(f"CREATE TABLE of_{name} (value {name})")
            with self.subTest(name), self.raises_sqlstate("22P03"):
                with self.db.connection.cursor().copy(
                        f"COPY of_{name} FROM STDIN (FORMAT binary)") as copy:
                    copy.write_row([bytes.fromhex(message)])
