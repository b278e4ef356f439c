"""The assignment casts from text, and databases whose users had made their own."""

import re
import tempfile
from pathlib import Path

from fixtures import recipes
from released import source
from support import Cluster, DatabaseTestCase, Installation, PrivateInstallation, TestCase

UPDATE = "ALTER EXTENSION unitsafe UPDATE"
CASTS = """
    SELECT castsource::regtype::text, castmethod, castcontext, EXISTS (
        SELECT FROM pg_depend WHERE (classid, objid, deptype) = (c.tableoid, c.oid, 'e'))
    FROM pg_cast c WHERE casttarget = 'quantity'::regtype AND castsource IN (
        'text'::regtype, 'varchar'::regtype) ORDER BY 1 DESC"""
OURS = [("text", "i", "a", True), ("character varying", "i", "a", True)]

LIKE_OURS = "CREATE CAST (varchar AS quantity) WITH INOUT AS ASSIGNMENT"
LENIENT = "CREATE CAST (text AS quantity) WITH FUNCTION try_parse(text) AS ASSIGNMENT"
TABLE = "CREATE TABLE t (d quantity('length')); INSERT INTO t VALUES ('5 km'::varchar)"


class Assignment(DatabaseTestCase):
    def test_a_string_is_read_as_input_would_be(self):
        self.execute("""CREATE DOMAIN height AS quantity('cm');
                        CREATE TABLE t (h height, ds quantity('length')[]);
                        PREPARE put (varchar, text[]) AS INSERT INTO t VALUES ($1, $2);
                        EXECUTE put ('1 ft', '{1 m}')""")
        self.assertEqual(self.rows("SELECT h::text, ds::text FROM t"), [("30.48 cm", '{"1 m"}')])
        self.assert_sqlstate("22U01", "EXECUTE put ('1 kg', NULL)")
        self.assert_sqlstate("22U01", "EXECUTE put (NULL, '{1 kg}')")
        self.assert_sqlstate("22P02", "UPDATE t SET h = '5'::text")

    def test_a_comparison_still_needs_a_cast(self):
        self.assert_sqlstate("42883", "SELECT '1 m'::quantity > '1 m'::text")


class UsersOwnCasts(TestCase):
    @classmethod
    def setUpClass(cls):
        tree = source.checkout()
        installation = cls.enterClassContext(PrivateInstallation())
        installation.install(tree)
        source.replace_files(installation, Installation())
        cls.cluster = cls.enterClassContext(Cluster(installation)).start()

    def released(self, *statements):
        database = self.new_database(self.cluster, extension=False)
        database.execute(f"CREATE EXTENSION unitsafe VERSION '{source.VERSION}'")
        for statement in statements:
            database.execute(statement)
        return database

    def test_one_like_ours_joins_the_extension(self):
        database = self.released(LIKE_OURS, TABLE, UPDATE)
        self.assertEqual(database.rows(CASTS), OURS)
        restored = self.new_database(self.cluster, extension=False)
        recipes.run_in_psql(restored, database.run("pg_dump").stdout)
        self.assertEqual(restored.value("TABLE t"), "5 km")

    def test_any_other_stays_as_it_is(self):
        database = self.released(LENIENT, UPDATE, TABLE, "INSERT INTO t VALUES ('n/a'::text)")
        self.assertEqual(database.rows(CASTS), [("text", "f", "a", False), OURS[1]])
        self.assertEqual(database.column("TABLE t"), ["5 km", None])

    def test_a_restore_stops_at_the_cast_unless_it_is_skipped(self):
        directory = self.enterContext(tempfile.TemporaryDirectory())
        archive, listing = Path(directory, "dump"), Path(directory, "list")
        self.released(LIKE_OURS, LENIENT, TABLE).run("pg_dump", "-Fc", f"--file={archive}")

        def restore(*options):
            database = self.new_database(self.cluster, extension=False)
            return database, database.run("pg_restore", "--single-transaction", *options,
                                          f"--dbname={database.name}", archive, check=False)

        self.assertRegex(restore()[1].stderr, "cast from type .* already exists")
        listing.write_text(re.sub(r".* CAST \(.* AS .*quantity\).*\n", "",
                                  self.cluster.run("pg_restore", "--list", archive).stdout))
        database, done = restore(f"--use-list={listing}")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertEqual((database.rows(CASTS), database.value("TABLE t")), (OURS, "5 km"))
