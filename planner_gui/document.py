"""The open project. Every change is an undo command that swaps one kind's work for another."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from planner_gui.files.project import Data, KeptPlan, Project, Work
from solvers.findings import Finding, InputError, Place, Subject
from solvers.kind import AnyKind
from solvers.kinds import kind_named
from solvers.result import Verdict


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
        self._read()

    @property
    def data(self) -> Data:
        return self.work.data

    def change(self, text: str, work: Work, place: Place | None = None) -> None:
        if work != self.work:
            self._undo_stack.push(_Change(self, text, work, place))

    def edit(self, text: str, data: Data, place: Place | None = None) -> None:
        self.change(text, replace(self.work, data=data), place)

    def rename(self, old: Subject, new: str, data: Data, place: Place) -> None:
        """`data` has the new id; the plans follow it."""

        def renamed(kept: KeptPlan) -> KeptPlan:
            result = replace(kept.result, plan=self.kind.rename(kept.result.plan, old, new))
            return replace(kept.carried_over(self.data, data), result=result)

        plan = renamed(self.work.plan) if self.work.plan else None
        self.change("Rename", Work(data, plan, tuple(map(renamed, self.work.alternatives))), place)

    def select(self, subjects: frozenset[Subject], source: QObject | None = None) -> None:
        if subjects != self.selection:
            self.selection = subjects
            self.selection_changed.emit(source)

    def show(self, work: Work) -> None:
        """Take the work without an undo step."""
        before, self.work = self.work, work
        if work.data is not before.data:
            self._read()
        self.verdict = None
        if work.plan and self.problem is not None:
            self.verdict = self.kind.judge(self.problem, work.plan.result_for(work.data))
        self.changed.emit()

    def _read(self) -> None:
        try:
            self.problem, self.faults = self.kind.read(self.data.tables, self.data.settings), ()
        except InputError as error:
            self.problem, self.faults = None, error.findings


class _Change(QUndoCommand):
    def __init__(self, desk: Desk, text: str, work: Work, place: Place | None) -> None:
        super().__init__(text)
        self._desk, self._before, self._after, self._place = desk, desk.work, work, place
        self._undone = False

    def redo(self) -> None:
        self._desk.show(self._after)
        if self._undone:
            self._desk.revisited.emit(self._place)

    def undo(self) -> None:
        self._undone = True
        self._desk.show(self._before)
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

    def start(self, project: Project, name: str = "Untitled", path: Path | None = None) -> None:
        self.name, self.path = name, path
        self.undo_stack.clear()
        for kind in {*self._desks, *project}:
            self.desk(kind).select(frozenset())
            self.desk(kind).show(project.get(kind, Work()))
        self.replaced.emit()
