"""The two methods of cutting. Each starts from a quick plan and reports better ones as it goes."""

from math import inf
from random import Random

from solvers.anytime import TOO_LARGE, OnProgress, Reporter, take_turns
from solvers.cutting.plan import Plan
from solvers.cutting.problem import Problem
from solvers.cutting.rest import Rest
from solvers.cutting.search.best import Best
from solvers.cutting.search.best_fit import best_fit
from solvers.cutting.search.material import split_by_material
from solvers.cutting.search.packer import Packer
from solvers.cutting.search.tidy import tidy
from solvers.pins import pins_of
from solvers.result import Result
from solvers.stop import Stop

_TIDY_SECONDS = 0.2
_MOST_MILP_VARIABLES = 300_000


def auto(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    run = _Run(problem, seed, start, on_progress)
    if not all(best.proven for best in run.bests):
        # HiGHS and NumPy load only now, after the first plan is out.
        from solvers.cutting.search.schedule import improve

        searches = [
            (improve(best, packer, stop), float(len(best.material.sizes)))
            for best, packer in zip(run.bests, run.packers, strict=True)
        ]
        run.report.follow(take_turns(searches, stop), stop)
    return run.finish(stop)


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
            notes.add(TOO_LARGE)
        elif not stop():
            share = stop.within(stop.seconds_left / (len(waiting) - done))
            run.report.follow(optimise(paper_model(best.material, seed), best, share, inf, run.report), share)
    return run.finish(stop, *notes)


class _Run:
    """The best packing of every material, joined into plans."""

    def __init__(
        self, problem: Problem, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
    ) -> None:
        self._rest = Rest(problem, pins_of(start))
        self.report = Reporter(
            on_progress,
            lambda: [(b.packing.cost, b.bound) for b in self.bests],
            self._result,
            adopt=self._adopt,
        )
        self.packers = [Packer(material, Random(seed)) for material in split_by_material(self._rest)]
        self.bests = [Best(p.material, best_fit(p.material)) for p in self.packers]
        if start and start.bars:
            self._adopt(start)
        self.report()

    def _adopt(self, plan: Plan, objective: float = 0) -> None:
        rest = self._rest.part_of(plan)
        for best in self.bests:
            best.offer(best.material.packing_of(rest))

    def finish(self, stop: Stop, *notes: str) -> Result[Plan]:
        self.report()
        stop = stop.apart(_TIDY_SECONDS)
        for done, best in enumerate(self.bests):
            best.packing = tidy(
                best.material, best.packing, stop.within(stop.seconds_left / (len(self.bests) - done))
            )
        return self._result(*notes)

    def _result(self, *notes: str) -> Result[Plan]:
        bars = [bar for best in self.bests for bar in best.material.named_bars(best.packing)]
        bound = sum(best.bound * best.material.step - best.material.offset for best in self.bests)
        return Result(
            self._rest.whole_plan(bars),
            self._rest.objective + bound,
            all(best.shortage_proven for best in self.bests),
            notes,
        )
