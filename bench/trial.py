"""One run of the benchmark: loads tables, and times jobs on them with pgbench."""

import contextlib
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from support import Database

from contenders import Contender, Wording
from datasets import Dataset, settle
from jobs import Job, Subject

# A new backend pays a page fault for each buffer that it first touches. That is the same for
# every type and would flatter the slower ones, so each client's first transaction is a plain
# scan, which is not counted. It reads every row: count(*) would touch half of each buffer.
SCRIPT = """\
\\if :warm
{timed};
\\else
SELECT count(xmin) FROM {table};
\\set warm 1
\\endif
"""

# Once a job is known to be slow, it is repeated only as often as fits in this time.
ROUND_SECONDS = 0.15


@dataclass
class Trial:
    database: Database
    contenders: list[Contender]
    rows: int
    rounds: int
    started: float = field(default_factory=time.monotonic)

    def progress(self, message: str) -> None:
        minutes, seconds = divmod(int(time.monotonic() - self.started), 60)
        print(f"[{minutes}:{seconds:02}] {message}", file=sys.stderr, flush=True)

    def execute(self, statements: str) -> None:
        if statements:
            self.database.execute(statements)

    @contextlib.contextmanager
    def loaded(self, dataset: Dataset, contenders: list[Contender]) -> Iterator[list[Subject]]:
        """A table of the dataset for each type, for the length of the block."""
        self.progress(f"loading {self.rows:,} rows: {dataset.description}")
        dataset.create_source(self.database, self.rows)
        subjects = [Subject(contender, dataset, self.rows, dataset.table(contender),
                            self.database.server.directory / f"{contender.name}.copy")
                    for contender in contenders]
        for contender in contenders:
            dataset.load(self.database, contender)
        yield subjects
        self.execute("DROP TABLE source, " + ", ".join(subject.table for subject in subjects))

    @contextlib.contextmanager
    def reshaped(self, subjects: list[Subject], columns: Wording | None) -> Iterator[list[Subject]]:
        """Tables with other columns from the same data, for the length of the block."""
        if columns is None:
            yield subjects
            return
        others = [replace(subject, table=f"{subject.table}_reshaped")
                  for subject in subjects if subject.contender.says(columns)]
        try:
            for other in others:
                self.execute(f"CREATE UNLOGGED TABLE {other.table} AS "
                             f"SELECT {other.contender.says(columns)} FROM source")
                settle(self.database, other.table)
            yield others
        finally:
            self.execute("DROP TABLE IF EXISTS " + ", ".join(other.table for other in others))

    def answer(self, job: Job) -> float:
        cursor = self.database.execute(job.answer)
        while cursor.nextset():
            pass
        (answer,), = cursor.fetchall()
        return float(answer)

    def interleave(self, jobs: Mapping[str, tuple[Subject, Job]]) -> dict[str, list[float]]:
        """The seconds of each job in each round. They take turns to go first."""
        names = list(jobs)
        seconds: dict[str, list[float]] = {name: [] for name in names}
        for round_number in range(self.rounds):
            first = round_number % len(names)
            for name in names[first:] + names[:first]:
                subject, job = jobs[name]
                if seconds[name] and job.clients == 1:
                    fitting = max(1, round(ROUND_SECONDS / min(seconds[name])))
                    job = replace(job, transactions=min(job.transactions, fitting))
                seconds[name].append(self._time(subject, job, seed=round_number))
        return seconds

    def _time(self, subject: Subject, job: Job, seed: int) -> float:
        """The seconds that a transaction takes: the mean of the middle half of them."""
        self.execute(job.before_each_round)
        options = " ".join(f"-c{name}={value}" for name, value in job.settings.items())
        with tempfile.TemporaryDirectory(prefix="unitsafe-bench-") as logs:
            self.database.run(
                "pgbench", "--no-vacuum", "--file=-", "--define=warm=0", f"--random-seed={seed}",
                f"--protocol={job.protocol}", f"--client={job.clients}", f"--jobs={job.clients}",
                f"--transactions={job.transactions + 1}", "--log", f"--log-prefix={logs}/log",
                f"{self.database.conninfo} client_encoding=UTF8 options='{options}'",
                input=SCRIPT.format(timed=job.timed, table=subject.table))
            # Each client has a log of its own, whose third field is microseconds.
            latencies = sorted(int(line.split()[2]) for log in Path(logs).iterdir()
                               for line in log.read_text(encoding="ascii").splitlines()[1:])
        quarter = (len(latencies) + 1) // 4
        return statistics.fmean(latencies[quarter:len(latencies) - quarter]) / 1e6
