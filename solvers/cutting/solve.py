"""The two methods of cutting. Each starts from a quick plan and reports better ones as it goes."""

import time
from math import inf
from random import Random

from solvers.cutting.plan import Plan
from solvers.cutting.problem import Problem
from solvers.cutting.search.best import Best
from solvers.cutting.search.first_plan import first_packing
from solvers.cutting.search.floors import quick_bound
from solvers.cutting.search.material import split_by_material
from solvers.cutting.search.packer import Packer
from solvers.cutting.search.tidy import tidy
from solvers.kind import OnProgress
from solvers.result import Result
from solvers.stop import Stop

_REPORT_SECONDS = 0.15
_TIDY_SECONDS = 0.25
_MOST_MILP_VARIABLES = 300_000


def auto(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    run = _Run(problem, seed, start, on_progress)
    if not all(best.proven for best in run.bests):
        # HiGHS and NumPy load only now, after the first plan is out.
        from solvers.cutting.search.schedule import improve, take_turns

        searches = [
            (improve(best, packer, stop), float(len(best.material.sizes)))
            for best, packer in zip(run.bests, run.packers, strict=True)
        ]
        for long_step in take_turns(searches):
            if stop():
                break
            run.report(at_once=long_step)
    return run.finish()


def milp(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    run = _Run(problem, seed, start, on_progress)
    from solvers.cutting.formulation import bars_of, paper_model
    from solvers.cutting.search.two_stage import optimise

    waiting = sorted(
        (best for best in run.bests if not best.proven), key=lambda best: len(best.material.sizes)
    )
    notes = set()
    for done, best in enumerate(waiting):
        if len(bars_of(best.material)) * len(best.material.sizes) > _MOST_MILP_VARIABLES:
            notes.add("The paper's model is too large for this list, so this is only a first plan. Use auto.")
        elif not stop():
            share = stop.within(stop.seconds_left / (len(waiting) - done))
            for _ in optimise(paper_model(best.material, seed), best, share, inf, run.report):
                run.report()
    return run.finish(*notes)


class _Run:
    """The best packing of every material, joined into plans."""

    def __init__(
        self, problem: Problem, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
    ) -> None:
        self._order = {bin_.id: position for position, bin_ in enumerate(problem.bins)}
        self._on_progress = on_progress
        self._reported: list[tuple[int, int]] | None = None
        self._next_report = 0.0
        self.packers = [Packer(material, Random(seed)) for material in split_by_material(problem)]
        self.bests = [Best(p.material, first_packing(p), quick_bound(p.material)) for p in self.packers]
        for best in self.bests:
            best.offer(best.material.packing_of(start) if start else None)
        self.report()

    def report(self, at_once: bool = True) -> None:
        began = time.monotonic()
        if not at_once and began < self._next_report:
            return
        state = [(best.packing.cost, best.bound) for best in self.bests]
        if state != self._reported:
            self._reported = state
            self._on_progress(self._result())
            now = time.monotonic()
            self._next_report = now + max(_REPORT_SECONDS, 10 * (now - began))

    def finish(self, *notes: str) -> Result[Plan]:
        self.report()
        stop = Stop(_TIDY_SECONDS)
        for done, best in enumerate(self.bests):
            best.packing = tidy(
                best.material, best.packing, stop.within(stop.seconds_left / (len(self.bests) - done))
            )
        return self._result(*notes)

    def _result(self, *notes: str) -> Result[Plan]:
        bars = [bar for best in self.bests for bar in best.material.named_bars(best.packing)]
        bars.sort(key=lambda bar: (self._order[bar.bin], bar.copy))
        bound = sum(best.bound * best.material.step - best.material.offset for best in self.bests)
        return Result(Plan(tuple(bars)), bound, all(best.shortage_proven for best in self.bests), notes)
