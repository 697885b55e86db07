"""The judge of any sawmill plan: its figures and the rules it breaks."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate

from solvers import words
from solvers.exact import Exact, rounded
from solvers.findings import Finding, broken_rule, lost_pin
from solvers.result import Evaluation, Figure
from solvers.sawmill.allocation import TOLERANCE, Allocation, allocate, volume_of
from solvers.sawmill.plan import Plan
from solvers.sawmill.problem import Problem
from solvers.sawmill.shortage import Shortfall, explain


@dataclass(frozen=True)
class SawmillEvaluation(Evaluation):
    plan: Plan  # without what the tables do not have
    allocation: Allocation
    volumes: Mapping[str, list[Exact]]  # of each log that is sawn, by period
    loads: list[Exact]  # hours
    shortfalls: tuple[Shortfall, ...]


def evaluate(
    problem: Problem, whole: Plan, earlier: object = None, *, brief: bool = False
) -> SawmillEvaluation:
    periods = len(problem.hours)
    plan = Plan(
        tuple(
            s
            for s in whole.sawing
            if (s.log, s.pattern) in problem.yields and 1 <= s.period <= periods and s.amount >= 0
        ),
        {
            order: period
            for order, period in whole.deliveries.items()
            if order in problem.orders and 1 <= period <= periods
        },
    )
    volumes: dict[str, list[Exact]] = defaultdict(lambda: [0] * periods)
    for sawing in plan.sawing:
        volumes[sawing.log][sawing.period - 1] += volume_of(sawing)
    loads = [
        sum(each[t] * problem.logs[log].processing_time for log, each in volumes.items() if each[t])
        for t in range(periods)
    ]
    allocation, sawn = allocate(problem, plan), {log: sum(each) for log, each in volumes.items()}
    unmet = [order for order in problem.orders.values() if order.id not in plan.deliveries]
    shortfalls = () if brief else tuple(explain(problem, unmet, loads, sawn))
    figures = _figures(problem, plan, allocation, sawn)
    findings = (
        *_plan_fits_the_tables(whole, plan),
        *_orders_ship_in_their_periods(problem, plan),
        *_orders_ship_whole(allocation),
        *_time_and_logs_suffice(problem, loads, volumes),
        *(
            lost_pin(p.order, "orders", p.order)
            for p in whole.pins
            if whole.deliveries.get(p.order) != p.period
        ),
        *(shortfall.finding for shortfall in shortfalls),
    )
    shortage = sum(order.volume for order in unmet)
    return SawmillEvaluation(
        figures[0].value,
        "in cost",
        shortage,
        figures,
        findings,
        plan,
        allocation,
        dict(volumes),
        loads,
        shortfalls,
    )


def _figures(
    problem: Problem, plan: Plan, allocation: Allocation, sawn: Mapping[str, Exact]
) -> tuple[Figure, ...]:
    logs = sum(volume * problem.logs[log].cost for log, volume in sawn.items())
    processing = sum(volume * problem.logs[log].processing_cost for log, volume in sawn.items())
    holding = sum(
        s.volume * problem.holding_costs[s.product] * (plan.deliveries[s.order] - s.period)
        for s in allocation.shares
    )
    early = sum(period < problem.orders[order].due for order, period in plan.deliveries.items())
    unmet = len(problem.orders) - len(plan.deliveries)
    return (
        Figure.of(
            "cost", "Cost", rounded(logs + processing + holding, 4), "", "Logs, processing and holding."
        ),
        Figure.of("log_cost", "Cost of logs", logs, "", "What the logs cost to buy.", False),
        Figure.of("processing_cost", "Cost of processing", processing, "", "What they cost to saw.", False),
        Figure.of(
            "holding_cost", "Cost of holding", holding, "", "Lumber that waits for its order to ship.", False
        ),
        Figure.of(
            "log_volume",
            "Logs",
            rounded(sum(sawn.values()), 3),
            "m³",
            "The volume of the logs that are sawn.",
        ),
        Figure.of("residue", "Residue", rounded(allocation.residue, 3), "m³", "Lumber that no order takes."),
        Figure.of(
            "early_orders",
            "Shipped early",
            early,
            "order(s)",
            "Before their due period.",
            problem.early_delivery,
        ),
        Figure.of("unmet_orders", "Not shipped", unmet, "order(s)", "Orders that are left out.", unmet > 0),
    )


def _plan_fits_the_tables(whole: Plan, plan: Plan) -> Iterator[Finding]:
    known = set(plan.sawing)
    for each in (sawing for sawing in whole.sawing if sawing not in known):
        message = f"The tables do not allow sawing {each.log} by {each.pattern} in period {each.period}."
        yield broken_rule(message, "Solve again.", "logs", each.log)
    for order in sorted(whole.deliveries.keys() - plan.deliveries.keys()):
        yield broken_rule(
            f"The tables do not allow shipping {order} in period {whole.deliveries[order]}.", "Solve again."
        )


def _orders_ship_in_their_periods(problem: Problem, plan: Plan) -> Iterator[Finding]:
    for name, period in plan.deliveries.items():
        order = problem.orders[name]
        if not problem.first_period(order) <= period <= order.due:
            allowed = words.spans(
                "period", [problem.first_period(order) <= n for n in range(1, order.due + 1)]
            )
            yield broken_rule(
                f"{name} ships in period {period}, not in {allowed}.",
                "Move it, or solve with it free.",
                "orders",
                name,
            )


def _orders_ship_whole(allocation: Allocation) -> Iterator[Finding]:
    for (order, product), volume in allocation.lacking.items():
        message = f"{order} ships with {words.number(volume, 5)} m³ too little of {product}."
        yield broken_rule(message, "Solve again.", "orders", order)


def _time_and_logs_suffice(
    problem: Problem, loads: list[Exact], volumes: Mapping[str, list[Exact]]
) -> Iterator[Finding]:
    for period, (load, hours) in enumerate(zip(loads, problem.hours, strict=True), 1):
        if load > hours + TOLERANCE:
            message = f"The saw is overloaded by {words.number(load - hours, 5)} h in period {period}."
            yield broken_rule(message, "Solve again, or add hours.", "periods", str(period))
    for log, each in volumes.items():
        if supply := problem.logs[log].supply:
            short = [used > come + TOLERANCE for used, come in zip(accumulate(each), supply, strict=True)]
            if any(short):
                message = f"More of {log} is sawn than has come, in {words.spans('period', short)}."
                yield broken_rule(message, "Solve again, or add supply.", "logs", log)
