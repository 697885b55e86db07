"""Where each grid of an import is likely to go: by its name, its headings, or an earlier choice."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from planner_gui.files.grids import Grid, Placing
from planner_gui.files.headers import ROWS_SEARCHED, Header, find_header, texts_in
from planner_gui.files.indented_bom import INDENTED_BOM, is_indented
from planner_gui.files.sources import files_in, grids_at, grids_named, grids_of, layouts
from solvers.findings import refusal
from solvers.kind import AnyKind
from solvers.mrp.tables import BOM
from solvers.tables.declare import Table, name_key
from solvers.tables.spelling import number_readings

_MOST_UNNAMED_FILES = 20


@dataclass(frozen=True)
class Habit:
    """How the planner once placed the columns under these headings."""

    kind: str
    table: str
    columns: dict[str, str]  # by the heading's key; "" for one that is left out


def grids_to_import(path: Path, kinds: Sequence[AnyKind]) -> list[Grid]:
    """Of a folder without a file that is named after a table, the first files."""
    found = grids_at(path, [table for kind in kinds for table in kind.tables])
    if not found and path.is_dir():
        found = grids_of(files_in(path)[:_MOST_UNNAMED_FILES])
    if not any(grid.rows or grid.fault for grid in found):
        raise refusal(
            f"No tables were found in {path.name}.", "Choose a workbook, a CSV file or their folder."
        )
    return [grid for grid in found if grid.rows or grid.fault or grid.separator]


def likeliest_kind(kinds: Sequence[AnyKind], found: Sequence[Grid], habits: Sequence[Habit]) -> AnyKind:
    """The first of those that fit best."""

    def fit(kind: AnyKind) -> int:
        tables = {table.name: table for table in layouts(kind.tables)}
        placings = [(grid, grid.placing) for grid in placed(kind, found, None, habits) if grid.placing]
        return sum(
            100 if placing.remembered else _fit(table, grid) + 2 * bool(grids_named(table, [grid]))
            for grid, placing in placings
            if (table := tables.get(placing.table))
        )

    return max(kinds, key=fit)


def placed(
    kind: AnyKind, found: Sequence[Grid], on_show: Table | None, habits: Sequence[Habit]
) -> list[Grid]:
    """Each grid with a placing. A lone grid that nothing else places goes to the table on show."""
    tables = layouts(kind.tables)
    named = {id(grid): table for table in reversed(tables) for grid in grids_named(table, found)}
    free = [table for table in tables if table not in named.values()]
    result = []
    for grid in found:
        table = named.get(id(grid))
        names = {each.name for each in ([table] if table else free)}
        names |= {INDENTED_BOM.name} if table is BOM else set()
        placing = _recalled(grid, [h for h in habits if h.kind == kind.name and h.table in names])
        if placing is None:
            table = table or _fitting(grid, free, on_show)
            if table is None and len(found) == 1:
                table = on_show if on_show in tables else tables[0]
            table = INDENTED_BOM if table is BOM and is_indented(grid) else table
            placing = placing_in(table, grid)
        boms = (BOM.name, INDENTED_BOM.name)
        free = [t for t in free if t.name != placing.table and not (t.name in boms and placing.table in boms)]
        result.append(replace(grid, placing=placing))
    return result


def placing_in(table: Table | None, grid: Grid) -> Placing:
    """Where the names are foreign, they are taken to be the first full row, unless that holds a number."""
    if table is None:
        return Placing("")
    header = find_header(table, grid.rows)
    if header and (len(header.headings) > 1 or not header.lacks(table)):
        return Placing(table.name)
    rows = [list(filter(None, texts_in(grid, row))) for row in range(ROWS_SEARCHED)]
    fullest = max(rows, key=len)
    return Placing(table.name, -1 if any(map(number_readings, fullest)) else rows.index(fullest))


def _fit(table: Table, grid: Grid) -> int:
    header = find_header(table, grid.rows)
    return len(header.headings) if header and not header.lacks(table) else 0


def _fitting(grid: Grid, tables: Sequence[Table], on_show: Table | None) -> Table | None:
    best = max(tables, key=lambda table: (_fit(table, grid), table is on_show), default=None)
    return best if best and _fit(best, grid) > 1 else None


def _keys(grid: Grid, row: int) -> list[str]:
    """A heading that comes twice is told apart by its count."""
    keys = [name_key(text) for text in texts_in(grid, row)]
    return [key and f"{key} {keys[:position].count(key)}" for position, key in enumerate(keys)]


def habit_of(kind: AnyKind, grid: Grid, header: Header) -> Habit | None:
    """None where a column has no heading to know it by."""
    keys = dict(enumerate(_keys(grid, header.row)))
    columns = {heading.position: heading.column.name for heading in header.headings}
    if not (grid.placing and columns and all(keys.get(position) for position in columns)):
        return None
    return Habit(kind.name, grid.placing.table, {key: columns.get(n, "") for n, key in keys.items() if key})


def _recalled(grid: Grid, habits: Sequence[Habit]) -> Placing | None:
    """The headings may have moved, but must be the same, so that a new column is never passed over unseen."""
    for row in range(min(len(grid.rows), ROWS_SEARCHED) if habits else 0):
        keys = _keys(grid, row)
        for habit in habits:
            if habit.columns.keys() == set(filter(None, keys)):
                columns = {n: habit.columns[key] for n, key in enumerate(keys) if habit.columns.get(key)}
                return Placing(habit.table, row, columns, remembered=True)
    return None
