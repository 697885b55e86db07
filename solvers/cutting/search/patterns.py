"""The exact model for small problems: list every way to cut every bin, and choose among them."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice
from math import inf

from solvers.cutting.search.material import FREE, Bar, Material, Packing
from solvers.cutting.search.two_stage import CuttingModel
from solvers.milp import Model, Values

_MOST_PATTERNS = 8000
_MOST_PIECES_LISTED = 400_000


def every_bar(material: Material) -> list[Bar] | None:
    """None when there are too many."""
    if len(material.sizes) * len(material.rooms) > 2 * _MOST_PATTERNS:
        return None
    bars, pieces = [], 0
    for bar in islice(_bars(material), _MOST_PATTERNS + 1):
        bars.append(bar)
        pieces += len(bar.pieces)
        if pieces > _MOST_PIECES_LISTED:
            return None
    return bars if len(bars) <= _MOST_PATTERNS else None


def _bars(material: Material) -> Iterator[Bar]:
    sizes, counts = material.sizes, material.counts
    shortest_first = sorted(range(len(sizes)), key=sizes.__getitem__)
    for bin_, room in enumerate(material.rooms):
        pieces = [piece for piece in shortest_first if material.takes(bin_, piece)]
        open_bars: list[tuple[int, tuple[int, ...], int]] = [(0, (), room)]
        while open_bars:
            first, taken, left = open_bars.pop()
            for index in range(first, len(pieces)):
                piece = pieces[index]
                if sizes[piece] > left:
                    break
                if taken.count(piece) < counts[piece]:
                    yield material.bar(bin_, (*taken, piece))
                    open_bars.append((index, (*taken, piece), left - sizes[piece]))


def pattern_model(material: Material, bars: list[Bar], seed: int) -> CuttingModel:
    model = Model(seed)
    demand_rows = [model.add_row(count, count) for count in material.counts]
    stock_rows = [model.add_row(0, count) for count in material.stock]
    home_rows = {
        (piece, batch): model.add_row(-inf, 0)
        for piece, group in enumerate(material.groups)
        for batch in range(len(material.batch_bins))
        if group != FREE
    }
    uses = {}
    for bar in bars:
        terms = {stock_rows[bar.bin]: 1}
        for piece, count in Counter(bar.pieces).items():
            terms[demand_rows[piece]] = count
            if (key := (piece, material.batches[bar.bin])) in home_rows:
                terms[home_rows[key]] = count
        uses[bar] = model.add_column(0, terms, material.stock[bar.bin], whole=True)
    uncut = [model.add_column(0, {row: 1}, whole=True) for row in demand_rows]
    homes = _home_columns(material, model, home_rows)

    def encode(packing: Packing) -> dict[int, float]:
        values = Counter([*(uses[bar] for bar in packing.bars), *(uncut[piece] for piece in packing.uncut)])
        at_home = {
            homes[g, material.batches[bar.bin]]: 1 for bar in packing.bars for g in material.groups_on(bar)
        }
        return {**values, **at_home}

    def decode(values: Values) -> list[Bar]:
        return [bar for bar, column in uses.items() for _ in range(int(values[column]))]

    cost = {column: bar.cost for bar, column in uses.items()}
    return CuttingModel(model, cost, dict(zip(uncut, material.lengths, strict=True)), encode, decode)


def _home_columns(
    material: Material, model: Model, home_rows: dict[tuple[int, int], int]
) -> dict[tuple[int, int], int]:
    """A group's pieces are cut only in its one home batch."""
    one_home = [model.add_row(0, 1) for _ in range(material.group_count)]
    terms: dict[tuple[int, int], dict[int, int]] = defaultdict(dict)
    for (piece, batch), row in home_rows.items():
        terms[material.groups[piece], batch][row] = -material.counts[piece]
    return {
        key: model.add_column(0, {**rows, one_home[key[0]]: 1}, 1, whole=True) for key, rows in terms.items()
    }
