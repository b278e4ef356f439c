"""The upgrade from the last release, which is built from git history.

The release stores data and gives its answers. Then its files are replaced with today's.
"""

from released import objects, regress, source, stored

from fixtures import awkward, recipes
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
