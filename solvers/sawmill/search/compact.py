"""The compact model: one stock for each product, which orders draw on when they ship.

Few of the ways to saw a log are worth using, so they enter the linear program only when its prices call for
them. Lumber may also appear from nowhere at a great price, which keeps the program feasible.
"""

from collections.abc import Callable
from math import inf

import numpy as np

from solvers.milp import Model, Relaxation, Values
from solvers.neighbourhood import Indexes
from solvers.sawmill.search.mill import Mill, Solution
from solvers.stop import Stop

_ADDED_PER_PERIOD = 25
_KEPT_PER_PRODUCT = 1.2  # and period
_NOISE = 1e-7


class Compact:
    def __init__(self, mill: Mill, seed: int = 0) -> None:
        self.mill, self.model = mill, Model(seed)
        model, periods = self.model, range(mill.periods)
        self._stock_rows = np.array([[model.add_row(0, inf) for _ in periods] for _ in mill.holding])
        self._hour_rows = np.array([model.add_row(-inf, hours) for hours in mill.hours])
        self._supply_rows = np.array(
            [[model.add_row(-inf, v) for v in supply] for supply in mill.supplies], dtype=np.intp
        ).reshape(mill.supplies.shape)
        self._holding: dict[int, float] = {}
        for rows, holding in zip(self._stock_rows.tolist(), mill.holding.tolist(), strict=True):
            for period in periods[:-1]:
                self._holding[model.add_column(holding, {rows[period]: -1, rows[period + 1]: 1})] = holding
        best_yields = mill.yields.max(axis=0, initial=0)
        dearest = (
            mill.costs.max(initial=0) / best_yields[best_yields > 0].min(initial=1)
            + mill.periods * mill.holding.max()
        )
        self.penalty = 30 * (1 + dearest)  # for each m³ that is not shipped
        self.wishes = np.array(
            [model.add_column(10 * self.penalty, {row: 1}) for row in self._stock_rows[:, 0].tolist()]
        )
        self.ships = np.array([self._add_order(volumes) for volumes in mill.volumes])
        self.sawn = np.full((len(mill.cuts), mill.periods), -1)
        self.allow(mill.allowed)

    @property
    def costs(self) -> dict[int, float]:
        """Of the columns that a real plan pays for."""
        cuts = self.mill.costs[np.nonzero(self.sawn >= 0)[0]]
        return self._holding | dict(zip(self.sawn[self.sawn >= 0].tolist(), cuts.tolist(), strict=True))

    def _add_order(self, volumes: Values) -> list[int]:
        once, products = self.model.add_row(1, 1), np.flatnonzero(volumes)
        draws = (
            dict(zip(rows.tolist(), (-volumes[products]).tolist(), strict=True))
            for rows in self._stock_rows[products].T
        )
        shipped = [self.model.add_column(0, {**draw, once: 1}) for draw in draws]
        return [*shipped, self.model.add_column(self.penalty * volumes.sum(), {once: 1})]

    def add_cuts(self, wanted: np.ndarray) -> int:
        mill, new = self.mill, np.argwhere(wanted & (self.sawn < 0)).tolist()
        for cut, period in new:
            products = np.flatnonzero(mill.yields[cut])
            terms = dict(
                zip(
                    self._stock_rows[products, period].tolist(),
                    mill.yields[cut, products].tolist(),
                    strict=True,
                )
            )
            terms[self._hour_rows[period]] = mill.times[cut]
            if mill.limits[cut] >= 0:
                terms |= dict.fromkeys(self._supply_rows[mill.limits[cut], period:].tolist(), 1)
            self.sawn[cut, period] = self.model.add_column(mill.costs[cut], terms)
        return len(new)

    def forget_dear_cuts(self, relaxed: Relaxation) -> None:
        """Every column slows every pivot. One that is wanted again comes back."""
        reduced = np.where(self.sawn >= 0, self.reduced_costs(relaxed), -inf)
        kept = _KEPT_PER_PRODUCT * self._stock_rows.size
        if (self.sawn >= 0).sum() < 1.3 * kept:
            return
        dear = reduced > max(_NOISE * self.penalty, np.sort(reduced[self.sawn >= 0])[int(kept)])
        gone = np.sort(self.sawn[dear])
        self.model.remove_columns(gone)
        self.sawn = np.where(dear | (self.sawn < 0), -1, self.sawn - np.searchsorted(gone, self.sawn))

    def allow(self, choices: np.ndarray) -> None:
        """Which order may ship in which period."""
        self.model.limit_columns(self.ships.ravel(), np.zeros(choices.size), choices.ravel().astype(float))

    def reduced_costs(self, relaxed: Relaxation) -> Values:
        mill, duals = self.mill, relaxed.duals
        scarcity = np.vstack(
            [duals[self._supply_rows][:, ::-1].cumsum(axis=1)[:, ::-1], np.zeros(mill.periods)]
        )
        worth = (
            mill.yields @ duals[self._stock_rows]
            + np.outer(mill.times, duals[self._hour_rows])
            + scarcity[mill.limits]
        )
        reduced: Values = mill.costs[:, None] - worth
        return reduced

    def shipping_costs(self, relaxed: Relaxation) -> Values:
        """At these prices, for each order and choice."""
        return np.column_stack(
            [
                self.mill.volumes @ relaxed.duals[self._stock_rows],
                self.penalty * self.mill.volumes.sum(axis=1),
            ]
        )

    def solve(self, stop: Stop, enough: Callable[[Relaxation], bool] = lambda _: False) -> Relaxation | None:
        """The optimum over all ways of sawing, unless one before it is `enough`. None if time runs out."""
        while not stop() and (relaxed := self.model.relax(stop)):
            if enough(relaxed):
                return relaxed
            reduced = np.where(self.sawn < 0, self.reduced_costs(relaxed), 0)
            wanted = np.zeros(reduced.shape, dtype=bool)
            np.put_along_axis(wanted, reduced.argsort(axis=0)[:_ADDED_PER_PERIOD], True, axis=0)
            if not self.add_cuts(wanted & (reduced < -_NOISE)):
                return relaxed
        return None

    def is_real(self, relaxed: Relaxation) -> bool:
        return bool(relaxed.values[self.wishes].sum() < 10 * _NOISE)

    def ships_all(self, relaxed: Relaxation) -> bool:
        return self.is_real(relaxed) and bool(relaxed.values[self.ships[:, -1]].sum() < _NOISE)

    def solution(self, relaxed: Relaxation | None, ships: Indexes) -> Solution | None:
        if relaxed is None or not self.is_real(relaxed):
            return None
        return self.wishful(relaxed, ships)

    def wishful(self, relaxed: Relaxation, ships: Indexes) -> Solution:
        """Its orders may lack the lumber that came from nowhere."""
        values = relaxed.values
        sawn = np.where(
            (self.sawn >= 0) & (self.sawn < len(values)), values[self.sawn.clip(max=len(values) - 1)], 0
        )
        return Solution(
            ships,
            sawn,
            relaxed.objective - self.penalty * self.mill.volumes[ships == self.mill.unshipped].sum(),
        )

    def cheapest_for(self, ships: Indexes, stop: Stop) -> Solution | None:
        self.allow(self.mill.only(ships))
        return self.solution(self.solve(stop), ships)
