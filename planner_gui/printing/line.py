"""The line's schedule, slot by slot and as one grid."""

from collections.abc import Iterator
from typing import cast

from planner_gui.printing.content import Card, Field, Listing, Note, Part, Report, facts, figure
from solvers import words
from solvers.line.evaluate import LineEvaluation
from solvers.line.problem import Problem
from solvers.result import Verdict

_SLOTS_ACROSS = 12


def _schedule(verdict: Verdict) -> Iterator[Part]:
    problem: Problem = verdict.problem
    evaluation = cast(LineEvaluation, verdict.evaluation)
    fields = (
        Field("Product", bold=True),
        figure("Make (units)", bold=True),
        figure("Assembly (min)"),
        figure("Demand (units)"),
        figure("Stock after (units)"),
    )
    if evaluation.figure("opening_stock").value:
        yield Note("The stock figures count on the opening stock that is lacking.", bold=True)
    for slot, (load, capacity) in enumerate(zip(evaluation.loads, problem.capacities, strict=True)):
        rows = [
            (
                product.id,
                words.number(units),
                words.number(units * product.assembly_time, 1),
                words.number(product.demand[slot]),
                words.number(evaluation.stocks[product.id][slot]),
            )
            for product in problem.products
            if (units := evaluation.made[product.id][slot])
        ]
        about = facts(
            f"{words.number(load, 1)} of {words.duration(capacity)}" if rows else "Nothing to make",
            "OVERLOADED"
            if load > capacity
            else "BELOW THE MINIMUM"
            if load < problem.least_loads[slot]
            else "",
        )
        yield Card(f"Slot {slot + 1}", about)
        yield Listing(fields, rows, ticks=True)


def _overview(verdict: Verdict) -> Iterator[Part]:
    evaluation = cast(LineEvaluation, verdict.evaluation)
    for first in range(0, len(evaluation.loads), _SLOTS_ACROSS):
        slots = range(first, min(first + _SLOTS_ACROSS, len(evaluation.loads)))
        rows = [
            (product, *(words.number(made[slot]) if made[slot] else "·" for slot in slots))
            for product, made in evaluation.made.items()
            if any(made[slot] for slot in slots)
        ]
        rows.append(("Load (min)", *(words.number(evaluation.loads[slot], 0) for slot in slots)))
        yield Card(words.spans("Slot", [slot in slots for slot in range(slots.stop)]), "Units to make")
        yield Listing((Field("Product", bold=True), *(figure(str(slot + 1)) for slot in slots)), rows)


def unmet(verdict: Verdict) -> Listing:
    rows = [
        (
            each.product,
            words.counted(each.amount, "unit") if each.product else words.duration(each.amount),
            str(each.slot),
            each.reason,
        )
        for each in cast(LineEvaluation, verdict.evaluation).shortfalls
    ]
    fields = Field("Product", bold=True, optional=True), figure("Short"), figure("From slot"), Field("Why")
    return Listing(fields, rows)


REPORTS = (Report("Line schedule", _schedule, with_figures=True), Report("Line overview", _overview))
