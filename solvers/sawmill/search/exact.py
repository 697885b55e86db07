"""Whole shipping choices by branch and bound: over the ways of sawing in use, or over all for a proof."""

from collections.abc import Callable

import numpy as np

from solvers.milp import Model, Terms, Values
from solvers.neighbourhood import Indexes
from solvers.sawmill.search.compact import Compact
from solvers.sawmill.search.mill import Best
from solvers.stop import Stop


def solve_whole(
    compact: Compact,
    best: Best,
    cuts: np.ndarray,
    choices: np.ndarray,
    stop: Stop,
    seed: int,
    improved: Callable[[], None],
) -> list[float]:
    """Gives the bounds."""
    whole = Compact(best.mill, seed)
    whole.add_cuts(cuts | (best.solution.sawn > 0))
    whole.allow(choices)
    whole.model.limit_columns(whole.wishes, np.zeros(len(whole.wishes)), np.zeros(len(whole.wishes)))
    whole.model.make_whole(whole.ships.ravel())
    return search_shipping(whole.model, whole.ships, whole.costs, compact, best, stop, improved)


def search_shipping(
    model: Model,
    ships: Indexes,
    costs: Terms,
    compact: Compact,
    best: Best,
    stop: Stop,
    improved: Callable[[], None],
) -> list[float]:
    """The least volume unshipped, then the least cost. For each choice found, `compact` works out the sawing
    again, since a choice that is whole only to within HiGHS's tolerance leaves an order a little short."""
    mill = best.mill

    def offer(values: Values) -> None:
        chosen = values[ships].argmax(axis=1)
        if (chosen != best.solution.ships).any() and best.offer(compact.cheapest_for(chosen, stop.apart(1))):
            improved()

    def present() -> dict[int, float]:
        return dict.fromkeys(ships[mill.only(best.solution.ships)].tolist(), 1)

    unmet = dict(zip(ships[:, -1].tolist(), mill.volumes.sum(axis=1).tolist(), strict=True))
    return model.search_in_turn(stop, [unmet, costs], present, offer)
