"""The `.millplan` file: versioned JSON. See docs/project-file.md."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, StringConstraints, ValidationError

from planner_gui.files.atomic import write_atomically
from planner_gui.files.grids import read_bytes
from planner_gui.files.pieces import parsed, plain_plan, typed_plan, written
from planner_gui.files.project import Data, KeptPlan, Project, Work
from solvers.exact import simplest
from solvers.findings import Change, InputError, refusal
from solvers.kind import AnyKind
from solvers.kinds import kind_named
from solvers.result import Result, Rival
from solvers.tables.declare import Rows

VERSION = 2
# Each entry takes a document of that version to the next.
UPGRADES: dict[int, Callable[[dict[str, Any]], dict[str, Any]]] = {
    1: lambda document: document,  # pins, changes and named plans came with 2, and default to none
}


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class _Table(_Strict):
    columns: list[str]
    rows: Any  # checked row by row, since there may be a million


class _Rival(_Strict):
    name: str
    label: str
    plan: Any
    seconds: float


class _Plan(_Strict):
    plan: Any
    bound: Annotated[str, StringConstraints(pattern=r"^-?\d{1,99}(/[1-9]\d{0,99})?$")] | None
    shortage_proven: bool
    notes: list[str]
    rivals: list[_Rival] = []
    regardless_of_pins: bool = False
    changes: list[Change] = []
    solved_for: str
    method: str
    seconds: float
    settings: dict[str, str]


class _Work(_Strict):
    tables: dict[str, _Table]
    settings: dict[str, str]
    plan: _Plan | None
    alternatives: list[_Plan]
    named: dict[str, _Plan] = {}


class _File(_Strict):
    format: Literal["millplan"]
    version: int
    kinds: dict[str, _Work]


def save_project(path: Path, project: Project) -> None:
    write_atomically(path, project_bytes(project))


def project_bytes(project: Project) -> bytes:
    kinds = {name: _saved_work(kind_named(name), work) for name, work in project.items() if work != Work()}
    return written({"format": "millplan", "version": VERSION, "kinds": kinds}).encode() + b"\n"


def _saved_work(kind: AnyKind, work: Work) -> dict[str, Any]:
    return {
        "tables": {
            name: {"columns": kind.table(name).column_names, "rows": rows}
            for name, rows in work.data.tables.items()
        },
        "settings": dict(work.data.settings),
        "plan": _saved_plan(work.plan) if work.plan else None,
        "alternatives": [_saved_plan(kept) for kept in work.alternatives],
        "named": {name: _saved_plan(kept) for name, kept in work.named.items()},
    }


def _saved_plan(kept: KeptPlan) -> dict[str, Any]:
    result = kept.result
    return {
        "plan": plain_plan(result.plan),
        "bound": None if result.bound is None else str(result.bound),
        "shortage_proven": bool(result.shortage_proven),
        "notes": result.notes,
        "rivals": [
            {"name": r.name, "label": r.label, "plan": plain_plan(r.plan), "seconds": r.seconds}
            for r in result.rivals
        ],
        "regardless_of_pins": bool(result.regardless_of_pins),
        "changes": [{"text": change.text, "subjects": change.subjects} for change in result.changes],
        "solved_for": kept.solved_for,
        "method": kept.method,
        "seconds": kept.seconds,
        "settings": dict(kept.settings),
    }


def load_project(path: Path) -> Project:
    return project_from(read_bytes(path), path)


def project_from(content: bytes, path: Path) -> Project:
    """`path` only names the file in a refusal."""
    document = _upgraded(content, path)
    try:
        return {
            name: _work(kind_named(name), work) for name, work in _File.model_validate(document).kinds.items()
        }
    except ValidationError as error:
        first = error.errors()[0]
        raise _damaged(path, f"{'.'.join(map(str, first['loc']))}: {first['msg']}") from error
    except (ValueError, RecursionError) as error:
        raise _damaged(path, str(error)) from error


def _damaged(path: Path, detail: str) -> InputError:
    return refusal(f"{path.name} is damaged ({detail}).", "Open an earlier copy. The file was left as it is.")


def _upgraded(content: bytes, path: Path) -> dict[str, Any]:
    try:
        document = parsed(content)
    except (ValueError, RecursionError) as error:
        if b'"millplan"' in content[:100]:
            raise _damaged(path, "it is cut short or garbled") from error
        document = None
    if not isinstance(document, dict) or document.get("format") != "millplan":
        raise refusal(f"{path.name} is not a Millplan project.", "To load tables from it, use Import.")
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise _damaged(path, "it has no version")
    if version > VERSION:
        raise refusal(f"{path.name} was saved by a newer Millplan.", "Update Millplan to open it.")
    for old in range(version, VERSION):
        document = UPGRADES[old](document)
    return dict(document)


def _work(kind: AnyKind, saved: _Work) -> Work:
    declared = {table.name: table for table in kind.tables}
    unknown = (saved.tables.keys() - declared.keys()) | (
        saved.settings.keys() - {s.name for s in kind.settings}
    )
    tables, rows = {}, {name: _rows(name, table) for name, table in saved.tables.items()}
    for name in saved.tables.keys() & declared.keys():
        table = saved.tables[name]
        unknown |= set(table.columns) - set(declared[name].column_names)
        tables[name] = (
            rows[name]
            if tuple(table.columns) == declared[name].column_names
            else tuple(declared[name].row(dict(zip(table.columns, row, strict=True))) for row in rows[name])
        )
    if unknown:
        raise ValueError(f"unknown names: {', '.join(sorted(unknown))}")
    data = Data(tables, saved.settings)
    as_saved = data if all(tables[name] is rows[name] for name in rows) else Data(rows, saved.settings)

    def kept(plan: _Plan) -> KeptPlan:
        # Columns that were added since the file was saved change the fingerprint, but not the problem.
        return _plan(kind, plan).carried_over(as_saved, data)

    named = {name: kept(plan) for name, plan in saved.named.items()}
    return Work(data, kept(saved.plan) if saved.plan else None, tuple(map(kept, saved.alternatives)), named)


def _rows(name: str, table: _Table) -> Rows:
    width = len(table.columns)
    if len(set(table.columns)) < width or not isinstance(table.rows, list):
        raise ValueError(f"the table {name} is garbled")
    for number, row in enumerate(table.rows, 1):
        if not isinstance(row, list) or len(row) != width or set(map(type, row)) - {str}:
            raise ValueError(f"row {number} of {name} is garbled")
    return tuple(tuple(row) for row in table.rows)


def _plan(kind: AnyKind, saved: _Plan) -> KeptPlan:
    if unknown := saved.settings.keys() - {setting.name for setting in kind.settings}:
        raise ValueError(f"unknown names: {', '.join(sorted(unknown))}")
    load = partial(typed_plan, kind.plan_type)
    rivals = tuple(Rival(rival.name, rival.label, load(rival.plan), rival.seconds) for rival in saved.rivals)
    bound = None if saved.bound is None else simplest(Fraction(saved.bound))
    result = Result(
        load(saved.plan),
        bound,
        saved.shortage_proven,
        tuple(saved.notes),
        rivals,
        saved.regardless_of_pins,
        tuple(saved.changes),
    )
    return KeptPlan(result, saved.solved_for, saved.method, saved.seconds, saved.settings)
