"""The sawing list, the lumber to set aside, and the shipping list."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import cast

from planner_gui.printing.content import Card, Field, Listing, Part, Report, Section, facts, figure
from solvers import words
from solvers.exact import Exact
from solvers.result import Verdict
from solvers.sawmill.allocation import TOLERANCE, Share, volume_of
from solvers.sawmill.evaluate import SawmillEvaluation
from solvers.sawmill.problem import Problem


def _evaluation(verdict: Verdict) -> SawmillEvaluation:
    return cast(SawmillEvaluation, verdict.evaluation)


def _amount(value: Exact) -> str:
    """With two places always, so that a column lines up."""
    return "< 0.01" if 0 < 200 * value <= 1 else f"{float(value):,.2f}"


def _sawing_list(verdict: Verdict) -> Iterator[Part]:
    problem: Problem = verdict.problem
    evaluation = _evaluation(verdict)
    fields = Field("Log", bold=True), Field("Pattern", bold=True), figure("Logs (m³)", bold=True)
    sawing = sorted(evaluation.plan.sawing, key=lambda each: each.period)
    for period, own in groupby(sawing, lambda each: each.period):
        load, hours = evaluation.loads[period - 1], problem.hours[period - 1]
        over = "OVERLOADED" if load > hours + TOLERANCE else ""
        yield Card(f"Period {period}", facts(f"{words.number(load)} of {words.number(hours)} h", over))
        rows = [
            (
                each.log,
                each.pattern,
                _amount(volume_of(each)),
                _amount(volume_of(each) * problem.logs[each.log].processing_time),
                ", ".join(
                    f"{product}: {_amount(share * volume_of(each))}"
                    for product, share in problem.yields[each.log, each.pattern].items()
                    if share
                ),
            )
            for each in own
        ]
        yield Listing((*fields, figure("Time (h)"), Field("Lumber (m³)")), rows, ticks=True)


def _sorting_list(verdict: Verdict) -> Iterator[Part]:
    evaluation = _evaluation(verdict)
    fields = Field("Product", bold=True), figure("Lumber (m³)", bold=True), Field("Order"), Field("Ships in")
    shares = sorted(evaluation.allocation.shares, key=lambda share: (share.period, share.product))
    for period, own in groupby(shares, lambda share: share.period):
        yield Card(f"Sawn in period {period}", "Lumber to set aside for orders")
        rows = [
            (s.product, _amount(s.volume), s.order, f"period {evaluation.plan.deliveries[s.order]}")
            for s in own
        ]
        yield Listing(fields, rows, ticks=True)


def _shipping_list(verdict: Verdict) -> Iterator[Part]:
    evaluation = _evaluation(verdict)
    shares: dict[tuple[str, str], list[Share]] = defaultdict(list)
    for share in sorted(evaluation.allocation.shares, key=lambda share: share.period):
        shares[share.order, share.product].append(share)
    lacking = evaluation.allocation.lacking
    fields = (
        Field("Product", bold=True),
        figure("Lumber (m³)", bold=True),
        figure("LACKING (m³)", optional=True),
    )
    deliveries = sorted(evaluation.plan.deliveries.items(), key=lambda delivery: delivery[1])
    for period, own in groupby(deliveries, lambda delivery: delivery[1]):
        yield Section(f"Ship in period {period}")
        for name, _ in own:
            order = verdict.problem.orders[name]
            late = "LATE" if period > order.due else ""
            yield Card(
                f"Order {name}", facts(f"{_amount(order.volume)} m³", f"due in period {order.due}", late)
            )
            rows = [
                (
                    product,
                    _amount(volume),
                    _amount(lacking[name, product]) if (name, product) in lacking else "",
                    ", ".join(str(share.period) for share in shares[name, product]),
                )
                for product, volume in order.volumes.items()
            ]
            yield Listing((*fields, Field("Sawn in period")), rows, ticks=True)


def unmet(verdict: Verdict) -> Listing:
    rows = [
        (each.order.id, _amount(each.order.volume), f"period {each.order.due}", each.reason)
        for each in _evaluation(verdict).shortfalls
    ]
    fields = Field("Order not shipped", bold=True), figure("Lumber (m³)"), Field("Due"), Field("Why")
    return Listing(fields, rows)


REPORTS = (
    Report("Sawing list", _sawing_list, with_figures=True),
    Report("Sorting list", _sorting_list),
    Report("Shipping list", _shipping_list),
)
