"""Throwaway clusters that listen on a Unix socket in a temporary directory, and nowhere else."""

import atexit
import contextlib
import os
import re
import shutil
import signal
import subprocess
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from .installation import Installation
from .system import CommandError, run, scratch_directory, server_account

PORT = 5432  # only names the socket, which has a directory to itself
SUPERUSER = "postgres"
PATIENCE_SECONDS = 120
POLL_SECONDS = 0.02

Settings = Mapping[str, object]


class Server:
    """How to reach a throwaway cluster, whichever process started it."""

    def __init__(self, installation: Installation, directory: Path) -> None:
        self.installation = installation
        self.directory = directory  # the server may read and write files here
        self.host = str(directory)
        self.port = PORT
        self.data_directory = directory / "data"
        self.log_file = directory / "server.log"

    @staticmethod
    def current() -> "Server":
        """The cluster of the enclosing tools/with-server. No other is ever used."""
        directory = os.environ.get("UNITSAFE_CLUSTER")
        if not directory:
            raise CommandError("this needs a throwaway server: run it under tools/with-server")
        return Server(Installation(), Path(directory))

    def conninfo(self, database: str = "postgres") -> str:
        return f"host={self.host} port={self.port} user={SUPERUSER} dbname={database}"

    def environment(self, database: str = "postgres") -> dict[str, str]:
        """This process's environment, with libpq and the PATH pointing here and nowhere else."""
        return {
            **{name: value for name, value in os.environ.items() if not re.match("PG[A-Z]", name)},
            "PGHOST": self.host,
            "PGPORT": str(self.port),
            "PGUSER": SUPERUSER,
            "PGDATABASE": database,
            "PG_CONFIG": str(self.installation.pg_config),
            "PATH": f"{self.installation.bindir}{os.pathsep}{os.environ.get('PATH', os.defpath)}",
            "UNITSAFE_CLUSTER": str(self.directory),
        }

    def run(self, *command: str | Path, database: str = "postgres",
            **options: Any) -> subprocess.CompletedProcess[str]:
        """Run a client, such as pg_dump, against this server."""
        return run(*command, env=self.environment(database), **options)

    def run_as_owner(self, *command: str | Path,
                     **options: Any) -> subprocess.CompletedProcess[str]:
        """Run a program that refuses root, such as pg_upgrade, in the cluster's directory."""
        return self.run(*command, cwd=self.directory, **server_account(), **options)


class Cluster(Server):
    """A cluster that this process owns. It is removed by close(), or else when Python exits.

    It is made by initdb or, given `standby_of`, as a streaming standby from a base backup.
    `launcher` is a command to run the server under, such as valgrind.
    """

    def __init__(self, installation: Installation | None = None, *, settings: Settings = {},
                 initdb_options: Sequence[str] = (), standby_of: Server | None = None,
                 launcher: Sequence[str] = ()) -> None:
        super().__init__(installation or Installation(), scratch_directory("cluster"))
        self._launcher = launcher
        self._postmaster: subprocess.Popen[bytes] | None = None
        atexit.register(self.close)
        if account := server_account():
            os.chown(self.directory, account["user"], account["group"])

        if standby_of:
            self.run_as_owner("pg_basebackup", "--dbname", standby_of.conninfo(), "--no-sync",
                              "--pgdata", self.data_directory, "--checkpoint=fast",
                              "--write-recovery-conf")
        else:
            self.run_as_owner("initdb", "--pgdata", self.data_directory, "--no-sync",
                              "--username", SUPERUSER, "--auth=trust", "--encoding=UTF8",
                              "--locale=C", *initdb_options)
        self.configure({"listen_addresses": "", "unix_socket_directories": self.host,
                        "port": self.port, "fsync": "off", **settings})

    def configure(self, settings: Settings) -> None:
        """Add settings, which take effect at the next start or reload."""
        with (self.data_directory / "postgresql.conf").open("a", encoding="utf-8") as file:
            for name, value in settings.items():
                escaped = str(value).replace("'", "''")
                file.write(f"{name} = '{escaped}'\n")

    def start(self) -> "Cluster":
        """Start the server, and wait until it accepts connections."""
        with self.log_file.open("ab") as log:
            # In a session of its own, so that Ctrl-C in psql cancels only the query.
            self._postmaster = subprocess.Popen(
                [*self._launcher, self.installation.bindir / "postgres", "-D",
                 self.data_directory],
                stdin=subprocess.DEVNULL, stdout=log, stderr=log, cwd=self.directory,
                env=self.environment(), start_new_session=True, **server_account())
        deadline = time.monotonic() + PATIENCE_SECONDS
        while self.run("pg_isready", check=False).returncode != 0:
            if self._postmaster.poll() is not None or time.monotonic() > deadline:
                raise CommandError("the server did not start:\n"
                                   + self.log_file.read_text(encoding="utf-8", errors="replace"))
            time.sleep(POLL_SECONDS)
        return self

    def stop(self, *, immediate: bool = False) -> None:
        """Shut down cleanly or, if `immediate`, without a checkpoint."""
        if self._postmaster:
            self._postmaster.send_signal(signal.SIGQUIT if immediate else signal.SIGINT)
            self._postmaster.wait(PATIENCE_SECONDS)
            self._postmaster = None

    def kill(self) -> None:
        """End every process of the server with SIGKILL. The next start runs crash recovery."""
        if not self._postmaster:
            raise CommandError("the server is not running")
        self._postmaster.send_signal(signal.SIGSTOP)  # so that it starts no more children
        children = [pid for pid, parent in _living_processes().items()
                    if parent == self._postmaster.pid]
        for pid in children:
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        self._postmaster.kill()
        self._postmaster.wait()
        self._postmaster = None
        while _living_processes().keys() & children:
            time.sleep(POLL_SECONDS)

    def close(self) -> None:
        try:
            self.stop(immediate=True)
        finally:
            shutil.rmtree(self.directory, ignore_errors=True)

    def __enter__(self) -> "Cluster":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _living_processes() -> dict[int, int]:
    """The parent of each process, zombies aside."""
    parents = {}
    for status in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            state, parent = status.read_bytes().rpartition(b")")[2].split()[:2]
            if state != b"Z":
                parents[int(status.parent.name)] = int(parent)
    return parents
