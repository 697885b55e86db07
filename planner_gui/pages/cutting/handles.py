"""Where the cutting layout can be taken hold of: its pieces, and its bars and groups by their names."""

from collections.abc import Iterator

from PySide6.QtCore import QPointF, QRectF

from planner_gui.pages.adjust.handles import AnyGrip, Handle, Handles, Place
from planner_gui.pages.cutting.layout import LayoutChart
from planner_gui.pages.cutting.rows import Bars, Heading, Spare, Uncut
from solvers.cutting.group_moves import GroupGrip
from solvers.cutting.moves import BarGrip, Onto, PieceGrip
from solvers.cutting.problem import Item
from solvers.cutting.rack import Rack
from solvers.edits import TRAY
from solvers.result import Verdict

_MARK_WIDTH = 4


class LayoutHandles(Handles):
    def __init__(self, chart: LayoutChart) -> None:
        self._chart = chart
        self._known: Rack | None = None

    def _rack(self, verdict: Verdict) -> Rack:
        known = self._known
        if known is None or known.plan is not verdict.result.plan or known.problem is not verdict.problem:
            known = self._known = Rack(verdict.problem, verdict.result.plan)
        return known

    def handles(self, verdict: Verdict) -> Iterator[Handle]:
        chart, rack = self._chart, self._rack(verdict)

        def group_of(item: Item) -> list[AnyGrip]:
            return [GroupGrip(rack, item.group, item.material)] if item.group else []

        for row in chart.rows_in_view():
            shown, band = chart.rows[row], chart.band(row)
            if isinstance(shown, Heading):
                for group, area in chart.group_chips(row):
                    yield Handle(area, [GroupGrip(rack, group, shown.material)])
            elif isinstance(shown, Uncut):
                area = chart.span_area(0, float(shown.item.length), band) & band
                yield Handle(area, [PieceGrip(rack, shown.item), *group_of(shown.item)])
            elif isinstance(shown, Bars):
                whole = BarGrip(rack, shown.bar)
                yield Handle(QRectF(12, band.top(), chart.left_margin - 16, band.height()), [whole])
                for cut in shown.layouts[-1].cuts:
                    if (area := chart.span_area(float(cut.start), float(cut.end), band) & band).width():
                        yield Handle(
                            area,
                            [PieceGrip(rack, cut.item, shown.bar, cut.place), *group_of(cut.item), whole],
                        )

    def places(self, verdict: Verdict, grip: AnyGrip) -> Iterator[Place]:
        chart, rack = self._chart, self._rack(verdict)
        for row in chart.rows_in_view():
            shown, band = chart.rows[row], chart.band(row)
            whole = QRectF(QPointF(12, band.top()), band.bottomRight())
            if isinstance(shown, Spare):
                for (stock, _), area in zip(shown.stock, chart.stock_chips(row), strict=True):
                    bar = rack.spare.get(stock.id)
                    if isinstance(grip, GroupGrip):
                        yield Place(area, stock.batch_key)
                    elif bar:
                        yield Place(area, bar if isinstance(grip, BarGrip) else Onto(bar, 0))
            elif isinstance(shown, Bars):
                if isinstance(grip, PieceGrip):
                    yield from self._on_bar(shown, band, whole)
                else:
                    yield Place(
                        whole, shown.bar if isinstance(grip, BarGrip) else shown.layouts[-1].bin.batch_key
                    )
            elif isinstance(shown, Heading) and shown.batch and isinstance(grip, GroupGrip):
                yield Place(chart.heading_area(row), (shown.batch, ""))
            elif grip.tray_label and (isinstance(shown, Uncut) or shown.warns):
                yield Place(whole, TRAY)

    def _on_bar(self, bars: Bars, band: QRectF, whole: QRectF) -> Iterator[Place]:
        """The ends of a piece put another beside it, and its middle swaps the two. Where only a swap
        fits, all of it does."""
        chart, layout = self._chart, bars.layouts[-1]

        def mark(position: float) -> QRectF:
            return QRectF(
                chart.x_of(position) - _MARK_WIDTH / 2, band.top() - 2, _MARK_WIDTH, band.height() + 4
            )

        end = float(layout.cuts[-1].end)
        whole.setRight(min(whole.right(), max(chart.x_of(float(layout.bin.length)), band.left())))
        yield Place(whole, Onto(bars.bar, len(layout.pattern[1])), mark(end))
        for cut in layout.cuts:
            start, length = float(cut.start), float(cut.item.length)
            left, middle, right, piece = (
                chart.span_area(start + first * length, start + last * length, band) & band
                for first, last in ((0, 0.5), (0.25, 0.75), (0.5, 1), (0, 1))
            )
            if piece.width():
                yield Place(piece, Onto(bars.bar, cut.place, swap=True))
                yield Place(left, Onto(bars.bar, cut.place), mark(start))
                yield Place(right, Onto(bars.bar, cut.place + 1), mark(start + length))
                yield Place(middle, Onto(bars.bar, cut.place, swap=True), piece)
