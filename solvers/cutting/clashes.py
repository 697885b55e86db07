"""Which pins of a cutting plan cannot hold, whatever is done with the other pieces."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from solvers import words
from solvers.cutting.layout import Layout, bar_name
from solvers.cutting.plan import GroupPin, PiecePin, Pin, Plan
from solvers.cutting.problem import Batch, Problem
from solvers.pins import Clash, clash


def clashes(problem: Problem, pinned: Plan, layouts: Sequence[Layout]) -> Iterator[Clash]:
    """`pinned` has no pieces but those that are pinned, and `layouts` are its own."""
    yield from _stock_is_gone(problem, pinned)
    yield from _pieces_are_gone(problem, pinned)
    by_bar = pinned.piece_pins()
    for layout in layouts:
        for copy in layout.copies:
            yield from _bar_does_not_take(problem, layout, copy, list(by_bar[layout.bin.id, copy].values()))
    yield from _groups_are_split(problem, pinned)


def _names(pins: Sequence[PiecePin]) -> str:
    names = list(dict.fromkeys(pin.item for pin in pins))
    return f"{words.listed(names)} {'is' if len(names) == 1 else 'are'}"


def _stock_is_gone(problem: Problem, pinned: Plan) -> Iterator[Clash]:
    for (name, copy), own in pinned.piece_pins().items():
        stock, pins = problem.bin_by_id.get(name), list(own.values())
        if stock is None or (stock.quantity is not None and copy > stock.quantity):
            message = (
                f"{_names(pins)} pinned to {bar_name(stock, copy) if stock else name}, which is not in stock."
            )
            yield clash(message, pins, "items", *(pin.item for pin in pins))
    batches = {(stock.material, stock.batch_key) for stock in problem.bins if stock.quantity != 0}
    bound = {(item.group, item.material): (item.batch, "") for item in problem.items if item.batch}
    for pin in pinned.pins:
        if isinstance(pin, GroupPin) and (pin.material, pin.batch) not in batches:
            yield clash(f"{pin.group} is pinned to {''.join(pin.batch)}, which is not in stock.", [pin])
        elif isinstance(pin, GroupPin) and bound.get((pin.group, pin.material), pin.batch) != pin.batch:
            batch = bound[pin.group, pin.material][0]
            yield clash(
                f"{pin.group} is pinned to {''.join(pin.batch)}, but must come from batch {batch}.", [pin]
            )


def _pieces_are_gone(problem: Problem, pinned: Plan) -> Iterator[Clash]:
    counts = Counter(pin.item for pin in pinned.pins if isinstance(pin, PiecePin))
    for name, count in counts.items():
        item = problem.item_by_id.get(name)
        if item is None or count > item.quantity:
            pins = [pin for pin in pinned.pins if isinstance(pin, PiecePin) and pin.item == name]
            wanted = f"asks for {item.quantity:,}" if item else "no longer has it"
            message = f"{name} has {words.counted(count, 'pinned piece')}, but the cut list {wanted}."
            yield clash(message, pins, "items", name)


def _bar_does_not_take(problem: Problem, layout: Layout, copy: int, pins: list[PiecePin]) -> Iterator[Clash]:
    name = bar_name(layout.bin, copy)
    if layout.overhang:
        message = (
            f"{_names(pins)} pinned to {name}, and {problem.length_text(layout.overhang)} too long for it."
        )
        yield clash(message, pins, "bins", layout.bin.id)
    reasons = {item.id: "which is of another material" for item in layout.strangers}
    reasons |= {item.id: f"but must come from batch {item.batch}" for item in layout.strays}
    if problem.settings.due_dates == "hard":
        for cut in layout.late:
            late = words.counted(cut.tardiness, "day")
            reasons[cut.item.id] = f"which comes {late} late for it, and the settings allow no lateness"
    for item, reason in reasons.items():
        yield clash(
            f"{item} is pinned to {name}, {reason}.", (p for p in pins if p.item == item), "items", item
        )


def _groups_are_split(problem: Problem, pinned: Plan) -> Iterator[Clash]:
    homes: dict[tuple[str, str], dict[Batch, list[Pin]]] = defaultdict(lambda: defaultdict(list))
    for pin in pinned.pins:
        if isinstance(pin, GroupPin):
            homes[pin.group, pin.material][pin.batch].append(pin)
        elif isinstance(pin, PiecePin):
            item, stock = problem.item_by_id.get(pin.item), problem.bin_by_id.get(pin.bin)
            if item and stock and item.group:
                homes[item.group, item.material][stock.batch_key].append(pin)
    for (group, _), batches in homes.items():
        if len(batches) > 1:
            places = [
                f"{words.listed([getattr(pin, 'item', group) for pin in pins])} to {''.join(batch)}"
                for batch, pins in batches.items()
            ]
            pins = [pin for each in batches.values() for pin in each]
            yield clash(
                f"{group} must come from one batch, but is pinned to several: {'; '.join(places)}.",
                pins,
                "items",
                *(pin.item for pin in pins if isinstance(pin, PiecePin)),
            )
