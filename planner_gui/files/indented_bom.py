"""A BOM that lists each component below its parent, with a level, as CAD and ERP systems print it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from planner_gui.files.data_lines import cell_under
from planner_gui.files.grids import Grid
from planner_gui.files.headers import find_header
from planner_gui.files.sheets import Sheet
from solvers import words
from solvers.findings import Finding, Place, bad_input
from solvers.mrp.tables import BOM, PARTS
from solvers.tables.cells import cell_text
from solvers.tables.declare import Column, Table
from solvers.tables.read import value_or_default
from solvers.tables.values import Text

_PARENT, _COMPONENT, _QUANTITY, _SCRAP = BOM.columns
_ID, *_DETAILS = PARTS.columns
INDENTED_BOM = Table(
    "indented_bom",
    "BOM with levels",
    key=None,
    synonyms=("multi-level bom", "structure"),
    columns=(
        Column(
            "level",
            Text(),
            "How deep the part lies: 0, 1, 2, or .1, ..2, or an outline number such as 1.2.1.",
            required=True,
            synonyms=("lvl", "lev", "bom level", "explosion level", "indent", "depth"),
        ),
        replace(_COMPONENT, refers="", synonyms=("id", *_ID.synonyms, "child", "component number")),
        replace(_QUANTITY, help="How many go into one of the part above it."),
        _SCRAP,
        replace(_PARENT, required=False, refers="", help="Needed only in the rows of the top level."),
        *_DETAILS,
    ),
)


@dataclass
class _Use:
    number: int  # of its row in the file
    cells: dict[str, str]
    depth: int
    below: list["_Use"] = field(default_factory=list)

    @property
    def part(self) -> str:
        return self.cells["component"]


def is_indented(grid: Grid) -> bool:
    """With a parent column, the levels may be a mere remark. Then they count only if the two agree."""
    header = find_header(INDENTED_BOM, grid.rows)
    named = {heading.column.name: heading for heading in header.headings} if header else {}
    if header is None or not {"level", "component"} <= named.keys():
        return False
    if "parent" not in named:
        return True
    rows = [
        {name: cell_text(cell_under(h, row)) for name, h in named.items()} for row in grid.rows[header.end :]
    ]
    rows = [row for row in rows if row["component"]]
    uses, _, faults = _tree(rows, range(len(rows)))
    return not faults and all(child.cells["parent"] == use.part for use in uses for child in use.below)


def flattened(sheet: Sheet) -> tuple[Sheet, Sheet]:
    """The BOM, and the parts that it names. An assembly that is listed at each of its uses counts once."""
    cells = [dict(zip(INDENTED_BOM.column_names, row, strict=True)) for row in sheet.rows]
    uses, tops, faults = _tree(cells, sheet.numbers) if sheet.has_header else ([], [], [])
    links = [(top.cells["parent"], top) for top in tops if top.cells["parent"]]
    first: dict[str, _Use] = {}
    for use in uses:
        if use.below and first.setdefault(use.part, use) is use:
            links += [(use.part, child) for child in use.below]
        elif use.below and _contents(use) != _contents(first[use.part]):
            message = (
                f"{words.quoted(use.part)} has other components here than in row {first[use.part].number}."
            )
            faults.append(
                _fault(use.number, "component", message, "Give quantities for one parent, and alike.")
            )
    for top in tops:
        if not top.below and not top.cells["parent"]:
            message = f"{words.quoted(top.part)} is at the top level, and has no components."
            faults.append(
                _fault(top.number, "level", message, "Put a row for its product above, a level up.")
            )
    links.sort(key=lambda link: link[1].number)
    bom = replace(
        sheet,
        rows=tuple(BOM.row({**use.cells, "parent": parent}) for parent, use in links),
        numbers=[use.number for _, use in links],
        columns=BOM.column_names,
        findings=[*map(_in_bom, sheet.findings), *faults],
    )
    if products := list(dict.fromkeys(top.cells["parent"] or top.part for top in tops)):
        bom.note(BOM.name, f"Read by its levels, as the BOM of {words.listed(products)}.")
    return bom, _parts(uses, tops)


def _parts(uses: Sequence[_Use], tops: Sequence[_Use]) -> Sheet:
    named: dict[str, tuple[int, dict[str, str]]] = {top.cells["parent"]: (top.number, {}) for top in tops}
    named |= {use.part: (use.number, use.cells) for use in reversed(uses)}
    listed = sorted(
        ((number, id_, cells) for id_, (number, cells) in named.items() if id_), key=lambda p: p[0]
    )
    rows = tuple(PARTS.row({**cells, "id": id_}) for _, id_, cells in listed)
    return Sheet(rows, PARTS.column_names, [number for number, _, _ in listed], implied=True)


def _tree(
    rows: Sequence[dict[str, str]], numbers: Sequence[int]
) -> tuple[list[_Use], list[_Use], list[Finding]]:
    """All uses, those at the top level, and the faults."""
    uses, faults = [], []
    tops: list[_Use] = []
    path: list[_Use] = []
    for number, cells, depth in zip(numbers, rows, _depths([row["level"] for row in rows]), strict=True):
        if depth is None:
            message = f"{words.quoted(cells['level'])} is not a level." if cells["level"] else "It is empty."
            faults.append(_fault(number, "level", message, "Write it like 2, ..2 or 1.2."))
            continue
        uses.append(use := _Use(number, cells, depth))
        while path and path[-1].depth >= depth:
            path.pop()
        if depth != (path[-1].depth + 1 if path else uses[0].depth):
            remedy = "Keep the rows in the order of the tree: each below its parent, one level deeper."
            faults.append(_fault(number, "level", "No row above it is one level up.", remedy))
        (path[-1].below if path else tops).append(use)
        path.append(use)
    return uses, tops, faults


def _depths(levels: Sequence[str]) -> Iterator[int | None]:
    outline = any(re.fullmatch(r"\d+(\.\d+)*\.0*[1-9]\d*\.?", level) for level in levels)
    for level in levels:
        if outline and re.fullmatch(r"\d+(\.\d+)*\.?", level):
            yield 0 if level == "0" else re.sub(r"\.0?$", "", level).count(".") + 1
        elif match := re.fullmatch(r"[\W_]*L?([0-9]{1,4})(?:[.,]0+|\W*)", level):
            yield int(match[1])
        else:
            yield None


def _contents(use: _Use) -> Counter[tuple[object, ...]]:
    return Counter(
        (child.part, *(value_or_default(column, child.cells[column.name]) for column in (_QUANTITY, _SCRAP)))
        for child in use.below
    )


def _fault(number: int, column: str, message: str, remedy: str) -> Finding:
    return bad_input(Place(BOM.name, number, column), message, remedy)


def _in_bom(finding: Finding) -> Finding:
    return replace(finding, place=replace(finding.place, table=BOM.name)) if finding.place else finding
