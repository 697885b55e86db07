"""Which pins of an MRP plan cannot hold, even before their components are looked at."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from solvers import words
from solvers.exact import Exact
from solvers.mrp.netting import pinned_lots
from solvers.mrp.problem import Problem
from solvers.period_moves import Pin
from solvers.pins import Clash, clash


def clashes(problem: Problem, pins: Sequence[Pin]) -> Iterator[Clash]:
    yield from misplaced(problem, pins)
    loads: dict[tuple[str, int], dict[str, Exact]] = defaultdict(dict)
    for name, lots in pinned_lots(problem, pins).items():
        part = problem.parts[name]
        for period, count in enumerate(lots, 1):
            for step in part.routing if count else ():
                loads[step.resource, period][name] = step.setup_time + step.cycle_time * count * part.lot_size
    for (resource, period), own in loads.items():
        if (excess := sum(own.values()) - problem.capacities[resource].at(period - 1)) > 0:
            orders, when = f"The pinned lots of {words.listed(list(own))}", problem.periods.text(period)
            blamed = (pin for pin in pins if pin.period == period and pin.name in own)
            yield clash(
                f"{orders} overload {resource} by {words.duration(excess)} in {when}.", blamed, "parts", *own
            )


def misplaced(problem: Problem, pins: Sequence[Pin]) -> Iterator[Clash]:
    for pin in pins:
        part, pinned = problem.parts.get(pin.name), f"{pin.name} is pinned to period {pin.period}"
        if part is None:
            yield clash(f"{pinned}, but is not among the parts.", [pin])
        elif part.source == "phantom":
            yield clash(f"{pinned}, but is a phantom, which is never ordered.", [pin], "parts", part.id)
        elif not 1 <= pin.period <= problem.horizon:
            yield clash(
                f"{pinned}, but the plan ends with period {problem.horizon}.", [pin], "parts", part.id
            )
