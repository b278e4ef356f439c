"""Moving data from an older major version of PostgreSQL to a newer one.

The two are this server and the one that OTHER_PG_CONFIG names, or else the version furthest from it
among Debian's installed packages.
"""

import os
import shutil
import tempfile
import unittest
from pathlib import Path

from fixtures import awkward, recipes
from fixtures.upgrade import assert_upgrade_keeps_everything
from support import PROJECT_ROOT, CommandError, Installation, PrivateInstallation, TestCase

FIRST_TO_DUMP_STATISTICS = 18
STATISTICS = """
    SELECT tablename, attname, inherited, n_distinct, most_common_vals::text,
        histogram_bounds::text, most_common_elems::text, range_bounds_histogram::text
    FROM pg_stats WHERE schemaname = 'public' ORDER BY 1, 2, 3"""


def other_installation(ours):
    if named := os.environ.get("OTHER_PG_CONFIG"):
        return Installation(named)
    others = [other for other in Installation.packaged() if other.major != ours.major]
    if not others:
        raise unittest.SkipTest("needs another major version of PostgreSQL; set OTHER_PG_CONFIG")
    return max(others, key=lambda other: abs(other.major - ours.major))


class AcrossVersions(TestCase):
    @classmethod
    def setUpClass(cls):
        ours = Installation()
        other = cls.enterClassContext(PrivateInstallation(other_installation(ours)))
        # Built from a copy, so that the checkout keeps the objects made for this server.
        with tempfile.TemporaryDirectory() as source:
            shutil.copytree(PROJECT_ROOT / "src", Path(source, "src"))
            for name in ("Makefile", "unitsafe.control"):
                shutil.copy(PROJECT_ROOT / name, source)
            other.install(Path(source))
        cls.old, cls.new = sorted([ours, other], key=lambda installation: installation.major)

    def setUp(self):
        self.old_server, self.new_server = self.new_cluster(self.old), self.new_cluster(self.new)

    def restore_with_new_tools(self, source):
        target = self.new_database(self.new_server, extension=False)
        script, = recipes.blocks("operations", "Backups", "sh")
        target.run(*recipes.shell_command(script, source=source.conninfo, target=target.name),
                   cwd=self.new_server.directory)
        return target

    def require_compatible_releases(self):
        """The newer version's pg_dump can predate a catalog change in the older one's release."""
        plain = self.new_database(self.old_server, extension=False)
        plain.execute("CREATE TABLE plain (id integer)")
        try:
            self.restore_with_new_tools(plain)
        except CommandError:
            self.skipTest(f"{self.new.version} cannot move even a plain table "
                          f"from {self.old.version}")

    def test_dump_by_the_old_version(self):
        source = awkward.create(self, self.old_server)
        target = self.new_database(self.new_server, extension=False)
        recipes.run_in_psql(target, source.run("pg_dump").stdout)
        awkward.assert_intact(self, target, awkward.snapshot(source))

    def test_dump_by_the_new_version(self):
        self.require_compatible_releases()
        source = awkward.create(self, self.old_server)
        awkward.assert_intact(self, self.restore_with_new_tools(source), awkward.snapshot(source))

    def test_pg_upgrade(self):
        self.require_compatible_releases()
        assert_upgrade_keeps_everything(self, self.old, self.new)


class Statistics(TestCase):
    def test_restore_with_the_rows(self):
        if Installation().major < FIRST_TO_DUMP_STATISTICS:
            self.skipTest(f"needs PostgreSQL {FIRST_TO_DUMP_STATISTICS} or later")
        server = self.new_cluster(settings={"autovacuum": "off"})
        source, target = awkward.create(self, server), self.new_database(server, extension=False)
        restore = target.run("psql", "-Xq", "--set=ON_ERROR_STOP=1",
                             input=source.run("pg_dump", "--statistics").stdout)
        # Statistics that cannot be read draw only a warning.
        self.assertEqual(restore.stderr, "")
        self.assertIn("[brick=9.6 mm]", str(source.rows(STATISTICS)))
        self.assertEqual(target.rows(STATISTICS), source.rows(STATISTICS))
        awkward.assert_intact(self, target, awkward.snapshot(source))
