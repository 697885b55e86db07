"""Choosing a file, and saying why one could not be read or written."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from planner_gui.look.preferences import preferences
from planner_gui.look.widgets import ask, tell
from solvers.findings import InputError

_MOST_LINES = 12
_CAUSES = {
    errno.ENOSPC: "The disk is full",
    errno.ENOENT: "Its folder is gone, or its drive is not connected",
    errno.EROFS: "Its drive is read-only",
    errno.EACCES: "It or its folder is read-only, or another program holds it",
}
Role = QMessageBox.ButtonRole


def file_to_open(parent: QWidget, title: str, names: str) -> Path | None:
    return _chosen(_dialog(parent, title, QFileDialog.FileMode.ExistingFile, names))


def folder_to_use(parent: QWidget, title: str) -> Path | None:
    return _chosen(_dialog(parent, title, QFileDialog.FileMode.Directory))


def file_to_save(parent: QWidget, title: str, names: str, stem: str, suffix: str) -> Path | None:
    dialog = _dialog(parent, title, QFileDialog.FileMode.AnyFile, names)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    dialog.selectFile(stem + suffix)
    path = _chosen(dialog)
    if path and path.suffix.lower() != suffix:  # as in "Week 12.3"
        path = path.with_name(path.name + suffix)
        if path.exists() and not may_replace(parent, f"Replace {path.name}?", "It exists already."):
            return None
    return path


def may_replace(parent: QWidget, question: str, detail: str) -> bool:
    return ask(parent, question, detail, {"Cancel": Role.RejectRole, "Replace": Role.AcceptRole}) == "Replace"


@contextmanager
def reporting(parent: QWidget, headline: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        lines = str(error).splitlines()
        more = [f"… and {len(lines) - _MOST_LINES:,} more."] if len(lines) > _MOST_LINES else []
        tell(parent, headline, "\n".join(lines[:_MOST_LINES] + more))
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0) or error.strerror or str(error)
        remedy = "" if error.errno == errno.EFBIG else "; choose another folder"
        tell(parent, headline, f"{cause}. Your work is still in the window{remedy}.")


def _dialog(parent: QWidget, title: str, mode: QFileDialog.FileMode, names: str = "") -> QFileDialog:
    dialog = QFileDialog(parent, title, str(preferences().value("folder", str(Path.home()))), names)
    dialog.setFileMode(mode)
    return dialog


def _chosen(dialog: QFileDialog) -> Path | None:
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if path:
        preferences().setValue("folder", str(path.parent))
    return path
