"""When the names of own units are seen: by transactions, cached plans and parallel workers."""

from concurrent.futures import ThreadPoolExecutor

from support import DatabaseTestCase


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


class RememberedTexts(DatabaseTestCase):
    """A text that is read again and again follows every change of the names."""

    def assert_reads(self, expected):
        self.assertEqual(self.rows("""
            SELECT DISTINCT parse(n || ' IU') / n, (text 'IU')::quantity_unit
            FROM generate_series(1, 3) AS n"""), [(f"1 {expected}", expected)])

    def test_changes_of_this_transaction_and_their_undoing(self):
        self.execute("BEGIN")
        self.assert_reads("[IU]")
        self.execute("SAVEPOINT before; SELECT define_unit('IU')")
        self.assert_reads("[IU=base]")
        self.execute("ROLLBACK TO before")
        self.assert_reads("[IU]")
        self.execute("INSERT INTO quantity_own_units VALUES ('IU', '2 ug')")
        self.assert_reads("[IU=2 ug]")
        self.execute("ROLLBACK")
        self.assert_reads("[IU]")

    def test_changes_of_others_that_begin_before_and_after_a_reading(self):
        with self.db.connect() as other:
            other.execute("BEGIN; INSERT INTO quantity_own_units VALUES ('IU', '2 ug')")
            self.execute("SELECT txid_current()")
            self.execute("BEGIN")
            self.assert_reads("[IU]")
            other.execute("COMMIT")
            self.assert_reads("[IU=2 ug]")
            other.execute("UPDATE quantity_own_units SET definition = '3 ug'")
            self.assert_reads("[IU=3 ug]")
            self.execute("COMMIT")


class Plans(DatabaseTestCase):
    """No plan, and no block of PL/pgSQL, goes on with a definition that has been replaced."""

    REDEFINE = "drop_unit('crate'), define_unit('crate', '20 kg')"
    OLD, NEW = "1 [crate=10 kg]", "1 [crate=20 kg]"

    def setUp(self):
        super().setUp()
        self.other = self.db.connect()
        self.other.execute("""
            SELECT define_unit('crate', '10 kg');
            CREATE TABLE seen (q quantity);
            CREATE FUNCTION by_literal() RETURNS quantity LANGUAGE plpgsql
                AS $$BEGIN RETURN '1 crate'::quantity; END$$;
            CREATE FUNCTION by_conversion() RETURNS quantity LANGUAGE plpgsql STABLE
                AS $$BEGIN RETURN '1 crate'; END$$;
            CREATE FUNCTION by_sql() RETURNS quantity LANGUAGE sql
                AS $$SELECT '1 crate'::quantity OFFSET 0$$""")
        self.execute("PREPARE prepared AS SELECT '1 crate'::quantity")

    def everywhere(self):
        return {self.value(query) for query in (
            "SELECT by_literal()", "SELECT by_conversion()", "SELECT by_sql()", "EXECUTE prepared")}

    def test_a_block_uses_the_names_that_it_defines(self):
        self.execute("""DO $$BEGIN
            PERFORM define_unit('widget');
            PERFORM define_unit('pallet', '48 widgets');
            INSERT INTO seen VALUES (to_unit('2 pallets', 'widget'));
        END$$""")
        self.assertEqual(self.value("TABLE seen"), "96 [widget=base]")

    def test_every_way_of_writing_a_value_in_a_block(self):
        for statement in (
                "q := '1 crate'", "SELECT '1 crate' INTO q", "q := parse('1 crate')",
                "q := ('{1 crate}'::quantity[])[1]", "q := quantity(1, 'crate')",
                "EXECUTE $q$SELECT '1 crate'::quantity$q$ INTO q", "q := by_literal()",
                "q := by_conversion()", "q := by_sql()", "EXECUTE 'EXECUTE prepared' INTO q",
                "DECLARE r quantity := '1 crate'; BEGIN q := r; END",
                "DECLARE u quantity_unit := 'crate'; BEGIN q := quantity(1, u); END"):
            with self.subTest(statement), self.db.connection.transaction(force_rollback=True):
                self.execute(f"""DO $$DECLARE q quantity; BEGIN
                    FOR pass IN 1..2 LOOP
                        {statement};
                        INSERT INTO seen VALUES (q);
                        PERFORM {self.REDEFINE};
                    END LOOP;
                END$$""")
                self.assertEqual(self.db.column("TABLE seen"), [self.OLD, self.NEW])

    def test_a_block_that_commits_and_catches_errors(self):
        self.execute(f"""DO $$BEGIN
            FOR pass IN 1..2 LOOP
                BEGIN
                    PERFORM {self.REDEFINE};
                    INSERT INTO seen VALUES (by_literal());
                    IF pass = 1 THEN RAISE 'undone'; END IF;
                EXCEPTION WHEN raise_exception THEN
                    INSERT INTO seen VALUES (by_literal());
                END;
                COMMIT;
            END LOOP;
        END$$""")
        self.assertEqual(self.db.column("TABLE seen"), [self.OLD, self.NEW])

    def test_plans_follow_another_session(self):
        self.assertEqual(self.everywhere(), {self.OLD})
        self.other.execute(f"SELECT {self.REDEFINE}")
        self.assertEqual(self.everywhere(), {self.NEW})
        self.other.execute("UPDATE quantity_own_units SET definition = '10 kg'")
        self.assertEqual(self.everywhere(), {self.OLD})
        self.other.execute("TRUNCATE quantity_own_units")
        self.assert_sqlstate("22P02", "EXECUTE prepared")

    def test_plans_follow_a_rollback(self):
        with self.db.connection.transaction(force_rollback=True):
            self.execute(f"SELECT {self.REDEFINE}")
            self.assertEqual(self.everywhere(), {self.NEW})
        self.assertEqual(self.everywhere(), {self.OLD})

    def test_plans_made_under_an_old_snapshot_end_with_it(self):
        for is_first_use in (False, True):
            if is_first_use:
                self.other.execute("UPDATE quantity_own_units SET definition = '10 kg'")
            connection = self.db.connect() if is_first_use else self.db.connection
            connection.execute("BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1")
            self.other.execute(f"SELECT {self.REDEFINE}")
            self.assertEqual(connection.execute("SELECT by_literal()").fetchone(), (self.OLD,))
            connection.execute("COMMIT")
            self.assertEqual(connection.execute("SELECT by_literal()").fetchone(), (self.NEW,))

    def redefine_during(self, statement):
        """The statement is held up at pg_advisory_xact_lock(1) while another session commits."""
        self.other.execute("SELECT pg_advisory_lock(1)")
        pid = self.db.connection.info.backend_pid
        with ThreadPoolExecutor() as pool:
            running = pool.submit(self.execute, statement)
            self.wait_until(lambda: self.other.execute("SELECT pg_blocking_pids(%s)",
                                                       [pid]).fetchone()[0])
            self.other.execute(f"SELECT {self.REDEFINE}")
            self.other.execute("SELECT pg_advisory_unlock(1)")
            running.result()
        return self.db.column("TABLE seen")

    def test_a_literal_in_a_block_sees_what_was_committed_meanwhile(self):
        self.assertEqual(self.redefine_during("""DO $$BEGIN
            PERFORM pg_advisory_xact_lock(1);
            INSERT INTO seen VALUES ('1 crate');
        END$$"""), [self.NEW])

    def test_a_running_statement_does_not(self):
        self.assertEqual(self.redefine_during("""
            INSERT INTO seen SELECT ('1 crate' || pg_advisory_xact_lock(n))::quantity
            FROM generate_series(0, 2) AS n"""), [self.OLD] * 3)

    def test_parallel_workers_agree_with_a_block(self):
        self.execute("""CREATE TABLE cells WITH (parallel_workers = 2) AS
                            SELECT '1 crate' AS cell FROM generate_series(1, 2000);
                        ALTER FUNCTION by_literal PARALLEL SAFE STABLE;
                        SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0;
                        SET parallel_leader_participation = off""")
        query = "SELECT sum(parse(cell) + by_literal()) FROM cells"
        self.assertIn("Gather", str(self.rows(f"EXPLAIN {query}")))
        self.execute(f"DO $$BEGIN PERFORM {self.REDEFINE}; CREATE TABLE total AS {query}; END$$")
        self.assertEqual(self.value("TABLE total"), "4000 [crate=20 kg]")


class BuiltInNames(DatabaseTestCase):
    def test_the_released_check_still_finds_them(self):
        self.execute("SELECT quantity_check_own_name('widget')")
        self.assert_sqlstate("42710", "SELECT quantity_check_own_name('hectare')")
