"""The three methods of MRP."""

import time
from itertools import islice, takewhile
from random import Random

from solvers.anytime import TOO_LARGE, OnProgress, Reporter, Steps, take_turns, true_bound
from solvers.exact import Exact, common_step
from solvers.mrp.evaluate import evaluate
from solvers.mrp.netting import classic_plan, with_purchases
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Problem
from solvers.result import Result, Rival
from solvers.stop import Stop

CLASSIC_LABEL = "Classic MRP"
_SWEEP_SHARE = 0.45
_MOST_CELLS_PROVED = 4000
_MOST_CELLS_PRICED = 40_000
_MOST_MILP_CELLS = 40_000


def classic(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    return Result(classic_plan(problem))


def auto(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    from solvers.mrp.search.polish import polish, prove
    from solvers.mrp.search.relaxation import price_capacity

    run = _Run(problem, stop, seed, start, on_progress)
    best, program, cells = run.best, run.program, run.best.solution.size
    if cells <= _MOST_CELLS_PROVED / 10:
        run.report.follow(islice(prove(program, best, stop, run.report), 2), stop, lambda: best.proven)
    if not best.complete:  # rounding up may be all that is in the way
        run.report.follow(run.sweep(min(stop.seconds_left / 10, 0.5 + cells / 20_000)), stop)
    if cells <= _MOST_CELLS_PRICED and best.complete and not best.proven:
        run.report()
        # In full, the prices overrate what a single period's choice can save.
        run.prices = 0.4 * price_capacity(program, best, stop.within(stop.seconds_left / 5))
    run.report.follow(run.sweep(stop.seconds_left * _SWEEP_SHARE), stop, lambda: best.proven)
    shares = [(polish(program, best, run.random, stop), 4.0)]
    if cells <= _MOST_CELLS_PROVED:
        shares.append(
            (prove(program, best, stop, run.report), 2.0 if cells <= _MOST_CELLS_PROVED / 5 else 0.3)
        )
    run.report.follow(take_turns(shares), stop, lambda: best.proven)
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
        from solvers.mrp.search.best import Best
        from solvers.mrp.search.plant import Plant
        from solvers.mrp.search.program import PlantProgram

        began = time.monotonic()
        self._rival = Rival("classic", CLASSIC_LABEL, classic_plan(problem), time.monotonic() - began)
        self._problem, self._stop, self.random = problem, stop, Random(seed)
        best = self.best = Best(Plant(problem))
        self.program = PlantProgram(best.plant)
        self.prices = 0 * best.plant.capacities
        if start and not start.classic:
            best.offer(best.plant.so_far_of(start))
        self.report = Reporter(on_progress, lambda: (best.rank, best.bound), self.result)
        for _ in takewhile(lambda _: not stop(), self.sweep(0)):
            pass
        self.report()

    def sweep(self, seconds: float) -> Steps:
        from solvers.mrp.search.backward import sweep_back
        from solvers.mrp.search.forward import sweep_forward

        wanted = yield from sweep_back(self.program, self.prices, self._stop, seconds)
        self.best.offer(wanted)
        yield True
        if not self.best.complete:
            self.best.offer((yield from sweep_forward(self.program, wanted, self._stop, seconds)))

    def result(self, *notes: str) -> Result[Plan]:
        best, problem = self.best, self._problem
        plan = with_purchases(problem, best.plant.plan_of(best.solution))
        bound = evaluate(problem, plan).objective if best.proven else true_bound(best.bound, _step(problem))
        return Result(plan, bound, best.shortage_proven, notes, (self._rival,))


def _step(problem: Problem) -> Exact:
    return common_step(problem.lot_costs or (part.holding_cost * part.lot_size for part in problem.top_down))
