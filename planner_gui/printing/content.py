"""What a report is made of. It says what goes on paper, and `layout` decides where."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from solvers.result import Verdict


@dataclass(frozen=True)
class Section:
    title: str
    note: str = ""
    new_page: bool = False


@dataclass(frozen=True)
class Card:
    """The head of one piece of work, such as a bar, a coil or a period."""

    title: str
    facts: str = ""
    code: str = ""  # to scan


@dataclass(frozen=True)
class Note:
    text: str
    bold: bool = False


class Field(NamedTuple):
    title: str
    is_number: bool = False
    bold: bool = False
    optional: bool = False  # left out where all its cells are blank


@dataclass(frozen=True)
class Listing:
    fields: Sequence[Field]
    rows: Sequence[Sequence[str]]
    ticks: bool = False  # whether each row has a box to tick


@dataclass(frozen=True)
class Stretch:
    """Equal pieces side by side, or what goes back to stock."""

    start: float
    size: float
    name: str
    size_text: str
    first: int = 0  # the number of its first piece; 0 for what goes back to stock
    count: int = 1
    gap: float = 0

    @property
    def end(self) -> float:
        return self.start + self.count * (self.size + self.gap) - self.gap


@dataclass(frozen=True)
class Diagram:
    """A bar along its length, or a coil across its width. What no stretch covers is scrap."""

    size: float
    stretches: Sequence[Stretch]
    knives: Sequence[tuple[float, Literal["moved", "kept"]]] = ()


Part = Section | Card | Note | Listing | Diagram


class Report(NamedTuple):
    title: str
    parts: Callable[[Verdict], Iterable[Part]]
    with_figures: bool = False  # costs are not for every list that leaves the office


def figure(title: str, *, bold: bool = False, optional: bool = False) -> Field:
    return Field(title, True, bold, optional)


def facts(*texts: str) -> str:
    return " · ".join(filter(None, texts))
