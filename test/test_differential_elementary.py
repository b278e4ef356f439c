"""sin, cos, tan and exp against values with many more digits."""

import decimal
import sys
from fractions import Fraction

from oracle.elementary import PI, sine_and_cosine
from oracle.model import Quantity
from oracle.numbers import TEN, rounded
from oracle.testcase import DifferentialTestCase
from oracle.units import unit
from oracle.values import scaled

PARTS_OF_A_TURN = [unit(text) for text in ("deg", "turn", "arcsec", "gon", "deg/rad", "deg*m/ft")]
RADIANS = [unit(text) for text in ("rad", "mrad", "scalar", "%", "rad*m/ft", "ft/mi")]
PURE_NUMBERS = [unit(text) for text in ("scalar", "%", "ppm", "ft/mi")]

OUT_OF_RANGE = "error 22003"
SMALLEST = Fraction(5e-324)
TOLERANCE = Fraction(15, 10**16)


def is_right(answer, expected):
    if expected == OUT_OF_RANGE or not (abs(expected) < sys.float_info.max):
        return answer == OUT_OF_RANGE
    if answer == OUT_OF_RANGE:
        return 0 < abs(expected) < SMALLEST
    if "Infinity" in answer or float(answer) == 0:
        return float(answer) == expected
    return abs(Fraction(float(answer)) - expected) <= max(TOLERANCE * abs(expected), SMALLEST)


class Elementary(DifferentialTestCase):
    def assert_close(self, function, cases):
        answers = self.db.column("SELECT outcome(unnest(%s::text[]))",
                                 [[f"SELECT {function}('{q}'::quantity)" for q, _ in cases]])
        wrong = [f"{function}({q}) gave {answer}" for (q, expected), answer
                 in zip(cases, answers, strict=True) if not is_right(answer, expected)]
        self.assertEqual(wrong[:8], [])

    def angles(self):
        """Of any size, and as near as can be to the zeros and poles."""
        for _ in range(scaled(500)):
            of = self.values.choice(PARTS_OF_A_TURN + RADIANS)
            quarters = self.values.randint(-9, 9) * 3**self.values.choice([0, 0, 5, 30])
            yield Quantity(self.values.number(), of)
            yield self.values.near(quarters * PI / 2, of)

    def test_circular_functions(self):
        cases = {"sin": [], "cos": [], "tan": []}
        for q in self.angles():
            sine, cosine = sine_and_cosine(q.si, q.unit in PARTS_OF_A_TURN)
            is_refused = q.unit in RADIANS and abs(q.si) >= TEN**50
            cases["sin"].append((q, OUT_OF_RANGE if is_refused else sine))
            cases["cos"].append((q, OUT_OF_RANGE if is_refused else cosine))
            if cosine:
                cases["tan"].append((q, OUT_OF_RANGE if is_refused else sine / cosine))
        for function, chosen in cases.items():
            self.assert_close(function, chosen)

    def test_ordinary_angles_give_what_the_server_gives(self):
        for function in ("sin", "cos", "tan"):
            self.assertEqual(self.db.column(f"""
                SELECT x FROM generate_series(-720, 720, 1.0) AS x
                WHERE {function}(quantity(x, 'deg')) <> {function}d(x)
                   OR {function}(quantity(x / 8, 'rad')) <> {function}(x / 8)"""), [])

    def test_exp(self):
        def expected(x):
            if abs(x) > 800:
                return OUT_OF_RANGE
            precise = decimal.Context(prec=60, Emin=decimal.MIN_EMIN)
            return Fraction(precise.exp(precise.divide(*x.as_integer_ratio())))

        values = []
        for _ in range(scaled(300)):
            of = self.values.choice(PURE_NUMBERS)
            x = Fraction(self.values.randint(-750 * 10**20, 715 * 10**20), 10**20)
            values += [Quantity(self.values.number(), of), Quantity(rounded(x / of.scale), of)]
        self.assert_close("exp", [(q, expected(q.si)) for q in values])
