"""Solving a whole-number model of one material: first the least uncut length, then the least cost."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from math import inf

from solvers.anytime import Steps
from solvers.cutting.search.best import Best, whole_bound
from solvers.cutting.search.material import Bar, Packing
from solvers.milp import Model, Terms, Values
from solvers.stop import Stop

_LARGEST_FACTOR = 10**9


@dataclass(frozen=True)
class CuttingModel:
    model: Model
    cost: Terms
    uncut_length: Terms
    encode: Callable[[Packing], Terms]
    decode: Callable[[Values], Iterable[Bar]]


def optimise(
    cutting: CuttingModel, best: Best, stop: Stop, seconds: float, improved: Callable[[], None] = lambda: None
) -> Steps:
    """Each stage gets up to `seconds`."""
    penalty = best.material.penalty
    if not best.shortage_proven:
        yield True
        best.raise_bound(
            penalty * _minimise(cutting, cutting.uncut_length, best, stop.within(seconds), improved)
        )
    if best.shortage_proven and not stop():
        uncut = best.packing.cost // penalty
        cutting.model.add_row(-inf, uncut + 0.5 if uncut else 0, cutting.uncut_length)
        yield True
        best.raise_bound(
            penalty * uncut + _minimise(cutting, cutting.cost, best, stop.within(seconds), improved)
        )


def _minimise(
    cutting: CuttingModel, terms: Mapping[int, float], best: Best, stop: Stop, improved: Callable[[], None]
) -> int:
    """A bound on the terms. Every solution is checked in exact numbers before it is taken."""

    def offer(values: Values) -> None:
        best.offer(best.material.whole_packing(cutting.decode(values.round())))
        improved()

    scale = max(1.0, max(map(abs, terms.values()), default=0) / _LARGEST_FACTOR)
    cutting.model.minimise({column: factor / scale for column, factor in terms.items()})
    return whole_bound(cutting.model.search(stop, cutting.encode(best.packing), offer) * scale)
