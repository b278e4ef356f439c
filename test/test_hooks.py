"""The planner hook where it does not run first, or alone."""

import itertools

from support import DatabaseTestCase, TestCase

SCHEMA = """
    CREATE TABLE t (id integer, d quantity('length'), e quantity('ft'), w quantity('mass'),
                    loose quantity);
    INSERT INTO t SELECT i, quantity(i, 'ft'), quantity(2 * i, 'ft'), quantity(i, 'kg'),
                         quantity(i, 'kg')
    FROM generate_series(1, 40) i;
    CREATE INDEX ON t (d);
    CREATE UNIQUE INDEX ON t (id) WHERE d < e;
    ANALYZE t"""
NINE = ", ".join(f"'{number} ft'" for number in range(1, 10))

# Each is kept in a view, so that no literal loads the library. {} is a length, or else a mass.
COUNTS = {
    "FROM t WHERE d NOT IN (SELECT {} FROM t)": 20,
    "FROM t WHERE d IN (SELECT {} * 1 FROM t GROUP BY 1)": 20,
    f"FROM t WHERE {{}} IN ({NINE})": 4,
    "FROM t WHERE (d, id) < ({}, id)": 40,
    "FROM t WHERE d IS DISTINCT FROM {}": 40,
    "FROM t a JOIN t b ON a.d = b.{}": 20,
    "FROM (SELECT sum(d) AS x FROM t GROUP BY id) s FULL JOIN t ON x = {}": 60,
    "FROM (SELECT d * 1 AS x FROM t OFFSET 0) s, LATERAL (SELECT FROM t WHERE {} = x) l": 20,
    "FROM (SELECT EXISTS (SELECT FROM t b WHERE b.{} = a.d) AS found FROM t a OFFSET 0) s"
    " WHERE found": 20,
    "FROM (SELECT FROM (SELECT DISTINCT d, {0} FROM t) s WHERE EXISTS (TABLE t)"
    " GROUP BY ROLLUP (d < {0}) HAVING (d < {0}) IS NULL) g": 1,
}


class FirstStatement(DatabaseTestCase):
    """A connection loads the library in the middle of planning its first statement."""

    def setUp(self):
        super().setUp()
        self.execute(SCHEMA)

    def first(self, query):
        self.db.disconnect()
        self.assertEqual(self.rows("SHOW session_preload_libraries"), [("",)])
        return self.rows(query)

    def first_through_view(self, body):
        self.execute(f"CREATE OR REPLACE VIEW v AS SELECT count(*) {body}")
        return self.first("TABLE v")

    def test_it_gives_the_same_answer(self):
        for body, count in COUNTS.items():
            with self.subTest(body):
                self.assertEqual(self.first_through_view(body.format("e")), [(count,)])
                self.assertEqual(self.value("TABLE v"), count)

    def test_it_checks_each_value_against_a_known_side(self):
        for body in COUNTS:
            with self.subTest(body), self.raises_sqlstate("22U01"):
                self.first_through_view(body.format("loose"))

    def test_it_finds_a_known_mismatch_with_no_rows(self):
        self.execute("TRUNCATE t")
        for body in COUNTS:
            with self.subTest(body), self.raises_sqlstate("22U01"):
                self.first_through_view(body.format("w"))

    def test_it_finds_the_index_for_a_conflict(self):
        self.assertEqual(self.first("INSERT INTO t TABLE t ON CONFLICT (id) WHERE d < e DO NOTHING"
                                    " RETURNING id"), [])

    def test_its_plan_is_not_kept(self):
        self.db.disconnect()
        self.execute("PREPARE p AS SELECT greatest(d, w) IS NULL FROM t")
        self.execute("EXECUTE p")
        self.assert_sqlstate("22U01", "EXECUTE p")

    def test_preloading_leaves_nothing_out(self):
        connection = self.db.connect(options="-c session_preload_libraries=unitsafe")
        with self.raises_sqlstate("22U01"):
            connection.execute("EXPLAIN SELECT greatest(d, w) FROM t")


class OtherHooks(TestCase):
    def test_each_is_called_whichever_is_loaded_first(self):
        self.require_extension("pg_stat_statements")
        others = ["pg_stat_statements", "auto_explain"]
        for libraries in (others, ["unitsafe", *others], [*others, "unitsafe"]):
            with self.subTest(libraries):
                cluster = self.new_cluster(settings={
                    "shared_preload_libraries": ",".join(libraries),
                    "pg_stat_statements.track_planning": "on",
                    "auto_explain.log_min_duration": "0"})
                database = self.new_database(cluster)
                database.execute(f"CREATE EXTENSION pg_stat_statements; {SCHEMA}")
                for (body, count), _ in itertools.product(COUNTS.items(), range(2)):
                    query = f"SELECT count(*) {body}"
                    self.assertEqual(database.value(query.format("e")), count)
                    with self.raises_sqlstate("22U01"):
                        database.execute(query.format("w"))
                self.assertEqual(database.rows("""
                    SELECT plans, calls FROM pg_stat_statements
                    WHERE query = 'SELECT count(*) FROM t a JOIN t b ON a.d = b.e'"""), [(2, 2)])
                self.assertIn("~=~", cluster.log_file.read_text(encoding="utf-8"))
