"""What the shop floor needs to know of a kind's plan. The rules are in the kind's `progress.py`."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, ClassVar, NamedTuple

from solvers.result import Verdict

Key = Any  # names a bar, a coil or an order


class Part(NamedTuple):
    """A stretch of a bar's length or of a coil's width."""

    start: float
    size: float
    texts: tuple[str, ...]  # the first that fits is drawn
    colour: str | None = None  # the name that gives it; None for what goes back to stock


@dataclass(frozen=True)
class Drawing:
    extent: float
    parts: Sequence[Part]
    knives: Sequence[tuple[float, str, bool]] = ()  # where, as text too, and whether it has to move


@dataclass(frozen=True)
class Task:
    """The work in hand."""

    title: str
    facts: Sequence[str]
    heads: Sequence[str]
    lines: Sequence[Sequence[str]]
    note: str = ""
    drawing: Drawing | None = None
    lots_left: int = 0  # where it can be done in part
    unit: str = ""  # of those


class WorkList(ABC):
    noun: ClassVar[str]
    finished: ClassVar[str]  # the verb for what is done

    def __init__(self, verdict: Verdict, earlier: Any = None) -> None:
        """`earlier` is the list for a similar plan, and only saves time."""
        self.verdict, self.problem, self.plan = verdict, verdict.problem, verdict.result.plan
        self.keys: Sequence[Hashable] = ()  # in the order of work
        self.begun: Sequence[Hashable] = ()  # those with a tick, the latest last
        self.done: set[Any] = set()

    @abstractmethod
    def name(self, key: Key) -> str: ...

    @abstractmethod
    def about(self, key: Key) -> str:
        """The second line in the list."""

    @abstractmethod
    def task(self, key: Key) -> Task: ...

    @abstractmethod
    def ticked(self, key: Key, lots: int) -> Any: ...

    @abstractmethod
    def unticked(self, key: Key) -> Any: ...

    @abstractmethod
    def find(self, code: str) -> Key | None: ...

    def colour_names(self) -> Sequence[str]:
        """In the order that the planning page colours them."""
        return ()

    def next_after(self, key: Key | None) -> Key | None:
        start = self.keys.index(key) if key is not None and key in self.keys else 0
        return next((k for k in chain(islice(self.keys, start, None), self.keys) if k not in self.done), None)


def titled(noun: str, name: str) -> str:
    """Many name their stock "Bar" or "Coil 7" themselves."""
    return name if name.casefold().startswith(noun) else f"{noun.capitalize()} {name}"
