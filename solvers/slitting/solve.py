"""The three methods of slitting. Each starts from the due-date rule."""

import time
from itertools import chain, islice
from random import Random

from solvers.anytime import TOO_LARGE, OnProgress, Reporter, Steps, take_turns, true_bound
from solvers.exact import Exact, common_step
from solvers.pins import pins_of
from solvers.result import Result, Rival
from solvers.slitting.evaluate import evaluate
from solvers.slitting.plan import Plan
from solvers.slitting.problem import Problem
from solvers.slitting.search.best import Best
from solvers.slitting.search.by_due_date import by_due_date, first_runs
from solvers.slitting.search.exhaustive import Exhaustive, is_small
from solvers.slitting.search.mill import Mill
from solvers.stop import Stop

EDD_LABEL = "Earliest due date first"
_FORESIGHTS = (2.0, 8.0, 0.7, 25.0)
_STEPS_FOR_LESS_SCRAP = 60
_MOST_MILP_VARIABLES = 150_000


def edd(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    mill = Mill(problem, pins_of(start))
    best = Best(mill, first_runs(mill))
    return Result(mill.plan_of(best.runs), 0 if not best.objective else None, not best.unmet)


def auto(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    run = _Run(problem, start, on_progress)
    best = run.best
    if run.mill.jobs:
        from solvers.slitting.search.anneal import anneal  # NumPy loads after the first plan
        from solvers.slitting.search.fluid_bound import raise_fluid_bound

        run.report.follow(_build(best, _FORESIGHTS[:1], stop), stop, lambda: best.proven)
        shares = [
            (chain(_build(best, _FORESIGHTS[1:], stop), anneal(best, Random(seed), stop)), 8.0),
            (raise_fluid_bound(best), 1.0),
        ]
        exhaustive = Exhaustive(best).search() if is_small(best) else iter(())
        run.report.follow(take_turns([*shares, (exhaustive, 8.0)], stop), stop, lambda: best.proven)
        # Among equal plans, less scrap.
        last = take_turns([(anneal(best, Random(seed), stop.within(1)), 1.0), (exhaustive, 1.0)], stop)
        run.report.follow(islice(last, _STEPS_FOR_LESS_SCRAP), stop.within(1), lambda: best.exhausted)
    return run.result()


def _build(best: Best, foresights: tuple[float, ...], stop: Stop) -> Steps:
    from solvers.slitting.search.by_urgency import by_urgency

    enough = stop.within(stop.seconds_left / 8)
    for foresight in foresights:
        best.offer((yield from by_urgency(best.mill, foresight)))
        yield True
        if enough():
            break


def milp(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    run = _Run(problem, start, on_progress)
    from solvers.slitting.formulation import Formulation, size_of

    if size_of(run.mill) > _MOST_MILP_VARIABLES:
        return run.result(TOO_LARGE)
    if not run.best.proven:
        run.report.follow(Formulation(run.mill, seed).optimise(run.best, stop, run.report), stop)
    if problem.knife_time or problem.shifts.starts:
        return run.result("The paper's model knows no knife time or shifts; auto plans for them.")
    return run.result()


class _Run:
    def __init__(self, problem: Problem, start: Plan | None, on_progress: OnProgress[Plan]) -> None:
        began = time.monotonic()
        mill = self.mill = Mill(problem, pins_of(start))
        best = self.best = Best(mill, first_runs(mill))
        self._rival = Rival("edd", EDD_LABEL, mill.plan_of(best.runs), time.monotonic() - began)
        self._step = _objective_step(problem)
        if start and start.runs:
            best.offer(by_due_date(mill, mill.runs_of(start)))
        self.report = Reporter(
            on_progress,
            lambda: (best.unmet, best.cost, round(best.bound)),
            self.result,
            adopt=lambda plan, _: best.merge(mill.runs_of(plan)),
        )
        self.report()

    def result(self, *notes: str) -> Result[Plan]:
        best = self.best
        plan = self.mill.plan_of(best.runs)
        if best.proven:
            bound: Exact | None = evaluate(self.mill.problem, plan).objective
        else:
            bound = true_bound(best.bound, self._step)
        return Result(plan, bound, best.exhausted or best.unmet <= best.least_unmet, notes, (self._rival,))


def _objective_step(problem: Problem) -> Exact | None:
    if problem.scrap_weight:
        return None
    times = [1, problem.start, problem.setup_time, problem.knife_time, *(job.due for job in problem.jobs)]
    times += [time for coil in problem.coils for time in (coil.available, coil.process_time)]
    return common_step(times) * common_step(job.priority for job in problem.jobs)
