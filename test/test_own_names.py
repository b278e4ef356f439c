"""When the names of own units are seen: by transactions, parallel workers and upgrade scripts."""

from concurrent.futures import ThreadPoolExecutor

from psycopg.errors import DuplicateObject

from fixtures import recipes
from support import DatabaseTestCase, PrivateInstallation, TestCase


def brick(connection):
    """What one brick is to this connection, in mm, if it knows the name."""
    return connection.execute("SELECT value_of(try_parse('1 brick'), 'mm')",
                              prepare=True).fetchone()[0]


class Transactions(DatabaseTestCase):
    def setUp(self):
        super().setUp()
        self.mine, self.other = self.db.connection, self.db.connect(prepare_threshold=0)

    def test_others_see_a_change_once_it_is_committed(self):
        before = None
        for change, after in (("define_unit('brick', '9 mm')", 9),
                              ("drop_unit('brick'); SELECT define_unit('brick', '8 mm')", 8),
                              ("drop_unit('brick')", None)):
            with self.mine.transaction():
                self.execute(f"SELECT {change}")
                self.assertEqual((brick(self.mine), brick(self.other)), (after, before))
            self.assertEqual(brick(self.other), after)
            before = after

    def test_rollbacks_undo_changes(self):
        with self.mine.transaction(force_rollback=True):
            self.execute("SELECT define_unit('brick', '9 mm')")
            with self.mine.transaction(force_rollback=True):
                self.execute("SELECT drop_unit('brick')")
                self.assertIsNone(brick(self.mine))
            self.assertEqual(brick(self.mine), 9)
        self.assertIsNone(brick(self.mine))

    def test_repeatable_read_keeps_its_meaning(self):
        self.execute("SELECT define_unit('brick', '9 mm')")
        self.other.execute("BEGIN ISOLATION LEVEL REPEATABLE READ")
        self.assertEqual(brick(self.other), 9)
        self.execute("SELECT drop_unit('brick'); SELECT define_unit('brick', '8 mm')")
        self.assertEqual(brick(self.other), 9)
        self.assertEqual(self.other.execute("SELECT '1 brick'::quantity").fetchone(),
                         ("1 [brick=9 mm]",))
        self.other.execute("COMMIT")
        self.assertEqual(brick(self.other), 8)

    def test_the_second_of_two_concurrent_definitions_fails(self):
        with ThreadPoolExecutor() as pool:
            with self.mine.transaction():
                self.execute("SELECT define_unit('brick', '9 mm')")
                second = pool.submit(self.other.execute, "SELECT define_unit('brick', '8 mm')")
                self.wait_until(lambda: self.value("SELECT pg_blocking_pids(%s)",
                                                   [self.other.info.backend_pid]))
            with self.raises_sqlstate("42710"):
                second.result()
        self.assertEqual(brick(self.other), 9)

    def test_parallel_workers_see_even_an_uncommitted_name(self):
        self.execute("""CREATE TABLE cells WITH (parallel_workers = 2) AS
                            SELECT i || ' bricks' AS cell FROM generate_series(1, 2000) AS i;
                        SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0;
                        SET parallel_leader_participation = off""")
        query = "SELECT sum(parse(cell)) FROM cells"
        with self.mine.transaction():
            self.execute("SELECT define_unit('brick', '9 mm')")
            self.assertRegex(str(self.rows(f"EXPLAIN ANALYZE {query}")),
                             "Workers Launched: [12].*Partial Aggregate")
            self.assertEqual(self.value(query), f"{2000 * 2001 // 2} [brick=9 mm]")


class UpgradeScript(TestCase):
    def test_stops_on_a_name_that_is_now_built_in(self):
        installation = self.enterContext(PrivateInstallation())
        installation.install()
        database = self.new_database(self.new_cluster(installation))
        version = "SELECT extversion FROM pg_extension WHERE extname = 'unitsafe'"
        current = database.value(version)
        check, = recipes.blocks("operations", "Upgrading unitsafe", "sql")
        script = installation.directory("SHAREDIR") / "extension" / f"unitsafe--{current}--next.sql"
        script.write_text(check)
        script.chmod(0o644)

        # As if it had been defined under a release that had no hectare.
        database.execute("""INSERT INTO quantity_own_units VALUES ('hectare', '3 m');
                            SELECT define_unit('widget');
                            CREATE TABLE plots AS SELECT '2 [hectare=3 m]'::quantity AS q""")
        with self.assertRaisesRegex(DuplicateObject, '"hectare"'):
            database.execute("ALTER EXTENSION unitsafe UPDATE TO next")
        self.assertEqual(database.value(version), current)

        database.execute("SELECT drop_unit('hectare'); ALTER EXTENSION unitsafe UPDATE TO next")
        self.assertEqual(database.value(version), "next")
        self.assertEqual(database.value("SELECT to_unit(q, 'm') FROM plots"), "6 m")
