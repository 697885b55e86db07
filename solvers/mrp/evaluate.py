"""The judge of any MRP plan: its figures and the rules it breaks."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from operator import mul
from typing import NamedTuple

from solvers import words
from solvers.exact import Exact, ratio
from solvers.findings import Finding, Severity, Subject, broken_rule
from solvers.mrp.explosion import Explosion, explode_plan, own_requirements
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Part, Problem
from solvers.mrp.series import Series
from solvers.mrp.shortage import Shortfall, explain, extra_minutes_text, periods_text
from solvers.period_moves import lost_pins
from solvers.result import Evaluation, Figure


@dataclass(frozen=True)
class MrpEvaluation(Evaluation):
    explosion: Explosion
    shortfalls: tuple[Shortfall, ...]
    extra_minutes: Mapping[str, Series]  # that would cure the shortfalls, or a classic plan's overloads
    tallies: Mapping[str, "_Tally"]


class _Tally(NamedTuple):
    """What one part adds to the figures."""

    lots: Sequence[int]
    uncovered: Series
    owed: Series | None
    stock: Exact
    lot_cost: Exact
    orders: int
    broken: tuple[Finding, ...]
    past_due: tuple[Finding, ...]


def evaluate(
    problem: Problem, plan: Plan, earlier: MrpEvaluation | None = None, *, brief: bool = False
) -> MrpEvaluation:
    explosion, tallies = explode_plan(problem, plan, earlier.explosion if earlier else None), {}
    for name, part in problem.parts.items():
        old = earlier.tallies[name] if earlier else None
        unchanged = old and old.lots is explosion.lots[name] and old.uncovered is explosion.uncovered[name]
        tallies[name] = old if old and unchanged else _tally(part, explosion)
    late = {name: tally.owed for name, tally in tallies.items() if tally.owed}
    shortfalls, extra = ((), {}) if brief else explain(problem, explosion, late)
    findings = (
        *_orders_are_possible(problem, plan),
        *(finding for tally in tallies.values() for finding in tally.broken),
        *_components_are_there(explosion, late),
        *lost_pins(plan.lots, plan.pins, "parts"),
        *(_cures(explosion.overloads, "is overloaded") if plan.classic else _capacity_holds(explosion)),
        *_cures(extra, "binds"),
        *(shortfall.finding for shortfall in shortfalls),
        *(finding for tally in tallies.values() for finding in tally.past_due),
        *(() if brief else _late_receipts(explosion)),
        *problem.notes,
    )
    figures = _figures(explosion, tallies)
    value = {figure.key: figure.value for figure in figures}
    shortage = value["late_demand"] + (value["overload"] if plan.classic else 0)
    objective = value["stock" if problem.lot_costs is None else "lot_cost"]
    extra = explosion.overloads if plan.classic else extra
    return MrpEvaluation(
        objective, "points", shortage, figures, findings, explosion, shortfalls, extra, tallies
    )


def _tally(part: Part, explosion: Explosion) -> _Tally:
    lots, left = explosion.lots[part.id], range(explosion.problem.horizon, 0, -1)
    made = lots if part.source == "make" else ()
    return _Tally(
        lots,
        explosion.uncovered[part.id],
        _owed(part, explosion),
        part.holding_cost * part.lot_size * sum(map(mul, made, left)),
        sum(map(mul, made, explosion.problem.lot_costs or left)),
        len(lots) - lots.count(0),
        tuple(_orders_are_large_enough(part, lots)),
        tuple(_past_due(part, explosion)),
    )


def _owed(part: Part, explosion: Explosion) -> Series | None:
    """The requirement that the orders so far leave uncovered, if any."""
    if part.source == "phantom":
        return None
    ordered = Series(explosion.lots[part.id]).so_far()
    owed = explosion.uncovered[part.id].plus(ordered, -ratio(part.lot_size, 1 + part.waste))
    return owed.positive() if max(owed.tops) > 0 else None


def _figures(explosion: Explosion, tallies: Mapping[str, _Tally]) -> tuple[Figure, ...]:
    problem, each = explosion.problem, tallies.values()
    stock, lot_cost = sum(tally.stock for tally in each), sum(tally.lot_cost for tally in each)
    peaks = [
        -(-1000 * load * minutes.bottom // (capacity * explosion.loads[resource].bottom))
        for resource, minutes in problem.capacities.items()
        for load, capacity in zip(explosion.loads[resource].tops, minutes.tops, strict=True)
        if capacity
    ]
    owed = sum(tally.owed.total for tally in each if tally.owed)
    overload = sum(minutes.total for minutes in explosion.overloads.values())
    purchases = sum(tallies[part.id].orders for part in problem.top_down if part.source == "buy")
    production, past_due = sum(tally.orders for tally in each) - purchases, sum(len(t.past_due) for t in each)
    by_stock = problem.lot_costs is None
    return (
        Figure.of(
            "stock",
            "Stock score",
            stock,
            "points",
            "Holding cost × pieces made × periods left. Later is lower.",
            by_stock,
        ),
        Figure.of(
            "lot_cost",
            "Cost of lots",
            lot_cost,
            "points",
            "Lots made × the cost of their period.",
            not by_stock,
        ),
        Figure.of("production_orders", "To make", production, "order(s)", "Production orders."),
        Figure.of("purchase_orders", "To buy", purchases, "order(s)", "Purchase orders."),
        Figure.of(
            "peak_load_percent",
            "Peak load",
            ratio(max(peaks, default=0), 10),
            "%",
            "Of the fullest resource and period.",
        ),
        Figure.of(
            "overload", "Overload", overload, "min", "Load above capacity, over all resources.", overload > 0
        ),
        Figure.of(
            "late_demand", "Late", owed, "piece-period(s)", "Pieces owed, added over the periods.", owed > 0
        ),
        Figure.of(
            "past_due_parts",
            "Past due",
            past_due,
            "part(s)",
            "Parts with an order that should be out already.",
            past_due > 0,
        ),
    )


def _orders_are_possible(problem: Problem, plan: Plan) -> Iterator[Finding]:
    for name, lots in plan.lots.items():
        part = problem.parts.get(name)
        if part is None:
            yield broken_rule(f"The plan orders {name}, which is not among the parts.", "Solve again.")
        elif part.source == "phantom" and any(lots):
            yield broken_rule(f"The plan orders {name}, which is a phantom.", "Solve again.", "parts", name)
        elif any(lots[problem.horizon :]):
            yield broken_rule(f"The plan orders {name} after the last period.", "Solve again.", "parts", name)


def _orders_are_large_enough(part: Part, lots: Sequence[int]) -> Iterator[Finding]:
    if min(filter(None, lots), default=part.least_lots) < part.least_lots:
        small = periods_text(Series([0 != count < part.least_lots for count in lots]))
        message = f"The order of {part.id} in {small} is below its minimum of {words.number(part.min_order)}."
        yield broken_rule(message, "Solve again.", "parts", part.id)


def _components_are_there(explosion: Explosion, late: Mapping[str, Series]) -> Iterator[Finding]:
    """A part's own demand and its safety stock can wait. A parent's order cannot be made without it."""
    if not late:
        return
    problem = explosion.problem
    own = own_requirements(problem)
    for name, owed in late.items():
        can_wait = (
            own[name].so_far().plus(Series([1] * problem.horizon), max(0, -problem.parts[name].available))
        )
        lacking = owed.plus(can_wait, -1).positive()
        if any(lacking.tops):
            most = words.number(max(lacking.values))
            message = f"The orders that use {name} lack up to {most} of it in {periods_text(lacking)}."
            yield broken_rule(message, "Solve again.", "parts", name)


def _capacity_holds(explosion: Explosion) -> Iterator[Finding]:
    for resource, extra in explosion.overloads.items():
        message = f"{resource} is overloaded by {words.duration(extra.total)} in {periods_text(extra)}."
        yield broken_rule(message, "Solve again, or add capacity.", "resources", resource)


def _cures(extra_minutes: Mapping[str, Series], verb: str) -> Iterator[Finding]:
    for resource, extra in extra_minutes.items():
        message, subjects = f"{resource} {verb} in {periods_text(extra)}.", (Subject("resources", resource),)
        yield Finding(Severity.UNMET, message, extra_minutes_text(resource, extra), None, subjects)


def _past_due(part: Part, explosion: Explosion) -> Iterator[Finding]:
    overdue = explosion.lots[part.id][: 1 - explosion.release(part, 1)]
    if any(overdue):
        first = next(period for period, lots in enumerate(overdue, 1) if lots)
        message = (
            f"{part.id} is past due: {words.number(sum(overdue) * part.lot_size)} for "
            f"{periods_text(Series(overdue))} should have been released "
            f"{words.counted(1 - explosion.release(part, first), 'period')} before the start."
        )
        yield Finding(
            Severity.LATE, message, "Order it now, and expedite.", None, (Subject("parts", part.id),)
        )


def _late_receipts(explosion: Explosion) -> Iterator[Finding]:
    periods = explosion.problem.periods
    for part in explosion.problem.parts.values():
        if any(part.receipts.tops):
            needed = next((n for n, top in enumerate(explosion.uncovered[part.id].tops) if top > 0), None)
            later = [
                n for n, top in enumerate(part.receipts.tops) if top and needed is not None and n > needed
            ]
            if later and needed is not None:
                quantity: Exact = part.receipts.at(later[0])
                yield Finding(
                    Severity.NOTE,
                    f"The receipt of {words.number(quantity)} {part.id} in {periods.text(later[0] + 1)} "
                    f"comes later than the need in {periods.text(needed + 1)}.",
                    "Bringing it forward would save on new orders.",
                    subjects=(Subject("parts", part.id),),
                )
