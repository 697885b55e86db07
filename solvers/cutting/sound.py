"""What can stay of a plan after the tables have changed. Pinned pieces stay before all others."""

from collections import Counter, defaultdict
from math import inf

from solvers.cutting.plan import BarId, GroupPin, Plan
from solvers.cutting.problem import Batch, Problem
from solvers.cutting.rack import Piece, Rack


def homes_of(rack: Rack) -> dict[tuple[str, str], Batch]:
    """The batch of each group and material: the one it is pinned to, or else that with most of its pieces."""
    votes: dict[tuple[str, str], dict[Batch, float]] = defaultdict(lambda: defaultdict(float))
    for bar in rack.stocked:
        stock = rack.problem.bin_by_id[bar[0]]
        for piece in rack.pieces(bar):
            if (group := rack.group_of(piece.item)) and group[1] == stock.material:
                votes[group][stock.batch_key] += inf if piece.pinned else 1
    homes = {group: max(batches, key=batches.__getitem__) for group, batches in votes.items()}
    homes |= {
        (item.group, item.material): (item.batch, "")
        for item in rack.problem.items
        if item.group and item.batch
    }
    return homes | {
        (pin.group, pin.material): pin.batch for pin in rack.plan.pins if isinstance(pin, GroupPin)
    }


def sound_part(problem: Problem, plan: Plan) -> Plan:
    """The plan without the pieces that break a rule. Its pins must not clash."""
    rack = Rack(problem, plan)
    homes, hard = homes_of(rack), problem.settings.due_dates == "hard"

    def is_misplaced(bar: BarId, piece: Piece) -> bool:
        item, stock = problem.item_by_id.get(piece.item), problem.bin_by_id.get(bar[0])
        if item is None or stock is None or (stock.quantity is not None and bar[1] > stock.quantity):
            return True
        late = hard and item.due is not None and stock.available > item.due
        astray = homes.get((item.group, item.material), stock.batch_key) != stock.batch_key
        astray |= item.batch not in ("", stock.batch)
        return late or astray or item.material != stock.material

    rack = Rack(problem, rack.changed(rack.without(is_misplaced)))
    rack = Rack(problem, _without_surplus(rack))
    return rack.changed({bar: _lightened(rack, bar) for bar in rack.bars if rack.room(bar) < 0})


def _without_surplus(rack: Rack) -> Plan:
    """It comes off the emptiest bars, which may then not be needed."""
    surplus = Counter(piece for bar in rack.bars.values() for piece in bar.pieces) + rack.plan.held()
    surplus -= Counter({item.id: item.quantity for item in rack.problem.items})
    bars: dict[BarId, list[Piece]] = {}
    for bar in sorted(rack.bars, key=rack.room, reverse=True) if surplus else ():
        for piece in rack.pieces(bar):
            if surplus[piece.item] and not piece.pinned:
                surplus[piece.item] -= 1
                bars.setdefault(bar, rack.pieces(bar)).remove(piece)
    return rack.changed(bars)


def _lightened(rack: Rack, bar: BarId) -> list[Piece]:
    """As few pieces come off as will do, and the last is as short as will do."""
    pieces, excess = rack.pieces(bar), -rack.room(bar)
    while excess > 0:
        loose = sorted(
            (piece for piece in pieces if not piece.pinned), key=lambda piece: rack.size(piece.item)
        )
        going = next((piece for piece in loose if rack.size(piece.item) >= excess), loose[-1])
        pieces.remove(going)
        excess -= rack.size(going.item)
    return pieces
