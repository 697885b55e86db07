"""The made parts and phantoms as arrays of [part, period]. A plan is the lots ordered *so far*.

In those terms the paper's max() terms vanish, and every rule is linear. A phantom counts in single pieces
that cost nothing and need not be whole. Bought parts take no capacity, so they are netted afterwards.
"""

from collections.abc import Iterable, Sequence
from math import inf

import numpy as np

from solvers.exact import Exact
from solvers.milp import Values
from solvers.mrp.explosion import lots_in, own_requirements
from solvers.mrp.netting import pinned_lots
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Problem
from solvers.period_moves import Pin
from solvers.standing import Rank

NOISE = 1e-9


def _floats(values: Iterable[Exact]) -> Values:
    return np.array([float(value) for value in values])


class Plant:
    def __init__(self, problem: Problem, pins: Sequence[Pin] = ()) -> None:
        self.problem, self.horizon = problem, problem.horizon
        parts = self.parts = [part for part in problem.top_down if part.source != "buy"]
        self.whole = np.array([part.source == "make" for part in parts], dtype=bool)
        self.sizes = _floats(part.lot_size if part.source == "make" else 1 for part in parts)
        self.covers = self.sizes / _floats(
            1 + part.waste for part in parts
        )  # the requirement that one lot meets
        self.least = np.where(self.whole, _floats(part.least_lots for part in parts), 0)
        self.pins, pinned = tuple(pins), pinned_lots(problem, pins)
        self.pinned = np.zeros((len(parts), self.horizon))  # the least lots in each period, not so far
        for number in (number for number, part in enumerate(parts) if part.id in pinned):
            self.pinned[number] = pinned[parts[number].id]
        self._read_bom()
        self._read_demand()
        self._read_resources()
        # The parts for which it matters whether any lot at all is made in a period.
        self.switched = np.flatnonzero((self.least > 1) | self.setup_times.any(axis=0))
        if problem.lot_costs is None:
            self.costs = np.outer(
                self.whole * self.sizes * _floats(p.holding_cost for p in parts), np.ones(self.horizon)
            )
        else:
            self.costs = np.outer(self.whole, -np.diff(_floats(problem.lot_costs), append=0))

    def _read_bom(self) -> None:
        index = {part.id: number for number, part in enumerate(self.parts)}
        lines = [
            (index[p.id], index[c], quantity)
            for p in self.parts
            for c, quantity in p.components.items()
            if c in index
        ]
        self.parents, self.components = (np.array([line[n] for line in lines], dtype=np.intp) for n in (0, 1))
        self.uses = _floats(line[2] for line in lines) * self.sizes[self.parents]  # by one lot of the parent
        self.components_of: list[list[tuple[int, float]]] = [[] for _ in index]
        for (parent, component, _), use in zip(lines, self.uses.tolist(), strict=True):
            self.components_of[parent].append((component, use))
        in_order = self.components.argsort(kind="stable")
        self._by_component = in_order, *np.unique(self.components[in_order], return_index=True)
        depths = [0] * len(index)
        for parent, component, _ in lines:
            depths[component] = max(depths[component], depths[parent] + 1)
        levels = np.array(depths)
        self.levels = [
            (np.flatnonzero(levels == n), np.flatnonzero(levels[self.components] == n))
            for n in range(max(depths, default=0) + 1)
        ]

    def _read_demand(self) -> None:
        parts, shape = self.parts, (len(self.parts), self.horizon)
        self.own_needs = np.array([part.uncovered(part.demand).floats for part in parts]).reshape(shape)
        self.received = np.array([part.receipts.floats for part in parts]).reshape(shape).cumsum(axis=1)
        own = own_requirements(self.problem)
        waiting = np.array([own[part.id].floats for part in parts]).reshape(shape).cumsum(axis=1)
        self.can_wait = (waiting + _floats(max(0, -part.available) for part in parts)[:, None]) * self.whole[
            :, None
        ]

    def _read_resources(self) -> None:
        resources = {name: number for number, name in enumerate(self.problem.capacities)}
        self.capacities = np.array([s.floats for s in self.problem.capacities.values()]).reshape(
            len(resources), self.horizon
        )
        self.lot_times, self.setup_times = np.zeros((2, len(resources), len(self.parts)))
        for number, part in enumerate(self.parts):
            for step in part.routing:
                self.lot_times[resources[step.resource], number] = step.cycle_time * part.lot_size
                self.setup_times[resources[step.resource], number] = step.setup_time

    def nothing(self) -> Values:
        return self.raised(np.zeros_like(self.own_needs), self.own_needs, phantoms_only=True)

    def most_lots(self) -> Values:
        """No plan needs more than the demand without receipts, its pins, and one minimum order on top."""
        needs = (self.own_needs + self.received)[:, -1].clip(min=0) + self.covers * np.maximum(
            0, self.least - 1
        )
        needs += self.covers * self.pinned.sum(axis=1)
        return self.raised(np.zeros((len(needs), 1)), needs[:, None])[:, 0]

    def with_components(self, parts: np.ndarray) -> np.ndarray:
        """The marked parts and everything below them."""
        parts = parts.copy()
        for _, lines in self.levels:
            parts[self.components[lines[parts[self.parents[lines]]]]] = True
        return parts

    def used(self, so_far: Values) -> Values:
        """What the parents' lots take of each part. One column or all periods may be given."""
        used = np.zeros_like(so_far)
        if len(self.uses):
            lines, components, starts = self._by_component
            used[components] = np.add.reduceat((so_far[self.parents[lines]].T * self.uses[lines]).T, starts)
        return used

    def raised(
        self,
        so_far: Values,
        needs: Values,
        *,
        minimums: bool = False,
        phantoms_only: bool = False,
        every: int = 1,
    ) -> Values:
        """The least lots, from these up, that cover the needs and the parents' lots, level by level.

        A part with a set-up is made for `every` so many periods at once; the parts take turns.
        """
        so_far, needs = so_far.copy(), needs.copy()
        keeps_pins = bool(self.pins) and not phantoms_only and so_far.shape == self.pinned.shape
        for parts, lines in self.levels:
            np.add.at(needs, self.components[lines], so_far[self.parents[lines]] * self.uses[lines, None])
            lots = needs[parts] / self.covers[parts, None]
            lots = np.where(self.whole[parts, None], 0 if phantoms_only else np.ceil(lots - NOISE), lots)
            so_far[parts] = np.maximum.accumulate(np.maximum(so_far[parts], lots), axis=1)
            if every > 1:
                slow = parts[self.setup_times[:, parts].any(axis=0)]
                ends = np.arange(self.horizon) + (slow[:, None] - np.arange(self.horizon)) % every
                ahead = np.take_along_axis(so_far[slow], ends.clip(max=self.horizon - 1), axis=1)
                so_far[slow] = np.where(so_far[slow] > 0, ahead, 0)
            if keeps_pins:
                pinned = self.pinned[parts].cumsum(axis=1)
                so_far[parts] = pinned + np.maximum.accumulate((so_far[parts] - pinned).clip(min=0), axis=1)
            for part in parts[self.least[parts] > 1] if minimums else ():
                ordered = 0.0
                for period, lots_then in enumerate(so_far[part].tolist()):
                    more = max(lots_then - ordered, self.pinned[part, period] * keeps_pins)
                    ordered = so_far[part, period] = ordered + (
                        max(more, self.least[part]) if more > 0 else 0
                    )
        return so_far

    def owed(self, so_far: Values) -> Values:
        owed: Values = self.own_needs + self.used(so_far) - so_far * self.covers[:, None]
        return np.where(owed > NOISE * self.covers[:, None], owed, 0)

    def loads(self, lots: Values) -> Values:
        loads: Values = self.lot_times @ lots
        return loads + self.setup_times @ (lots > 0) if self.setup_times.any() else loads

    def settled(self, so_far: Values) -> Values:
        """With phantoms at exactly what they pass on."""
        return (
            so_far
            if self.whole.all()
            else self.raised(so_far * self.whole[:, None], self.own_needs, phantoms_only=True)
        )

    def rank(self, so_far: Values) -> Rank:
        """Late demand, then cost; infinite for lots that break a rule."""
        lots, owed = np.diff(so_far, prepend=0), self.owed(so_far)
        if (
            ((lots != 0) & (lots < self.least[:, None] - NOISE)).any()
            or (lots < self.pinned - NOISE).any()
            or (owed > self.can_wait + NOISE * self.covers[:, None]).any()
            or (self.loads(lots) > self.capacities * (1 + 1e-13) + NOISE).any()
        ):
            return inf, inf
        return round(float(owed.sum()), 7), float((self.costs * so_far).sum())

    def plan_of(self, so_far: Values) -> Plan:
        lots = np.diff(so_far, prepend=0).round().astype(np.int64).tolist()
        return Plan(
            {
                part.id: tuple(each)
                for part, each in zip(self.parts, lots, strict=True)
                if part.source == "make"
            },
            pins=self.pins,
        )

    def so_far_of(self, plan: Plan) -> Values:
        lots = np.array([lots_in(plan, part, self.horizon) for part in self.parts], dtype=float)
        return self.settled(lots.reshape(self.own_needs.shape).cumsum(axis=1))
