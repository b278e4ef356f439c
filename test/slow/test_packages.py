"""Each way of shipping the last commit installs outside the checkout, and runs the tour."""

import json
import os
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

from support import PROJECT_ROOT, Installation, PrivateInstallation, run
from support.tour import assert_tour_ran


@unittest.skipUnless((PROJECT_ROOT / ".git").exists(), "packages are made from a git checkout")
class Packages(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="unitsafe-packages-")
        self.addCleanup(scratch.cleanup)
        self.directory = Path(scratch.name)
        self.clone = self.directory / "clone"
        run("git", "clone", PROJECT_ROOT.as_uri(), self.clone)

        # As a user's shell would be: nothing leads to this checkout or to the test server.
        self.original = Installation.original()
        self.environment = {"PATH": os.defpath, "HOME": scratch.name,
                            "PG_CONFIG": str(self.original.pg_config)}

    def make(self, directory, *arguments):
        return run("make", f"--jobs={os.cpu_count()}", *arguments, cwd=directory,
                   env=self.environment, umask=0o022)

    def private_installation(self):
        installation = PrivateInstallation(self.original)
        self.addCleanup(installation.close)
        return installation

    def assert_runs_the_tour(self, installation, tree):
        done = run("tools/with-server", "--installed", "sh", "-c", "psql -X <tools/tour.sql",
                   cwd=tree, env={**self.environment, "PG_CONFIG": str(installation.pg_config)})
        assert_tour_ran(self, done)

    def test_pgxn_archive(self):
        self.make(self.clone, "dist")
        archive, = self.clone.glob("*.zip")
        run("unzip", archive, cwd=self.directory)
        tree = self.directory / archive.stem
        meta = json.loads((tree / "META.json").read_text())
        self.assertEqual(archive.name, f"{meta['name']}-{meta['version']}.zip")

        installation = self.private_installation()
        self.assertEqual(self.make(tree).stderr, "", "the build has warnings")
        self.make(tree, "install", f"DESTDIR={installation.root}")
        self.assert_runs_the_tour(installation, tree)

    def test_debian_package(self):
        server = f"postgresql-{self.original.major}"
        supported = run("/usr/share/postgresql-common/supported-versions").stdout.split()
        if self.original.bindir not in [Path("/usr/lib/postgresql", major, "bin")
                                        for major in supported]:
            self.skipTest("the server is not one that this system builds packages for")
        run(PROJECT_ROOT / "tools/install-packages", "deb")  # while the PATH still serves dpkg
        self.make(self.clone, "deb")
        package, = self.clone.glob(f"{server}-unitsafe_*.deb")
        self.assertIn(server, run("dpkg-deb", "--field", package, "Depends").stdout)

        installation = self.private_installation()
        run("dpkg-deb", "--extract", package, installation.root)
        self.assert_runs_the_tour(installation, self.clone)

    def test_python_wheel(self):
        run(PROJECT_ROOT / "tools/install-packages", "wheel")
        run(sys.executable, "-m", "pip", "wheel", "--no-index", "--no-build-isolation",
            self.clone / "clients/python", cwd=self.directory)
        wheel, = self.directory.glob("*.whl")
        version = json.loads((self.clone / "META.json").read_text())["version"]
        self.assertEqual(wheel.name, f"unitsafe-{version}-py3-none-any.whl")
        self.assertIn("unitsafe/py.typed", zipfile.ZipFile(wheel).namelist())
        self.assertEqual(run("git", "status", "--porcelain", cwd=self.clone).stdout, "")

        def install(name, *options):
            python = self.directory / name / "bin/python"
            run(sys.executable, "-m", "venv", *options, python.parents[1])
            run(python, "-m", "pip", "install", "--no-index", wheel)
            return python

        alone = run(install("bare"), "-Ic", "import unitsafe; print(unitsafe.Quantity(0.1, 'm'))")
        self.assertEqual(alone.stdout, "0.1 m\n")
        modules = [path.stem for path in PROJECT_ROOT.glob("test/test_python_*.py")]
        done = run(install("full", "--system-site-packages"), "-m", "unittest", *modules,
                   cwd=self.directory, env={**os.environ, "UNITSAFE_TEST_INSTALLED": "1"})
        self.assertRegex(done.stderr, r"Ran [1-9]\d+ tests")

    def test_demo_in_a_clone(self):
        assert_tour_ran(self, run("tools/demo", cwd=self.clone, env=self.environment))
        self.assertEqual(run("git", "status", "--porcelain", cwd=self.clone).stdout, "")
