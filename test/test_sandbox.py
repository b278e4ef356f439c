"""The throwaway servers that every other test relies on stay private, and leave nothing behind."""

import os
import signal
import subprocess
import unittest
from pathlib import Path

from support import (PROJECT_ROOT, Database, DatabaseTestCase, Installation, PrivateInstallation,
                     TestCase, run)

WITH_SERVER = [PROJECT_ROOT / "tools/with-server", "--installed"]


class FreshDatabase(DatabaseTestCase):
    encoding = "LATIN1"
    schema = "Measures"

    def test_has_the_encoding_and_schema_asked_for(self):
        self.assertEqual(self.value("SHOW server_encoding"), "LATIN1")
        self.assertEqual(self.value("SELECT extnamespace::regnamespace::text FROM pg_extension "
                                    "WHERE extname = 'unitsafe'"), '"Measures"')

    def test_listens_on_no_network_address(self):
        self.assertEqual(self.value("SHOW listen_addresses"), "")

    def test_only_the_right_sqlstate_satisfies_an_assertion(self):
        error = self.assert_sqlstate("22012", "SELECT 1 / 0")
        self.assertEqual(error.diag.message_primary, "division by zero")
        for query in ("SELECT 1", "SELECT 'x'::int"):
            with self.assertRaises(AssertionError):
                self.assert_sqlstate("22012", query)


class PrivateCopy(unittest.TestCase):
    def test_has_every_extension_but_unitsafe(self):
        with PrivateInstallation(Installation()) as copy:
            self.assertTrue((copy.directory("SHAREDIR") / "extension/plpgsql.control").exists())
            for name in ("SHAREDIR", "PKGLIBDIR"):
                self.assertEqual(list(copy.directory(name).rglob("unitsafe*")), [])
        self.assertFalse(copy.root.exists())


class FurtherClusters(TestCase):
    def test_standby_copies_and_killed_server_recovers(self):
        primary = self.new_cluster()
        database = self.new_database(primary)
        database.execute("CREATE TABLE t AS SELECT 7 AS n")

        replica = Database(self.new_cluster(standby_of=primary), database.name)
        self.addCleanup(replica.disconnect)
        self.assertEqual(replica.rows("SELECT n, pg_is_in_recovery() FROM t"), [(7, True)])

        primary.kill()
        primary.start()
        database.disconnect()
        self.assertEqual(database.value("SELECT n FROM t"), 7)
        self.assertIn("automatic recovery in progress", primary.log_file.read_text())


class WithServer(unittest.TestCase):
    def test_passes_on_the_exit_status_and_drops_connection_settings(self):
        done = run(*WITH_SERVER, "sh", "-c", 'psql -XAtc "SELECT 42"; exit 3', check=False,
                   env={**os.environ, "PGSERVICE": "no_such_service"})
        self.assertEqual((done.returncode, done.stdout), (3, "42\n"))

    def test_cleans_up_after_a_signal(self):
        script = 'echo "$PGHOST" "$(head -n 1 "$PGHOST/data/postmaster.pid")"; exec sleep 60'
        for number in (signal.SIGINT, signal.SIGTERM):
            with self.subTest(number), subprocess.Popen(
                    [*WITH_SERVER, "sh", "-c", script], stdout=subprocess.PIPE, text=True,
                    start_new_session=True) as wrapper:
                directory, postmaster = wrapper.stdout.readline().split()
                os.killpg(wrapper.pid, number)
                self.assertEqual(wrapper.wait(), 128 + number)
                self.assertFalse(Path(directory).exists())
                self.assertFalse(Path("/proc", postmaster).exists())
