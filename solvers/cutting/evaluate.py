"""The judge of any cutting plan: its figures and the rules it breaks."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from solvers import words
from solvers.cutting.figures import figures_of
from solvers.cutting.layout import Layout, lay_out
from solvers.cutting.plan import GroupPin, Plan
from solvers.cutting.problem import Batch, Bin, Item, Problem
from solvers.cutting.shortage import Shortfall, explain
from solvers.findings import Finding, Severity, Subject, broken_rule, lost_pin
from solvers.result import Evaluation


@dataclass(frozen=True)
class CuttingEvaluation(Evaluation):
    layouts: tuple[Layout, ...]
    shortfalls: tuple[Shortfall, ...]


def evaluate(
    problem: Problem, plan: Plan, earlier: CuttingEvaluation | None = None, *, brief: bool = False
) -> CuttingEvaluation:
    layouts = lay_out(problem, plan, earlier.layouts if earlier else ())
    made = Counter(chain.from_iterable([bar.pieces for bar in plan.bars if bar.bin in problem.bin_by_id]))
    miscounted = [item for item in problem.items if made.get(item.id, 0) != item.quantity]
    uncut = {item: item.quantity - made[item.id] for item in miscounted if made[item.id] < item.quantity}
    shortfalls = () if brief else explain(problem, layouts, uncut, plan.held())
    figures = figures_of(problem, layouts, uncut)
    value = {figure.key: figure.value for figure in figures}
    settings = problem.settings
    objective = settings.leftover_weight * value[settings.objective]
    if settings.due_dates == "soft":
        objective += settings.tardiness_weight * value["tardiness"]
    findings = (
        *_ids_are_known(problem, plan),
        *_stock_is_there(problem, plan),
        *_nothing_is_cut_twice(miscounted, made),
        *_pieces_fit(problem, layouts),
        *_materials_and_batches_match(layouts),
        *_groups_keep_to_one_batch(layouts),
        *_stock_is_in_time(problem, layouts),
        *_pins_hold(problem, plan, layouts, made),
        *(shortfall.finding for shortfall in shortfalls),
    )
    return CuttingEvaluation(
        objective, _objective_unit(problem), value["unmet_length"], figures, findings, layouts, shortfalls
    )


def _objective_unit(problem: Problem) -> str:
    settings = problem.settings
    if settings.leftover_weight != 1 or (settings.due_dates == "soft" and settings.tardiness_weight):
        return "points"
    return {"leftover": settings.unit, "bins": "bars", "cost": "in cost"}[settings.objective]


def _ids_are_known(problem: Problem, plan: Plan) -> Iterator[Finding]:
    for bin_id in sorted({bar.bin for bar in plan.bars} - problem.bin_by_id.keys()):
        yield broken_rule(
            f"The plan cuts from {bin_id}, which is not in stock.", "Add it, or solve again.", "bins"
        )
    for item_id in sorted({piece for bar in plan.bars for piece in bar.pieces} - problem.item_by_id.keys()):
        yield broken_rule(f"The plan cuts {item_id}, which is not on the cut list.", "Solve again.", "items")


def _stock_is_there(problem: Problem, plan: Plan) -> Iterator[Finding]:
    highest: dict[str, int] = {}
    for (bin_id, copy), uses in Counter((bar.bin, bar.copy) for bar in plan.bars).items():
        highest[bin_id] = max(highest.get(bin_id, 0), copy)
        if uses > 1 or copy < 1:
            message = f"The bars of {bin_id} are not numbered 1, 2, 3 and so on: see no. {copy}."
            yield broken_rule(message, "Give each bar its own number.", "bins", bin_id)
    for stock in map(problem.bin_by_id.get, highest):
        if stock and stock.quantity is not None and highest[stock.id] > stock.quantity:
            message = (
                f"The plan uses bar no. {highest[stock.id]} of {stock.id}; the stock has {stock.quantity}."
            )
            yield broken_rule(message, "Raise its quantity, or solve again.", "bins", stock.id)


def _nothing_is_cut_twice(items: list[Item], made: Counter[str]) -> Iterator[Finding]:
    for item in items:
        if made[item.id] > item.quantity:
            cut = words.counted(made[item.id], "piece")
            message = f"The plan cuts {cut} of {item.id}; the cut list asks for {item.quantity}."
            yield broken_rule(message, "Solve again.", "items", item.id)


def _pieces_fit(problem: Problem, layouts: tuple[Layout, ...]) -> Iterator[Finding]:
    for layout in layouts:
        if layout.overhang:
            message = (
                f"The pieces on {layout.name} are {problem.length_text(layout.overhang)} too long for it."
            )
            yield broken_rule(message, "Take a piece off, or solve again.", "bins", layout.bin.id)


def _materials_and_batches_match(layouts: tuple[Layout, ...]) -> Iterator[Finding]:
    for layout in layouts:
        for item in layout.strangers:
            yield broken_rule(
                f"{item.id} is of {item.material or 'no named material'}, "
                f"but {layout.name} is of {layout.bin.material or 'no named material'}.",
                "Cut it from stock of its own material.",
                "items",
                item.id,
            )
        for item in layout.strays:
            message = f"{item.id} must come from batch {item.batch}, not from {layout.bin.batch_name}."
            yield broken_rule(message, "Cut it from its own batch.", "items", item.id)


def _groups_keep_to_one_batch(layouts: tuple[Layout, ...]) -> Iterator[Finding]:
    sources: dict[tuple[str, str], dict[Batch, Bin]] = defaultdict(dict)
    for layout in layouts:
        for group in layout.groups:
            sources[group][layout.bin.batch_key] = layout.bin
    for group, batches in sources.items():
        if len(batches) > 1:
            message = (
                f"{group[0]} is cut from {words.listed([stock.batch_name for stock in batches.values()])}."
            )
            cuts = (cut for layout in layouts if group in layout.groups for cut in layout.cuts)
            members = sorted({cut.item.id for cut in cuts if cut.item.group == group[0]})
            yield broken_rule(message, "Cut the whole group from one batch.", "items", *members)


def _pins_hold(
    problem: Problem, plan: Plan, layouts: tuple[Layout, ...], made: Counter[str]
) -> Iterator[Finding]:
    if not plan.pins:
        return
    pieces = {(bar.bin, bar.copy): bar.pieces for bar in plan.bars}
    for bar, pins in plan.piece_pins().items():
        for place, pin in pins.items():
            if pieces.get(bar, ())[place : place + 1] != (pin.item,):
                yield lost_pin(pin.item, "items", pin.item)
    for name, count in plan.held().items():
        if name in problem.item_by_id and made[name] > max(0, problem.item_by_id[name].quantity - count):
            yield lost_pin(name, "items", name)
    homes = {(pin.group, pin.material): pin.batch for pin in plan.pins if isinstance(pin, GroupPin)}
    for layout in layouts if homes else ():
        for group in layout.groups:
            if homes.get(group, layout.bin.batch_key) != layout.bin.batch_key:
                yield lost_pin(group[0], "bins", layout.bin.id)


def _stock_is_in_time(problem: Problem, layouts: tuple[Layout, ...]) -> Iterator[Finding]:
    hard = problem.settings.due_dates == "hard"
    late = {(cut.item, layout.bin): cut.tardiness for layout in layouts for cut in layout.late}
    for (item, stock), tardiness in late.items():
        yield Finding(
            Severity.BROKEN if hard else Severity.LATE,
            f"{item.id} is {words.counted(tardiness, 'day')} late: it is due by "
            f"{problem.day_text(stock.available - tardiness)}, and {stock.id} arrives on "
            f"{problem.day_text(stock.available)}.",
            "Allow lateness, or solve again." if hard else "",
            subjects=(Subject("items", item.id),),
        )
