"""A plan as one workbook: a summary, the output tables, and the tables that it was made from."""

import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime
from tempfile import TemporaryDirectory

from planner_gui.files.project import Data
from planner_gui.files.workbook_writer import Book, Value
from solvers.exact import plain
from solvers.findings import Severity
from solvers.kind import AnyKind
from solvers.kinds import TITLES
from solvers.result import Cell, Output, Verdict
from solvers.tables.declare import Column
from solvers.tables.values import Number, Time
from solvers.units import length_unit

_LENGTH, _MOMENT = "length", "moment"
_UNITS: Mapping[str, Mapping[str, str]] = {
    "cutting": {"start": _LENGTH, "length": _LENGTH, "tardiness": "days"},
    "slitting": {
        **dict.fromkeys(("start", "end", "completion"), _MOMENT),
        **dict.fromkeys(("offset", "width", "thickness"), "mm"),
        **dict.fromkeys(("tardiness", "earliness"), "min"),
        "length": "m",
    },
    "mrp": {"load": "min", "capacity": "min", "date": _MOMENT, "release_date": _MOMENT},
    "line": dict.fromkeys(("load", "capacity", "minimum"), "min"),
    "sawmill": {"volume": "m³"},
}
_SEVERITIES = {Severity.BROKEN: "Broken rule", Severity.UNMET: "Unmet", Severity.LATE: "Late"}
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,8})(\.\d{1,6})?", re.ASCII)
_PLAIN_DATE = re.compile(r"(19[1-9]|[2-9]\d\d)\d-\d\d-\d\d( \d\d:\d\d(:\d\d)?)?", re.ASCII)


def plan_workbook(
    kind: AnyKind, verdict: Verdict, data: Data, project: str, cancelled: Callable[[], bool] = lambda: False
) -> bytes:
    """Sheets and columns have the names of the CSV files, so the import and `check` read it back."""
    content, unit = io.BytesIO(), length_unit(data.settings)
    with (
        TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        Book(content, scratch, project, cancelled) as book,
    ):
        status = f"{verdict.headline} ({verdict.status})"
        book.add_summary(
            f"{TITLES[kind.name]} plan",
            [("Project", project), ("Exported", f"{datetime.now():%Y-%m-%d %H:%M}"), ("Status", status)],
            [
                (each.label, plain(each.value), _unit_of(each.text, unit), each.help)
                for each in verdict.figures
            ],
        )
        if findings := verdict.findings:
            rows = [(_SEVERITIES.get(each.severity, "Note"), each.message, each.remedy) for each in findings]
            book.add_table("Problems", ("Sort", "What is wrong", "Remedy"), rows)
        inputs = {table.name for table in kind.tables}
        for name, output in kind.outputs(verdict).items():
            if output.rows or name != "unmet":
                sheet = f"{name} as planned" if name in inputs else name
                book.add_table(sheet, *_output(output, _UNITS.get(kind.name, {}), unit))
        for table in kind.tables:
            typed = [tuple(map(_typed, table.columns, row)) for row in data.rows(table.name) if any(row)]
            book.add_table(table.name, [c.heading(unit) for c in table.columns], typed, is_input=True)
        settings = [
            (s.name, _typed(s, data.settings[s.name])) for s in kind.settings if s.name in data.settings
        ]
        book.add_table("settings", ("Name", "Value"), settings, is_input=True)
    return content.getvalue()


def _unit_of(figure: str, unit: str) -> str:
    return unit if figure.endswith('"') else figure.lstrip("-0123456789,. ")


def _output(
    output: Output, units: Mapping[str, str], of_lengths: str
) -> tuple[list[str], Sequence[Sequence[Value]]]:
    moments = [n for n, name in enumerate(output.columns) if units.get(name) == _MOMENT]
    dated = any(isinstance(row[n], str) for row in output.rows[:1] for n in moments)
    shown = {_LENGTH: of_lengths, _MOMENT: "" if dated else "min"}

    def heading(name: str) -> str:
        unit = shown.get(units.get(name, ""), units.get(name, ""))
        return name.replace("_", " ").capitalize() + (f" ({unit})" if unit else "")

    def values(row: Sequence[Cell]) -> Iterator[Value]:
        for n, cell in enumerate(row):
            if isinstance(cell, str):
                yield _date_or_text(cell) if n in moments else cell
            else:
                yield cell if isinstance(cell, int) else round(float(cell), 9)

    return list(map(heading, output.columns)), [tuple(values(row)) for row in output.rows]


def _typed(column: Column, text: str) -> Value:
    """Only what a spreadsheet holds exactly becomes a number or date. An id never does."""
    if isinstance(column.type, Number) and _PLAIN_NUMBER.fullmatch(text):
        return float(text)
    return _date_or_text(text) if isinstance(column.type, Time) else text


def _date_or_text(text: str) -> Value:
    return datetime.fromisoformat(text) if _PLAIN_DATE.fullmatch(text) else text
