"""Hand edits for plans that are amounts by period: lots in MRP, and units on the line."""

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Self

from solvers import words
from solvers.changes import move_text, moves_in_time
from solvers.edits import Grip, Target
from solvers.findings import Change, Finding, Subject, lost_pin
from solvers.result import PlanT

Amounts = Mapping[str, tuple[int, ...]]  # by name, from period 1


@dataclass(frozen=True)
class Pin:
    """At least so much is made of it in that period."""

    name: str
    period: int
    amount: int
    done: bool = False


def pinned_amounts(pins: Iterable[Pin]) -> dict[tuple[str, int], int]:
    """By name and period."""
    amounts: dict[tuple[str, int], int] = {}
    for pin in pins:
        amounts[pin.name, pin.period] = max(pin.amount, amounts.get((pin.name, pin.period), 0))
    return amounts


def amount_in(amounts: Amounts, name: str, period: int) -> int:
    return sum(amounts.get(name, ())[period - 1 : period])


def lost_pins(amounts: Amounts, pins: Iterable[Pin], table: str) -> Iterator[Finding]:
    for (name, period), least in pinned_amounts(pins).items():
        if amount_in(amounts, name, period) < least:
            yield lost_pin(name, table, name)


def period_changes(old: Amounts, new: Amounts, table: str, unit: str, period: str) -> Iterator[Change]:
    for name in dict.fromkeys([*new, *old]):
        for source, target, count in moves_in_time(old.get(name, ()), new.get(name, ())):
            places = (f"{period} {number}" if number else None for number in (source, target))
            text = move_text(f"{name}, {words.counted(count, unit)}", next(places), next(places), "in")
            yield Change(text, (Subject(table, name),))


@dataclass(frozen=True)
class PeriodGrip(Grip[PlanT]):
    """What is made of one thing in one period, or a part of it. Its targets are periods, from 1."""

    amounts: Amounts
    pins: tuple[Pin, ...]
    subject: Subject
    period: int
    taken: int | None = None  # None is all that is not done

    @abstractmethod
    def plan_with(self, amounts: Amounts, pins: tuple[Pin, ...]) -> PlanT: ...

    @property
    def key(self) -> Hashable:
        return self.subject, self.period, self.taken

    @property
    def name(self) -> str:
        return f"{words.counted(self.amount or self.whole, self.unit)} of {self.subject.id}"

    @property
    def subjects(self) -> frozenset[Subject]:
        return frozenset([self.subject])

    @property
    def whole(self) -> int:
        return amount_in(self.amounts, self.subject.id, self.period)

    @property
    def done(self) -> int:
        return sum(pin.amount for pin in self._pins_in(self.period) if pin.done)

    @property
    def amount(self) -> int:
        return self.taken or self.whole - self.done

    @property
    def pinned(self) -> bool:
        return any(not pin.done or pin.amount == self.whole for pin in self._pins_in(self.period))

    @property
    def fixed(self) -> str:
        return "" if self.amount else "It is done already."

    def part(self, amount: int) -> Self:
        return replace(self, taken=amount)

    def _pins_in(self, period: int) -> list[Pin]:
        return [pin for pin in self.pins if pin.period == period and pin.name == self.subject.id]

    def _repinned(self, amounts: Mapping[int, int]) -> tuple[Pin, ...]:
        name = self.subject.id
        others = (pin for pin in self.pins if pin.done or pin.name != name or pin.period not in amounts)
        return *others, *(Pin(name, period, amount) for period, amount in amounts.items() if amount)

    def with_pin(self, pinned: bool) -> PlanT:
        return self.plan_with(self.amounts, self._repinned({self.period: self.whole * pinned}))

    def is_home(self, target: Target) -> bool:
        return bool(target == self.period)

    def dropped(self, target: Target) -> PlanT:
        """All that is then in the period is pinned, or what was there could stand in for what has come."""
        own = [*self.amounts[self.subject.id], *[0] * (target - len(self.amounts[self.subject.id]))]
        own[self.period - 1] -= self.amount
        own[target - 1] += self.amount
        stays = max((pin.amount for pin in self._pins_in(self.period) if not pin.done), default=0)
        pins = self._repinned({self.period: min(stays, own[self.period - 1]), target: own[target - 1]})
        return self.plan_with({**self.amounts, self.subject.id: tuple(own)}, pins)
