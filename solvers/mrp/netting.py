"""Classic netting: order whole lots in the period in which they are first needed."""

from collections.abc import Sequence
from itertools import accumulate

from solvers.exact import ratio
from solvers.mrp.explosion import Explosion, explode, lots_in
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Part, Problem
from solvers.mrp.series import Series


def _netted(part: Part, uncovered: Series, planned: Sequence[int] = ()) -> list[int]:
    """Lots that are planned later than they are needed are brought forward."""
    needs = uncovered.times(ratio(1 + part.waste, part.lot_size)).ceiling()
    if planned:
        needs = list(map(max, needs, accumulate(planned)))
    lots, ordered, least = [], 0, part.least_lots
    for need in needs:
        lots.append(max(least, need - ordered) if need > ordered else 0)
        ordered += lots[-1]
    return lots


def plan_of(explosion: Explosion) -> Plan:
    return Plan({part: tuple(lots) for part, lots in explosion.lots.items() if any(lots)}, explosion.classic)


def classic_plan(problem: Problem) -> Plan:
    return plan_of(explode(problem, _netted, classic=True))


def with_purchases(problem: Problem, made: Plan) -> Plan:
    def lots_of(part: Part, uncovered: Series) -> Sequence[int]:
        return _netted(part, uncovered) if part.source == "buy" else lots_in(made, part, problem.horizon)

    return plan_of(explode(problem, lots_of))


def completed(problem: Problem, plan: Plan) -> Explosion:
    """The plan with all that it lacks ordered in time, whatever the capacity."""
    return explode(
        problem, lambda part, uncovered: _netted(part, uncovered, lots_in(plan, part, problem.horizon))
    )
