"""Stacked bars for each period, under a capacity line. Several plans stand side by side."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress
from math import ceil, floor

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QKeyEvent, QPainter, QPen

from planner_gui.charts.drawing import RIGHT, colour_of, draw_label, ticks
from planner_gui.charts.marks import draw_overload, draw_part, draw_pin
from planner_gui.charts.row_chart import RowChart
from planner_gui.look.theme import INK, faded, theme
from solvers.findings import Subject

BARS, LABELS = range(2)
_THINNEST = 2.5  # pixels; thinner parts are drawn as one
_NARROWEST_PERIOD = 7
_NARROWEST_LABEL = 14
_Part = tuple[str, float, float, bool]  # its name, top and height, and whether it is selected or pinned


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
    _draw_limits(painter, [QLineF(area.left(), area.center().y(), area.right(), area.center().y())], dashed)


def _draw_limits(painter: QPainter, lines: list[QLineF], dashed: bool) -> None:
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    painter.setPen(QPen(QColor(theme().text), 1.5 if dashed else 2, style, Qt.PenCapStyle.FlatCap))
    painter.drawLines(lines)


class PeriodBars(RowChart):
    ruler_height = 0
    most_zoom = 60.0
    period_chosen = Signal(int)  # from 1

    def __init__(self) -> None:
        super().__init__()
        self.loads: Loads | None = None
        self.chosen = 0
        self._totals: list[list[float]] = []
        self._names: list[list[str]] = []
        self._amounts: list[list[tuple[float, ...]]] = []  # by plan, period and name
        self._stacks: dict[tuple[int, int], list[_Part]] = {}
        self._stacked_for: object = None
        self._shades: dict[str, int] = {}
        self._top = 1.0
        self.clicked.connect(self._choose_at)

    def show_loads(self, loads: Loads | None) -> None:
        before, self.loads = self.loads, loads
        periods = len(loads.headings) if loads else 1
        if loads:
            self._names, self._stacks = [list(plan) for plan in loads.plans.values()], {}
            self._amounts = [
                list(zip(*plan.values(), strict=True)) or [()] * periods for plan in loads.plans.values()
            ]
            self._shades = {name: colour.rgb() for name, colour in loads.colours.items()}
            self._totals = [list(map(sum, amounts)) for amounts in self._amounts]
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
        periods = self.in_view()
        bars = [
            (period, plan) for period in periods for plan, totals in enumerate(self._totals) if totals[period]
        ]
        self._fill_bars(painter, loads, bars)
        for period, plan in bars:
            self._mark_bar(painter, loads, period, plan)
        for limits, dashed in ((loads.capacity, False), (loads.least, True)):
            heights = {period: self.y_of(limits[period]) for period in periods if limits}
            _draw_limits(
                painter, [QLineF(self.x_of(n), y, self.x_of(n + 1), y) for n, y in heights.items()], dashed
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

    def _fill_bars(self, painter: QPainter, loads: Loads, bars: list[tuple[int, int]]) -> None:
        """There are thousands of parts, so all those of one colour are drawn at once."""
        grey = faded(colour_of(theme().muted), colour_of(theme().surface), 0.55)
        areas: dict[int, list[QRectF]] = defaultdict(list)
        for period, plan in bars:
            painter.fillRect(bar := self.bar_area(period, plan), grey)
            left, width = bar.left(), bar.width()
            for name, top, height, _ in self._stack(loads, period, plan):
                areas[self._shades[name]].append(QRectF(left, top, width, height))
        painter.setPen(Qt.PenStyle.NoPen)
        for shade, parts in areas.items():
            painter.setBrush(QColor(shade))
            painter.drawRects(parts)

    def _mark_bar(self, painter: QPainter, loads: Loads, period: int, plan: int) -> None:
        bar, total = self.bar_area(period, plan), self._totals[plan][period]
        surface, left, width = colour_of(theme().surface), bar.left(), bar.width()
        for name, top, height, marked in self._stack(loads, period, plan):
            if marked and (loads.table, name) in self.selection:
                draw_part(painter, QRectF(left, top, width, height), loads.colours[name], selected=True)
            if height > 6 and width > _NARROWEST_LABEL:
                painter.fillRect(QRectF(left, top, width, 0.6), surface)
                if plan == 0:
                    draw_label(painter, QRectF(left, top, width, height), [" ".join(name.split())], INK)
        if plan:
            painter.fillRect(bar, QBrush(surface, Qt.BrushStyle.Dense4Pattern))
        if loads.capacity and total > loads.capacity[period] * (1 + 1e-9) + 2e-5:
            draw_overload(
                painter, QRectF(bar.topLeft(), QPointF(bar.right(), self.y_of(loads.capacity[period])))
            )
        for name, top, height, marked in self._stack(loads, period, plan) if loads.pins and not plan else ():
            if marked and (name, period + 1) in loads.pins:
                draw_pin(painter, QRectF(left, top, width, height), done=loads.pins[name, period + 1])

    def parts_of(self, period: int, plan: int = 0) -> list[tuple[str, QRectF]]:
        """Those that can be told apart."""
        if self.loads is None:
            return []
        bar = self.bar_area(period, plan)
        return [
            (name, QRectF(bar.left(), top, bar.width(), height))
            for name, top, height, _ in self._stack(self.loads, period, plan)
        ]

    def _stack(self, loads: Loads, period: int, plan: int) -> list[_Part]:
        """It is kept, since panning and zooming leave heights alone."""
        bottom = self.y_of(0)
        if self._stacked_for != (bottom, self.selection):
            self._stacked_for, self._stacks = (bottom, self.selection), {}
        if (plan, period) not in self._stacks:
            scale, stack = (bottom - self.y_of(self._top)) / self._top, []
            marked = {name for table, name in self.selection if table == loads.table}
            marked |= {name for name, pinned in loads.pins if pinned == period + 1}
            names, amounts = self._names[plan], self._amounts[plan][period]
            for name, amount in compress(zip(names, amounts, strict=True), amounts):
                if (height := amount * scale) >= _THINNEST or name in marked:
                    bottom -= height
                    stack.append((name, bottom, height, name in marked))
            self._stacks[plan, period] = stack
        return self._stacks[plan, period]

    def describe(self, row: int, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        loads, period = self.loads, floor(self.value_at(point.x()))
        if loads is None or not 0 <= period < len(loads.headings):
            return (), frozenset()
        lines, subjects = [loads.period_text(period + 1).capitalize()], frozenset[Subject]()
        for plan, (label, amounts) in enumerate(loads.plans.items()):
            total = self._totals[plan][period]
            share = f" of {loads.capacity[period]:,.10g}" if loads.capacity else ""
            lines.append(f"{label}: {round(total, 1):,.10g}{share} {loads.unit}")
            for name, part in self.parts_of(period, plan):
                if part.contains(point):
                    lines.append(f"{name}: {round(amounts[name][period], 1):,.10g} {loads.unit}")
                    subjects = frozenset([Subject(loads.table, name)])
            if not subjects and self.bar_area(period, plan).contains(point):
                lines.append(f"Grey: {loads.table} that are too thin to draw")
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
