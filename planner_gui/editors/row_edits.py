"""Edits of a table's rows: rows in, rows out."""

import re
from collections.abc import Collection, Mapping
from math import inf
from operator import le
from typing import Any

from solvers.tables.cells import cell_text
from solvers.tables.declare import Rows, Table, new_ids
from solvers.tables.spelling import BadValue
from solvers.tables.values import Number
from solvers.units import days_of

Cells = Mapping[tuple[int, int], str]  # text by (row, column)
_PLAIN_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")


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


def sorted_by(table: Table, rows: Rows, index: int, unit: str) -> Rows:
    """By value, with B2 before B10, or the other way round if they are in that order. Blanks come last."""
    filled, blank = [row for row in rows if row[index]], [row for row in rows if not row[index]]
    texts = [row[index] for row in filled]
    if isinstance(sort := table.columns[index].type, Number):
        values = {text: _value(sort, text, unit) for text in set(texts)}
        keys: list[Any] = [values[text] for text in texts]
    else:
        keys = _padded(texts)
    descending = all(map(le, keys, keys[1:])) and rows[: len(filled)] == tuple(filled)
    order = sorted(range(len(keys)), key=keys.__getitem__, reverse=descending)
    return *map(filled.__getitem__, order), *blank


def _value(sort: Number, text: str, unit: str) -> float:
    """What is no number comes after all that are."""
    if _PLAIN_NUMBER.fullmatch(text):
        return float(text)
    try:
        value = sort.parse(text, unit)
    except BadValue:
        return inf
    return inf if value is None or isinstance(value, str) else float(days_of(value))


def _padded(texts: list[str]) -> list[str]:
    """With zeros before every number. All are done in one text, which is many times quicker."""
    parts = re.split(r"([0-9]+)", "\0".join(text.replace("\0", "") for text in texts).casefold())
    parts[1::2] = [digits.zfill(20) for digits in parts[1::2]]
    return "".join(parts).split("\0") if texts else []
