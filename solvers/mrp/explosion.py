"""What orders ask of components and resources, level by level."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

from solvers.exact import Exact
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Part, Problem
from solvers.mrp.series import Series

_OWN: WeakKeyDictionary[Problem, Mapping[str, Series]] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Explosion:
    problem: Problem
    classic: bool
    lots: Mapping[str, tuple[int, ...]]
    gross: Mapping[str, Series]
    uncovered: Mapping[str, Series]  # by stock and receipts, so far
    started: Mapping[str, Series]  # the pieces begun in each period; for a phantom, those passed on
    loads: Mapping[str, Series]

    def release(self, part: Part, period: int) -> int:
        return period - (part.lead_time if self.classic or part.source == "buy" else 0)

    def ordered(self, part: Part) -> list[Exact]:
        """The pieces for each period; for a phantom, those passed on."""
        if part.source == "phantom":
            return self.started[part.id].values
        return [lots * part.lot_size for lots in self.lots[part.id]]

    @cached_property
    def overloads(self) -> dict[str, Series]:
        extra = {
            name: self.loads[name].plus(minutes, -1).positive()
            for name, minutes in self.problem.capacities.items()
        }
        return {name: minutes for name, minutes in extra.items() if any(minutes.tops)}

    def load_by_part(self, resource: str) -> dict[str, list[float]]:
        return {
            part.id: _minutes(self.started[part.id], float(step.cycle_time), float(step.setup_time))
            for part, step in self.problem.steps_on[resource]
        }


def _minutes(pieces: Series, cycle_time: float, setup_time: float) -> list[float]:
    bottom = pieces.bottom
    return [top and top / bottom * cycle_time + setup_time for top in pieces.tops]


def explode(
    problem: Problem,
    lots_of: Callable[[Part, Series], Sequence[int]],
    *,
    classic: bool = False,
    earlier: Explosion | None = None,
    stale: Collection[str] = (),
) -> Explosion:
    """`lots_of` decides a part's lots, given what is uncovered once its parents are decided.

    From an earlier explosion, only the stale parts and those whose requirement changes are decided again.
    """
    nothing = Series([0] * problem.horizon)
    if earlier:
        gross, lots, uncovered = dict(earlier.gross), dict(earlier.lots), dict(earlier.uncovered)
        started, loads, waiting = dict(earlier.started), dict(earlier.loads), set(stale)
    else:
        gross, lots, uncovered = {part.id: part.demand for part in problem.top_down}, {}, {}
        started, loads, waiting = {}, dict.fromkeys(problem.capacities, nothing), set(problem.parts)
    for part in (part for part in problem.top_down if part.id in waiting):
        before, uncovered[part.id] = started.get(part.id, nothing), part.uncovered(gross[part.id])
        if part.source == "phantom":
            lots[part.id], now = tuple(nothing.tops), uncovered[part.id].peak().steps().times(1 + part.waste)
        else:
            lots[part.id] = tuple(lots_of(part, uncovered[part.id]))
            now = _begun(lots[part.id], min(part.lead_time, problem.horizon - 1) * classic).times(
                part.lot_size
            )
        started[part.id], more = now, now if before is nothing else now.plus(before, -1)
        if any(more.tops):
            waiting.update(part.components)
            for component, quantity in part.components.items():
                gross[component] = gross[component].plus(more, quantity)
            _add_loads(loads, part, before, now, more)
    return Explosion(problem, classic, lots, gross, uncovered, started, loads)


def _begun(lots: Sequence[int], lead: int) -> Series:
    return Series([sum(lots[: lead + 1]), *lots[lead + 1 :], *[0] * lead] if lead else lots)


def _add_loads(loads: dict[str, Series], part: Part, before: Series, now: Series, more: Series) -> None:
    for step in part.routing:
        loads[step.resource] = loads[step.resource].plus(more, step.cycle_time)
        if step.setup_time:
            set_ups = Series([(new > 0) - (old > 0) for old, new in zip(before.tops, now.tops, strict=True)])
            loads[step.resource] = loads[step.resource].plus(set_ups, step.setup_time)


def explode_plan(problem: Problem, plan: Plan, earlier: Explosion | None = None) -> Explosion:
    def lots_of(part: Part, _: Series) -> Sequence[int]:
        return lots_in(plan, part, problem.horizon)

    if earlier is None or earlier.classic != plan.classic:
        return explode(problem, lots_of, classic=plan.classic)
    nothing = (0,) * problem.horizon
    stale = [name for name, lots in earlier.lots.items() if plan.lots.get(name, nothing) != lots]
    if 2 * len(stale) > len(problem.parts):
        return explode(problem, lots_of, classic=plan.classic)
    return explode(problem, lots_of, classic=plan.classic, earlier=earlier, stale=stale)


def own_requirements(problem: Problem) -> Mapping[str, Series]:
    """Each part's own demand, and that which phantoms pass on to it."""
    if any(part.source == "phantom" for part in problem.top_down):
        if problem not in _OWN:
            _OWN[problem] = explode_plan(problem, Plan()).gross
        return _OWN[problem]
    return {part.id: part.demand for part in problem.top_down}


def lots_in(plan: Plan, part: Part, horizon: int) -> Sequence[int]:
    lots = plan.lots.get(part.id, ())
    return lots if len(lots) == horizon else [*lots, *[0] * horizon][:horizon]
