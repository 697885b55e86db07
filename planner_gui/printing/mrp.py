"""Dispatch lists for each resource, and the purchase list."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import cast

from planner_gui.printing.content import Card, Field, Listing, Part, Report, Section, facts, figure
from solvers import words
from solvers.exact import ratio
from solvers.mrp import problem as mrp
from solvers.mrp.evaluate import MrpEvaluation
from solvers.mrp.explosion import Explosion
from solvers.result import Verdict

_ORDER = (
    Field("Part", bold=True),
    Field("Name", optional=True),
    figure("Pieces", bold=True),
    figure("Lots"),
)


def _explosion(verdict: Verdict) -> Explosion:
    return cast(MrpEvaluation, verdict.evaluation).explosion


def _components_first(problem: mrp.Problem) -> list[mrp.Part]:
    """A parent may use them in the same period. Otherwise the order is that of the table."""
    levels: dict[str, int] = {}
    for part in reversed(problem.top_down):
        levels[part.id] = max((levels[component] + 1 for component in part.components), default=0)
    return sorted(problem.parts.values(), key=lambda part: levels[part.id])


def _dispatch_lists(verdict: Verdict) -> Iterator[Part]:
    explosion = _explosion(verdict)
    steps: dict[str, list[tuple[mrp.Part, mrp.Step | None]]] = {
        name: [] for name in (*explosion.problem.capacities, "")
    }
    for part in _components_first(explosion.problem):
        if part.source == "make" and any(explosion.started[part.id].tops):
            for step in part.routing or (None,):
                steps[step.resource if step else ""].append((part, step))
    if not any(steps.values()):
        yield Section("Nothing is to be made")
    for resource, own in steps.items():
        if own:
            title = f"Resource {resource}" if resource else "Made without a resource"
            yield Section(title, "In each period, components stand before their parents.", new_page=True)
            for index in range(explosion.problem.horizon):
                yield from _period(explosion, resource, own, index)


def _period(
    explosion: Explosion, resource: str, steps: Sequence[tuple[mrp.Part, mrp.Step | None]], index: int
) -> Iterator[Part]:
    rows = [
        (
            part.id,
            part.name,
            words.number(pieces, 4),
            words.number(ratio(pieces, part.lot_size)),
            words.number(step.setup_time, 1) if step and step.setup_time else "",
            words.number(step.cycle_time * pieces, 1) if step else "",
        )
        for part, step in steps
        if (pieces := explosion.started[part.id].at(index))
    ]
    if rows:
        about = ""
        if resource:
            load = explosion.loads[resource].at(index)
            capacity = explosion.problem.capacities[resource].at(index)
            over = f"OVERLOADED by {words.duration(load - capacity)}" if load > capacity else ""
            about = facts(f"{words.number(load, 1)} of {words.duration(capacity)}", over)
        yield Card(explosion.problem.periods.text(index + 1).capitalize(), about)
        times = figure("Set-up (min)", optional=True), figure("Run (min)", optional=True)
        yield Listing((*_ORDER, *times), rows, ticks=True)


def _purchase_list(verdict: Verdict) -> Iterator[Part]:
    explosion = _explosion(verdict)
    periods = explosion.problem.periods
    releases: dict[int, list[tuple[mrp.Part, int, int]]] = defaultdict(list)
    for part in explosion.problem.parts.values():
        for period, lots in enumerate(explosion.lots[part.id] if part.source == "buy" else (), 1):
            if lots:
                releases[max(0, explosion.release(part, period))].append((part, period, lots))
    if not releases:
        yield Section("Nothing is to be bought")
    fields = (*_ORDER, figure("Lead time"), Field("Needed in"), Field("Past due by", optional=True))
    for release, orders in sorted(releases.items()):
        title = f"Order in {periods.text(release)}" if release else "PAST DUE: order now, and expedite"
        yield Card(title, words.counted(len(orders), "order"))
        rows = [
            (
                part.id,
                part.name,
                words.number(lots * part.lot_size, 4),
                words.number(lots),
                words.counted(part.lead_time, "period"),
                periods.text(period),
                "" if release else words.counted(1 - explosion.release(part, period), "period"),
            )
            for part, period, lots in orders
        ]
        yield Listing(fields, rows, ticks=True)


def unmet(verdict: Verdict) -> Listing:
    evaluation = cast(MrpEvaluation, verdict.evaluation)
    rows = [
        (
            short.part.id,
            f"up to {words.counted(max(short.late.values), 'piece')}",
            words.spans("period", short.late.tops),
            short.reason,
        )
        for short in evaluation.shortfalls
    ]
    rows += (
        (resource, words.duration(extra.total), words.spans("period", extra.tops), "It lacks these minutes.")
        for resource, extra in evaluation.extra_minutes.items()
    )
    return Listing((Field("Part or resource", bold=True), figure("Short"), Field("When"), Field("Why")), rows)


REPORTS = (
    Report("Dispatch lists", _dispatch_lists, with_figures=True),
    Report("Purchase list", _purchase_list),
)
