"""What is wrong with the input or a plan, as records that lead to a cell or a bar."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple


class Severity(IntEnum):
    """Worst first."""

    INPUT = 0  # the tables cannot be read
    BROKEN = 1  # the plan breaks a rule
    UNMET = 2  # demand is missing from the plan
    CHANGE = 3  # what a repair did
    LATE = 4  # allowed, but it costs
    NOTE = 5


@dataclass(frozen=True)
class Place:
    table: str
    row: int | None = None  # counted from 1
    column: str | None = None

    def __str__(self) -> str:
        parts = [self.table]
        if self.row is not None:
            parts.append(f"row {self.row}")
        if self.column is not None:
            parts.append(self.column if self.table == "settings" else f"column {self.column}")
        return ", ".join(parts)


class Subject(NamedTuple):
    """A row of an input table, by its id."""

    table: str
    id: str


def renamed(table: str, id_: str, old: Subject, new: str) -> str:
    return new if old == (table, id_) else id_


@dataclass(frozen=True)
class Finding:
    severity: Severity
    message: str
    remedy: str = ""
    place: Place | None = None
    subjects: tuple[Subject, ...] = ()

    @property
    def advice(self) -> str:
        return f"{self.message} {self.remedy}".strip()

    def __str__(self) -> str:
        return f"{self.place}: {self.advice}" if self.place else self.advice


@dataclass(frozen=True)
class Change:
    """One way in which a plan differs from another."""

    text: str
    subjects: tuple[Subject, ...] = ()


def bad_input(place: Place | None, message: str, remedy: str) -> Finding:
    return Finding(Severity.INPUT, message, remedy, place)


def broken_rule(message: str, remedy: str, table: str = "", *ids: str) -> Finding:
    return Finding(Severity.BROKEN, message, remedy, subjects=tuple(Subject(table, id_) for id_ in ids))


def lost_pin(name: str, table: str, id_: str) -> Finding:
    return broken_rule(f"{name} is not where it is pinned.", "Free the pin, or solve again.", table, id_)


class InputError(ValueError):
    """The input is refused. Its text has one line for each fault."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = tuple(findings)
        super().__init__(self.findings)

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))


def refusal(message: str, remedy: str, place: Place | None = None) -> InputError:
    return InputError([bad_input(place, message, remedy)])
