"""A server killed under load recovers its rows and indexes."""

import subprocess

from fixtures import awkward
from support import TestCase

KILLS = 3
TRANSFERS_BEFORE_A_KILL = 3000
ACCOUNTS = 200
LOAD_SECONDS = 120  # pgbench stops by itself, should the kill never come

TABLES = f"""
    CREATE TABLE stock AS
        SELECT id, '1000 brick'::quantity('length') AS amount
        FROM generate_series(1, {ACCOUNTS}) id;
    ALTER TABLE stock ADD PRIMARY KEY (id);
    CREATE INDEX ON stock (amount quantity_strict_ops);
    CREATE TABLE moves (source integer, amount quantity, tag quantity, span quantityrange);
    CREATE INDEX ON moves (tag);
    CREATE INDEX ON moves (to_unit(amount, 'brick'));
    CREATE INDEX moves_hash ON moves USING hash (amount);
    CREATE INDEX moves_gist ON moves USING gist (span)"""

# Every unit is a terminating decimal of metres, so the books balance exactly.
TRANSFER = f"""
\\set source random(1, {ACCOUNTS})
\\set n random(1, 999)
\\set tag random(1, {len(awkward.VALUES)})
BEGIN;
SELECT quantity(:n, (ARRAY['brick', 'in', 'mm', 'ft'])[:n % 4 + 1])::text AS amount \\gset
UPDATE stock SET amount = amount - :amount::quantity WHERE id = :source;
INSERT INTO moves SELECT :source, :amount, q, quantityrange('0 m', :amount)
    FROM mixed WHERE id = :tag;
COMMIT;
"""

BALANCED = """
    SELECT count(*) FROM stock WHERE '1000 brick' = amount
        + (SELECT coalesce(sum(amount), '0 m') FROM moves WHERE source = id)"""
SEARCHES = {"moves_hash": "amount ~=~ '5 in' OR amount ~=~ '96 mm' OR amount ~=~ '3 ft'",
            "moves_gist": "span @> '200 m'::quantity"}


class CrashRecovery(TestCase):
    def kill_under_load(self, server, database):
        """Kill the server amid transfers, and return how many were known to be committed."""
        def committed():
            return database.value("SELECT count(*) FROM moves")

        goal = committed() + TRANSFERS_BEFORE_A_KILL
        script = server.directory / "transfer.sql"
        script.write_text(TRANSFER)
        with subprocess.Popen(
                ["pgbench", "--no-vacuum", "--client=4", "--protocol=prepared", f"--file={script}",
                 f"--time={LOAD_SECONDS}"], env=server.environment(database.name),
                stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as load:
            try:
                self.wait_until(lambda: load.poll() is not None or committed() >= goal)
                self.assertIsNone(load.poll(), server.log_file.read_text())
                known = committed()
                server.kill()
            finally:
                load.kill()
        database.disconnect()
        return known

    def test_rows_and_indexes_survive(self):
        # Replay checks each page that it rebuilds against the page as it was written.
        server = self.new_cluster(settings={"wal_consistency_checking": "btree,hash,gist"},
                                  initdb_options=["--data-checksums"])
        database = awkward.create(self, server)
        database.execute(TABLES)
        before = awkward.snapshot(database)

        for kills in range(1, KILLS + 1):
            known = self.kill_under_load(server, database)
            server.start()
            self.assertEqual(server.log_file.read_text().count("automatic recovery"), kills)
            self.assertGreaterEqual(database.value("SELECT count(*) FROM moves"), known)
            self.assertEqual(database.value(BALANCED), ACCOUNTS)
            server.run("pg_amcheck", "--heapallindexed", "--rootdescend", "--schema=public",
                       database.name)
            awkward.assert_intact(self, database, before)

        for index, condition in SEARCHES.items():
            query = f"SELECT count(*) FROM moves WHERE {condition}"
            database.execute("SET enable_seqscan = off; SET enable_bitmapscan = on")
            self.assertIn(index, str(database.rows(f"EXPLAIN {query}")))
            by_index = database.value(query)
            self.assertGreater(by_index, 0)
            self.assertEqual(by_index, database.value(
                f"SELECT count(*) FILTER (WHERE {condition}) FROM moves"))
