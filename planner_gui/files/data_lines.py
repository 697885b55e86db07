"""The rows of a grid that hold data: no blank rows, totals, or headers that a new page repeats."""

import re
from collections.abc import Callable, Iterator, Sequence

from planner_gui.files.grids import Grid
from planner_gui.files.headers import Header, Heading
from solvers import words
from solvers.exact import Exact
from solvers.findings import Finding, Place, Severity, bad_input
from solvers.tables.cells import cell_text
from solvers.tables.declare import Column, Table
from solvers.tables.spelling import number_readings
from solvers.tables.values import Number, Text, Time

Line = tuple[int, Sequence[object]]  # the row's number in its file, and its cells

_TOTAL = r"(?:grand ?|sub[- ]?)?totals?|sum|summe|gesamt|totaal|totale|razem|celkem|итого|合计|合計|합계"
_BARE_TOTAL = re.compile(rf"\W*(?:{_TOTAL})\W*", re.IGNORECASE)
_NAMED_TOTAL = re.compile(rf"^\W*(?:{_TOTAL})\b|\btotal\W*$", re.IGNORECASE)  # as Excel labels subtotals
_MOST_FALSE_ALARMS = 10  # beyond them Total is a name, and adding up for each row would take long
_MOST_ROWS_NAMED = 20


def cell_under(heading: Heading, row: Sequence[object]) -> object:
    cell = row[heading.position] if heading.position < len(row) else ""
    return cell_text(cell) if type(cell) is str else cell


def data_lines(
    table: Table, grid: Grid, header: Header, is_id: Callable[[str], bool]
) -> tuple[list[Line], list[Finding]]:
    """`is_id` knows the ids of other tables. A complete row that names one is data, whatever it is called."""
    head = [[cell_text(cell) for cell in row] for row in grid.rows[max(0, header.row) : header.end]]
    lines: list[Line] = []
    false_alarms: list[int] = []
    faults, totals, section = [], [], 0
    for number, row in enumerate(grid.rows[header.end :], header.end + 1):
        texts = [cell_text(cell) for cell in row]
        if not any(texts) or texts in head:
            continue
        first = next(filter(None, texts))
        if _NAMED_TOTAL.search(first[:200]):
            may_add_up = (
                len(false_alarms) < _MOST_FALSE_ALARMS
                and _BARE_TOTAL.fullmatch(first)
                and not any(map(is_id, _names(header, row)))
            )
            if _lacks(header, row) or (may_add_up and _adds_up(header, row, lines, section)):
                totals.append(number)
                section = len(lines)
                continue
            if may_add_up:
                false_alarms.append(number)
        if grid.separator and head and any(texts[len(head[0]) :]):
            remedy = f"Put quotes around a cell that holds “{grid.separator}”, or name the extra column."
            faults.append(bad_input(Place(table.name, number), "It has more cells than the header.", remedy))
        lines.append((number, row))
    if len(lines) > 2 and _is_unlabelled_total(header, lines):
        totals.append(lines.pop()[0])
    return lines, [*faults, *_notes(table, totals, false_alarms)]


def _notes(table: Table, totals: list[int], false_alarms: list[int]) -> Iterator[Finding]:
    if totals:
        rows = words.listed([str(number) for number in sorted(totals)], _MOST_ROWS_NAMED)
        message = f"Rows {rows} are totals, and were" if totals[1:] else f"Row {rows} is a total, and was"
        remedy = f"If {'one' if totals[1:] else 'it'} is data, complete it or give it another name."
        yield Finding(Severity.NOTE, f"{message} left out.", remedy, Place(table.name))
    for number in false_alarms:
        message = f"Row {number} is named like a total but does not add up, and was read as data."
        yield Finding(Severity.NOTE, message, "If it is a total, delete it.", Place(table.name))


def _names(header: Header, row: Sequence[object]) -> Iterator[str]:
    for heading in header.headings:
        if heading.column.required and isinstance(heading.column.type, Text):
            yield cell_text(cell_under(heading, row))


def _lacks(header: Header, row: Sequence[object]) -> bool:
    return any(heading.column.required and cell_under(heading, row) == "" for heading in header.headings)


def _is_unlabelled_total(header: Header, lines: list[Line]) -> bool:
    texts = [heading for heading in header.headings if isinstance(heading.column.type, Text)]
    last = lines[-1][1]
    if not _lacks(header, last) or any(cell_under(heading, last) != "" for heading in texts):
        return False
    return _sums(header, last, lines[:-1], each=True)


def _adds_up(header: Header, row: Sequence[object], above: list[Line], section: int) -> bool:
    """A piece may really be called Total, so its numbers decide."""
    since = above[section:]
    return _sums(header, row, since, each=len(since) < 2) if since else _sums(header, row, above, each=False)


def _sums(header: Header, row: Sequence[object], above: list[Line], *, each: bool) -> bool:
    """Whether any of the row's numbers is the sum of its column, or with `each` all of them."""
    matches = [
        any(
            total and total == sum(_numbers(cells, heading).get(mark, 0) for _, cells in above)
            for mark, total in totals.items()
        )
        for heading in header.headings
        if _is_amount(heading.column) and (totals := _numbers(row, heading))
    ]
    return any(matches) and (all(matches) or not each)


def _is_amount(column: Column) -> bool:
    """That period 3 follows periods 1 and 2 does not make it their sum."""
    return isinstance(column.type, Number) and not isinstance(column.type, Time) and not column.refers


def _numbers(row: Sequence[object], heading: Heading) -> dict[str, Exact]:
    return number_readings(cell_text(cell_under(heading, row)))
