"""The manual's viewer: contents, a search, and the page."""

from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any

from PySide6.QtCore import QEvent, QSize, Qt, QUrl
from PySide6.QtGui import QImage, QKeySequence, QShortcut, QTextCursor, QTextDocument
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QPushButton, QTextBrowser, QWidget

from planner_gui.look.theme import theme
from planner_gui.look.widgets import button, column, frame, label, row
from planner_gui.shell.manual_pages import FOLDER, ManualPage, manual_pages

_MARGIN = 22


class _Reader(QTextBrowser):
    """Its pages and images come from the manual's folder alone."""

    def __init__(self, pages: dict[str, ManualPage]) -> None:
        super().__init__(openLinks=False)
        self._pages = pages
        self.setAccessibleName("Page of the manual")
        self.document().setDocumentMargin(_MARGIN)
        self._restyle()

    def loadResource(self, resource: int, url: QUrl | str) -> Any:
        path = PurePosixPath(QUrl(url).path())
        if resource == QTextDocument.ResourceType.ImageResource.value:
            return QImage(str(FOLDER / path))
        return self._pages[path.stem].html() if path.stem in self._pages else ""

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self._restyle() and not self.source().isEmpty():
            self.reload()

    def _restyle(self) -> bool:
        """Whether that changes anything."""
        colours, before = theme(), self.document().defaultStyleSheet()
        self.document().setDefaultStyleSheet(
            f"""
            a {{ color: {colours.accent}; }}
            h2, h3 {{ margin-top: 22px; }}
            img {{ max-width: 100%; }}
            code {{ font-family: Consolas, Menlo, "DejaVu Sans Mono", monospace; }}
            pre {{ background: {colours.window}; white-space: pre-wrap; }}
            table {{ border-collapse: collapse; margin: 8px 0; }}
            th, td {{ border: 1px solid {colours.line}; padding: 5px 8px; }}
            th {{ background: {colours.window}; text-align: left; }}
            """
        )
        return before != self.document().defaultStyleSheet()


class ManualWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Millplan manual")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._pages = manual_pages()
        self._names, self.page_name = list(self._pages), ""
        self.reader, self.contents = _Reader(self._pages), QListWidget()
        self.contents.setWordWrap(True)
        self.contents.setSpacing(2)
        self.contents.setAccessibleName("Contents")
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.contents.addItems([page.title for page in self._pages.values()])
        self.search = QLineEdit(placeholderText="Search (Ctrl+F)", clearButtonEnabled=True)
        self.search.setAccessibleName("Search the manual")
        self.note = label("", "muted", wrap=True)
        self.note.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.back = self._step("Back", QKeySequence.StandardKey.Back, self.reader.backward)
        self.forward = self._step("Forward", QKeySequence.StandardKey.Forward, self.reader.forward)
        side = frame(
            column(self.search, self.contents, self.note, row(self.back, self.forward), margin=10), "sidebar"
        )
        side.setFixedWidth(32 * self.fontMetrics().averageCharWidth())
        self.setLayout(row(side, self.reader, gap=0))
        self.resize(QSize(1080, 800).boundedTo(self.screen().availableSize() * 0.88))

        self.reader.anchorClicked.connect(self._follow)
        self.reader.sourceChanged.connect(self._mark_page)
        self.reader.backwardAvailable.connect(self.back.setEnabled)
        self.reader.forwardAvailable.connect(self.forward.setEnabled)
        self.contents.currentRowChanged.connect(self._choose)
        self.search.textChanged.connect(self._narrow)
        self.search.returnPressed.connect(self._find_next)
        QShortcut(QKeySequence(QKeySequence.StandardKey.Find), self).activated.connect(self.search.setFocus)

    def turn_to(self, name: str) -> None:
        """Without such a page, it stays where the reader left it."""
        self.search.clear()
        self.contents.setCurrentRow(
            self._names.index(name if name in self._pages else self.page_name or self._names[0])
        )
        self.reader.setFocus()

    def _step(self, text: str, keys: QKeySequence.StandardKey, step: Callable[[], None]) -> QPushButton:
        made = button(text, step)
        made.setShortcut(QKeySequence(keys))
        made.setAutoDefault(False)  # Enter belongs to the search and the links
        made.setEnabled(False)
        return made

    def _open(self, name: str, heading: str = "") -> None:
        url = QUrl(f"{name}.md")
        if heading:
            url.setFragment(heading)
        self.reader.setSource(url, QTextDocument.ResourceType.HtmlResource)

    def _choose(self, line: int) -> None:
        if line >= 0 and self._names[line] != self.page_name:
            self._open(self._names[line])
            self.reader.find(self.search.text())

    def _follow(self, url: QUrl) -> None:
        name = url.path().removesuffix(".md") or self.page_name
        if url.scheme() or name not in self._pages:
            # An address has no spaces to break the line at.
            address = url.toString().replace("/", "/\N{ZERO WIDTH SPACE}")
            self.note.setText(f"This link leads out of the manual: {address}")
        else:
            self.search.clear()
            self._open(name, url.fragment())

    def _mark_page(self, url: QUrl) -> None:
        self.page_name = PurePosixPath(url.path()).stem
        self.note.clear()
        self.contents.setCurrentRow(self._names.index(self.page_name))

    def _narrow(self, sought: str) -> None:
        found = [
            name
            for name, page in self._pages.items()
            if sought.casefold() in " ".join(page.text.casefold().split())
        ]
        for line, name in enumerate(self._names):
            self.contents.setRowHidden(line, name not in found)
        if found and sought:
            if self.page_name not in found:
                self._open(found[0])
            self.reader.moveCursor(QTextCursor.MoveOperation.Start)
            self.reader.find(sought)
        self.note.setText("" if not sought else "Enter finds the next." if found else "No page has that.")

    def _find_next(self) -> None:
        if not self.search.text() or self.reader.find(self.search.text()):
            return
        lines = [line for line in range(len(self._names)) if not self.contents.isRowHidden(line)]
        if lines:
            later = (line for line in lines if line > self.contents.currentRow())
            self._open(self._names[next(later, lines[0])])
            self.reader.moveCursor(QTextCursor.MoveOperation.Start)
            self.reader.find(self.search.text())
