"""The judge of any line plan: its figures and the rules it breaks."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate
from operator import mul, sub

from solvers import words
from solvers.exact import Exact, ratio
from solvers.findings import Finding, broken_rule
from solvers.line.plan import Plan
from solvers.line.problem import Problem
from solvers.line.shortage import Shortfall, explain_idle_time, explain_opening_stock, explain_surplus
from solvers.period_moves import lost_pins
from solvers.result import Evaluation, Figure


@dataclass(frozen=True)
class LineEvaluation(Evaluation):
    made: Mapping[str, list[int]]
    stocks: Mapping[str, list[int]]  # at the end of each slot, counting the opening stock that is lacking
    loads: list[Exact]
    shortfalls: tuple[Shortfall, ...]

    @property
    def rank(self) -> tuple[Exact, ...]:
        return self.figure("opening_stock").value, self.figure("below_minimum").value, self.objective


def evaluate(problem: Problem, plan: Plan, earlier: object = None, *, brief: bool = False) -> LineEvaluation:
    slots, products = len(problem.capacities), problem.products
    made = {p.id: [*plan.made.get(p.id, ()), *[0] * slots][:slots] for p in products}
    balances = {
        p.id: list(accumulate(map(sub, made[p.id], p.demand), initial=p.on_hand))[1:] for p in products
    }
    openings = {name: max(0, -min(balance)) for name, balance in balances.items()}
    stocks = {name: [units + openings[name] for units in balance] for name, balance in balances.items()}
    times = [product.assembly_time for product in products]
    loads: list[Exact] = [sum(map(mul, units, times)) for units in zip(*made.values(), strict=True)]
    idle = [max(0, least - load) for least, load in zip(problem.least_loads, loads, strict=True)]
    shortfalls = (
        () if brief else (*explain_opening_stock(problem, balances), *explain_idle_time(problem, idle))
    )
    surplus = sum(min(stocks[name][-1], sum(made[name])) for name in made)
    stock, opening, capacity = sum(map(sum, stocks.values())), sum(openings.values()), sum(problem.capacities)
    used = ratio(100 * sum(loads), capacity) if capacity else 0
    figures = (
        Figure.of("stock", "Stock", stock, "unit-slot(s)", "Units in stock, added over the slots."),
        Figure.of(
            "peak_stock",
            "Peak stock",
            max(map(sum, zip(*stocks.values(), strict=True))),
            "unit(s)",
            "In any one slot.",
        ),
        Figure.of("units", "Made", sum(map(sum, made.values())), "unit(s)", "Over all slots."),
        Figure.of(
            "utilisation_percent", "Utilisation", used, "%", "The share of the line's time that is used."
        ),
        Figure.of(
            "opening_stock",
            "Lacking",
            opening,
            "unit(s)",
            "The opening stock that it would take.",
            opening > 0,
        ),
        Figure.of(
            "below_minimum", "Below minimum", sum(idle), "min", "Short of the least utilisation.", any(idle)
        ),
        Figure.of("surplus", "Surplus", surplus, "unit(s)", "Made, but never asked for.", surplus > 0),
    )
    findings = (
        *_plan_fits_the_tables(problem, plan),
        *_limits_hold(problem, made, loads),
        *lost_pins(plan.made, plan.pins, "products"),
        *(shortfall.finding for shortfall in shortfalls),
        *explain_surplus(problem, surplus),
    )
    return LineEvaluation(
        stock, "unit-slots", opening + sum(idle), figures, findings, made, stocks, loads, shortfalls
    )


def _plan_fits_the_tables(problem: Problem, plan: Plan) -> Iterator[Finding]:
    known = {product.id for product in problem.products}
    for name, units in plan.made.items():
        if name not in known and any(units):
            yield broken_rule(f"The plan makes {name}, which is not among the products.", "Solve again.")
        elif any(units[len(problem.capacities) :]):
            yield broken_rule(f"The plan makes {name} after the last slot.", "Solve again.", "products", name)
        elif min(units, default=0) < 0:
            yield broken_rule(f"The plan makes less than none of {name}.", "Solve again.", "products", name)


def _limits_hold(problem: Problem, made: Mapping[str, list[int]], loads: list[Exact]) -> Iterator[Finding]:
    for slot, (load, capacity) in enumerate(zip(loads, problem.capacities, strict=True), 1):
        if load > capacity:
            message = f"Slot {slot} is overloaded by {words.number(load - capacity, 6)} min."
            yield broken_rule(message, "Solve again, or add a workstation.", "slots", str(slot))
    for product in problem.products:
        if (most := product.max_per_slot) is not None and max(made[product.id]) > most:
            slots = words.spans("slot", [units > most for units in made[product.id]])
            yield broken_rule(
                f"{product.id} is above its {most} per slot in {slots}.",
                "Solve again.",
                "products",
                product.id,
            )
