"""What the window remembers between runs. None of it belongs to a project."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtWidgets import QSplitter

_MOST_RECENT = 8


def preferences() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "Millplan", "Millplan")


def remember_sizes(splitter: QSplitter, name: str) -> None:
    state = preferences().value(f"panes/{name}")
    if isinstance(state, QByteArray):
        splitter.restoreState(state)
    splitter.splitterMoved.connect(lambda: preferences().setValue(f"panes/{name}", splitter.saveState()))


def recent_projects() -> list[Path]:
    names = preferences().value("recent") or []
    return [Path(name) for name in ([names] if isinstance(names, str) else names)]


def note_recent(path: Path) -> None:
    paths = dict.fromkeys([path.resolve(), *recent_projects()])
    preferences().setValue("recent", [str(known) for known in paths][:_MOST_RECENT])
