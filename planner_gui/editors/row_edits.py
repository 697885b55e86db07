"""Edits of a table's rows: rows in, rows out."""

import re
from collections.abc import Collection, Mapping

from solvers.tables.cells import cell_text
from solvers.tables.declare import Column, Rows, Table, new_ids
from solvers.tables.spelling import BadValue
from solvers.tables.values import Number
from solvers.units import days_of

Cells = Mapping[tuple[int, int], str]  # text by (row, column)


def written(table: Table, rows: Rows, cells: Cells) -> Rows:
    """Cells beyond the last row add rows. A new row that is given no id gets one."""
    changed: dict[int, list[str]] = {}
    blank = table.row({})
    for (row, column), text in cells.items():
        changed.setdefault(row, list(rows[row] if row < len(rows) else blank))[column] = cell_text(text)
    grown = [*rows, *[blank] * (max(changed, default=0) + 1 - len(rows))]
    new = [cells for row, cells in sorted(changed.items()) if any(cells) and not any(grown[row])]
    if new and table.key == "id":
        key = table.index("id")
        names = new_ids(table, rows, [texts[key] for texts in new])
        for texts in new:
            texts[key] = texts[key] or next(names)
    for row, texts in changed.items():
        grown[row] = tuple(texts)
    while grown and not any(grown[-1]):
        grown.pop()
    return tuple(grown)


def without(rows: Rows, unwanted: Collection[int]) -> Rows:
    return tuple(row for index, row in enumerate(rows) if index not in unwanted)


def sorted_by(table: Table, rows: Rows, index: int, unit: str, *, descending: bool) -> Rows:
    """By value, with B2 before B10. Blanks stay at the end either way."""
    keys = {
        text: _sort_key(table.columns[index], text, unit) for text in {row[index] for row in rows} if text
    }
    filled = sorted((row for row in rows if row[index]), key=lambda row: keys[row[index]], reverse=descending)
    return (*filled, *(row for row in rows if not row[index]))


def _sort_key(column: Column, text: str, unit: str) -> tuple[int, float, str]:
    if isinstance(column.type, Number):
        try:
            value = column.type.parse(text, unit)
        except BadValue:
            value = None
        if value is not None and not isinstance(value, str):
            return 0, float(days_of(value)), ""
    return 1, 0, re.sub(r"\d+", lambda digits: digits[0].zfill(20), text.casefold())
