"""Random values that the format can hold, made without the server."""

from dataclasses import replace
from decimal import Decimal
from random import Random

from .catalogue import Catalogue, is_family
from .order import measure
from .stored import OwnUnit, Quantity, Term, Unit, decode_unit, make_number

OWN_NAMES = ("a", "B", "m", "IU", "IV", "px", "base", "widget", "widget_2", "x" * 63)


class Samples:
    def __init__(self, catalogue: Catalogue, seed: int) -> None:
        self.catalogue = catalogue
        self.random = Random(seed)
        terms = [Term(term.unit, term.prefix)
                 for stored in catalogue.printed for term in decode_unit(stored)]
        self.readings = [term for term in terms if is_family(measure((term,), catalogue).dimension)]
        self.terms = [term for term in terms if term not in self.readings]
        self.early_terms = [term for term in self.terms
                            if isinstance(term.unit, int) and term.unit <= 40]

    def positive(self, lowest_place: int, highest_place: int) -> Decimal:
        digits = self.random.randint(1, 19)
        coefficient = self.random.randrange(10 ** (digits - 1), 10 ** digits)
        coefficient -= coefficient % 10 ** self.random.choice((0, self.random.randrange(digits)))
        place = self.random.randint(lowest_place, highest_place)
        return make_number(0, coefficient, place - digits + 1)

    def number(self) -> Decimal:
        return self.random.choice((
            make_number(0, 0, self.random.randint(-27, 2)), self.positive(-999, 999),
            self.positive(-10, 23), self.positive(-10, 23).copy_negate()))

    def term(self, inside_definition: bool) -> Term:
        term = self.random.choice(self.random.choice((self.terms, self.early_terms)))
        if self.random.random() < 0.1:
            own = OwnUnit(self.random.choice(OWN_NAMES))
            if not inside_definition and self.random.random() < 0.5:
                own = OwnUnit(own.name, self.positive(-30, 30), self.unit(2, True))
            term = Term(own)
        exponent = self.random.choice((1, 1, 1, 2, 2, 3, 4, 5, self.random.randint(1, 31)))
        if self.random.random() < 0.5:
            return replace(term, exponent=exponent)
        multiplier = self.random.choice((*[None] * 6, Decimal(100), self.positive(-7, 18)))
        return Term(term.unit, term.prefix, -exponent, multiplier if multiplier != 1 else None)

    def unit(self, most_terms: int, inside_definition: bool = False) -> Unit:
        while True:
            terms = [self.term(inside_definition)
                     for _ in range(self.random.randint(1, most_terms))]
            unit = tuple(sorted(terms, key=lambda term: term.exponent < 0))
            measured = measure(unit, self.catalogue)
            if (all(abs(exponent) <= 31 for exponent in measured.dimension.values())
                    and not (inside_definition and measured.origin)):
                return unit

    def quantity(self) -> Quantity:
        if self.random.random() < 0.03:
            return Quantity(self.number(), (self.random.choice(self.readings),))
        return Quantity(self.number(), self.unit(self.random.choice((1, 2, 3, 12))))
