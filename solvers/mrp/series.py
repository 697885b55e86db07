"""An exact amount for each period: whole numbers over one denominator, far quicker than fractions."""

from collections.abc import Sequence
from itertools import accumulate
from math import lcm
from typing import NamedTuple

from solvers.exact import Exact, ratio


class Series(NamedTuple):
    tops: Sequence[int]
    bottom: int = 1

    @classmethod
    def of(cls, values: Sequence[Exact]) -> "Series":
        bottom = lcm(*{value.denominator for value in values})
        return cls([value.numerator * (bottom // value.denominator) for value in values], bottom)

    def at(self, index: int) -> Exact:
        return self.tops[index] if self.bottom == 1 else ratio(self.tops[index], self.bottom)

    @property
    def values(self) -> list[Exact]:
        return [self.at(index) for index in range(len(self.tops))]

    @property
    def floats(self) -> list[float]:
        return [top / self.bottom for top in self.tops]

    @property
    def total(self) -> Exact:
        return ratio(sum(self.tops), self.bottom)

    def plus(self, other: "Series", factor: Exact = 1) -> "Series":
        under = other.bottom * factor.denominator
        bottom = lcm(self.bottom, under)
        own, theirs = bottom // self.bottom, bottom // under * factor.numerator
        return Series([a * own + b * theirs for a, b in zip(self.tops, other.tops, strict=True)], bottom)

    def times(self, factor: Exact) -> "Series":
        return Series([top * factor.numerator for top in self.tops], self.bottom * factor.denominator)

    def so_far(self) -> "Series":
        return Series(list(accumulate(self.tops)), self.bottom)

    def steps(self) -> "Series":
        """The reverse of `so_far`."""
        return Series([b - a for a, b in zip([0, *self.tops], self.tops, strict=False)], self.bottom)

    def positive(self) -> "Series":
        return Series([top if top > 0 else 0 for top in self.tops], self.bottom)

    def peak(self) -> "Series":
        """The highest amount so far, or 0."""
        return Series(list(accumulate(self.tops, max, initial=0))[1:], self.bottom)

    def ceiling(self) -> list[int]:
        return [-(-top // self.bottom) for top in self.tops]
