"""What must stay flat or small: time per row, a backend's memory, and its first query."""

import re
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import psycopg

from contenders import FLOAT8, QUANTITY, UNIT, Wording
from datasets import MIXED, settle
from jobs import aggregate, converting, filtering, running_sum
from report import Table
from trial import Trial

GROWTH = 10
SCALED_JOBS = {"filter": filtering, "to_unit": converting, "sum": aggregate("sum"),
               "running sum": running_sum}
GROUPS = 100_000
UNIT_COUNTS = (100, 1000, 10_000, 100_000)
CONNECTIONS_PER_ROUND = 10
SAMPLE_SECONDS = 0.002


def peak_kilobytes(connection: psycopg.Connection[tuple[object, ...]], query: str) -> int:
    """The most private memory that the backend is seen to hold while it runs a query."""
    status = Path(f"/proc/{connection.info.backend_pid}/status")

    def sample() -> int:
        return int(re.findall(r"RssAnon:\s*(\d+)", status.read_text(encoding="ascii"))[0])

    peak = 0
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(connection.execute, query)
        while not running.done():
            peak = max(peak, sample())
            time.sleep(SAMPLE_SECONDS)
        running.result()
    return max(peak, sample())


def scaling(trial: Trial) -> Table:
    table = Table("Time per row and peak private memory as a table of mixed units grows",
                  ["Work", "Rows", "float8", "quantity", "float8 memory", "quantity memory"])
    with trial.loaded(MIXED, [FLOAT8, QUANTITY]) as small:
        trial.progress(f"loading {trial.rows * GROWTH:,} rows")
        large = [replace(each, rows=each.rows * GROWTH, table=f"{each.table}_large")
                 for each in small]
        for source, subject in zip(small, large):
            # Whole copies, one after another: repeats side by side would be easy on the caches.
            copies = " UNION ALL ".join([f"TABLE {source.table}"] * GROWTH)
            trial.execute(f"CREATE UNLOGGED TABLE {subject.table} AS {copies}")
            settle(trial.database, subject.table)

        for title, job in SCALED_JOBS.items():
            trial.progress(f"scaling: {title}")
            jobs = {each.table: (each, replace(job(each), transactions=1))
                    for each in small + large}
            seconds = trial.interleave(jobs)
            for subjects in (small, large):
                times, memories = [], []
                for each in subjects:
                    times.append(statistics.median(seconds[each.table]) / each.rows * 1e9)
                    with trial.database.connect() as connection:
                        memories.append(peak_kilobytes(connection, job(each).timed))
                table.rows.append([title, f"{subjects[0].rows:,}",
                                   *(f"{nanoseconds:.1f} ns" for nanoseconds in times),
                                   *(f"{kilobytes:,} kB" for kilobytes in memories)])
        trial.execute("DROP TABLE " + ", ".join(subject.table for subject in large))
    return table


def many_groups(trial: Trial) -> Table:
    table = Table(f"Peak private memory of a hashed sum of mixed units in {GROUPS:,} groups",
                  ["Type", "Memory"])
    group = f"row_number() OVER () % {GROUPS} AS g"
    columns = Wording(f"a_number::{{type}} AS a, {group}", f"a_text::{{type}} AS a, {group}")
    with (trial.loaded(MIXED, [FLOAT8, QUANTITY]) as loaded,
          trial.reshaped(loaded, columns) as subjects):
        for each in subjects:
            with trial.database.connect() as connection:
                connection.execute("SET enable_sort = off")
                kilobytes = peak_kilobytes(
                    connection, f"SELECT count(total) FROM (SELECT sum(a) AS total FROM "
                    f"{each.table} GROUP BY g) sums")
            table.rows.append([each.contender.name, f"{kilobytes / 1024:.0f} MB"])
    return table


def different_units(trial: Trial) -> Table:
    table = Table("Peak private memory of one backend that reads, adds, converts and compares "
                  "values in ever more units", ["Different units", "Memory", "Time per new unit"])
    # The digits of i are the exponents, so every i has a unit and a dimension of its own.
    text = " || ".join(f"'{term}^' || (i / {10**place} % 10 + 1)" for place, term in
                       enumerate(("1.5 ft", "*min", "*lb", "*mA", "*kmol")))
    with trial.database.connect() as connection:
        for seen, count in zip((0, *UNIT_COUNTS), UNIT_COUNTS):
            trial.progress(f"{count:,} different units")
            started = time.perf_counter()
            kilobytes = peak_kilobytes(
                connection,
                f"SELECT count(*) FROM (SELECT ({text})::quantity AS q FROM "
                f"(SELECT generate_series({seen}, {count - 1}) AS i) numbers OFFSET 0) quantities "
                "WHERE q + q > to_si(q)")
            microseconds = (time.perf_counter() - started) / (count - seen) * 1e6
            table.rows.append([f"{count:,}", f"{kilobytes:,} kB", f"{microseconds:.0f} us"])
    return table


def first_query(trial: Trial) -> Table:
    trial.progress("first queries of new connections")
    libraries = {QUANTITY.name: "unitsafe", UNIT.name: "unit"}
    contenders = [each for each in trial.contenders if each is FLOAT8 or each.name in libraries]

    def milliseconds(query: str, earlier: str) -> float:
        with trial.database.connect() as connection:
            connection.execute(earlier)
            started = time.perf_counter()
            connection.execute(query)
            return (time.perf_counter() - started) * 1e3

    samples: dict[str, list[list[float]]] = {each.name: [] for each in contenders}
    for _ in range(trial.rounds * CONNECTIONS_PER_ROUND):
        for each in contenders:
            query = f"SELECT {each.literal('1.5', 'km')} > {each.literal('3', 'ft')}"
            load = f"LOAD '{libraries[each.name]}'" if each.name in libraries else ""
            samples[each.name].append([milliseconds(query, earlier)
                                       for earlier in ("", load, query)])
    return Table("A new connection compares two constants",
                 ["Type", "First query", "With the library loaded", "Second query"],
                 [[name, *(f"{statistics.median(case):.2f} ms" for case in zip(*rows))]
                  for name, rows in samples.items()])


PROBES: dict[str, Callable[[Trial], Table]] = {
    "scaling": scaling, "many-groups": many_groups, "different-units": different_units,
    "first-query": first_query}
