"""A page's hand edits: what a drop would do, and the undo step that does it. The solvers hold every rule."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, Signal

from planner_gui.document import Desk
from planner_gui.look.banner import Banner
from planner_gui.pages.adjust.handles import AnyGrip
from planner_gui.pages.solving import Solving
from planner_gui.solving.child import Job
from planner_gui.solving.runner import Runner
from planner_gui.solving.supervisor import Outcome
from solvers.edits import Target, figure_changes, newly_broken
from solvers.kind import REPLAN
from solvers.pins import freed
from solvers.result import Evaluation, Verdict

_REPLAN_SECONDS = 60
Drop = tuple[AnyGrip, Target]


@dataclass(frozen=True)
class Preview:
    title: str
    figures: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()  # the rules that it would break
    refusal: str = ""
    plan: Any = None  # None where nothing would change, or while it is being worked out

    @property
    def lines(self) -> tuple[str, ...]:
        return self.title, *filter(None, [self.refusal]), *self.figures, *self.warnings


class Adjusting(QObject):
    previewed = Signal()  # a preview that took a solver is ready
    interrupted = Signal()  # the plan in hand is no longer the one to edit

    def __init__(self, desk: Desk, solving: Solving, banner: Banner, parent: QObject) -> None:
        super().__init__(parent)
        self._desk, self._solving, self._banner = desk, solving, banner
        self._previews: dict[Hashable, Preview] = {}
        self._verdict = self.verdict
        self._replanner = Runner(self)
        self._replanning: tuple[Drop, Verdict] | None = None
        self._wanted: Drop | None = None
        self._dropped: Drop | None = None  # it waits for its preview
        self._replanner.finished.connect(self._replanned)
        desk.changed.connect(self._follow_plan)
        solving.changed.connect(self._follow_plan)

    @property
    def verdict(self) -> Verdict | None:
        """The plan to edit. There is none during a solve, or while the tables cannot be read."""
        return None if self._solving.running or self._desk.checking else self._desk.verdict

    @property
    def busy(self) -> bool:
        return self._dropped is not None

    def close(self) -> None:
        self._wanted = self._dropped = None
        self._replanner.close()

    def _follow_plan(self) -> None:
        if self.verdict is not self._verdict:
            self._verdict, self._previews, self._wanted, self._dropped = self.verdict, {}, None, None
            self._banner.dismiss_if_passing()
            self.interrupted.emit()

    def may_move(self, grip: AnyGrip) -> bool:
        if grip.fixed:
            self._say(f"Cannot move {grip.name}. {grip.fixed}")
        elif self._desk.kind.edits.replan:
            self._replanner.warm_up()
        return not grip.fixed

    def preview(self, grip: AnyGrip, target: Target) -> Preview:
        verdict, key, title = self.verdict, (grip.key, target), grip.target_name(target)
        if verdict is None or grip.is_home(target):
            return Preview("Where it is now")
        if key not in self._previews:
            if refusal := grip.refusal(target):
                return Preview(title, refusal=refusal)
            if self._desk.kind.edits.replan:
                self._wanted = grip, target
                self._replan()
                return Preview(title, ("Planning around it…",))
            plan = grip.dropped(target)
            after = self._desk.kind.evaluate(verdict.problem, plan, verdict.evaluation, brief=True)
            self._previews[key] = _preview(title, verdict.evaluation, after, plan)
        return self._previews[key]

    def drop(self, grip: AnyGrip, target: Target) -> None:
        preview = self.preview(grip, target)
        if preview.refusal:
            self._say(f"Cannot move {grip.name} there. {preview.refusal}")
        elif preview.plan is not None:
            offer = grip.offer(target)
            self._desk.adjust(f"Move {grip.name}", preview.plan)
            if offer:
                self._banner.say(
                    offer.message,
                    offer.label,
                    lambda: self._desk.adjust(offer.label, offer.plan),
                    passing=True,
                )
        elif self.verdict and not grip.is_home(target):
            self._dropped = grip, target
            self._say(f"Planning around {grip.name}…")

    def toggle_pin(self, grip: AnyGrip) -> None:
        if grip.fixed:
            self._say(f"Cannot free {grip.name}. {grip.fixed}")
        elif self.verdict:
            self._desk.adjust(
                f"{'Free' if grip.pinned else 'Pin'} {grip.name}", grip.with_pin(not grip.pinned)
            )

    def free_all(self) -> None:
        if verdict := self.verdict:
            self._desk.adjust("Free all pins", freed(verdict.result.plan, verdict.result.plan.pins))

    def _say(self, message: str) -> None:
        self._banner.say(message, passing=True)

    def _replan(self) -> None:
        if self._wanted and (verdict := self.verdict) and not self._replanner.busy:
            (grip, target), self._wanted = self._dropped or self._wanted, None
            self._replanning = (grip, target), verdict
            job = Job(
                self._desk.kind.name, verdict.problem, REPLAN, _REPLAN_SECONDS, start=grip.dropped(target)
            )
            self._replanner.start([job])

    def _replanned(self, outcomes: list[Outcome]) -> None:
        assert self._replanning
        ((grip, target), before), after = self._replanning, outcomes[0].verdict
        if before is self.verdict:
            title = grip.target_name(target)
            self._previews[grip.key, target] = (
                _preview(title, before.evaluation, after.evaluation, after.result.plan)
                if after
                else Preview(title, refusal=outcomes[0].failure or "There was no plan for it in time.")
            )
        if self._wanted and (self._wanted[0].key, self._wanted[1]) in self._previews:
            self._wanted = None
        dropped, self._dropped = self._dropped, None
        if dropped:
            self.drop(*dropped)
        self._replan()
        self.previewed.emit()


def _preview(title: str, before: Evaluation, after: Evaluation, plan: Any) -> Preview:
    figures = figure_changes(before, after) or ["The key figures stay the same."]
    broken = newly_broken(before, after)
    more = [f"It breaks {len(broken) - 2:,} more."] if len(broken) > 2 else []
    return Preview(title, tuple(figures), (*broken[:2], *more), plan=plan)
