"""The Python interface. See docs/python.md."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from solvers import words
from solvers.exact import plain
from solvers.findings import Place, refusal
from solvers.kind import AnyKind
from solvers.kinds import kind_named
from solvers.result import Verdict
from solvers.stop import Stop
from solvers.tables.cells import cell_text
from solvers.tables.declare import Rows, Table, column_named

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True)
class Answer:
    summary: dict[str, Any]  # as in summary.json
    tables: dict[str, "pandas.DataFrame"]  # the output tables, by name
    problems: list[str]  # broken rules, unmet demand and lateness, worst first


def solve(
    kind: str,
    tables: Mapping[str, Any],
    *,
    settings: Mapping[str, object] | None = None,
    time_limit: float = 10,
    seed: int = 0,
    method: str = "auto",
    iterations: int | None = None,
) -> Answer:
    """Make a plan. Each table is a DataFrame or a list of dicts. Raises InputError for bad input."""
    if not time_limit > 0:
        raise refusal(f"The time limit {time_limit} is not above 0.", "Give it in seconds.")
    if iterations is not None and iterations < 1:
        raise refusal(f"The iteration limit {iterations} is below 1.", "Give a whole number, or None.")
    began, stop, planner = time.monotonic(), Stop(time_limit).counting(iterations), kind_named(kind)
    problem, _ = _read(planner, tables, settings)
    result = planner.method(method).solve(problem, stop, seed, None, lambda _: None)
    return _answer(planner, planner.accept(problem, result), method, began)


def check(
    kind: str,
    tables: Mapping[str, Any],
    plan: Mapping[str, Any],
    *,
    settings: Mapping[str, object] | None = None,
) -> Answer:
    """Judge a plan that is given as output tables. Raises InputError for bad input."""
    began, planner = time.monotonic(), kind_named(kind)
    problem, chosen = _read(planner, tables, settings)
    missing = [table.name for table in planner.plan_tables if table.name not in plan]
    if missing and plan.keys() - planner.output_names:  # likely a misspelt name
        raise refusal(
            f"The plan has no table {missing[0]}.", f"Its tables are {', '.join(planner.output_names)}."
        )
    rows = {table.name: _rows(table, plan.get(table.name, ()), strict=False) for table in planner.plan_tables}
    return _answer(planner, planner.check(problem, rows, chosen), None, began)


def _read(
    kind: AnyKind, tables: Mapping[str, Any], settings: Mapping[str, object] | None
) -> tuple[Any, dict[str, str]]:
    names = [*(table.name for table in kind.tables), "settings"]
    for name in tables.keys() - names:
        raise refusal(
            f"There is no {kind.name} table {words.quoted(name)}.", f"The tables are {', '.join(names)}."
        )
    chosen = {row.get("name", ""): row.get("value", "") for row in _records(tables.get("settings", ()))}
    chosen |= _records([settings or {}])[0]
    rows = {table.name: _rows(table, tables.get(table.name, ())) for table in kind.tables}
    return kind.read(rows, chosen), chosen


def _records(table: Any) -> Sequence[dict[str, str]]:
    import pandas  # slow to load, and the window and the command line do without it

    records = table.to_dict("records") if isinstance(table, pandas.DataFrame) else table
    return [
        {
            str(name): "" if pandas.api.types.is_scalar(v) and pandas.isna(v) else cell_text(v)
            for name, v in row.items()
        }
        for row in records
    ]


def _rows(table: Table, data: Any, *, strict: bool = True) -> Rows:
    records = _records(data)
    names: dict[str, str] = {}
    for name in dict.fromkeys(name for record in records for name in record):
        if column := column_named(table.columns, name):
            for twin in (other for other, meant in names.items() if meant == column.name):
                if any(name in record and twin in record for record in records):
                    message = f"{words.quoted(twin)} and {words.quoted(name)} are the same column."
                    raise refusal(message, "Leave one out.", Place(table.name, None, column.name))
            names[name] = column.name
        elif strict:
            known = ", ".join(table.column_names)
            raise refusal(
                "There is no such column.", f"The columns are {known}.", Place(table.name, None, name)
            )
    return tuple(
        table.row({names[name]: text for name, text in record.items() if name in names}) for record in records
    )


def _answer(kind: AnyKind, verdict: Verdict, method: str | None, began: float) -> Answer:
    import pandas

    tables = {
        name: pandas.DataFrame(
            [[plain(cell) if isinstance(cell, Fraction) else cell for cell in row] for row in output.rows],
            columns=list(output.columns),
        )
        for name, output in kind.outputs(verdict).items()
    }
    summary = verdict.summary(kind.name, method, time.monotonic() - began)
    return Answer(summary, tables, [str(finding) for finding in verdict.findings])
