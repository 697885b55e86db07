"""The rules of cutting written out once more, and tried on every assignment of pieces to bars."""

from dataclasses import replace
from fractions import Fraction

from hypothesis import strategies as st

from solvers.cutting.plan import GroupPin, TrayPin
from solvers.cutting.problem import Bin, Item, Problem, Settings


def best_rank(problem, pins=()):
    """(uncut length, objective) of the best plan that keeps the pins, or None."""
    pieces = [item for item in problem.items for _ in range(item.quantity)]
    bars, held, homes = {}, 0, {}
    for pin in pins:
        if isinstance(pin, GroupPin):
            homes[pin.group, pin.material] = pin.batch[0] or problem.bin_by_id[pin.batch[1]]
            members = (
                item for item in problem.items if (item.group, item.material) == (pin.group, pin.material)
            )
            if any(item.batch not in ("", pin.batch[0]) for item in members):
                return None
            continue
        pieces.remove(item := problem.item_by_id[pin.item])
        if isinstance(pin, TrayPin):
            held += item.length
        else:
            bars.setdefault((pin.bin, pin.copy), (problem.bin_by_id[pin.bin], []))[1].append(item)
    bars = list(bars.values())
    return (
        min(_ranks(problem, pieces, bars, held, homes)) if _allowed(problem.settings, bars, homes) else None
    )


def _ranks(problem, pieces, bars, uncut, homes):
    if not pieces:
        yield uncut, _objective(problem.settings, bars)
        return
    piece, *rest = pieces
    choices = [[*bars[:n], (stock, [*on, piece]), *bars[n + 1 :]] for n, (stock, on) in enumerate(bars)]
    for stock in problem.bins:
        if stock.quantity is None or sum(used is stock for used, _ in bars) < stock.quantity:
            choices.append([*bars, (stock, [piece])])
    for choice in choices:
        if _allowed(problem.settings, choice, homes):
            yield from _ranks(problem, rest, choice, uncut, homes)
    yield from _ranks(problem, rest, bars, uncut + piece.length, homes)


def _allowed(rules, bars, pinned_homes):
    homes = dict(pinned_homes)
    for stock, pieces in bars:
        if rules.trim + sum(piece.length for piece in pieces) + rules.kerf * (len(pieces) - 1) > stock.length:
            return False
        batch = stock.batch or stock
        for piece in pieces:
            late = rules.due_dates == "hard" and piece.due is not None and stock.available > piece.due
            elsewhere = piece.group and homes.setdefault((piece.group, piece.material), batch) != batch
            if late or elsewhere or piece.batch not in ("", stock.batch) or piece.material != stock.material:
                return False
    return True


def _objective(rules, bars):
    material = tardiness = 0
    for stock, pieces in bars:
        leftover = stock.length - sum(piece.length for piece in pieces)
        remainder = max(0, leftover - rules.trim - rules.kerf * len(pieces))
        if rules.min_offcut is not None and remainder >= rules.min_offcut:
            leftover -= rules.offcut_credit * remainder
        cost = stock.length if stock.cost is None else stock.cost
        material += {"leftover": leftover, "bins": 1, "cost": cost}[rules.objective]
        tardiness += sum(max(0, stock.available - piece.due) for piece in pieces if piece.due is not None)
    return rules.leftover_weight * material + rules.tardiness_weight * tardiness * (rules.due_dates == "soft")


@st.composite
def small_problems(draw):
    random = draw(st.randoms(use_true_random=True))
    pick, between = random.choice, random.randint
    scale = pick([1, 1, Fraction(1, 10), Fraction(1, 16), 100])
    materials, grouped = pick([[""], [""], ["", "oak", "oak"]]), random.random() < 0.7
    bins = [
        Bin(
            f"B{n}",
            between(8, 30) * scale,
            pick([1, 1, 1, 2, 0, None]),
            pick(materials),
            pick(["", "H1", "H1", "H2"]),
            pick([0, 0, 2, 5, Fraction(7, 2)]),
            pick([None, None, 0, 7, Fraction(25, 2)]),
        )
        for n in range(between(1, 5))
    ]
    items, left = [], between(2, 6)
    while left:
        quantity = min(left, pick([1, 1, 2, 3]))
        group = pick(["", "W1", "W1", "W2"]) if grouped else ""
        items.append(
            Item(f"I{left}", between(2, 15) * scale, quantity, pick(materials), group, pick([None, 0, 3, 9]))
        )
        left -= quantity
    bound = {group: pick(["", "", "", "H1", "H2"]) for group in ("W1", "W2")}
    items = [replace(item, batch=bound.get(item.group, pick([""] * 6 + ["H1"]))) for item in items]
    settings = Settings(
        kerf=pick([0, 1, Fraction(1, 2)]) * scale,
        trim=pick([0, 0, 2]) * scale,
        due_dates=pick(["hard", "soft", "soft", "ignore"]),
        objective=pick(["leftover", "leftover", "bins", "cost"]),
        min_offcut=pick([None, 0, 5 * scale, Fraction(7, 3) * scale]),
        offcut_credit=pick([0, 1, Fraction(1, 2)]),
        leftover_weight=pick([1, 1, 1, 3, 0]),
        tardiness_weight=pick([1, 0, 10, Fraction(1, 36)]),
    )
    return Problem(tuple(bins), tuple(items), settings)
