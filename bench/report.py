"""The results as Markdown, padded so that it reads at a terminal too."""

import os
import platform
import re
from dataclasses import dataclass, field
from pathlib import Path

from comparison import Comparison
from contenders import FLOAT8
from trial import Trial


@dataclass
class Table:
    caption: str
    headings: list[str]
    rows: list[list[str]] = field(default_factory=list)

    def markdown(self) -> str:
        widths = [max(map(len, column)) for column in zip(self.headings, *self.rows)]
        rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
        lines = ["| " + " | ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])])
                 + " |" for row in (self.headings, rule, *self.rows)]
        return f"{self.caption}:\n\n" + "\n".join(lines)


def conditions(trial: Trial) -> list[str]:
    """The hardware, the software and the size of the run, a sentence each."""
    models = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))
    gibibytes = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    server = trial.database.value("SHOW server_version").split()[0]
    extensions = trial.database.column("SELECT extname || ' ' || extversion FROM pg_extension "
                                       "WHERE extname IN ('unitsafe', 'unit') ORDER BY 1 DESC")
    return [f"{models[0] if models else platform.machine()}, {os.cpu_count()} cores, "
            f"{gibibytes:.0f} GiB; PostgreSQL {server}; extensions {', '.join(extensions)}.",
            f"{trial.rows:,} rows in memory, {trial.rounds} interleaved "
            "rounds, serial plans, JIT off."]


def comparison_tables(trial: Trial, comparison: Comparison) -> list[Table]:
    others = [contender.name for contender in trial.contenders if contender is not FLOAT8]
    times = Table("Time with float8 as 1; the median of the rounds, then their lowest and highest",
                  ["Work", FLOAT8.name, *others])
    for timing in comparison.timings:
        milliseconds = timing.float8_seconds * 1e3
        times.rows.append([timing.workload.title,
                           f"{milliseconds:.{1 if milliseconds >= 1 else 3}f} ms",
                           *(str(timing.ratios.get(name, "")) for name in others)])
    sizes = Table("Size of the table with float8 as 1", ["Values", FLOAT8.name, *others])
    for description, size in comparison.table_bytes.items():
        sizes.rows.append([description, f"{size[FLOAT8.name] / 2**20:.1f} MB",
                           *(f"{size[name] / size[FLOAT8.name]:.2f}" for name in others)])
    return [table for table in (times, sizes) if table.rows]
