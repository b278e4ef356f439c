"""Commands, scratch directories and the account that servers run as."""

import os
import pwd
import shlex
import stat
import subprocess
import tempfile
from pathlib import Path
from typing import Any

PROJECT_ROOT = Path(__file__).resolve().parents[2]


class CommandError(Exception):
    """A command failed; the message holds what it printed."""


def run(*command: str | Path, check: bool = True,
        **options: Any) -> subprocess.CompletedProcess[str]:
    """Run a command and capture its output. The options are those of subprocess.run."""
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    try:
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace",
                              check=False, **options)
    except FileNotFoundError as error:
        raise CommandError(f"cannot run {command[0]}: {error.strerror}") from error
    if check and done.returncode != 0:
        raise CommandError(f"{shlex.join(map(str, command))} exited with {done.returncode}:\n"
                           f"{done.stdout}{done.stderr}".rstrip())
    return done


def server_account() -> dict[str, Any]:
    """Options of subprocess.Popen that drop root, which PostgreSQL refuses to run as.

    The account is "nobody" and not "postgres", which could reach the system's own clusters.
    """
    if os.geteuid() != 0:
        return {}
    nobody = pwd.getpwnam("nobody")
    return {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}


def scratch_directory(purpose: str) -> Path:
    """Make a temporary directory in a place that the server's account can reach."""
    parent = Path(tempfile.gettempdir()).resolve()
    if server_account() and not all(path.stat().st_mode & stat.S_IXOTH
                                    for path in (parent, *parent.parents)):
        parent = Path("/tmp")
    return Path(tempfile.mkdtemp(prefix=f"unitsafe-{purpose}-", dir=parent))
