"""pg_dump, pg_restore and COPY lose nothing."""

import re
import tempfile
import uuid

from fixtures import awkward, recipes
from fixtures.ownership import Ownership
from support import Server, TestCase


class BackupTestCase(TestCase):
    def setUp(self):
        self.directory = self.enterContext(tempfile.TemporaryDirectory())

    def run_recipe(self, heading, database, **variables):
        script, = recipes.blocks("operations", heading, "sh")
        return database.run(*recipes.shell_command(script, **variables), cwd=self.directory)

    def restore_plain(self, source, *options, target=None):
        target = target or self.new_database(extension=False)
        recipes.run_in_psql(target, source.run("pg_dump", *options).stdout)
        return target


class AwkwardData(BackupTestCase):
    def setUp(self):
        super().setUp()
        self.source = awkward.create(self)
        self.before = awkward.snapshot(self.source)

    def test_plain_dump(self):
        awkward.assert_intact(self, self.restore_plain(self.source), self.before)

    def test_plain_dump_of_inserts_into_another_encoding(self):
        target = self.new_database(extension=False, encoding="LATIN1")
        self.restore_plain(self.source, "--rows-per-insert=100", "--load-via-partition-root",
                           target=target)
        awkward.assert_intact(self, target, self.before)

    def test_custom_dump_restored_in_parallel(self):
        target = self.new_database(extension=False)
        self.run_recipe("Backups", target, source=self.source.name, target=target.name)
        awkward.assert_intact(self, target, self.before)

    def test_binary_copy_before_the_names_are_known(self):
        target = self.restore_plain(self.source, "--schema-only")
        awkward.use_schema(target)
        self.assertEqual(target.value("SELECT count(*) FROM quantity_own_units"), 0)
        self.assertEqual(awkward.TABLES[-1], "quantity_own_units")
        for table in awkward.TABLES:
            with (self.source.connection.cursor().copy(f"COPY {table} TO STDOUT BINARY") as out,
                  target.connection.cursor().copy(f"COPY {table} FROM STDIN BINARY") as into):
                for data in out:
                    into.write(data)
        target.execute("REFRESH MATERIALIZED VIEW totals")
        awkward.assert_intact(self, target, self.before)


class Grants(BackupTestCase):
    """An ordinary role installed the extension, and lets a clerk define units."""

    def setUp(self):
        super().setUp()
        self.owner, self.clerk = (f"{role}_{uuid.uuid4().hex[:8]}" for role in ("owner", "clerk"))
        admin = self.new_database(extension=False)
        admin.execute(f"CREATE ROLE {self.owner}; CREATE ROLE {self.clerk}")
        self.addCleanup(admin.execute, f"DROP ROLE {self.owner}, {self.clerk}")
        self.source = self.owned_database()
        self.source.execute(f"SET ROLE {self.owner}; CREATE EXTENSION unitsafe")
        self.source.execute("SELECT define_unit('widget')")
        self.grant_to_clerk(self.source)

    def owned_database(self):
        database = self.new_database(extension=False)
        database.execute(f"ALTER DATABASE {database.name} OWNER TO {self.owner}")
        return database

    def grant_to_clerk(self, database):
        database.execute(f"SET ROLE {self.owner}; "
                         f"GRANT INSERT, DELETE ON quantity_own_units TO {self.clerk}")

    def assert_both_may_define_units(self, database):
        for role in (self.owner, self.clerk):
            database.execute(f"SET ROLE {role}; SELECT define_unit('pair', '2 widget')")
            self.assertEqual(database.value("SELECT value_of('3 pairs', 'widget')"), 6)
            database.execute("SELECT drop_unit('pair')")

    def test_survive_a_restore_as_the_owner(self):
        target = self.owned_database()
        self.source.run("pg_dump", "--format=custom", "--file=backup.dump", cwd=self.directory)
        self.run_recipe("Keeping the right to define units", target,
                        owner=self.owner, target=target.name)
        self.assert_both_may_define_units(target)

    def test_survive_a_restore_as_superuser_if_the_owner_installs_first(self):
        target = self.owned_database()
        target.execute(f"SET ROLE {self.owner}; CREATE EXTENSION unitsafe")
        self.assert_both_may_define_units(self.restore_plain(self.source, target=target))

    def test_are_repaired_for_good_after_a_restore_as_superuser(self):
        target = self.restore_plain(self.source, target=self.owned_database())
        with self.raises_sqlstate("42501"):
            target.execute(f"SET ROLE {self.owner}; SELECT define_unit('gadget')")
        repair, = recipes.blocks("operations", "Keeping the right to define units", "pgsql")
        recipes.run_in_psql(target, repair, owner=self.owner)
        self.grant_to_clerk(target)
        self.assert_both_may_define_units(target)
        self.assert_both_may_define_units(self.restore_plain(target, target=self.owned_database()))


class ChangeOfOwner(TestCase):
    def test_the_installing_role_can_be_dropped(self):
        for kind in ("NOSUPERUSER", "SUPERUSER"):
            with self.subTest(kind):
                site = Ownership(self, Server.current(), founder_is=kind)
                site.assert_all_is_well(site.clerk)
                site.reassign()
                site.drop_founder()
                self.assertNotIn(site.founder, site.db.run("pg_dump").stdout)
                site.assert_all_is_well(site.clerk)

    def test_the_first_superuser_takes_over_only_when_the_role_goes(self):
        site = Ownership(self, Server.current())
        site.heir = "postgres"
        site.reassign()
        site.assert_may_define(site.db, site.founder, site.clerk)
        site.drop_founder()
        site.assert_all_is_well()

    def test_the_right_moves_to_the_new_owner(self):
        site = Ownership(self, Server.current())
        site.reassign()
        site.assert_may_define(site.db, site.heir, site.clerk)
        with self.raises_sqlstate("42501"):
            site.db.connect(user=site.founder).execute("SELECT define_unit('gadget')")

    def test_the_new_owner_revokes_what_the_former_one_granted(self):
        site = Ownership(self, Server.current())
        site.reassign()
        site.db.connect(user=site.heir).execute(f"""
            REVOKE ALL ON quantity_own_units FROM {site.clerk};
            GRANT INSERT, DELETE ON quantity_own_units TO {site.founder}""")
        site.guest = site.clerk
        site.assert_all_is_well(site.founder)

    def test_the_new_owner_had_a_grant_from_the_former_one(self):
        site = Ownership(self, Server.current())
        site.db.connect(user=site.founder).execute(
            f"GRANT INSERT ON quantity_own_units TO {site.heir} WITH GRANT OPTION")
        site.reassign()
        site.drop_founder()
        site.assert_all_is_well(site.clerk)

    def test_revoking_from_the_owner_leaves_no_trace_of_them(self):
        site = Ownership(self, Server.current())
        site.db.execute(f"REVOKE ALL ON quantity_own_units FROM {site.founder} CASCADE")
        site.reassign()
        site.drop_founder()
        site.assert_all_is_well()

    def test_a_dump_keeps_a_revoke_from_public(self):
        source, target = self.new_database(), self.new_database(extension=False)
        source.execute("REVOKE SELECT ON quantity_units, quantity_own_units FROM PUBLIC")
        recipes.run_in_psql(target, source.run("pg_dump").stdout)
        self.assertEqual(target.rows("""
            SELECT has_table_privilege('public', 'quantity_units', 'SELECT'),
                has_table_privilege('public', 'quantity_own_units', 'SELECT')"""), [(False, False)])


class HiddenEquality(BackupTestCase):
    """The manual's table of expressions that do not restore, and what to write instead."""

    def setUp(self):
        super().setUp()
        table = recipes.section("operations", "Expressions that do not restore")
        self.pairs = re.findall(r"^\| `(.+)` \| `(.+)` \|$", table, re.M)
        self.assertTrue(self.pairs)

    def database_with_views(self, expressions):
        database = self.new_database()
        database.execute("""CREATE TABLE t AS SELECT a, b
                            FROM unnest('{1 km, 1 m, NULL}'::quantity[]) AS a,
                                 unnest('{1000 m, NULL}'::quantity[]) AS b""")
        for number, expression in enumerate(expressions):
            database.execute(f"CREATE VIEW v{number} AS SELECT {expression} FROM t")
        return database

    def test_each_fails_and_its_rewrite_restores_with_the_same_answers(self):
        failing, rewrites = zip(*self.pairs)
        source = self.database_with_views(failing)
        dump = source.run("pg_dump").stdout
        errors = self.new_database(extension=False).run("psql", "-X", input=dump).stderr
        self.assertEqual(errors.count("operator does not exist"), len(failing), errors)

        restored = self.restore_plain(self.database_with_views(rewrites))
        for number in range(len(failing)):
            self.assertEqual(restored.rows(f"TABLE v{number}"), source.rows(f"TABLE v{number}"))
