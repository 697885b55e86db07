"""The model of Rossi and others, with one function for each family of constraints.

Its variables are the lots ordered so far (the paper's Eq. 7). Minimum orders, set-ups, receipts, phantoms,
pins and late demand are additions to the paper.
"""

from collections.abc import Callable

import numpy as np
import pulp

from solvers.milp import PulpModel, Values
from solvers.mrp.search.best import Best
from solvers.mrp.search.plant import Plant
from solvers.stop import Stop


class Formulation:
    def __init__(self, plant: Plant, seed: int) -> None:
        self._plant, self._periods = plant, range(plant.horizon)
        problem = self._problem = pulp.LpProblem("mrp", pulp.LpMinimize)
        self._most = plant.most_lots()
        self._so_far = [
            [
                problem.add_variable(f"x{i}_{t}", 0, most, "Integer" if plant.whole[i] else "Continuous")
                for t in self._periods
            ]
            for i, most in enumerate(self._most.tolist())
        ]
        self._owed = {
            (i, t): problem.add_variable(f"b{i}_{t}", 0, float(plant.can_wait[i, t]))
            for i, t in np.argwhere(plant.can_wait).tolist()
        }
        self._made = {
            (i, t): problem.add_variable(f"s{i}_{t}", 0, 1, "Integer")
            for i in plant.switched.tolist()
            for t in self._periods
        }
        self._orders_cover_requirements()
        self._orders_are_none_or_enough()
        self._loads_fit_capacity()
        self._model = PulpModel(problem, seed)

    def _lots(self, part: int, period: int) -> pulp.LpAffineExpression:
        return self._so_far[part][period] - (self._so_far[part][period - 1] if period else 0)

    def _orders_cover_requirements(self) -> None:
        """Eqs. 1 to 6 and 10."""
        plant = self._plant
        parents: list[list[tuple[int, float]]] = [[] for _ in plant.parts]
        for parent, component, use in zip(
            plant.parents.tolist(), plant.components.tolist(), plant.uses.tolist(), strict=True
        ):
            parents[component].append((parent, use))
        for part, cover in enumerate(plant.covers.tolist()):
            for period in self._periods:
                gross = pulp.lpSum(use * self._so_far[parent][period] for parent, use in parents[part])
                net = gross + float(plant.own_needs[part, period]) - self._owed.get((part, period), 0)
                self._problem += cover * self._so_far[part][period] >= net

    def _orders_are_none_or_enough(self) -> None:
        for part, (least, most) in enumerate(
            zip(self._plant.least.tolist(), self._most.tolist(), strict=True)
        ):
            for period in self._periods:
                made = self._made.get((part, period))
                self._problem += self._lots(part, period) >= (0 if made is None else least * made)
                if made is not None:
                    self._problem += self._lots(part, period) <= most * made
                if pinned := float(self._plant.pinned[part, period]):
                    self._problem += self._lots(part, period) >= pinned

    def _loads_fit_capacity(self) -> None:
        """Eq. 11."""
        plant = self._plant
        for times, setups, capacities in zip(
            plant.lot_times.tolist(), plant.setup_times.tolist(), plant.capacities.tolist(), strict=True
        ):
            for period, capacity in enumerate(capacities):
                load = [time * self._lots(part, period) for part, time in enumerate(times) if time]
                load += [setup * self._made[part, period] for part, setup in enumerate(setups) if setup]
                if load:
                    self._problem += pulp.lpSum(load) <= capacity

    def optimise(self, best: Best, stop: Stop, improved: Callable[[], None]) -> None:
        """First the least late demand, then Eq. 8."""
        plant, model = self._plant, self._model
        columns = np.array([model.columns(part) for part in self._so_far])

        def offer(values: Values) -> None:
            if best.offer(np.where(plant.whole[:, None], values[columns].round(), values[columns])):
                improved()

        objectives = [
            model.terms(pulp.lpSum(self._owed.values())),
            dict(zip(columns.ravel().tolist(), plant.costs.ravel().tolist(), strict=True)),
        ]
        best.note_bounds(
            model.search_in_turn(stop, objectives, lambda: self._encode(best.solution, columns), offer)
        )

    def _encode(self, so_far: Values, columns: np.ndarray) -> dict[int, float]:
        owed, lots = self._plant.owed(so_far), np.diff(so_far, prepend=0)
        values = dict(zip(columns.ravel().tolist(), so_far.ravel().tolist(), strict=True))
        values |= self._model.start((variable, owed[key]) for key, variable in self._owed.items())
        return values | self._model.start((variable, lots[key] > 0) for key, variable in self._made.items())
