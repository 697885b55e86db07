"""What shows while nothing is open: ways to begin, examples, and recent projects."""

from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QMenu, QPushButton, QScrollArea

from planner_gui.look.icons import icon
from planner_gui.look.preferences import recent_projects
from planner_gui.look.widgets import STRETCH, button, column, empty, frame, label, row, tip, with_role
from planner_gui.shell.file_actions import FileActions
from planner_gui.shell.import_actions import ImportActions
from resources import Example, examples
from solvers.kinds import TITLES

_CARDS_ACROSS = 3


class _Card(QPushButton):
    def __init__(self, example: Example) -> None:
        super().__init__(autoDefault=True)
        self.setAccessibleName(f"Example: {example.title}")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        picture = QLabel()
        picture.setPixmap(icon(example.kind, "accent").pixmap(22, 22))
        head = row(picture, label(example.title, "heading"), STRETCH, label(TITLES[example.kind], "muted"))
        self.setLayout(column(head, label(example.about, "muted", wrap=True), STRETCH, margin=13, gap=6))
        self.setFixedHeight(4 * self.fontMetrics().lineSpacing() + 32)

    def sizeHint(self) -> QSize:
        return QSize(300, self.height())


class StartScreen(QScrollArea):
    def __init__(self, files: FileActions, imports: ImportActions) -> None:
        super().__init__(widgetResizable=True)
        self._files = files
        self.cards: dict[str, QPushButton] = {}
        cards = QGridLayout()
        cards.setSpacing(10)
        for position, example in enumerate(examples()):
            card = self.cards[example.name] = _Card(example)
            card.clicked.connect(partial(self._open_example, example))
            cards.addWidget(card, *divmod(position, _CARDS_ACROSS))
        self.new = button("Enter my own data", files.new, "primary")
        self.new.setToolTip("Start an empty project. The side bar leads to each kind of plan.")
        self.template = QPushButton("Save a template", autoDefault=True)
        self.template.setToolTip("An empty workbook to fill in and import.")
        self.template.setMenu(imports.add_templates_to(QMenu(self.template)))
        begin = row(
            self.new,
            button("Import a workbook…", imports.import_file, icon="import"),
            button("Import a folder of CSVs…", imports.import_folder, icon="import"),
            button("Open a project…", files.open, icon="open"),
            self.template,
            STRETCH,
        )
        self.guide = with_role(
            QPushButton("New here? A first plan in five minutes", autoDefault=True), "link"
        )
        self.recent = column(gap=0)
        logo = QLabel()
        logo.setPixmap(icon("millplan").pixmap(48, 48))
        title = column(
            label("Millplan", "title"),
            label("Production plans in seconds, on this computer alone.", "muted"),
            gap=0,
        )
        sheet = frame(
            column(
                row(logo, title, STRETCH, self.guide, gap=14),
                begin,
                column(label("Try an example", "heading"), cards),
                column(label("Recent projects", "heading"), self.recent),
                STRETCH,
                margin=32,
                gap=26,
            )
        )
        sheet.setMaximumWidth(1060)
        self.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.setWidget(sheet)

    def _open_example(self, example: Example, *_: object) -> None:
        self._files.open_example(example)

    def showEvent(self, event: QShowEvent) -> None:
        empty(self.recent)
        for path in recent_projects():
            link = button(path.stem, partial(self._files.open_path, path), "link")
            link.setToolTip(tip(str(path)))
            self.recent.addWidget(link)
        if not self.recent.count():
            self.recent.addWidget(label("Projects that you save are listed here.", "muted"))
