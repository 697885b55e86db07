"""Diving: cut the bars that the linear program uses most, and solve it again for the rest.

A bar that would leave no way to beat the best packing is put back, and another is tried. At a dead end a
random share of the bars is put back, from a few to all, and the dive goes on from there.
"""

from collections import Counter
from collections.abc import Generator

from solvers.anytime import Steps
from solvers.cutting.search.best import Best, whole_bound
from solvers.cutting.search.columns import Columns, Fractions
from solvers.cutting.search.material import Bar
from solvers.cutting.search.packer import Packer
from solvers.cutting.search.repack import repack
from solvers.stop import Stop

_TRIES = 3
_BARS_PER_LENGTH = 8  # that a smaller program starts with
_SHRINK_AT = 0.6


def dives(best: Best, packer: Packer, stop: Stop) -> Steps:
    root, random = Columns(best.material, best.packing.bars, stop), packer.random
    yield from root.solve(limit=best.packing.cost, on_bound=best)
    cut: list[Bar] = []
    while not stop():
        cut = yield from _Dive(root, cut, best, packer).descend()
        kinds = list(dict.fromkeys(cut))
        back = set(random.sample(kinds, min(len(kinds), round(4 * (len(kinds) / 2.5) ** random.random()))))
        cut = [bar for bar in cut if bar not in back]
        yield False


class _Dive:
    def __init__(self, root: Columns, cut: list[Bar], best: Best, packer: Packer) -> None:
        self._best, self._packer, self._cut, self._root = best, packer, list(cut), root
        self._paid = sum(bar.cost for bar in cut)
        for bar, times in Counter(cut).items():
            root.take(bar, times)
        self._size = sum(map(bool, root.demand))
        self._columns = root.shrunk(_BARS_PER_LENGTH * self._size)
        for bar, times in Counter(cut).items():
            root.take(bar, -times)

    def descend(self) -> Generator[bool, None, list[Bar]]:
        """Gives the bars that were cut when it ended."""
        plan = yield from self._solve(self._best.bound)
        if plan is None:
            return []
        while plan and plan.uses and any(self._columns.demand):
            plan = yield from self._step(plan)
            if (size := sum(map(bool, self._columns.demand))) and size < _SHRINK_AT * self._size:
                self._columns, self._size = self._columns.shrunk(_BARS_PER_LENGTH * size), size
                self._complete()
        self._complete()
        return self._cut

    def _step(self, plan: Fractions) -> Generator[bool, None, Fractions | None]:
        goal, chance = whole_bound(self._paid + plan.cost), self._packer.random.random
        whole = {bar: int(use + 1e-6) for bar, use in plan.uses.items() if use > 1 - 1e-6}
        choices = [{bar: 1} for bar in sorted(plan.uses, key=lambda bar: -plan.uses[bar] - 0.3 * chance())]
        for choice in [whole] if whole else choices[:_TRIES]:
            before = len(self._cut)
            for bar, times in choice.items():
                self._take(bar, min(times, self._columns.most(bar)))
            if len(self._cut) > before and (after := (yield from self._solve(goal))):
                return after
            for bar, times in Counter(self._cut[before:]).items():
                self._take(bar, -times)
        return None

    def _take(self, bar: Bar, times: int) -> None:
        self._columns.take(bar, times)
        self._paid += bar.cost * times
        if times < 0:
            del self._cut[times:]
        self._cut += [bar] * times

    def _solve(self, goal: int) -> Generator[bool, None, Fractions | None]:
        """None if the best packing cannot be beaten from here."""
        limit = self._best.packing.cost - 1 - self._paid
        self._columns.update()
        plan = yield from self._columns.solve(min(limit, goal - self._paid), limit)
        return plan if plan and plan.cost <= limit + 1e-6 else None

    def _complete(self) -> None:
        columns, packer = self._columns, self._packer
        pieces = [piece for piece, count in enumerate(columns.demand) for _ in range(count)]
        rest = packer.pack_all(pieces, {bin_: count for bin_, count in enumerate(columns.spare) if count})
        whole = packer.material.packing([*self._cut, *rest.bars], rest.uncut)
        self._best.offer(repack(packer, whole, range(len(columns.spare)), 10, self._best.bound))
