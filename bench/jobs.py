"""The SQL that is timed, and the question that shows that every type did the same work."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from contenders import Contender, Wording
from datasets import COLUMNS, Dataset


@dataclass(frozen=True)
class Subject:
    """One type's table of one dataset."""

    contender: Contender
    dataset: Dataset
    rows: int
    table: str
    file: Path  # for the server to read and write

    def number(self, value: str) -> str:
        return self.contender.number(value, self.dataset.reference)

    def literal(self, number: str) -> str:
        return self.contender.literal(number, self.dataset.reference)

    def total(self, table: str) -> str:
        return f"SELECT sum({' + '.join(map(self.number, COLUMNS))}) FROM {table}"


@dataclass(frozen=True)
class Job:
    """A workload's SQL for one subject."""

    timed: str  # a pgbench script
    answer: str  # run after the rounds; its last statement gives the number that must agree
    set_up: str = ""
    before_each_round: str = ""
    tear_down: str = ""
    transactions: int = 3  # for each client, in each round
    clients: int = 1
    protocol: str = "simple"
    settings: dict[str, object] = field(default_factory=dict)


def filtering(s: Subject) -> Job:
    query = f"SELECT count(*) FROM {s.table} WHERE a > {s.literal(s.dataset.threshold)}"
    return Job(query, query)


def condition(wording: Wording) -> Callable[[Subject], Job | None]:
    def job(s: Subject) -> Job | None:
        query = f"SELECT count(*) FROM {s.table} WHERE {s.contender.says(wording)}"
        return Job(query, query) if s.contender.says(wording) else None
    return job


def for_each_row(s: Subject, expression: str, as_number: str) -> Job:
    # count() makes the server compute the value, and costs every type the same.
    return Job(f"SELECT count({expression}) FROM {s.table}",
               f"SELECT sum(abs({as_number})) FROM {s.table}")


def formula(wording: Wording, result_unit: str | None) -> Callable[[Subject], Job | None]:
    """An expression for each row. Without a unit, every type's result is a plain number."""
    def job(s: Subject) -> Job | None:
        expression = s.contender.says(wording)
        if not expression:
            return None
        return for_each_row(s, expression, s.contender.number(expression, result_unit)
                            if result_unit else f"({expression})::float8")
    return job


def arithmetic(expression: str, result_unit: str) -> Callable[[Subject], Job | None]:
    return formula(Wording(expression, expression, expression), result_unit)


def converting(s: Subject) -> Job:
    return for_each_row(s, s.contender.convert("a", s.dataset.conversion),
                        s.contender.converted_number("a", s.dataset.conversion))


def aggregate(function: str, **settings: object) -> Callable[[Subject], Job]:
    return lambda s: Job(f"SELECT {function}(a) FROM {s.table}",
                         f"SELECT {s.number(f'{function}(a)')} FROM {s.table}", settings=settings)


def running_sum(s: Subject) -> Job:
    sums = f"(SELECT sum(a) OVER (ROWS UNBOUNDED PRECEDING) AS total FROM {s.table}) sums"
    return Job(f"SELECT count(total) FROM {sums}", f"SELECT sum({s.number('total')}) FROM {sums}",
               transactions=1)


def percentiles(s: Subject) -> Job | None:
    if not s.contender.has_percentiles:
        return None
    fractions = ",".join(str(percent / 100) for percent in range(101))
    query = (f"SELECT percentile_cont('{{{fractions}}}'::float8[]) WITHIN GROUP (ORDER BY a) "
             f"FROM {s.table}")
    return Job(query, f"SELECT sum({s.number('cut')}) FROM unnest(({query})) AS cut",
               transactions=1)


def sorting(s: Subject) -> Job:
    ordered = f"SELECT * FROM {s.table} ORDER BY a"
    return Job(f"{ordered} OFFSET {s.rows}",
               f"SELECT sum(ln({s.number('a')})) FROM ({ordered} OFFSET {s.rows // 2}) upper_half",
               transactions=1)


def distinct(s: Subject) -> Job:
    query = f"SELECT count(*) FROM (SELECT DISTINCT a FROM {s.table}) different"
    return Job(query, query, transactions=1)


def create_index(s: Subject) -> str:
    return f"CREATE INDEX {s.table}_index ON {s.table} (a)"


def drop_index(s: Subject) -> str:
    return f"DROP INDEX IF EXISTS {s.table}_index"


def count_by_index(s: Subject) -> str:
    return (f"SELECT count(*) FROM {s.table} "
            f"WHERE a BETWEEN {s.literal('100')} AND {s.literal('102')}")


def indexing(s: Subject) -> Job:
    return Job(create_index(s), count_by_index(s), before_each_round=drop_index(s),
               tear_down=drop_index(s), transactions=1)


def copy_from(s: Subject) -> Job:
    copy = f"{s.table}_copy"
    return Job(f"COPY {copy} FROM '{s.file}'", s.total(copy),
               set_up=f"CREATE UNLOGGED TABLE {copy} (LIKE {s.table}); "
                      f"COPY ({s.dataset.texts(s.contender)}) TO '{s.file}'",
               before_each_round=f"TRUNCATE {copy}", tear_down=f"DROP TABLE {copy}", transactions=1)


def copy_to(s: Subject) -> Job:
    copy = f"{s.table}_copy"
    return Job(f"COPY {s.table} TO '/dev/null'",
               f"COPY {s.table} TO '{s.file}'; COPY {copy} FROM '{s.file}'; {s.total(copy)}",
               set_up=f"CREATE UNLOGGED TABLE {copy} (LIKE {s.table})",
               tear_down=f"DROP TABLE {copy}", transactions=1)


SHORT_TRANSACTIONS = 4000
DRAW_A_NUMBER = "\\set x random(1, 999999) / 1000.0\n"


def drawn_value(s: Subject, protocol: str) -> str:
    # With the simple protocol pgbench writes the number into the text, even inside quotes.
    return s.literal(":x") if protocol == "simple" else s.contender.metres(":x")


def lookup(protocol: str) -> Callable[[Subject], Job]:
    return lambda s: Job(
        f"{DRAW_A_NUMBER}SELECT * FROM {s.table} WHERE a = {drawn_value(s, protocol)}",
        count_by_index(s), set_up=create_index(s), tear_down=drop_index(s),
        transactions=SHORT_TRANSACTIONS, clients=2, protocol=protocol)


def insert(protocol: str) -> Callable[[Subject], Job]:
    def job(s: Subject) -> Job:
        table = f"{s.table}_inserted"
        values = ", ".join(drawn_value(s, protocol) for _ in COLUMNS)
        return Job(f"{DRAW_A_NUMBER}INSERT INTO {table} VALUES ({values})", s.total(table),
                   set_up=f"CREATE TABLE {table} (LIKE {s.table}); CREATE INDEX ON {table} (a)",
                   tear_down=f"DROP TABLE {table}",
                   transactions=SHORT_TRANSACTIONS, clients=2, protocol=protocol)
    return job
