"""What a spreadsheet shows in a cell and calamine does not pass on, from the XML of .xlsx and .ods.

calamine gives a blank for `#DIV/0!`, 0.05 for `5%` and 7 for `007`. It also fills the whole rectangle of a
sheet before its size can be asked, so the size is checked here first.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from xml.etree import ElementTree
from zipfile import ZipFile

from planner_gui.files.grids import limit_size
from solvers.tables.cells import cell_text

Mend = Callable[[object], object]
Mends = dict[tuple[int, int], Mend]  # by row and column, from 0

_CELL = rb'<(?:\w+:)?c (?=[^>]*\br="([A-Z]{1,3})(\d{1,7})")'
_FILLED = re.compile(rb' r="([A-Z]{1,3})(\d{1,9})"[^>/]*>')
_ERROR = re.compile(_CELL + rb'[^>]*\bt="e"[^>/]*>.{0,9000}?v>(#[^<]*)', re.DOTALL)
_NO_RESULT = re.compile(
    _CELL + rb'(?![^>]*\bt="str")[^>/]*>\s*<f\b[^>]*(?:/>|>[^<]*</f>)\s*(?:<v ?/>|<v></v>)?\s*</c>'
)
_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}  # built in, so not listed in a workbook


class Formatted(float):
    """A number whose format changes what it says."""

    shown: str


class Uncalculated(str):
    """A formula that was saved without its result."""


def mends_in(archive: ZipFile | None) -> Callable[[str], Mends]:
    """For a sheet's name, the cells to put right."""
    names = archive.namelist() if archive else []
    if archive and "xl/workbook.xml" in names:
        return partial(_xlsx_mends, archive, _sheet_parts(archive), _styles(archive))
    found = _ods_mends(archive) if archive and "content.xml" in names else {}
    return lambda name: found.get(name, {})


def _formatted(show: Callable[[float], str], value: object) -> object:
    if type(value) not in (int, float) or not isinstance(value, int | float):
        return value
    number = Formatted(value)
    number.shown = show(value)
    return number


def _as_percent(value: float) -> str:
    return f"{cell_text(100.0 * value)}%"


def _with_zeros(width: int, value: float) -> str:
    return cell_text(float(value)).zfill(width)


def _instead(text: str, _: object) -> str:
    return text


def _attribute(element: ElementTree.Element, name: str, otherwise: str = "") -> str:
    """In whichever namespace, since those differ between the versions of a format."""
    return next((value for key, value in element.items() if key.rpartition("}")[2] == name), otherwise)


def _sheet_parts(archive: ZipFile) -> dict[str, str]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    parts = {sheet.get("name", ""): targets.get(_attribute(sheet, "id"), "") for sheet in sheets}
    return {name: part[1:] if part.startswith("/") else f"xl/{part}" for name, part in parts.items()}


def _styles(archive: ZipFile) -> dict[bytes, Mend]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    own = {_attribute(f, "numFmtId"): _attribute(f, "formatCode") for f in styles.iterfind("{*}numFmts/*")}
    mends: dict[bytes, Mend] = {}
    for number, style in enumerate(styles.iterfind("{*}cellXfs/*")):
        code = (_PERCENT_FORMATS | own).get(style.get("numFmtId", ""), "")
        if "%" in re.sub(r'"[^"]*"|\\.', "", code):
            mends[b"%d" % number] = partial(_formatted, _as_percent)
        elif re.fullmatch("00+", code):
            mends[b"%d" % number] = partial(_formatted, partial(_with_zeros, len(code)))
    return mends


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _xlsx_mends(archive: ZipFile, parts: dict[str, str], styles: dict[bytes, Mend], name: str) -> Mends:
    if parts.get(name) not in archive.namelist():
        return {}
    xml, height, columns = archive.read(parts[name]), 1, {b"A"}
    for cell in _FILLED.finditer(xml):
        columns.add(cell[1])
        height = max(height, int(cell[2]))
    limit_size(f"The sheet {name}", height, height * max(map(_column_number, columns)))
    return {(int(cell[2]) - 1, _column_number(cell[1]) - 1): mend for cell, mend in _xlsx_cells(xml, styles)}


def _xlsx_cells(xml: bytes, styles: dict[bytes, Mend]) -> Iterator[tuple[re.Match[bytes], Mend]]:
    if styles:
        for cell in re.finditer(_CELL + rb'[^>]*\bs="(%b)"[^>/]*>' % b"|".join(styles), xml):
            yield cell, styles[cell[3]]
    if b't="e"' in xml:
        for cell in _ERROR.finditer(xml):
            yield cell, partial(_instead, cell[3].decode())
    if b"<f" in xml:
        for cell in _NO_RESULT.finditer(xml):
            yield cell, partial(_instead, Uncalculated("="))


def _ods_mends(archive: ZipFile) -> dict[str, Mends]:
    found: dict[str, Mends] = defaultdict(dict)
    name, top, width = "", 0, 0
    with archive.open("content.xml") as content:
        for event, element in ElementTree.iterparse(content, ("start", "end")):
            if event == "start" and element.tag.endswith("}table"):
                name, top, width = _attribute(element, "name"), 0, 0
            elif event == "end" and element.tag.endswith("}table-row"):
                rows = range(top, top := top + int(_attribute(element, "number-rows-repeated", "1")))
                for columns, mend in _ods_cells(element):
                    width = max(width, columns.stop)
                    limit_size(f"The sheet {name}", top, top * width)
                    if mend:
                        found[name].update({(row, column): mend for row in rows for column in columns})
                element.clear()
    return found


def _ods_cells(row: ElementTree.Element) -> Iterator[tuple[range, Mend | None]]:
    """The columns of each cell that is filled."""
    left = 0
    for cell in row:
        columns = range(left, left := left + int(_attribute(cell, "number-columns-repeated", "1")))
        types = {value for key, value in cell.items() if key.endswith("}value-type")}
        if "error" in types:
            yield columns, partial(_instead, "".join(cell.itertext()) or "#VALUE!")
        elif types or len(cell):
            yield columns, partial(_formatted, _as_percent) if "percentage" in types else None
