"""Filling slots up to the least utilisation, from the first on: with later work if possible, else surplus."""

import numpy as np

from solvers.line.search.line import Line
from solvers.milp import Values


def topped_up(line: Line, made: Values) -> Values:
    made = made.copy()
    longest_first = np.argsort(-line.times).tolist()  # the fewest units fill the time
    for slot in np.flatnonzero(line.least_loads).tolist():
        for later in [*range(slot + 1, len(line.capacities)), None]:
            if line.times @ made[:, slot] >= line.least_loads[slot]:
                break
            for product in longest_first:
                load, time = line.times @ made[:, slot], line.times[product]
                units = min(
                    np.ceil((line.least_loads[slot] - load) / time),
                    (line.capacities[slot] - load) // time,
                    line.most[product, slot] - made[product, slot],
                    np.inf if later is None else made[product, later],
                )
                if units > 0:
                    made[product, slot] += units
                    if later is not None:
                        made[product, later] -= units
    return made
