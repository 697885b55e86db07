"""One kind's work on the shop floor: the task in hand, what comes next, and its ticks."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFrame, QStackedLayout

from planner_gui.document import Desk
from planner_gui.files.project import Work
from planner_gui.look.theme import series_colours
from planner_gui.look.widgets import STRETCH, column, frame, row
from planner_gui.pages.shop_floor.controls import Counter, line_of_text
from planner_gui.pages.shop_floor.drawing import LargeDrawing
from planner_gui.pages.shop_floor.lists import Queue, Steps
from planner_gui.pages.shop_floor.work_list import Key, WorkList
from solvers import words
from solvers.kinds import TITLES

Commit = Callable[[str, Mapping[str, Work]], bool]  # it saves a change, and takes it only if that succeeds
_LONGEST_LINE = 160


class _Tick(NamedTuple):
    key: Key
    before: Any
    after: Any


class Station(QFrame):
    changed = Signal()

    def __init__(self, desk: Desk, listed: type[WorkList], commit: Commit) -> None:
        super().__init__()
        self.desk, self._listed, self._commit = desk, listed, commit
        self.work: WorkList | None = None  # None while there is no plan to work to
        self.key: Key | None = None
        self._ticks: list[_Tick] = []
        self._colours: Mapping[str, QColor] = {}
        self.title, self.facts, self.note = (
            line_of_text("large"),
            line_of_text("muted"),
            line_of_text("strong"),
        )
        self.drawing, self.steps, self.counter, self.queue = LargeDrawing(), Steps(), Counter(), Queue()
        self.count, self.notice, self.reason = (
            line_of_text("strong"),
            line_of_text("large"),
            line_of_text("muted"),
        )
        self._lay_out()
        self.queue.chosen.connect(self.choose)
        desk.changed.connect(self._follow_desk)

    def _lay_out(self) -> None:
        card = column(
            self.title, self.facts, self.drawing, self.note, self.counter, self.steps, margin=16, gap=7
        )
        card.setStretchFactor(self.drawing, 1)
        card.setStretchFactor(self.steps, 1)
        for text in (self.notice, self.reason):
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._cards = QStackedLayout()
        self._cards.addWidget(frame(card, "card"))
        self._cards.addWidget(frame(column(STRETCH, self.notice, self.reason, STRETCH, margin=40), "card"))
        self._next = frame(column(row(self.count, margin=12), self.queue, margin=2, gap=0), "card")
        self._next.setMaximumWidth(350)
        whole = row(self._cards, self._next, gap=12)
        whole.setStretch(0, 5)
        whole.setStretch(1, 2)
        self.setLayout(whole)

    def _follow_desk(self) -> None:
        if self.isVisible():
            self.catch_up()

    def catch_up(self) -> None:
        verdict, earlier = self.desk.verdict, self.work
        if verdict is None or verdict.evaluation.broken:
            self.work = None
        elif earlier is None or earlier.verdict is not verdict:
            self.work = self._listed(verdict, earlier)
            if earlier is None or earlier.problem is not verdict.problem:
                self._colours = series_colours(self.work.colour_names())
                self.key, self._ticks = None, []  # the same name may be another bar by now
        if self.work and self.key not in self.work.keys:
            self.key = self.work.next_after(None)
        self.choose(self.key if self.work else None, reveal=True)

    def choose(self, key: Key | None, *, reveal: bool = False) -> None:
        work, self.key = self.work, key
        self._next.setVisible(work is not None and bool(work.keys))
        self.queue.show_work(work, key)
        if reveal:
            self.queue.reveal()
        if work:
            whole = words.counted(len(work.keys), work.noun)
            self.count.setText(f"{words.number(len(work.done))} of {whole} {work.finished}")
        if work and key is not None:
            self._show_task(work, key)
        else:
            notice, reason = self._why_no_task()
            self.notice.setText(notice)
            self.reason.setText(_short(reason, 400))
        self._cards.setCurrentIndex(key is None)
        self.changed.emit()

    def show_nothing(self, notice: str) -> None:
        self.choose(None)
        self.notice.setText(notice)
        self.reason.setText("It may be from an earlier plan. Scan it again, or pick the work from the list.")

    def step(self, lines: int) -> None:
        if self.work and self.work.keys:
            keys = self.work.keys
            line = (
                keys.index(self.key) + lines
                if self.key is not None
                else keys.index(self._after(None) or keys[-1])
            )
            self.choose(keys[max(0, min(len(keys) - 1, line))], reveal=True)

    def _show_task(self, work: WorkList, key: Key) -> None:
        task = work.task(key)
        self.title.setText(
            _short(task.title, 60) + (f": {work.finished} already" if key in work.done else "")
        )
        self.title.setProperty("warning", key in work.done)
        self.title.style().polish(self.title)
        self.facts.setText(_short("  ·  ".join(filter(None, task.facts)), _LONGEST_LINE))
        self.note.setText(task.note)
        self.drawing.show_drawing(task.drawing, self._colours)
        self.steps.show_lines(task.heads, task.lines)
        self.counter.offer(task.lots_left, task.unit)

    def _why_no_task(self) -> tuple[str, str]:
        desk = self.desk
        if self.work:
            some = bool(self.work.keys)
            return (
                ("All done", "Close out to bring the tables up to date.") if some else ("Nothing to do", "")
            )
        if desk.work.plan is None:
            return "No plan yet", f"Solve one on the page {TITLES[desk.kind.name]}."
        if desk.checking:
            return "Checking the plan…", ""
        if desk.verdict is None:
            return "Do not work to this plan", f"Its tables have a fault. Ask the planner.\n{desk.faults[0]}"
        first = desk.verdict.evaluation.broken[0].message
        return "Do not work to this plan", f"{desk.verdict.headline}. Ask the planner to repair it.\n{first}"

    @property
    def can_tick(self) -> bool:
        return self.work is not None and self.key is not None and self.key not in self.work.done

    @property
    def to_undo(self) -> Key | None:
        """The task in hand if it has a tick, or else the last that got one."""
        if self.work is None or not self.work.begun:
            return None
        if self.key in self.work.begun:
            return self.key
        last = self._ticks[-1] if self._ticks else None
        return last.key if last and last.key in self.work.begun else self.work.begun[-1]

    def tick(self) -> str:
        """Gives what to tell the operator."""
        work, key = self.work, self.key
        if work is None or not self.can_tick:
            return ""
        if self.counter.isVisible() and not self.counter.lots:
            return "Enter how many are done."
        plan = work.ticked(key, self.counter.lots)
        if not self._take(f"Tick off {work.name(key)}", plan):
            return f"{work.name(key)} is not ticked off: it could not be saved."
        self._ticks.append(_Tick(key, work.plan, plan))
        self.choose(self._after(key), reveal=True)
        return f"Saved: {work.name(key)}."

    def _after(self, key: Key | None) -> Key | None:
        return self.work.next_after(key) if self.work else None

    def undo(self) -> str:
        """Straight after a tick the plan is as it was before, with its pins and its sequence."""
        work, key = self.work, self.to_undo
        if work is None or key is None:
            return ""
        last = self._ticks[-1] if self._ticks else None
        before = last.before if last and last.key == key and last.after == work.plan else None
        if not self._take(f"Untick {work.name(key)}", before or work.unticked(key)):
            return f"{work.name(key)} is still ticked off: the change could not be saved."
        if before:
            self._ticks.pop()
        self.choose(key if self.work and key in self.work.keys else None, reveal=True)
        return f"Undone: {work.name(key)}."

    def _take(self, text: str, plan: Any) -> bool:
        return self._commit(text, {self.desk.kind.name: self.desk.adjusted(plan)})


def _short(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"
