"""Which lumber goes to which order. Each takes the latest that is sawn in time, so that the least is held."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from solvers.exact import Exact, ratio
from solvers.sawmill.plan import PARTS_OF_A_CUBIC_METRE, Plan, Sawing
from solvers.sawmill.problem import Problem

# Volumes come from a linear program in floating point, so a rule holds if it is missed by less than this.
TOLERANCE = Fraction(1, 100_000)


@dataclass(frozen=True)
class Share:
    order: str
    product: str
    period: int  # in which it is sawn
    volume: Exact


@dataclass(frozen=True)
class Allocation:
    shares: tuple[Share, ...]
    lacking: Mapping[tuple[str, str], Exact]  # by order and product
    residue: Exact


def volume_of(sawing: Sawing) -> Exact:
    return ratio(sawing.amount, PARTS_OF_A_CUBIC_METRE)


def allocate(problem: Problem, plan: Plan) -> Allocation:
    """The plan must name only what the problem has."""
    lumber: dict[tuple[str, int], Exact] = defaultdict(int)
    for sawing in plan.sawing:
        volume = volume_of(sawing)
        for product, share in problem.yields[sawing.log, sawing.pattern].items():
            lumber[product, sawing.period] += share * volume
    shares, lacking = [], {}
    for order, ships in sorted(plan.deliveries.items(), key=lambda delivery: delivery[1]):
        for product, needed in problem.orders[order].volumes.items():
            for period in range(ships, 0, -1):
                if needed > TOLERANCE and (taken := min(needed, lumber[product, period])):
                    lumber[product, period] -= taken
                    needed -= taken
                    shares.append(Share(order, product, period, taken))
            if needed > TOLERANCE:
                lacking[order, product] = needed
    return Allocation(
        tuple(share for share in shares if share.volume > TOLERANCE / 10), lacking, sum(lumber.values())
    )
