"""Ticking lots off, and booking those that are done into stock."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import accumulate, compress, islice, zip_longest
from math import ceil
from typing import NamedTuple

from solvers import words
from solvers.exact import Exact, decimal_text, ratio
from solvers.mrp.explosion import Explosion, explode_plan
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Part, Problem
from solvers.mrp.tables import PARTS, RECEIPTS
from solvers.period_moves import Pin, amount_in, pinned_amounts
from solvers.progress import Closed, Tables, done_pins, rewritten
from solvers.tables.read import value_or_default

OrderId = tuple[str, int]  # a part and a period


class Order(NamedTuple):
    part: Part
    period: int
    lots: int
    done: int

    @property
    def remaining(self) -> Exact:
        """In pieces."""
        return (self.lots - self.done) * self.part.lot_size


def done_lots(plan: Plan) -> dict[OrderId, int]:
    """In the order in which they were last ticked."""
    return pinned_amounts(done_pins(plan))


def order_ids(problem: Problem, plan: Plan) -> list[OrderId]:
    """By period, with components before their parents."""
    names = [part.id for part in reversed(problem.top_down) if part.id in plan.lots]
    by_period = zip_longest(*(plan.lots[name] for name in names), fillvalue=0)
    return [
        (name, period)
        for period, lots in enumerate(islice(by_period, problem.horizon), 1)
        for name in compress(names, lots)
    ]


def order_of(problem: Problem, plan: Plan, order: OrderId, done: Mapping[OrderId, int]) -> Order:
    return Order(problem.parts[order[0]], order[1], amount_in(plan.lots, *order), done.get(order, 0))


def ticked(plan: Plan, order: OrderId, lots: int) -> Plan:
    """With so many lots of the order done in all."""
    lots = min(lots, amount_in(plan.lots, *order))
    others = (pin for pin in plan.pins if not (pin.done and (pin.name, pin.period) == order))
    done = [Pin(*order, lots, done=True)] if lots > 0 else []
    return replace(plan, pins=(*others, *done))


def with_done_work(problem: Problem | None, plan: Plan, current: Plan) -> Plan:
    """Lots that are done come out of the part's nearest other orders, later ones first."""
    done, lots = done_lots(current), dict(plan.lots)
    for (name, period), count in done.items():
        own = [*lots.get(name, ()), *[0] * (period - len(lots.get(name, ())))]
        lacking = max(0, count - own[period - 1])
        own[period - 1] += lacking
        for index in (*range(period, len(own)), *range(period - 2, -1, -1)):
            taken = min(lacking, max(0, own[index] - done.get((name, index + 1), 0)))
            own[index], lacking = own[index] - taken, lacking - taken
        lots[name] = tuple(own)
    pins = (p for p in plan.pins if not p.done and p.amount <= amount_in(lots, p.name, p.period))
    return Plan(lots, plan.classic, (*pins, *done_pins(current)))


@dataclass(frozen=True)
class _Shelf:
    """One part's stock, while orders are booked."""

    on_hand: Exact
    spare: tuple[Exact, ...]  # by period: what the orders that are not closed can do without
    arrived: int = 0  # its receipts up to this period are in stock

    def with_more(self, amount: Exact, period: int) -> "_Shelf":
        """The plan had this come or go in that period, and it happens now."""
        earlier = (spare + amount for spare in self.spare[: period - 1])
        return replace(self, on_hand=self.on_hand + amount, spare=(*earlier, *self.spare[period - 1 :]))

    def with_next_receipt(self, part: Part) -> "_Shelf":
        period = self.arrived + 1
        return replace(self.with_more(part.receipts.at(self.arrived), period), arrived=period)

    def can_give(self, amount: Exact, period: int) -> bool:
        return min((self.on_hand, *self.spare[: period - 1])) >= amount


class _Stores:
    def __init__(self, explosion: Explosion) -> None:
        self._explosion, self._parts = explosion, explosion.problem.parts
        self.shelves: dict[str, _Shelf] = {}

    def is_borrowed_from(self, part: Part) -> bool:
        """An incomplete plan lets parents have lots before the safety stock, but never out of it."""
        has_parents = bool(self._explosion.problem.parents[part.id])
        return has_parents and part.available < 0 and min(self._shelf(part.id).spare) < 0

    def book(self, order: Order) -> str:
        """Gives the component that is lacking, and then nothing is booked."""
        part, trial = order.part, dict[str, _Shelf]()
        pieces, begun = order.done * part.lot_size, max(1, self._explosion.release(part, order.period))
        needs = [(name, pieces * each) for name, each in part.components.items()]
        while needs:
            name, amount = needs.pop()
            component, shelf = self._parts[name], trial.get(name) or self._shelf(name)
            if component.source == "phantom":
                trial[name], passed = self._from_phantom(component, shelf, amount, begun)
                needs += [(below, passed * each) for below, each in component.components.items()]
            elif amount:
                while not shelf.can_give(amount, begun) and shelf.arrived < begun:
                    shelf = shelf.with_next_receipt(component)
                if not shelf.can_give(amount, begun):
                    return name
                trial[name] = shelf.with_more(-amount, begun)
        trial[part.id] = self._shelf(part.id).with_more(ratio(pieces, 1 + part.waste), order.period)
        self.shelves |= trial
        return ""

    def _from_phantom(self, part: Part, shelf: _Shelf, amount: Exact, period: int) -> tuple[_Shelf, Exact]:
        """It gives what the earlier periods leave of its stock. The rest passes to its components."""
        while shelf.arrived < period:
            shelf = shelf.with_next_receipt(part)
        stock = shelf.on_hand - part.committed - part.safety_stock
        taken = max(0, min(amount, stock, *shelf.spare[: period - 1]))
        shelf = shelf.with_more(-taken, period)
        later = (spare + amount - taken for spare in shelf.spare[period - 1 :])
        shelf = replace(shelf, spare=(*shelf.spare[: period - 1], *later))
        return shelf, (amount - taken) * (1 + part.waste)

    def _shelf(self, name: str) -> _Shelf:
        if name in self.shelves:
            return self.shelves[name]
        part, explosion = self._parts[name], self._explosion
        good = ratio(part.lot_size, 1 + part.waste)
        so_far = zip(accumulate(explosion.lots[name]), explosion.uncovered[name].values, strict=True)
        return _Shelf(part.on_hand, tuple(lots * good - uncovered for lots, uncovered in so_far))


def closed_out(problem: Problem, plan: Plan, tables: Tables) -> Closed[Plan]:
    """An order stays ticked where booking it would leave the rest of the plan without what it needs."""
    stores, done, remarks = _Stores(explode_plan(problem, plan)), done_lots(plan), []
    levels = {part.id: level for level, part in enumerate(problem.top_down)}
    known = [order for order in done if order[0] in levels and order[1] <= problem.horizon]
    closed = {
        order: lots for order, lots in done.items() if order[0] not in levels or order[1] > problem.horizon
    }
    for name, period in sorted(known, key=lambda order: (-levels[order[0]], order[1])):
        order = order_of(problem, plan, (name, period), done)
        stays = f"{name} for {problem.periods.text(period)} stays open"
        if 0 < order.lots - order.done < order.part.least_lots:
            remarks.append(f"{stays} until it is finished, since the rest is below its minimum order.")
        elif stores.is_borrowed_from(order.part):
            remarks.append(f"{stays} until the plan covers its safety stock, which its parents would lack.")
        elif lacking := stores.book(order):
            remarks.append(f"{stays}: tick off the {lacking} that went into it, or correct that stock.")
        else:
            closed[name, period] = order.done
    booked = words.counted(len(closed), "order")
    summary = f"The finished lots of {booked} go into stock, and their components come out of it."
    return Closed(
        {**tables, **_stock_tables(problem, tables, stores.shelves)},
        _without(plan, closed),
        lambda other: _without(with_done_work(problem, other, plan), closed),
        summary if closed else "",
        remarks=tuple(remarks),
    )


def _without(plan: Plan, closed: Mapping[OrderId, int]) -> Plan:
    lots = dict(plan.lots)
    for (name, period), count in closed.items():
        lots[name] = tuple(max(0, n - count * (p == period)) for p, n in enumerate(lots.get(name, ()), 1))
    pins = (replace(pin, amount=pin.amount - closed.get((pin.name, pin.period), 0)) for pin in plan.pins)
    kept = {name: own for name, own in lots.items() if any(own)}
    return Plan(kept, plan.classic, tuple(pin for pin in pins if pin.amount > 0))


def _stock_tables(problem: Problem, tables: Tables, shelves: Mapping[str, _Shelf]) -> Tables:
    """Waste makes for endless decimals. Rounding them up keeps every requirement covered."""
    stock = {
        name: {"on_hand": decimal_text(ratio(ceil(shelf.on_hand * 10**6), 10**6))}
        for name, shelf in shelves.items()
        if shelf.on_hand != problem.parts[name].on_hand
    }
    part, period = RECEIPTS.index("part"), RECEIPTS.index("period")

    def has_arrived(row: tuple[str, ...]) -> bool:
        if (shelf := shelves.get(row[part].strip())) is None:
            return False
        due = problem.periods.holding(value_or_default(RECEIPTS.columns[period], row[period]))
        return max(1, due) <= shelf.arrived

    receipts = tuple(row for row in tables.get("receipts", ()) if not has_arrived(row))
    return {
        "parts": rewritten(PARTS, tables, stock),
        **({"receipts": receipts} if "receipts" in tables else {}),
    }
