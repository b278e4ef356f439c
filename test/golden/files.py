"""The data files: tab-separated lines, each of which pins what one or more keys stand for."""

import string
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

Facts = dict[str, tuple[str, ...]]

TO_UPPER = str.maketrans(string.ascii_lowercase, string.ascii_uppercase)
TO_LOWER = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)


def letter_cases(text: str) -> list[str]:
    """In lower case, in upper case and capitalized, as far as ASCII goes."""
    lower, upper = text.translate(TO_LOWER), text.translate(TO_UPPER)
    return [lower, upper, upper[:1] + lower[1:]]


class PinFile:
    """The first column is the key. A line with nothing else is waiting to be filled in."""

    def __init__(self, name: str) -> None:
        self.path = Path(__file__).with_name(name)

    def text_lines(self) -> list[str]:
        return self.path.read_text(encoding="utf-8").splitlines()

    def rows(self) -> list[list[str]]:
        return [line.split("\t") for line in self.text_lines() if line and line[0] != "#"]

    def facts_of_row(self, row: list[str]) -> Facts:
        return {row[0]: tuple(row[1:])}

    def rows_of_facts(self, facts: Facts) -> Iterable[Iterable[str]]:
        return [(key, *values) for key, values in facts.items()]

    def read(self) -> Facts:
        facts: Facts = {}
        for row in self.rows():
            for key, values in self.facts_of_row(row).items():
                if facts.setdefault(key, values) != values:
                    raise ValueError(f'{self.path.name} gives "{key}" two meanings')
        return facts

    def append(self, facts: Facts, *, keep_pinned: bool) -> None:
        kept = [line for line in self.text_lines()
                if line.startswith("#") or (keep_pinned and "\t" in line)]
        added = ["\t".join(row).rstrip("\t") for row in self.rows_of_facts(facts)]
        self.path.write_text("".join(line + "\n" for line in kept + added), encoding="utf-8")


class SpellingFile(PinFile):
    """The keys are spellings, and one line holds many of the same unit."""

    def facts_of_row(self, row: list[str]) -> Facts:
        stored, printed, exact, any_case = (*row, "", "")[:4]
        spellings = exact.split("|")
        spellings += [form for text in any_case.split("|") for form in letter_cases(text)]
        return {text: (stored, printed) for text in spellings if text}

    def rows_of_facts(self, facts: Facts) -> Iterator[Iterable[str]]:
        by_unit: dict[tuple[str, ...], set[str]] = defaultdict(set)
        for text, unit in facts.items():
            by_unit[unit].add(text)
        for unit, texts in sorted(by_unit.items(), key=lambda item: item[0][1]):
            any_case = {letter_cases(text)[0] for text in texts if texts >= set(letter_cases(text))}
            exact = texts - {form for text in any_case for form in letter_cases(text)}
            yield *unit, "|".join(sorted(exact)), "|".join(sorted(any_case))


UNITS = PinFile("units.tsv")
PREFIXES = PinFile("prefixes.tsv")
SPELLINGS = SpellingFile("spellings.tsv")
VALUES = PinFile("values.tsv")
MODIFIERS = PinFile("modifiers.tsv")
UCUM = PinFile("ucum.tsv")
ORDER = PinFile("order.tsv")


def changed_keys(pinned: Facts, observed: Facts) -> list[str]:
    return [key for key, values in pinned.items() if values and observed.get(key) != values]


def unpinned_facts(pinned: Facts, observed: Facts) -> Facts:
    return {key: values for key, values in observed.items() if not pinned.get(key)}
