"""Importing into the open project, as one undo step."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from planner_gui.document import Desk
from planner_gui.files.conventions import choices_of
from planner_gui.files.grids import Grid
from planner_gui.files.importing import SETTINGS, Imported, fit_of, grid_for, grids_at, import_tables
from planner_gui.files.project import Data, Work
from planner_gui.look.widgets import ask
from solvers.findings import InputError, refusal
from solvers.kind import AnyKind
from solvers.kinds import KIND_NAMES, kind_named
from solvers.tables.declare import Table
from solvers.units import unit_named


def find_tables(path: Path, kind: AnyKind, table: Table | None) -> tuple[AnyKind, list[Grid]]:
    """The kind that the file's tables are for. A lone table of another name goes to the table on show."""
    kinds = [kind, *map(kind_named, KIND_NAMES)]
    found = grids_at(path, [table for each in kinds for table in each.tables])
    best = max(kinds, key=lambda each: fit_of(each.tables, found))
    if any(grid_for(each, found) for each in (*best.tables, SETTINGS)):
        return best, found
    filled = [grid for grid in found if grid.rows]
    if table and len(filled) == 1:
        return kind, [replace(filled[0], name=table.name)]
    names = ", ".join(each.name for each in kind.tables)
    raise refusal(
        f"No tables were found in {path.name}.", f"Name the files or sheets after the tables: {names}."
    )


def import_into(desk: Desk, found: list[Grid], parent: QWidget) -> Imported | None:
    """None if the planner cancels. Bad cells come in as they are, and are marked in the editors."""
    kind, old = desk.kind, desk.data
    whole = all(grid_for(table, found) for table in kind.tables if table.required)
    unit = "mm" if whole else unit_named(old.settings.get("unit", "")) or "mm"
    answers: dict[str, str] = {}
    while (imported := import_tables(kind, found, answers, unit=unit)).doubts:
        setting = imported.doubts.pop()
        doubt = next(fault for fault in imported.faults if setting.name in fault.remedy)
        choices = {text: name for name, text in choices_of(setting).items()}
        roles = dict.fromkeys(choices, QMessageBox.ButtonRole.AcceptRole) | {
            "Cancel": QMessageBox.ButtonRole.RejectRole
        }
        answer = ask(parent, "Which is meant?", f"{doubt.place}: {doubt.message}", roles)
        if answer not in choices:
            return None
        answers[setting.name] = choices[answer]
    if imported.faults:
        raise InputError(imported.faults)
    if whole:
        desk.change("Import", Work(Data(imported.tables).with_settings(imported.settings)))
    else:
        desk.edit(
            "Import", replace(old, tables={**old.tables, **imported.tables}).with_settings(imported.settings)
        )
    return imported
