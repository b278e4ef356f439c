"""What is timed, and the question that shows that every type did the same work."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from contenders import Contender
from datasets import CELSIUS, COLUMNS, COMPOUND, LONG, MANY, MIXED, PLAIN, TWO_SCALES, Dataset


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


@dataclass(frozen=True)
class Workload:
    name: str
    title: str
    dataset: Dataset
    job: Callable[[Subject], Job]
    target: float | None = None  # the most time allowed, with float8 as 1


def filtering(s: Subject) -> Job:
    query = f"SELECT count(*) FROM {s.table} WHERE a > {s.literal(s.dataset.threshold)}"
    return Job(query, query)


def for_each_row(s: Subject, expression: str, as_number: str) -> Job:
    # count() makes the server compute the value, and costs every type the same.
    return Job(f"SELECT count({expression}) FROM {s.table}",
               f"SELECT sum(abs({as_number})) FROM {s.table}")


def arithmetic(operator: str, result_unit: str) -> Callable[[Subject], Job]:
    expression = f"a {operator} b"
    return lambda s: for_each_row(s, expression, s.contender.number(expression, result_unit))


def converting(s: Subject) -> Job:
    return for_each_row(s, s.contender.convert("a", s.dataset.conversion),
                        s.contender.converted_number("a", s.dataset.conversion))


def aggregate(function: str, **settings: object) -> Callable[[Subject], Job]:
    return lambda s: Job(f"SELECT {function}(a) FROM {s.table}",
                         f"SELECT {s.number(f'{function}(a)')} FROM {s.table}", settings=settings)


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


parallel_sum = aggregate("sum", max_parallel_workers_per_gather=2, parallel_setup_cost=0,
                         min_parallel_table_scan_size=0)

WORKLOADS = [
    Workload("filter", "filter a > constant", PLAIN, filtering, 1.2),
    Workload("mixed-filter", "filter, mixed", MIXED, filtering, 1.3),
    Workload("add", "a + b", PLAIN, arithmetic("+", "m"), 1.3),
    Workload("multiply", "a * b", PLAIN, arithmetic("*", "m^2"), 1.4),
    Workload("divide", "a / b", PLAIN, arithmetic("/", "m/m"), 1.5),
    Workload("convert", "to_unit(a, 'ft')", PLAIN, converting, 1.5),
    Workload("sum", "sum", PLAIN, aggregate("sum"), 1.1),
    Workload("mixed-sum", "sum, mixed", MIXED, aggregate("sum"), 1.3),
    Workload("mixed-sort", "sort rows, mixed", MIXED, sorting, 1.5),
    Workload("distinct", "DISTINCT", PLAIN, distinct, 1.2),
    Workload("index", "CREATE INDEX", PLAIN, indexing, 1.1),
    Workload("copy-from", "COPY FROM", PLAIN, copy_from, 1.0),
    Workload("copy-to", "COPY TO", PLAIN, copy_to, 1.0),
    Workload("lookup", "point lookup, 2 clients", PLAIN, lookup("simple"), 1.05),
    Workload("lookup-prepared", "point lookup, prepared", PLAIN, lookup("prepared"), 1.05),
    Workload("insert", "insert a row, 2 clients", PLAIN, insert("simple"), 1.05),
    Workload("insert-prepared", "insert a row, prepared", PLAIN, insert("prepared"), 1.05),

    Workload("mixed-add", "a + b, mixed", MIXED, arithmetic("+", "m")),
    Workload("mixed-convert", "to_unit, mixed", MIXED, converting),
    Workload("mixed-parallel", "parallel sum, mixed", MIXED, parallel_sum),
    Workload("celsius-subtract", "a - b, degC", CELSIUS, arithmetic("-", "K")),
    Workload("celsius-convert", "to_unit, degC to degF", CELSIUS, converting),
    Workload("celsius-avg", "avg, degC", CELSIUS, aggregate("avg")),
    Workload("scales-filter", "filter, degC and degF", TWO_SCALES, filtering),
    Workload("compound-filter", "filter, kg/m^3", COMPOUND, filtering),
    Workload("compound-add", "a + b, kg/m^3", COMPOUND, arithmetic("+", "kg/m^3")),
    Workload("compound-convert", "to_unit, kg/m^3 to lb/ft^3", COMPOUND, converting),
    Workload("compound-sum", "sum, kg/m^3", COMPOUND, aggregate("sum")),
    Workload("long-filter", "filter, 19 digits", LONG, filtering),
    Workload("long-add", "a + b, 19 digits", LONG, arithmetic("+", "m")),
    Workload("long-multiply", "a * b, 19 digits", LONG, arithmetic("*", "m^2")),
    Workload("long-divide", "a / b, 19 digits", LONG, arithmetic("/", "m/m")),
    Workload("long-sum", "sum, 19 digits", LONG, aggregate("sum")),
    Workload("many-filter", "filter, 200 units", MANY, filtering),
    Workload("many-add", "a + b, 200 units", MANY, arithmetic("+", "kg/m^3")),
    Workload("many-convert", "to_unit, 200 units", MANY, converting),
    Workload("many-sum", "sum, 200 units", MANY, aggregate("sum")),
    Workload("many-sort", "sort rows, 200 units", MANY, sorting),
]
