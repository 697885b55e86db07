"""The grids in a file or folder, and the one that is meant for a table."""

from collections.abc import Sequence
from pathlib import Path

from planner_gui.files import grids
from planner_gui.files.grids import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, Grid
from planner_gui.files.indented_bom import INDENTED_BOM
from planner_gui.files.setting_sheet import SETTINGS
from planner_gui.files.workbooks import workbook_grids
from solvers import words
from solvers.findings import InputError, Place, refusal
from solvers.mrp.tables import BOM
from solvers.tables.declare import Table, name_key


def layouts(tables: Sequence[Table]) -> list[Table]:
    """The tables, the other shapes in which they may come, and the settings."""
    return [*(shape for t in tables for shape in ((t, INDENTED_BOM) if t is BOM else (t,))), SETTINGS]


def grids_at(path: Path, tables: Sequence[Table]) -> list[Grid]:
    """The sheets of a workbook, a single text file, or the files of a folder that are named after tables."""
    return grids_of(table_files(path, tables)) if path.is_dir() else _file_grids(path)


def grids_of(files: Sequence[Path]) -> list[Grid]:
    """A file that cannot be read does not hide the faults of the others."""
    found = []
    for file in files:
        try:
            found += _file_grids(file)
        except InputError as error:
            found.append(Grid(file.stem, (), file=file.name, fault=error.findings[0]))
    return found


def files_in(folder: Path) -> list[Path]:
    """Without hidden files and Excel's lock files. Text goes before a workbook of the same name."""
    try:
        files = sorted(file for file in folder.iterdir() if not file.name.startswith((".", "~$")))
    except OSError as error:
        raise grids.unreadable(folder, error) from error
    texts = [file for file in files if file.suffix.lower() in TEXT_SUFFIXES]
    stems = {name_key(file.stem) for file in texts}
    return texts + [
        f for f in files if f.suffix.lower() in WORKBOOK_SUFFIXES and name_key(f.stem) not in stems
    ]


def table_files(folder: Path, tables: Sequence[Table]) -> list[Path]:
    return [file for file in files_in(folder) if any(is_named(table, file.stem) for table in layouts(tables))]


def _file_grids(path: Path) -> list[Grid]:
    if path.suffix.lower() in TEXT_SUFFIXES:
        return [grids.text_file_grid(path)]
    return workbook_grids(path)


def is_named(table: Table, name: str) -> bool:
    return name_key(name) in map(name_key, (table.name, table.title, *table.synonyms))


def grids_named(table: Table, found: Sequence[Grid]) -> list[Grid]:
    """By the sheet's name, or else by the name of a workbook with one filled sheet."""
    named = [grid for grid in found if is_named(table, grid.name)]
    named = [grid for grid in named if name_key(grid.name) == name_key(table.name)] or named
    filed = [grid for grid in found if grid.rows and is_named(table, Path(grid.file).stem)]
    return named or (filed if len(filed) == 1 else [])


def grid_for(table: Table, found: Sequence[Grid]) -> Grid | None:
    placed = [grid for grid in found if grid.placing and grid.placing.table == table.name]
    named = placed or grids_named(table, [grid for grid in found if grid.placing is None])
    if len(named) > 1:
        names = words.listed([grid.name for grid in named])
        raise refusal(
            f"More than one file or sheet could be this table: {names}.", "Keep one.", Place(table.name)
        )
    return named[0] if named else None
