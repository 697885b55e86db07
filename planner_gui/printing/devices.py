"""Putting pages on a printer or into a PDF."""

from collections.abc import Iterable

from PySide6.QtCore import QBuffer, QMarginsF, QSizeF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtPrintSupport import QPrinter

from planner_gui.printing.layout.marks import Mark, paint
from planner_gui.printing.paper import Paper


def page_layout(paper: Paper) -> QPageLayout:
    """Without margins, since labels are placed from the paper's edge."""
    size = QPageSize(QSizeF(paper.width, paper.height), QPageSize.Unit.Point)
    layout = QPageLayout(size, QPageLayout.Orientation.Portrait, QMarginsF())
    layout.setMode(QPageLayout.Mode.FullPageMode)
    return layout


def put_pages(device: QPagedPaintDevice, paper: Paper, pages: Iterable[list[Mark]]) -> None:
    """On smaller paper than they were made for, the pages shrink."""
    painter = QPainter()
    if not painter.begin(device):
        raise OSError(0, "The printer or its file cannot be opened")
    try:
        room = device.pageLayout().fullRect(QPageLayout.Unit.Point)
        shrink = min(1.0, (room.width() + 1) / paper.width, (room.height() + 1) / paper.height)
        painter.scale(shrink * device.logicalDpiX() / 72, shrink * device.logicalDpiY() / 72)
        for number, marks in enumerate(pages):
            if number and not device.newPage():
                raise OSError(0, "The printer took no more pages")
            paint(painter, marks)
    except BaseException:
        if isinstance(device, QPrinter):
            device.abort()  # or the pages so far would be printed
        raise
    finally:
        ended = painter.end()
    if not ended or (isinstance(device, QPrinter) and device.printerState() == QPrinter.PrinterState.Error):
        raise OSError(0, "The printer reported a fault")


def pdf_of(title: str, paper: Paper, pages: Iterable[list[Mark]]) -> bytes:
    """In memory, so that a failed write leaves an older file whole."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator("Millplan")
    writer.setPageLayout(page_layout(paper))
    put_pages(writer, paper, pages)
    return bytes(buffer.data().data())
