"""A sawmill problem. Volumes are in m³, and index 0 of a sequence is period 1."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate

from solvers import words
from solvers.exact import Exact
from solvers.findings import Finding, InputError, Place, bad_input
from solvers.tables.limits import limit_quantities
from solvers.tables.read import ROW, Record, Records, fields_of, numbered_from_one

Cut = tuple[str, str]  # a log, and a pattern for it
_MOST_YIELD = 1.001  # yields that were rounded may add up to a little over 1


@dataclass(frozen=True)
class Log:
    id: str
    cost: Exact
    processing_cost: Exact
    processing_time: Exact
    supply: tuple[Exact, ...] | None  # so far, by period; None is unlimited


@dataclass(frozen=True)
class Order:
    id: str
    volumes: Mapping[str, Exact]
    earliest: int
    due: int

    @property
    def volume(self) -> Exact:
        return sum(self.volumes.values())


@dataclass(frozen=True)
class Problem:
    logs: Mapping[str, Log]
    yields: Mapping[Cut, Mapping[str, Exact]]
    holding_costs: Mapping[str, Exact]  # by product
    orders: Mapping[str, Order]
    hours: tuple[Exact, ...]
    early_delivery: bool = True

    def first_period(self, order: Order) -> int:
        return order.earliest if self.early_delivery else order.due


def build(records: Records) -> Problem:
    tables, periods = records.tables, numbered_from_one(records, "periods")
    cuts, orders = _grouped(tables["yields"], "log", "pattern"), _grouped(tables["orders"], "order")
    sizes = {"patterns": len(cuts), "rows of orders": len(tables["orders"]), "logs": len(tables["logs"])}
    for things, count in sizes.items():
        limit_quantities(count, things, len(periods), "periods")
    arrivals: dict[str, list[Exact]] = defaultdict(lambda: [0] * len(periods))
    for row in tables["supply"]:
        arrivals[row["log"]][row["period"] - 1] += row["volume"]
    supply = {log: tuple(accumulate(volumes)) for log, volumes in arrivals.items()}
    if faults := list(_faults(cuts, orders)):
        raise InputError(faults)
    return Problem(
        {row["id"]: Log(**fields_of(row), supply=supply.get(row["id"])) for row in tables["logs"]},
        {
            (log, pattern): {row["product"]: row["yield"] for row in rows}
            for (log, pattern), rows in cuts.items()
        },
        {row["id"]: row["holding_cost"] for row in tables["products"]},
        {name: _order(name, rows) for (name,), rows in orders.items()},
        tuple(row["hours"] for row in periods),
        records.settings["early_delivery"] == "yes",
    )


def _grouped(rows: list[Record], *columns: str) -> dict[tuple[str, ...], list[Record]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[column] for column in columns)].append(row)
    return groups


def _order(name: str, rows: list[Record]) -> Order:
    volumes = {
        product: sum(row["volume"] for row in each) for (product,), each in _grouped(rows, "product").items()
    }
    return Order(name, volumes, max(row["earliest"] for row in rows), min(row["due"] for row in rows))


def _faults(
    cuts: Mapping[tuple[str, ...], list[Record]], orders: Mapping[tuple[str, ...], list[Record]]
) -> Iterator[Finding]:
    for (log, pattern), rows in cuts.items():
        if (total := sum(float(row["yield"]) for row in rows)) > _MOST_YIELD:
            message = f"Pattern {pattern} gives {total:.4g} m³ of lumber from one m³ of {log}."
            yield bad_input(
                Place("yields", rows[-1][ROW], "yield"), message, "Its yields must add up to 1 or less."
            )
    for (name,), rows in orders.items():
        latest, due = max(rows, key=lambda row: row["earliest"]), min(row["due"] for row in rows)
        if latest["earliest"] > due:
            message = (
                f"{words.quoted(name)} may not ship before period {latest['earliest']}, but is due in {due}."
            )
            yield bad_input(Place("orders", latest[ROW], "earliest"), message, "Change one of the two.")
