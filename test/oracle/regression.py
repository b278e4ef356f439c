"""The statistics of two variables, from the deviations from their means, in fractions."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from . import model
from .model import Quantity
from .numbers import nearest, root
from .units import Unit

ProductUnit = Callable[[Unit, Unit, int], Unit]


class Sample:
    def __init__(self, ys: Sequence[Quantity], xs: Sequence[Quantity]) -> None:
        self.ys, self.xs = ys, xs
        self.y_units, self.x_units = model.spread_units(ys), model.spread_units(xs)
        self.yy, self.xx, self.xy = (
            sum(((p.si - a_mean) * (q.si - b_mean) for p, q in zip(a, b)), Fraction(0))
            for a, b in ((ys, ys), (xs, xs), (xs, ys))
            for a_mean, b_mean in [(model.mean(a), model.mean(b))])

    def _in_product(self, si: Fraction, product_unit: ProductUnit, power: int) -> list[Quantity]:
        return [model.from_si(si, product_unit(y, x, power))
                for y in self.y_units for x in self.x_units]

    def covariance(self, of_sample: bool, product_unit: ProductUnit) -> list[Quantity] | None:
        freedom = len(self.xs) - of_sample
        return self._in_product(self.xy / freedom, product_unit, 1) if freedom else None

    def slope(self, product_unit: ProductUnit) -> list[Quantity] | None:
        return self._in_product(self.xy / self.xx, product_unit, -1) if self.xx else None

    def intercept(self) -> list[Quantity] | None:
        if not self.xx:
            return None
        x_unit = model.mean_units(self.xs)[0]
        run = model.mean(self.xs) - x_unit.origin * x_unit.scale
        return [model.from_si(model.mean(self.ys) - self.xy / self.xx * run, each)
                for each in model.mean_units(self.ys)]

    def correlation(self) -> float | None:
        if not (self.xx and self.yy):
            return None
        return float(nearest(root(self.xy * abs(self.xy) / (self.xx * self.yy), 2)))

    def determination(self) -> float | None:
        if not self.xx:
            return None
        return float(self.xy**2 / (self.xx * self.yy)) if self.yy else 1.0
