"""How full every resource is in every period."""

from collections.abc import Sequence
from math import ceil, floor

from PySide6.QtCore import QPointF, QRectF, Signal
from PySide6.QtGui import QColor, QPainter

from planner_gui.charts.drawing import draw_label, draw_name
from planner_gui.charts.marks import draw_overload
from planner_gui.charts.row_chart import RowChart
from planner_gui.document import Desk
from planner_gui.look.theme import faded, theme
from planner_gui.pages.mrp.picture import explosion_of
from planner_gui.pages.picture import RowPicture
from solvers import words
from solvers.findings import Subject
from solvers.mrp.explosion import Explosion


def _shade(share: float) -> QColor:
    return faded(QColor(theme().window), QColor(theme().accent), min(1.0, share) ** 2)


class HeatMap(RowChart):
    empty_text = "Solve to see how full every resource is."
    tick_width, most_zoom = 34, 40.0
    cell_chosen = Signal(str, int)

    def __init__(self) -> None:
        super().__init__()
        self._explosion: Explosion | None = None
        self.resources: list[str] = []
        self.clicked.connect(self._choose_at)

    def show_loads(self, explosion: Explosion | None) -> None:
        self._explosion, self.resources = explosion, list(explosion.loads) if explosion else []
        self.left_margin = min(
            170, 28 + self.fontMetrics().horizontalAdvance(max(self.resources, key=len, default=""))
        )
        self.set_span(0.5, explosion.problem.horizon + 0.5 if explosion else 1)

    def row_heights(self) -> Sequence[int]:
        return [max(22, min(48, (self.plot_height - 4) // max(1, len(self.resources))))] * len(self.resources)

    def tick_steps(self) -> Sequence[float]:
        return (1,)

    def subjects_in(self, row: int) -> frozenset[Subject]:
        return frozenset([Subject("resources", self.resources[row])])

    def draw_margins(self, painter: QPainter, row: int, area: QRectF) -> None:
        if self.selection & self.subjects_in(row):
            painter.fillRect(area, QColor(theme().tint))
        draw_name(
            painter,
            QRectF(12, area.top(), self.left_margin - 16, area.height()),
            self.resources[row],
            theme().text,
        )

    def draw_row(self, painter: QPainter, row: int, area: QRectF) -> None:
        if explosion := self._explosion:
            resource = self.resources[row]
            loads, capacities = (
                explosion.loads[resource].floats,
                explosion.problem.capacities[resource].floats,
            )
            first, last = floor(self.value_at(area.left()) - 0.5), ceil(self.value_at(area.right()) - 0.5)
            for period in range(max(0, first), min(len(loads), last)):
                cell = self.span_area(period + 0.5, period + 1.5, area).adjusted(
                    0, 1, -1 * (self.scale > 4), 0
                )
                share = loads[period] / capacities[period] if capacities[period] else None
                over = loads[period] > capacities[period]
                painter.fillRect(cell, QColor(theme().fault_tint) if over else _shade(share or 0))
                if over:
                    draw_overload(painter, cell, hatched=cell.width() < 30)
                texts = ["off"] if share is None else [f"{share:.0%}", f"{100 * share:.0f}"]
                draw_label(
                    painter,
                    cell,
                    texts,
                    theme().on_accent if not over and (share or 0) > 0.82 else theme().text,
                )

    def describe(self, row: int, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        explosion, resource, period = self._explosion, self.resources[row], round(self.value_at(point.x()))
        if explosion is None or not 1 <= period <= explosion.problem.horizon:
            return (resource,), self.subjects_in(row)
        load, capacity = (
            explosion.loads[resource].at(period - 1),
            explosion.problem.capacities[resource].at(period - 1),
        )
        lines = (
            f"{resource}, {explosion.problem.periods.text(period)}",
            f"{words.number(load)} of {words.duration(capacity)}",
        )
        return lines, self.subjects_in(row)

    def _choose_at(self, point: QPointF) -> None:
        if (row := self.row_at(point.y())) is not None and point.x() >= self.left_margin:
            self.cell_chosen.emit(self.resources[row], round(self.value_at(point.x())))


class HeatMapPicture(RowPicture):
    title = "All resources"

    def __init__(self, desk: Desk) -> None:
        self.chart = HeatMap()
        super().__init__(desk, self.chart)
        self.legend.show_entries(
            [
                ("Half full", lambda painter, area: painter.fillRect(area, _shade(0.5))),
                ("Full", lambda painter, area: painter.fillRect(area, _shade(1))),
                ("Overload", draw_overload),
                ("By period. Click a cell for its orders.", None),
            ]
        )

    def draw(self) -> None:
        self.chart.show_loads(explosion_of(self.verdict))
