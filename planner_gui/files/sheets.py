"""One grid as the rows of one declared table."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date

from planner_gui.files.conventions import DATE_ORDER, Conventions, Doubt
from planner_gui.files.data_lines import Line, cell_under, data_lines
from planner_gui.files.grids import Grid
from planner_gui.files.headers import Header, Heading, header_in
from planner_gui.files.heading_units import Measures, in_columns_unit, stated_unit
from planner_gui.files.workbook_cells import Formatted, Uncalculated
from solvers import words
from solvers.findings import Finding, Place, Severity, bad_input
from solvers.tables.cells import cell_text
from solvers.tables.declare import Column, Rows, Table
from solvers.tables.spelling import BadValue, date_readings
from solvers.tables.values import Number, Text, Time
from solvers.units import IN_PERIODS, SHARE, span_named

_ERROR = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!)")
_SLASHED_DATE = re.compile(r"\d\d?/\d\d?/\d{4}\b")
_LINES_SAMPLED = 1000


@dataclass
class Sheet:
    rows: Rows = ()
    columns: tuple[str, ...] = ()  # that the grid has
    numbers: list[int] = field(default_factory=list)  # of each row in its file
    findings: list[Finding] = field(default_factory=list)
    doubts: dict[Column, Doubt] = field(default_factory=dict)  # the first that each setting would settle
    has_header: bool = True  # one that can be trusted
    implied: bool = False  # by another table, so it yields to rows that are there already

    def doubt(self, doubt: Doubt, place: Place) -> None:
        self.doubts.setdefault(doubt.setting, doubt)
        self.findings.append(doubt.finding(place))

    def note(self, table: str, message: str, remedy: str = "") -> None:
        self.findings.append(Finding(Severity.NOTE, message, remedy, Place(table)))


class Reading:
    """It gathers evidence first, so that tables can settle each other's cells before they are finished."""

    def __init__(
        self,
        table: Table,
        grid: Grid,
        stated: Mapping[str, str],
        *,
        whole: bool = True,
        is_id: Callable[[str], bool] = lambda _: False,
    ) -> None:
        """A table that is not `whole` may lack required columns. `is_id` knows the ids that it refers to."""
        self.table, self.grid, self.sheet = table, grid, Sheet()
        self.header = self._header(whole)
        lines: list[Line] = []
        if self.header:
            lines, findings = data_lines(table, grid, self.header, is_id)
            self.sheet.findings += findings
        self.sheet.numbers = [number for number, _ in lines]
        headings = self.header.headings if self.header else []
        self.cells = {heading: [cell_under(heading, row) for _, row in lines] for heading in headings}
        self.conventions = Conventions(self._texts(), stated, grid.separator)
        self._see_times(lines)

    @property
    def ids(self) -> set[str]:
        keys = (cells for heading, cells in self.cells.items() if heading.column.name == self.table.key)
        return set(map(cell_text, next(keys, ())))

    def finish(self, measures: Measures) -> Sheet:
        sheet, table = self.sheet, self.table
        columns = {heading.column.name: self._column(heading, measures) for heading in self.cells}
        blank = [""] * len(sheet.numbers)
        sheet.rows = tuple(zip(*(columns.get(name, blank) for name in table.column_names), strict=True))
        sheet.columns = tuple(columns)
        for remark in self.conventions.remarks.values():
            sheet.note(table.name, remark)
        if self.grid.is_binary_workbook and (
            blanks := [name for name, texts in columns.items() if "" in texts]
        ):
            hidden = f"In {self.grid.file}, an error such as #N/A reads as a blank."
            message = f"{hidden} There are blanks in {words.listed(blanks, 8)}."
            sheet.note(table.name, message, "Check them, or save the workbook as .xlsx.")
        return sheet

    def _header(self, whole: bool) -> Header | None:
        table, grid, sheet = self.table, self.grid, self.sheet
        header = header_in(table, grid)
        if grid.fault:
            sheet.findings.append(bad_input(Place(table.name), grid.fault.message, grid.fault.remedy))
        elif not any(cell_text(cell) for row in grid.rows for cell in row):
            sheet.note(table.name, f"{grid.name} is empty.")
            return None
        elif header is None:
            remedy = f"Put the column names in the first row: {', '.join(table.column_names)}."
            sheet.findings.append(bad_input(Place(table.name), "No header row was found.", remedy))
        else:
            sheet.findings += _header_faults(table, header, self._needed(header) if whole else [])
        sheet.has_header = not sheet.findings
        if header and header.ignored:
            ignored = words.listed([words.quoted(text) for text in header.ignored], 8)
            sheet.note(
                table.name, f"Left out: {ignored}.", f"The columns are {', '.join(table.column_names)}."
            )
        return header

    def _needed(self, header: Header) -> list[Column]:
        numbered = self.table.numbers_itself and self.grid.placing
        return [column for column in header.lacks(self.table) if not (numbered and column.name == "id")]

    def _texts(self) -> Iterator[tuple[Column, str]]:
        for heading, cells in self.cells.items():
            if isinstance(heading.column.type, Number):
                yield from ((heading.column, cell) for cell in set(cells) if isinstance(cell, str))

    def _see_times(self, lines: list[Line]) -> None:
        """A workbook's own dates and numbers are evidence too, as are dates in columns left out."""
        conventions = self.conventions
        for heading, cells in self.cells.items():
            if isinstance(heading.column.type, Time) and heading.column.type.is_moment:
                if stated_unit(heading, Measures()):
                    conventions.seen.add("numbers")
                for cell in set(cells):
                    if isinstance(cell, date):
                        conventions.seen.add("dates")
                    elif isinstance(cell, int | float):
                        conventions.see_time(heading.column, cell_text(cell))
        used = {heading.position for heading in self.cells}
        others = {cell for _, row in lines[:_LINES_SAMPLED] for n, cell in enumerate(row) if n not in used}
        orders = [date_readings(text) for text in map(cell_text, others) if _SLASHED_DATE.match(text)]
        conventions.learn({order for each in orders if len(each) == 1 for order in each}, DATE_ORDER)

    def _column(self, heading: Heading, measures: Measures) -> list[str]:
        sheet, name, column = self.sheet, self.table.name, heading.column
        cells = self.cells[heading]
        known: dict[object, str | Doubt] = {
            c: self._text(column, c) for c in dict.fromkeys(cells) if type(c) is str
        }
        read = [known.get(cell) or self._text(column, cell) for cell in cells]
        for number, cell, text in zip(sheet.numbers, cells, read, strict=True):
            if type(text) is Doubt:
                sheet.doubt(text, Place(name, number, column.name))
            elif type(cell) is Uncalculated:
                remedy = "Open the workbook in your spreadsheet, and save it."
                place = Place(name, number, column.name)
                sheet.findings.append(bad_input(place, "Its formula was saved without a result.", remedy))
        texts = [
            text if type(text) is str else cell_text(cell) for cell, text in zip(cells, read, strict=True)
        ]
        self._remark_on(heading, texts, measures)
        try:
            return in_columns_unit(heading, texts, measures)
        except BadValue as bad:
            if heading.chosen and not (stated_unit(heading, measures) or span_named(heading.unit)):
                sheet.note(name, f"{bad.message} Its numbers were read as {column.heading(measures.length)}.")
            else:
                place = Place(name, self.header.row + 1 if self.header else None, column.name)
                sheet.findings.append(bad_input(place, bad.message, bad.remedy))
            return texts

    def _text(self, column: Column, cell: object) -> str | Doubt:
        if type(cell) is str:
            return self.conventions.settle(column, cell) if isinstance(column.type, Number) else cell
        if isinstance(cell, Formatted) and (isinstance(column.type, Text) or _unit_of(column) == SHARE):
            return cell.shown
        return self.conventions.settle_time(column, cell_text(cell))

    def _remark_on(self, heading: Heading, texts: list[str], measures: Measures) -> None:
        name, column, span = self.table.name, heading.column, span_named(heading.unit)
        if isinstance(column.type, Text):
            errors = [
                (n, text) for n, text in zip(self.sheet.numbers, texts, strict=True) if _ERROR.match(text)
            ]
            if errors:
                rows = words.listed([str(number) for number, _ in errors])
                message = f"The {column.name} is the spreadsheet error {errors[0][1]} in row {rows}."
                self.sheet.note(name, message, "It was read as text.")
        elif _unit_of(column) == IN_PERIODS and span and span != measures.period:
            self.sheet.note(name, f"{words.quoted(heading.text)} was rounded up to whole {measures.period}s.")
        elif stated_unit(heading, measures) == "%" and self.grid.is_binary_workbook:
            numbers = [cell for cell in self.cells[heading] if isinstance(cell, int | float) and cell]
            if numbers and max(numbers) <= 1:  # these formats do not tell whether a cell shows 5% or 0.05
                message = f"{words.quoted(heading.text)} could hold shares or percentages."
                place = Place(name, self.header.row + 1 if self.header else None, column.name)
                self.sheet.findings.append(bad_input(place, message, "Save the workbook as .xlsx."))


def _unit_of(column: Column) -> str:
    return column.type.unit if isinstance(column.type, Number) else ""


def _header_faults(table: Table, header: Header, lacking: list[Column]) -> Iterator[Finding]:
    def fault(column: Column, message: str, remedy: str) -> Finding:
        return bad_input(Place(table.name, header.row + 1 or None, column.name), message, remedy)

    for column in lacking:
        remedy = f"Name a column {column.name}, or choose one in the import preview."
        yield fault(column, "The header has no such column.", remedy)
    for first, second in header.rivals:
        both = f"{words.quoted(first.text)} and {words.quoted(second.text)}"
        yield fault(
            first.column, f"Both {both} could be this column.", "Keep one, or choose in the import preview."
        )
