"""Text files as grids of cells, whatever their encoding and separator."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from planner_gui.files.code_pages import readings_of
from planner_gui.files.formulas import unguarded
from solvers.findings import Finding, InputError, refusal
from solvers.tables.limits import MOST_ROWS

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
MOST_BYTES = 200 * 2**20
MOST_CELLS = 20_000_000  # of one sheet or file
_SEPARATORS = ",;\t|"


@dataclass(frozen=True)
class Placing:
    """Where a grid is to go, whatever it and its columns are called."""

    table: str  # "" leaves the grid out
    header_row: int | None = None  # None finds it, and -1 says that there is none
    columns: Mapping[int, str] | None = None  # the column at each position; None goes by the headings
    remembered: bool = False


@dataclass(frozen=True)
class Grid:
    name: str  # of the file or sheet
    rows: Sequence[Sequence[object]]  # text, or a workbook's own numbers and dates
    separator: str = ""
    guessed_encoding: str = ""
    undecoded: bytes = b""  # the file, if it is not Unicode
    file: str = ""
    fault: Finding | None = None  # why it could not be read, which matters only if it is wanted
    placing: Placing | None = None

    @property
    def is_binary_workbook(self) -> bool:
        """Its errors and number formats cannot be read. Text that is only called .xls has a separator."""
        return not self.separator and self.file.lower().endswith((".xls", ".xlsb"))


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > MOST_BYTES:
            raise refusal(
                f"{path.name} is larger than {MOST_BYTES >> 20} MB.", "Check that it is the right file."
            )
        return path.read_bytes()
    except OSError as error:
        raise unreadable(path, error) from error


def unreadable(path: Path, error: OSError) -> InputError:
    return refusal(f"{path} cannot be read: {error.strerror}.", "Check the name, and that you may read it.")


def limit_size(name: str, rows: int, cells: int) -> None:
    for count, most, things in ((rows, MOST_ROWS, "rows"), (cells, MOST_CELLS, "cells")):
        if count > most:
            raise refusal(
                f"{name} spans {count:,} {things}, and at most {most:,} are read.",
                "Delete the rows and columns that are not needed, and any stray cell far from the table.",
            )


def text_file_grid(path: Path) -> Grid:
    data = read_bytes(path)
    if data.startswith(WORKBOOK_STARTS):
        raise refusal(f"{path.name} is a workbook, not text.", "Give it its proper ending, such as .xlsx.")
    limit_size(path.name, max(data.count(b"\n"), data.count(b"\r")), 0)
    grid, text = Grid(path.stem, (), file=path.name), _unicode_text(data, path.name)
    if text is None:
        return in_code_page(replace(grid, undecoded=data), readings_of(data).likeliest)
    return text_grid(grid, text)


def in_code_page(grid: Grid, page: str) -> Grid:
    if not grid.undecoded or page == grid.guessed_encoding:
        return grid
    return text_grid(replace(grid, guessed_encoding=page), grid.undecoded.decode(page, errors="replace"))


def text_grid(grid: Grid, text: str) -> Grid:
    """The grid with the rows of the text."""
    if re.match(r"\W*<(!doctype|html|table|\?xml|head|meta)", text[:200], re.IGNORECASE):
        remedy = "Open it in your spreadsheet, and save it as .xlsx or CSV."
        raise refusal(f"{grid.file} is a web page or XML, not a table.", remedy)
    # Fixed-width exports pad with NUL, and text that is copied from a chat comes between fences.
    text = re.sub(r"(?m)^```\w*(?=\r?$)", "", text.lstrip("\ufeff").rstrip("\0\x1a")).replace("\0", "")
    if declared := re.match(r'"?sep=(.)"?[^\r\n]*', text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _regularity(text[:20_000], candidate))
    limit_size(grid.file, 0, text.count(separator))
    try:
        rows = [[unguarded(cell) for cell in row] for row in split_text(text, separator)]
    except (csv.Error, ValueError) as error:
        raise refusal(f"{grid.file} is not a table ({error}).", "Save it again as CSV.") from error
    return replace(grid, rows=rows, separator=separator)


def split_text(text: str, separator: str) -> list[list[str]]:
    """A stray quote, such as an inch mark, is kept as text where it cannot be a pair."""
    lines = io.StringIO(unicodedata.normalize("NFC", text), newline="")
    spaced = separator != " "
    try:
        return list(csv.reader(lines, delimiter=separator, skipinitialspace=spaced, strict=True))
    except csv.Error:
        lines.seek(0)
        return [next(csv.reader([line], delimiter=separator, skipinitialspace=spaced), []) for line in lines]


def _regularity(sample: str, separator: str) -> int:
    """The cells that it gives in lines of the commonest width, times the names that it finds in a header."""
    try:
        rows = [row for row in split_text(sample, separator) if len(row) > 1]
    except csv.Error:
        return 0
    widths = [len(row) for row in rows]
    words = max((sum(cell.strip()[:1].isalpha() for cell in row) for row in rows[:10]), default=0)
    return max(1, words) * max((width * widths.count(width) for width in set(widths)), default=0)


def _unicode_text(data: bytes, name: str) -> str | None:
    """None for text in a code page."""
    encoding = _unicode_encoding(data)
    lenient = data[:1_000_000].decode(encoding, errors="replace")
    if 50 * len(re.findall("[\x01-\x08\x0e-\x19]", lenient[:10_000])) > len(lenient[:10_000]):
        raise refusal(f"{name} is not a text file.", "Save it again as CSV.")
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        letters = len(lenient) - len(lenient.encode("ascii", "ignore"))
        if encoding == "utf-8" and letters <= 2 * lenient.count("\ufffd"):
            return None
        line = data.count(b"\n", 0, error.start) + 1
        raise refusal(f"{name} has a damaged letter in line {line}.", "Type it again.") from error


def _unicode_encoding(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = data[0:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > max(min(len(data), 200) / 4, 2 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"
