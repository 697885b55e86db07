"""Stacked bars for each period, under a capacity line. Several plans stand side by side."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil, floor

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QKeyEvent, QPainter, QPen

from planner_gui.charts.drawing import RIGHT, draw_label, ticks
from planner_gui.charts.marks import draw_overload, draw_part, draw_pin
from planner_gui.charts.row_chart import RowChart
from planner_gui.look.theme import INK, faded, theme
from solvers.findings import Subject

BARS, LABELS = range(2)
_THINNEST = 2.5  # pixels; thinner parts are drawn as one
_NARROWEST_PERIOD = 7


@dataclass(frozen=True)
class Loads:
    table: str  # that the names are ids of
    unit: str
    plans: Mapping[str, Mapping[str, Sequence[float]]]  # for each plan and name, the amount in each period
    colours: Mapping[str, QColor]
    headings: Sequence[str]
    period_text: Callable[[int], str]
    capacity: Sequence[float] = ()
    least: Sequence[float] = ()
    pins: Mapping[tuple[str, int], bool] = field(default_factory=dict)  # by name and period: whether done


def draw_limit(painter: QPainter, area: QRectF, *, dashed: bool = False) -> None:
    painter.setPen(
        QPen(
            QColor(theme().text),
            1.5 if dashed else 2,
            Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine,
            Qt.PenCapStyle.FlatCap,
        )
    )
    painter.drawLine(QPointF(area.left(), area.center().y()), QPointF(area.right(), area.center().y()))


class PeriodBars(RowChart):
    ruler_height = 0
    most_zoom = 60.0
    period_chosen = Signal(int)  # from 1

    def __init__(self) -> None:
        super().__init__()
        self.loads: Loads | None = None
        self.chosen = 0
        self._totals: list[list[float]] = []
        self._top = 1.0
        self.clicked.connect(self._choose_at)

    def show_loads(self, loads: Loads | None) -> None:
        before, self.loads = self.loads, loads
        periods = len(loads.headings) if loads else 1
        if loads:
            self._totals = [
                list(map(sum, zip([0.0] * periods, *plan.values(), strict=True)))
                for plan in loads.plans.values()
            ]
            self._top = 1.04 * max([*loads.capacity, *(max(totals) for totals in self._totals)]) or 1
            self.left_margin = self.fontMetrics().horizontalAdvance(f"{self._top:,.0f}") + 24
        self.set_span(0, periods)
        if loads and (before is None or len(before.headings) != periods):
            self.fit()
            self.zoom(_NARROWEST_PERIOD / self.scale, self.left_margin)

    def row_heights(self) -> Sequence[int]:
        if self.loads is None:
            return []
        labels = self.fontMetrics().height() * (1 + self.loads.headings[0].count("\n")) + 6
        return [max(60, self.plot_height - labels), labels]

    def y_of(self, amount: float) -> float:
        area = self.row_area(BARS)
        return area.bottom() - amount / self._top * (area.height() - 24)

    def bar_area(self, period: int, plan: int = 0) -> QRectF:
        """`period` counts from 0."""
        gap = 0.12 if self.scale > 8 else 1 / max(2.0, self.scale) / 2
        width = (1 - 2 * gap) / len(self._totals)
        left, top = self.x_of(period + gap + plan * width), self.y_of(self._totals[plan][period])
        return QRectF(left, top, width * self.scale - (len(self._totals) > 1), self.y_of(0) - top)

    def in_view(self) -> range:
        if self.loads is None:
            return range(0)
        area, periods = self.row_area(BARS), len(self._totals[0])
        return range(
            max(0, floor(self.value_at(area.left()))), min(periods, ceil(self.value_at(area.right())))
        )

    def draw_margins(self, painter: QPainter, row: int, area: QRectF) -> None:
        if row == BARS and self.loads:
            draw_label(
                painter,
                QRectF(0, 2, self.left_margin + 40, 16),
                [self.loads.unit],
                theme().muted,
                Qt.AlignmentFlag.AlignCenter,
            )
            for amount in ticks(0, self._top, int(area.height() // 42)):
                y = self.y_of(amount)
                painter.fillRect(QRectF(self.left_margin, y - 1, self.plot_width, 1), QColor(theme().line))
                draw_label(
                    painter,
                    QRectF(0, y - 14, self.left_margin - 6, 16),
                    [f"{amount:,.10g}"],
                    theme().muted,
                    RIGHT,
                )

    def draw_row(self, painter: QPainter, row: int, area: QRectF) -> None:
        loads = self.loads
        if loads is None:
            return
        if 0 < self.chosen <= len(loads.headings):
            painter.fillRect(self.span_area(self.chosen - 1, self.chosen, area), QColor(theme().tint))
        if row == LABELS:
            self._draw_headings(painter, loads, area)
            return
        for period in self.in_view():
            for plan, amounts in enumerate(loads.plans.values()):
                self._draw_bar(painter, loads, amounts, period, plan)
            span = self.span_area(period, period + 1, area)
            for limits, dashed in ((loads.capacity, False), (loads.least, True)):
                if limits:
                    draw_limit(
                        painter,
                        QRectF(span.left(), self.y_of(limits[period]), span.width(), 0),
                        dashed=dashed,
                    )

    def _draw_headings(self, painter: QPainter, loads: Loads, area: QRectF) -> None:
        widest = max(painter.fontMetrics().size(0, heading).width() for heading in loads.headings[-12:]) + 10
        every = next((step for step in (1, 2, 5, 10, 20, 50) if step * self.scale >= widest), 100)
        for period in self.in_view():
            room = QRectF(self.x_of(period + 0.5) - widest / 2, area.top() + 2, widest, area.height() - 2)
            if (
                (period + 1) % every == 0
                and area.left() <= room.left() + 4
                and room.right() - 4 <= area.right()
            ):
                draw_label(painter, room, [loads.headings[period]], theme().muted)

    def _draw_bar(
        self, painter: QPainter, loads: Loads, amounts: Mapping[str, Sequence[float]], period: int, plan: int
    ) -> None:
        bar, total = self.bar_area(period, plan), self._totals[plan][period]
        if not total:
            return
        surface = QColor(theme().surface)
        painter.fillRect(bar, faded(QColor(theme().muted), surface, 0.55))
        parts = self._parts(loads, amounts, period, bar, total)
        for name, part in parts:
            draw_part(painter, part, loads.colours[name], selected=(loads.table, name) in self.selection)
            if part.height() > 6:
                painter.fillRect(QRectF(part.left(), part.top(), part.width(), 0.6), surface)
                if plan == 0 and part.width() > 14:
                    draw_label(painter, part, [" ".join(name.split())], INK)
        if plan:
            painter.fillRect(bar, QBrush(QColor(theme().surface), Qt.BrushStyle.Dense4Pattern))
        if loads.capacity and total > loads.capacity[period] * (1 + 1e-9) + 2e-5:
            draw_overload(
                painter, QRectF(bar.topLeft(), QPointF(bar.right(), self.y_of(loads.capacity[period])))
            )
        for name, part in parts if plan == 0 else ():
            if (name, period + 1) in loads.pins:
                draw_pin(painter, part, done=loads.pins[name, period + 1])

    def parts_of(self, period: int) -> list[tuple[str, QRectF]]:
        """Those of the first plan that can be told apart."""
        if self.loads is None or not self._totals[0][period]:
            return []
        amounts = next(iter(self.loads.plans.values()))
        return self._parts(self.loads, amounts, period, self.bar_area(period), self._totals[0][period])

    def _parts(
        self, loads: Loads, amounts: Mapping[str, Sequence[float]], period: int, bar: QRectF, total: float
    ) -> list[tuple[str, QRectF]]:
        parts, bottom, scale = [], bar.bottom(), bar.height() / total
        selected = {name for table, name in self.selection if table == loads.table}
        for name, each in amounts.items():
            height = each[period] * scale
            if height >= _THINNEST or (height and (name in selected or (name, period + 1) in loads.pins)):
                bottom -= height
                parts.append((name, QRectF(bar.left(), bottom, bar.width(), height)))
        return parts

    def describe(self, row: int, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        loads, period = self.loads, floor(self.value_at(point.x()))
        if loads is None or not 0 <= period < len(loads.headings):
            return (), frozenset()
        lines, subjects = [loads.period_text(period + 1).capitalize()], frozenset[Subject]()
        for plan, (label, amounts) in enumerate(loads.plans.items()):
            total = self._totals[plan][period]
            share = f" of {loads.capacity[period]:,.10g}" if loads.capacity else ""
            lines.append(f"{label}: {round(total, 1):,.10g}{share} {loads.unit}")
            for name, part in self._parts(loads, amounts, period, self.bar_area(period, plan), total or 1):
                if part.contains(point):
                    lines.append(f"{name}: {round(amounts[name][period], 1):,.10g} {loads.unit}")
                    subjects = frozenset([Subject(loads.table, name)])
        return lines, subjects

    def choose(self, period: int) -> None:
        if self.loads and 1 <= period <= len(self.loads.headings):
            self.chosen = period
            self.reveal_span(period - 1, period)
            self.viewport().update()
            self.period_chosen.emit(period)

    def _choose_at(self, point: QPointF) -> None:
        self.choose(floor(self.value_at(point.x())) + 1)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step := {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}.get(Qt.Key(event.key())):
            self.choose(self.chosen + step)
        else:
            super().keyPressEvent(event)
