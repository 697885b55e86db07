"""Annealing over shipping periods: move an order or swap two, and solve the warm linear program again.

Its prices give the least that a move can cost, which rules out many. The others stop as soon as they are
sure to cost too much.
"""

from math import log
from random import Random

import numpy as np

from solvers.anytime import Steps
from solvers.milp import Values
from solvers.neighbourhood import Indexes
from solvers.sawmill.search.compact import Compact
from solvers.sawmill.search.mill import Best
from solvers.stop import Stop

_HOT, _COLD = 0.12, 0.01  # temperatures, as shares of the gap to the bound for each order
_MOVES_PER_ORDER = 25.0


def shift_orders(compact: Compact, best: Best, random: Random, stop: Stop) -> Steps:
    """Runs from hot to cold, each from the best plan and longer than the last."""
    effort = _MOVES_PER_ORDER * len(best.mill.orders)
    while True:
        yield from _cool(compact, best, random, stop, effort)
        effort *= 1.3
        yield False


def _cool(compact: Compact, best: Best, random: Random, stop: Stop, effort: float) -> Steps:
    mill, ships, seconds, moves = compact.mill, best.solution.ships, stop.seconds_left + 1e-9, 0
    compact.allow(mill.only(ships))
    present = compact.solve(stop)
    gap = max(1e-6, best.rank[-1] - best.bound * best.complete) / len(ships) * (1 if best.complete else 0.02)
    while present and (done := max(moves / effort, 1 - stop.seconds_left / seconds)) < 1:
        allowance = -gap * _HOT * (_COLD / _HOT) ** done * 10 * log(1 - random.random())
        moved = _move(compact.shipping_costs(present), mill.allowed, ships, allowance, random)
        moves += 1
        if moved is not None:
            compact.allow(mill.only(moved))
            quick = compact.model.relax(stop, cutoff=present.objective + allowance)
            if quick and quick.objective < present.objective + allowance and compact.is_real(quick):
                ships, present = moved, compact.solve(stop)
                best.offer(compact.solution(present, ships))
        yield False


def _move(
    costs: Values, allowed: np.ndarray, ships: Indexes, allowance: float, random: Random
) -> Indexes | None:
    least = np.where(allowed, costs - costs[np.arange(len(ships)), ships][:, None], np.inf)
    for _ in range(20):
        order, other = random.randrange(len(ships)), random.randrange(len(ships))
        moved = ships.copy()
        if random.random() < 0.4:
            moved[order], moved[other] = ships[other], ships[order]
        else:
            moved[order] = random.choice(np.flatnonzero(allowed[order]).tolist())
        if (moved != ships).any() and least[np.arange(len(ships)), moved].sum() < allowance:
            return moved
    return None
