"""The problem as arrays. A choice of shipping gives each order a period from 0, or `unshipped`."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.milp import Values
from solvers.neighbourhood import Indexes
from solvers.sawmill.plan import PARTS_OF_A_CUBIC_METRE, Pin, Plan, Sawing
from solvers.sawmill.problem import Problem
from solvers.standing import Standing


class Solution(NamedTuple):
    ships: Indexes
    sawn: Values  # [cut, period]
    cost: float


class Mill:
    def __init__(self, problem: Problem, pins: Sequence[Pin] = ()) -> None:
        self.problem, self.cuts, self.orders = problem, list(problem.yields), list(problem.orders.values())
        self.periods = self.unshipped = len(problem.hours)
        products = list(dict.fromkeys(product for order in self.orders for product in order.volumes))
        logs = [problem.logs[log] for log, _ in self.cuts]
        self.yields = np.array(
            [[float(problem.yields[cut].get(p, 0)) for p in products] for cut in self.cuts]
        ).reshape(len(logs), len(products))
        self.costs = np.array([float(log.cost + log.processing_cost) for log in logs])
        self.times = np.array([float(log.processing_time) for log in logs])
        self.hours = np.array([float(hours) for hours in problem.hours])
        self.holding = np.array([float(problem.holding_costs[product]) for product in products])
        self.volumes = np.array([[float(order.volumes.get(p, 0)) for p in products] for order in self.orders])
        limited = {name: log.supply for name, log in problem.logs.items() if log.supply}
        self.supplies = np.array([list(map(float, supply)) for supply in limited.values()]).reshape(
            len(limited), self.periods
        )
        numbers = {name: number for number, name in enumerate(limited)}
        self.limits = np.array([numbers.get(log.id, -1) for log in logs], dtype=np.intp)  # -1 is unlimited
        self.dues = np.array([order.due - 1 for order in self.orders])
        firsts, choices = (
            np.array([problem.first_period(order) - 1 for order in self.orders]),
            np.arange(self.periods + 1),
        )
        self.allowed = ((firsts[:, None] <= choices) & (choices <= self.dues[:, None])) | (
            choices == self.unshipped
        )
        self.pins, pinned = tuple(pins), {pin.order: pin.period - 1 for pin in pins}
        self.pinned = np.array([pinned.get(order.id, self.unshipped) for order in self.orders])
        held = self.pinned != self.unshipped
        self.dues[held], self.allowed[held] = self.pinned[held], self.only(self.pinned)[held]

    def only(self, ships: Indexes) -> np.ndarray:
        """The choices that leave nothing to choose."""
        choices: np.ndarray = np.arange(self.periods + 1) == ships[:, None]
        return choices

    def unmet(self, ships: Indexes) -> float:
        return round(float(self.volumes[ships == self.unshipped].sum()), 6)

    def plan_of(self, solution: Solution) -> Plan:
        amounts = (solution.sawn.T * PARTS_OF_A_CUBIC_METRE).round()
        sawing = (
            Sawing(t + 1, *self.cuts[cut], int(amounts[t, cut]))
            for t, cut in np.argwhere(amounts > 10).tolist()
        )
        ships = zip(self.orders, solution.ships.tolist(), strict=True)
        return Plan(tuple(sawing), {order.id: t + 1 for order, t in ships if t != self.unshipped}, self.pins)

    def sawn_in(self, plan: Plan) -> Values:
        sawn, numbers = np.zeros((len(self.cuts), self.periods)), {cut: n for n, cut in enumerate(self.cuts)}
        for each in plan.sawing:
            if (each.log, each.pattern) in numbers and 1 <= each.period <= self.periods:
                sawn[numbers[each.log, each.pattern], each.period - 1] += each.amount / PARTS_OF_A_CUBIC_METRE
        return sawn

    def ships_in(self, plan: Plan) -> Indexes:
        periods = [plan.deliveries.get(order.id, self.unshipped + 1) - 1 for order in self.orders]
        return np.minimum(periods, self.unshipped)


class Best(Standing[Solution]):
    def __init__(self, mill: Mill) -> None:
        nothing = Solution(
            np.full(len(mill.orders), mill.unshipped), np.zeros((len(mill.cuts), mill.periods)), 0
        )
        super().__init__(nothing, (mill.unmet(nothing.ships), 0), (1e-3, 1e-3))
        self.mill = mill

    def offer(self, solution: Solution | None) -> bool:
        return solution is not None and self.take(solution, (self.mill.unmet(solution.ships), solution.cost))
