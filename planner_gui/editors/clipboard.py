"""Cells to and from the text that spreadsheets put on the clipboard."""

import csv
import io
from collections.abc import Iterable, Sequence

from planner_gui.files.conventions import Conventions
from planner_gui.files.formulas import guarded, unguarded
from planner_gui.files.grids import Grid, split_text
from planner_gui.files.headers import header_of
from planner_gui.files.sheets import Sheet, read_sheet
from solvers.tables.declare import Column, Table


def copied(block: Iterable[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(map(guarded, row) for row in block)
    return text.getvalue()


def block_of(text: str) -> list[list[str]]:
    try:
        return [[unguarded(cell) for cell in row] or [""] for row in split_text(text, "\t")]
    except csv.Error:
        return [line.split("\t") for line in text.splitlines()]


def headed_sheet(table: Table, block: list[list[str]], unit: str) -> Sheet | None:
    """A block that starts with column names goes to those columns, whatever their order."""
    if len(block) < 2 or len(header_of(table, 0, block[0]).headings) < 2:
        return None
    return read_sheet(table, Grid(table.name, block), {}, unit)


def settled(columns: Sequence[Column], block: list[list[str]]) -> list[list[str]]:
    """What the block leaves ambiguous stays as it is, and is then marked like any bad cell."""
    pairs = [list(zip(columns, row, strict=False)) for row in block]
    conventions = Conventions({pair for row in pairs for pair in row}, {})
    return [
        [
            plain if isinstance(plain := conventions.settle(column, text), str) else text
            for column, text in row
        ]
        for row in pairs
    ]
