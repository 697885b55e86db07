"""Finding a table's header in a grid, and which declared column each heading names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from planner_gui.files.grids import Grid
from solvers.tables.cells import cell_text
from solvers.tables.declare import Column, Table, column_named, name_key
from solvers.tables.values import Number
from solvers.units import span_named, unit_named

ROWS_SEARCHED = 30
MOST_COLUMNS = 1000  # that are looked at
_BRACKETED = re.compile(r"(.+?)\s*[(\[]\s*(?:in )?(.*?)\s*[)\]]\s*[*:]?", re.DOTALL)
_SUFFIXED = re.compile(r"(.+?)(?: in |[\s_/,]+)([\w%]+)", re.DOTALL)
_OTHER_UNITS = re.compile(r"[-–—#$€£¥]|pcs?\.?|pieces|ea|each|units?|periods?|eur|usd|gbp", re.IGNORECASE)
_LONGEST_HEADING = 200


@dataclass(frozen=True)
class Heading:
    position: int
    text: str
    column: Column
    unit: str = ""  # as the heading states it, known or not
    chosen: bool = False  # by the planner, and not by its name

    @property
    def is_exact(self) -> bool:
        return name_key(self.text).startswith(name_key(self.column.name))


@dataclass(frozen=True)
class Header:
    row: int  # index in the grid, or -1
    headings: list[Heading]
    rivals: list[tuple[Heading, Heading]]  # pairs that name one column equally well
    ignored: list[str]
    units_row: bool = False  # whether the units stand in a row of their own, below the names

    @property
    def end(self) -> int:
        """The index of the first row of data."""
        return self.row + 1 + self.units_row

    def lacks(self, table: Table) -> list[Column]:
        named = {heading.column for heading in self.headings}
        return [column for column in table.columns if column.required and column not in named]


def header_in(table: Table, grid: Grid) -> Header | None:
    """As the planner has placed the columns, or else as their headings name them."""
    placing = grid.placing
    if placing is None or placing.header_row is None:
        header = find_header(table, grid.rows)
    elif placing.columns is None:
        header = header_of(table, placing.header_row, texts_in(grid, placing.header_row))
    else:
        texts = dict(enumerate(texts_in(grid, placing.header_row)))
        columns = dict(zip(table.column_names, table.columns, strict=True))
        headings = [
            _placed(table, position, texts.get(position, ""), columns[name])
            for position, name in sorted(placing.columns.items())
            if name in columns
        ]
        header = Header(placing.header_row, headings, [], [])
    return header and _with_units_row(header, grid)


def texts_in(grid: Grid, row: int) -> list[str]:
    return [cell_text(cell) for cell in grid.rows[row][:MOST_COLUMNS]] if 0 <= row < len(grid.rows) else []


def find_header(table: Table, rows: Sequence[Sequence[object]]) -> Header | None:
    """The first row that names the most columns. A title or notes may stand above it."""
    headers = (header_of(table, index, row) for index, row in enumerate(rows[:ROWS_SEARCHED]))
    best = max(headers, key=lambda header: len(header.headings), default=None)
    return best if best and best.headings else None


def header_of(table: Table, index: int, row: Sequence[object]) -> Header:
    chosen: dict[str, Heading] = {}
    rivals, ignored = [], []
    headings = []
    for position, text in enumerate(map(cell_text, row[:MOST_COLUMNS])):
        if heading := heading_of(table.columns, position, text):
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


def heading_of(columns: Sequence[Column], position: int, text: str) -> Heading | None:
    if not text or len(text) > _LONGEST_HEADING:
        return None
    name, unit = _name_and_unit(text)
    if not (column := column_named(columns, name)):
        column, unit = column_named(columns, text), ""
    if column is None:
        return None
    return Heading(position, text, column, unit if isinstance(column.type, Number) else "")


def _name_and_unit(text: str) -> tuple[str, str]:
    if bracketed := _BRACKETED.fullmatch(text):
        return bracketed[1], bracketed[2]
    if (suffixed := _SUFFIXED.fullmatch(text)) and (unit_named(suffixed[2]) or span_named(suffixed[2])):
        return suffixed[1], suffixed[2]
    return text, ""


def _placed(table: Table, position: int, text: str, column: Column) -> Heading:
    named = heading_of(table.columns, position, text)
    if named and named.column is column:
        return named
    unit = _name_and_unit(text[:_LONGEST_HEADING])[1] if isinstance(column.type, Number) else ""
    return Heading(position, text, column, unit, chosen=True)


def _is_unit(text: str) -> bool:
    return bool(unit_named(text) or span_named(text) or _OTHER_UNITS.fullmatch(text))


def _with_units_row(header: Header, grid: Grid) -> Header:
    """Such a row has nothing below the names of text columns, and no number below the others."""
    below, units = dict(enumerate(texts_in(grid, header.end))), {}
    for heading in header.headings:
        text = below.get(heading.position, "")
        text = "" if text == heading.text else text.strip("([])").strip()  # a merged cell repeats the name
        if re.search(r"\d", re.sub(r"m\^?3", "", text)):
            return header
        if isinstance(heading.column.type, Number):
            units[heading.position] = text
        elif text.strip("-–—"):
            return header
    if header.row < 0 or not any(map(_is_unit, units.values())):
        return header
    headings = [replace(h, unit=units.get(h.position, "").strip("-–—") or h.unit) for h in header.headings]
    return replace(header, headings=headings, units_row=True)
