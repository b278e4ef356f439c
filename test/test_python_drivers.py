"""The Python package's Quantity, and its adapters for psycopg, psycopg2 and asyncpg."""

import asyncio
import decimal
import functools
import pickle
import random
from decimal import Decimal

import asyncpg
import psycopg
import psycopg2.extras
from psycopg.rows import dict_row
from psycopg.types.multirange import Multirange
from psycopg.types.range import Range

from fixtures import awkward
from fixtures.clients import ClientTestCase

import unitsafe.asyncpg
import unitsafe.psycopg
import unitsafe.psycopg2
from unitsafe import Quantity

TEXTS = [*awkward.VALUES, "2.5 [mIU]/L", "7.2 [10^3]/uL", "-60 dBm", "30 psig", "0.4 [delta_pH]"]
OBJECTS = [Quantity.parse(text) for text in TEXTS]
METRE, MILE = Quantity(1, "m"), Quantity(1, "mi")


class Values(ClientTestCase):
    def test_recipe(self):
        self.assert_python_recipe_runs("Quantity")

    def test_is_a_plain_value(self):
        self.assertEqual([str(value) for value in OBJECTS], TEXTS)
        self.assertEqual([eval(repr(value)) for value in OBJECTS], OBJECTS)
        self.assertEqual(pickle.loads(pickle.dumps(OBJECTS)), OBJECTS)
        self.assertEqual({Quantity(0.1, "m"), Quantity("0.10", " m ")},
                         {Quantity(Decimal("0.1"), "m")})
        for misuse in (lambda: max(METRE, MILE), lambda: METRE + METRE, lambda: float(METRE),
                       lambda: Quantity(True, "m"), lambda: Quantity(1, None)):
            self.assertRaises(TypeError, misuse)

    def test_refuses_what_the_server_would_read_otherwise(self):
        for value in (float("nan"), Decimal("Infinity"), "1,5", "1_000", ""):
            self.assertRaises(ValueError, Quantity, value, "m")
        for unit in ("", " ", "100 kPa", "1/2 cup", "½ cup", "ft 3 in", "1", ".5 m"):
            self.assertRaises(ValueError, Quantity, 5, unit)
        for text in ("5", "km", "5km", "5 ft 3 in", "1 500 m", "1,500 m", "NaN m"):
            self.assertRaises(ValueError, Quantity.parse, text)
        units = ["1/min", "L/100 km", "per 100 mL", "kg m-2", "µg/m³"]
        self.assertEqual(self.value("SELECT %s::quantity[]::text[]",
                                    [[str(Quantity(5, unit)) for unit in units]]),
                         ["5 min^-1", "5 L/100km", "5 /100mL", "5 kg/m^2", "5 ug/m^3"])

    def test_binary_form(self):
        sent = [bytes(data) for data in
                self.db.column("SELECT quantity_send(unnest(%s::quantity[]))", [TEXTS])]
        self.assertEqual([str(Quantity.from_binary(data)) for data in sent], TEXTS)
        for data in (b"", sent[0][:12], b"\x02" + sent[0][1:]):
            self.assertRaises(ValueError, Quantity.from_binary, data)
        for value in (Quantity(1, "°C"), Quantity("1e99999", "m")):
            self.assertRaises(ValueError, value.to_binary)

    def test_text_and_binary_round_alike_in_any_decimal_context(self):
        unitsafe.psycopg.register_quantity(self.db.connection)
        rng = random.Random(1)
        numbers = ["-0", "0e5", "0e-30", "1.0000000000000000005", "-9.9999999999999999995", "1e3",
                   *(f"{rng.randint(-10 ** n, 10 ** n)}e{rng.randint(-40, 20)}"
                     for n in range(1, 30) for _ in range(10))]
        values = [Quantity(number, "m") for number in numbers]
        with decimal.localcontext(decimal.Context(prec=3)):
            by_text, by_binary, loaded = self.db.connection.execute(
                "SELECT %t::text[], %b::text[], %b", [values] * 3, binary=True).fetchone()
            self.assertEqual(by_binary, by_text)
            self.assertEqual([str(value) for value in loaded], by_text)
        self.assertEqual(by_text[3], "1.000000000000000001 m")


class Psycopg(ClientTestCase):
    schema = awkward.SCHEMA

    def setUp(self):
        super().setUp()
        self.conn = self.db.connection
        unitsafe.psycopg.register_quantity(self.conn)

    def test_recipe(self):
        self.assert_python_recipe_runs("psycopg")

    def test_values_arrays_and_ranges_in_both_formats(self):
        span = Range(METRE, MILE)
        for placeholder in ("%s", "%t", "%b"):
            for binary in (False, True):
                def echo(value, cast, text="text"):
                    return self.conn.execute(
                        f"SELECT q, q::{text} FROM (SELECT {placeholder}{cast}) AS given (q)",
                        [value], binary=binary).fetchone()

                with self.subTest(parameter=placeholder, binary_result=binary):
                    self.assertEqual([echo(value, "") for value in OBJECTS],
                                     list(zip(OBJECTS, TEXTS)))
                    self.assertEqual(echo([*OBJECTS, None], "", "text[]"),
                                     ([*OBJECTS, None], [*TEXTS, None]))
                    self.assertEqual(echo(span, ""), (span, '["1 m","1 mi")'))
                    self.assertEqual(echo(Multirange([span]), "")[0], Multirange([span]))
                    self.assertEqual(echo("km/h", "::quantity_unit"), ("km/h", "km/h"))

    def test_copy_in_both_formats(self):
        rows = [(value, value.unit, [value]) for value in OBJECTS] + [(None, None, None)]
        self.execute("CREATE TABLE t (q quantity, unit quantity_unit, list quantity[])")
        for style in ("text", "binary"):
            self.execute("TRUNCATE t")
            with self.conn.cursor().copy(f"COPY t FROM STDIN (FORMAT {style})") as copy:
                copy.set_types(["quantity", "quantity_unit", "quantity[]"])
                for row in rows:
                    copy.write_row(row)
            self.assertEqual(self.db.column("SELECT q::text FROM t"), [*TEXTS, None])
            with self.conn.cursor().copy(f"COPY t TO STDOUT (FORMAT {style})") as copy:
                copy.set_types(["quantity", "quantity_unit", "quantity[]"])
                self.assertEqual(list(copy.rows()), rows)

    def test_parameters_are_checked_when_prepared_and_in_binary(self):
        self.create_trips()
        self.execute("SELECT define_unit('brick', '9.6 mm')")
        self.execute("SET plan_cache_mode = force_generic_plan")
        self.execute("INSERT INTO trips (distance) VALUES (%b)", [Quantity(100, "bricks")])
        for placeholder in ("%t", "%b"):
            def count(number, unit):
                return self.conn.execute(
                    f"SELECT count(*) FROM trips WHERE distance = {placeholder}",
                    [Quantity(number, unit)], prepare=True).fetchone()[0]

            self.assertEqual([count("0.96", "m"), count("0.97", "m")], [1, 0])
            with self.raises_sqlstate("22U01"):
                count(1, "kg")
            self.assert_sqlstate("22U01", f"INSERT INTO trips (legs) VALUES ({placeholder})",
                                 [[Quantity(1, "kg")]])

    def test_any_kind_of_connection(self):
        for encoding in ("LATIN1", "SQL_ASCII"):
            conn = self.db.connect(autocommit=False, row_factory=dict_row, client_encoding=encoding,
                                   options="-c search_path=public")
            unitsafe.psycopg.register_quantity(conn)
            self.assertEqual(conn.info.transaction_status, psycopg.pq.TransactionStatus.IDLE)
            self.assertEqual(conn.execute("SELECT %s AS q", [Quantity(5, "µm")]).fetchone(),
                             {"q": Quantity(5, "um")})
        self.assertEqual(self.db.connect().execute("SELECT '1 m'::quantity").fetchone(), ("1 m",))

        async def echo():
            async with await psycopg.AsyncConnection.connect(self.db.conninfo) as conn:
                await unitsafe.psycopg.register_quantity_async(conn)
                return await (await conn.execute("SELECT %s", [MILE])).fetchone()

        self.assertEqual(asyncio.run(echo()), (MILE,))

    def test_without_the_extension(self):
        with self.assertRaisesRegex(LookupError, "CREATE EXTENSION"):
            unitsafe.psycopg.register_quantity(self.new_database(extension=False).connection)

    def test_psycopg2(self):
        conn = psycopg2.connect(self.db.conninfo, cursor_factory=psycopg2.extras.RealDictCursor)
        self.addCleanup(conn.close)
        unitsafe.psycopg2.register_quantity(conn)
        self.assertEqual(conn.status, psycopg2.extensions.STATUS_READY)
        cursor = conn.cursor()
        cursor.execute("SELECT %s AS one, %s AS list", [Quantity(-5, "µm"), [*OBJECTS, None]])
        self.assertEqual(cursor.fetchone(), {"one": Quantity(-5, "um"), "list": [*OBJECTS, None]})
        with self.assertRaises(psycopg2.DataError):
            cursor.execute("SELECT %s", [Quantity(1, "m'; --")])


class Asyncpg(ClientTestCase):
    schema = awkward.SCHEMA

    def run_connected(self, work, format="binary"):
        """Call work(pool), with the types registered in this format unless it is None."""
        async def connected():
            init = format and functools.partial(unitsafe.asyncpg.register_quantity, format=format)
            async with asyncpg.create_pool(
                    host=self.db.server.host, port=self.db.server.port, user="postgres",
                    database=self.db.name, min_size=1, init=init) as pool:
                return await work(pool)

        return asyncio.run(connected())

    def test_recipe(self):
        self.assert_python_recipe_runs("asyncpg")

    def test_values_arrays_and_ranges_in_both_formats(self):
        span = asyncpg.Range(METRE, MILE)
        for format in ("binary", "text"):
            row = self.run_connected(lambda conn: conn.fetchrow(
                "SELECT $1::quantity[], $1::text[], to_unit($2, $3), unit_of($2)",
                [*OBJECTS, None], "1.5 km", "m"), format)
            self.assertEqual(tuple(row),
                             ([*OBJECTS, None], [*TEXTS, None], Quantity(1500, "m"), "km"))
        self.assertEqual(
            self.run_connected(lambda conn: conn.fetchval("SELECT $1::quantityrange", span)), span)

    def test_copy(self):
        self.execute("CREATE TABLE t (q quantity, unit quantity_unit, list quantity[])")
        self.run_connected(lambda conn: conn.copy_records_to_table(
            "t", records=[(value, value.unit, [value]) for value in OBJECTS]))
        self.assertEqual(self.rows("SELECT q::text, unit::text, list::text[] FROM t"),
                         [(text, text.partition(" ")[2], [text]) for text in TEXTS])

    def test_without_the_package(self):
        self.execute("CREATE TABLE t (q quantity)")
        self.assertEqual(self.run_connected(
            lambda conn: conn.fetchval("SELECT $1::quantity", "5 ft 3 in"), None), "63 in")
        with self.assertRaisesRegex(Exception, "no binary format encoder"):
            self.run_connected(lambda conn: conn.copy_records_to_table("t", records=[("1 m",)]),
                               None)

    def test_text_that_only_the_server_reads(self):
        def read(cast, *format):
            return self.run_connected(
                lambda conn: conn.fetchval(f"SELECT $1{cast}", "5 ft 3 in"), *format)

        self.assertEqual([read("::text::quantity"), read("::quantity", "text")],
                         [Quantity(63, "in")] * 2)
        with self.assertRaisesRegex(asyncpg.DataError, "holds a number"):
            read("::quantity")
