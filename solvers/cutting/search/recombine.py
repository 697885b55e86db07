"""Set partitioning over the lots seen: at most one for each batch, so that every piece is cut once.

Annealing may have met the parts of a better plan without ever holding them at the same time.
"""

from collections import Counter
from collections.abc import Iterable

from solvers.cutting.search.best import Best
from solvers.cutting.search.material import FREE, Material
from solvers.cutting.search.memory import Lot
from solvers.milp import Model
from solvers.stop import Stop

_MOST_LOTS = 1500


def recombine(best: Best, seen: Iterable[Lot], stop: Stop) -> None:
    material = best.material
    lots = [lot for lot in seen if lot.pieces and not lot.packing.uncut]
    relaxed = _model(material, lots, whole=False).relax(stop) if lots else None
    if relaxed is None:
        return
    # A lot whose reduced cost exceeds the gap is in no better plan.
    gap = best.packing.cost - material.rate * material.load - relaxed.objective
    promising = [
        index for index in relaxed.reduced_costs.argsort()[:_MOST_LOTS] if relaxed.reduced_costs[index] < gap
    ]
    lots = [lots[index] for index in promising]
    if lots and (values := _model(material, lots, whole=True).solve(stop).values) is not None:
        chosen = [lot for lot, value in zip(lots, values, strict=True) if value > 0.5]
        best.offer(material.whole_packing(bar for lot in chosen for bar in lot.packing.bars))


def _model(material: Material, lots: list[Lot], *, whole: bool) -> Model:
    model = Model()
    batch_rows = [model.add_row(0, 1) for _ in material.batch_bins]
    group_rows = [model.add_row(1, 1) for _ in range(material.group_count)]
    free_rows = {
        piece: model.add_row(count, count)
        for piece, count in enumerate(material.counts)
        if material.groups[piece] == FREE
    }
    for lot in lots:
        terms = {batch_rows[lot.batch]: 1}
        for piece, count in Counter(lot.pieces).items():
            if piece in free_rows:
                terms[free_rows[piece]] = count
            else:
                terms[group_rows[material.groups[piece]]] = 1
        model.add_column(lot.packing.cost - material.rate * lot.load, terms, whole=whole)
    return model
