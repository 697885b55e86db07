"""The paper's model as arrays. Its relaxation prices the products, and windows of it improve a plan."""

from collections.abc import Callable
from random import Random

import numpy as np

from solvers.anytime import Steps
from solvers.line.search.line import Best, Line
from solvers.milp import Relaxation, Values
from solvers.neighbourhood import Effort, Indexes, Part, Program, proofs
from solvers.stop import Stop


class LineProgram(Program):
    def __init__(self, line: Line) -> None:
        super().__init__()
        self._line = line
        self.made = self.add_columns(0, line.most, True)
        self.stock = self.add_columns(0, np.full(line.most.shape, np.inf), False)
        self.opening = self.add_columns(0, line.demand.clip(min=0).sum(axis=1), True)
        self.idle = self.add_columns(0, line.least_loads, False)
        needs = line.demand.copy()
        needs[:, 0] -= line.on_hand
        self.balances = self.add_rows(needs, needs)
        self.put(self.balances, self.made, 1)
        self.put(self.balances, self.stock, -1)
        self.put(self.balances[:, 1:], self.stock[:, :-1], 1)
        self.put(self.balances[:, 0], self.opening, 1)
        self.put(self.add_rows(upper=line.capacities)[None, :], self.made, line.times[:, None])
        if line.least_loads.any():
            least = self.add_rows(lower=line.least_loads)
            self.put(least[None, :], self.made, line.times[:, None])
            self.put(least, self.idle, 1)
        self.close()

    def values_of(self, made: Values) -> Values:
        values = np.zeros(len(self.lower))
        values[self.made], values[self.idle] = made, self._line.idle(made)
        values[self.opening], values[self.stock] = self._line.stocks(made)
        return values

    def relaxation(self) -> Part:
        """Charging for what is unmet, rather than forbidding it, can only lower its bound."""
        part = self.part(np.zeros(len(self.lower)), np.arange(len(self.lower)))
        charge = 10.0 * self.made.shape[1] * self._line.times.max() / self._line.times.min()
        part.model.minimise(part.terms(self.ones(self.stock) + charge * self.ones(self.opening, self.idle)))
        return part

    def guide(self, part: Part, relaxed: Relaxation) -> tuple[Values, Values]:
        """The plan in fractions, and the cost of carrying a unit back from each slot."""
        duals = relaxed.duals[np.searchsorted(part.rows, self.balances)]
        return relaxed.values[self.made], np.column_stack([duals[:, 0], 1 + duals[:, :-1]]).clip(min=1)

    def relaxed(self, best: Best, stop: Stop) -> tuple[Values, Values] | None:
        """The guide for all slots. It raises the bound."""
        part = self.relaxation()
        if (relaxed := part.model.relax(stop, afresh=True)) is None:
            return None
        best.bound = max(best.bound, relaxed.objective * (1 - 1e-9))
        return self.guide(part, relaxed)

    def solve(
        self,
        best: Best,
        products: Indexes,
        slots: Indexes,
        stop: Stop,
        improved: Callable[[], None] | None = None,
    ) -> list[float]:
        columns = (
            self.made[np.ix_(products, slots)],
            self.stock[products],
            self.opening[products],
            self.idle[slots],
        )
        part = self.part(self.values_of(best.solution), np.concatenate([each.ravel() for each in columns]))
        objectives = [self.ones(columns) for columns in (self.opening, self.idle, self.stock)]
        return part.improve(
            objectives,
            lambda: self.values_of(best.solution),
            lambda values: best.offer(values[self.made]),
            stop,
            improved,
        )


def polish(program: LineProgram, best: Best, random: Random, stop: Stop) -> Steps:
    line, effort = best.line, Effort(150, program.made.size, 0.15)
    products, slots = program.made.shape
    chance = np.random.default_rng(random.getrandbits(32))
    while True:
        made = best.solution
        opening, stocks = line.stocks(made)
        length = min(slots, random.choice((2, 3, 4, 6, 9, 14)))
        if best.rank[1] and not opening.any():
            length = min(length, random.randint(1, 4))
        weights = np.sqrt(stocks.sum(axis=0)) + 1000 * (line.idle(made) > 0) + 1e-9
        weights[:3] += opening.any() * weights.sum()
        first = max(
            0,
            min(
                slots - length,
                random.choices(range(slots), weights.tolist())[0] + 1 - random.randrange(length),
            ),
        )
        window = np.arange(first, first + length)
        if random.random() < 0.25:  # slots far apart can trade too
            window = np.unique(np.append(window[: length // 2 + 1], chance.integers(0, slots, length // 2)))
        held = (stocks[:, window].any(axis=1) | (opening > 0)) + 0.5 * made[:, window].any(axis=1)
        chosen = np.argsort(-chance.random(products) * (0.2 + held))[: max(4, effort.size // len(window))]
        with effort.step(best, stop) as step:
            program.solve(best, chosen, window, step)
        yield False


def prove(program: LineProgram, best: Best, stop: Stop, improved: Callable[[], None]) -> Steps:
    products, slots = map(np.arange, program.made.shape)
    return proofs(best, stop, lambda until: program.solve(best, products, slots, until, improved))
