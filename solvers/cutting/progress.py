"""Ticking bars off, and taking those that are cut out of the tables."""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from solvers import words
from solvers.cutting.layout import Layout, lay_out
from solvers.cutting.plan import Bar, BarId, GroupPin, PiecePin, Pin, Plan
from solvers.cutting.problem import Bin, Problem
from solvers.cutting.rack import Piece, Rack
from solvers.cutting.tables import BINS, ITEMS
from solvers.exact import Exact, decimal_text, ratio
from solvers.progress import Closed, Made, Tables, cells_by_id, fresh_name, rewritten
from solvers.tables.declare import MRP_ORDER
from solvers.tables.spelling import exact_text

Cells = dict[str, str]


def done_bars(plan: Plan) -> list[BarId]:
    """In the order in which they were ticked."""
    return list(dict.fromkeys((p.bin, p.copy) for p in plan.pins if isinstance(p, PiecePin) and p.done))


def bars_in_order(plan: Plan) -> list[Bar]:
    """As on the cut sheets: bars that are cut alike follow each other. A tick moves none of them."""
    alike: dict[tuple[str, tuple[str, ...]], list[Bar]] = defaultdict(list)
    for bar in plan.bars:
        alike[bar.bin, bar.pieces].append(bar)
    return [bar for bars in alike.values() for bar in bars]


def ticked(problem: Problem, plan: Plan, bar: BarId, done: bool = True) -> Plan:
    rack = Rack(problem, plan)
    return rack.changed({bar: [Piece(piece.item, done, done) for piece in rack.pieces(bar)]})


def with_done_work(problem: Problem | None, plan: Plan, current: Plan) -> Plan:
    """The bars that are cut take their places, and their pieces leave the other bars."""
    problem = problem or Problem((), ())
    now, rack = Rack(problem, current), Rack(problem, plan)
    done = {bar: now.pieces(bar) for bar in done_bars(current)}
    others = {bar: rack.pieces(bar) for bar in rack.bars if bar not in done}
    surplus = Counter(piece.item for pieces in (*done.values(), *others.values()) for piece in pieces)
    surplus -= Counter(piece for bar in plan.bars for piece in bar.pieces)
    left: dict[BarId, list[Piece]] = {}
    for bar, pieces in others.items():
        left[bar] = []
        for piece in pieces:
            if surplus[piece.item] > 0:
                surplus[piece.item] -= 1
            else:
                left[bar].append(Piece(piece.item) if piece.done else piece)
    return rack.changed({**left, **done})


def closed_out(problem: Problem, plan: Plan, tables: Tables) -> Closed[Plan]:
    done = set(done_bars(plan))
    bars = tuple(bar for bar in plan.bars if (bar.bin, bar.copy) in done)
    layouts, cut = lay_out(problem, Plan(bars)), Counter(piece for bar in bars for piece in bar.pieces)
    left = {item.id: max(0, item.quantity - cut[item.id]) for item in problem.items}
    waiting = {(item.group, item.material) for item in problem.items if item.group and left[item.id]}
    homes = {group: layout.bin for layout in layouts for group in layout.groups if group in waiting}
    batches = _batch_names(problem, [*homes.values(), *(each.bin for each in layouts if each.reusable)])

    items: dict[str, Cells | None] = {}
    for item in problem.items:
        cells = {"quantity": str(left[item.id])} if cut[item.id] else {}
        if home := homes.get((item.group, item.material)):
            cells["batch"] = batches[home.id]
        items[item.id] = None if cut[item.id] and not left[item.id] else cells
    offcuts = list(_offcuts(layouts, batches, cells_by_id(BINS, tables)))
    stock = _stock_left(problem, Counter(bar.bin for bar in bars), batches)
    rows = {"bins": rewritten(BINS, tables, stock, offcuts), "items": rewritten(ITEMS, tables, items)}

    gone = {name for name, cells in stock.items() if cells is None}

    def without_done(whole: Plan) -> Plan:
        rest = _renumbered(whole, done)
        return replace(
            rest, pins=tuple(_pins_left(problem, rest.pins, waiting - homes.keys(), batches, gone))
        )

    begun = list(dict.fromkeys(group for group, _ in homes))
    orders = {name: cells[MRP_ORDER.name] for name, cells in cells_by_id(ITEMS, tables).items()}
    return Closed(
        {**tables, **rows},
        without_done(plan) if any(map(any, rows["items"])) else None,
        lambda other: without_done(with_done_work(problem, other, plan)),
        _summary(len(bars), cut.total(), sum(int(cells["quantity"]) for cells in offcuts)),
        remarks=(f"The rest of {words.listed(begun)} stays bound to its batch.",) if begun else (),
        made=tuple(Made(orders[name], count, left[name]) for name, count in cut.items() if orders.get(name)),
    )


def _batch_names(problem: Problem, stocks: Sequence[Bin]) -> dict[str, str]:
    """By bin. A blank batch is a batch of its own, which needs a name once other rows belong to it."""
    taken = {stock.batch for stock in problem.bins} | {item.batch for item in problem.items}
    names = {}
    for stock in dict.fromkeys(stocks):
        names[stock.id] = stock.batch or fresh_name(stock.id, taken)
        taken.add(names[stock.id])
    return names


def _stock_left(problem: Problem, used: Counter[str], batches: Mapping[str, str]) -> dict[str, Cells | None]:
    changes: dict[str, Cells | None] = {}
    for stock in (stock for stock in problem.bins if used[stock.id]):
        cells = {"batch": batches[stock.id]} if stock.id in batches else {}
        if stock.quantity is None:
            changes[stock.id] = cells
        else:
            left = stock.quantity - used[stock.id]
            changes[stock.id] = {**cells, "quantity": str(left)} if left > 0 else None
    return changes


def _offcuts(
    layouts: Sequence[Layout], batches: Mapping[str, str], typed: Mapping[str, Cells]
) -> Iterator[Cells]:
    counts: Counter[tuple[Bin, Exact]] = Counter()
    for layout in (layout for layout in layouts if layout.reusable):
        counts[layout.bin, layout.remainder] += len(layout.copies)
    taken = set(typed)
    for (stock, length), count in counts.items():
        name = fresh_name(re.sub(r" offcut( \d+)?$", "", stock.id) + " offcut", taken)
        taken.add(name)
        yield {
            "id": name,
            "length": exact_text(length),
            "quantity": str(count),
            "material": stock.material,
            "batch": batches[stock.id],
            "available": typed[stock.id]["available"],
            "cost": "" if stock.cost is None else decimal_text(ratio(stock.cost * length, stock.length), 2),
        }


def _renumbered(plan: Plan, done: set[BarId]) -> Plan:
    gone: dict[str, list[int]] = defaultdict(list)
    for stock, copy in sorted(done):
        gone[stock].append(copy)

    def copy_of(each: Bar | PiecePin) -> int:
        return each.copy - bisect_left(gone[each.bin], each.copy)

    bars = (replace(bar, copy=copy_of(bar)) for bar in plan.bars if (bar.bin, bar.copy) not in done)
    pins = (
        replace(pin, copy=copy_of(pin)) if isinstance(pin, PiecePin) else pin
        for pin in plan.pins
        if not (isinstance(pin, PiecePin) and (pin.bin, pin.copy) in done)
    )
    return Plan(tuple(bars), tuple(pins))


def _pins_left(
    problem: Problem,
    pins: Sequence[Pin],
    unstarted: set[tuple[str, str]],
    batches: Mapping[str, str],
    gone: set[str],
) -> Iterator[Pin]:
    """A group's pin goes once the group is begun, or its batch is used up."""
    stocked = {(stock.material, stock.batch_key) for stock in problem.bins if stock.id not in gone}
    for pin in pins:
        if not isinstance(pin, GroupPin):
            yield pin
        elif (pin.group, pin.material) in unstarted and (pin.material, pin.batch) in stocked:
            yield replace(pin, batch=(batches[pin.batch[1]], "")) if pin.batch[1] in batches else pin


def _summary(bars: int, pieces: int, offcuts: int) -> str:
    back = f", and {words.counted(offcuts, 'offcut goes', 'offcuts go')} back to stock" if offcuts else ""
    return f"{words.counted(bars, 'bar')} and {words.counted(pieces, 'piece')} leave the tables{back}."
