"""Writing formatted sheets. Text is written as text, whatever it looks like."""

from collections.abc import Callable, Sequence
from datetime import datetime, time
from typing import Any, BinaryIO, Self

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

Value = str | float | datetime
MOST_ROWS = 1_048_575  # below the head of one sheet
_WIDEST, _MEASURED_ROWS = 60, 2000
_PLAN_COLOUR, _INPUT_COLOUR = "#1F62C4", "#5F6B7A"


class Book:
    """Rows go to `scratch` as they are written, so that a large plan does not fill the memory."""

    def __init__(self, file: BinaryIO, scratch: str, project: str, cancelled: Callable[[], bool]) -> None:
        self._book = xlsxwriter.Workbook(file, {"constant_memory": True, "tmpdir": scratch})
        self._project, self._cancelled = project, cancelled
        self._formats: dict[tuple[tuple[str, object], ...], Any] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self._book.close()
        except FileCreateError as error:
            raise error.args[0] from None  # the OSError that it wraps

    def add_summary(
        self, title: str, facts: Sequence[tuple[str, str]], figures: Sequence[tuple[str, float, str, str]]
    ) -> None:
        sheet = self._sheet("Summary", _PLAN_COLOUR)
        sheet.hide_gridlines(2)
        for column, width in enumerate((22, 16, 14, 64)):
            sheet.set_column(column, column, width)
        _write(sheet, 0, 0, title, self._format(bold=True, font_size=16))
        for row, (name, text) in enumerate(facts, 2):
            _write(sheet, row, 0, name, self._format(bold=True))
            _write(sheet, row, 1, text, self._format(num_format="@"))
        first = len(facts) + 3
        self._head(
            sheet,
            first,
            ("Key figure", "Value", "Unit", "Meaning"),
            (False, True, False, False),
            _PLAN_COLOUR,
        )
        for row, (label, value, unit, meaning) in enumerate(figures, first + 1):
            _write(sheet, row, 0, label, None)
            places = "#,##0" if value == int(value) else "#,##0.00"
            _write(sheet, row, 1, value, self._format(bold=True, num_format=places))
            _write(sheet, row, 2, unit, self._format(indent=1))
            _write(sheet, row, 3, meaning, self._format(indent=1, font_color=_INPUT_COLOUR))

    def add_table(
        self, name: str, headings: Sequence[str], rows: Sequence[Sequence[Value]], *, is_input: bool = False
    ) -> None:
        """What one sheet cannot hold goes on in `name 2`."""
        colour = _INPUT_COLOUR if is_input else _PLAN_COLOUR
        for number, first in enumerate(range(0, len(rows) or 1, MOST_ROWS), 1):
            sheet = self._sheet(f"{name} {number}" if first else name, colour)
            self._fill(sheet, headings, rows[first : first + MOST_ROWS], colour)

    def _fill(
        self, sheet: Any, headings: Sequence[str], rows: Sequence[Sequence[Value]], colour: str
    ) -> None:
        styles, right = [], []
        for column, heading in enumerate(headings):
            cells = [row[column] for row in rows]
            patterns = _number_pattern(cells), _date_pattern(cells)
            width = max([len(heading) + 4, *(_letters(cell) + 3 for cell in cells[:_MEASURED_ROWS])])
            sheet.set_column(column, column, min(_WIDEST, width))
            right.append(any(not isinstance(cell, str) for cell in cells))
            look: dict[str, object] = {
                "valign": "top",
                "align": "right" if right[-1] else "left",
                "indent": 1,
            }
            number, date = (self._format(num_format=pattern, **look) for pattern in patterns)
            # Excel shows a long cell of the format Text as ####, and the quote prefix keeps it text as well.
            text = (
                self._format(quote_prefix=True, text_wrap=True, **look)
                if width > _WIDEST
                else self._format(num_format="@", **look)
            )
            styles.append({str: text, datetime: date, int: number, float: number})
        self._head(sheet, 0, headings, right, colour)
        for number, row in enumerate(rows, 1):
            if self._cancelled():
                return
            for column, cell in enumerate(row):
                _write(sheet, number, column, cell, styles[column][type(cell)])
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        sheet.autofilter(0, 0, len(rows), len(headings) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    def _sheet(self, name: str, colour: str) -> Any:
        sheet = self._book.add_worksheet(name)
        sheet.set_tab_color(colour)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        project = self._project[:80].replace("&", "&&")  # & begins a code there
        sheet.set_header(f"&L{project}&C&A&R&D")
        sheet.set_footer("&RPage &P of &N")
        return sheet

    def _head(
        self, sheet: Any, row: int, headings: Sequence[str], right: Sequence[bool], colour: str
    ) -> None:
        sheet.set_row(row, 21)
        for column, (heading, at_right) in enumerate(zip(headings, right, strict=True)):
            # The filter's button covers the right end of its cell.
            place = {"align": "right", "indent": 2} if at_right else {"align": "left", "indent": 1}
            style = self._format(bold=True, font_color="white", bg_color=colour, valign="vcenter", **place)
            _write(sheet, row, column, heading, style)

    def _format(self, **properties: object) -> Any:
        key = tuple(properties.items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format(properties)
        return self._formats[key]


def _write(sheet: Any, row: int, column: int, cell: Value, style: Any) -> None:
    if isinstance(cell, datetime):
        sheet.write_datetime(row, column, cell, style)
    elif not isinstance(cell, str):
        sheet.write_number(row, column, cell, style)
    elif cell.startswith("<r>") and cell.endswith("</r>"):  # XlsxWriter 3.2 takes this for its own markup
        sheet.write_rich_string(row, column, cell[:1], cell[1:2], cell[2:], style)
    elif cell:
        sheet.write_string(row, column, cell, style)


def _number_pattern(cells: Sequence[Value]) -> str:
    """As many places as the column needs, up to four."""
    fractions = {cell for cell in cells if isinstance(cell, float)}
    places = next((n for n in range(4) if all(round(cell, n) == cell for cell in fractions)), 4)
    return f"#,##0.{'0' * places}".rstrip(".")


def _date_pattern(cells: Sequence[Value]) -> str:
    timed = any(isinstance(cell, datetime) and cell.time() != time.min for cell in cells)
    return "yyyy-mm-dd hh:mm" if timed else "yyyy-mm-dd"


def _letters(cell: Value) -> int:
    return len(cell) if isinstance(cell, str) else 16 if isinstance(cell, datetime) else len(f"{cell:,.4f}")
