"""A table spread over two further servers with postgres_fdw answers as one server does."""

import contextlib

from fixtures import awkward, recipes
from support import Cluster, Database, Server, TestCase

ROWS = """
    INSERT INTO readings
    SELECT (ARRAY['north', 'south'])[i %% 2 + 1], i,
        quantity(i * 0.25, (ARRAY['m', 'ft', 'in', 'km', 'brick'])[i %% 5 + 1]),
        (%(values)s::quantity[])[i %% %(count)s + 1]
    FROM generate_series(1, 1000) AS i"""

# Each condition, and what the shards must be asked. Only they can prove a comparison safe.
FILTERS = (
    ("level > '100 m'", "level OPERATOR(public.>) '100 m'"),
    ("level = '76.2 mm'", "OPERATOR(public.=)"),
    ("level BETWEEN '10 brick' AND '6 ft'", "OPERATOR(public.>=) '10 [brick=9.6 mm]'"),
    ("level * 2 + '1 in' < '1 yd'", "OPERATOR(public.+)"),
    ("value_of(level, 'brick') < 20", "public.value_of(level, '[brick=9.6 mm]'"),
    ("level <@ quantityrange('1 ft', '2 m')", "OPERATOR(public.<@)"),
    ("try_to_unit(extra, 'kg') > '5 kg'", "public.try_to_unit(extra"),
    ("extra ~=~ '37 degC'", "extra OPERATOR(public.~=~) '37 degC'"),
    ("unit_of(level) = 'ft'", "public.unit_of(level)"),
)
AGGREGATES = ("sum(level)", "avg(level)", "min(level)", "max(level)", "stddev(level)",
              "percentile_cont(0.3) WITHIN GROUP (ORDER BY level)", "count(DISTINCT extra)")


class Shards(TestCase):
    @classmethod
    def setUpClass(cls):
        on_shard, on_coordinator = recipes.blocks("operations", "Shards", "pgsql")
        cls.shards = []
        for _ in ("north", "south"):
            cluster = cls.enterClassContext(Cluster()).start()
            cls.shards.append(Database.create(cluster, name="shard"))
            cls.addClassCleanup(cls.shards[-1].disconnect)
            recipes.run_in_psql(cls.shards[-1], on_shard)

        cls.sharded, cls.single = (Database.create(Server.current()) for _ in range(2))
        recipes.run_in_psql(cls.single, on_shard)
        recipes.run_in_psql(cls.sharded, on_coordinator, shard_database="shard",
                            north_host=cls.shards[0].server.host,
                            south_host=cls.shards[1].server.host)
        for database in (cls.sharded, cls.single):
            cls.addClassCleanup(database.drop)
            database.execute("SELECT define_unit('brick', '9.6 mm')")
            database.execute(ROWS, {"values": list(awkward.VALUES), "count": len(awkward.VALUES)})
        for database in (*cls.shards, cls.sharded):
            database.execute("ANALYZE readings")

    def plan(self, query):
        return [line.strip() for line in self.sharded.column(f"EXPLAIN VERBOSE {query}")]

    def assert_same_answer(self, query):
        expected = self.single.rows(query)
        self.assertTrue(expected)
        self.assertCountEqual(self.sharded.rows(query), expected)

    def assert_shipped(self, query, fragment):
        plan = self.plan(query)
        remote = [line for line in plan if line.startswith("Remote SQL") and fragment in line]
        self.assertEqual(len(remote), len(self.shards), plan)
        self.assertFalse([line for line in plan if line.startswith("Filter")], plan)

    def assert_filtered_locally(self, query):
        self.assertTrue([line for line in self.plan(query) if line.startswith("Filter")])
        self.assert_same_answer(query)

    @contextlib.contextmanager
    def rolled_back(self, statement):
        with contextlib.ExitStack() as transactions:
            for database in (self.sharded, self.single):
                transactions.enter_context(database.connection.transaction(force_rollback=True))
                database.execute(statement)
            yield

    def test_rows_reach_shards_that_know_no_names(self):
        self.assert_same_answer("TABLE readings")
        for shard in self.shards:
            self.assertEqual(shard.value("SELECT count(*) FROM readings"), 500)
            self.assertEqual(shard.value("SELECT count(*) FROM quantity_own_units"), 0)

    def test_filters_are_shipped(self):
        for condition, fragment in FILTERS:
            with self.subTest(condition):
                query = f"SELECT * FROM readings WHERE {condition}"
                self.assert_same_answer(query)
                self.assert_shipped(query, fragment)

    def test_lists_are_shipped_where_array_types_belong_to_their_extension(self):
        query = "SELECT * FROM readings WHERE level IN ('1 m', '3 in')"
        if self.sharded.server.installation.major >= 17:
            self.assert_shipped(query, "OPERATOR(public.=) ANY")
        self.assert_same_answer(query)

    def test_a_parameter_is_shipped_and_checked(self):
        with self.rolled_back("""SET LOCAL plan_cache_mode = force_generic_plan;
                                 PREPARE above AS SELECT * FROM readings WHERE level > $1"""):
            self.assert_same_answer("EXECUTE above('2000 brick')")
            self.assert_shipped("EXECUTE above('1 m')", "OPERATOR(public.>) $1")
            with self.raises_sqlstate("22U01"):
                self.sharded.execute("EXECUTE above('1 kg')")

    def test_shards_use_their_indexes(self):
        shard = self.shards[0]
        query = "SELECT * FROM readings WHERE level = '76.2 mm'"
        remote, *_ = (line.removeprefix("Remote SQL: ") for line in self.plan(query)
                      if line.startswith("Remote SQL"))
        self.assertIn("Index Cond", str(shard.column(f"EXPLAIN {remote}")))

    def test_aggregates_by_the_partition_key_are_shipped(self):
        for aggregate in AGGREGATES:
            with self.subTest(aggregate):
                query = f"SELECT site, {aggregate} FROM readings WHERE level > '1 ft' GROUP BY site"
                self.assert_same_answer(query)
                self.assert_shipped(query, aggregate.partition("(")[0] + "(")

    def test_other_aggregates_and_orders_agree(self):
        self.assert_same_answer(f"SELECT {', '.join(AGGREGATES)} FROM readings")
        self.assert_same_answer("SELECT unit_of(level), sum(level) FROM readings GROUP BY 1")
        ordered = "SELECT sensor FROM readings ORDER BY extra, level, sensor"
        self.assertEqual(self.sharded.rows(ordered), self.single.rows(ordered))

    def test_updates_and_deletes_are_shipped(self):
        for change, fragment in (
                ("UPDATE readings SET level = level + '1 brick' WHERE level < '1 m'", "UPDATE"),
                ("DELETE FROM readings WHERE level > '1 mi'", "OPERATOR(public.>)")):
            with self.subTest(change), self.rolled_back(change):
                self.assert_same_answer("TABLE readings")
                self.assert_shipped(change, fragment)

    def test_mismatches_keep_their_sqlstate(self):
        for query in ("EXPLAIN SELECT FROM readings WHERE level > '1 kg'",
                      "SELECT FROM readings WHERE extra > '1 kg'",
                      "SELECT site, sum(extra) FROM readings WHERE sensor < 8 GROUP BY site",
                      "INSERT INTO readings VALUES ('north', 0, '1 kg')"):
            with self.subTest(query), self.raises_sqlstate("22U01"):
                self.sharded.execute(query)

    def test_names_are_never_read_on_a_shard(self):
        self.assert_filtered_locally(
            "SELECT * FROM readings WHERE level < parse(sensor || ' bricks')")

    def test_nothing_is_shipped_without_the_option(self):
        with self.sharded.connection.transaction(force_rollback=True):
            self.sharded.execute("ALTER SERVER north OPTIONS (DROP extensions)")
            self.assert_filtered_locally("SELECT * FROM readings WHERE level > '100 m'")

    def test_a_modifier_is_not_taken_on_trust(self):
        """Here each shard's column holds anything, whatever the coordinator declares."""
        with self.sharded.connection.transaction(force_rollback=True):
            self.sharded.execute("""
                CREATE TABLE claimed (extra quantity('length'));
                CREATE FOREIGN TABLE far () INHERITS (claimed) SERVER north
                    OPTIONS (table_name 'readings');
                CREATE FUNCTION is_far(q quantity) RETURNS boolean LANGUAGE sql RETURN q > '1 km';
                CREATE FUNCTION inlined() RETURNS SETOF far LANGUAGE sql STABLE AS 'TABLE far'""")
            for query in ("far WHERE extra > '1 km'", "claimed WHERE extra > '1 km'",
                          "far WHERE is_far(extra)", "inlined() WHERE extra > '1 km'"):
                with self.subTest(query), self.raises_sqlstate("22U01"):
                    with self.sharded.connection.transaction():
                        self.sharded.execute(f"SELECT count(*) FROM {query}")
