"""What orders ask of components and resources, level by level."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from solvers.exact import Exact
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Part, Problem
from solvers.mrp.series import Series


@dataclass(frozen=True, eq=False)
class Explosion:
    problem: Problem
    classic: bool
    lots: Mapping[str, Sequence[int]]
    gross: Mapping[str, Series]
    uncovered: Mapping[str, Series]  # by stock and receipts, so far
    started: Mapping[str, Series]  # the pieces begun in each period; for a phantom, those passed on

    def release(self, part: Part, period: int) -> int:
        return period - (part.lead_time if self.classic or part.source == "buy" else 0)

    def ordered(self, part: Part) -> list[Exact]:
        """The pieces for each period; for a phantom, those passed on."""
        if part.source == "phantom":
            return self.started[part.id].values
        return [lots * part.lot_size for lots in self.lots[part.id]]

    @cached_property
    def loads(self) -> dict[str, Series]:
        problem = self.problem
        loads = dict.fromkeys(problem.capacities, Series([0] * problem.horizon))
        for part in problem.top_down:
            for step in part.routing:
                started = self.started[part.id]
                loads[step.resource] = loads[step.resource].plus(started, step.cycle_time)
                if step.setup_time:
                    loads[step.resource] = loads[step.resource].plus(
                        Series([top > 0 for top in started.tops]), step.setup_time
                    )
        return loads

    @cached_property
    def overloads(self) -> dict[str, Series]:
        extra = {
            name: self.loads[name].plus(minutes, -1).positive()
            for name, minutes in self.problem.capacities.items()
        }
        return {name: minutes for name, minutes in extra.items() if any(minutes.tops)}

    def load_by_part(self, resource: str) -> dict[str, list[float]]:
        return {
            part.id: [
                pieces and pieces * float(step.cycle_time) + float(step.setup_time)
                for pieces in self.started[part.id].floats
            ]
            for part in self.problem.parts.values()
            for step in part.routing
            if step.resource == resource
        }


def explode(
    problem: Problem, lots_of: Callable[[Part, Series], Sequence[int]], *, classic: bool = False
) -> Explosion:
    """`lots_of` decides a part's lots, given what is uncovered once its parents are decided."""
    gross = {part.id: part.demand for part in problem.top_down}
    lots, uncovered, started = {}, {}, {}
    for part in problem.top_down:
        uncovered[part.id] = part.uncovered(gross[part.id])
        if part.source == "phantom":
            lots[part.id] = own = [0] * problem.horizon
            started[part.id] = uncovered[part.id].peak().steps().times(1 + part.waste)
        else:
            lots[part.id] = own = list(lots_of(part, uncovered[part.id]))
            if classic and (lead := min(part.lead_time, problem.horizon - 1)):
                own = [sum(own[: lead + 1]), *own[lead + 1 :], *[0] * lead]
            started[part.id] = Series(own).times(part.lot_size)
        if any(started[part.id].tops):
            for component, quantity in part.components.items():
                gross[component] = gross[component].plus(started[part.id], quantity)
    return Explosion(problem, classic, lots, gross, uncovered, started)


def explode_plan(problem: Problem, plan: Plan) -> Explosion:
    return explode(problem, lambda part, _: lots_in(plan, part, problem.horizon), classic=plan.classic)


def lots_in(plan: Plan, part: Part, horizon: int) -> Sequence[int]:
    lots = plan.lots.get(part.id, ())
    return lots if len(lots) == horizon else [*lots, *[0] * horizon][:horizon]
