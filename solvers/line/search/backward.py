"""The paper's heuristic: from the last slot back, make what fits, and carry the rest to the slot before.

What is still carried at the first slot is the opening stock that the plan lacks.
"""

from collections.abc import Callable, Generator, Sequence
from operator import add, mul, sub

import numpy as np

from solvers.exact import doubling
from solvers.line.search.line import Line
from solvers.milp import Values

_MOST_CELLS = 60_000
_UNITS_IN_DOUBT = 40
# (the units wanted of each product, the slot) -> the units to make
Fill = Callable[[list[int], int], list[int]]


def sweep_back(line: Line, fill: Fill) -> Generator[bool, None, Values]:
    made, carried = np.zeros_like(line.demand), np.zeros_like(line.on_hand)
    for slot in reversed(range(len(line.capacities))):
        carried += line.net_demand[:, slot]
        wanted = np.minimum(carried, line.most[:, slot])
        if line.times @ wanted <= line.capacities[slot]:
            made[:, slot] = wanted
        else:
            made[:, slot] = fill(wanted.astype(np.int64).tolist(), slot)
            yield False
        carried -= made[:, slot]
    return made


def greedy_fill(line: Line) -> Fill:
    """The shortest assembly time first."""
    shortest_first = sorted(range(len(line.times)), key=line.whole_times.__getitem__)

    def fill(wanted: list[int], slot: int) -> list[int]:
        room, units = line.whole_capacities[slot], [0] * len(wanted)
        for product in shortest_first:
            units[product] = min(wanted[product], room // line.whole_times[product])
            room -= units[product] * line.whole_times[product]
        return units

    return fill


def knapsack_fill(line: Line) -> Fill:
    """The most units, and then the most minutes."""

    def fill(wanted: list[int], slot: int) -> list[int]:
        values = 1 + line.times / (1 + line.capacities[slot])
        return knapsack(line.whole_times, wanted, values.tolist(), line.whole_capacities[slot])

    return fill


def guided_fill(line: Line, guide: Values, worth: Values) -> Fill:
    """The units of the guide, which fit, and in the time that is left those of most worth."""

    def fill(wanted: list[int], slot: int) -> list[int]:
        sure = np.minimum(wanted, guide[:, slot]).astype(np.int64).tolist()
        room = line.whole_capacities[slot] - sum(map(mul, sure, line.whole_times))
        values = worth[:, slot] + 1e-3 * line.times / (1 + line.capacities[slot])
        more = knapsack(line.whole_times, list(map(sub, wanted, sure)), values.tolist(), max(0, room))
        return list(map(add, sure, more))

    return fill


def knapsack(times: Sequence[int], wanted: Sequence[int], values: Sequence[float], room: int) -> list[int]:
    """Solved as the choice of what to leave out, since that is mostly far less than what fits."""
    excess = sum(time * count for time, count in zip(times, wanted, strict=True)) - room
    units, doubtful = list(wanted), _UNITS_IN_DOUBT * max(times)
    # With much to leave out, the units of least value for their time go without question.
    for product in sorted(range(len(times)), key=lambda product: values[product] / times[product]):
        gone = min(units[product], max(0, excess - doubtful) // times[product])
        units[product] -= gone
        excess -= gone * times[product]
    if excess <= 0:
        return units
    grain = excess // _MOST_CELLS + 1
    loss = np.full(-(-excess // grain) + 1, np.inf)  # the least value lost in freeing at least so much time
    loss[0], steps = 0, []
    for product, time in enumerate(times):
        for count in doubling(min(units[product], -(-excess // max(1, time - grain + 1)))):
            cells = min(len(loss) - 1, time * count // grain)
            other = np.concatenate([np.zeros(cells), loss[: len(loss) - cells]]) + values[product] * count
            steps.append((product, count, cells, other < loss))
            np.minimum(loss, other, out=loss)
    cell = len(loss) - 1
    for product, count, cells, better in reversed(steps):
        if better[cell]:
            units[product] -= count
            cell = max(0, cell - cells)
    return units if loss[-1] < np.inf else [0] * len(times)
