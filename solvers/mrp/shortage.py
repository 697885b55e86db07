"""Which demand is late, which resources bind, and the extra minutes that would cure it."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import ceil

from solvers import words
from solvers.findings import Finding, Severity, Subject
from solvers.mrp.explosion import Explosion
from solvers.mrp.netting import completed
from solvers.mrp.problem import Part, Problem
from solvers.mrp.series import Series


@dataclass(frozen=True)
class Shortfall:
    part: Part
    late: Series  # what is still owed at the end of each period
    reason: str
    remedy: str

    @property
    def finding(self) -> Finding:
        most = words.number(max(self.late.values))
        message = f"{self.part.id} is up to {most} short in {periods_text(self.late)}. {self.reason}"
        return Finding(Severity.UNMET, message, subjects=(Subject("parts", self.part.id),))


def periods_text(amounts: Series) -> str:
    return words.spans("period", amounts.tops)


def extra_minutes_text(resource: str, extra: Series) -> str:
    minutes = [(period, ceil(amount)) for period, amount in enumerate(extra.values, 1) if amount]
    each = words.listed([f"{amount:,} in period {period}" for period, amount in minutes], 6)
    total = f"{sum(amount for _, amount in minutes):,} min to {resource}"
    return f"Add {total}: {each}." if len(minutes) > 1 else f"Add {total} in period {minutes[0][0]}."


def explain(
    problem: Problem, explosion: Explosion, late: Mapping[str, Series]
) -> tuple[tuple[Shortfall, ...], Mapping[str, Series]]:
    """Also gives the extra minutes with which this very plan could be completed."""
    if not late:
        return (), {}
    complete = completed(problem, explosion, late)
    binding = _binding_below(problem, complete)
    shortfalls = []
    for part, owed in late.items():
        resources = sorted(binding[part])
        if resources:
            reason = f"There is too little time on {words.listed(resources)}."
            remedy = " ".join(extra_minutes_text(name, complete.overloads[name]) for name in resources[:4])
        else:
            reason, remedy = "Too little is ordered, though there is capacity.", "Solve again."
        shortfalls.append(Shortfall(problem.parts[part], owed, reason, remedy))
    return tuple(shortfalls), complete.overloads


def _binding_below(problem: Problem, complete: Explosion) -> dict[str, set[str]]:
    binding: dict[str, set[str]] = {}
    for part in reversed(problem.top_down):
        own = {step.resource for step in part.routing} & complete.overloads.keys()
        binding[part.id] = own.union(*(binding[component] for component in part.components))
    return binding
