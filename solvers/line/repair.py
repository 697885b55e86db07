"""Mending a line plan: the backward sweep, with the old plan as its demand, finds a plan that is near it.
A whole-number program then brings that as near as it can.
"""

from copy import copy

import numpy as np

from solvers.anytime import OnProgress, finished
from solvers.line.plan import Plan
from solvers.line.problem import Problem
from solvers.line.search.backward import knapsack_fill, sweep_back
from solvers.line.search.line import Best, Line
from solvers.line.search.top_up import topped_up
from solvers.line.search.windows import LineProgram
from solvers.line.solve import auto
from solvers.neighbourhood import nearest
from solvers.pins import pins_of
from solvers.result import Result
from solvers.stop import Stop

_MOST_SECONDS = 4


def repair(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    line = Line(problem, pins_of(start))
    old = line.made_in(start or Plan())
    best = Best(line, old)
    if not best.complete:
        guide = copy(line)
        guide.net_demand = np.diff(np.maximum(old.cumsum(axis=1), line.net_demand.cumsum(axis=1)), prepend=0)
        best.offer(topped_up(line, finished(sweep_back(guide, knapsack_fill(line)))))
        if not best.complete:
            _complete(best, stop.within(min(_MOST_SECONDS, stop.seconds_left / 2)), seed)
        program = LineProgram(line)
        free = np.concatenate([program.made.ravel(), program.stock.ravel()])
        part, cells = program.part(program.values_of(best.solution), free), range(program.made.size)
        values = nearest(
            part, [{cell: 1} for cell in cells], old, program.ones(program.stock), stop.within(_MOST_SECONDS)
        )
        if line.rank(values[program.made])[:-1] <= best.rank[:-1]:
            return Result(line.plan_of(values[program.made]))
    return Result(line.plan_of(best.solution))


def _complete(best: Best, stop: Stop, seed: int) -> None:
    """Search until nothing is lacking."""
    line = best.line

    def take(result: Result[Plan]) -> None:
        best.offer(line.made_in(result.plan))

    until = Stop(stop.seconds_left, lambda: stop() or best.complete)
    take(auto(line.problem, until, seed, line.plan_of(best.solution), take))
