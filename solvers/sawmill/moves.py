"""The hand edits of the sawmill: an order to another shipping period. `repair.replan` does the rest."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace

from solvers import words
from solvers.changes import move_text
from solvers.edits import Grip, Target
from solvers.exact import ratio
from solvers.findings import Change, Subject
from solvers.result import Verdict
from solvers.sawmill.plan import PARTS_OF_A_CUBIC_METRE, Pin, Plan
from solvers.sawmill.problem import Order, Problem

_LEAST_CHANGE = PARTS_OF_A_CUBIC_METRE // 100


@dataclass(frozen=True)
class OrderGrip(Grip[Plan]):
    """Its targets are periods, from 1."""

    problem: Problem
    plan: Plan
    order: Order

    @property
    def key(self) -> Hashable:
        return self.order.id

    @property
    def name(self) -> str:
        return f"order {self.order.id}"

    @property
    def subjects(self) -> frozenset[Subject]:
        return frozenset([Subject("orders", self.order.id)])

    @property
    def pinned(self) -> bool:
        return any(pin.order == self.order.id for pin in self.plan.pins)

    def _pins(self, period: int | None) -> tuple[Pin, ...]:
        others = tuple(pin for pin in self.plan.pins if pin.order != self.order.id)
        return (*others, Pin(self.order.id, period)) if period else others

    def with_pin(self, pinned: bool) -> Plan:
        return replace(
            self.plan, pins=self._pins(self.plan.deliveries.get(self.order.id) if pinned else None)
        )

    def targets(self) -> list[Target]:
        return list(range(1, len(self.problem.hours) + 1))

    def target_name(self, target: Target) -> str:
        return f"Ship in period {target}"

    def is_home(self, target: Target) -> bool:
        return bool(target == self.plan.deliveries.get(self.order.id))

    def refusal(self, target: Target) -> str:
        problem = self.problem
        for product in self.order.volumes:
            logs = (problem.logs[log] for (log, _), yields in problem.yields.items() if yields.get(product))
            come = (log for log in logs if log.supply is None or log.supply[target - 1])
            if not any(any(problem.hours[:target]) or not log.processing_time for log in come):
                return f"No {product} can be sawn by period {target}."
        return ""

    def dropped(self, target: Target) -> Plan:
        return Plan(self.plan.sawing, {**self.plan.deliveries, self.order.id: target}, self._pins(target))


def grips(verdict: Verdict) -> Iterator[Grip[Plan]]:
    return (
        OrderGrip(verdict.problem, verdict.result.plan, order) for order in verdict.problem.orders.values()
    )


def changes(problem: Problem, old: Plan, new: Plan) -> Iterator[Change]:
    for order in dict.fromkeys([*problem.orders, *old.deliveries, *new.deliveries]):
        source, target = (
            f"period {p.deliveries[order]}" if order in p.deliveries else None for p in (old, new)
        )
        if source != target:
            yield Change(move_text(order, source, target, "in"), (Subject("orders", order),))
    more: dict[tuple[int, str, str], int] = defaultdict(int)
    for sign, plan in ((-1, old), (1, new)):
        for sawing in plan.sawing:
            more[sawing.period, sawing.log, sawing.pattern] += sign * sawing.amount
    for (period, log, pattern), amount in sorted(more.items()):
        if abs(amount) >= _LEAST_CHANGE:
            volume, side = (
                words.number(ratio(abs(amount), PARTS_OF_A_CUBIC_METRE)),
                "more" if amount > 0 else "less",
            )
            yield Change(
                f"{log} by {pattern}: {volume} m³ {side} in period {period}.", (Subject("logs", log),)
            )
