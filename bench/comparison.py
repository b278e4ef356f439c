"""Time workloads on every type, beside float8, and check that their answers agree."""

import math
import statistics
from dataclasses import dataclass, field

import psycopg

from support import CommandError

from contenders import FLOAT8
from jobs import Subject
from trial import Trial
from workloads import Workload

TOLERANCE = 1e-9  # float8 rounds at every step of a sum over all the rows


@dataclass(frozen=True)
class Ratio:
    """A type's time over float8's in the same round: the median and extremes of the rounds."""

    median: float
    lowest: float
    highest: float

    def __str__(self) -> str:
        return f"{self.median:.2f} ({self.lowest:.2f}-{self.highest:.2f})"


@dataclass(frozen=True)
class Timing:
    workload: Workload
    float8_seconds: float
    ratios: dict[str, Ratio]


@dataclass
class Comparison:
    timings: list[Timing] = field(default_factory=list)
    table_bytes: dict[str, dict[str, int]] = field(default_factory=dict)  # by dataset and type
    failures: list[str] = field(default_factory=list)


class Disagreement(Exception):
    pass


def measure(trial: Trial, workload: Workload, subjects: list[Subject]) -> Timing:
    jobs = {subject.contender.name: (subject, job)
            for subject in subjects if (job := workload.job(subject))}
    for _, job in jobs.values():
        trial.execute(job.set_up)
    try:
        seconds = trial.interleave(jobs)
        answers = {name: trial.answer(job) for name, (_, job) in jobs.items()}
    finally:
        for _, job in jobs.values():
            trial.execute(job.tear_down)
    if not all(math.isclose(answer, answers[FLOAT8.name], rel_tol=TOLERANCE)
               for answer in answers.values()):
        raise Disagreement(f"the answers differ: {answers}")

    baseline = seconds.pop(FLOAT8.name)
    ratios = {}
    for name, times in seconds.items():
        rounds = [time / float8_time for time, float8_time in zip(times, baseline)]
        ratios[name] = Ratio(statistics.median(rounds), min(rounds), max(rounds))
    return Timing(workload, statistics.median(baseline), ratios)


def compare(trial: Trial, workloads: list[Workload]) -> Comparison:
    comparison = Comparison()
    finished = 0
    for dataset in {workload.dataset.name: workload.dataset for workload in workloads}.values():
        with trial.loaded(dataset, trial.contenders) as subjects:
            comparison.table_bytes[dataset.description] = {
                subject.contender.name:
                    trial.database.value("SELECT pg_relation_size(%s)", [subject.table])
                for subject in subjects}
            for workload in (each for each in workloads if each.dataset is dataset):
                try:
                    with trial.reshaped(subjects, workload.columns) as prepared:
                        timing = measure(trial, workload, prepared)
                except (Disagreement, CommandError, psycopg.Error) as failure:
                    comparison.failures.append(f"{workload.name}: {failure}")
                    outcome = "FAILED"
                else:
                    comparison.timings.append(timing)
                    outcome = ", ".join(f"{name} {ratio.median:.2f}"
                                        for name, ratio in timing.ratios.items())
                finished += 1
                trial.progress(f"{finished}/{len(workloads)} {workload.name}: {outcome}")
    comparison.timings.sort(key=lambda timing: workloads.index(timing.workload))
    return comparison
