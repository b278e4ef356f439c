"""The release's own pg_regress suite, and how its output may differ today."""

import difflib
import itertools
import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from support import CommandError, Database

LIST = Path(__file__).with_name("differences.tsv")
KINDS = ("result", "message", "plan", "accepted")

# The server must log with this prefix, as psql's output does not show most SQLSTATEs.
LOG_SETTINGS = {"log_line_prefix": "%e "}
LOGGED_ERROR = re.compile(r"^(\w{5}) STATEMENT:  (.*(?:\n\t.*)*)", re.M)

# The lines of a message after its first: psql's, or the indented ones of sql/refusals.sql.
MORE_MESSAGE = re.compile(r"(DETAIL|HINT|CONTEXT|QUERY|LINE \d+):| +\^$|    (?!BUT )[^|]*$")
SHOWS_A_PLAN = re.compile(r"EXPLAIN|plan\w*\(|verdict\(", re.I)


@dataclass
class Record:
    """A line of output, with the message that follows it and the SQL that came before."""
    statement: str
    outcome: str  # without the words of a message
    text: str


class Difference(NamedTuple):
    test: str
    statement: str
    old: str
    new: str
    only_in_message: bool = False

    def __str__(self) -> str:
        return f"{self.test}: {self.statement[-300:]}\n    was: {self.old}\n    now: {self.new}"


class Allowance(NamedTuple):
    """A line of differences.tsv."""
    test: str
    text: str
    kind: str
    reason: str

    def covers(self, difference: Difference) -> bool:
        return (self.test in (difference.test, "*")
                and any(self.text in each
                        for each in (difference.statement, difference.old, difference.new))
                and (self.kind != "message" or difference.only_in_message)
                and (self.kind != "plan" or bool(SHOWS_A_PLAN.search(difference.statement))))


def allowances() -> list[Allowance]:
    lines = LIST.read_text(encoding="utf-8").splitlines()
    rows = [line.split("\t") for line in lines if line and not line.startswith("#")]
    for row in rows:
        if len(row) != len(Allowance._fields) or not all(row) or row[2] not in KINDS:
            raise ValueError(f"{LIST.name} has a bad line: {row}")
    return [Allowance(*row) for row in rows]


def squeezed(text: str) -> str:
    """Without the padding of a table, which changes with its widest value."""
    return re.sub(r"-{3,}", "---", " ".join(text.split()))


def records(output: str, script: str) -> list[Record]:
    echoed = set(script.splitlines()) - {""}
    found: list[Record] = []
    statement, is_complete = "", False
    for line in output.splitlines():
        if line in echoed:
            statement = squeezed(line if is_complete else f"{statement} {line}")
            is_complete = line.endswith(";") or line.startswith("\\")
            found.append(Record(statement, line, ""))
        elif MORE_MESSAGE.match(line) and found[-1].text:
            found[-1].text += " " + squeezed(line)
        else:
            is_complete = True
            is_worded = re.match(r"ERROR:  (?!\w{5}$)", line)
            found.append(Record(statement, "ERROR" if is_worded else squeezed(line),
                                squeezed(line)))
    return found


def compare(test: str, old: list[Record], new: list[Record]) -> Iterator[Difference]:
    matcher = difflib.SequenceMatcher(None, [(each.statement, each.outcome) for each in old],
                                      [(each.statement, each.outcome) for each in new], False)
    for change, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        for was, now in itertools.zip_longest(old[old_start:old_end], new[new_start:new_end]):
            if change != "equal" or was.text != now.text:
                yield Difference(test, (was or now).statement, was.text if was else "(nothing)",
                                 now.text if now else "(nothing)", change == "equal")


class Run:
    """One run of the suite of a source tree, in a database that has the extension."""

    def __init__(self, tree: Path, database: Database) -> None:
        self.differences: list[Difference] = []
        log_start = database.server.log_file.stat().st_size
        with tempfile.TemporaryDirectory() as output:
            options = f"--use-existing --dbname={database.name} --outputdir={output}"
            done = database.run("make", "installcheck", f"REGRESS_OPTS={options}", cwd=tree,
                                check=False)
            for script in sorted(tree.glob("sql/*.sql")):
                result = Path(output, "results", f"{script.stem}.out")
                if not result.exists():
                    raise CommandError(f"{script.name} did not run:\n{done.stdout}{done.stderr}")
                old, new = (records(read(path), read(script))
                            for path in (tree / "expected" / result.name, result))
                self.differences += compare(script.stem, old, new)
        log = database.server.log_file.read_bytes()[log_start:].decode(errors="replace")
        self.sqlstates = {statement: code for code, statement in LOGGED_ERROR.findall(log)}


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")
