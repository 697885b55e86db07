"""Something that has been picked up: the places that can take it, and how all that is drawn."""

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap, QRegion

from planner_gui.charts.drawing import CENTRE, draw_label, outline, smaller
from planner_gui.charts.row_chart import RowChart
from planner_gui.look.theme import theme
from planner_gui.pages.adjust.adjusting import Preview
from planner_gui.pages.adjust.handles import AnyGrip, Handle, Handles, Place
from solvers.edits import TRAY
from solvers.result import Verdict

_CARD_WIDTH, _CARD_MARGIN, _CARD_OFFSET = 340, 8, 22
_LARGEST_GHOST = QSizeF(260, 90)
_WRAPPED = Qt.AlignmentFlag.AlignLeft | Qt.TextFlag.TextWordWrap
_NOWHERE = Preview("Choose a framed place", ("Esc cancels.",))


class Carry:
    def __init__(
        self, chart: RowChart, handles: Handles, verdict: Verdict, handle: Handle, grip: AnyGrip
    ) -> None:
        self._chart, self._handles, self._verdict, self.grip = chart, handles, verdict, grip
        self.point = handle.area.center()
        self.place: Place | None = None
        self.preview: Preview | None = None
        self._refusals: dict[object, bool] = {}
        self._view: object = None
        self._places: list[Place] = []
        self._scene = self._picture()
        seen = QRectF(QPointF(), handle.area.size().boundedTo(_LARGEST_GHOST))
        seen.moveCenter(handle.area.center())
        ratio = self._scene.devicePixelRatio()
        self._ghost = self._scene.copy(QRectF(seen.topLeft() * ratio, seen.size() * ratio).toRect())

    @property
    def places(self) -> list[Place]:
        """Those in view. The picture is drawn again only when the view changes."""
        if self._view != self._chart.view:
            self._view = self._chart.view
            places = self._handles.places(self._verdict, self.grip)
            self._places = [*(place for place in places if not place.area.isEmpty()), *self._tray()]
            self._scene = self._lit(self._picture())
        return self._places

    def takes(self, place: Place) -> bool:
        if place.target not in self._refusals:
            self._refusals[place.target] = not self.grip.is_home(place.target) and bool(
                self.grip.refusal(place.target)
            )
        return not self._refusals[place.target]

    def place_at(self, point: QPointF) -> Place | None:
        """The topmost that takes it, or else the lowest, whose refusal is the plainest."""
        under = [place for place in self.places if place.area.contains(point)]
        if under and under[-1].target == TRAY:
            return under[-1]
        if (
            not self._chart.viewport().rect().contains(point.toPoint())
            or point.y() < self._chart.ruler_height
        ):
            return None
        return next((place for place in reversed(under) if self.takes(place)), under[0] if under else None)

    def _tray(self) -> list[Place]:
        if not self.grip.tray_label or self.grip.is_home(TRAY):
            return []
        area = QRectF(self._chart.viewport().width() - 208, 1, 200, 26)
        return [Place(area, TRAY, label=f"Tray: {self.grip.tray_label.lower()}")]

    def _picture(self) -> QPixmap:
        viewport = self._chart.viewport()
        picture = QPixmap(viewport.size() * viewport.devicePixelRatio())
        picture.setDevicePixelRatio(viewport.devicePixelRatio())
        with QPainter(picture) as painter:
            self._chart.draw(painter)
        return picture

    def _lit(self, picture: QPixmap) -> QPixmap:
        """What cannot take it is veiled, and what can is framed."""
        colours, lit = theme(), QRegion()
        takers = [place for place in self._places if self.takes(place)]
        for place in takers:
            lit += place.area.toRect()
        veil = QColor(colours.surface)
        veil.setAlpha(150)
        with QPainter(picture) as painter:
            below_ruler = self._chart.viewport().rect().adjusted(0, self._chart.ruler_height, 0, 0)
            painter.setClipRegion(QRegion(below_ruler) - lit)
            painter.fillRect(below_ruler, veil)
            painter.setClipRect(below_ruler)
            for area in _joined([place.area for place in takers if not place.label]):
                outline(painter, area, colours.good, 2 if area.width() > 12 else 1)
            painter.setClipping(False)
            painter.setFont(smaller(self._chart.font()))
            for place in (place for place in self._places if place.label):
                painter.fillRect(place.area, QColor(colours.surface))
                colour = colours.good if self.takes(place) else colours.muted
                outline(painter, place.area, colour, 2)
                draw_label(
                    painter, place.area, [place.label, place.label.partition(" · ")[0]], colour, CENTRE
                )
        return picture

    def draw(self, painter: QPainter) -> None:
        colours, _ = theme(), self.places
        painter.drawPixmap(0, 0, self._scene)
        ghost = QRectF(QPointF(), self._ghost.deviceIndependentSize())
        ghost.moveCenter(self.point)
        if self.place and self.place.label:  # what is carried would hide the place's name
            ghost = self.place.area
        else:
            painter.setOpacity(0.85)
            painter.drawPixmap(ghost.topLeft(), self._ghost)
            outline(painter, ghost, colours.text, 1)
            painter.setOpacity(1)
        if self.place:
            colour = QColor(colours.accent if self.takes(self.place) else colours.fault)
            area = self.place.mark or self.place.area
            outline(painter, area, colour.name(), 3)
            colour.setAlpha(255 if area.width() <= 6 else 50)
            painter.fillRect(area, colour)
        self._draw_card(painter, self.preview or _NOWHERE, ghost)

    def _draw_card(self, painter: QPainter, preview: Preview, ghost: QRectF) -> None:
        colours, plain, bold = theme(), smaller(self._chart.font()), smaller(self._chart.font(), bold=True)
        lines = [
            (f"Moving {self.grip.name}", plain, colours.muted),
            (preview.title, bold, colours.text),
            *[(preview.refusal, bold, colours.fault)] * bool(preview.refusal),
        ]
        lines += [(text, plain, colours.text) for text in preview.figures]
        lines += [(text, plain, colours.fault) for text in preview.warnings]
        sizes = []
        for text, font, _ in lines:
            painter.setFont(font)
            sizes.append(painter.boundingRect(QRectF(0, 0, _CARD_WIDTH, 0), _WRAPPED, text).size())
        width, height = max(size.width() for size in sizes), sum(size.height() for size in sizes)
        card = self._beside(ghost, QSizeF(width + 2 * _CARD_MARGIN + 1, height + 2 * _CARD_MARGIN))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(colours.fault if preview.refusal else colours.muted), 1))
        painter.setBrush(QColor(colours.surface))
        painter.drawRoundedRect(card, 6, 6)
        top = card.top() + _CARD_MARGIN
        for (text, font, colour), size in zip(lines, sizes, strict=True):
            painter.setFont(font)
            painter.setPen(QColor(colour))
            painter.drawText(
                QRectF(card.left() + _CARD_MARGIN, top, width + 1, size.height()), _WRAPPED, text
            )
            top += size.height()

    def _beside(self, ghost: QRectF, size: QSizeF) -> QRectF:
        """Below what is carried if there is room, else above it, and always in view."""
        view = self._chart.viewport().rect()
        top = ghost.bottom() + _CARD_OFFSET / 2
        if top + size.height() > view.height():
            top = ghost.top() - _CARD_OFFSET / 2 - size.height()
        left = max(2.0, min(self.point.x() + _CARD_OFFSET, view.width() - size.width() - 2))
        return QRectF(QPointF(left, max(2.0, min(top, view.height() - size.height() - 2))), size)


def _joined(areas: list[QRectF]) -> list[QRectF]:
    """Neighbours on one line share a frame, where they touch or overlap."""
    joined: list[QRectF] = []
    for area in sorted(areas, key=lambda area: (area.top(), area.height(), area.left())):
        last = joined[-1] if joined else QRectF()
        if (last.top(), last.height()) == (area.top(), area.height()) and area.left() <= last.right() + 0.1:
            joined[-1] = last | area
        else:
            joined.append(area)
    return joined
