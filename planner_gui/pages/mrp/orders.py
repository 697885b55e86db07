"""The production and purchase orders, in the order of their release."""

from PySide6.QtCore import Signal

from planner_gui.charts.report_table import ReportTable
from planner_gui.document import Desk
from planner_gui.look.widgets import STRETCH, Chooser, column, label, row
from planner_gui.pages.adjust.adjusting import Adjusting
from planner_gui.pages.adjust.menu import adjust_rows
from planner_gui.pages.mrp.picture import explosion_of
from planner_gui.pages.picture import Picture
from solvers import words
from solvers.mrp.moves import lots_grip

_SOURCES = {"To make": "make", "To buy": "buy"}
_HEADINGS = ("Part", "Name", "Quantity", "Lots", "Release", "Period")


class OrdersPicture(Picture):
    title = "Orders"
    order_chosen = Signal(str, int)

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.source, self.table, self._count = (
            Chooser("Which orders"),
            ReportTable("Orders"),
            label(role="muted"),
        )
        self.source.offer(list(_SOURCES), "To make")
        self.source.activated.connect(self.draw)
        self.table.activated.connect(
            lambda index: self.order_chosen.emit(*self.table.lines[index.row()][0:6:5])
        )
        self.setLayout(column(row(self.source, self._count, STRETCH, margin=6), self.table, gap=0))

    def let_adjust(self, adjusting: Adjusting) -> None:
        adjust_rows(
            adjusting, self.table, lambda verdict, line: lots_grip(verdict, str(line[0]), int(line[5]))
        )

    def draw(self) -> None:
        explosion = explosion_of(self.verdict)
        if explosion is None:
            self.table.show_lines((), ())
            self._count.setText("Solve to get the orders.")
            return
        problem, lines, pins = explosion.problem, [], self.verdict.result.plan.pins if self.verdict else ()
        marks = {(pin.name, pin.period): "Pinned" for pin in pins}
        marks |= {(p.name, p.period): f"{words.counted(p.amount, 'lot')} done" for p in pins if p.done}
        days = {
            period: str(problem.periods.first_day(period) or "") for period in range(1, problem.horizon + 1)
        }
        for part in problem.parts.values():
            for period, lots in enumerate(
                explosion.lots[part.id] if part.source == _SOURCES[self.source.currentText()] else (), 1
            ):
                if lots:
                    release = explosion.release(part, period)
                    lines.append(
                        (
                            part.id,
                            part.name,
                            lots * part.lot_size,
                            lots,
                            release,
                            period,
                            days.get(release, "Past due"),
                            marks.get((part.id, period), ""),
                        )
                    )
        lines.sort(key=lambda line: line[4])
        self.table.show_lines((*_HEADINGS, "Release on" if problem.periods.start else "Note", "Pin"), lines)
        self._count.setText(
            f"{words.counted(len(lines), 'order')}. Double-click one to see why; right-click to pin it."
        )
