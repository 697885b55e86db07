"""The problem as arrays of [product, slot]. Times count in their common step, so that fits are exact.

Pinned units are like deliveries that are sure to come: they are taken off the demand and the capacity, and
what is made is counted without them.
"""

from collections.abc import Sequence

import numpy as np

from solvers.exact import common_step
from solvers.line.clashes import clashes
from solvers.line.plan import Plan
from solvers.line.problem import Problem
from solvers.milp import Values
from solvers.neighbourhood import stretches
from solvers.period_moves import Pin, pinned_amounts
from solvers.pins import refuse
from solvers.standing import Rank, Standing


class Line:
    def __init__(self, problem: Problem, pins: Sequence[Pin] = ()) -> None:
        """Raises PinsClash."""
        refuse(clashes(problem, pins))
        self.problem, self._pins, products = problem, tuple(pins), problem.products
        step = common_step(product.assembly_time for product in products)
        self.whole_times = [product.assembly_time // step for product in products]
        self.whole_capacities = [minutes // step for minutes in problem.capacities]
        self._pinned = np.zeros((len(products), len(problem.capacities)))
        numbers = {product.id: number for number, product in enumerate(products)}
        for (name, slot), units in pinned_amounts(pins).items():
            self._pinned[numbers[name], slot - 1] = units
            self.whole_capacities[slot - 1] -= units * self.whole_times[numbers[name]]
        self.times, self.capacities = (
            np.array(self.whole_times, dtype=float),
            np.array(self.whole_capacities, dtype=float),
        )
        self.least_loads = (
            np.array([float(minutes / step) for minutes in problem.least_loads]) - self.times @ self._pinned
        ).clip(min=0)
        limits = np.array([np.inf if p.max_per_slot is None else p.max_per_slot for p in products])
        self.most = np.minimum(limits[:, None] - self._pinned, self.capacities // self.times[:, None])
        self.demand: Values = np.array([product.demand for product in products], dtype=float) - self._pinned
        self.on_hand = np.array([product.on_hand for product in products], dtype=float)
        self._left = self.on_hand[:, None] - self.demand.cumsum(axis=1)
        self.net_demand = np.diff(np.maximum.accumulate((-self._left).clip(min=0), axis=1), prepend=0)
        self.unavoidable_stock = float(self._left.clip(min=0).sum())

    def stocks(self, made: Values) -> tuple[Values, Values]:
        """The opening stock that is lacking, and the stock after each slot with it."""
        balance = self._left + made.cumsum(axis=1)
        opening = (-balance.min(axis=1)).clip(min=0)
        return opening, balance + opening[:, None]

    def idle(self, made: Values) -> Values:
        idle: Values = (self.least_loads - self.times @ made).clip(min=0)
        return idle

    def rank(self, made: Values) -> Rank:
        if (made < 0).any() or (made > self.most).any() or (self.times @ made > self.capacities).any():
            return np.inf, np.inf, np.inf
        opening, stocks = self.stocks(made)
        return float(opening.sum()), round(float(self.idle(made).sum()), 6), float(stocks.sum())

    def plan_of(self, made: Values) -> Plan:
        units = (made + self._pinned).astype(np.int64).tolist()
        return Plan(
            {product.id: tuple(each) for product, each in zip(self.problem.products, units, strict=True)},
            self._pins,
        )

    def made_in(self, plan: Plan) -> Values:
        slots = len(self.capacities)
        units = [[*plan.made.get(p.id, ()), *[0] * slots][:slots] for p in self.problem.products]
        made: Values = (np.array(units, dtype=float) - self._pinned).clip(min=0)
        return made


class Best(Standing[Values]):
    def __init__(self, line: Line, made: Values) -> None:
        super().__init__(made, line.rank(made), (0.999, 1e-4, 0.999))
        self.line, self.bound = line, line.unavoidable_stock

    def offer(self, made: Values) -> bool:
        return self.take(made, self.line.rank(made))

    def merge(self, made: Values) -> None:
        """Take the stretches of slots in which another plan is better."""
        other = made.cumsum(axis=1)
        for stretch in stretches(self.solution.cumsum(axis=1), other):
            so_far = self.solution.cumsum(axis=1)
            so_far[:, stretch] = other[:, stretch]
            self.offer(np.diff(so_far, prepend=0))
        self.offer(made)
