"""The three methods of MRP."""

import time
from functools import cached_property
from itertools import islice, takewhile
from math import inf
from random import Random

from solvers.anytime import TOO_LARGE, OnProgress, Reporter, Steps, take_turns, true_bound
from solvers.exact import Exact, common_step
from solvers.milp import Values
from solvers.mrp.clashes import clashes, misplaced
from solvers.mrp.evaluate import evaluate
from solvers.mrp.netting import classic_plan, with_purchases
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Problem
from solvers.mrp.search.backward import sweep_back
from solvers.mrp.search.best import Best
from solvers.mrp.search.exchange import exchange
from solvers.mrp.search.forward import sweep_forward
from solvers.mrp.search.pinned import pinned_alone
from solvers.mrp.search.plant import Plant
from solvers.mrp.search.polish import polish, prove
from solvers.mrp.search.program import PlantProgram
from solvers.mrp.search.relaxation import price_capacity
from solvers.pins import pins_of, refuse
from solvers.result import Result, Rival
from solvers.stop import Stop

CLASSIC_LABEL = "Classic MRP"
_PERIODS_AT_ONCE = (2, 3, 4, 6, 10)
_SWEEP_SHARE = 0.6
_MOST_CELLS_PROVED = 4000
_MOST_CELLS_PRICED = 40_000
_MOST_MILP_CELLS = 40_000


def classic(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    refuse(misplaced(problem, pins_of(start)))
    return Result(classic_plan(problem, pins_of(start)))


def auto(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    run = _Run(problem, stop, seed, start, on_progress)
    best, program, cells = run.best, run.program, run.best.solution.size
    if cells <= _MOST_CELLS_PROVED / 10:
        run.report.follow(islice(prove(program, best, stop, run.report), 2), stop, lambda: best.proven)
    for seconds in (0.25 + cells / 20_000, 0.5 + cells / 10_000):
        if not best.complete:  # rounding up may be all that is in the way
            run.report.follow(run.sweep(min(stop.seconds_left / 10, seconds), stop), stop)
    if cells <= _MOST_CELLS_PRICED and best.complete and not best.proven:
        run.report()
        run.prices = price_capacity(program, best, stop.within(stop.seconds_left / 5))
    run.report.follow(run.sweep(stop.seconds_left * _SWEEP_SHARE, stop), stop, lambda: best.proven)
    shares = [
        (polish(program, best, run.random, stop), 2.0),
        (exchange(best, run.prices, run.random, stop), 3.0),
    ]
    if cells <= _MOST_CELLS_PROVED:
        shares.append(
            (prove(program, best, stop, run.report), 2.0 if cells <= _MOST_CELLS_PROVED / 5 else 0.3)
        )
    run.report.follow(take_turns(shares, stop), stop, lambda: best.proven)
    return run.result()


def milp(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    from solvers.mrp.formulation import Formulation

    run = _Run(problem, stop, seed, start, on_progress)
    if run.best.solution.size > _MOST_MILP_CELLS:
        return run.result(TOO_LARGE)
    if not (run.best.proven or stop()):
        Formulation(run.best.plant, seed).optimise(run.best, stop, run.report)
    return run.result()


class _Run:
    """It begins with a quick sweep."""

    def __init__(
        self, problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
    ) -> None:
        refuse(clashes(problem, pins_of(start)))
        self._rivals: tuple[Rival[Plan], ...] = ()
        self._known: tuple[Values, Plan] | None = None
        self._problem, self._every, self.random = problem, 1, Random(seed)
        best = self.best = Best(Plant(problem, pins_of(start)))
        self.program = PlantProgram(best.plant, seed)
        self.prices = 0 * best.plant.capacities
        if start and start.lots and not start.classic:
            best.offer(best.plant.so_far_of(start))
        # Judging a large plan takes time from the search, which has both cores busy.
        pause = min(2.0, 0.15 + best.solution.size / 15_000)
        self.report = Reporter(
            on_progress,
            lambda: (best.rank, best.bound, len(self._rivals)),
            self.result,
            pause,
            lambda plan, _: best.merge(best.plant.so_far_of(plan)),
        )
        overtime = self._overtime = stop.with_overtime()
        for _ in takewhile(lambda _: not overtime(), self.sweep(0, overtime)):
            pass
        if best.rank[0] == inf:
            best.offer(self._base)
        if best.solution.size > _MOST_CELLS_PRICED:  # the first plan need not wait for its rival
            self.report()
        began = time.monotonic()
        self._rivals = (Rival("classic", CLASSIC_LABEL, classic_plan(problem), time.monotonic() - began),)
        self.report()

    @cached_property
    def _base(self) -> Values:
        return pinned_alone(self.best.plant, self._overtime)

    def sweep(self, seconds: float, stop: Stop) -> Steps:
        """Back, with larger lots for as long as set-ups keep the plan from fitting; failing that, forward."""
        best, plant = self.best, self.best.plant
        prices = 0.2 * self.prices  # in full, they overrate what a single period's choice can save
        wanted = yield from sweep_back(self.program, prices, stop, seconds, self._every)
        best.offer(wanted)
        for every in _PERIODS_AT_ONCE if not seconds and plant.setup_times.any() else ():
            if not best.complete:
                larger = yield from sweep_back(self.program, prices, stop, 0, every)
                best.offer(larger)
                if _first_overload(plant, larger) < _first_overload(plant, wanted):
                    wanted, self._every = larger, every
        yield True
        if not best.complete:
            best.offer((yield from sweep_forward(self.program, wanted, self._base, stop, seconds)))

    def result(self, *notes: str) -> Result[Plan]:
        best, problem = self.best, self._problem
        if self._known is None or self._known[0] is not best.solution:
            self._known = best.solution, with_purchases(problem, best.plant.plan_of(best.solution))
        plan = self._known[1]
        bound = evaluate(problem, plan).objective if best.proven else true_bound(best.bound, _step(problem))
        return Result(plan, bound, best.shortage_proven, notes, self._rivals)


def _first_overload(plant: Plant, so_far: Values) -> float:
    """What a backward sweep could not place."""
    return float((plant.loads(so_far[:, 0]) - plant.capacities[:, 0]).clip(min=0).sum())


def _step(problem: Problem) -> Exact:
    return common_step(problem.lot_costs or (part.holding_cost * part.lot_size for part in problem.top_down))
