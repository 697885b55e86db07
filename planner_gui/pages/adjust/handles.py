"""What a picture tells the hand: where in view things can be picked up, and where they can be put down."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QPointF, QRectF

from solvers.edits import Grip, Target
from solvers.result import Verdict

AnyGrip = Grip[Any]


class Handle(NamedTuple):
    area: QRectF
    grips: Sequence[AnyGrip]  # a drag takes the first, and with Shift the second; the menu has all


class Place(NamedTuple):
    area: QRectF  # in which the pointer chooses it
    target: Target
    mark: QRectF | None = None  # where it would land, if that is not the whole area
    label: str = ""  # for a place that the picture itself does not show


class Handles(ABC):
    """Where areas overlap, the later one lies on top."""

    @abstractmethod
    def handles(self, verdict: Verdict) -> Iterable[Handle]: ...

    @abstractmethod
    def places(self, verdict: Verdict, grip: AnyGrip) -> Iterable[Place]: ...


def next_towards(areas: Sequence[QRectF], start: QPointF, right: int, down: int) -> int | None:
    """The area that an arrow key leads to."""
    best: tuple[float, int] | None = None
    for index, area in enumerate(areas):
        step = area.center() - start
        ahead = step.x() * right + step.y() * down
        if right:
            aside = max(0.0, area.top() - start.y(), start.y() - area.bottom())
        else:
            aside = max(0.0, area.left() - start.x(), start.x() - area.right())
        if ahead > 0.5 and (best is None or ahead + 12 * aside < best[0]):
            best = ahead + 12 * aside, index
    return best and best[1]
