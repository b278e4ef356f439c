"""Logical replication and a hot standby."""

from fixtures import awkward, recipes
from support import Cluster, Database, TestCase

CHANGES = """
    UPDATE mixed SET id = -id;
    DELETE FROM by_hash WHERE is_compatible(q, 'kg');
    UPDATE mixed SET id = -id;
    INSERT INTO by_list SELECT q FROM mixed;
    UPDATE walls SET loads = loads || '2 kg'::quantity, air = air + '1 delta_degF' WHERE id < 50;
    UPDATE bands SET parts = parts + quantitymultirange(band) WHERE isempty(parts);
    UPDATE by_range SET q = q * 2;
    SELECT define_unit('pallet', '40 crate')"""


class LogicalReplication(TestCase):
    @classmethod
    def setUpClass(cls):
        # The retry interval also paces the workers that copy the tables.
        settings = {"wal_level": "logical", "wal_retrieve_retry_interval": "20ms",
                    "wal_writer_delay": "10ms"}
        cls.origin, cls.server = (cls.enterClassContext(Cluster(settings=settings)).start()
                                  for _ in range(2))

    def setUp(self):
        self.publisher = awkward.create(self, self.origin)
        self.earlier_errors = self.errors()
        for table in awkward.TABLES[:-1]:
            if table != "walls":
                self.publisher.execute(f"ALTER TABLE {table} REPLICA IDENTITY FULL")

    def errors(self):
        return self.server.log_file.read_text().count("ERROR")

    def subscribe(self, *, binary, publish=None):
        recipe, subscribe = recipes.blocks("operations", "Logical replication", "pgsql")
        subscriber = self.new_database(self.server, extension=False)
        recipes.run_in_psql(subscriber, self.publisher.run("pg_dump", "--schema-only").stdout)
        recipes.run_in_psql(self.publisher, publish or recipe)
        recipes.run_in_psql(subscriber, subscribe, publisher=self.publisher.conninfo, binary=binary)
        self.addCleanup(subscriber.execute, "DROP SUBSCRIPTION measurements")
        self.wait_until(lambda: subscriber.value(
            "SELECT bool_and(srsubstate IN ('s', 'r')) FROM pg_subscription_rel"))
        return subscriber

    def wait_for_match(self, subscriber, tables=awkward.TABLES):
        expected = awkward.contents(self.publisher, tables)
        self.wait_until(lambda: awkward.contents(subscriber, tables) == expected)

    def assert_replicates(self, *, binary):
        subscriber = self.subscribe(binary=binary)
        self.wait_for_match(subscriber)
        self.publisher.execute(CHANGES)
        self.wait_for_match(subscriber)
        self.assertEqual(self.errors(), self.earlier_errors)
        for database in (self.publisher, subscriber):
            database.execute("REFRESH MATERIALIZED VIEW totals")
        awkward.assert_intact(self, subscriber, awkward.snapshot(self.publisher))
        self.assertEqual(subscriber.value("SELECT value_of('1 pallet', 'widget')"), 480)

    def test_text(self):
        self.assert_replicates(binary="false")

    def test_binary(self):
        self.assert_replicates(binary="true")

    def test_without_a_key_equal_values_stand_in_for_each_other(self):
        subscriber = self.subscribe(
            binary="false", publish="CREATE PUBLICATION measurements FOR TABLE by_hash")
        self.publisher.execute("DELETE FROM by_hash WHERE q::text = '1500 m'")
        lengths = "SELECT q FROM by_hash WHERE q ~=~ '1.5 km'"
        awkward.use_schema(subscriber)
        self.wait_until(lambda: len(subscriber.rows(lengths)) == 1)
        self.assertEqual(self.publisher.value(lengths), "1.50 km")
        self.assertEqual(subscriber.value(lengths), "1500 m")

    def test_rows_need_no_names(self):
        subscriber = self.subscribe(
            binary="true", publish="CREATE PUBLICATION measurements FOR TABLE mixed")
        self.publisher.execute(CHANGES + "; INSERT INTO mixed VALUES (0, '2 pallet')")
        self.wait_for_match(subscriber, ("mixed",))
        self.assertEqual(subscriber.value("SELECT format(q) FROM mixed WHERE id = 0"), "2 pallet")
        self.assertIsNone(subscriber.value("SELECT try_parse('2 pallet')"))


class HotStandby(TestCase):
    def test_follows_rows_indexes_and_names(self):
        server = self.new_cluster()
        standby_server = self.new_cluster(standby_of=server)
        primary = awkward.create(self, server)
        standby = Database(standby_server, primary.name)
        maintenance = Database(standby_server)
        self.addCleanup(standby.disconnect)
        self.addCleanup(maintenance.disconnect)

        def catch_up():
            position = primary.value("SELECT pg_current_wal_lsn()")
            self.wait_until(lambda: maintenance.value(
                "SELECT pg_last_wal_replay_lsn() >= %s::pg_lsn", [position]))

        catch_up()
        self.assertIsNone(standby.value("SELECT try_parse('1 pallet')"))
        primary.execute(CHANGES)
        catch_up()
        awkward.assert_readable(self, standby, awkward.snapshot(primary))
        self.assertEqual(standby.value("SELECT value_of('1 pallet', 'widget')"), 480)
        with self.raises_sqlstate("25006"):
            standby.execute("SELECT define_unit('gadget')")

        primary.execute("SELECT drop_unit('pallet')")
        catch_up()
        self.assertIsNone(standby.value("SELECT try_parse('1 pallet')"))

        standby.execute("SELECT pg_promote()")
        awkward.assert_intact(self, standby, awkward.snapshot(primary))
