"""The model of Bogdan and Vlad (2022), with one function for each family of constraints.

Opening stock and time below the least utilisation are additions, so that there is always a plan.
"""

from collections.abc import Callable

import numpy as np
import pulp

from solvers.line.search.line import Best, Line
from solvers.milp import PulpModel, Values
from solvers.stop import Stop


class Formulation:
    def __init__(self, line: Line, seed: int) -> None:
        self._line = line
        problem = self._problem = pulp.LpProblem("line", pulp.LpMinimize)
        add = problem.add_variable
        # Eq. 4 is the upper limit of each variable.
        self._made = [
            [add(f"y{k}_{t}", 0, most, "Integer") for t, most in enumerate(row)]
            for k, row in enumerate(line.most.tolist())
        ]
        self._stock = [[add(f"s{k}_{t}", 0) for t in range(len(row))] for k, row in enumerate(self._made)]
        self._opening = [add(f"o{k}", 0, None, "Integer") for k in range(len(self._made))]
        self._idle = [add(f"i{t}", 0, least) for t, least in enumerate(line.least_loads.tolist())]
        self._stock_is_carried_over()
        self._slots_are_full_enough_and_no_more()
        self._model = PulpModel(problem, seed)

    def _stock_is_carried_over(self) -> None:
        """Eq. 3."""
        for k, product in enumerate(self._line.problem.products):
            before = self._opening[k] + product.on_hand
            for made, stock, demand in zip(
                self._made[k], self._stock[k], self._line.demand[k].tolist(), strict=True
            ):
                self._problem += stock == before + made - demand
                before = stock

    def _slots_are_full_enough_and_no_more(self) -> None:
        """Eqs. 5 and 6."""
        line = self._line
        for t, (capacity, least) in enumerate(
            zip(line.capacities.tolist(), line.least_loads.tolist(), strict=True)
        ):
            load = pulp.lpSum(
                time * made[t] for time, made in zip(line.times.tolist(), self._made, strict=True)
            )
            self._problem += load <= capacity
            self._problem += load + self._idle[t] >= least

    def optimise(self, best: Best, stop: Stop, improved: Callable[[], None]) -> None:
        """The least opening stock, then the least time below the minimum, then Eq. 2."""
        model, line = self._model, self._line
        made, stock = (np.array([model.columns(row) for row in rows]) for rows in (self._made, self._stock))
        opening, idle = model.columns(self._opening), model.columns(self._idle)

        def present() -> dict[int, float]:
            values = best.solution, line.idle(best.solution), *line.stocks(best.solution)
            pairs = zip((made, idle, opening, stock), values, strict=True)
            return {
                c: v
                for columns, each in pairs
                for c, v in zip(columns.ravel().tolist(), each.ravel().tolist(), strict=True)
            }

        def offer(values: Values) -> None:
            if best.offer(values[made].round()):
                improved()

        objectives = [dict.fromkeys(columns.ravel().tolist(), 1.0) for columns in (opening, idle, stock)]
        best.note_bounds(model.search_in_turn(stop, objectives, present, offer))
