"""The order-preserving model of Palma, Vergara and Muñoz-Herrera (2024).

There is one function for each family of constraints.
Log supply, earliest periods and orders that are not shipped are additions.
"""

from collections.abc import Callable

import numpy as np
import pulp

from solvers.milp import PulpModel
from solvers.sawmill.search.compact import Compact
from solvers.sawmill.search.exact import search_shipping
from solvers.sawmill.search.mill import Best, Mill
from solvers.stop import Stop


class Formulation:
    def __init__(self, mill: Mill, seed: int) -> None:
        self._mill, self._periods = mill, range(mill.periods)
        problem = self._problem = pulp.LpProblem("sawmill", pulp.LpMinimize)
        add, periods = problem.add_variable, self._periods
        self._lines: list[list[int]] = np.argwhere(mill.volumes).tolist()
        self._sawn = [[add(f"x{cut}_{t}", 0) for t in periods] for cut in range(len(mill.cuts))]
        self._made = {(k, p): [add(f"v{p}_{k}_{t}", 0) for t in periods] for k, p in self._lines}
        self._held = {(k, p): [add(f"u{p}_{k}_{t}", 0, 1) for t in periods] for k, p in self._lines}
        self._ships = [
            [add(f"w{k}_{t}", 0, int(may), "Integer") for t, may in enumerate(row)]
            for k, row in enumerate(mill.allowed)
        ]
        self._time_and_logs_suffice()
        self._lumber_comes_from_logs()
        self._lumber_waits_for_its_order()
        self._orders_ship_once_and_whole()
        self._model = PulpModel(problem, seed)

    def _time_and_logs_suffice(self) -> None:
        """Eq. 5."""
        mill = self._mill
        for t in self._periods if self._sawn else ():
            self._problem += (
                pulp.lpSum(time * x[t] for time, x in zip(mill.times.tolist(), self._sawn, strict=True))
                <= mill.hours[t]
            )
            for log, supply in enumerate(mill.supplies[:, t].tolist()):
                if cuts := np.flatnonzero(mill.limits == log).tolist():
                    self._problem += pulp.lpSum(x for cut in cuts for x in self._sawn[cut][: t + 1]) <= supply

    def _lumber_comes_from_logs(self) -> None:
        """Eq. 7."""
        mill = self._mill
        for p in range(len(mill.holding)):
            yields = [(cut, float(mill.yields[cut, p])) for cut in np.flatnonzero(mill.yields[:, p]).tolist()]
            for t in self._periods:
                lumber = pulp.lpSum(share * self._sawn[cut][t] for cut, share in yields)
                self._problem += (
                    lumber
                    - pulp.lpSum(self._made[k, p][t] for k in np.flatnonzero(mill.volumes[:, p]).tolist())
                    >= 0
                )

    def _lumber_waits_for_its_order(self) -> None:
        """Eq. 8."""
        for k, p in self._lines:
            volume = float(self._mill.volumes[k, p])
            for t in self._periods:
                made = pulp.lpSum(self._made[k, p][: t + 1])
                self._problem += volume * (self._held[k, p][t] + pulp.lpSum(self._ships[k][:t])) == made

    def _orders_ship_once_and_whole(self) -> None:
        """Eqs. 9 and 10."""
        for k, ships in enumerate(self._ships):
            products = np.flatnonzero(self._mill.volumes[k]).tolist()
            self._problem += pulp.lpSum(ships) == 1
            for t in self._periods:
                self._problem += pulp.lpSum(self._held[k, p][t] for p in products) >= len(products) * ships[t]

    def optimise(self, compact: Compact, best: Best, stop: Stop, improved: Callable[[], None]) -> None:
        """Eq. 6, whose holding term is a × (u − w). The start is the traditional plan's due periods."""
        mill, model = self._mill, self._model
        ships = np.array([model.columns(row) for row in self._ships])
        costs = {
            column: cost
            for cost, row in zip(mill.costs.tolist(), self._sawn, strict=True)
            for column in model.terms(pulp.lpSum(row))
        }
        for k, p in self._lines:
            costs |= dict.fromkeys(
                model.columns(self._held[k, p]).tolist(), mill.holding[p] * mill.volumes[k, p]
            )
        for row, holding in zip(ships[:, :-1].tolist(), (mill.volumes @ mill.holding).tolist(), strict=True):
            costs |= dict.fromkeys(row, -holding)
        best.note_bounds(search_shipping(model, ships, costs, compact, best, stop, improved))
