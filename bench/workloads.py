"""The workloads: each is a job on a dataset."""

from collections.abc import Callable
from dataclasses import dataclass

from contenders import Wording
from datasets import CELSIUS, COMPOUND, LONG, MANY, MIXED, PLAIN, TWO_SCALES, Dataset
from jobs import (Job, Subject, aggregate, arithmetic, condition, converting, copy_from, copy_to,
                  distinct, filtering, formula, indexing, insert, lookup, percentiles, running_sum,
                  sorting)


@dataclass(frozen=True)
class Workload:
    name: str
    title: str
    dataset: Dataset
    job: Callable[[Subject], Job | None]  # None for a type that cannot do it
    columns: Wording | None = None  # a select list over "source", for a table of its own


def scaled(number_type: str) -> Workload:
    """A length times a column of plain numbers. The other types get the number that suits them."""
    return Workload(f"times-{number_type}", f"a * {number_type} column", PLAIN,
                    arithmetic("a * b", "m"),
                    Wording("a_number::{type} AS a, b_number::{type} AS b",
                            f"a_text::{{type}} AS a, b_number::{number_type} AS b",
                            "a_text::{type} AS a, b_number::float8 AS b"))


def reading(name: str, title: str, text: str, call: str, unit: str) -> Workload:
    """Text to a value, beside the plain types' reading of the number alone."""
    return Workload(name, title, PLAIN, formula(Wording("t::{type}", call), unit),
                    Wording("a_number::text AS t", f"{text} AS t"))


def coded(name: str, function: str, feet: str, inches: str) -> Workload:
    """A number and a column of units, beside a number and a column of factors."""
    number, unit = "split_part(a_text, ' ', 1)", "split_part(a_text, ' ', 2)"
    return Workload(
        name, f"quantity(n, {function}(t))", MIXED,
        formula(Wording("n * factor", f"quantity(n, {function}(t))"), "m"),
        Wording(f"{number}::{{type}} AS n, (a_number / {number}::numeric)::{{type}} AS factor",
                f"{number}::numeric AS n, "
                f"CASE {unit} WHEN 'ft' THEN '{feet}' WHEN 'in' THEN '{inches}' ELSE {unit} END t"))


IN_KM = "a * 0.001"
BARE_NUMBERS = Wording("a_number::{type} AS a", "a_number::float8 AS a", "a_number::float8 AS a")
IN_OWN_UNITS = Wording("a_number::{type} AS a, b_number::{type} AS b",
                       "quantity(a_number, 'smoot') AS a, quantity(b_number, 'smoot') AS b")
parallel_sum = aggregate("sum", max_parallel_workers_per_gather=2, parallel_setup_cost=0,
                         min_parallel_table_scan_size=0)

# These are drawn in the chart.
HEADLINES = [
    Workload("filter", "filter a > constant", PLAIN, filtering),
    Workload("mixed-filter", "filter, mixed units", MIXED, filtering),
    Workload("formula-filter", "filter a * b / c > constant", PLAIN,
             condition(Wording("a * b / c > 500.0001", *["a * b / c > '500.0001 m'"] * 2))),
    Workload("add", "a + b", PLAIN, arithmetic("a + b", "m")),
    Workload("multiply", "a * b", PLAIN, arithmetic("a * b", "m^2")),
    Workload("divide", "a / b", PLAIN, arithmetic("a / b", "m/m")),
    Workload("convert", "to_unit(a, 'ft')", PLAIN, converting),
    Workload("sum", "sum", PLAIN, aggregate("sum")),
    Workload("mixed-sum", "sum, mixed units", MIXED, aggregate("sum")),
    Workload("max", "max", PLAIN, aggregate("max")),
    Workload("mixed-sort", "sort rows, mixed units", MIXED, sorting),
    Workload("distinct", "DISTINCT", PLAIN, distinct),
    Workload("index", "CREATE INDEX", PLAIN, indexing),
    Workload("copy-from", "COPY FROM", PLAIN, copy_from),
    Workload("copy-to", "COPY TO", PLAIN, copy_to),
    Workload("lookup", "point lookup, 2 clients", PLAIN, lookup("simple")),
    Workload("insert", "insert a row, 2 clients", PLAIN, insert("simple")),
]

WORKLOADS = [
    *HEADLINES,
    Workload("lookup-prepared", "point lookup, prepared", PLAIN, lookup("prepared")),
    Workload("insert-prepared", "insert a row, prepared", PLAIN, insert("prepared")),

    Workload("value-of", "value_of(a, 'km')", PLAIN,
             formula(Wording(IN_KM, "value_of(a, 'km')", "a @@ 'km'"), None)),
    Workload("float-of", "float_of(a, 'km')", PLAIN,
             formula(Wording(IN_KM, "float_of(a, 'km')"), None)),
    Workload("humanize", "humanize(a)", PLAIN, formula(Wording(IN_KM, "humanize(a)"), "km")),
    scaled("numeric"),
    scaled("float8"),
    Workload("reciprocal", "1 / a", PLAIN, arithmetic("1 / a", "m^-1")),
    Workload("from-float8", "quantity(float8, 'm')", PLAIN,
             formula(Wording("a * 1", "quantity(a, 'm')", "meter(a)"), "m"), BARE_NUMBERS),
    Workload("hypotenuse", "sqrt(a^2 + b^2)", PLAIN, arithmetic("sqrt(a^2 + b^2)", "m")),
    Workload("energy", "0.5 * a * b^2", PLAIN, arithmetic("0.5 * a * b^2", "m^3")),
    Workload("is-close", "is_close(a, b, constant)", PLAIN,
             condition(Wording("abs(a - b) <= 100.0001", "is_close(a, b, '100.0001 m')"))),
    Workload("percentiles", "101 percentiles", PLAIN, percentiles),
    Workload("own-add", "a + b, own units", PLAIN, formula(Wording("a + b", "a + b"), "smoot"),
             IN_OWN_UNITS),

    reading("parse-own", "parse, an own name", "a_number || ' smoot'", "parse(t)", "smoot"),
    reading("parse-later", "parse, IU", "a_number || ' IU'", "parse(t)", "IU"),
    reading("parse-comma", "parse(t, ',')", "replace(a_text, '.', ',')", "parse(t, ',')", "m"),
    reading("parse-as", "parse_as(t, 'length')", "a_text", "parse_as(t, 'length')", "m"),
    coded("builtin-unit", "builtin_unit", "ft", "in"),
    coded("ucum-unit", "ucum_unit", "[ft_i]", "[in_i]"),

    Workload("mixed-add", "a + b, mixed units", MIXED, arithmetic("a + b", "m")),
    Workload("mixed-convert", "to_unit, mixed units", MIXED, converting),
    Workload("mixed-parallel", "parallel sum, mixed units", MIXED, parallel_sum),
    Workload("mixed-running", "running sum, mixed units", MIXED, running_sum),
    Workload("celsius-subtract", "a - b, degC", CELSIUS, arithmetic("a - b", "K")),
    Workload("celsius-convert", "to_unit, degC to degF", CELSIUS, converting),
    Workload("celsius-avg", "avg, degC", CELSIUS, aggregate("avg")),
    Workload("scales-filter", "filter, degC and degF", TWO_SCALES, filtering),
    Workload("compound-filter", "filter, kg/m^3", COMPOUND, filtering),
    Workload("compound-add", "a + b, kg/m^3", COMPOUND, arithmetic("a + b", "kg/m^3")),
    Workload("compound-convert", "to_unit, kg/m^3 to lb/ft^3", COMPOUND, converting),
    Workload("compound-sum", "sum, kg/m^3", COMPOUND, aggregate("sum")),
    Workload("long-filter", "filter, 19 digits", LONG, filtering),
    Workload("long-add", "a + b, 19 digits", LONG, arithmetic("a + b", "m")),
    Workload("long-multiply", "a * b, 19 digits", LONG, arithmetic("a * b", "m^2")),
    Workload("long-divide", "a / b, 19 digits", LONG, arithmetic("a / b", "m/m")),
    Workload("long-sum", "sum, 19 digits", LONG, aggregate("sum")),
    Workload("many-filter", "filter, 200 units", MANY, filtering),
    Workload("many-add", "a + b, 200 units", MANY, arithmetic("a + b", "kg/m^3")),
    Workload("many-convert", "to_unit, 200 units", MANY, converting),
    Workload("many-sum", "sum, 200 units", MANY, aggregate("sum")),
    Workload("many-sort", "sort rows, 200 units", MANY, sorting),
]
