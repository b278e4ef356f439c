"""The recipes and warnings of docs/clients.md whose clients are large to install."""

import re
import secrets
import socket

from fixtures import recipes
from fixtures.clients import ClientTestCase
from support import PROJECT_ROOT, Cluster, run

JAVA_PROGRAM = """
import java.sql.*;

class Recipe {
    public static void main(String[] arguments) throws SQLException {
        var conn = DriverManager.getConnection(arguments[0]);
        %s
    }
}"""

JAVA_SET_STRING = """
for (var sql : new String[] {"INSERT INTO trips (distance) VALUES (?)",
                             "SELECT FROM trips WHERE distance > ?"})
    try (var statement = conn.prepareStatement(sql)) {
        statement.setString(1, "1 km");
        statement.execute();
        System.out.println("ok");
    } catch (SQLException error) {
        System.out.println(error.getSQLState());
    }"""

RUBY_START = """
require "active_record"
ActiveRecord::Base.establish_connection(adapter: "postgresql", database: ENV["PGDATABASE"])
"""


def install(group):
    run(PROJECT_ROOT / "tools/install-packages", group)


class Pandas(ClientTestCase):
    def test_recipe(self):
        install("pandas")
        self.execute("""CREATE TABLE ride (distance quantity('length'), duration quantity('time'));
                        INSERT INTO ride VALUES ('10 km', '0.5 h'), ('900 m', '3 min')""")
        self.assert_python_recipe_runs("pandas")
        self.assertTrue((self.directory / "rides.png").read_bytes().startswith(b"\x89PNG"))


class Jdbc(ClientTestCase):
    def setUp(self):
        """The driver cannot use a Unix socket, so this server is on loopback, with a password."""
        super().setUp()
        install("jdbc")
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        cluster = Cluster(settings={"listen_addresses": "127.0.0.1", "port": port},
                          initdb_options=["--auth-host=scram-sha-256"])
        self.addCleanup(cluster.close)
        cluster.port = port
        self.db = self.new_database(cluster.start())
        password = secrets.token_hex()
        self.execute(f"ALTER ROLE postgres PASSWORD '{password}'")
        self.url = (f"jdbc:postgresql://127.0.0.1:{port}/{self.db.name}"
                    f"?user=postgres&password={password}")
        self.create_trips()

    def java(self, statements, url):
        (self.directory / "Recipe.java").write_text(JAVA_PROGRAM % statements)
        return "java", "--class-path=/usr/share/java/postgresql.jar", "Recipe.java", url

    def test_recipe(self):
        recipe, = recipes.blocks("clients", "JDBC", "java")
        self.assert_prints_its_comments(recipe, *self.java(recipe, self.url))

    def test_set_string(self):
        self.assertEqual(self.output_of(*self.java(JAVA_SET_STRING, self.url)).split(),
                         ["ok", "42883"])
        untyped = f"{self.url}&stringtype=unspecified"
        self.assertEqual(self.output_of(*self.java(JAVA_SET_STRING, untyped)).split(), ["ok", "ok"])


class NodeOrms(ClientTestCase):
    def setUp(self):
        super().setUp()
        install("node-orms")
        (self.directory / "node_modules").symlink_to(PROJECT_ROOT / ".cache/node-orms/node_modules")
        (self.directory / "package.json").write_text('{"type": "module"}')

    def node(self, program):
        (self.directory / "main.js").write_text(program)
        return "node", "main.js"

    def push(self, schema, config):
        """What drizzle-kit prints; it exits with 0 even when it fails."""
        (self.directory / "schema.js").write_text(schema)
        (self.directory / "drizzle.config.js").write_text(config)
        done = self.db.run("node_modules/.bin/drizzle-kit", "push", "--verbose", "--force",
                           cwd=self.directory, check=False, timeout=120)
        return done.stdout + done.stderr

    def test_drizzle(self):
        schema, config, program = recipes.blocks("clients", "Drizzle", "js")
        modifier, = recipes.blocks("clients", "Drizzle", "pgsql")
        self.assertIn("\"quantity('mass')\" does not exist",
                      self.push(schema.replace('"quantity"', "\"quantity('mass')\""), config))
        self.assertIn("Changes applied", self.push(schema, config))
        self.execute(modifier)
        self.assertIn("No changes detected", self.push(schema, config))
        self.assert_prints_its_comments(program, *self.node(program))

        unfiltered = re.sub(r"tablesFilter.*", "", config)
        self.assertIn('DROP TABLE "quantity_own_units"', self.push(schema, unfiltered))
        self.execute("CREATE SCHEMA units; ALTER EXTENSION unitsafe SET SCHEMA units")
        self.execute(f"ALTER DATABASE {self.db.name} SET search_path = public, units")
        self.assertIn("No changes detected", self.push(schema, unfiltered))

    def test_typeorm(self):
        if int(self.output_of("node", "-p", "parseInt(process.versions.node)")) < 20:
            self.skipTest("TypeORM needs Node.js 20")
        self.create_trips()
        program, = recipes.blocks("clients", "TypeORM", "js")
        declared = """SELECT format_type(atttypid, atttypmod) FROM pg_attribute
                      WHERE attrelid = 'trips'::regclass AND attname = 'distance'"""
        self.assert_prints_its_comments(program, *self.node(program))
        self.assertEqual(self.value(declared), "quantity('length')")

        self.output_of(*self.node(program.replace('type: "quantity"', 'type: "text"')))
        self.assertEqual(self.db.column("SELECT distance FROM trips WHERE id <= 2"), [None, None])


class Rails(ClientTestCase):
    schema = "units"

    def setUp(self):
        super().setUp()
        install("rails")
        self.recipe, = recipes.blocks("clients", "Rails", "ruby")

    def test_recipe(self):
        self.assert_prints_its_comments(self.recipe, "ruby", "-e", RUBY_START + self.recipe)

    def test_what_to_avoid(self):
        self.execute("SELECT define_unit('widget')")
        output = self.output_of("ruby", "-e", RUBY_START + self.recipe + """
            puts "max #{Ride.maximum(:distance)}, mean #{Ride.average(:distance).to_f}."
            ActiveRecord::SchemaDumper.dump
            Ride.connection.truncate_tables(*Ride.connection.tables)""")
        self.assertIn("max 10 km, mean 5450.0.", output)
        self.assertIn('Could not dump table "rides"', output)
        self.assertEqual(self.value("SELECT count(*) FROM quantity_own_units"), 0)

    def test_structure_dump(self):
        self.output_of("ruby", "-e", RUBY_START + self.recipe + """
            ActiveRecord::Tasks::DatabaseTasks.structure_dump(
                ActiveRecord::Base.connection_db_config, "structure.sql")""")
        copy = self.new_database(extension=False)
        recipes.run_in_psql(copy, (self.directory / "structure.sql").read_text())
        with self.raises_sqlstate("22U01"):
            copy.execute("INSERT INTO rides (distance) VALUES ('1 kg')")
