"""Finding a table's header in a grid, and which declared column each heading names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from solvers.tables.cells import cell_text
from solvers.tables.declare import Column, Table, column_named, name_key
from solvers.tables.values import Number
from solvers.units import unit_named

_ROWS_SEARCHED = 30
_BRACKETED = re.compile(r"(.+?)\s*[(\[]\s*(?:in )?(.*?)\s*[)\]]")
_SUFFIXED = re.compile(r"(.+?)(?: in |[ _/,]+)([\w%]+)")


@dataclass(frozen=True)
class Heading:
    position: int
    text: str
    column: Column
    unit: str = ""  # as the heading states it, known or not

    @property
    def is_exact(self) -> bool:
        return name_key(self.text).startswith(name_key(self.column.name))


@dataclass(frozen=True)
class Header:
    row: int  # index in the grid
    headings: list[Heading]
    rivals: list[tuple[Heading, Heading]]  # pairs that name one column equally well
    ignored: list[str]


def find_header(table: Table, rows: Sequence[Sequence[object]]) -> Header | None:
    """The first row that names the most columns. A title or notes may stand above it."""
    headers = (header_of(table, index, row) for index, row in enumerate(rows[:_ROWS_SEARCHED]))
    best = max(headers, key=lambda header: len(header.headings), default=None)
    return best if best and best.headings else None


def header_of(table: Table, index: int, row: Sequence[object]) -> Header:
    chosen: dict[str, Heading] = {}
    rivals, ignored = [], []
    headings = []
    for position, text in enumerate(map(cell_text, row)):
        if heading := _heading(table, position, text):
            headings.append(heading)
        elif text:
            ignored.append(text)
    for heading in sorted(headings, key=lambda heading: not heading.is_exact):
        first = chosen.setdefault(heading.column.name, heading)
        if first is not heading and first.is_exact == heading.is_exact:
            rivals.append((first, heading))
        elif first is not heading:
            ignored.append(heading.text)
    return Header(index, list(chosen.values()), rivals, ignored)


def _heading(table: Table, position: int, text: str) -> Heading | None:
    name, unit = text, ""
    if bracketed := _BRACKETED.fullmatch(text):
        name, unit = bracketed.groups()
    elif (suffixed := _SUFFIXED.fullmatch(text)) and unit_named(suffixed[2]):
        name, unit = suffixed.groups()
    if not (column := column_named(table.columns, name)):
        column, unit = column_named(table.columns, text), ""
    if column is None:
        return None
    return Heading(position, text, column, unit if isinstance(column.type, Number) else "")
