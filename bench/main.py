"""Compare quantity with float8, numeric and postgresql-unit on the same data, using pgbench."""

import argparse
import signal
import sys
from fnmatch import fnmatchcase
from pathlib import Path

from support import Database, Server

import chart
import report
from comparison import compare
from contenders import CONTENDERS, DEFAULT_CONTENDERS, FLOAT8, QUANTITY, UNIT, Contender
from jobs import Subject
from probes import PROBES
from trial import Trial
from workloads import HEADLINES, WORKLOADS

CHARTED = "headlines"


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def contenders_named(text: str) -> list[Contender]:
    names, known = text.split(","), [each.name for each in CONTENDERS]
    if not set(names) <= set(known):
        raise argparse.ArgumentTypeError(f"the types are {', '.join(known)}")
    return [each for each in CONTENDERS if each is FLOAT8 or each.name in names]


def names_matching(pattern: str) -> list[str]:
    if pattern == CHARTED:
        return [workload.name for workload in HEADLINES]
    names = [name for name in (*(workload.name for workload in WORKLOADS), *PROBES)
             if fnmatchcase(name, pattern)]
    if not names:
        raise argparse.ArgumentTypeError(f'nothing is called "{pattern}"; see --list')
    return names


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("chosen", nargs="*", type=names_matching, metavar="WORKLOAD",
                        help=f'a name, a pattern like "many-*", or "{CHARTED}" (default: all)')
    parser.add_argument("--list", action="store_true", help="show the workloads and their SQL")
    parser.add_argument("--rows", type=positive, default=1_000_000, help="default: %(default)s")
    parser.add_argument("--rounds", type=positive, default=5, help="default: %(default)s")
    parser.add_argument("--types", type=contenders_named, default=DEFAULT_CONTENDERS,
                        metavar="TYPE,...", help="those to run beside float8: numeric, unit, "
                        "quantity, and untyped (quantity with no modifier; not run by default)")
    parser.add_argument("--markdown", type=Path, metavar="FILE", help="write the tables here too")
    parser.add_argument("--svg", type=Path, metavar="FILE", help="draw the headlines here")
    return parser.parse_intermixed_args()


def list_workloads(rows: int) -> None:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # end quietly when piped into head
    for workload in WORKLOADS:
        job = workload.job(Subject(QUANTITY, workload.dataset, rows,
                                   workload.dataset.table(QUANTITY), Path("FILE")))
        assert job is not None
        print(f"{workload.name:18}{job.timed.splitlines()[-1]}")
    print(*PROBES, sep="\n")


def start_trial(arguments: argparse.Namespace) -> Trial:
    database = Database.create(Server.current())
    database.execute("CREATE EXTENSION pg_prewarm")
    database.execute("SELECT define_unit('smoot', '1.7018 m')")
    trial = Trial(database, list(arguments.types), arguments.rows, arguments.rounds)
    if UNIT in trial.contenders:
        if database.rows("SELECT 1 FROM pg_available_extensions WHERE name = 'unit'"):
            database.execute("CREATE EXTENSION unit")
        else:
            trial.progress("skipping postgresql-unit, which is not installed")
            trial.contenders.remove(UNIT)
    return trial


def main() -> int:
    arguments = parse_arguments()
    if arguments.list:
        list_workloads(arguments.rows)
        return 0
    chosen = {name for names in arguments.chosen or [names_matching("*")] for name in names}

    trial = start_trial(arguments)
    comparison = compare(trial, [each for each in WORKLOADS if each.name in chosen])
    tables = report.comparison_tables(trial, comparison)
    tables += [probe(trial) for name, probe in PROBES.items() if name in chosen]

    conditions = report.conditions(trial)
    markdown = "\n\n".join(["\n".join(conditions), *(table.markdown() for table in tables)])
    print(f"\n{markdown}")
    if arguments.markdown:
        arguments.markdown.write_text(f"{markdown}\n", encoding="utf-8")
    charted = [timing for timing in comparison.timings if timing.workload in HEADLINES]
    if arguments.svg and charted:
        arguments.svg.write_text(chart.svg(charted, conditions), encoding="utf-8")
    for failure in comparison.failures:
        print(f"\nFAILED {failure}", file=sys.stderr)
    return 1 if comparison.failures else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
