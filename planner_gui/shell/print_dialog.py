"""Choosing what to print, seeing it, and sending it to a printer or a PDF."""

import time
from collections.abc import Iterator

from PySide6.QtCore import QLocale, QSize, QTimer
from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QComboBox, QDialog, QLabel, QLineEdit, QListWidget, QWidget

from planner_gui.files.atomic import write_atomically
from planner_gui.files.export import file_stem
from planner_gui.look.preferences import preferences
from planner_gui.look.widgets import STRETCH, button, column, frame, icon_button, label, row, with_role
from planner_gui.printing.devices import page_layout, pdf_of, put_pages
from planner_gui.printing.labels import label_pages
from planner_gui.printing.layout.marks import Mark, Page
from planner_gui.printing.paper import A4, LABEL_SHEETS, LETTER, PAPERS, Paper
from planner_gui.printing.preview import ZOOM_STEP, Preview
from planner_gui.printing.reports import Source, report_pages, reports_of
from planner_gui.shell.dialogs import file_to_save
from planner_gui.shell.progress import counted_off, writing
from solvers import words
from solvers.labels import LABELS

_SLICE_SECONDS = 0.05
_LETTER_COUNTRIES = ("US", "CA", "MX", "PH", "CL", "CO", "VE")


class PrintDialog(QDialog):
    def __init__(self, parent: QWidget, source: Source, *, labels: bool = False) -> None:
        super().__init__(parent)
        self.setWindowTitle("Print")
        self._source, self._reports = source, reports_of(source.kind)
        self._pages: list[Page] = []
        self._coming: Iterator[Page] = iter(())
        # Pages are laid out a slice at a time, so that the first show at once.
        self._paging = QTimer(self, interval=0)
        self.documents = with_role(QListWidget(), "choices")
        self.documents.setSpacing(2)
        self.documents.addItems([*(r.title for r in self._reports), *["Labels"] * (source.kind in LABELS)])
        self.documents.setCurrentRow(self.documents.count() - 1 if labels else 0)
        local = LETTER if QLocale.territoryToCode(QLocale.system().territory()) in _LETTER_COUNTRIES else A4
        self.paper = _remembered("paper", [paper.name for paper in PAPERS], local.name)
        usual = next(sheet for sheet in LABEL_SHEETS if sheet.paper.name == self.paper.currentText())
        self.sheet = _remembered("label_sheet", [sheet.name for sheet in LABEL_SHEETS], usual.name)
        self.first_label = QComboBox()
        self.first_label.setToolTip("For a sheet that is partly used. Labels count row by row.")
        self.chosen_pages = QLineEdit(placeholderText="All, or such as 1-3, 7")
        self.preview, self.position, self.remark = Preview(), label(role="muted"), label(wrap=True)
        self.print_button = button("Print…", self._print, "primary")
        self.pdf_button = button("Save as PDF…", self._save)
        self._captions: dict[QWidget, QLabel] = {}
        self._lay_out()
        self._paging.timeout.connect(self._take_pages)
        self.finished.connect(self._paging.stop)
        self.documents.currentRowChanged.connect(self._start)
        self.paper.currentIndexChanged.connect(self._start)
        self.sheet.currentIndexChanged.connect(self._start)
        self.first_label.activated.connect(self._start)
        self.chosen_pages.textChanged.connect(self._show_state)
        self.preview.moved.connect(self._show_position)
        self.resize(QSize(1180, 900).boundedTo(parent.size() - QSize(40, 30)))
        self._start()

    def _lay_out(self) -> None:
        self.documents.setAccessibleName("What to print")
        line = self.fontMetrics().height() + 18
        for number in range(self.documents.count()):
            self.documents.item(number).setSizeHint(QSize(0, line))
        self.documents.setFixedHeight(self.documents.count() * (line + 4) + 6)
        choices = column(label("What to print", "heading"), self.documents, gap=6)
        for text, field in (
            ("Paper", self.paper),
            ("Label sheet", self.sheet),
            ("Start at label", self.first_label),
            ("Pages", self.chosen_pages),
        ):
            field.setAccessibleName(text)
            self._captions[field] = label(text, "muted")
            choices.addWidget(self._captions[field])
            choices.addWidget(field)
        source = self._source
        warning = label(f"{source.verdict.headline}. Every page says so.", wrap=True)
        banner = frame(column(warning, margin=8), "banner")
        close = button("Close", self.reject)
        side = frame(
            column(
                choices, banner, STRETCH, self.remark, self.print_button, self.pdf_button, close, margin=12
            ),
            "card",
        )
        banner.setVisible(bool(source.warning))
        side.setFixedWidth(self.sheet.sizeHint().width() + 40)
        preview = self.preview
        footer = row(
            self.position,
            STRETCH,
            icon_button("zoom-out", "Zoom out (-)", lambda: preview.zoom(1 / ZOOM_STEP)),
            icon_button("zoom-in", "Zoom in (+, or Ctrl and the wheel)", lambda: preview.zoom(ZOOM_STEP)),
            icon_button("fit", "Fit the page, or its width (0)", preview.fit),
            gap=2,
        )
        self.setLayout(row(side, column(preview, footer, gap=4), margin=10, gap=10))
        for each in (self.print_button, self.pdf_button, close):
            each.setAutoDefault(False)
        self.print_button.setDefault(True)

    @property
    def _is_labels(self) -> bool:
        return self.documents.currentRow() == len(self._reports)

    @property
    def _paper(self) -> Paper:
        return (
            LABEL_SHEETS[self.sheet.currentIndex()].paper
            if self._is_labels
            else PAPERS[self.paper.currentIndex()]
        )

    @property
    def _title(self) -> str:
        return file_stem(self._source.project, self.documents.currentItem().text())

    def _start(self) -> None:
        labels, sheet = self._is_labels, LABEL_SHEETS[self.sheet.currentIndex()]
        if self.first_label.count() != sheet.count:
            self.first_label.clear()
            self.first_label.addItems([str(number + 1) for number in range(sheet.count)])
        for field, shown in (
            (self.paper, not labels),
            (self.sheet, labels),
            (self.first_label, labels and sheet.count > 1),
        ):
            field.setVisible(shown)
            self._captions[field].setVisible(shown)
        if labels:
            self._coming = label_pages(self._source, sheet, self.first_label.currentIndex())
        else:
            self._coming = report_pages(self._source, self._reports[self.documents.currentRow()], self._paper)
        self._pages = []
        self.preview.start(self._paper, sheet if labels else None)
        self._paging.start()
        self._show_state()

    def _take_pages(self) -> None:
        until = time.monotonic() + _SLICE_SECONDS
        self._paging.stop()
        for page in self._coming:
            self._pages.append(page)
            if time.monotonic() > until:
                self._paging.start()
                break
        self.preview.show_pages(self._pages)
        self._show_state()

    def _wanted(self) -> list[Page]:
        text = self.chosen_pages.text().replace("–", "-").strip(" ,")
        if text.lower() in ("", "all"):
            return self._pages
        ranges = QPageRanges.fromString(text)
        return [page for number, page in enumerate(self._pages, 1) if ranges.contains(number)]

    def _show_state(self) -> None:
        wanted = [] if self._paging.isActive() else self._wanted()
        if self._paging.isActive():
            self.remark.setText("Laying out the pages…")
        elif wanted:
            scale = " Print at actual size, not to fit." * self._is_labels
            self.remark.setText(f"{words.counted(len(wanted), 'page')} to print.{scale}")
        elif self._pages:
            self.remark.setText(f"Enter pages from 1 to {len(self._pages)}, or leave Pages empty for all.")
        else:
            self.remark.setText("The plan has nothing to label.")
        self.print_button.setEnabled(bool(wanted))
        self.pdf_button.setEnabled(bool(wanted))

    def _show_position(self) -> None:
        pages = len(self.preview.pages)
        self.position.setText(f"Page {self.preview.current:,} of {pages:,}" if pages else "")

    def _marks(self, text: str, pages: list[Page]) -> Iterator[list[Mark]]:
        return (page(len(self._pages)) for page in counted_off(self, text, pages))

    def _save(self) -> None:
        if path := file_to_save(self, "Save as PDF", "PDF (*.pdf)", self._title, ".pdf"):
            with writing(self, f"{path.name} was not saved."):
                pages = self._marks("Making the PDF…", self._wanted())
                write_atomically(path, pdf_of(self._title, self._paper, pages))
                self.remark.setText(f"Saved {words.quoted(path.name, 60)}.")

    def _print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(self._title)
        printer.setPageLayout(page_layout(self._paper))
        printer.setFullPage(True)
        dialog = QPrintDialog(printer, self)
        dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)  # they are chosen here
        accepted = dialog.exec()
        dialog.setParent(None)  # it must not outlive its printer
        del dialog
        if accepted:
            pages = self._wanted() * (1 if printer.supportsMultipleCopies() else printer.copyCount())
            with writing(self, "It was not printed.", "Check the printer, or save a PDF."):
                put_pages(printer, self._paper, self._marks("Printing…", pages))
                self.remark.setText(f"Sent {words.counted(len(pages), 'page')} to print.")


def _remembered(name: str, choices: list[str], otherwise: str) -> QComboBox:
    box = QComboBox()
    box.addItems(choices)
    box.setCurrentText(otherwise)
    box.setCurrentText(str(preferences().value(f"printing/{name}", otherwise)))
    box.currentTextChanged.connect(lambda text: preferences().setValue(f"printing/{name}", text))
    return box
