"""An MRP problem. Index 0 of a series is period 1."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from itertools import pairwise
from typing import Literal

from solvers import words
from solvers.exact import Exact, simplest
from solvers.findings import Finding, InputError, Place, Severity, bad_input, refusal
from solvers.mrp.periods import Periods, periods_of
from solvers.mrp.series import Series
from solvers.mrp.structure import Loop, parents_first
from solvers.tables.limits import MOST_BOM_LEVELS, MOST_PERIODS, MOST_QUANTITIES
from solvers.tables.read import ROW, Record, Records, fields_of


@dataclass(frozen=True)
class Step:
    resource: str
    cycle_time: Exact
    setup_time: Exact


@dataclass(frozen=True, eq=False)
class Part:
    id: str
    name: str
    source: Literal["make", "buy", "phantom"]
    lot_size: Exact
    min_order: Exact
    on_hand: Exact
    committed: Exact
    safety_stock: Exact
    waste: Exact
    lead_time: int
    holding_cost: Exact
    components: Mapping[str, Exact]  # for one piece, scrap included
    routing: tuple[Step, ...]
    demand: Series
    receipts: Series
    material: str = ""
    cut_length: Exact | None = None  # mm
    strip_width: Exact | None = None  # mm
    strip_thickness: Exact | None = None  # mm
    strip_length: Exact | None = None  # m
    row: int | None = None  # in the table parts

    @property
    def available(self) -> Exact:
        return self.on_hand - self.committed - self.safety_stock

    @property
    def least_lots(self) -> int:
        return max(1, -(-self.min_order // self.lot_size))

    def uncovered(self, gross: Series) -> Series:
        """The gross requirement so far, less stock and the receipts so far."""
        net = gross.plus(self.receipts, -1) if any(self.receipts.tops) else gross
        return net.so_far().plus(Series([1] * len(gross.tops)), -self.available)


@dataclass(frozen=True, eq=False)
class Problem:
    parts: Mapping[str, Part]  # in the order of the table
    top_down: tuple[Part, ...]  # each after all its parents
    capacities: Mapping[str, Series]
    horizon: int
    lot_costs: tuple[Exact, ...] | None  # None for the objective `stock`
    periods: Periods
    notes: tuple[Finding, ...] = ()

    @cached_property
    def parents(self) -> dict[str, list[Part]]:
        parents: dict[str, list[Part]] = {part: [] for part in self.parts}
        for part in self.parts.values():
            for component in part.components:
                parents[component].append(part)
        return parents

    @cached_property
    def steps_on(self) -> dict[str, list[tuple[Part, Step]]]:
        steps: dict[str, list[tuple[Part, Step]]] = {resource: [] for resource in self.capacities}
        for part in self.parts.values():
            for step in part.routing:
                steps[step.resource].append((part, step))
        return steps


def build(records: Records) -> Problem:
    tables, periods = (
        records.tables,
        periods_of(records.settings, (row["period"] for row in records.tables["demand"])),
    )
    horizon = _horizon(records, periods)
    faults = list(_period_faults(tables, periods, horizon))
    try:
        order = _parents_first(tables)
    except InputError as error:
        faults += error.findings
    if faults:
        raise InputError(faults)
    components: dict[str, dict[str, Exact]] = defaultdict(lambda: defaultdict(int))
    for row in tables["bom"]:
        components[row["parent"]][row["component"]] += simplest(row["quantity"] * (1 + row["scrap"]))
    routings = _routings(tables["routings"])
    demand, receipts = (_by_part(tables[name], periods, horizon) for name in ("demand", "receipts"))
    parts, nothing = {}, Series([0] * horizon)
    for row in tables["parts"]:
        id_ = row["id"]
        source = row["source"] or ("make" if id_ in components or id_ in routings else "buy")
        parts[id_] = Part(
            **fields_of(row, source=source),
            components={} if source == "buy" else dict(components.get(id_, {})),
            routing=routings.get(id_, ()) if source == "make" else (),
            demand=demand.get(id_, nothing),
            receipts=receipts.get(id_, nothing),
            row=row[ROW],
        )
    costs = _lot_costs(tables["periods"], horizon) if records.settings["objective"] == "lots" else None
    notes = tuple(_notes(tables, parts, periods, horizon))
    top_down = tuple(parts[part] for part in order)
    return Problem(parts, top_down, _capacities(tables, periods, horizon), horizon, costs, periods, notes)


def _horizon(records: Records, periods: Periods) -> int:
    tables = records.tables
    last = max(tables["demand"], key=lambda row: periods.holding(row["period"]), default=None)
    horizon: int = records.settings["periods"] or max(1, periods.holding(last["period"]) if last else 1)
    if horizon > (most := min(MOST_PERIODS, MOST_QUANTITIES // len(tables["parts"]))):
        raise refusal(
            f"The plan would have {horizon:,} periods for {words.counted(len(tables['parts']), 'part')}.",
            f"Plan at most {most:,} periods, or make them longer.",
            Place("settings", None, "periods"),
        )
    return horizon


def _period_faults(tables: Mapping[str, list[Record]], periods: Periods, horizon: int) -> Iterator[Finding]:
    seen = set()
    for name in ("calendar", "receipts"):
        for row in tables[name]:
            place, period = Place(name, row[ROW], "period"), periods.holding(row["period"])
            if periods.start is None and isinstance(row["period"], datetime):
                yield bad_input(
                    place, "This is a date, but the plan has no start.", "Enter the setting start."
                )
            elif name == "calendar" and 1 <= period <= horizon:
                if (row["resource"], period) in seen:
                    yield bad_input(
                        place,
                        f"An earlier row gives {row['resource']} a capacity for {periods.text(period)}.",
                        "Keep one row, with the whole period's minutes.",
                    )
                seen.add((row["resource"], period))


def _parents_first(tables: Mapping[str, list[Record]]) -> list[str]:
    rows = {(row["parent"], row["component"]): row[ROW] for row in tables["bom"]}
    try:
        order = parents_first((row["id"] for row in tables["parts"]), rows)
    except Loop as loop:
        place = Place("bom", max(rows[pair] for pair in pairwise(loop.parts)), "component")
        raise refusal(str(loop), "Remove one of these rows.", place) from None
    _limit_levels(order, rows)
    return order


def _limit_levels(order: list[str], rows: Mapping[tuple[str, str], int]) -> None:
    places, levels = {part: place for place, part in enumerate(order)}, dict.fromkeys(order, 0)
    for parent, component in sorted(rows, key=lambda pair: places[pair[0]]):
        levels[component] = max(levels[component], levels[parent] + 1)
        if levels[component] > MOST_BOM_LEVELS:
            raise refusal(
                f"{words.quoted(component)} lies more than {MOST_BOM_LEVELS:,} levels below its product.",
                "Check that the parent and component columns are the right ones.",
                Place("bom", rows[parent, component], "component"),
            )


def _routings(rows: list[Record]) -> dict[str, tuple[Step, ...]]:
    """Rows for the same resource add up."""
    steps: dict[str, dict[str, Step]] = defaultdict(dict)
    for row in rows:
        resource = row["resource"]
        old = steps[row["part"]].get(resource, Step(resource, 0, 0))
        steps[row["part"]][resource] = Step(
            resource, old.cycle_time + row["cycle_time"], old.setup_time + row["setup_time"]
        )
    return {part: tuple(each.values()) for part, each in steps.items()}


def _by_part(rows: list[Record], periods: Periods, horizon: int) -> dict[str, Series]:
    """What is overdue falls into period 1."""
    amounts: dict[str, list[Exact]] = defaultdict(lambda: [0] * horizon)
    for row in rows:
        if (period := max(1, periods.holding(row["period"]))) <= horizon:
            amounts[row["part"]][period - 1] += row["quantity"]
    return {part: Series.of(values) for part, values in amounts.items()}


def _capacities(tables: Mapping[str, list[Record]], periods: Periods, horizon: int) -> dict[str, Series]:
    minutes = {row["id"]: [row["capacity"]] * horizon for row in tables["resources"]}
    for row in tables["calendar"]:
        if 1 <= (period := periods.holding(row["period"])) <= horizon:
            minutes[row["resource"]][period - 1] = row["capacity"]
    return {resource: Series.of(values) for resource, values in minutes.items()}


def _lot_costs(rows: list[Record], horizon: int) -> tuple[Exact, ...]:
    given = {row["id"]: row for row in rows if row["cost"] is not None}
    costs = [
        given[period]["cost"] if period in given else horizon - period + 1 for period in range(1, horizon + 1)
    ]
    for period, (earlier, later) in enumerate(pairwise(costs), 2):
        if later > earlier:
            raise refusal(
                f"A lot costs {words.number(later)} in period {period}, more than in the period before.",
                "Give every period a cost, and let the costs fall.",
                Place("periods", given.get(period, given.get(period - 1, {})).get(ROW), "cost"),
            )
    return tuple(costs)


def _notes(
    tables: Mapping[str, list[Record]], parts: Mapping[str, Part], periods: Periods, horizon: int
) -> Iterator[Finding]:
    def note(message: str) -> Finding:
        return Finding(Severity.NOTE, message)

    if beyond := sum(periods.holding(row["period"]) > horizon for row in tables["demand"]):
        yield note(f"Left out: {words.counted(beyond, 'row')} of demand after {periods.text(horizon)}.")
    if bought := sorted({row["parent"] for row in tables["bom"] if parts[row["parent"]].source == "buy"}):
        yield note(f"Left out: the BOM of what is bought ({words.listed(bought)}).")
    if unmade := sorted({row["part"] for row in tables["routings"] if parts[row["part"]].source != "make"}):
        yield note(f"Left out: the routing of what is bought or a phantom ({words.listed(unmade)}).")
