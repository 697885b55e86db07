"""Which pieces lie on other bars in one plan than in another."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from solvers.changes import move_text, moves
from solvers.cutting.plan import BarId, Plan
from solvers.cutting.problem import Problem
from solvers.cutting.rack import Rack
from solvers.findings import Change, Subject


def changes(problem: Problem, old: Plan, new: Plan) -> Iterator[Change]:
    before, after, name = _bars_by_item(old), _bars_by_item(new), Rack(problem, Plan()).name
    for item in dict.fromkeys([*problem.item_by_id, *before, *after]):
        for source, target, count in moves(before.get(item, {}), after.get(item, {})):
            what = item if count == 1 else f"{count:,} × {item}"
            text = move_text(what, source and name(source), target and name(target), "on")
            yield Change(text, (Subject("items", item),))


def _bars_by_item(plan: Plan) -> dict[str, dict[BarId, int]]:
    bars: dict[str, Counter[BarId]] = defaultdict(Counter)
    for bar in plan.bars:
        for piece in bar.pieces:
            bars[piece][bar.bin, bar.copy] += 1
    return dict(bars)
