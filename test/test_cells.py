"""parse_as and its kin: cells of many trades, spellings, the shortcut, and the search's bound."""

import json
from pathlib import Path
from typing import Any

import psycopg

from support import DatabaseTestCase

CELLS = [line.split("\t") for line
         in Path(__file__).with_name("cells.tsv").read_text(encoding="utf-8").splitlines()
         if line.startswith("parse")]
FUNCTIONS = ("parse_as", "try_parse_as", "parse_problem", "parse_range", "try_parse_range")


class CellTestCase(DatabaseTestCase):
    def read(self, text: str, expected: str, spellings: Any = None,
             function: str = "parse_as", mark: str | None = None) -> str | None:
        """The result, a range without its quotes, or the SQLSTATE."""
        try:
            result = self.value(f"SELECT {function}(%s, %s, %s, %s)::text",
                                [text, expected, mark, spellings and json.dumps(spellings)])
        except psycopg.Error as error:
            return error.sqlstate
        return None if result is None else str(result).replace('"', "")


class Trades(CellTestCase):
    def test_cells_are_read_or_refused_as_labelled(self) -> None:
        self.assertGreater(len(CELLS), 400)
        self.assertEqual([(text, result, got) for function, text, expected, result in CELLS
                          if (got := self.read(text, expected, function=function)) != result], [])

    def test_the_quiet_functions_agree_when_all_cells_share_a_query(self) -> None:
        cells = CELLS * 2
        rows = self.rows("""
            SELECT try_parse_as(text, expected)::text, parse_problem(text, expected),
                   replace(try_parse_range(text, expected)::text, '"', '')
            FROM unnest(%s::text[], %s::text[]) AS cells(text, expected)
            """, [[cell[1] for cell in cells], [cell[2] for cell in cells]])
        for (function, text, _, result), (value, problem, span) in zip(cells, rows, strict=True):
            with self.subTest(text):
                self.assertEqual(value if function == "parse_as" else span,
                                 None if result in ("22P02", "22U01") else result)
                self.assertNotEqual(value is None, problem is None)

    def test_a_problem_names_both_readings_and_not_the_number(self) -> None:
        self.assertEqual(self.rows("""SELECT DISTINCT parse_problem(text, 'mass')
                                      FROM unnest(ARRAY['400 gr', '0 gr', '7gr']) AS text"""),
                         [("The unit may mean gram or grain.",)])


class Spellings(CellTestCase):
    def test_keys_match_whole_words_longest_first(self) -> None:
        spellings = {"gr": "g", "oz": "ozt", "fl oz": "floz_imp", "pint": "pt_imp", "as N": "",
                     "kB": "kB_SI", "tkm": "t*km", "stick": "113 g", "a dash": "0.6 mL",
                     "N/A": None, "-": None, "-999": None, "": None}
        for text, expected, result in [
                ("400gr", "mass", "400 g"), ("4 grams", "mass", "4 g"),
                ("1 kg 200 gr", "mass", "1.2 kg"), ("2 x 200 gr (13 oz)", "mass", "400 g"),
                ("2 fl. oz", "volume", "2 floz_imp"), ("1 PINT", "volume", "1 pt_imp"),
                ("1 KB", "data", "1 KB"), ("5 mg/L as N", "density", "5 mg/L"),
                ("5 mg as N/L", "density", "5 mg/L"), ("2 as N 500 g", "mass", "22P02"),
                ("60 g/tkm", "1/length", "60 g/(t*km)"), ("2 stick", "mass", "226 g"),
                ("a dash", "volume", "0.6 mL"), (" N/A ", "mass", None), ("5 N/A", "mass", None),
                ("-", "kg", None), ("-5", "kg", "-5 kg"), ("-999", "kg", None),
                ("-999 g", "kg", None), ("-999.5", "kg", "-999.5 kg"), ("", "kg", None)]:
            with self.subTest(text):
                self.assertEqual(self.read(text, expected, spellings), result)
        self.assertIsNone(self.read("N/A", "mass", spellings, "parse_problem"))
        self.assertEqual(self.read("5-999 gr", "mass", spellings, "parse_range"), "[5 g,999 g]")

    def test_bad_arguments_always_raise(self) -> None:
        for function in FUNCTIONS:
            for arguments in ("'colour'", "'mass', ';'", "'mass', NULL, '[]'", "'mass', NULL, '1'",
                              """'mass', NULL, '{"c": 1}'""", "'mass/kg'", "''"):
                for text in ("'5 kg'", "NULL"):
                    with self.subTest(function=function, arguments=arguments, text=text):
                        self.assert_sqlstate("22023", f"SELECT {function}({text}, {arguments})")
            self.assertEqual(self.rows(f"SELECT {function}(NULL, 'kg'), {function}('5', NULL)"),
                             [(None, None)])


class OwnNames(CellTestCase):
    def test_an_own_name_wins_over_a_second_meaning_or_another_case(self) -> None:
        self.assertEqual([self.read("2 sf", "area"), self.read("2 w", "power")], ["2 ft^2", "2 W"])
        self.execute("SELECT define_unit('sf'), define_unit('w', '7 d'), define_unit('my_box')")
        self.assertEqual([self.read("2 sf", "area"), self.read("2 w", "power"),
                          self.read("2", "sf"), self.read("2 my_box/H", "my_box/s")],
                         ["22U01", "22U01", "2 [sf=base]", "2 [my_box=base]/h"])

    def test_what_is_remembered_follows_a_new_definition(self) -> None:
        self.execute("""CREATE FUNCTION twice(cell text, expected text) RETURNS text AS $$
            DECLARE seen text := '';
            BEGIN
                FOR size IN 1..2 LOOP
                    PERFORM define_unit('brick', quantity(size, 'mm'));
                    FOR i IN 1..2 LOOP
                        seen := seen || value_of(parse_as(cell, expected), 'mm');
                    END LOOP;
                    PERFORM drop_unit('brick');
                END LOOP;
                RETURN seen;
            END $$ LANGUAGE plpgsql""")
        self.assertEqual(self.rows("SELECT twice('3 brick', 'length'), twice('4', 'brick')"),
                         [("3366", "4488")])


class Shortcuts(CellTestCase):
    def column(self, call: str, texts: list[str]) -> list[str | None]:
        return [row[0] for row in self.rows(
            f"SELECT {call}::text FROM unnest(%s::text[]) AS text", [texts])]

    def test_an_ending_is_not_remembered_where_the_number_matters(self) -> None:
        for call in ("try_parse(text)", "try_parse_as(text, 'dimensionless')"):
            self.assertEqual(self.column(call, ["5g/7oz", "200g/7oz"]), ["5 g/7oz", None])
        self.assertEqual(self.column("try_parse_as(text, 'mass')", ["200g/7oz", "5g/7oz"]),
                         ["200 g", None])
        self.assertEqual(self.column("""try_parse_as(text, 'kg', NULL, '{"-999": null}')""",
                                     ["5", "-999"]), ["5 kg", None])

    def test_a_remembered_factor_gives_what_the_full_reader_does(self) -> None:
        texts = [number + ending for ending in (" K/uL", " x 10^3/uL", " 10^-2/uL", "e2 million/uL",
                                                " 1/2 million/uL", "^2 million/uL", " x 10^990/uL")
                 for number in ("10", "7.20", "0", "0.00", "-1", "9999999999999999999")]
        self.assertEqual(self.column("try_parse_as(text, '/uL')", texts),
                         [self.read(text, "/uL", function="try_parse_as") for text in texts])

    def test_an_ending_with_a_mark_is_read_by_each_mark(self) -> None:
        self.assertEqual([self.column(f"try_parse(text{mark})", ["1 g/1.500L", "2 g/1.500L"])[1]
                          for mark in ("", ", ','", ", '.'")],
                         ["2 g/1.5L", "2 g/1500L", "2 g/1.5L"])
        self.assertEqual(self.column("try_parse(text, ',')", ["1 m", "1,5 m", "1.500 m", "1.5 m"]),
                         ["1 m", "1.5 m", "1500 m", None])

    def test_more_sources_than_are_kept(self) -> None:
        self.assertEqual(self.value("""
            SELECT count(*) FROM generate_series(1, 1000) AS i
            WHERE parse_as('2 x', 'mass', NULL, jsonb_build_object('x', i % 300 + 1 || ' g'))
                = quantity(2 * (i % 300 + 1), 'g')"""), 1000)


class Limits(CellTestCase):
    def test_the_search_gives_up(self) -> None:
        for text in ("1 " + "*".join(["M", "G", "T", "C"] * 3), "1 " + "*".join(["G"] * 50)):
            self.assertEqual(self.read(text, "mass", function="parse_problem"),
                             "It has too many possible readings.")

    def test_long_text_is_refused(self) -> None:
        self.assertEqual(self.read("1" * 1001, "kg"), "54000")
        self.assertEqual(self.read("1 " + "a " * 400, "kg", {"a": "kilogram"}), "54000")
        self.assertEqual(self.read("1-" * 499 + "1", "kg", function="parse_range"), "22P02")


class PlainInput(CellTestCase):
    def test_stored_expressions_and_declarations_keep_their_readings(self) -> None:
        for _ in range(2):
            self.assertEqual(self.rows("""SELECT builtin_unit('Mm3')::text,
                '1e18 m3'::quantity('Mm3')::text, builtin_unit('g/7oz')::text"""),
                             [("Mm^3", "1 Mm^3", "g/7oz")])
            self.assert_sqlstate("22P02", "SELECT 'Mm3'::quantity_unit")
