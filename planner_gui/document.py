"""The open project. Every change is an undo command that swaps one kind's work for another."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from planner_gui.background import Background
from planner_gui.files.project import BY_HAND, Data, KeptPlan, Project, Work
from planner_gui.look.widgets import without_shortcuts
from solvers.edits import edited
from solvers.findings import Finding, InputError, Place, Subject
from solvers.kind import AnyKind
from solvers.kinds import kind_named
from solvers.progress import with_done_work
from solvers.result import Result, Verdict

_ROWS_READ_AT_ONCE = 1500


class Assessment(NamedTuple):
    work: Work
    problem: Any
    faults: tuple[Finding, ...]
    verdict: Verdict | None


def assess(kind: AnyKind, work: Work, earlier: Assessment | None) -> Assessment:
    try:
        if earlier and earlier.work.data is work.data and not earlier.faults:
            problem = earlier.problem
        else:
            problem = kind.read(work.data.tables, work.data.settings)
    except InputError as error:
        return Assessment(work, None, error.findings, None)
    _ = work.data.fingerprint  # it is kept, and for large tables this is the thread to work it out on
    if work.plan is None:
        return Assessment(work, problem, (), None)
    return Assessment(
        work,
        problem,
        (),
        kind.judge(problem, work.plan.result_for(work.data), earlier.verdict if earlier else None),
    )


class Desk(QObject):
    """One kind's work, what it reads as, and what is selected in it."""

    changed = Signal()
    selection_changed = Signal(object)  # the widget that made the selection
    revisited = Signal(object)  # an undo or redo touched this Place, or None

    def __init__(self, kind: AnyKind, undo_stack: QUndoStack, parent: QObject) -> None:
        super().__init__(parent)
        self.kind, self._undo_stack = kind, undo_stack
        self.work = Work()
        self.problem: Any = None  # None while the tables have faults
        self.faults: tuple[Finding, ...] = ()
        self.verdict: Verdict | None = None
        self.selection: frozenset[Subject] = frozenset()
        # Checking slows the window down, so it waits for a pause in the typing.
        self._pause = QTimer(self, singleShot=True, interval=300)
        self._pause.timeout.connect(self._assess_later)
        self._checker: Background[Assessment] | None = None
        self._assessment = assess(kind, self.work, None)
        self._take(self._assessment)

    @property
    def data(self) -> Data:
        return self.work.data

    def change(self, text: str, work: Work, place: Place | None = None, *, at_once: bool = False) -> None:
        """`at_once` is for a change that is quick to judge, however large the tables."""
        if work != self.work:
            self._undo_stack.push(
                _Change(self, without_shortcuts(" ".join(text.split())), work, place, at_once)
            )

    def keep(self, plan: KeptPlan, verdict: Verdict | None, text: str = "Solve") -> None:
        """Take a solve's plan. Its verdict saves judging it again."""
        plan = self._with_done_work(plan)
        if verdict and verdict.problem is self.problem and not self.checking:
            self._assessment = self._assessment._replace(verdict=verdict)
            self.change(text, replace(self.work, plan=plan))
            self.settle()
        else:
            self.change(text, replace(self.work, plan=plan))

    def take_plan(self, text: str, plan: KeptPlan, data: Data | None = None) -> None:
        self.change(text, replace(self.work, data=data or self.data, plan=self._with_done_work(plan)))

    def _with_done_work(self, kept: KeptPlan) -> KeptPlan:
        """What the shop floor has finished is a fact, whichever plan is taken."""
        current = self.work.plan.result.plan if self.work.plan else None
        plan = with_done_work(self.kind.name, self.problem, kept.result.plan, current)
        return kept if plan is kept.result.plan else replace(kept, result=Result(plan), method=BY_HAND)

    def adjusted(self, plan: Any) -> Work:
        """The work as a hand edit of the plan would leave it."""
        if not (kept := self.work.plan) or plan == kept.result.plan:
            return self.work
        result = edited(kept.result_for(self.data), plan)
        kept = replace(kept, result=result, solved_for=self.data.fingerprint, method=BY_HAND)
        return replace(self.work, plan=kept)

    def adjust(self, text: str, plan: Any) -> None:
        self.change(text, self.adjusted(plan), at_once=True)

    def edit(self, text: str, data: Data, place: Place | None = None) -> None:
        self.change(text, replace(self.work, data=data), place)

    def rename(self, old: Subject, new: str, data: Data, place: Place) -> None:
        """`data` has the new id in its own table. The columns that refer to it, and the plans, follow."""
        for table in self.kind.tables:
            for index, column in enumerate(table.columns):
                if column.refers == old.table and data.rows(table.name):
                    rows = data.rows(table.name)
                    rows = tuple(
                        (*r[:index], new, *r[index + 1 :]) if r[index] == old.id else r for r in rows
                    )
                    data = data.with_rows(table.name, rows)

        def renamed(kept: KeptPlan) -> KeptPlan:
            rivals = tuple(replace(r, plan=self.kind.rename(r.plan, old, new)) for r in kept.result.rivals)
            result = replace(kept.result, plan=self.kind.rename(kept.result.plan, old, new), rivals=rivals)
            return replace(kept.carried_over(self.data, data), result=result)

        plan = renamed(self.work.plan) if self.work.plan else None
        named = {name: renamed(kept) for name, kept in self.work.named.items()}
        self.change("Rename", Work(data, plan, tuple(map(renamed, self.work.alternatives)), named), place)

    def select(self, subjects: frozenset[Subject], source: QObject | None = None) -> None:
        if subjects != self.selection:
            self.selection = subjects
            self.selection_changed.emit(source)

    def show(self, work: Work, *, at_once: bool = False) -> None:
        """Take the work without an undo step. Large tables are read and judged beside the window."""
        self.work = work
        if not self.checking:  # an edit was undone before it had been checked
            self._take(self._assessment)
        elif (at_once and work.data is self._assessment.work.data) or sum(
            map(len, work.data.tables.values())
        ) <= _ROWS_READ_AT_ONCE:
            self._take(assess(self.kind, work, self._assessment))
        else:
            self.verdict = None
            self.changed.emit()
            self._pause.start()

    @property
    def checking(self) -> bool:
        """While it is, `problem` and `faults` are those of the tables before the last change."""
        return self._assessment.work is not self.work

    def settle(self) -> None:
        """Wait for the checking to end."""
        while self._checker:
            self._checker.finish()
        if self.checking:
            self._take(assess(self.kind, self.work, self._assessment))

    def _assess_later(self) -> None:
        if self._checker is None and self.checking:
            self._checker = Background(
                partial(assess, self.kind, self.work, self._assessment), self._assessed, self
            )

    def _assessed(self, assessment: Assessment) -> None:
        self._checker = None
        if assessment.work is self.work:
            self._take(assessment)
        elif not self._pause.isActive():
            self._pause.start()

    def _take(self, assessment: Assessment) -> None:
        self._assessment = assessment
        self.problem, self.faults, self.verdict = assessment.problem, assessment.faults, assessment.verdict
        self.changed.emit()


class _Change(QUndoCommand):
    def __init__(self, desk: Desk, text: str, work: Work, place: Place | None, at_once: bool) -> None:
        super().__init__(text)
        self._desk, self._before, self._after, self._place = desk, desk.work, work, place
        self._at_once, self._undone = at_once, False

    def redo(self) -> None:
        self._desk.show(self._after, at_once=self._at_once)
        if self._undone:
            self._desk.revisited.emit(self._place)

    def undo(self) -> None:
        self._undone = True
        self._desk.show(self._before, at_once=self._at_once)
        self._desk.revisited.emit(self._place)


class Document(QObject):
    replaced = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.path: Path | None = None
        self.name = "Untitled"
        self._desks: dict[str, Desk] = {}

    def desk(self, kind: str) -> Desk:
        if kind not in self._desks:
            self._desks[kind] = Desk(kind_named(kind), self.undo_stack, self)
        return self._desks[kind]

    @property
    def project(self) -> Project:
        return {kind: desk.work for kind, desk in self._desks.items()}

    def change(self, text: str, changes: Project) -> None:
        """One undo step across kinds."""
        if changes:
            self.undo_stack.beginMacro(without_shortcuts(" ".join(text.split())))
            for kind, work in changes.items():
                self.desk(kind).change(text, work, at_once=True)
            self.undo_stack.endMacro()

    def settle(self) -> None:
        for desk in self._desks.values():
            desk.settle()

    def start(self, project: Project, name: str = "Untitled", path: Path | None = None) -> None:
        self.name, self.path = name, path
        self.undo_stack.clear()
        for kind in {*self._desks, *project}:
            self.desk(kind).select(frozenset())
            self.desk(kind).show(project.get(kind, Work()))
        self.replaced.emit()
