"""The program's icon in the format that Windows or macOS wants."""

import sys
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from resources import icon_file

_FORMATS = {"win32": ("ico", 256), "darwin": ("icns", 512)}


def program_icon(folder: Path, system: str = sys.platform) -> str | None:
    if system not in _FORMATS:
        return None
    suffix, size = _FORMATS[system]
    image = QImage(size, size, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(icon_file("millplan"))).render(painter)
    file = str(folder / f"millplan.{suffix}")
    if not image.save(file):
        raise OSError(f"Qt could not write {file}.")
    return file
