"""The orders on a timeline, with the progress of the chosen one below it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from PySide6.QtCore import QObject, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QResizeEvent

from planner_gui.charts.drawing import draw_label
from planner_gui.charts.heat_map import HeatMap, HeatRow
from planner_gui.charts.marks import draw_due, draw_pin
from planner_gui.charts.named_rows import NamedRows
from planner_gui.document import Desk
from planner_gui.look.theme import faded, theme
from planner_gui.look.widgets import column, frame, label, row
from planner_gui.pages.adjust.handles import AnyGrip, Handle, Handles, Place
from planner_gui.pages.picture import RowPicture
from solvers import words
from solvers.findings import Subject
from solvers.result import Verdict
from solvers.sawmill.evaluate import SawmillEvaluation
from solvers.sawmill.moves import OrderGrip
from solvers.sawmill.problem import Order


@dataclass(frozen=True)
class OrderRow:
    order: Order
    first_sawn: int
    ships: int | None
    faults: tuple[str, ...]
    pinned: bool

    @property
    def name(self) -> str:
        return self.order.id

    @property
    def subjects(self) -> frozenset[Subject]:
        return frozenset([Subject("orders", self.order.id)])


def _draw_sawing(painter: QPainter, area: QRectF) -> None:
    painter.fillRect(area, faded(QColor(theme().accent), QColor(theme().surface), 0.62))


def _draw_shipping(painter: QPainter, area: QRectF) -> None:
    painter.fillRect(area, QColor(theme().accent))


class OrderTimeline(NamedRows[OrderRow]):
    empty_text = "The orders appear here.\nFill in the tables, then press Solve."
    tick_width, most_zoom = 34, 40.0

    def tick_steps(self) -> Sequence[float]:
        return (1,)

    def draw_row(self, painter: QPainter, row: int, area: QRectF) -> None:
        shown, band, colours = self.rows[row], area.adjusted(0, 2, 0, -2), theme()
        due = self.x_of(shown.order.due + 0.5) - 7
        if shown.ships is None:
            waiting = self.span_area(0.5, shown.order.due + 0.5, band)
            painter.fillRect(waiting, QColor(colours.warning_tint))
            draw_label(painter, waiting.adjusted(0, 0, -14, 0), ["Not shipped"], colours.warning)
        else:
            painter.fillRect(
                QRectF(
                    QPointF(self.x_of(shown.ships), band.center().y()), QPointF(due, band.center().y() + 1)
                ),
                QColor(colours.line),
            )
            _draw_sawing(painter, self.span_area(shown.first_sawn - 0.5, shown.ships - 0.5, band))
            shipping = self.span_area(shown.ships - 0.5, shown.ships + 0.5, band).adjusted(
                0, 0, -14 * (self.scale > 28), 0
            )
            _draw_shipping(painter, shipping)
            if shown.faults:
                painter.fillRect(shipping, QColor(colours.fault))
                draw_label(painter, shipping, ["Breaks a rule", "!"], colours.on_accent)
            else:
                draw_label(
                    painter,
                    shipping,
                    [f"Ships {words.number(shown.order.volume, 0)} m³", "Ships"],
                    colours.on_accent,
                )
            if shown.pinned:
                draw_pin(painter, shipping)
        late = shown.ships is None or shown.ships > shown.order.due
        draw_due(painter, QRectF(due - 5, band.center().y() - 5, 10, 10), late=late)

    def describe(self, row: int, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        shown = self.rows[row]
        order = shown.order
        what = (
            f"{order.id}: {words.number(order.volume)} m³ of {words.counted(len(order.volumes), 'product')}"
        )
        when = (
            f"Sawn from period {shown.first_sawn}, ships in {shown.ships}" if shown.ships else "Not shipped"
        )
        return (what, when, f"Due in period {order.due}", *shown.faults), shown.subjects


class OrderHandles(Handles):
    def __init__(self, chart: OrderTimeline) -> None:
        self._chart = chart

    def handles(self, verdict: Verdict) -> Iterator[Handle]:
        chart = self._chart
        for line in chart.rows_in_view():
            shown, band = chart.rows[line], chart.row_area(line).adjusted(0, 2, 0, -2)
            first, last = (shown.ships, shown.ships) if shown.ships else (1, shown.order.due)
            grips = [OrderGrip(verdict.problem, verdict.result.plan, shown.order)]
            if (area := chart.span_area(first - 0.5, last + 0.5, band) & band).width():
                yield Handle(area, grips)

    def places(self, verdict: Verdict, grip: AnyGrip) -> Iterator[Place]:
        """The pointer may stray from the order's own line."""
        chart = self._chart
        own = chart.row_area(next(n for n, shown in enumerate(chart.rows) if shown.subjects == grip.subjects))
        whole = QRectF(chart.left_margin, chart.ruler_height, chart.plot_width, chart.plot_height)
        for period in grip.targets():
            area, mark = (chart.span_area(period - 0.5, period + 0.5, each) & each for each in (whole, own))
            if area.width():
                yield Place(area, period, mark)


class OrdersPicture(RowPicture):
    title = "Orders"

    def __init__(self, desk: Desk) -> None:
        self.chart, self.progress, self._heading = OrderTimeline(), HeatMap(""), label()
        self._chosen, self.handles = "", OrderHandles(self.chart)
        self._pinned: set[object] = set()
        self.progress.setAccessibleName("Progress of the chosen order")
        self._pane = frame(column(row(self._heading, margin=6), self.progress, gap=0))
        super().__init__(desk, self.chart, below=self._pane)
        desk.selection_changed.connect(self._choose_selected)

    def draw(self) -> None:
        evaluation, rows = self.evaluation(SawmillEvaluation), []
        if evaluation and self.verdict:
            pins = self.verdict.result.plan.pins
            pinned = {pin.order for pin in pins}
            # The order that was just moved is the one to look at.
            self._chosen = next((pin.order for pin in pins if pin not in self._pinned), self._chosen)
            self._pinned = set(pins)
            faults = defaultdict(list)
            for finding in evaluation.broken:
                for subject in finding.subjects:
                    faults[subject].append(finding.message)
            begun = dict(evaluation.plan.deliveries)
            for share in evaluation.allocation.shares:
                begun[share.order] = min(begun[share.order], share.period)
            rows = [
                OrderRow(
                    o,
                    begun.get(o.id, 0),
                    evaluation.plan.deliveries.get(o.id),
                    tuple(faults[Subject("orders", o.id)]),
                    o.id in pinned,
                )
                for o in self.problem.orders.values()
            ]
        rows.sort(key=lambda each: each.order.due)
        self.chart.set_rows(rows, 0.5, len(evaluation.loads) + 0.5 if evaluation else 1)
        self.legend.show_entries(
            [
                ("Being sawn", _draw_sawing),
                ("Ships", _draw_shipping),
                ("Due", draw_due),
                *self.pin_entries,
                ("By period. Drag an order to ship it in another.", None),
            ]
            if rows
            else []
        )
        self._show_progress()

    def _choose_selected(self, source: QObject | None) -> None:
        self._chosen = next((name for table, name in self.desk.selection if table == "orders"), self._chosen)
        self.show_plan(self.verdict)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_height()

    def _share_height(self) -> None:
        """The timeline is the main picture, so the progress has a quarter at most."""
        needed = self.progress.ruler_height + 4 + len(self.progress.rows) * (self.fontMetrics().height() + 7)
        self.progress.setFixedHeight(min(needed, self.height() // 4))

    def _show_progress(self) -> None:
        evaluation = self.evaluation(SawmillEvaluation)
        self._pane.setHidden(evaluation is None)
        if evaluation:
            order = self.problem.orders.get(self._chosen, self.chart.rows[0].order)
            sawn: dict[str, list[float]] = defaultdict(lambda: [0.0] * len(evaluation.loads))
            for share in evaluation.allocation.shares:
                if share.order == order.id:
                    sawn[share.product][share.period - 1] += float(share.volume)
            ships = evaluation.plan.deliveries.get(order.id, 0)
            self.progress.show_rows(
                [
                    _progress(product, float(volume), sawn[product], ships)
                    for product, volume in order.volumes.items()
                ]
            )
            self._share_height()
            self._heading.setText(f"{order.id}: how much of each product is sawn by each period")


def _progress(product: str, volume: float, sawn: list[float], ships: int) -> HeatRow:
    so_far = list(accumulate(sawn))
    shares = [min(1.0, done / volume) if period <= ships else None for period, done in enumerate(so_far, 1)]
    return HeatRow(
        product,
        frozenset(),
        shares,
        lambda period: [f"{so_far[period - 1]:,.1f} of {volume:,.10g} m³ by period {period}"],
    )
