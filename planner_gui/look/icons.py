"""Line icons in the theme's colours."""

from functools import cache

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QAbstractButton

from planner_gui.look.theme import theme
from resources import icon_file


def icon(name: str, colour: str = "text") -> QIcon:
    """`colour` names a field of the theme."""
    return _drawn(name, getattr(theme(), colour))


@cache
def _drawn(name: str, colour: str) -> QIcon:
    renderer = QSvgRenderer(icon_file(name).read_bytes().replace(b"currentColor", colour.encode()))
    drawn = QIcon()
    for size in (16, 24, 32, 48, 96):
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        drawn.addPixmap(pixmap)
    return drawn


class ButtonIcon(QObject):
    """Keeps a button's icon in step with the theme."""

    def __init__(self, button: QAbstractButton, name: str, colour: str = "text") -> None:
        super().__init__(button)
        self._name, self._colour = name, colour
        button.setIcon(icon(name, colour))
        button.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.PaletteChange and isinstance(watched, QAbstractButton):
            watched.setIcon(icon(self._name, self._colour))
        return False
