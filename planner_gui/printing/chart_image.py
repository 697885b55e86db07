"""A picture from the window as a PNG, with what is scrolled out of view."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QBuffer, QCoreApplication, QEvent, QPoint, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QImage, QImageWriter, QPainter
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QAbstractScrollArea, QScrollBar, QWidget

from planner_gui.look.theme import theme
from planner_gui.printing.content import facts
from planner_gui.printing.layout.lettering import one_line
from planner_gui.printing.reports import Source

SHARPNESS, LARGEST = 2, QSize(3000, 6000)
_CAPTION, _EDGE = 52, 10


def chart_png(picture: QWidget, title: str, source: Source) -> bytes:
    with _unrolled(picture) as whole:
        width, height = picture.width() + 2 * _EDGE, picture.height() + _CAPTION + _EDGE
        image = QImage(width * SHARPNESS, height * SHARPNESS, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(SHARPNESS)
        image.fill(QColor(theme().surface))
        with QPainter(image) as painter:
            about = facts(source.verdict.headline, "" if whole else "part of the chart", source.date)
            _caption(painter, picture, facts(title, source.project), about, bool(source.warning))
            painter.translate(_EDGE, _CAPTION)
            picture.render(painter, QPoint(), renderFlags=QWidget.RenderFlag.DrawChildren)
            for button in picture.findChildren(QAbstractButton):
                if button.isVisible() and not button.text() and not button.icon().isNull():  # zoom buttons
                    painter.fillRect(
                        QRect(button.mapTo(picture, QPoint()), button.size()), QColor(theme().surface)
                    )
    buffer = QBuffer()
    if not QImageWriter(buffer, b"png").write(image):
        raise OSError(0, "The picture is too large for the memory")
    return bytes(buffer.data().data())


def _caption(painter: QPainter, picture: QWidget, title: str, about: str, warns: bool) -> None:
    lines = (title, True, theme().text), (about, warns, theme().fault if warns else theme().muted)
    for number, (text, bold, colour) in enumerate(lines):
        font = QFont(picture.font())
        font.setBold(bold)
        painter.setFont(font)
        painter.setPen(QColor(colour))
        text = painter.fontMetrics().elidedText(
            one_line(text), Qt.TextElideMode.ElideRight, picture.width() - 8
        )
        painter.drawText(_EDGE + 8, 22 + 20 * number, text)


@contextmanager
def _unrolled(picture: QWidget) -> Iterator[bool]:
    """Grow the picture until nothing in it scrolls. Gives whether it got that far."""
    areas = [area for area in picture.findChildren(QAbstractScrollArea) if area.isVisible()]
    across, down = [a.horizontalScrollBar() for a in areas], [a.verticalScrollBar() for a in areas]
    geometry, positions = picture.geometry(), {bar: bar.value() for bar in (*across, *down)}
    try:
        _grow(picture, areas, across, QSize(1, 0))
        _grow(picture, areas, down, QSize(0, 1))
        yield not any(bar.maximum() for bar in positions)
    finally:
        picture.setGeometry(geometry)
        _settle(areas)
        for bar, value in positions.items():
            bar.setValue(value)


def _grow(picture: QWidget, areas: list[QAbstractScrollArea], bars: list[QScrollBar], way: QSize) -> None:
    while hidden := sum(bar.maximum() for bar in bars):
        before = picture.size()
        # A table may count its range in rows rather than pixels.
        picture.resize((before + way * max(40, hidden)).boundedTo(LARGEST.expandedTo(before)))
        _settle(areas)
        if sum(bar.maximum() for bar in bars) >= hidden:  # it is at its limit, or zoomed in
            picture.resize(before)
            _settle(areas)
            return


def _settle(areas: list[QAbstractScrollArea]) -> None:
    """Scroll bars come and go, and tables work out their range, only when the event loop next runs."""
    for area in areas:
        if isinstance(area, QAbstractItemView):
            area.doItemsLayout()
        QCoreApplication.sendPostedEvents(area, QEvent.Type.MetaCall)
