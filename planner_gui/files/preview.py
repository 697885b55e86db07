"""What an import would make of a kind's tables, and everything that is wrong with it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum

from planner_gui.files.conventions import SAY_WHICH, Doubt
from planner_gui.files.grids import Grid
from planner_gui.files.importing import Imported, import_tables
from planner_gui.files.indented_bom import INDENTED_BOM
from planner_gui.files.project import Data
from planner_gui.files.setting_sheet import SETTINGS
from planner_gui.files.sheets import Sheet
from solvers import words
from solvers.findings import Finding, InputError, Place, Severity
from solvers.kind import AnyKind
from solvers.mrp.tables import BOM
from solvers.tables.declare import Column, Row, Table, new_ids
from solvers.tables.spelling import number_readings
from solvers.units import length_unit, unit_named


class Mode(Enum):
    REPLACE = "replace"  # the tables that are imported
    APPEND = "append"
    EVERYTHING = "everything"  # all the kind's tables and settings


@dataclass
class Preview:
    imported: Imported
    data: Data
    blocking: list[Finding] = field(default_factory=list)  # the files cannot be read as they are
    bad_cells: list[Finding] = field(default_factory=list)  # they can come in, and are marked in the editors
    notes: list[Finding] = field(default_factory=list)
    questions: dict[Column, Doubt] = field(default_factory=dict)
    effect: str = ""  # on what the project has now

    @property
    def listed(self) -> list[Finding]:
        """Without what the window asks as a question."""
        faults = [fault for fault in self.blocking if not fault.remedy.startswith(SAY_WHICH)]
        return [*faults, *self.bad_cells, *self.notes]


def placed_tables(found: Sequence[Grid]) -> set[str]:
    names = {grid.placing.table for grid in found if grid.placing and grid.placing.table}
    return {BOM.name if name == INDENTED_BOM.name else name for name in names}


def usual_mode(kind: AnyKind, found: Sequence[Grid]) -> Mode:
    """Only a whole problem with its own settings takes the place of those that the planner has entered."""
    needed = {SETTINGS.name, *(table.name for table in kind.tables if table.required)}
    return Mode.EVERYTHING if needed <= placed_tables(found) else Mode.REPLACE


def preview(
    kind: AnyKind, found: Sequence[Grid], old: Data, mode: Mode, answers: Mapping[str, str]
) -> Preview:
    """Findings count rows as the files do."""
    kept = Data() if mode is Mode.EVERYTHING else old
    if mode is Mode.REPLACE:
        replaced = placed_tables(found)
        kept = replace(kept, tables={name: rows for name, rows in old.tables.items() if name not in replaced})
    try:
        imported = import_tables(kind, found, answers, beside=kept)
    except InputError as error:
        return Preview(Imported(), old, list(error.findings))
    result = Preview(imported, kept, imported.faults, questions=imported.doubts)
    result.notes = [finding for finding in imported.findings if finding.severity is Severity.NOTE]
    own_unit = _merge_settings(kind, result, mode)
    numbers = {
        name: _merge_table(kind.table(name), sheet, result, own_unit)
        for name, sheet in imported.sheets.items()
    }
    result.effect = _effect(kind, old, result.data)
    try:
        kind.read(result.data.tables, result.data.settings)
    except InputError as error:
        result.bad_cells = list(imported.unexplained(_in_files(error.findings, numbers, result.data)))
    return result


def _effect(kind: AnyKind, old: Data, new: Data) -> str:
    changes = []
    for table in kind.tables:
        before, after = old.rows(table.name), new.rows(table.name)
        if before and before != after:
            changes.append(f"{table.title} from {len(before):,} to {words.counted(len(after), 'row')}")
    if names := [
        s.label.lower()
        for s in kind.settings
        if old.settings.get(s.name) not in (None, new.settings.get(s.name))
    ]:
        changes.append(f"the {'settings' if names[1:] else 'setting'} {words.listed(names)}")
    return (
        f"This changes {words.listed(changes, 5)}." if changes else "Nothing in the project is overwritten."
    )


def _merge_settings(kind: AnyKind, result: Preview, mode: Mode) -> str:
    """Gives the unit of the imported lengths, if the project has to keep another."""
    kept, new = result.data, {name: text for name, text in result.imported.settings.items() if text}
    own_unit, unit = unit_named(new.get("unit", "")) or "", length_unit(kept.settings)
    lengths = [setting for setting in kind.settings if setting.follows_unit]
    has_lengths = any(kept.tables.values()) or any(
        s.name in kept.settings and s.name not in new for s in lengths
    )
    if own_unit not in ("", unit) and has_lengths and result.imported.sheets:
        del new["unit"]
        new |= {s.name: _with_unit(new[s.name], own_unit) for s in lengths if s.name in new}
        result.notes.append(
            _note("settings", f"The project stays in {unit}; the new lengths say {own_unit}.")
        )
    else:
        own_unit = ""
    if mode is Mode.APPEND:
        if differing := [name for name, text in new.items() if kept.settings.get(name, text) != text]:
            result.notes.append(_note("settings", f"Kept as in the project: {words.listed(differing, 8)}."))
        new |= kept.settings
    result.data = kept.with_settings(new)
    return own_unit


def _merge_table(table: Table, sheet: Sheet, result: Preview, own_unit: str) -> list[int | None]:
    """Gives, for each row of the merged table, its number in the file."""
    kept = result.data.rows(table.name)
    new = list(zip(sheet.numbers, sheet.rows, strict=True))
    if own_unit:
        new = [(number, _row_with_unit(table, row, own_unit)) for number, row in new]
    if table.numbers_itself and new and "id" not in sheet.columns:
        ids, key = new_ids(table, kept), table.index("id")
        new = [(number, (*row[:key], next(ids), *row[key + 1 :])) for number, row in new]
        result.notes.append(
            _note(table.name, f"No column is the id, so the rows are named from {new[0][1][key]}.")
        )
    elif sheet.implied:
        known = {row[table.index("id")] for row in kept}
        new = [(number, row) for number, row in new if row[table.index("id")] not in known]
        if new:
            result.notes.append(_note(table.name, f"Added from the BOM: {words.counted(len(new), 'part')}."))
    elif kept and (table.key or table.unique or table is BOM):  # elsewhere, equal rows add up
        there, count = set(kept), len(new)
        new = [(number, row) for number, row in new if row not in there]
        if same := count - len(new):
            result.notes.append(
                _note(table.name, f"Left out, as already there: {words.counted(same, 'row')}.")
            )
    result.data = result.data.with_rows(table.name, (*kept, *(row for _, row in new)))
    return [*[None] * len(kept), *(number for number, _ in new)]


def _with_unit(text: str, unit: str) -> str:
    return f"{text} {unit}" if number_readings(text) else text


def _row_with_unit(table: Table, row: Row, unit: str) -> Row:
    return tuple(
        _with_unit(t, unit) if c.follows_unit else t for c, t in zip(table.columns, row, strict=True)
    )


def _note(table: str, message: str) -> Finding:
    return Finding(Severity.NOTE, message, "", Place(table))


def _in_files(
    findings: Sequence[Finding], numbers: dict[str, list[int | None]], data: Data
) -> Iterator[Finding]:
    for finding in findings:
        place = finding.place
        if place and place.row and place.table != SETTINGS.name:
            if number := numbers[place.table][place.row - 1] if place.table in numbers else None:
                yield replace(finding, place=replace(place, row=number))
            else:
                yield replace(finding, place=None, message=f"In the project, {place}: {finding.message}")
        elif place is None or place.table in (*numbers, SETTINGS.name) or data.rows(place.table):
            yield finding  # but not that a table which is yet to come has no rows
