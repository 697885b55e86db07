"""A beam search for sets of shifts that save cost and fit the free capacity.

Each step adds a shift against a chain's dearest overload, or one that saves where there is no overload.
"""

from typing import NamedTuple

import numpy as np

from solvers.milp import Values
from solvers.neighbourhood import Indexes

_WIDTH, _DEPTH = 50, 6
_ROOM_CREDIT = 0.2  # the share of its price that capacity left free is worth
_GAIN_FIRST = 1e18  # a factor on the score of a chain that is a gain as it is


class _Chains(NamedTuple):
    shifts: Indexes  # [chain, step]
    costs: Values
    overloads: Values  # below 0 where there is room


class Beam:
    def __init__(self, costs: Values, loads: Values, owners: Indexes, free: Values, prices: Values) -> None:
        """`loads` are by shift and limit. A chain has at most one shift of each owner."""
        tight = 2 * loads.max(axis=0, initial=0) > free
        self._costs, self._owners, self._prices = costs, owners, prices[tight].astype(np.float32)
        self._loads, self._free = (
            loads[:, tight].astype(np.float32),
            free[tight].astype(np.float32),
        )
        self._remedies = [*(np.flatnonzero(load < 0) for load in self._loads.T), np.flatnonzero(costs < 0)]
        self._marks = np.random.default_rng(0).integers(2**56, size=len(costs))  # their sum names a set

    def search(self) -> list[list[int]]:
        """The chains that fit and cost nothing, the best first."""
        chains = _Chains(np.zeros((1, 0), dtype=np.intp), np.zeros(1), -self._free[None])
        found: list[tuple[float, list[int]]] = []
        while len(chains.costs) and chains.shifts.shape[1] < _DEPTH:
            chains = self._longer(chains)
            gains = (chains.overloads <= 0).all(axis=1) & (chains.costs <= 0)
            found += zip(chains.costs[gains].tolist(), chains.shifts[gains].tolist(), strict=True)
        return [chain for _, chain in sorted(found)]

    def _longer(self, chains: _Chains) -> _Chains:
        needs = np.column_stack([chains.overloads * self._prices, np.full(len(chains.costs), 1e-12)]).argmax(
            axis=1
        )
        steps = [
            self._steps(chains, np.flatnonzero(needs == need), self._remedies[need])
            for need in np.unique(needs)
        ]
        parents, shifts, scores = map(np.concatenate, zip(*steps, strict=True))
        marks = self._marks[chains.shifts].sum(axis=1)[parents] + self._marks[shifts]
        distinct = np.unique(marks, return_index=True)[1]
        kept = distinct[scores[distinct].argsort(kind="stable")[:_WIDTH]]
        parents, shifts = parents[kept], shifts[kept]
        return _Chains(
            np.column_stack([chains.shifts[parents], shifts]),
            chains.costs[parents] + self._costs[shifts],
            chains.overloads[parents] + self._loads[shifts],
        )

    def _steps(self, chains: _Chains, parents: Indexes, shifts: Indexes) -> tuple[Indexes, Indexes, Values]:
        """The most promising pairs of these chains and shifts, with their scores."""
        before, more, prices = chains.overloads[parents], self._loads[shifts], self._prices
        costs = chains.costs[parents, None] + self._costs[shifts]
        lack = np.maximum(before[:, None] + more, 0) @ prices
        room = lack - (before @ prices)[:, None] - more @ prices
        scores = np.where((lack == 0) & (costs < 0), _GAIN_FIRST * costs, costs + lack - _ROOM_CREDIT * room)
        for owners in self._owners[chains.shifts[parents]].T:
            scores[owners[:, None] == self._owners[shifts]] = np.inf
        best = (
            np.argpartition(scores, 2 * _WIDTH, axis=None)[: 2 * _WIDTH]
            if scores.size > 2 * _WIDTH
            else np.arange(scores.size)
        )
        rows, columns = np.unravel_index(best[scores.flat[best] < np.inf], scores.shape)
        return parents[rows], shifts[columns], scores[rows, columns]
