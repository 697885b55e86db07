"""Pages on the screen. Only those in view are drawn, so a thousand open as quickly as one."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea

from planner_gui.look.theme import theme
from planner_gui.printing.layout.marks import Page, Shape, box, paint
from planner_gui.printing.paper import A4, LabelSheet, Paper

ZOOM_STEP = 1.25
_GAP = 14
_LEAST_SCALE, _MOST_SCALE, _MOST_FITTED = 0.4, 4.0, 1.7  # pixels to the point


class Preview(QAbstractScrollArea):
    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.pages: Sequence[Page] = ()
        self._paper, self._outlines = A4, list[Shape]()
        self._chosen_scale: float | None = None  # None fits the width
        self._drawn: dict[tuple[int, int, float], QPixmap] = {}
        self.setAccessibleName("Preview")
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(40)
        self.horizontalScrollBar().setSingleStep(40)
        self.verticalScrollBar().valueChanged.connect(self.moved)

    def start(self, paper: Paper, sheet: LabelSheet | None) -> None:
        """The edges of labels show here only, not in print."""
        self._paper, self._drawn = paper, {}
        self._outlines = (
            [
                box(*sheet.corner(place), sheet.width, sheet.height, pen=0.5)._replace(grey=190)
                for place in range(sheet.count)
            ]
            if sheet
            else []
        )
        self.show_pages(())

    def show_pages(self, pages: Sequence[Page]) -> None:
        self.pages = pages
        self._lay_out()

    @property
    def scale(self) -> float:
        fitted = min(_MOST_FITTED, (self.viewport().width() - 2 * _GAP) / self._paper.width)
        return self._chosen_scale or max(_LEAST_SCALE, fitted)

    @property
    def current(self) -> int:
        """The page near the top of the view, from 1."""
        bar = self.verticalScrollBar()
        if 0 < bar.maximum() == bar.value():
            return len(self.pages)
        return min(len(self.pages), (bar.value() + min(self._pitch, bar.pageStep()) // 2) // self._pitch + 1)

    def zoom(self, factor: float) -> None:
        self._rescale(min(_MOST_SCALE, max(_LEAST_SCALE, self.scale * factor)))

    def fit(self) -> None:
        """The width or, if that fits already, the whole page."""
        whole = max(_LEAST_SCALE, min(self.scale, (self.viewport().height() - 2 * _GAP) / self._paper.height))
        self._rescale(None if self._chosen_scale else whole)

    @property
    def _pitch(self) -> int:
        return round(self._paper.height * self.scale) + _GAP

    def _rescale(self, scale: float | None) -> None:
        place = self.verticalScrollBar().value() / self._pitch
        self._chosen_scale = scale
        self._lay_out()
        self.verticalScrollBar().setValue(round(place * self._pitch))

    def _lay_out(self) -> None:
        view = self.viewport()
        for bar, extent, room in (
            (self.verticalScrollBar(), len(self.pages) * self._pitch + _GAP, view.height()),
            (self.horizontalScrollBar(), int(self._paper.width * self.scale) + 2 * _GAP, view.width()),
        ):
            bar.setRange(0, max(0, extent - room))
            bar.setPageStep(room)
        view.update()
        self.moved.emit()

    def _picture(self, index: int) -> QPixmap:
        ratio = self.devicePixelRatioF()
        scale = self.scale * ratio
        picture = QPixmap(round(self._paper.width * scale), round(self._paper.height * scale))
        picture.fill(QColor("white"))
        with QPainter(picture) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(scale, scale)
            paint(painter, [*self._outlines, *self.pages[index](len(self.pages))])
        picture.setDevicePixelRatio(ratio)
        return picture

    def paintEvent(self, event: QPaintEvent) -> None:
        view, top, pitch = self.viewport(), self.verticalScrollBar().value(), self._pitch
        in_view = range(top // pitch, min(len(self.pages), (top + view.height()) // pitch + 1))
        keys = [(index, len(self.pages), self.scale) for index in in_view]
        self._drawn = {key: self._drawn.get(key) or self._picture(key[0]) for key in keys}
        left = max(_GAP, (view.width() - self._paper.width * self.scale) // 2)
        with QPainter(view) as painter:
            painter.fillRect(view.rect(), QColor(theme().line))
            for (index, *_), picture in self._drawn.items():
                corner = QPointF(left - self.horizontalScrollBar().value(), index * pitch + _GAP - top)
                painter.fillRect(
                    QRectF(corner, picture.deviceIndependentSize()).translated(2, 2), QColor(0, 0, 0, 50)
                )
                painter.drawPixmap(corner, picture)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom(ZOOM_STEP ** (event.angleDelta().y() / 120))
        else:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        bar = self.verticalScrollBar()
        if event.text() in ("+", "=", "-"):
            self.zoom(1 / ZOOM_STEP if event.text() == "-" else ZOOM_STEP)
        elif event.text() == "0":
            self.fit()
        elif event.key() in (Qt.Key.Key_Home, Qt.Key.Key_End):
            bar.setValue(bar.maximum() if event.key() == Qt.Key.Key_End else 0)
        else:
            super().keyPressEvent(event)
