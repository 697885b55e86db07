"""A page's solves, from the press of a button to the undo step that keeps the plan."""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from planner_gui.document import Desk
from planner_gui.files.project import KeptPlan
from planner_gui.look.banner import Banner
from planner_gui.look.widgets import finish_typing
from planner_gui.solving.child import Job
from planner_gui.solving.runner import Runner
from planner_gui.solving.supervisor import Outcome
from solvers import words
from solvers.kind import REPAIR
from solvers.pins import Clash, freed, only_pins, pins_of, same_pins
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
        self.clashes: tuple[Clash, ...] = ()  # of the last solve, until anything changes
        self._work, self._job, self._began = desk.work, Job(desk.kind.name, None), 0.0
        self._again = self.solve
        self._to_beat: Verdict | None = None  # the plan that is being improved
        desk.changed.connect(self._forget_clashes)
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
        self._start(self.solve)

    def improve(self) -> None:
        self._start(self.solve, from_plan=True)

    def repair(self) -> None:
        if self._desk.work.plan:
            self._start(self.repair, repairing=True)

    def compare(self, variants: Variants) -> None:
        """Share the time between the variants, and keep their plans as alternatives."""
        self._start(self.solve, variants, from_plan=True)

    def stop(self) -> None:
        if self.running:
            self._runner.stop()

    @property
    def repairing(self) -> bool:
        return self._job.method == REPAIR

    def _start(
        self,
        again: Callable[[], None],
        variants: Variants = (),
        *,
        from_plan: bool = False,
        repairing: bool = False,
    ) -> None:
        finish_typing()
        desk = self._desk
        desk.settle()
        if desk.faults:
            self.refused.emit()
        elif self.can_start:
            job, verdict = replace(self._options(), problem=desk.problem), desk.verdict
            if verdict:
                plan, whole = verdict.result.plan, repairing or (from_plan and not verdict.evaluation.broken)
                job = replace(job, start=plan if whole else only_pins(plan) if plan.pins else None)
            improving = from_plan and not variants
            self._to_beat = verdict if improving and verdict and not verdict.evaluation.broken else None
            if repairing or (improving and job.method != "milp"):  # a rule of thumb cannot go on from a plan
                job = replace(job, method=REPAIR if repairing else "auto")
            self._job = job
            self.running, self.best, self.variants, self.clashes = True, None, variants, ()
            self._work, self._began, self._again = desk.work, time.monotonic(), again
            self._banner.dismiss()
            self._runner.start([self._variant(job, settings) for settings in variants] or [job])

    def _variant(self, job: Job, settings: Mapping[str, str]) -> Job:
        data = self._work.data.with_settings(settings)
        return replace(
            job,
            problem=self._desk.kind.read(data.tables, data.settings),
            seconds=job.seconds / len(self.variants),
        )

    def _progressed(self, verdict: Verdict) -> None:
        if self.running and not self.variants:
            self.best = self._to_beat if self._falls_short(verdict) else verdict
            self.changed.emit()

    def _finished(self, outcomes: list[Outcome]) -> None:
        if not self.running:
            return
        self.running, self.best = False, None
        plans = tuple(
            KeptPlan(
                o.verdict.result,
                self._work.data.with_settings(settings).fingerprint,
                self._job.method,
                o.seconds,
                settings,
            )
            for o, settings in zip(outcomes, self.variants or [{}], strict=False)
            if o.verdict
        )
        failure = outcomes[-1].failure
        if outcomes[-1].clashes:
            self._name_clashes(outcomes[-1].clashes)
            return
        if plans and self.repairing:
            plans = (self._with_changes(plans[0]),)
        if plans and not self._is_current() and not self.variants:
            message = f"{failure} The tables or pins changed during the solve, so its plan was not applied."
            self._banner.say(message.strip(), "Use it anyway", lambda: self._desk.keep(plans[0], None))
            return
        if self.variants and plans:
            self._desk.change("Compare plans", replace(self._desk.work, alternatives=plans))
        elif plans and self.repairing:
            self._keep_repair(plans[0], outcomes[0].verdict)
        elif plans and self._falls_short(outcomes[0].verdict):
            self.changed.emit()
        elif plans and not (failure and self._has_better(outcomes[0])):
            self._desk.keep(plans[0], outcomes[0].verdict)
        if failure:
            kept = " The best plan so far is kept." if self._desk.work.plan else ""
            self._banner.say(
                f"{failure} Your tables are unchanged.{kept}",
                "Try again" if self.repairing else "Solve again",
                self._again,
            )
        elif not plans:
            self._banner.say("The solve ended before it had a plan. Allow it more time.")

    def _falls_short(self, verdict: Verdict | None) -> bool:
        return bool(self._to_beat and verdict and self._to_beat.evaluation.rank < verdict.evaluation.rank)

    def _is_current(self) -> bool:
        then, now = self._work, self._desk.work
        pins = [pins_of(work.plan.result.plan if work.plan else None) for work in (then, now)]
        return then.data.fingerprint == now.data.fingerprint and same_pins(*pins)

    def _with_changes(self, kept: KeptPlan) -> KeptPlan:
        changes = self._desk.kind.edits.changes(self._job.problem, self._job.start, kept.result.plan)
        return replace(kept, result=replace(kept.result, changes=tuple(changes)))

    def _keep_repair(self, kept: KeptPlan, verdict: Verdict | None) -> None:
        desk, count = self._desk, len(kept.result.changes)
        if count or not (desk.work.plan and desk.work.plan.is_for(desk.data)):
            desk.keep(kept, verdict, "Repair")
        done = (
            f"Repaired with {words.counted(count, 'change')}, listed below."
            if count
            else "Nothing was moved."
        )
        left = " Some demand is still unmet; the list says why." * bool(
            verdict and verdict.evaluation.shortage
        )
        self.changed.emit()
        self._banner.say(done + left, passing=True)

    def _name_clashes(self, clashes: tuple[Clash, ...]) -> None:
        self.clashes, again = clashes, self._again
        self.changed.emit()
        pins = [pin for clash in clashes for pin in clash.pins if not pin.done]

        def free_them() -> None:
            if self._desk.work.plan:
                self._desk.adjust("Free pins", freed(self._desk.work.plan.result.plan, pins))
                again()

        more = f" There are {len(clashes) - 1:,} more below." * (len(clashes) > 1)
        offer = f"Free {'it' if len(pins) == 1 else 'them'} and {'repair' if self.repairing else 'solve'}"
        message = f"The pins cannot all hold. {clashes[0].message}{more}"
        self._banner.say(message, offer, free_them if pins else None, passing=True)

    def _forget_clashes(self) -> None:
        self.clashes = ()

    def _has_better(self, outcome: Outcome) -> bool:
        """A solve that was cut down early must not displace a better plan."""
        self._desk.settle()
        old, new = self._desk.verdict, outcome.verdict
        return bool(old and new and not old.evaluation.broken and old.evaluation.rank <= new.evaluation.rank)
