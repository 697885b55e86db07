"""The sheets of a workbook as grids."""

import copy
import io
import zipfile
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Any

from planner_gui.files.grids import (
    WORKBOOK_STARTS,
    WORKBOOK_SUFFIXES,
    Grid,
    limit_size,
    read_bytes,
    text_file_grid,
)
from planner_gui.files.workbook_cells import Mends, mends_in
from solvers.findings import InputError, refusal

if TYPE_CHECKING:
    from python_calamine import CalamineWorkbook

MOST_UNPACKED_BYTES = 500 * 2**20
_CHUNK = 2**20


def workbook_grids(path: Path) -> list[Grid]:
    from python_calamine import CalamineWorkbook

    data = read_bytes(path)
    if not data:
        raise refusal(f"{path.name} is empty.", "Save or export it again.")
    if not data.startswith(WORKBOOK_STARTS):  # many an ERP calls its text exports .xls
        if path.suffix.lower() not in WORKBOOK_SUFFIXES:
            raise refusal(f"{path.name} is neither a workbook nor a CSV file.", "Save it as .xlsx or .csv.")
        return [text_file_grid(path)]
    try:
        with _archive(data) as archive:
            if archive:
                _limit_unpacked_size(archive, path.name)
            mends_of = mends_in(archive)
            book = CalamineWorkbook.from_filelike(io.BytesIO(data))
            return [_grid(book, name, mends_of, path.name) for name in book.sheet_names]
    except (KeyboardInterrupt, SystemExit, InputError):
        raise
    except BaseException as error:  # a panic in the reader's Rust code is not an Exception
        remedy = "Open it in your spreadsheet and save it again as .xlsx, without a password."
        raise refusal(f"{path.name} cannot be read as a workbook ({error}).", remedy) from error


def _archive(data: bytes) -> AbstractContextManager[zipfile.ZipFile | None]:
    return zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else nullcontext()


def _limit_unpacked_size(archive: zipfile.ZipFile, name: str) -> None:
    """The sizes that an archive states may be false, so its parts are also unpacked and counted."""
    too_large = refusal(
        f"{name} unpacks to more than {MOST_UNPACKED_BYTES >> 20} MB.",
        "Copy the tables that are needed into a new workbook.",
    )
    if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise too_large
    size = 0
    for part in map(copy.copy, archive.infolist()):
        part.file_size = 2 * MOST_UNPACKED_BYTES  # or zipfile would stop at the stated size
        with archive.open(part) as content:
            while chunk := content.read(_CHUNK):
                size += len(chunk)
                if size > MOST_UNPACKED_BYTES:
                    raise too_large


def _grid(book: "CalamineWorkbook", name: str, mends_of: Callable[[str], Mends], file: str) -> Grid:
    try:
        mends = mends_of(name)
        sheet = book.get_sheet_by_name(name)
        height, width = (last + 1 for last in sheet.end or (0, 0))
        limit_size(f"The sheet {name}", height, height * width)
    except InputError as error:
        return Grid(name, (), file=file, fault=error.findings[0])
    rows: list[list[Any]] = sheet.to_python(False)
    for (row, column), mend in mends.items():
        rows += ([] for _ in range(row + 1 - len(rows)))
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = mend(rows[row][column])
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for cells in rows[top + 1 : bottom + 1]:  # a cell that spans rows holds for each of them
            if left < min(len(cells), len(rows[top])):
                cells[left] = rows[top][left]
    return Grid(name, rows, file=file)
