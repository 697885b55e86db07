"""One grid as the rows of one declared table."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from planner_gui.files.conventions import Conventions, Doubt
from planner_gui.files.grids import Grid
from planner_gui.files.headers import Header, Heading, find_header
from solvers import words
from solvers.exact import Exact
from solvers.findings import Finding, Place, Severity, bad_input
from solvers.tables.cells import cell_text
from solvers.tables.declare import Column, Rows, Table, name_key
from solvers.tables.spelling import number_readings
from solvers.tables.values import Number, Time
from solvers.units import SHARE, unit_named, units_like

_TOTALS = {"total", "totals", "subtotal", "grandtotal", "sum"}
Line = tuple[int, Sequence[object]]  # the row's number in its file, and its cells


@dataclass
class Sheet:
    rows: Rows = ()
    columns: tuple[str, ...] = ()  # that the grid has
    numbers: list[int] = field(default_factory=list)  # of each row in its file
    findings: list[Finding] = field(default_factory=list)
    doubts: set[Column] = field(default_factory=set)  # the settings that would settle ambiguous cells
    has_header: bool = True  # one that can be trusted


def read_sheet(table: Table, grid: Grid, stated: Mapping[str, str], unit: str) -> Sheet:
    if not any(cell_text(cell) for row in grid.rows for cell in row):
        return Sheet()
    header = find_header(table, grid.rows)
    if header is None:
        remedy = f"Put the column names in the first row: {', '.join(table.column_names)}."
        return Sheet(
            findings=[bad_input(Place(table.name), "No header row was found.", remedy)], has_header=False
        )
    sheet = Sheet(findings=list(_header_findings(table, header)))
    sheet.has_header = all(finding.severity is Severity.NOTE for finding in sheet.findings)
    if grid.guessed_encoding:
        message = f"The file is not Unicode, and was read as {grid.guessed_encoding}."
        sheet.findings.append(_note(table, message, "If letters look wrong, save it as CSV UTF-8."))
    lines = _data_lines(table, grid, header, sheet)
    sheet.numbers = [number for number, _ in lines]
    cells = {heading: [_cell(row, heading) for _, row in lines] for heading in header.headings}
    texts = ((h.column, cell) for h in cells for cell in set(cells[h]) if isinstance(cell, str))
    conventions = Conventions(texts, stated, grid.separator)
    columns = {h.column.name: _texts(table, h, cells[h], conventions, unit, sheet) for h in cells}
    sheet.rows = tuple(
        zip(*(columns.get(name, [""] * len(lines)) for name in table.column_names), strict=True)
    )
    sheet.columns = tuple(columns)
    return sheet


def _note(table: Table, message: str, remedy: str = "") -> Finding:
    return Finding(Severity.NOTE, message, remedy, Place(table.name))


def _header_findings(table: Table, header: Header) -> Iterator[Finding]:
    def fault(column: Column, message: str, remedy: str) -> Finding:
        return bad_input(Place(table.name, header.row + 1, column.name), message, remedy)

    for column in table.columns:
        if column.required and all(heading.column is not column for heading in header.headings):
            yield fault(
                column, "The header has no such column.", f"Add it, or rename a column to {column.name}."
            )
    for first, second in header.rivals:
        both = f"{words.quoted(first.text)} and {words.quoted(second.text)}"
        yield fault(first.column, f"Both {both} could be this column.", "Rename or remove one of them.")
    for heading in header.headings:
        fitting = units_like(_unit_of(heading.column, "mm"))
        if (
            heading.unit
            and fitting
            and _stated_unit(heading) not in fitting
            and not isinstance(heading.column.type, Time)
        ):
            remedy = f"Use {words.listed([unit for unit in fitting if unit != SHARE], 9, 'or')}."
            yield fault(heading.column, f"{words.quoted(heading.unit)} is not a unit of this column.", remedy)
    if header.ignored:
        ignored = words.listed([words.quoted(text) for text in header.ignored], 8)
        yield _note(table, f"Left out: {ignored}.", f"The columns are {', '.join(table.column_names)}.")


def _unit_of(column: Column, length_unit: str) -> str:
    return column.type.unit_in(length_unit) if isinstance(column.type, Number) else ""


def _stated_unit(heading: Heading) -> str | None:
    """`min per piece` is in minutes."""
    return unit_named(heading.unit) or unit_named(
        re.sub(r"( per |/)(piece|pcs?|unit|period|slot)$", "", heading.unit)
    )


def _cell(row: Sequence[object], heading: Heading) -> object:
    cell = row[heading.position] if heading.position < len(row) else ""
    return cell_text(cell) if isinstance(cell, str) else cell


def _data_lines(table: Table, grid: Grid, header: Header, sheet: Sheet) -> list[Line]:
    """Without blank rows, totals, and the header where a new page repeats it."""
    names = [cell_text(cell) for cell in grid.rows[header.row]]
    lines: list[Line] = []
    for number, row in enumerate(grid.rows[header.row + 1 :], header.row + 2):
        texts = [cell_text(cell) for cell in row]
        if not any(texts) or texts == names:
            continue
        first = next(filter(None, texts))
        if first[0] in "TtSsGg" and name_key(first) in _TOTALS and _is_total(header, row, lines):
            sheet.findings.append(_note(table, f"Row {number} is a total, and was left out."))
            continue
        if grid.separator and any(texts[len(names) :]):
            remedy = f"Put quotes around a cell that holds “{grid.separator}”, or name the extra column."
            sheet.findings.append(
                bad_input(Place(table.name, number), "It has more cells than the header.", remedy)
            )
        lines.append((number, row))
    return lines


def _is_total(header: Header, row: Sequence[object], above: list[Line]) -> bool:
    """A piece may really be called Total. A total row lacks a required cell, or adds up a column."""
    for heading in header.headings:
        if heading.column.required and _cell(row, heading) == "":
            return True
        if isinstance(heading.column.type, Number) and len(above) > 1:
            for mark, total in _numbers(row, heading).items():
                if total and total == sum(_numbers(cells, heading).get(mark, 0) for _, cells in above):
                    return True
    return False


def _numbers(row: Sequence[object], heading: Heading) -> dict[str, Exact]:
    return number_readings(cell_text(_cell(row, heading)))


def _texts(
    table: Table, heading: Heading, cells: list[object], conventions: Conventions, unit: str, sheet: Sheet
) -> list[str]:
    own_unit, wanted = _stated_unit(heading), _unit_of(heading.column, unit)
    if own_unit == wanted or own_unit not in units_like(wanted):
        own_unit = None
    texts = []
    for number, cell in zip(sheet.numbers, cells, strict=True):
        text = conventions.settle(heading.column, cell) if isinstance(cell, str) else cell_text(cell)
        if isinstance(text, Doubt):
            sheet.doubts.add(text.setting)
            sheet.findings.append(text.finding(Place(table.name, number, heading.column.name)))
            text = cell_text(cell)
        texts.append(f"{text} {own_unit}" if own_unit and text[-1:].isdigit() else text)
    return texts
