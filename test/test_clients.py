"""node-postgres reads and writes quantities as docs/clients.md shows."""

import json

from fixtures import awkward, recipes
from fixtures.clients import ClientTestCase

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


class NodePostgres(ClientTestCase):
    def setUp(self):
        super().setUp()
        self.create_trips()
        self.connect, self.example = recipes.blocks("clients", "node-postgres", "js")

    def test_example(self):
        self.assert_prints_its_comments(self.example, "node", "-e", self.connect + self.example)

    def test_values_arrays_and_errors(self):
        values = list(awkward.VALUES)
        done = self.db.run("node", "-e", self.connect + NODE_ROUND_TRIP, json.dumps(values))
        self.assertEqual(json.loads(done.stdout), {"singly": values, "array": [*values, None],
                                                   "built": "0.1 ft", "code": "22U01"})
