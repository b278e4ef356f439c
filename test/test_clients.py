"""psycopg 3 and node-postgres read and write quantities as docs/clients.md shows."""

import json
import re
import sys
from decimal import Decimal

from fixtures import awkward, recipes
from support import DatabaseTestCase

ADAPTERS = "A class of your own, in text and binary"

NODE_ROUND_TRIP = """
connect().then(async (client) => {
  const values = JSON.parse(process.argv[1]);
  const one = async (text, ...values) => (await client.query({ text, values })).rows[0].result;
  const singly = [];
  for (const value of values) singly.push(await one("SELECT $1::quantity AS result", value));
  const array = await one("SELECT $1::quantity[] AS result", [...values, null]);
  const built = await one("SELECT quantity($1::float8, $2) AS result", 0.1, "ft");
  const code = await one("SELECT '1 m'::quantity > $1", "1 kg").catch((error) => error.code);
  console.log(JSON.stringify({ singly, array, built, code }));
  await client.end();
});"""


class ClientTestCase(DatabaseTestCase):
    def setUp(self):
        super().setUp()
        table, = re.findall(r"^CREATE TABLE .*", recipes.page_text("clients"), re.M)
        self.execute(table)

    def assert_prints_its_comments(self, interpreter, program):
        expected = re.findall(r"(?:print|console\.log)\(.*\);?  (?:#|//) (.*)", program)
        self.assertTrue(expected)
        self.assertEqual(self.db.run(*interpreter, program).stdout.splitlines(), expected)


class Psycopg(ClientTestCase):
    def register_adapters(self):
        """Register the manual's adapters, and return VALUES as objects of its class."""
        program, = recipes.blocks("clients", ADAPTERS, "python")
        names = {"__name__": __name__}
        exec(program, names)
        names["register_quantity"](self.db.connection)
        return [names["Quantity"](Decimal(number), unit)
                for number, unit in (value.split(" ", 1) for value in awkward.VALUES)]

    def test_examples(self):
        for heading in ("psycopg 3", ADAPTERS):
            program, = recipes.blocks("clients", heading, "python")
            self.assert_prints_its_comments([sys.executable, "-c"], program)

    def test_values_and_arrays_in_both_formats(self):
        objects = self.register_adapters()
        for placeholder in ("%t", "%b"):
            for binary in (False, True):
                with self.subTest(parameter=placeholder, binary_result=binary):
                    def echo(value, as_text):
                        return self.db.connection.execute(
                            f"SELECT q, q::{as_text} FROM (SELECT {placeholder}) AS given (q)",
                            [value], binary=binary).fetchone()

                    self.assertEqual([echo(value, "text") for value in objects],
                                     list(zip(objects, awkward.VALUES)))
                    self.assertEqual(echo([*objects, None], "text[]"),
                                     ([*objects, None], [*awkward.VALUES, None]))
                    self.assertEqual(str(echo(objects[0], "text")[0].number), "1.50")

    def test_binary_copy(self):
        objects = self.register_adapters()
        self.execute("CREATE TABLE mixed (q quantity)")
        with self.db.connection.cursor().copy("COPY mixed FROM STDIN BINARY") as copy:
            copy.set_types(["quantity"])
            for value in objects:
                copy.write_row([value])
        self.assertEqual(self.db.column("SELECT q::text FROM mixed"), list(awkward.VALUES))

    def test_parameters_are_checked_when_prepared_and_in_binary(self):
        quantity = type(self.register_adapters()[0])
        self.execute("SELECT define_unit('brick', '9.6 mm')")
        self.execute("SET plan_cache_mode = force_generic_plan")
        self.execute("INSERT INTO trips VALUES (%b)", [quantity(Decimal(100), "bricks")])
        for placeholder in ("%t", "%b"):
            def count(number, unit):
                return self.db.connection.execute(
                    f"SELECT count(*) FROM trips WHERE distance = {placeholder}",
                    [quantity(Decimal(number), unit)], prepare=True).fetchone()[0]

            self.assertEqual([count("0.96", "m"), count("0.97", "m")], [1, 0])
            with self.raises_sqlstate("22U01"):
                count(1, "kg")
            self.assert_sqlstate("22U01", f"INSERT INTO trips (legs) VALUES ({placeholder})",
                                 [[quantity(Decimal(1), "kg")]])

    def test_twenty_digits_are_rounded_in_text_only(self):
        quantity = type(self.register_adapters()[0])
        long = quantity(Decimal("1.0000000000000000005"), "m")
        self.assertEqual(self.value("SELECT %t::text", [long]), "1.000000000000000001 m")
        self.assert_sqlstate("22P03", "SELECT %b", [long])


class NodePostgres(ClientTestCase):
    def setUp(self):
        super().setUp()
        self.connect, self.example = recipes.blocks("clients", "node-postgres", "js")

    def test_example(self):
        self.assert_prints_its_comments(["node", "-e"], self.connect + self.example)

    def test_values_arrays_and_errors(self):
        values = list(awkward.VALUES)
        done = self.db.run("node", "-e", self.connect + NODE_ROUND_TRIP, json.dumps(values))
        self.assertEqual(json.loads(done.stdout), {"singly": values, "array": [*values, None],
                                                   "built": "0.1 ft", "code": "22U01"})
