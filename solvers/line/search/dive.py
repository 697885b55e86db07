"""The backward sweep, steered by the linear program.

For each slot that cannot make all that is wanted, a few knapsacks propose what to make, with the program's
prices as values. The program then judges each proposal by what it leaves for the earlier slots.
"""

from collections.abc import Generator
from random import Random

import numpy as np

from solvers.anytime import Steps
from solvers.line.search.backward import guided_fill
from solvers.line.search.line import Best
from solvers.line.search.top_up import topped_up
from solvers.line.search.windows import LineProgram
from solvers.milp import Relaxation, Values
from solvers.stop import Stop

_LEEWAYS = (0, 0.5, 1, 2)  # some room beside the guide lets the knapsack fill a slot better
_BLUR = 0.03


def dives(program: LineProgram, best: Best, random: Random, stop: Stop) -> Steps:
    """One over all slots; then over stretches of the best plan, with blurred prices."""
    diver, slots = _Diver(program, best, random, stop), program.made.shape[1]
    last, blur = slots, 0.0
    while not stop():
        made = yield from diver.dive(last, blur)
        if made is not None:
            best.merge(topped_up(best.line, made))
        yield True
        stocks = best.line.stocks(best.solution)[1].sum(axis=0)
        last, blur = min(slots, 2 + random.choices(range(slots), (np.sqrt(stocks) + 1e-9).tolist())[0]), _BLUR


class _Diver:
    def __init__(self, program: LineProgram, best: Best, random: Random, stop: Stop) -> None:
        self._program, self._best, self._line, self._stop = program, best, best.line, stop
        self._part, self._chance = program.relaxation(), np.random.default_rng(random.getrandbits(32))

    def dive(self, last: int, blur: float) -> Generator[bool, None, Values | None]:
        """The slots from `last` on stay as in the best plan. So do those before a point where both agree."""
        line, old, columns = self._line, self._best.solution, self._program.made
        made, lower, upper = old.copy(), old.copy(), old.copy()
        lower[:, :last], upper[:, :last] = 0, line.most[:, :last]
        self._part.model.limit_columns(columns.ravel(), lower.ravel(), upper.ravel())
        carried = np.zeros_like(line.on_hand)
        for slot in reversed(range(last, old.shape[1])):
            carried = (carried + line.net_demand[:, slot] - old[:, slot]).clip(min=0)
        relaxed = None
        for slot in reversed(range(last)):
            carried += line.net_demand[:, slot]
            made[:, slot] = wanted = np.minimum(carried, line.most[:, slot])
            if line.times @ wanted > line.capacities[slot]:
                if not (relaxed := relaxed or self._part.model.relax(self._stop)):
                    return None
                made[:, slot], relaxed = self._choose(slot, wanted, relaxed, blur)
                yield False
            else:
                relaxed = None
            self._part.model.limit_columns(columns[:, slot], made[:, slot], made[:, slot])
            carried -= made[:, slot]
            if blur and slot < last - 3 and (made[:, slot:].sum(axis=1) == old[:, slot:].sum(axis=1)).all():
                break
        return made

    def _choose(
        self, slot: int, wanted: Values, relaxed: Relaxation, blur: float
    ) -> tuple[Values, Relaxation | None]:
        guide, worth = self._program.guide(self._part, relaxed)
        proposals = set()
        for leeway in _LEEWAYS:
            blurred = worth * (1 + blur * self._chance.standard_normal((len(worth), 1)))
            fill = guided_fill(self._line, (guide + 1e-6 - leeway).clip(min=0), blurred)
            proposals.add(tuple(fill(wanted.astype(np.int64).tolist(), slot)))
        judged: list[tuple[float, int, Values, Relaxation | None]] = []
        for proposal in sorted(proposals):
            units = np.array(proposal, dtype=float)
            self._part.model.limit_columns(self._program.made[:, slot], units, units)
            after = self._part.model.relax(self._stop)
            judged.append((after.objective if after else np.inf, len(judged), units, after))
        return min(judged)[2:]
