"""Which pins of a line plan cannot hold."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from solvers import words
from solvers.line.problem import Problem
from solvers.period_moves import Pin
from solvers.pins import Clash, clash


def clashes(problem: Problem, pins: Sequence[Pin]) -> Iterator[Clash]:
    products, by_slot = {product.id: product for product in problem.products}, defaultdict(list)
    for pin in pins:
        product, pinned = products.get(pin.name), f"{pin.name} is pinned to slot {pin.period}"
        if product is None or not 1 <= pin.period <= len(problem.capacities):
            yield clash(
                f"{pinned}, but the tables no longer have that {'slot' if product else 'product'}.", [pin]
            )
        elif product.max_per_slot is not None and pin.amount > product.max_per_slot:
            message = f"{pinned} with {pin.amount:,} units, above its {product.max_per_slot:,} per slot."
            yield clash(message, [pin], "products", pin.name)
        else:
            by_slot[pin.period].append(pin)
    for slot, own in by_slot.items():
        load = sum(pin.amount * products[pin.name].assembly_time for pin in own)
        names = [pin.name for pin in own]
        if (excess := load - problem.capacities[slot - 1]) > 0:
            message = (
                f"The pinned units of {words.listed(names)} overload slot {slot} by {words.duration(excess)}."
            )
            yield clash(message, own, "products", *names)
