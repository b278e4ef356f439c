"""The released source tree, and putting today's files in the place of its own."""

import shutil
import tempfile
import unittest
from pathlib import Path

from support import PROJECT_ROOT, CommandError, Installation, run

VERSION = "1.0.0"
COMMIT = "4db59088282d2c79d658769e1992cbc3f7012a59"


def checkout() -> Path:
    """The tree, which is kept with its build for the next run. Skips the test without history."""
    git = ("git", f"--git-dir={PROJECT_ROOT / '.git'}")
    try:
        run(*git, "cat-file", "-e", f"{COMMIT}^{{tree}}")
    except CommandError as error:
        raise unittest.SkipTest(f"needs git history, to build {VERSION} from commit "
                                f"{COMMIT[:7]}") from error
    tree = PROJECT_ROOT / ".cache" / f"release-{COMMIT[:7]}"
    if not tree.exists():
        tree.parent.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=tree.parent) as work:
            run(*git, "archive", "--prefix=tree/", f"--output={work}/tree.tar", COMMIT)
            run("tar", "--extract", "--no-same-owner", "--file=tree.tar", cwd=work)
            Path(work, "tree").rename(tree)
    return tree


def library(installation: Installation) -> Path:
    return installation.directory("PKGLIBDIR") / "unitsafe.so"


def exported_symbols(installation: Installation) -> set[str]:
    listing = run("nm", "--dynamic", "--defined-only", "--format=posix", library(installation))
    return {line.split()[0] for line in listing.stdout.splitlines()}


def replace_files(target: Installation, source: Installation) -> None:
    """Put one installation's unitsafe over another's, as "make install" would."""
    target_scripts, source_scripts = (each.directory("SHAREDIR") / "extension"
                                      for each in (target, source))
    shutil.copy(library(source), library(target))
    for path in source_scripts.glob("unitsafe*"):
        shutil.copy(path, target_scripts)
