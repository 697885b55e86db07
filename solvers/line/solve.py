"""The four methods of the line."""

import time
from itertools import islice, takewhile
from random import Random

from solvers.anytime import TOO_LARGE, OnProgress, Reporter, Steps, finished, take_turns, true_bound
from solvers.line.plan import Plan
from solvers.line.problem import Problem
from solvers.line.search.backward import Fill, greedy_fill, guided_fill, knapsack_fill, sweep_back
from solvers.line.search.dive import dives
from solvers.line.search.line import Best, Line
from solvers.line.search.top_up import topped_up
from solvers.line.search.windows import LineProgram, polish, prove
from solvers.pins import pins_of
from solvers.result import Result, Rival
from solvers.stop import Stop

LABELS = {"greedy": "The paper's heuristic, greedy", "knapsack": "The paper's heuristic, knapsack"}
_MOST_CELLS_PROVED = 5000
_MOST_MILP_CELLS = 60_000


def greedy(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    line = Line(problem, pins_of(start))
    return _result(Best(line, finished(sweep_back(line, greedy_fill(line)))))


def knapsack(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    line = Line(problem, pins_of(start))
    by_knapsack, by_greed = knapsack_fill(line), greedy_fill(line)
    # Should the time run out, the slots that are left are filled greedily.
    return _result(
        Best(line, finished(sweep_back(line, lambda *slot: (by_greed if stop() else by_knapsack)(*slot))))
    )


def auto(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    run = _Run(problem, start, on_progress)
    best, line = run.best, run.best.line
    run.report.follow(run.sweep(knapsack_fill(line), "knapsack"), stop)
    program = LineProgram(line)
    if not best.proven and (relaxed := program.relaxed(best, stop.within(stop.seconds_left / 3))):
        made, worth = relaxed
        for leeway in (0, 0.5, 1):  # some room beside the guide lets the knapsack fill a slot better
            guide = (made + 1e-6 - leeway).clip(min=0)
            run.report.follow(run.sweep(guided_fill(line, guide, worth)), stop)
    shares = [
        (polish(program, best, Random(seed), stop), 2.0),
        (dives(program, best, Random(seed), stop), 4.0),
    ]
    if program.made.size <= _MOST_CELLS_PROVED:
        proof = prove(program, best, stop, run.report)
        # A small problem is settled at once. A larger one must first have a complete plan.
        first = (
            islice(proof, 2)
            if program.made.size <= 200
            else takewhile(lambda _: not best.complete, islice(shares[0][0], 30))
        )
        run.report.follow(first, stop, lambda: best.proven)
        shares.append((proof, 1.0))
    run.report.follow(take_turns(shares, stop), stop, lambda: best.proven)
    return run.result()


def milp(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    from solvers.line.formulation import Formulation

    run = _Run(problem, start, on_progress)
    if run.best.solution.size > _MOST_MILP_CELLS:
        return run.result(TOO_LARGE)
    if not run.best.proven:
        Formulation(run.best.line, seed).optimise(run.best, stop, run.report)
    return run.result()


def _result(best: Best, notes: tuple[str, ...] = (), rivals: tuple[Rival[Plan], ...] = ()) -> Result[Plan]:
    bound = round(best.rank[-1]) if best.proven else true_bound(best.bound, 1)
    return Result(best.line.plan_of(best.solution), bound, best.shortage_proven, notes, rivals)


class _Run:
    """It begins with the greedy plan."""

    def __init__(self, problem: Problem, start: Plan | None, on_progress: OnProgress[Plan]) -> None:
        line = Line(problem, pins_of(start))
        best = self.best = Best(line, line.made_in(start or Plan()))
        self._rivals: list[Rival[Plan]] = []
        finished(self.sweep(greedy_fill(line), "greedy"))
        self.report = Reporter(
            on_progress,
            lambda: (best.rank, best.bound, len(self._rivals)),
            self.result,
            adopt=lambda plan, _: best.merge(line.made_in(plan)),
        )
        self.report()

    def sweep(self, fill: Fill, rival: str = "") -> Steps:
        line, began = self.best.line, time.monotonic()
        made = yield from sweep_back(line, fill)
        if rival:
            self._rivals.append(Rival(rival, LABELS[rival], line.plan_of(made), time.monotonic() - began))
        self.best.offer(topped_up(line, made))
        yield True

    def result(self, *notes: str) -> Result[Plan]:
        return _result(self.best, notes, tuple(self._rivals))
