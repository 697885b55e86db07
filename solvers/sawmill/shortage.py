"""Why an order is not shipped: the product or the periods that prevent it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import ceil

from solvers import words
from solvers.exact import Exact, ratio
from solvers.findings import Finding, Severity, Subject
from solvers.sawmill.problem import Order, Problem


@dataclass(frozen=True)
class Shortfall:
    order: Order
    product: str  # that prevents it, or takes longest to saw
    reason: str
    remedy: str
    proven: bool

    @property
    def finding(self) -> Finding:
        message = f"Not shipped: {self.order.id}. {self.reason}"
        return Finding(Severity.UNMET, message, self.remedy, None, (Subject("orders", self.order.id),))


def explain(
    problem: Problem, orders: Sequence[Order], loads: Sequence[Exact], sawn: Mapping[str, Exact]
) -> Iterator[Shortfall]:
    """`loads` are the hours used in each period, and `sawn` the volume used of each log."""
    best_yields: dict[str, dict[str, Exact]] = {product: {} for product in problem.holding_costs}
    for (log, _), products in problem.yields.items() if orders else ():
        for product, share in products.items():
            if share > best_yields[product].get(log, 0):
                best_yields[product][log] = share
    for order in orders:
        yield _no_logs(problem, order, best_yields, {}) or _no_time(problem, order, best_yields, loads, sawn)


def _no_logs(
    problem: Problem, order: Order, best_yields: Mapping[str, Mapping[str, Exact]], sawn: Mapping[str, Exact]
) -> Shortfall | None:
    """With nothing sawn, this is a proof."""
    for product, volume in order.volumes.items():
        logs = best_yields[product]
        if not logs:
            return Shortfall(order, product, f"No pattern gives {product}.", "Add one to the yields.", True)
        supplies = {log: supply[order.due - 1] for log in logs if (supply := problem.logs[log].supply)}
        most = sum(max(0, supply - sawn.get(log, 0)) * logs[log] for log, supply in supplies.items())
        if len(supplies) == len(logs) and most < volume:
            left = "that the other orders leave" if sawn else "that have come"
            needs = f"It needs {words.number(volume)} m³ of {product} by period {order.due}"
            reason = f"{needs}; the logs {left} give {words.number(most)} m³."
            log = max(logs, key=logs.__getitem__)
            remedy = f"Supply at least {ceil(ratio(volume - most, logs[log])):,} m³ more of {log} by then."
            return Shortfall(order, product, reason, remedy, not sawn)
    return None


def _no_time(
    problem: Problem,
    order: Order,
    best_yields: Mapping[str, Mapping[str, Exact]],
    loads: Sequence[Exact],
    sawn: Mapping[str, Exact],
) -> Shortfall:
    hours = {
        product: volume
        * min(ratio(problem.logs[log].processing_time, share) for log, share in best_yields[product].items())
        for product, volume in order.volumes.items()
    }
    slowest = max(hours, key=hours.__getitem__)
    have = sum(problem.hours[: order.due])
    free = max(0, have - sum(loads[: order.due]))
    needs = f"Its {slowest} alone takes {words.number(hours[slowest], 1)} h to saw by period {order.due}"
    remedy = f"Add up to {ceil(max(1, sum(hours.values()) - free)):,} h by then, or make it due later."
    if hours[slowest] > have:
        return Shortfall(order, slowest, f"{needs}; the saw has {words.number(have, 1)} h.", remedy, True)
    if sawn and (shortfall := _no_logs(problem, order, best_yields, sawn)):
        return shortfall
    if sum(hours.values()) <= free:
        return _time_to_spare(problem, order, best_yields, sawn)
    reason = f"{needs}, and its other products more; the other orders leave {words.number(free, 1)} h."
    return Shortfall(
        order,
        slowest,
        reason if len(hours) > 1 else reason.replace(", and its other products more", ""),
        remedy,
        False,
    )


def _time_to_spare(
    problem: Problem, order: Order, best_yields: Mapping[str, Mapping[str, Exact]], sawn: Mapping[str, Exact]
) -> Shortfall:
    wanted: dict[str, dict[str, Exact]] = {}
    for product, volume in order.volumes.items():
        logs = best_yields[product]
        if all(problem.logs[log].supply for log in logs):
            log = max(logs, key=logs.__getitem__)
            wanted.setdefault(log, {})[product] = ratio(volume, logs[log])
    for log, volumes in wanted.items():
        left = max(0, (problem.logs[log].supply or ())[order.due - 1] - sawn.get(log, 0))
        if (needed := sum(volumes.values())) > left:
            products = words.listed(list(volumes))
            needs = f"Its {products} take up to {words.number(needed)} m³ of {log} by period {order.due}"
            remedy = f"Supply up to {ceil(needed - left):,} m³ more of it by then."
            return Shortfall(
                order, next(iter(volumes)), f"{needs}; {words.number(left)} m³ are left.", remedy, False
            )
    return Shortfall(
        order, "", "There seem to be time and logs for it.", "Solve again, with more time.", False
    )
