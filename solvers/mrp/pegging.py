"""What an order is for. Stock, receipts and orders serve requirements first come, first served."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solvers.exact import Exact, ratio
from solvers.mrp.explosion import Explosion
from solvers.mrp.problem import Part


@dataclass(frozen=True)
class Use:
    purpose: Literal["order", "demand", "safety", "spare"]
    part: Part  # for an order, the parent
    period: int
    quantity: Exact  # of the order being pegged


def uses_of(explosion: Explosion, part: Part, period: int) -> list[Use]:
    """Follow each use whose purpose is `order` to get on to the demand."""
    ordered = explosion.ordered(part)
    before = (
        max(0, part.available)
        + sum(part.receipts.values[:period])
        + ratio(sum(ordered[: period - 1]), 1 + part.waste)
    )
    left, uses = ratio(ordered[period - 1], 1 + part.waste), []
    for need in _requirements(explosion, part):
        served = min(before, need.quantity)
        taken = min(left, need.quantity - served)
        before, left = before - served, left - taken
        if taken:
            uses.append(Use(need.purpose, need.part, need.period, taken * (1 + part.waste)))
    return [*uses, Use("spare", part, period, left * (1 + part.waste))] if left else uses


def _requirements(explosion: Explosion, part: Part) -> Iterator[Use]:
    if part.available < 0:
        yield Use("safety", part, 1, -part.available)
    needs = [
        (period, 1, Use("demand", part, period, amount))
        for period, amount in enumerate(part.demand.values, 1)
    ]
    for parent in explosion.problem.parents[part.id]:
        for period, pieces in enumerate(explosion.ordered(parent), 1):
            when = period if parent.source == "phantom" else max(1, explosion.release(parent, period))
            needs.append((when, 0, Use("order", parent, period, pieces * parent.components[part.id])))
    yield from (use for _, _, use in sorted(needs, key=lambda need: need[:2]) if use.quantity)
