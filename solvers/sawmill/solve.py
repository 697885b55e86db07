"""The two methods of the sawmill. Each starts from the traditional plan, and so is never worse."""

import time
from itertools import islice
from random import Random

import numpy as np

from solvers.anytime import TOO_LARGE, OnProgress, Reporter, Steps, finished, take_turns, true_bound
from solvers.neighbourhood import proofs
from solvers.pins import pins_of
from solvers.result import Result, Rival
from solvers.sawmill.evaluate import evaluate
from solvers.sawmill.plan import Plan
from solvers.sawmill.problem import Problem
from solvers.sawmill.search.compact import Compact
from solvers.sawmill.search.dive import dive
from solvers.sawmill.search.exact import solve_whole
from solvers.sawmill.search.mill import Best, Solution
from solvers.sawmill.search.pinned import mill_for, ship_pinned
from solvers.sawmill.search.shift import shift_orders
from solvers.stop import Stop

_MOST_CELLS_PROVED = 5000
_MOST_MILP_CELLS = 60_000


def auto(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    run = _Run(problem, stop, seed, start, on_progress)
    best, compact, mill = run.best, run.compact, run.best.mill
    compact.allow(mill.allowed)
    if relaxed := compact.solve(stop):
        # Charging for what is not shipped, rather than forbidding it, can only lower the bound.
        best.bound = relaxed.objective
        compact.forget_dear_cuts(relaxed)
    run.report.follow(run.dive(mill.allowed, stop.within(stop.seconds_left / 2)), stop, lambda: best.proven)
    shares = [(shift_orders(compact, best, run.random, stop), 3.0)]
    if compact.sawn.size <= _MOST_CELLS_PROVED:
        every_cut = np.ones(compact.sawn.shape, dtype=bool)
        proof = proofs(
            best,
            stop,
            lambda until: solve_whole(compact, best, every_cut, mill.allowed, until, seed, run.report),
        )
        if compact.sawn.size <= _MOST_CELLS_PROVED / 10:
            run.report.follow(islice(proof, 2), stop, lambda: best.proven)
        shares.append((proof, 1.0))
    run.report.follow(take_turns(shares, stop), stop, lambda: best.proven)
    return run.result()


def milp(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    from solvers.sawmill.formulation import Formulation

    run = _Run(problem, stop, seed, start, on_progress)
    if run.compact.sawn.size > _MOST_MILP_CELLS:
        return run.result(TOO_LARGE)
    if not stop():
        Formulation(run.best.mill, seed).optimise(run.compact, run.best, stop, run.report)
    return run.result()


class _Run:
    def __init__(
        self, problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
    ) -> None:
        began, mill = time.monotonic(), mill_for(problem, pins_of(start))
        best = self.best = Best(mill)
        self.compact, self.random, self._stop = Compact(mill, seed), Random(seed), stop.with_overtime()
        self._rivals: tuple[Rival[Plan], ...] = ()
        self.report = Reporter(
            on_progress,
            lambda: (best.rank, best.bound, len(self._rivals)),
            self.result,
            adopt=self._adopt,
        )
        ship_pinned(self.compact, best, self._stop)
        when_due = mill.only(mill.dues) | mill.only(best.solution.ships)
        if not (start and start.deliveries):
            self._show_a_quick_plan(when_due)
        finished(self.dive(when_due))
        in_time, self._stop = not self._stop(), stop
        traditional = Rival(
            "traditional", "Traditional plan", mill.plan_of(best.solution), time.monotonic() - began
        )
        self._rivals = (traditional,) if problem.early_delivery and in_time else ()
        if start and start.deliveries:
            self._adopt(start, float(evaluate(problem, start, brief=True).objective))
            best.offer(self.compact.cheapest_for(mill.ships_in(start), stop))
        self.report()

    def _show_a_quick_plan(self, when_due: np.ndarray) -> None:
        """Every order can ship long before the cheapest sawing for that is known."""
        compact = self.compact
        compact.allow(when_due)
        relaxed = compact.solve(self._stop, enough=compact.ships_all)
        if relaxed and compact.ships_all(relaxed):
            self.best.offer(compact.solution(relaxed, compact.mill.dues))
            self.report()

    def _adopt(self, plan: Plan, cost: float) -> None:
        mill = self.best.mill
        self.best.offer(Solution(mill.ships_in(plan), mill.sawn_in(plan), cost + 1e-3))

    def dive(self, choices: np.ndarray, hurry: Stop | None = None) -> Steps:
        self.best.offer((yield from dive(self.compact, choices, self._stop, hurry)))
        yield True

    def result(self, *notes: str) -> Result[Plan]:
        best = self.best
        plan = best.mill.plan_of(best.solution)
        bound = (
            evaluate(best.mill.problem, plan).objective
            if best.proven
            else true_bound(best.bound * (1 - 1e-9))
        )
        return Result(plan, bound, best.shortage_proven, notes, self._rivals)
