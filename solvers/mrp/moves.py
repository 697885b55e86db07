"""The hand edits of MRP: lots to another period. Purchases follow; made components come along on offer."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import cast

from solvers import words
from solvers.edits import Grip, Offer, Target
from solvers.findings import Change, Subject
from solvers.mrp.evaluate import MrpEvaluation
from solvers.mrp.explosion import Explosion
from solvers.mrp.netting import with_purchases
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Part, Problem
from solvers.period_moves import Amounts, PeriodGrip, Pin, amount_in, period_changes
from solvers.result import Verdict


@dataclass(frozen=True)
class LotsGrip(PeriodGrip[Plan]):
    explosion: Explosion = field(kw_only=True)

    unit = "lot"

    @property
    def _part(self) -> Part:
        return self.explosion.problem.parts[self.subject.id]

    def plan_with(self, amounts: Amounts, pins: tuple[Pin, ...]) -> Plan:
        return Plan(amounts, self.explosion.classic, pins)

    def targets(self) -> list[Target]:
        return list(range(1, self.explosion.problem.horizon + 1))

    def target_name(self, target: Target) -> str:
        return f"To {self.explosion.problem.periods.text(target)}"

    def refusal(self, target: Target) -> str:
        problem, begun = self.explosion.problem, max(1, self.explosion.release(self._part, target))
        if target > problem.horizon:
            return "With its lead time it would be ready after the last period."
        for step in self._part.routing:
            if (step.cycle_time or step.setup_time) and not problem.capacities[step.resource].at(begun - 1):
                return f"{step.resource} does not work in {problem.periods.text(begun)}."
        return ""

    def dropped(self, target: Target) -> Plan:
        return self._with_purchases(super().dropped(target))

    def _with_purchases(self, plan: Plan, *, pulled: bool = False) -> Plan:
        """Orders that the tables no longer allow stay, for a repair to list."""
        problem = self.explosion.problem
        netted = with_purchases(problem, plan, self.explosion, pulled=pulled).lots
        changed = {
            name: netted.get(name, ())
            for name, lots in self.explosion.lots.items()
            if netted.get(name, ()) != (lots if any(lots) else ())
        }
        return Plan(
            {name: lots for name, lots in {**plan.lots, **changed}.items() if lots}, plan.classic, plan.pins
        )

    def offer(self, target: Target) -> Offer[Plan] | None:
        if target > self.period:
            return None
        moved = super().dropped(target)
        alone, along = self._with_purchases(moved), self._with_purchases(moved, pulled=True)
        parts = self.explosion.problem.parts
        pulled = [
            n for n, lots in along.lots.items() if lots != alone.lots.get(n) and parts[n].source == "make"
        ]
        if not pulled:
            return None
        return Offer(
            f"{self.subject.id} now needs {words.listed(pulled)} earlier.", "Pull the components along", along
        )


def lots_grip(verdict: Verdict, part: str, period: int) -> LotsGrip:
    plan, explosion = verdict.result.plan, cast(MrpEvaluation, verdict.evaluation).explosion
    return LotsGrip(plan.lots, plan.pins, Subject("parts", part), period, explosion=explosion)


def grips(verdict: Verdict) -> Iterator[Grip[Plan]]:
    for part, lots in cast(MrpEvaluation, verdict.evaluation).explosion.lots.items():
        yield from (lots_grip(verdict, part, period) for period, count in enumerate(lots, 1) if count > 0)


def changes(problem: Problem, old: Plan, new: Plan) -> Iterator[Change]:
    return period_changes(old.lots, new.lots, "parts", "lot", "period")


def begun_grip(verdict: Verdict, part: str, begun: int) -> LotsGrip:
    """The lots that load a period. In classic MRP they are due later, and period 1 has the overdue ones."""
    due = begun + lead_of(verdict, part)
    lots = verdict.result.plan.lots
    periods = range(due, 0, -1) if begun == 1 else [due]
    return lots_grip(
        verdict, part, next((period for period in periods if amount_in(lots, part, period)), due)
    )


def lead_of(verdict: Verdict, part: str) -> int:
    return -cast(MrpEvaluation, verdict.evaluation).explosion.release(verdict.problem.parts[part], 0)
