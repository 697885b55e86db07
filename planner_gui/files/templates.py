"""An empty workbook for each kind, with a sheet for each table, to fill in and import."""

import io
from collections.abc import Sequence
from typing import Any

from planner_gui.files.setting_sheet import SETTINGS
from solvers.kind import AnyKind
from solvers.kinds import TITLES
from solvers.tables.declare import MRP_ORDER, Column, Table
from solvers.tables.limits import MOST_ROWS
from solvers.tables.values import Choice, Text

_HEAD = {"bottom": 1, "valign": "top"}
_LOOKS: dict[str, dict[str, object]] = {
    "title": {"bold": True, "font_size": 14},
    "required": {**_HEAD, "bold": True, "bg_color": "#dce9fb"},
    "optional": {**_HEAD, "bg_color": "#f1f3f6"},
    "text": {"num_format": "@"},  # or Excel would make 7 of 007, and a date of 1-2
    "prose": {"text_wrap": True, "valign": "top"},
}
_GUIDE = (
    "Fill in the sheets, save, and drop the file on Millplan's window or use File > Import.",
    "Columns in bold are required. Click a heading to read what it holds.",
)


def template(kind: AnyKind) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        looks = {name: book.add_format(look) for name, look in _LOOKS.items()}
        _write_guide(book.add_worksheet("Read me"), kind, looks)
        for table in kind.tables:
            _write_table(book.add_worksheet(table.name), table, looks)
        _write_settings(book.add_worksheet(SETTINGS.name), kind.settings, looks)
    return content.getvalue()


def _heading(column: Column) -> str:
    """A length that follows the setting `unit` states none, so that the setting may change."""
    return column.label if column.follows_unit else column.heading("")


def _about(column: Column) -> str:
    in_unit = " In the unit of the settings." if column.follows_unit else ""
    choices = f" One of: {', '.join(column.type.labels)}." if isinstance(column.type, Choice) else ""
    return column.help + in_unit + choices + (f" If blank: {column.when_blank}." if column.when_blank else "")


def _columns(table: Table) -> list[Column]:
    return [column for column in table.columns if column is not MRP_ORDER]


def _prompt(column: Column) -> dict[str, object]:
    return {"validate": "any", "input_title": column.label[:32], "input_message": _about(column)[:255]}


def _choices(column: Column) -> dict[str, object]:
    return {"validate": "list", "source": list(column.type.labels)} if isinstance(column.type, Choice) else {}


def _write_table(sheet: Any, table: Table, looks: dict[str, Any]) -> None:
    for position, column in enumerate(_columns(table)):
        look = looks["text"] if type(column.type) is Text else None
        sheet.set_column(position, position, max(14, len(_heading(column)) + 3), look)
        sheet.write_string(
            0, position, _heading(column), looks["required" if column.required else "optional"]
        )
        sheet.data_validation(0, position, 0, position, _prompt(column))
        if choices := _choices(column):
            sheet.data_validation(1, position, MOST_ROWS - 1, position, choices)
    sheet.freeze_panes(1, 0)


def _write_settings(sheet: Any, settings: Sequence[Column], looks: dict[str, Any]) -> None:
    sheet.set_column(0, 1, 26)
    sheet.write_row(0, 0, [column.label for column in SETTINGS.columns], looks["required"])
    for row, setting in enumerate(settings, 1):
        sheet.write_string(row, 0, _heading(setting))
        sheet.data_validation(row, 1, row, 1, _prompt(setting) | _choices(setting))
    sheet.freeze_panes(1, 0)


def _write_guide(sheet: Any, kind: AnyKind, looks: dict[str, Any]) -> None:
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 28)
    sheet.set_column(1, 1, 110)
    sheet.write_string(0, 0, f"Millplan: {TITLES[kind.name]}", looks["title"])
    sheet.write_column(1, 0, _GUIDE)
    row = len(_GUIDE) + 2
    sections = [(table.name, table.hint, _columns(table)) for table in kind.tables]
    for name, hint, columns in (*sections, (SETTINGS.name, "All are optional.", kind.settings)):
        sheet.write_row(row, 0, (f"Sheet {name}", hint), looks["required"])
        for line, column in enumerate(columns, row + 1):
            sheet.write_row(line, 0, (_heading(column), _about(column)), looks["prose"])
        row += len(columns) + 2
