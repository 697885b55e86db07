"""The head of a page: how good the plan is, its key figures, and Solve."""

from math import ceil

from PySide6.QtCore import QEvent, QSize, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QFrame, QGridLayout, QLabel, QWidget

from planner_gui.charts.convergence import Convergence
from planner_gui.document import Desk
from planner_gui.files.project import BY_HAND
from planner_gui.look.icons import icon
from planner_gui.look.preferences import preferences
from planner_gui.look.widgets import button, column, frame, label, row, tip, with_role
from planner_gui.pages.solving import Solving
from solvers import words
from solvers.result import Figure, Verdict

_TIMES = {"2 s": 2, "5 s": 5, "10 s": 10, "30 s": 30, "1 min": 60, "5 min": 300, "30 min": 1800}
_MARKS = {
    "optimal": ("good", "good"),
    "feasible": ("good", "accent"),
    "partial": ("warning", "warning"),
    "invalid": ("fault", "fault"),
}


class KeyFigures(QWidget):
    """They wrap to a second line rather than get cut off."""

    def __init__(self) -> None:
        super().__init__()
        self.values: dict[str, QLabel] = {}
        self._tiles: dict[str, QFrame] = {}
        self._shown: list[QFrame] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(18)

    def show_figures(self, figures: list[Figure]) -> None:
        for figure in figures:
            if figure.key not in self._tiles:
                self.values[figure.key] = label(role="figure")
                self._tiles[figure.key] = frame(
                    column(label(figure.label, "muted"), self.values[figure.key], gap=0)
                )
                self._tiles[figure.key].setToolTip(tip(figure.help))
            self.values[figure.key].setText(figure.text)
        self._shown = [self._tiles[figure.key] for figure in figures]
        self.setVisible(bool(figures))
        self._arrange()

    def minimumSizeHint(self) -> QSize:
        return QSize(200, super().minimumSizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        widths = [tile.sizeHint().width() + 18 for tile in self._shown]
        across = max(1, len(widths))
        while across > 1 and sum(max(widths[n::across]) for n in range(across)) > self.width() + 18:
            across -= 1
        for tile in self._tiles.values():
            self._grid.removeWidget(tile)
        for position, tile in enumerate(self._shown):
            self._grid.addWidget(tile, *divmod(position, across))
        for tile in self._tiles.values():
            if tile.parent():
                tile.setVisible(tile in self._shown)


class SolveBar(QFrame):
    def __init__(self, desk: Desk, solving: Solving) -> None:
        super().__init__()
        with_role(self, "card")
        self._desk, self._solving = desk, solving
        self._mark, self.headline = QLabel(), label(role="heading", wrap=True)
        self.curve, self.figures = Convergence(), KeyFigures()
        self.time = QComboBox()
        self.time.setToolTip("The time to spend. A solve ends sooner when its plan is proven best.")
        self.time.setAccessibleName("Time to spend")
        for text, seconds in _TIMES.items():
            self.time.addItem(text, seconds)
        self.time.setCurrentText("10 s")
        self.time.setCurrentText(str(preferences().value(f"time/{desk.kind.name}")))
        self.time.activated.connect(
            lambda: preferences().setValue(f"time/{desk.kind.name}", self.time.currentText())
        )
        self.improve = button("Keep improving", solving.improve)
        self.repair = button("Repair", solving.repair)
        self.solve = button("Solve", solving.solve, "primary", "solve")
        self.stop = button("Stop", solving.stop, "primary", "stop")
        for made, about in (
            (self.improve, "Go on from this plan (Shift+F5)"),
            (self.repair, "Mend this plan with few changes (F7)"),
            (self.solve, "Make a plan afresh, around any pins (F5)"),
            (self.stop, "Stop, and keep the best plan so far (F6)"),
        ):
            made.setToolTip(about)
            made.setMinimumWidth(96)
        controls = row(
            self._mark, self.headline, self.curve, self.improve, self.repair, self.time, self.solve, self.stop
        )
        controls.setStretch(1, 1)
        self.setLayout(column(controls, self.figures, margin=11))
        self._clock = QTimer(self, interval=200)
        self._clock.timeout.connect(self._tick)

    def show_plan(self, verdict: Verdict | None) -> None:
        solving, running = self._solving, self._solving.running
        self.figures.show_figures([f for f in verdict.figures if f.headline] if verdict else [])
        self.figures.setEnabled(not (self._desk.faults or self._desk.checking))
        pressed = any(widget.hasFocus() for widget in (self.solve, self.improve, self.repair, self.stop))
        for widget in (self.curve, self.stop):
            widget.setVisible(running)
        own, kept = self._desk.verdict, self._desk.work.plan
        mendable = bool(
            own
            and kept
            and (
                own.evaluation.broken
                or not kept.is_for(self._desk.data)
                or (own.evaluation.shortage and kept.method == BY_HAND)
            )
        )
        self.repair.setVisible(not running and mendable)
        self.improve.setVisible(not (running or mendable) and bool(own and own.can_improve))
        self.solve.setVisible(not running)
        self.time.setVisible(not running)
        for widget in (self.solve, self.improve, self.repair):
            widget.setEnabled(solving.can_start)
        if pressed:  # the buttons take turns in one place, and the keyboard stays there
            (self.stop if running else self.solve).setFocus()
        if running:
            if not self._clock.isActive():
                self.curve.clear()
                self._clock.start()
            if solving.best:
                self.curve.add(solving.share_done, float(solving.best.evaluation.objective))
        else:
            self._clock.stop()
        self._tick()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.layout():
            self._tick()

    def _tick(self) -> None:
        text, mark = self._state()
        self.headline.setText(text)
        self._mark.setPixmap(icon(*mark).pixmap(22, 22))
        self.curve.advance(self._solving.share_done)

    def _state(self) -> tuple[str, tuple[str, str]]:
        desk, solving = self._desk, self._solving
        if solving.running:
            minutes, seconds = divmod(ceil(solving.seconds_left), 60)
            left = f"{minutes} min {seconds} s" if minutes else f"{seconds} s"
            doing = "Comparing" if solving.variants else "Repairing" if solving.repairing else "Solving"
            return f"{doing}: {left} left", ("late", "accent")
        if desk.checking:
            return "Checking…", ("late", "muted")
        if cells := sum(1 for fault in desk.faults if fault.place and fault.place.column):
            return f"{words.counted(cells, 'cell')} to correct", _MARKS["invalid"]
        if desk.faults:
            return "Fill in the tables", ("note", "muted")
        if desk.verdict is None or desk.work.plan is None:
            return "Ready to solve", ("note", "muted")
        earlier = "" if desk.work.plan.is_for(desk.data) else "Tables changed. "
        return earlier + desk.verdict.headline, _MARKS[desk.verdict.status]
