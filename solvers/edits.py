"""Hand edits, as all kinds offer them. A grip takes hold of part of a plan, and gives new plans."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic

from solvers import words
from solvers.exact import Exact
from solvers.findings import Subject
from solvers.result import Evaluation, PlanT, Result

Target = Any  # each kind has its own; all are hashable
TRAY = "tray"  # the target that takes something out of the plan


@dataclass(frozen=True)
class Offer(Generic[PlanT]):
    """A second step that a drop suggests."""

    message: str
    label: str
    plan: PlanT


class Grip(ABC, Generic[PlanT]):
    tray_label = ""  # what a drop on the tray does, where there is one
    unit = ""  # the noun for its amount

    @property
    @abstractmethod
    def key(self) -> Hashable:
        """The same for grips on the same thing."""

    @property
    @abstractmethod
    def name(self) -> str: ...

    @property
    @abstractmethod
    def subjects(self) -> frozenset[Subject]: ...

    @property
    @abstractmethod
    def pinned(self) -> bool: ...

    @property
    def amount(self) -> int:
        """Above 1, it can be moved in part."""
        return 1

    @property
    def fixed(self) -> str:
        """Why it can be neither moved nor freed, or nothing."""
        return ""

    @abstractmethod
    def with_pin(self, pinned: bool) -> PlanT: ...

    @abstractmethod
    def targets(self) -> Sequence[Target]:
        """The places to choose from in a list. Some may refuse it."""

    @abstractmethod
    def target_name(self, target: Target) -> str: ...

    @abstractmethod
    def refusal(self, target: Target) -> str:
        """Why the drop is physically impossible, or nothing. Planning rules are for the evaluator."""

    @abstractmethod
    def dropped(self, target: Target) -> PlanT:
        """The plan with it moved and pinned. The target must not refuse it."""

    def is_home(self, target: Target) -> bool:
        """Whether the drop would leave it where it is."""
        return False

    def part(self, amount: int) -> "Grip[PlanT]":
        return self

    def offer(self, target: Target) -> Offer[PlanT] | None:
        return None


def edited(result: Result[Any], plan: Any) -> Result[Any]:
    """The result with a plan that was changed by hand. A bound that rests on pins falls with any of them."""
    old = result.plan
    regardless = result.regardless_of_pins or not old.pins
    holds = regardless or set(old.pins) <= set(plan.pins)
    only_pins_changed = replace(old, pins=()) == replace(plan, pins=())
    return Result(
        plan,
        result.bound if holds else None,
        result.shortage_proven and holds and only_pins_changed,
        rivals=result.rivals,
        regardless_of_pins=regardless,
    )


def figure_changes(before: Evaluation, after: Evaluation) -> list[str]:
    """The key figures that differ, as in `Leftover 120 mm (+80)`."""
    return [
        f"{new.label} {new.text} ({signed(new.value - old.value)})"
        for old, new in zip(before.figures, after.figures, strict=True)
        if (old.headline or new.headline) and old.text != new.text
    ]


def signed(difference: Exact) -> str:
    size = max(difference, -difference)
    return f"{'+' if difference > 0 else '−'}{words.number(size, 2 if size * 100 >= 1 else 6)}"


def newly_broken(before: Evaluation, after: Evaluation) -> list[str]:
    known = {finding.message for finding in before.broken}
    return [finding.message for finding in after.broken if finding.message not in known]
