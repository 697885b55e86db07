"""The MRP table of one part, and the pegging of its orders up to their demand."""

from PySide6.QtCore import QModelIndex, QObject, Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from planner_gui.charts.report_table import ReportTable
from planner_gui.document import Desk
from planner_gui.look.widgets import Chooser, column, label, row
from planner_gui.pages.mrp.picture import explosion_of
from planner_gui.pages.picture import Picture
from solvers import words
from solvers.mrp.explosion import Explosion
from solvers.mrp.pegging import Use, uses_of
from solvers.mrp.problem import Part
from solvers.mrp.record import ROWS, record_of

_USE = Qt.ItemDataRole.UserRole
_OPENED_AT_ONCE = 40
_SOURCES = {"make": "Made", "buy": "Bought", "phantom": "A phantom"}


class PartPicture(Picture):
    title = "Part and pegging"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.part, self._about = Chooser("Part", searchable=True), label(role="muted", wrap=True)
        self.record, self.pegging, self.period = ReportTable("MRP table"), QTreeWidget(), 0
        self.record.setSelectionBehavior(self.record.SelectionBehavior.SelectColumns)
        self.pegging.setAccessibleName("Pegging")
        self.pegging.setHeaderHidden(True)
        self.pegging.setMinimumHeight(50)
        self.pegging.itemExpanded.connect(self._fill)
        self.record.selectionModel().currentColumnChanged.connect(self._choose_period)
        self.part.activated.connect(self.draw)
        head = row(self.part, self._about, margin=6)
        head.setStretch(1, 1)
        layout = column(head, self.record, self.pegging, gap=2)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        desk.selection_changed.connect(self._follow_part)

    def go_to(self, part: str, period: int) -> None:
        self.wanted.emit()
        self.part.choose(part)
        self.period = period
        self.draw()

    def _follow_part(self, source: QObject | None) -> None:
        parts = [name for table, name in self.desk.selection if table == "parts"]
        if len(parts) == 1:
            self.part.choose(parts[0])
            self.show_plan(self.verdict)

    def draw(self) -> None:
        explosion = explosion_of(self.verdict)
        self.pegging.clear()
        if explosion is None:
            self.part.offer([], "")
            self.record.show_lines((), ())
            self._about.setText("Solve to see the MRP table of each part.")
            return
        problem = explosion.problem
        part = problem.parts[self.part.offer(list(problem.parts), next(iter(problem.parts)))]
        lots = f" in lots of {words.number(part.lot_size)}" if part.source != "phantom" else ""
        self._about.setText(
            f"{part.name + '. ' if part.name else ''}{_SOURCES[part.source]}{lots}. Click a period."
        )
        ordered = explosion.ordered(part)
        period = (
            self.period
            if 0 < self.period <= len(ordered) and ordered[self.period - 1]
            else next((n for n, q in enumerate(ordered, 1) if q), 1)
        )
        headings = [problem.periods.heading(period + 1) for period in range(problem.horizon)]
        self.record.show_lines(
            headings, [row.values for row in record_of(explosion, part).values()], list(ROWS.values())
        )
        self.record.fit_height()
        self.record.selectColumn(period - 1)

    def _choose_period(self, index: QModelIndex) -> None:
        explosion = explosion_of(self.verdict)
        if explosion is None or not index.isValid():
            return
        part, self.period = explosion.problem.parts[self.part.chosen], index.column() + 1
        self.pegging.clear()
        if not explosion.ordered(part)[self.period - 1]:
            self.pegging.addTopLevelItem(
                QTreeWidgetItem([f"No order in {explosion.problem.periods.text(self.period)}."])
            )
            return
        waiting = [
            self._item(
                f"What it is for: {_order_text(explosion, part, self.period)}",
                Use("order", part, self.period, 0),
            )
        ]
        self.pegging.addTopLevelItem(waiting[0])
        for opened, item in enumerate(waiting):
            item.setExpanded(opened < _OPENED_AT_ONCE)
            waiting += [child for n in range(item.childCount()) if (child := item.child(n))]

    def _item(self, text: str, use: Use) -> QTreeWidgetItem:
        item = QTreeWidgetItem([text])
        if use.purpose == "order":
            item.setData(0, _USE, f"{use.period} {use.part.id}")
            item.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
        return item

    def _fill(self, item: QTreeWidgetItem) -> None:
        explosion = explosion_of(self.verdict)
        if explosion and item.data(0, _USE) and not item.childCount():
            period, _, part = item.data(0, _USE).partition(" ")
            uses = uses_of(explosion, explosion.problem.parts[part], int(period))
            item.addChildren([self._item(_use_text(explosion, use), use) for use in uses])


def _order_text(explosion: Explosion, part: Part, period: int) -> str:
    quantity, when = words.number(explosion.ordered(part)[period - 1]), explosion.problem.periods.text(period)
    return f"the {'need for' if part.source == 'phantom' else 'order of'} {quantity} {part.id} in {when}"


def _use_text(explosion: Explosion, use: Use) -> str:
    quantity = words.number(use.quantity)
    if use.purpose == "order":
        return f"{quantity} for {_order_text(explosion, use.part, use.period)}"
    if use.purpose == "demand":
        return f"{quantity} for the demand for {use.part.id} in {explosion.problem.periods.text(use.period)}"
    return (
        f"{quantity} to restore safety or committed stock"
        if use.purpose == "safety"
        else f"{quantity} left over from a whole lot"
    )
