"""Runs libFuzzer on one target at a time, in a single-user backend of a throwaway cluster."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from sandbox import PROJECT_ROOT, Cluster

from . import corpus
from .sanitized import SanitizedInstallation, runtime_library

TARGETS = ("quantity", "cell", "unit", "ucum", "modifier", "modifier_bits", "receive")
WRAPPED = ("palloc", "palloc0", "pfree", "errhint_similar_unit")
FINDINGS = PROJECT_ROOT / ".cache" / "fuzz"
MAX_INPUT_BYTES = 1100  # a little past the longest text that is accepted
SECONDS_PER_INPUT = 20
SPARE_SECONDS = 60  # after which a backend is taken to hang
PROGRESS_LINE = re.compile(r'^(#\d+\s|INFO:|"|###).*\n', re.M)

SETUP = """
    CREATE EXTENSION unitsafe;
    SELECT define_unit('widget'), define_unit('brick', '9.6 mm');
    CREATE FUNCTION fuzz(VARIADIC text[]) RETURNS void AS 'unitsafe' LANGUAGE C STRICT;
"""


@dataclass
class Result:
    executions: int
    edges: int
    failure: str | None  # what the fuzzer and the sanitizers printed


def last_number(pattern: str, log: str) -> int:
    return int([0, *re.findall(pattern, log)][-1])


class Fuzzer:
    def __init__(self) -> None:
        # -Bsymbolic binds the coverage hooks to libFuzzer's, not to ASan's empty ones.
        self._installation = SanitizedInstallation(
            sources=[Path(__file__).with_name(name) for name in ("targets.c", "wrappers.c")],
            compile_flags=["-fsanitize=fuzzer-no-link", "-fno-sanitize-coverage=stack-depth"],
            link_flags=[runtime_library("fuzzer_no_main", ".a"), "-lstdc++", "-Wl,-Bsymbolic",
                        *(f"-Wl,--wrap={name}" for name in WRAPPED)])
        self._cluster = Cluster(self._installation)
        self._backend(" ".join(SETUP.split()), 0, check=True)

    def run(self, target: str, seconds: int, seed: int) -> Result:
        """Fuzz until the time is up or a promise is broken. A seed of 0 picks one at random."""
        inputs = self._cluster.directory / target
        inputs.mkdir()
        for number, content in enumerate(corpus.seeds(target)):
            (inputs / str(number)).write_bytes(content)
        dictionary = inputs.with_suffix(".dict")
        dictionary.write_text(corpus.dictionary(), encoding="ascii")
        owner = self._cluster.directory.stat()
        for path in (inputs, dictionary, *inputs.iterdir()):
            shutil.chown(path, owner.st_uid, owner.st_gid)

        arguments = [target, f"-max_total_time={seconds}", f"-seed={seed}", f"-dict={dictionary}",
                     f"-max_len={MAX_INPUT_BYTES}", f"-timeout={SECONDS_PER_INPUT}",
                     "-len_control=20", "-print_funcs=0", "-print_final_stats=1",
                     f"-artifact_prefix={inputs}-", str(inputs)]
        log = self._backend(f"SELECT fuzz({', '.join(map(repr, arguments))})", seconds, check=False)

        failure = None if re.search(r"^Done \d+ runs", log, re.M) else PROGRESS_LINE.sub("", log)
        for artifact in self._cluster.directory.glob(f"{target}-*"):
            FINDINGS.mkdir(parents=True, exist_ok=True)
            failure = f"{failure}The input is saved as {shutil.copy(artifact, FINDINGS)}"
        return Result(last_number(r"number_of_executed_units: (\d+)", log),
                      last_number(r" cov: (\d+)", log), failure)

    def close(self) -> None:
        self._cluster.close()
        self._installation.close()

    def _backend(self, statements: str, seconds: int, *, check: bool) -> str:
        return self._cluster.run_as_owner(
            *self._installation.launcher, "postgres", "--single", "-D",
            self._cluster.data_directory, "-c", "exit_on_error=on", "postgres",
            input=statements + "\n", check=check, timeout=seconds + SPARE_SECONDS).stderr
