"""Cells to and from the text that spreadsheets put on the clipboard. What comes in is read as a file is."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

from planner_gui.document import Desk
from planner_gui.files.conventions import Conventions, Doubt
from planner_gui.files.formulas import guarded, unguarded
from planner_gui.files.grids import Grid, split_text, text_grid
from planner_gui.files.headers import find_header
from planner_gui.files.heading_units import Measures
from planner_gui.files.importing import times_in
from planner_gui.files.indented_bom import INDENTED_BOM, flattened, is_indented
from planner_gui.files.setting_sheet import SettingsReading
from planner_gui.files.sheets import Reading, Sheet
from solvers.findings import InputError, Place
from solvers.mrp.tables import BOM
from solvers.tables.declare import Column, Table
from solvers.tables.values import Time


def copied(block: Iterable[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(map(guarded, row) for row in block)
    return text.getvalue()


def block_of(text: str) -> list[list[str]]:
    try:
        return [[unguarded(cell) for cell in row] or [""] for row in split_text(text, "\t")]
    except csv.Error:
        return [line.split("\t") for line in text.splitlines()]


def headed_grid(table: Table, text: str) -> Grid | None:
    """The text, if it has column names with at most a title above them. It may be that of a CSV file."""
    grid = Grid(table.name, block_of(text))
    if "\t" not in text:
        with suppress(InputError):
            grid = text_grid(grid, text)
    header = find_header(_layout(table, grid), grid.rows)
    if header is None or len(header.headings) < 2 or header.end >= len(grid.rows):
        return None
    above = (sum(cell != "" for cell in row) for row in grid.rows[: header.row])
    return grid if max(above, default=0) < len(header.headings) else None


def headed_sheet(desk: Desk, table: Table, grid: Grid, stated: Mapping[str, str]) -> Sheet:
    """The cells go to the columns that are named, whatever their order."""
    reading = Reading(_layout(table, grid), grid, stated, whole=False)
    _see_project(desk, reading.conventions, table.columns)
    sheet = reading.finish(SettingsReading(desk.kind.settings, None, desk.data.settings).measures(Measures()))
    return flattened(sheet)[0] if reading.table is INDENTED_BOM else sheet


def plain_sheet(
    desk: Desk, table: Table, columns: Sequence[Column], block: list[list[str]], stated: Mapping[str, str]
) -> Sheet:
    """The cells go to the columns in order, and those beyond the last are dropped."""
    pairs = [list(zip(columns, row, strict=False)) for row in block]
    distinct = dict.fromkeys(pair for row in pairs for pair in row)
    conventions, sheet, texts = Conventions(distinct, stated), Sheet(), {}
    _see_project(desk, conventions, columns[: max(map(len, block), default=0)])
    for column, text in distinct:
        settled = conventions.settle(column, text)
        if isinstance(settled, Doubt):
            sheet.doubt(settled, Place(table.name))
        texts[column, text] = text if isinstance(settled, Doubt) else settled
    sheet.rows = tuple(tuple(texts[pair] for pair in row) for row in pairs)
    for remark in conventions.remarks.values():
        sheet.note(table.name, remark)
    return sheet


def _layout(table: Table, grid: Grid) -> Table:
    return INDENTED_BOM if table is BOM and is_indented(grid) else table


def _see_project(desk: Desk, conventions: Conventions, columns: Sequence[Column]) -> None:
    if any(isinstance(column.type, Time) for column in columns):
        conventions.seen |= times_in(desk.kind, desk.data)
