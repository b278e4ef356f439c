"""Runs an expression over many cases at once, and compares each answer with the model's."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any

import psycopg

from support import DatabaseTestCase

from . import model, units
from .numbers import Refused
from .units import Unit
from .values import SCALE, SEED, Values

Case = tuple[Any, ...]
Expectation = tuple[Case, list[str | None]]

FAILURES_SHOWN = 8
CONSTANTS_TRIED = 25

# One quick worker may take every row; the partitions make sure that states are combined.
FORCE_PARALLEL = """
    SET parallel_setup_cost = 0; SET cpu_tuple_cost = 10; SET min_parallel_table_scan_size = 0;
    SET max_parallel_workers_per_gather = 2; SET parallel_leader_participation = off;
    SET parallel_tuple_cost = 4; SET enable_partitionwise_aggregate = on"""

OUTCOME_FUNCTION = """
    CREATE FUNCTION outcome(query text) RETURNS text LANGUAGE plpgsql AS $$
    DECLARE
        result text;
    BEGIN
        EXECUTE query INTO result;
        RETURN result;
    EXCEPTION WHEN data_exception THEN
        RETURN 'error ' || SQLSTATE;
    END $$"""


def allowed_answers(expect: Callable[..., object], *arguments: Any) -> list[str | None]:
    try:
        result = expect(*arguments)
    except Refused as refusal:
        result = refusal
    return [None if each is None else "error " * isinstance(each, Refused) + str(each)
            for each in (result if isinstance(result, list) else [result])]


def is_error(answers: list[str | None]) -> bool:
    return any(str(answer).startswith("error") for answer in answers)


def text_array(items: Iterable[object]) -> str:
    return "'{" + ",".join(f'"{item}"' for item in items) + "}'::text[]"


class DifferentialTestCase(DatabaseTestCase):
    def setUp(self) -> None:
        super().setUp()
        self.values = Values(f"{SEED} {self._testMethodName}")
        self._chosen_units: dict[str, Unit] = {}
        self.execute(OUTCOME_FUNCTION)
        self.execute("SET jit = off")

    def assert_answers(self, what: str,
                       results: Iterable[tuple[Case, str | None, list[str | None]]]) -> None:
        """Each result is a case, the server's answer, and the answers that the model allows."""
        checked = list(results)
        self.assertTrue(checked, f"no case for {what}")
        failures = [f"{' | '.join(map(str, case))[:600]}\n    got {answer}, expected {allowed}"
                    for case, answer, allowed in checked
                    if (answer and units.in_symbols(answer)) not in allowed]
        if failures:
            self.fail("\n  ".join([f"{what}: {len(failures)} of {len(checked)} cases differ "
                                   f"(seed {SEED}, scale {SCALE:g})",
                                   *sorted(failures, key=len)[:FAILURES_SHOWN]]))

    def check(self, expression: str, expect: Callable[..., object], cases: Sequence[Case],
              types: Sequence[str] = ("quantity", "quantity")) -> None:
        """Compare an expression of the columns a to d with a function of each case.

        Operands come as computed values, as stored ones, whose header differs, and as constants.
        """
        names = "abcd"[:len(cases[0])]
        columns = ", ".join(f"{name}::{kind} AS {name}" for name, kind in zip(names, types))
        pairs = [(case, allowed_answers(expect, *case)) for case in cases]
        good = [pair for pair in pairs if not is_error(pair[1])]

        def source(chosen: list[Expectation]) -> str:
            arrays = ", ".join(map(text_array, zip(*(case for case, _ in chosen))))
            return f"(SELECT {columns} FROM unnest({arrays}) AS input({', '.join(names)}))"

        def compare(chosen: list[Expectation], answers: list[Any]) -> None:
            self.assert_answers(expression, ((case, answer, allowed) for (case, allowed), answer
                                             in zip(chosen, answers, strict=True)))

        def one_by_one(chosen: list[Expectation]) -> None:
            queries = [f"{select} (SELECT {columns} FROM (SELECT "
                       + ", ".join(f"'{each}'::text AS {name}" for each, name in zip(case, names))
                       + " OFFSET 0) AS input) AS operands" for case, _ in chosen]
            compare(chosen, self.db.column("SELECT outcome(unnest(%s::text[]))", [queries]))

        select = f"SELECT ({expression})::text FROM"
        if len(good) < len(pairs):
            one_by_one([pair for pair in pairs if is_error(pair[1])])
        try:
            compare(good, self.db.column(f"{select} {source(good)} AS operands"))
        except psycopg.DataError:
            one_by_one(good)
            raise
        self.execute("DROP TABLE IF EXISTS stored")
        self.execute(f"CREATE TEMPORARY TABLE stored AS {source(good)}")
        compare(good, self.db.column(f"{select} stored"))

        runs = [list(run) for _, run in itertools.groupby(good, lambda pair: str(pair[0][-1]))]
        for run in runs[::len(runs) // CONSTANTS_TRIED + 1] if len(names) > 1 else []:
            constant = f"'{run[0][0][-1]}'::{types[-1]} AS {names[-1]}"
            compare(run, self.db.column(f"{select} (SELECT {', '.join(names[:-1])}, {constant} "
                                        f"FROM {source(run)} AS varying) AS operands"))

    def product_unit(self, a: Unit, b: Unit, b_power: int) -> Unit:
        model.require_no_reading(a, b)
        return units.product_unit(a, b, b_power) or self._chosen_unit(
            f"'0 {a}'::quantity {'*' if b_power > 0 else '/'} '1 {b}'::quantity",
            units.combined([(a.dimension, 1), (b.dimension, b_power)]))

    def power_unit(self, base: Unit, power: Fraction = Fraction(2)) -> Unit:
        model.require_no_reading(base)
        exponents = [(name, exponent * power) for name, exponent in base.dimension if power]
        if any(exponent.denominator > 1 for _, exponent in exponents):
            raise Refused(model.BAD_ARGUMENT)
        if any(abs(exponent) > 31 for _, exponent in exponents):
            raise Refused("22003")
        return base if power == 1 else units.power_unit(base, power) or self._chosen_unit(
            f"'{int(power <= 0)} {base}'::quantity ^ {float(power)}",
            tuple((name, int(exponent)) for name, exponent in exponents))

    def _chosen_unit(self, expression: str, dimension: units.Dimension) -> Unit:
        """Where the rules leave a choice, take the server's unit if its dimension is right."""
        if expression not in self._chosen_units:
            chosen = units.unit(units.in_symbols(self.value(f"SELECT unit_of({expression})")))
            self.assertEqual(chosen.dimension, dimension, expression)
            self.assertFalse(chosen.is_reading, expression)
            self._chosen_units[expression] = chosen
        return self._chosen_units[expression]
