"""Classic netting: order whole lots in the period in which they are first needed."""

from collections.abc import Collection, Iterable, Sequence
from itertools import accumulate, zip_longest

from solvers.exact import ratio
from solvers.mrp.explosion import Explosion, explode, lots_in
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Part, Problem
from solvers.mrp.series import Series
from solvers.period_moves import Pin, pinned_amounts


def _netted(
    part: Part, uncovered: Series, planned: Sequence[int] = (), pinned: Sequence[int] = ()
) -> list[int]:
    """Lots that are planned later than they are needed are brought forward, unless they are pinned."""
    needs = uncovered.times(ratio(1 + part.waste, part.lot_size)).ceiling()
    if planned:
        needs = list(map(max, needs, accumulate(planned)))
    lots, ordered, least = [], 0, part.least_lots
    for need, pin in zip_longest(needs, pinned, fillvalue=0):
        lots.append(max(least, need - ordered, pin) if need > ordered or pin else 0)
        ordered += lots[-1]
    return lots


def pinned_lots(problem: Problem, pins: Sequence[Pin]) -> dict[str, list[int]]:
    """By part and period, and no fewer than a minimum order."""
    lots: dict[str, list[int]] = {}
    for (name, period), count in pinned_amounts(pins).items():
        if name in problem.parts and period <= problem.horizon:
            lots.setdefault(name, [0] * problem.horizon)[period - 1] = max(
                count, problem.parts[name].least_lots
            )
    return lots


def plan_of(explosion: Explosion, pins: Sequence[Pin] = ()) -> Plan:
    return Plan(
        {part: lots for part, lots in explosion.lots.items() if any(lots)}, explosion.classic, tuple(pins)
    )


def classic_plan(problem: Problem, pins: Sequence[Pin] = ()) -> Plan:
    pinned = pinned_lots(problem, pins)
    return plan_of(
        explode(
            problem,
            lambda part, uncovered: _netted(part, uncovered, (), pinned.get(part.id, ())),
            classic=True,
        ),
        pins,
    )


def with_purchases(
    problem: Problem, made: Plan, earlier: Explosion | None = None, *, pulled: bool = False
) -> Plan:
    """Bought parts are netted anew; from an earlier explosion, only those below the parts that changed.

    With `pulled`, the made parts below those get their lots in time too.
    """
    pinned, horizon = pinned_lots(problem, made.pins), problem.horizon

    def lots_of(part: Part, uncovered: Series) -> Sequence[int]:
        if part.source == "buy":
            return _netted(part, uncovered, (), pinned.get(part.id, ()))
        planned = lots_in(made, part, horizon)
        return _netted(part, uncovered, planned, pinned.get(part.id, ())) if part.id in below else planned

    nothing = (0,) * horizon
    stale = (
        [name for name, lots in earlier.lots.items() if made.lots.get(name, nothing) != lots]
        if earlier
        else []
    )
    below = _below(problem, stale) if pulled else set()
    explosion = explode(problem, lots_of, classic=made.classic, earlier=earlier, stale=stale)
    return plan_of(explosion, made.pins)


def _below(problem: Problem, parts: Iterable[str]) -> set[str]:
    above, below = set(parts), set[str]()
    for part in problem.top_down:
        if part.id in above or part.id in below:
            below.update(part.components)
    return below


def completed(problem: Problem, explosion: Explosion, late: Collection[str]) -> Explosion:
    """The plan with all that it lacks ordered in time, whatever the capacity."""

    def lots_of(part: Part, uncovered: Series) -> list[int]:
        return _netted(part, uncovered, explosion.lots[part.id])

    return explode(problem, lots_of, earlier=None if explosion.classic else explosion, stale=late)
