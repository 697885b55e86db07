"""The hand edits of the line: units to another slot."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import cast

from solvers import words
from solvers.edits import Grip, Target
from solvers.findings import Change, Subject
from solvers.line.evaluate import LineEvaluation
from solvers.line.plan import Plan
from solvers.line.problem import Problem, Product
from solvers.period_moves import Amounts, PeriodGrip, Pin, period_changes
from solvers.result import Verdict


@dataclass(frozen=True)
class UnitsGrip(PeriodGrip[Plan]):
    problem: Problem = field(kw_only=True)
    product: Product = field(kw_only=True)

    unit = "unit"

    def plan_with(self, amounts: Amounts, pins: tuple[Pin, ...]) -> Plan:
        return Plan(amounts, pins)

    def targets(self) -> list[Target]:
        return list(range(1, len(self.problem.capacities) + 1))

    def target_name(self, target: Target) -> str:
        return f"To slot {target}"

    def refusal(self, target: Target) -> str:
        minutes, time = self.problem.capacities[target - 1], self.product.assembly_time
        if not minutes:
            return f"No workstation is staffed in slot {target}."
        return (
            f"One unit takes {words.duration(time - minutes)} more than the slot has."
            if time > minutes
            else ""
        )


def units_grip(verdict: Verdict, name: str, slot: int) -> UnitsGrip:
    problem, plan = verdict.problem, verdict.result.plan
    product = next(product for product in problem.products if product.id == name)
    return UnitsGrip(plan.made, plan.pins, Subject("products", name), slot, problem=problem, product=product)


def grips(verdict: Verdict) -> Iterator[Grip[Plan]]:
    for name, made in cast(LineEvaluation, verdict.evaluation).made.items():
        yield from (units_grip(verdict, name, slot) for slot, units in enumerate(made, 1) if units > 0)


def changes(problem: Problem, old: Plan, new: Plan) -> Iterator[Change]:
    return period_changes(old.made, new.made, "products", "unit", "slot")
