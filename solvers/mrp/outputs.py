"""A plan as output tables, and back."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import repeat
from typing import cast

from solvers.exact import ROUNDING, ratio
from solvers.findings import Finding, broken_rule
from solvers.mrp.evaluate import MrpEvaluation
from solvers.mrp.explosion import Explosion
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Problem
from solvers.mrp.record import ROWS, record_of
from solvers.mrp.series import Series
from solvers.mrp.shortage import extra_minutes_text
from solvers.mrp.tables import ORDERS
from solvers.result import Cell, Output, Verdict
from solvers.tables.read import Records

_SECONDS_PER_RECORD = 4e-5


def writing_time(problem: Problem) -> float:
    """A moment past the time limit is allowed, so only a long time counts."""
    seconds = _SECONDS_PER_RECORD * len(problem.parts) * problem.horizon
    return seconds if seconds > 1.5 else 0


def outputs(verdict: Verdict) -> dict[str, Output]:
    evaluation = cast(MrpEvaluation, verdict.evaluation)
    explosion = evaluation.explosion
    return {
        "orders": Output(ORDERS.column_names, list(_orders(explosion))),
        "load": Output(
            ("resource", "period", "load", "capacity"),
            [
                (resource, period, load, capacity)
                for resource, minutes in explosion.problem.capacities.items()
                for period, (load, capacity) in enumerate(
                    zip(explosion.loads[resource].values, minutes.values, strict=True), 1
                )
            ],
        ),
        "records": Output(("part", "period", *ROWS), list(_records(explosion))),
        "unmet": Output(
            ("part", "resource", "period", "quantity", "reason", "remedy", "proven"),
            list(_unmet(verdict, evaluation)),
        ),
    }


def _orders(explosion: Explosion) -> Iterator[tuple[Cell, ...]]:
    day = cache(lambda period: str(explosion.problem.periods.first_day(period) or ""))
    for part in explosion.problem.parts.values():
        for period, lots in enumerate(explosion.lots[part.id], 1):
            if lots:
                release = explosion.release(part, period)
                dates = day(period), day(release)
                yield (
                    part.id,
                    period,
                    release,
                    lots,
                    lots * part.lot_size,
                    part.source,
                    "yes" if release < 1 else "no",
                    *dates,
                )


def _records(explosion: Explosion) -> Iterator[tuple[Cell, ...]]:
    for part in explosion.problem.parts.values():
        rows = map(_quick_cells, record_of(explosion, part).values())
        yield from zip(repeat(part.id), range(1, explosion.problem.horizon + 1), *rows, strict=False)


def _quick_cells(series: Series) -> Sequence[int | float]:
    """There can be millions, and fractions are slow."""
    bottom = series.bottom
    if bottom == 1:
        return series.tops
    # Whole numbers round far quicker than floats.
    return [
        (2 * 10**9 * top + bottom) // (2 * bottom) / 1e9 if top % bottom else top // bottom
        for top in series.tops
    ]


def _unmet(verdict: Verdict, evaluation: MrpEvaluation) -> Iterator[tuple[Cell, ...]]:
    proven = verdict.proven_text(False)
    for short in evaluation.shortfalls:
        for period, owed in enumerate(short.late.values, 1):
            if owed:
                yield short.part.id, "", period, owed, short.reason, short.remedy, proven
    for resource, extra in evaluation.extra_minutes.items():
        for period, minutes in enumerate(extra.values, 1):
            if minutes:
                yield (
                    "",
                    resource,
                    period,
                    minutes,
                    "It lacks these minutes.",
                    extra_minutes_text(resource, extra),
                    proven,
                )


def read_plan(problem: Problem, records: Records) -> tuple[Plan, list[Finding]]:
    """A made part that is released before its period marks the plan as classic."""
    orders = records.tables["orders"]
    periods = max([problem.horizon, *(order["period"] for order in orders)])
    lots: dict[str, list[int]] = defaultdict(lambda: [0] * periods)
    faults, made_early = [], False
    for order in orders:
        name, period, stated = order["part"], order["period"], order["lots"]
        part = problem.parts.get(name)
        size = part.lot_size if part else 1
        count = ratio(order["quantity"] or 0, size) if stated is None else stated
        quantity = count * size if order["quantity"] is None else order["quantity"]
        lots[name][period - 1] += round(count)
        if part and not all(
            -ROUNDING <= off <= ROUNDING for off in (count - round(count), quantity - round(count) * size)
        ):
            faults.append(
                broken_rule(
                    f"The order of {name} in period {period} is not in whole lots.", "", "parts", name
                )
            )
        if part and order["release"] is not None:
            made_early |= part.source == "make" and order["release"] < period
            if order["release"] != period - part.lead_time and (
                part.source == "buy" or order["release"] != period
            ):
                message = f"The order of {name} in period {period} is not released its lead time before."
                faults.append(broken_rule(message, "", "parts", name))
    return Plan({name: tuple(each) for name, each in lots.items()}, made_early), faults
