"""The version, and the licences of what Millplan is made with."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QLabel, QListWidget, QPlainTextEdit, QWidget

from planner_gui.look.icons import icon
from planner_gui.look.widgets import STRETCH, button, column, frame, label, row
from planner_gui.shell.licences import licences, own_version


class About(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("About Millplan")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._licences = licences()
        logo = QLabel()
        logo.setPixmap(icon("millplan").pixmap(48, 48))
        self.version = label(f"Millplan {own_version()}", "title")
        self.parts, self.text = QListWidget(), QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.parts.setSpacing(1)
        self.parts.setAccessibleName("Libraries")
        self.parts.setFixedWidth(32 * self.fontMetrics().averageCharWidth())
        self.parts.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.parts.addItems(list(self._licences))
        self.parts.currentTextChanged.connect(self._show_licence)
        self.parts.setCurrentRow(0)
        self.text.setAccessibleName("Licence")
        purpose = label("Production plans in seconds, on this computer alone.", "muted")
        self.setLayout(
            column(
                row(logo, column(self.version, purpose, gap=0), STRETCH, gap=14),
                label("Made with these libraries, each under its own licence", "heading"),
                frame(row(self.parts, self.text, margin=8), "card"),
                row(STRETCH, button("Close", self.accept, "primary")),
                margin=18,
                gap=12,
            )
        )
        self.resize(QSize(900, 600).boundedTo(self.screen().availableSize() * 0.88))

    def _show_licence(self, title: str) -> None:
        self.text.setPlainText(self._licences[title])
