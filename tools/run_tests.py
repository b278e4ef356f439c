"""Run the pg_regress tests of sql/ and the Python tests of test/, and count the results."""

import argparse
import re
import signal
import subprocess
import sys
import unittest
from collections import Counter
from pathlib import Path

from sandbox import PROJECT_ROOT, Server

# "test NAME ... ok" up to PostgreSQL 15, and "ok 1 - NAME" from 16 on.
REGRESS_RESULT = re.compile(r"(?:test \S+ +\.\.\. )?(ok|not ok|FAILED)\b")
DIFF_LINES_SHOWN = 200
LOG_LINES_SHOWN = 20


def regress_tests() -> list[str]:
    return sorted(path.stem for path in PROJECT_ROOT.glob("sql/*.sql"))


def python_modules(pattern: str) -> list[str]:
    directory = PROJECT_ROOT / "test"
    return sorted(".".join(path.relative_to(directory).with_suffix("").parts)
                  for path in directory.glob(pattern))


def select(name: str) -> tuple[list[str], list[str]]:
    """The pg_regress tests and the Python tests that one argument names."""
    path = Path(name)
    if path.suffix in (".sql", ".out"):
        return [test for test in regress_tests() if test == path.stem], []
    topic, dot, member = (path.stem if path.suffix == ".py" else name).partition(".")
    return ([test for test in regress_tests() if test == name],
            [module + dot + member for module in python_modules("**/test_*.py")
             if module.rpartition(".")[2] in (topic, f"test_{topic}")])


def run_regress(tests: list[str]) -> Counter[str]:
    command = ["make", "--silent", "--no-print-directory", "installcheck",
               f"REGRESS={' '.join(tests)}"]
    passed = 0
    with subprocess.Popen(command, cwd=PROJECT_ROOT, stdout=subprocess.PIPE, text=True) as make:
        for line in make.stdout or ():
            print(line, end="", flush=True)
            result = REGRESS_RESULT.match(line)
            passed += bool(result and result[1] == "ok")
    differences = PROJECT_ROOT / "regression.diffs"
    if make.returncode != 0 and differences.exists():
        lines = differences.read_text(encoding="utf-8", errors="replace").splitlines()
        print(*lines[:DIFF_LINES_SHOWN], sep="\n", flush=True)
    # A test that never reported has failed too.
    return Counter(passed=passed, failed=max(len(tests) - passed, int(make.returncode != 0)))


class CountingResult(unittest.TextTestResult):
    passed = 0

    def addSuccess(self, test: unittest.TestCase) -> None:
        super().addSuccess(test)
        self.passed += 1


def run_python(tests: list[str]) -> Counter[str]:
    suite = unittest.defaultTestLoader.loadTestsFromNames(tests)
    result = unittest.TextTestRunner(sys.stdout, verbosity=2, resultclass=CountingResult).run(suite)
    assert isinstance(result, CountingResult)
    # A test counts once, however many of its subtests failed.
    failed = {getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors}
    return Counter(passed=result.passed, failed=len(failed) + len(result.unexpectedSuccesses),
                   skipped=len(result.skipped) + len(result.expectedFailures))


def server_crashes() -> list[str]:
    log = Server.current().log_file.read_text(encoding="utf-8", errors="replace")
    return re.findall(r"^.*(?:terminated by signal|Failed process was|PANIC:|TRAP:).*", log, re.M)


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/test", description=__doc__)
    parser.add_argument("--slow", action="store_true", help="also run the tests of test/slow/")
    parser.add_argument("names", nargs="*", metavar="TEST",
                        help="run only these: a topic, a file, or test_topic.Class.test_method")
    arguments = parser.parse_intermixed_args()
    # Leave by an exception, so that the clusters of a test are removed.
    for ending in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, signal.default_int_handler)

    regress: list[str] = []
    python: list[str] = []
    for name in arguments.names:
        named_regress, named_python = select(name)
        if not named_regress and not named_python:
            parser.error(f'no test is called "{name}"')
        regress += named_regress
        python += named_python
    if not arguments.names:
        regress = regress_tests()
        python = python_modules("test_*.py")
        python += python_modules("slow/test_*.py") if arguments.slow else []

    counts: Counter[str] = Counter()
    if regress:
        counts += run_regress(regress)
    if python:
        counts += run_python(python)
    if crashes := server_crashes():
        print("The server crashed:", *crashes[:LOG_LINES_SHOWN], sep="\n")
        counts["failed"] += 1

    skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
    print(f"{counts['passed']} passed, {counts['failed']} failed{skipped}")
    return 1 if counts["failed"] or not counts.total() else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
