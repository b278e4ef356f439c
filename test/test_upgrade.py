"""The upgrade from the last release, which is built from git history.

The release stores data and gives its answers. Then its files are replaced with today's.
"""

import re

from fixtures import awkward, recipes
from fixtures.ownership import Ownership
from released import objects, regress, source, stored
from support import PROJECT_ROOT, Cluster, Database, Installation, PrivateInstallation, TestCase

SHOWN = 12
UPDATE = "ALTER EXTENSION unitsafe UPDATE"


class Upgrade(TestCase):
    @classmethod
    def setUpClass(cls):
        cls.tree = source.checkout()
        installation = cls.enterClassContext(PrivateInstallation())
        installation.install(cls.tree)
        cls.cluster = cls.enterClassContext(Cluster(installation, settings={
            **regress.LOG_SETTINGS, "jit": "off", "autovacuum": "off"})).start()

        cls.empty = Database.create(cls.cluster)
        cls.full = Database.create(cls.cluster, schema=awkward.SCHEMA)
        stored.fill(cls.full, cls.tree)
        cls.answers = stored.answers(cls.full)
        cls.dump = cls.full.run("pg_dump").stdout
        cls.interface = objects.interface(cls.empty)
        cls.symbols = source.exported_symbols(installation)
        cls.suite = regress.Run(cls.tree, Database.create(cls.cluster))

        cls.empty.disconnect()
        cls.full.disconnect()
        cls.cluster.stop()
        source.replace_files(installation, Installation())
        cls.cluster.start()

    def copy_of(self, released):
        """A database that the release made, and that has not been updated."""
        database = Database(self.cluster, f"copy_{self._testMethodName}"[:63])
        self.cluster.run("createdb", f"--template={released.name}", database.name)
        self.addCleanup(database.drop)
        self.assertEqual(database.value("SELECT extversion FROM pg_extension "
                                        "WHERE extname = 'unitsafe'"), source.VERSION)
        database.disconnect()
        return database

    def restore(self, dump):
        database = self.new_database(self.cluster, extension=False)
        recipes.run_in_psql(database, dump)
        return database

    def assert_none(self, found, problem):
        if found := sorted(set(map(str, found))):
            self.fail("\n".join([f"{len(found)} {problem}:", *found[:SHOWN]]))

    def assert_same_answers(self, database, recompute=False):
        answers = stored.answers(database, recompute=recompute)
        self.assertEqual(answers.keys(), self.answers.keys())
        for query, expected in self.answers.items():
            with self.subTest(query):
                self.assertTrue(expected, "the release had no rows to compare")
                self.assert_none([*(f"{row} is gone" for row in expected - answers[query]),
                                  *(f"{row} is new" for row in answers[query] - expected)],
                                 "rows differ")

    def assert_intact(self, database):
        self.assert_same_answers(database)
        self.assertIn("btree_index", stored.check_btrees(database))
        database.execute("SELECT drop_unit('mIU'), define_unit('mIU', '0.001 IU')")

    def test_stored_data_before_the_update(self):
        self.assert_intact(self.copy_of(self.full))

    def test_stored_data_after_the_update(self):
        database = self.copy_of(self.full)
        database.execute(UPDATE)
        self.assert_intact(database)
        self.assert_same_answers(database, recompute=True)

    def test_a_dump_by_the_release_restores(self):
        self.assert_intact(self.restore(self.dump))

    def test_a_dump_after_the_update_restores(self):
        database = self.copy_of(self.full)
        database.execute(UPDATE)
        self.assert_intact(self.restore(database.run("pg_dump").stdout))

    def test_the_same_script_stores_the_same_data_today(self):
        database = self.new_database(self.cluster, schema=awkward.SCHEMA)
        stored.fill(database, self.tree)
        self.assert_intact(database)

    def test_grants_outlive_the_update_and_then_the_installing_role(self):
        for kind in ("NOSUPERUSER", "SUPERUSER"):
            with self.subTest(kind):
                site = Ownership(self, self.cluster, founder_is=kind, version=source.VERSION)
                site.db.connect(user=site.founder).execute(UPDATE)
                site.assert_all_is_well(site.clerk)
                site.reassign()
                site.drop_founder()
                site.assert_all_is_well(site.clerk)

    def test_the_update_cures_a_database_whose_installing_role_is_gone(self):
        site = Ownership(self, self.cluster, version=source.VERSION)
        site.reassign()
        site.drop_founder()
        site.db.connect(user=site.heir).execute(UPDATE)
        site.assert_all_is_well()

    def test_the_update_cures_a_database_whose_installing_superuser_is_gone(self):
        site = Ownership(self, self.cluster, founder_is="SUPERUSER", version=source.VERSION)
        site.db.execute(f"REASSIGN OWNED BY {site.founder} TO postgres; DROP ROLE {site.founder}")
        site.db.execute(UPDATE)
        site.owner = "postgres"
        site.assert_all_is_well(site.clerk)

    def test_an_owner_restores_a_dump_by_the_release(self):
        site = Ownership(self, self.cluster, version=source.VERSION)
        site.assert_all_is_well(site.clerk)

    def test_every_operator_class_has_stored_data(self):
        self.assertEqual(self.copy_of(self.full).rows("""
            SELECT opcname, opcmethod FROM pg_opclass c WHERE opcname LIKE 'quantity%'
                AND NOT EXISTS (SELECT FROM pg_index WHERE c.oid = ANY (indclass))"""), [])

    def test_an_updated_database_has_the_objects_of_a_fresh_one(self):
        database = self.copy_of(self.empty)
        database.execute(UPDATE)
        updated, fresh = map(objects.definitions, (database, self.new_database(self.cluster)))
        self.assertGreater(len(fresh), len(self.interface))
        self.assert_none([*(f"{entry}(only after an update)" for entry in updated - fresh),
                          *(f"{entry}(only in a fresh install)" for entry in fresh - updated)],
                         "definitions differ")

    def test_every_released_object_remains(self):
        self.assert_none(self.interface - objects.interface(self.new_database(self.cluster)),
                         "objects are gone or have changed")

    def test_every_released_symbol_is_exported(self):
        self.assertIn("quantity_in", self.symbols)
        self.assert_none(self.symbols - source.exported_symbols(Installation()), "symbols are gone")

    def test_golden_lines_are_only_added(self):
        accepted = [each for each in regress.allowances() if each.kind == "accepted"]
        files = sorted(self.tree.glob("test/golden/*.tsv"))
        self.assertTrue(files)
        for file in files:
            old, new = (regress.read(root / "test/golden" / file.name).splitlines()
                        for root in (self.tree, PROJECT_ROOT))
            gone = [regress.Difference(file.name, "", regress.squeezed(line), "")
                    for line in set(old) - set(new) if not line.startswith("#")]
            self.assert_none((each for each in gone
                              if not any(allowed.covers(each) for allowed in accepted)),
                             "pinned lines have changed")

    def test_the_released_suite_differs_only_as_listed(self):
        self.assert_none(self.suite.differences, "differences in the release itself")
        allowances, used = regress.allowances(), set()
        for name, database in (("fresh install", self.new_database(self.cluster)),
                               ("not yet updated", self.copy_of(self.empty))):
            run = regress.Run(self.tree, database)
            covering = {difference: {each for each in allowances if each.covers(difference)}
                        for difference in run.differences}
            used.update(*covering.values())
            with self.subTest(name):
                self.assert_none((difference for difference, by in covering.items() if not by),
                                 f"differences are not in {regress.LIST.name}")
                self.assertGreater(len(run.sqlstates), 50)
                self.assert_none((f"{statement}: {code}, was {self.suite.sqlstates[statement]}"
                                  for statement, code in run.sqlstates.items()
                                  if self.suite.sqlstates.get(statement, code) != code),
                                 "SQLSTATEs have changed")
        # Plans and messages vary with the server, so their lines may be idle on this one.
        self.assert_none((each for each in set(allowances) - used
                          if each.kind in ("result", "accepted") and "." not in each.test),
                         f"lines of {regress.LIST.name} cover no difference")


class UpgradeSteps(TestCase):
    def setUp(self):
        self.query, = recipes.blocks("operations", "Finding what stores a corrected result", "sql")
        self.db = self.new_database()

    def test_the_query_looks_for_all_that_the_table_names(self):
        table = recipes.section("operations", f"What changes from {source.VERSION}")
        cells = re.findall(r"^\| (`.*?`) \|", table, re.M)
        named = {name for cell in cells for name in re.findall("`(.*?)`", cell)}
        self.assertEqual(set(re.findall(r"\('([^']+)'\)", self.query)), named)
        self.assertLessEqual(named, set(self.db.column("""
            SELECT proname FROM pg_proc WHERE pronamespace = 'public'::regnamespace
            UNION SELECT oprname FROM pg_operator WHERE oprnamespace = 'public'::regnamespace""")))

    def test_the_query_finds_what_stores_a_result_and_nothing_else(self):
        self.assertEqual(self.db.rows(self.query), [])
        self.db.execute("""
            CREATE FUNCTION wrapped(q quantity) RETURNS float8 IMMUTABLE RETURN exp(q);
            CREATE DOMAIN upright AS quantity CONSTRAINT rising CHECK (sin(VALUE) > 0);
            CREATE TABLE t (
                q quantity CONSTRAINT steep CHECK (tan(q) > 1),
                x float8 CHECK (sin(x) + 1 > 0),
                grown quantity GENERATED ALWAYS AS (q ^ 1000) STORED,
                given quantity DEFAULT power('2 m'::quantity, 2));
            CREATE INDEX on_sum ON t (quantity_add(q, given));
            CREATE INDEX on_some ON t (x) WHERE cos(q) > 0;
            CREATE INDEX on_wrapped ON t (wrapped(q));
            CREATE INDEX on_column ON t (q);
            CREATE VIEW mean AS SELECT avg(q) FROM t;
            CREATE MATERIALIZED VIEW kept AS TABLE mean;
            CREATE TABLE split (q quantity) PARTITION BY RANGE (sin(q))""")
        self.assertCountEqual(self.db.rows(self.query), [
            ("constraint rising", "sin"), ("constraint steep on table t", "tan"),
            ("default value for column grown of table t", "^ power"), ("index on_sum", "+"),
            ("index on_some", "cos"), ("index on_wrapped", "exp"),
            ("materialized view kept", "avg"), ("table split", "sin")])
