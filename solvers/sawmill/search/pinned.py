"""The first plan around pins: it ships the pinned orders alone. If it cannot, the pins are named."""

from collections.abc import Iterator, Sequence

import numpy as np

from solvers import words
from solvers.pins import Clash, PinsClash, clash, refuse
from solvers.sawmill.plan import Pin
from solvers.sawmill.problem import Problem
from solvers.sawmill.search.compact import Compact
from solvers.sawmill.search.mill import Best, Mill
from solvers.stop import Stop

_SECONDS = 30  # without this plan there is none


def mill_for(problem: Problem, pins: Sequence[Pin]) -> Mill:
    """Raises PinsClash."""
    refuse(_out_of_time(problem, pins))
    return Mill(problem, pins)


def _out_of_time(problem: Problem, pins: Sequence[Pin]) -> Iterator[Clash]:
    for pin in pins:
        order, pinned = problem.orders.get(pin.order), f"{pin.order} is pinned to period {pin.period}"
        if order is None:
            yield clash(f"{pinned}, but is not among the orders.", [pin])
        elif pin.period > order.due:
            yield clash(f"{pinned}, but is due in period {order.due}.", [pin], "orders", order.id)
        elif pin.period < (first := problem.first_period(order)):
            yield clash(f"{pinned}, but may not ship before period {first}.", [pin], "orders", order.id)


def ship_pinned(compact: Compact, best: Best, stop: Stop) -> None:
    """Raises PinsClash."""
    mill = best.mill
    if not mill.pins or best.offer(compact.cheapest_for(mill.pinned, stop.apart(_SECONDS))):
        return
    ships = mill.pinned.copy()
    for order in np.flatnonzero(
        ships != mill.unshipped
    ):  # those without which it still fails are not to blame
        ships[order] = mill.unshipped
        if stop() or compact.cheapest_for(ships, stop.apart(_SECONDS)):
            ships[order] = mill.pinned[order]
    names = [order.id for order, period in zip(mill.orders, ships, strict=True) if period != mill.unshipped]
    pins = [pin for pin in mill.pins if pin.order in names]
    orders = words.listed([f"{pin.order} by period {pin.period}" for pin in pins], 8)
    raise PinsClash(
        [
            clash(
                f"The saw time and the logs do not suffice to ship {orders}, as pinned.",
                pins,
                "orders",
                *names,
            )
        ]
    )
