"""Tables and settings from a folder, a workbook or a single file."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from planner_gui.files import grids
from planner_gui.files.conventions import IMPORT_SETTINGS, Conventions, Doubt
from planner_gui.files.grids import Grid
from planner_gui.files.headers import find_header
from planner_gui.files.sheets import Sheet, read_sheet
from solvers import words
from solvers.findings import Finding, InputError, Place, Severity, bad_input, refusal
from solvers.kind import AnyKind
from solvers.tables.cells import cell_text
from solvers.tables.declare import Column, Rows, Table, column_named, name_key
from solvers.tables.read import unknown_settings
from solvers.tables.spelling import BadValue
from solvers.tables.values import Text
from solvers.units import unit_named

SETTINGS = Table(
    "settings",
    "Settings",
    (
        Column("name", Text(), "The setting.", required=True, synonyms=("setting", "key", "parameter")),
        Column("value", Text(), "Its value.", required=True),
    ),
    key="name",
)


@dataclass
class Imported:
    sheets: dict[str, Sheet] = field(default_factory=dict)
    settings: dict[str, str] = field(default_factory=dict)
    setting_sheet: Sheet = field(default_factory=Sheet)

    @property
    def tables(self) -> dict[str, Rows]:
        return {name: sheet.rows for name, sheet in self.sheets.items()}

    @property
    def findings(self) -> list[Finding]:
        return [
            finding for sheet in (self.setting_sheet, *self.sheets.values()) for finding in sheet.findings
        ]

    @property
    def faults(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.INPUT]

    @property
    def doubts(self) -> set[Column]:
        return self.setting_sheet.doubts.union(*(sheet.doubts for sheet in self.sheets.values()))

    def further_faults(self, findings: Iterable[Finding]) -> Iterator[Finding]:
        """Faults of the cells, numbered as in their files, less those that an import fault explains."""
        places = {fault.place for fault in self.faults}
        for finding in map(self._in_files, findings):
            place = finding.place
            sheet = self.sheets.get(place.table) if place else None
            if not (place and (place in places or replace(place, column=None) in places)) and (
                sheet is None or sheet.has_header
            ):
                yield finding

    def _in_files(self, finding: Finding) -> Finding:
        place = finding.place
        if place is None or place.row is None or place.table not in self.sheets:
            return finding
        return replace(finding, place=replace(place, row=self.sheets[place.table].numbers[place.row - 1]))


def grids_at(path: Path, tables: Sequence[Table]) -> list[Grid]:
    """The sheets of a workbook, a single text file, or the files of a folder that are named after tables."""
    if not path.is_dir():
        return [grids.text_file_grid(path)] if _is_text(path) else grids.workbook_grids(path)
    return [grids.text_file_grid(file) for file in table_files(path, tables)]


def table_files(folder: Path, tables: Sequence[Table]) -> list[Path]:
    try:
        files = sorted(file for file in folder.iterdir() if _is_text(file))
    except OSError as error:
        raise grids.unreadable(folder, error) from error
    return [file for file in files if any(_is_named(table, file.stem) for table in (*tables, SETTINGS))]


def _is_text(path: Path) -> bool:
    return path.suffix.lower() in grids.TEXT_SUFFIXES


def _is_named(table: Table, name: str) -> bool:
    return name_key(name) in map(name_key, (table.name, table.title, *table.synonyms))


def grid_for(table: Table, found: Sequence[Grid]) -> Grid | None:
    named = [grid for grid in found if _is_named(table, grid.name)]
    named = [grid for grid in named if name_key(grid.name) == name_key(table.name)] or named
    if len(named) > 1:
        names = words.listed([grid.name for grid in named])
        raise refusal(
            f"More than one file or sheet could be this table: {names}.", "Keep one.", Place(table.name)
        )
    return named[0] if named else None


def fit_of(tables: Sequence[Table], found: Sequence[Grid]) -> int:
    """How many of the tables' columns the grids name, to tell which kind of plan they are for."""
    headers = (find_header(t, grid.rows) for t in tables for grid in found if _is_named(t, grid.name))
    return sum(len(header.headings) for header in headers if header)


def import_tables(
    kind: AnyKind,
    found: Sequence[Grid],
    overrides: Mapping[str, str],
    tables: Sequence[Table] | None = None,
    unit: str = "mm",
) -> Imported:
    """`unit` is that of the tables being added to, unless the settings name one."""
    imported = Imported()
    stated = _read_settings(kind, grid_for(SETTINGS, found), overrides, imported)
    unit = unit_named(imported.settings.get("unit", "")) or unit
    for table in tables or kind.tables:
        if grid := grid_for(table, found):
            imported.sheets[table.name] = read_sheet(table, grid, stated, unit)
    return imported


def _read_settings(
    kind: AnyKind, grid: Grid | None, overrides: Mapping[str, str], imported: Imported
) -> dict[str, str]:
    """Fill in the kind's settings, and give those that steer the import."""
    declared, sheet = (*kind.settings, *IMPORT_SETTINGS), imported.setting_sheet
    typed: dict[str, object] = {}
    if grid and (header := find_header(SETTINGS, grid.rows)) and len(header.headings) == 2:
        read = read_sheet(SETTINGS, grid, {}, "")
        sheet.findings += read.findings
        position = next(heading.position for heading in header.headings if heading.column.name == "value")
        for (name, text), number in zip(read.rows, read.numbers, strict=True):
            if (name := _setting_name(declared, name)) in typed:
                place = Place("settings", number, name)
                sheet.findings.append(bad_input(place, "It is set twice.", "Remove one of the rows."))
            cell = grid.rows[number - 1][position] if text else ""
            typed[name] = text if isinstance(cell, str) else cell
    elif grid:
        sheet.findings += read_sheet(SETTINGS, grid, {}, "").findings
    chosen = {_setting_name(declared, name): text for name, text in overrides.items()}
    texts = {**{name: cell_text(cell) for name, cell in typed.items()}, **chosen}
    sheet.findings += unknown_settings(declared, texts)
    stated = _import_choices(texts, sheet)
    own = [s for s in kind.settings if isinstance(typed.get(s.name), str) and s.name not in chosen]
    conventions = Conventions(((s, texts[s.name]) for s in own), stated, grid.separator if grid else "")
    for setting in own:
        settled = conventions.settle(setting, texts[setting.name])
        if isinstance(settled, Doubt):
            sheet.doubts.add(settled.setting)
            sheet.findings.append(settled.finding(Place("settings", None, setting.name)))
        else:
            texts[setting.name] = settled
    imported.settings = {
        setting.name: texts[setting.name] for setting in kind.settings if setting.name in texts
    }
    return stated


def _setting_name(declared: Sequence[Column], name: str) -> str:
    setting = column_named(declared, name)
    return setting.name if setting else name


def _import_choices(texts: Mapping[str, str], sheet: Sheet) -> dict[str, str]:
    stated = {}
    for setting in IMPORT_SETTINGS:
        try:
            if text := texts.get(setting.name):
                stated[setting.name] = str(setting.type.parse(text, ""))
        except BadValue as bad:
            sheet.findings.append(bad_input(Place("settings", None, setting.name), bad.message, bad.remedy))
    return stated


def require_tables(path: Path, tables: Sequence[Table], imported: Imported) -> None:
    if missing := [table for table in tables if table.required and table.name not in imported.sheets]:
        raise InputError(
            bad_input(
                Place(table.name),
                f"The table is missing from {path}.",
                f"Add {table.name}.csv to the folder, or a sheet named {table.name} to the workbook.",
            )
            for table in missing
        )
