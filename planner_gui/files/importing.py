"""Tables and settings from a folder, a workbook or a single file."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path

from planner_gui.files.code_pages import CODE_PAGES, readings_of
from planner_gui.files.conventions import DATE_ORDER, DECIMAL_MARK, ENCODING, Conventions, Doubt
from planner_gui.files.grids import Grid, in_code_page
from planner_gui.files.heading_units import Measures
from planner_gui.files.indented_bom import INDENTED_BOM, flattened, is_indented
from planner_gui.files.project import Data
from planner_gui.files.setting_sheet import SETTINGS, SettingsReading
from planner_gui.files.sheets import Reading, Sheet
from planner_gui.files.sources import grid_for, layouts
from planner_gui.files.sources import grids_at as grids_at
from solvers import words
from solvers.findings import Finding, InputError, Place, Severity, bad_input
from solvers.kind import AnyKind
from solvers.mrp.tables import BOM, PARTS
from solvers.tables.declare import Column, Rows, Table
from solvers.tables.values import Time


@dataclass
class Imported:
    sheets: dict[str, Sheet] = field(default_factory=dict)
    settings: dict[str, str] = field(default_factory=dict)
    setting_sheet: Sheet = field(default_factory=Sheet)
    readings: dict[str, Reading] = field(default_factory=dict)  # by the layout that each grid was read in
    code_page: Doubt | None = None  # the ways to read files that are not Unicode, the one taken first
    references: dict[tuple[str, str | None], str] = field(default_factory=dict)  # by table and column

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
    def doubts(self) -> dict[Column, Doubt]:
        sheets = reversed((self.setting_sheet, *self.sheets.values()))
        return {setting: doubt for sheet in sheets for setting, doubt in sheet.doubts.items()}

    def further_faults(self, findings: Iterable[Finding]) -> Iterator[Finding]:
        """Faults of the cells, numbered as in their files, less those that an import fault explains."""
        return self.unexplained(map(self._in_files, findings))

    def unexplained(self, findings: Iterable[Finding]) -> Iterator[Finding]:
        places = {fault.place for fault in self.faults}
        unread = {name for name, sheet in self.sheets.items() if not sheet.has_header}
        for finding in findings:
            place = finding.place
            if place is None or not (
                {place, replace(place, column=None)} & places
                or (place.table in unread and place.column not in self.sheets[place.table].columns)
                or self.references.get((place.table, place.column)) in unread
            ):
                yield finding

    def _in_files(self, finding: Finding) -> Finding:
        place = finding.place
        if place is None or place.row is None or place.table not in self.sheets:
            return finding
        return replace(finding, place=replace(place, row=self.sheets[place.table].numbers[place.row - 1]))

    def refuse(self, table: str, findings: Iterable[Finding]) -> None:
        self.sheets[table] = Sheet(findings=list(findings), has_header=False)


def import_tables(
    kind: AnyKind,
    found: Sequence[Grid],
    overrides: Mapping[str, str],
    tables: Sequence[Table] | None = None,
    beside: Data | None = None,
) -> Imported:
    """`beside` is what the tables will stand beside."""
    tables, beside = tables or kind.tables, beside or Data()
    imported = Imported(references={(t.name, c.name): c.refers for t in tables for c in t.columns})
    chosen = _grids_by_layout(tables, found, imported)
    settings = SettingsReading(kind.settings, chosen.pop(SETTINGS, None), overrides)
    imported.setting_sheet = settings.sheet
    decoded = _decoded(chosen, settings.stated.get(ENCODING.name), imported)
    readings = imported.readings = _readings(kind, decoded, settings.stated, beside)
    _share_evidence([settings, *readings.values()], times_in(kind, beside))
    kept = SettingsReading(kind.settings, None, beside.settings).measures(Measures())
    measures = settings.measures(kept)
    imported.settings = settings.finish(measures)
    for name, reading in readings.items():
        if reading.table is INDENTED_BOM:
            imported.sheets[BOM.name], parts = flattened(reading.finish(measures))
            imported.sheets.setdefault(PARTS.name, parts)
        else:
            imported.sheets[name] = reading.finish(measures)
    return imported


def _readings(
    kind: AnyKind, grids: Mapping[Table, Grid], stated: Mapping[str, str], beside: Data
) -> dict[str, Reading]:
    """Tables that others refer to are read first: their ids tell a part called Total from a total."""
    readings: dict[str, Reading] = {}

    @cache
    def ids_of(name: str) -> set[str]:
        key = kind.table(name).index("id")
        return {row[key] for row in beside.rows(name)} | (readings[name].ids if name in readings else set())

    def is_id(table: Table, text: str) -> bool:
        if table in kind.plan_tables:  # its evaluator refuses a name that is not an id
            return True
        return any(text in ids_of(column.refers) for column in table.columns if column.refers)

    for table in sorted(grids, key=lambda table: any(column.refers for column in table.columns)):
        readings[table.name] = Reading(table, grids[table], stated, is_id=partial(is_id, table))
    return {table.name: readings[table.name] for table in grids}


def _grids_by_layout(tables: Sequence[Table], found: Sequence[Grid], imported: Imported) -> dict[Table, Grid]:
    chosen: dict[Table, Grid] = {}
    for table in layouts(tables):
        try:
            grid = grid_for(table, found)
        except InputError as error:
            if table in (SETTINGS, INDENTED_BOM):
                raise
            imported.refuse(table.name, error.findings)
            continue
        if grid and table is INDENTED_BOM and (other := chosen.get(BOM) or chosen.get(INDENTED_BOM)):
            message = f"Both {other.name} and {grid.name} hold a BOM."
            raise InputError([bad_input(Place(BOM.name), message, "Keep one.")])
        if grid:
            chosen[INDENTED_BOM if table is BOM and not grid.placing and is_indented(grid) else table] = grid
    return chosen


def _decoded(chosen: dict[Table, Grid], stated: str | None, imported: Imported) -> dict[Table, Grid]:
    """All in one code page, or a name would differ from table to table."""
    legacy = {table: grid for table, grid in chosen.items() if grid.undecoded}
    if not legacy:
        return chosen
    readings = readings_of(b"\n".join(grid.undecoded for grid in legacy.values()))
    page, sheet, table = stated or readings.likeliest, imported.setting_sheet, next(iter(legacy)).name
    labels = {
        each: f"{CODE_PAGES[each]}: {words.quoted(word, 24)}" for each, word in readings.samples.items()
    }
    files = words.listed([grid.file for grid in legacy.values()])
    message = f"{files} {'are' if len(legacy) > 1 else 'is'} not Unicode"
    imported.code_page = Doubt(ENCODING, f"{message}.", labels)
    if page not in labels:
        reason = f"{message}, and not {CODE_PAGES[page]} text."
        sheet.findings.append(bad_input(Place(table), reason, "Save as CSV UTF-8, or name another encoding."))
    elif not (stated or readings.settled):
        likely = words.listed([f"{each} ({label})" for each, label in labels.items()][:3], last="or")
        sheet.doubt(Doubt(ENCODING, f"{message}, and could be {likely}.", labels), Place(table))
    elif not stated:
        remedy = "If letters look wrong, save as CSV UTF-8, or use the setting encoding."
        sheet.note(table, f"{message}. Read as {page} ({labels[page]}).", remedy)
    return {table: in_code_page(grid, page) for table, grid in chosen.items()}


def times_in(kind: AnyKind, data: Data) -> set[str]:
    """Whether the data has dates, numbers, or both."""
    cells = [(setting, data.settings.get(setting.name, "")) for setting in kind.settings]
    for table in kind.tables:
        for index, column in enumerate(table.columns):
            if isinstance(column.type, Time):
                cells += ((column, text) for text in {row[index] for row in data.rows(table.name)})
    return Conventions(cells, {}).sorts_of_time


def _share_evidence(readings: Sequence[Reading | SettingsReading], times: set[str]) -> None:
    """A file has one way to write numbers and dates, and a problem one sort of time."""
    seen = [(each.grid.file if each.grid else "", set(each.conventions.seen)) for each in readings]
    times = times.union(*(each.conventions.sorts_of_time for each in readings))
    for reading, (own, _) in zip(readings, seen, strict=True):
        same_file = set().union(*(evidence for file, evidence in seen if file and file == own))
        reading.conventions.learn(same_file, DECIMAL_MARK, DATE_ORDER)
        reading.conventions.seen |= times


def note_missing_tables(path: Path, tables: Sequence[Table], imported: Imported) -> None:
    for name in [table.name for table in tables if table.required and table.name not in imported.sheets]:
        remedy = f"Add {name}.csv to the folder, or a sheet named {name} to the workbook."
        imported.refuse(name, [bad_input(Place(name), f"The table is missing from {path}.", remedy)])
