"""Bringing a new plan as near to an old one as it can come, batch by batch.

Each batch keeps the pieces that the new plan gives it. A whole-number program shares them out over its bars
so that most lie where they did, and among such plans takes the cheapest.
"""

from collections import Counter, defaultdict
from math import inf

from solvers.cutting.plan import Bar, BarId, Plan
from solvers.cutting.problem import Bin, Item, Problem
from solvers.cutting.rack import Rack
from solvers.milp import Model
from solvers.stop import Stop

_MOST_VARIABLES = 12_000
_SPARE_BARS = 20


def fewest_moves(problem: Problem, old: Plan, new: Plan, stop: Stop) -> list[Bar]:
    before, after = Rack(problem, old), Rack(problem, new)
    batches: dict[object, list[BarId]] = defaultdict(list)
    for bar in dict.fromkeys([*after.bars, *before.bars, *after.spare.values()]):
        stock = problem.bin_by_id[bar[0]]
        if not after.is_done(bar):
            batches[stock.material, stock.batch_key].append(bar)
    pieces = {bar: _counts(after, bar) for bar in after.bars}
    changed = [
        bars for bars in batches.values() if any(_counts(before, b) != _counts(after, b) for b in bars)
    ]
    for done, bars in enumerate(changed):
        share = stop.within(stop.seconds_left / (len(changed) - done))
        pieces |= _shared_out(before, after, _worth_changing(before, after, bars), share)
    return [Bar(*bar, _in_old_order(before, bar, counts)) for bar, counts in pieces.items() if counts]


def _counts(rack: Rack, bar: BarId) -> Counter[str]:
    return Counter(piece.item for piece in rack.pieces(bar))


def _worth_changing(before: Rack, after: Rack, bars: list[BarId]) -> list[BarId]:
    """The bars that differ first, and as many others as the model can hold."""
    spare = [bar for bar in bars if bar not in before.bars and bar not in after.bars]
    used = [bar for bar in bars if bar in before.bars or bar in after.bars]
    used.sort(key=lambda bar: (_counts(before, bar) == _counts(after, bar), -after.room(bar)))
    chosen, items = spare[:_SPARE_BARS], set[str]()
    for bar in used:
        items |= _counts(after, bar).keys()
        if len(items) * len(chosen) > _MOST_VARIABLES:
            break
        chosen.append(bar)
    return chosen


def _lateness(problem: Problem, item: Item, stock: Bin) -> float:
    """What it adds to the objective; infinite where it is not allowed."""
    settings = problem.settings
    if item.due is None or settings.due_dates == "ignore" or stock.available <= item.due:
        return 0
    return (
        inf
        if settings.due_dates == "hard"
        else float(settings.tardiness_weight * (stock.available - item.due))
    )


def _shared_out(before: Rack, after: Rack, bars: list[BarId], stop: Stop) -> dict[BarId, Counter[str]]:
    problem, model, settings = after.problem, Model(), after.problem.settings
    wanted: Counter[str] = sum((_counts(after, bar) for bar in bars), Counter())
    demand = {name: model.add_row(count, count) for name, count in wanted.items()}
    cuts: dict[tuple[BarId, str], int] = {}
    start: dict[int, float] = {}
    costs: dict[int, float] = {}
    stays = []
    for bar in bars:
        stock, old, new = problem.bin_by_id[bar[0]], _counts(before, bar), _counts(after, bar)
        pinned = Counter(piece.item for piece in after.pieces(bar) if piece.pinned)
        fits = model.add_row(-inf, 0)
        used = model.add_column(0, {fits: -float(after.capacity(stock))}, 1, whole=True)
        price = {"leftover": stock.length, "bins": 1, "cost": stock.price}[settings.objective]
        start[used], costs[used] = bool(new), float(settings.leftover_weight * price)
        for name, count in wanted.items():
            late = _lateness(problem, problem.item_by_id[name], stock)
            if late < inf and after.size(name) <= after.capacity(stock):
                cut = model.add_column(0, {demand[name]: 1, fits: float(after.size(name))}, whole=True)
                model.limit_column(cut, pinned[name], count)
                cuts[bar, name], start[cut], costs[cut] = cut, new[name], late
                if old[name]:
                    stays.append(model.add_column(0, {model.add_row(0, inf, {cut: 1}): -1}, old[name]))
                    start[stays[-1]] = min(old[name], new[name])
    dearest = 1 + sum(costs.values()) * max(wanted.values(), default=1)
    model.minimise({**{column: cost / dearest for column, cost in costs.items()}, **dict.fromkeys(stays, -1)})
    values = model.solve(stop, start, gap=1e-5).values if cuts else None
    if values is None:
        return {}
    shares: dict[BarId, Counter[str]] = {bar: Counter() for bar in bars}
    for (bar, name), column in cuts.items():
        shares[bar] += Counter({name: round(values[column])})
    return shares


def _in_old_order(before: Rack, bar: BarId, counts: Counter[str]) -> tuple[str, ...]:
    left, staying = counts.copy(), []
    for piece in before.pieces(bar):
        if left[piece.item]:
            left[piece.item] -= 1
            staying.append(piece.item)
    return *staying, *left.elements()
