"""PostgreSQL installations, and private copies of them to install unitsafe into."""

import atexit
import os
import shutil
import sys
from pathlib import Path

from .system import PROJECT_ROOT, CommandError, run, scratch_directory

OLDEST_SUPPORTED = 15


class Installation:
    """The installation that a pg_config describes; by default PG_CONFIG's, else the PATH's."""

    def __init__(self, pg_config: str | Path | None = None) -> None:
        printed = run(pg_config or os.environ.get("PG_CONFIG") or "pg_config",
                      env={**os.environ, "LC_ALL": "C"}).stdout
        self._facts = {name.strip(): value.strip() for name, _, value in
                       (line.partition("=") for line in printed.splitlines())}
        self.bindir = self.directory("BINDIR")
        self.pg_config = self.bindir / "pg_config"
        self.version = self._facts["VERSION"]
        self.major = int(self.version.split()[1][:2])
        if self.major < OLDEST_SUPPORTED:
            raise CommandError(f"unitsafe needs PostgreSQL {OLDEST_SUPPORTED} or later, but "
                               f"found {self.version}; set PG_CONFIG to choose another")
        if not (self.bindir / "postgres").exists():
            raise CommandError(f"{self.bindir} holds no server; set PG_CONFIG to choose another "
                               "installation, or run tools/install-packages build")

    @staticmethod
    def original() -> "Installation":
        """The default installation or, under tools/with-server, the one that it copied."""
        return Installation(os.environ.get("UNITSAFE_ORIGINAL_PG_CONFIG"))

    @staticmethod
    def packaged() -> list["Installation"]:
        """Every supported version from Debian's packages that has its headers, oldest first."""
        bindirs = sorted(Path("/usr/lib/postgresql").glob("[0-9][0-9]/bin"))
        return [Installation(bindir / "pg_config") for bindir in bindirs
                if int(bindir.parent.name) >= OLDEST_SUPPORTED and (bindir / "postgres").exists()
                and Path("/usr/include/postgresql", bindir.parent.name, "server").exists()]

    def directory(self, name: str) -> Path:
        """A directory by the name that pg_config gives it, such as "SHAREDIR"."""
        return Path(self._facts[name])


class PrivateInstallation(Installation):
    """A temporary copy of an installation, with all its extensions but unitsafe.

    PostgreSQL finds its libraries and shared files relative to its executables. So those are
    copied, and everything else is linked at the same relative place under `root`.
    """

    def __init__(self, original: Installation | None = None) -> None:
        self._original = original or Installation.original()
        self.root = scratch_directory("install")
        atexit.register(self.close)
        self.root.chmod(0o755)

        # Whatever the caller's umask, the server's account has to read all of this.
        umask = os.umask(0o022)
        try:
            shutil.copytree(self._original.bindir, self._relocated("BINDIR"))
            for name in ("SHAREDIR", "PKGLIBDIR"):
                _link_tree(self._original.directory(name), self._relocated(name))
            for name in ("PKGINCLUDEDIR", "INCLUDEDIR", "INCLUDEDIR-SERVER", "LIBDIR"):
                self._link_directory(name)
        finally:
            os.umask(umask)
        super().__init__(self._relocated("BINDIR") / "pg_config")
        if not self.directory("SHAREDIR").is_relative_to(self.root):
            raise CommandError(f"the installation in {self._original.bindir} is not relocatable")

    def install(self, source: Path = PROJECT_ROOT) -> None:
        """Build the extension in `source`, with the flags in COPT, and install it here."""
        make = ["make", "--silent", "--no-print-directory", f"--directory={source}",
                f"PG_CONFIG={self._original.pg_config}"]

        # make does not notice that objects were built for another server or with other flags.
        settings = f"{self.version}\n{os.environ.get('COPT', '')}\n"
        stamp = source / ".cache" / "build-settings"
        if not stamp.exists() or stamp.read_text(encoding="utf-8") != settings:
            run(*make, "clean")
            stamp.parent.mkdir(exist_ok=True)
            stamp.write_text(settings, encoding="utf-8")

        sys.stderr.write(run(*make, f"--jobs={os.cpu_count() or 1}").stderr)
        run(*make, "install", f"DESTDIR={self.root}", umask=0o022)

    def close(self) -> None:
        shutil.rmtree(self.root, ignore_errors=True)

    def __enter__(self) -> "PrivateInstallation":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _relocated(self, name: str) -> Path:
        return self.root / self._original.directory(name).relative_to("/")

    def _link_directory(self, name: str) -> None:
        """Link a directory that the extension installs nothing into, unless it is here already."""
        source, link = self._original.directory(name), self._relocated(name)
        if source.exists() and not link.exists():
            link.parent.mkdir(parents=True, exist_ok=True)
            link.symlink_to(source)


def _link_tree(source: Path, target: Path) -> None:
    """Link files one by one, in real directories, so that no install writes through a link."""
    target.mkdir(parents=True, exist_ok=True)
    for entry in source.iterdir():
        twin = target / entry.name
        if entry.name.startswith("unitsafe"):
            continue
        if entry.is_dir():
            _link_tree(entry, twin)
        elif not twin.exists():
            twin.symlink_to(entry)
