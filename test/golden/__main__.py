"""Append to the files of test/golden/ whatever the server has and they do not yet pin."""

import argparse
import sys

from support import Database, Server

from .files import changed_keys, unpinned_facts
from .observe import OBSERVERS, expose_bytes


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/with-server /usr/bin/python3 -m golden",
                                     description=__doc__)
    parser.add_argument("--rewrite", action="store_true",
                        help="replace what is pinned too; never for what a release has had")
    rewrite = parser.parse_args().rewrite

    db = Database.create(Server.current())
    try:
        expose_bytes(db)
        observed = {file: observe(db) for file, observe in OBSERVERS.items()}
    finally:
        db.drop()

    changes = [f'{file.path.name}: "{key}" has changed' for file, facts in observed.items()
               for key in changed_keys(file.read(), facts)]
    if changes and not rewrite:
        print(*changes, "Nothing was written.", sep="\n", file=sys.stderr)
        return 1
    for file, facts in observed.items():
        new = unpinned_facts({} if rewrite else file.read(), facts)
        file.append(new, keep_pinned=not rewrite)
        print(f"{file.path.name}: {len(new)} pinned")
    return 0


sys.exit(main())
