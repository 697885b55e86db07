"""The font that the built program carries for a system that has none."""

from pathlib import Path

from PySide6.QtGui import QFont, QFontDatabase
from PySide6.QtWidgets import QApplication

import resources

FOLDER = Path(resources.__file__).parent / "fonts"  # filled by the build
FAMILY = "DejaVu Sans"
_ALIASES = {"Monospace", "Sans Serif", "Serif"}  # Qt lists these even when no font stands behind them


def provide_font() -> None:
    files = sorted(FOLDER.glob("*.ttf"))
    if files and set(QFontDatabase.families()) <= _ALIASES:
        for file in files:
            QFontDatabase.addApplicationFont(str(file))
        QApplication.setFont(QFont(FAMILY, QApplication.font().pointSize()))
