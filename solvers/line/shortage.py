"""The opening stock that a plan lacks, and what a least utilisation forces or forbids."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate

from solvers import words
from solvers.exact import Exact, ratio
from solvers.findings import Finding, Severity, Subject
from solvers.line.problem import Problem, Product


@dataclass(frozen=True)
class Shortfall:
    """Units of a product, or with no product, minutes below the least utilisation."""

    product: str
    slot: int  # the first that it touches
    amount: Exact
    reason: str
    remedy: str
    proven: bool

    @property
    def finding(self) -> Finding:
        if self.product:
            subject = Subject("products", self.product)
            lack = f"{self.product} lacks {words.counted(self.amount, 'unit')}, from slot {self.slot}. "
        else:
            subject, lack = Subject("slots", str(self.slot)), ""
        return Finding(Severity.UNMET, lack + self.reason, self.remedy, None, (subject,))


def explain_opening_stock(problem: Problem, balances: Mapping[str, list[int]]) -> Iterator[Shortfall]:
    lacking = [product for product in problem.products if min(balances[product.id]) < 0]
    crowded = _line_is_short(problem) if lacking else ""
    for product in lacking:
        units = -min(balances[product.id])
        first = next(slot for slot, balance in enumerate(balances[product.id], 1) if balance < 0)
        proof = _product_is_short(problem, product) or crowded
        remedy = f"It needs an opening stock of {product.on_hand + units:,}."
        yield Shortfall(
            product.id, first, units, proof or "The plan makes too few by then.", remedy, bool(proof)
        )


def _net_so_far(product: Product) -> list[int]:
    return [max(0, units - product.on_hand) for units in accumulate(product.demand)]


def _product_is_short(problem: Problem, product: Product) -> str:
    most = accumulate(map(product.most_in, problem.capacities))
    short, slot, need = max(
        (need - can, -slot, need)
        for slot, (need, can) in enumerate(zip(_net_so_far(product), most, strict=True), 1)
    )
    return (
        f"By slot {-slot}, {need:,} must be made, and at most {need - short:,} can be." if short > 0 else ""
    )


def _line_is_short(problem: Problem) -> str:
    needs = (
        [units * product.assembly_time for units in _net_so_far(product)] for product in problem.products
    )
    pairs = zip(map(sum, zip(*needs, strict=True)), accumulate(problem.capacities), strict=True)
    short, slot, need = max((need - have, -slot, need) for slot, (need, have) in enumerate(pairs, 1))
    if short <= 0:
        return ""
    return f"By slot {-slot} demand takes {words.duration(need)}; the line has {words.number(need - short)}."


def explain_idle_time(problem: Problem, idle: Sequence[Exact]) -> Iterator[Shortfall]:
    share = f"{words.number(100 * problem.min_utilisation)}%"
    for slot, minutes in enumerate(idle, 1):
        if minutes:
            capacity, least = problem.capacities[slot - 1], problem.least_loads[slot - 1]
            most = sum(product.most_in(capacity) * product.assembly_time for product in problem.products)
            reached = f"{words.number(ratio(1000 * (least - minutes) // capacity, 10))}%"
            reason = f"Slot {slot} is used to {reached}, below the least utilisation of {share}."
            if most < least:
                reason += (
                    f" All products at their limits fill {words.duration(most)} of {words.number(capacity)}."
                )
            yield Shortfall(
                "",
                slot,
                minutes,
                reason,
                "Lower the least utilisation, or staff fewer workstations.",
                most < least,
            )


def explain_surplus(problem: Problem, surplus: int) -> Iterator[Finding]:
    if surplus and problem.min_utilisation:
        work = sum(_net_so_far(product)[-1] * product.assembly_time for product in problem.products)
        least, share = sum(problem.least_loads), words.number(100 * problem.min_utilisation)
        why = f"It wants {words.duration(least)} of work, and the demand is {words.duration(work)}."
        if work >= least:
            why = "There is demand enough in all, but not in the right slots or sizes to fill each one."
        units = words.counted(surplus, "unit")
        message = f"The least utilisation of {share}% leads to {units} that nobody has asked for."
        yield Finding(Severity.NOTE, f"{message} {why}", "Lower it, or staff fewer workstations.")
