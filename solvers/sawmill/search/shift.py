"""Annealing over shipping periods: move an order or swap two, and solve the warm linear program again.

Its prices give the least that a move can cost, which rules out many. The others stop as soon as they are
sure to cost too much.
"""

from math import log
from random import Random

import numpy as np

from solvers.anytime import Steps
from solvers.milp import Relaxation, Values
from solvers.neighbourhood import Indexes
from solvers.sawmill.search.compact import Compact
from solvers.sawmill.search.mill import Best
from solvers.stop import Stop

_HOT, _COOLING = 1.2, 0.08  # as shares of the gap to the bound for each order, and of that
_MOVES_FOR_FULL_HEAT, _SWAPS = 80, 0.6
_MOVES_PER_ORDER = 25.0


def shift_orders(compact: Compact, best: Best, random: Random, stop: Stop) -> Steps:
    """Runs from hot to cold, each from the best plan and longer than the last; hotter after one in vain."""
    effort, fruitless = _MOVES_PER_ORDER * len(best.mill.orders), 0
    while True:
        before = best.rank
        yield from _cool(compact, best, random, stop, effort, _HOT * 2.5 ** (fruitless % 4))
        effort, fruitless = effort * 1.3, 0 if best.rank < before else fruitless + 1
        yield False


def _cool(compact: Compact, best: Best, random: Random, stop: Stop, effort: float, heat: float) -> Steps:
    mill, seconds, moves, record = compact.mill, stop.seconds_left + 1e-9, 0, best.rank
    ships = best.solution.ships
    present, basis = _settle(compact, best, ships, stop)
    gap = max(1e-6, best.rank[-1] - best.bound * best.complete) / len(ships) * (1 if best.complete else 0.02)
    # The fewer moves the time allows, the less of the ground lost to heat can be won back.
    hot, began, tried = heat, stop.clock.now(), {ships.tobytes()}
    while present and (done := max(moves / effort, 1 - stop.seconds_left / seconds)) < 1:
        if moves > 10:
            hot = heat * min(
                1.0, seconds * moves / (stop.clock.now() - began + 1e-9) / _MOVES_FOR_FULL_HEAT / len(ships)
            )
        allowance = -gap * hot * _COOLING**done * log(1 - random.random())
        moved = _move(compact.shipping_costs(present), mill.allowed, ships, allowance * (moves > 10), random)
        moves += 1
        if moved is not None and moved.tobytes() not in tried:
            tried.add(moved.tobytes())
            compact.allow(mill.only(moved))
            quick = compact.model.relax(stop, cutoff=present.objective + allowance * (moves > 10))
            if quick and quick.objective < present.objective + allowance and compact.is_real(quick):
                ships, tried = moved, set()
                present, basis = _settle(compact, best, ships, stop)
                record = best.rank
            else:
                compact.model.go_back_to(basis)
        columns = compact.model.size
        yield False
        if best.rank < record or columns != compact.model.size:  # another search has been at work
            ships, record, tried = best.solution.ships if best.rank < record else ships, best.rank, set()
            present, basis = _settle(compact, best, ships, stop)


def _settle(compact: Compact, best: Best, ships: Indexes, stop: Stop) -> tuple[Relaxation | None, object]:
    compact.allow(compact.mill.only(ships))
    present = compact.solve(stop)
    best.offer(compact.solution(present, ships))
    if present:
        compact.forget_dear_cuts(present)
    return present, compact.model.basis


def _move(
    costs: Values, allowed: np.ndarray, ships: Indexes, allowance: float, random: Random
) -> Indexes | None:
    """Mostly between periods that are near each other, which pays more often and is quicker to judge."""
    least = np.where(allowed, costs - costs[np.arange(len(ships)), ships][:, None], np.inf)
    for _ in range(60):
        order, other = random.randrange(len(ships)), random.randrange(len(ships))
        moved = ships.copy()
        if random.random() < _SWAPS:
            moved[order], moved[other] = ships[other], ships[order]
        else:
            moved[order] = random.choice(np.flatnonzero(allowed[order]).tolist())
        unshipped = costs.shape[1] - 1 in (moved[order], ships[order])
        near = unshipped or random.random() * abs(moved[order] - ships[order]) ** 1.5 < 1
        if near and (moved != ships).any() and least[np.arange(len(ships)), moved].sum() < allowance:
            return moved
    return None
