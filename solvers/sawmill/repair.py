"""Planning the sawing again: for the shipping periods as they stand, or to mend a plan with few changes."""

from dataclasses import replace

import numpy as np

from solvers.anytime import OnProgress, finished
from solvers.pins import pins_of
from solvers.result import Result
from solvers.sawmill.evaluate import evaluate
from solvers.sawmill.plan import Plan
from solvers.sawmill.problem import Problem
from solvers.sawmill.search.compact import Compact
from solvers.sawmill.search.dive import dive
from solvers.sawmill.search.mill import Best, Mill
from solvers.sawmill.search.pinned import mill_for, ship_pinned
from solvers.stop import Stop

_KEPT_SHARE = 0.98  # of its cost, the reward for sawing that stays as it was
_MOVED_SHARE = 0.1  # of what leaving an order out would cost, the charge for moving it


def replan(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    """The cheapest sawing. Where time or logs run out, orders ship short, which the evaluator marks."""
    plan, mill = start or Plan(), Mill(problem)
    compact, ships = Compact(mill, seed), mill.ships_in(plan)
    compact.add_cuts(mill.sawn_in(plan) > 0)
    compact.allow(mill.only(ships))
    relaxed = compact.solve(stop)
    return Result(
        replace(plan, sawing=mill.plan_of(compact.wishful(relaxed, ships)).sawing) if relaxed else plan
    )


def repair(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    old, mill = start or Plan(), mill_for(problem, pins_of(start))
    before = evaluate(problem, old, brief=True)
    if not (before.broken or before.shortage):
        return Result(old)
    best, compact = Best(mill), Compact(mill, seed)
    ship_pinned(compact, best, stop)
    _favour(compact, old)
    best.offer(finished(dive(compact, mill.allowed, stop.with_overtime())))
    mended = mill.plan_of(best.solution)
    no_gain = not before.broken and evaluate(problem, mended, brief=True).shortage >= before.shortage
    return Result(old if no_gain else mended)


def _favour(compact: Compact, old: Plan) -> None:
    mill, model, sawn = compact.mill, compact.model, compact.mill.sawn_in(old)
    compact.add_cuts(sawn > 0)
    for cut, period in np.argwhere(sawn > 0).tolist():
        at_most_sawn = model.add_row(0, np.inf, {int(compact.sawn[cut, period]): 1})
        model.add_column(-_KEPT_SHARE * mill.costs[cut], {at_most_sawn: -1}, sawn[cut, period])
    ships = mill.ships_in(old)
    moved = ~mill.only(ships)[:, :-1] & (ships != mill.unshipped)[:, None]
    charges = moved * _MOVED_SHARE * compact.penalty * mill.volumes.sum(axis=1).min()
    model.change_costs(compact.ships[:, :-1].ravel(), charges.ravel())
