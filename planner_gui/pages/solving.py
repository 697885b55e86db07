"""A page's solves, from the press of a button to the undo step that keeps the plan."""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from planner_gui.document import Desk
from planner_gui.files.project import Data, KeptPlan
from planner_gui.look.banner import Banner
from planner_gui.look.widgets import finish_typing
from planner_gui.solving.child import Job
from planner_gui.solving.runner import Runner
from planner_gui.solving.supervisor import Outcome
from solvers.result import Verdict

Variants = Sequence[Mapping[str, str]]  # settings to solve with, one set after another


class Solving(QObject):
    changed = Signal()  # it began, found a better plan, or ended
    refused = Signal()  # the tables have faults

    def __init__(
        self, desk: Desk, runner: Runner, banner: Banner, options: Callable[[], Job], parent: QObject
    ) -> None:
        """`options` gives the method, time and seed that the planner has chosen."""
        super().__init__(parent)
        self._desk, self._runner, self._banner, self._options = desk, runner, banner, options
        self.running = False
        self.best: Verdict | None = None
        self.variants: Variants = ()
        self._data, self._job, self._began = desk.data, Job(desk.kind.name, None), 0.0
        runner.progressed.connect(self._progressed)
        runner.finished.connect(self._finished)
        runner.busy_changed.connect(self.changed)

    @property
    def can_start(self) -> bool:
        return not self._runner.busy

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._began + self._job.seconds - time.monotonic())

    @property
    def share_done(self) -> float:
        return 1 - self.seconds_left / self._job.seconds

    def solve(self) -> None:
        self._start(())

    def improve(self) -> None:
        self._start((), from_plan=True)

    def compare(self, variants: Variants) -> None:
        """Share the time between the variants, and keep their plans as alternatives."""
        self._start(variants, from_plan=True)

    def stop(self) -> None:
        if self.running:
            self._runner.stop()

    def _start(self, variants: Variants, *, from_plan: bool = False) -> None:
        finish_typing()
        desk = self._desk
        desk.settle()
        if desk.faults:
            self.refused.emit()
        elif self.can_start:
            start = (
                desk.verdict.result.plan
                if from_plan and desk.verdict and not desk.verdict.evaluation.broken
                else None
            )
            job = self._job = replace(self._options(), problem=desk.problem, start=start)
            self.running, self.best, self.variants = True, None, variants
            self._data, self._began = desk.data, time.monotonic()
            self._banner.dismiss()
            self._runner.start([self._variant(job, settings) for settings in variants] or [job])

    def _variant(self, job: Job, settings: Mapping[str, str]) -> Job:
        data = self._data.with_settings(settings)
        return replace(
            job,
            problem=self._desk.kind.read(data.tables, data.settings),
            seconds=job.seconds / len(self.variants),
        )

    def _progressed(self, verdict: Verdict) -> None:
        if self.running and not self.variants:
            self.best = verdict
            self.changed.emit()

    def _finished(self, outcomes: list[Outcome]) -> None:
        if not self.running:
            return
        self.running, self.best = False, None
        plans = tuple(
            KeptPlan(
                o.verdict.result,
                self._data.with_settings(settings).fingerprint,
                self._job.method,
                o.seconds,
                settings,
            )
            for o, settings in zip(outcomes, self.variants or [{}], strict=False)
            if o.verdict
        )
        failure = outcomes[-1].failure
        if plans and not self._is_current(self._data) and not self.variants:
            message = f"{failure} The tables changed during the solve, so its plan was not applied."
            self._banner.say(message.strip(), "Use it anyway", lambda: self._desk.keep(plans[0], None))
            return
        if self.variants and plans:
            self._desk.change("Compare plans", replace(self._desk.work, alternatives=plans))
        elif plans and not (failure and self._has_better(outcomes[0])):
            self._desk.keep(plans[0], outcomes[0].verdict)
        if failure:
            kept = " The best plan so far is kept." if self._desk.work.plan else ""
            self._banner.say(f"{failure} Your tables are unchanged.{kept}", "Solve again", self.solve)
        elif not plans:
            self._banner.say("The solve ended before it had a plan. Allow it more time.")

    def _is_current(self, data: Data) -> bool:
        return data.fingerprint == self._desk.data.fingerprint

    def _has_better(self, outcome: Outcome) -> bool:
        """A solve that was cut down early must not displace a better plan."""
        self._desk.settle()
        old, new = self._desk.verdict, outcome.verdict
        return bool(old and new and not old.evaluation.broken and old.evaluation.rank <= new.evaluation.rank)
