"""Files as grids of cells, whatever their encoding, separator or workbook format."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from planner_gui.files.formulas import unguarded
from solvers.findings import InputError, refusal

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
MOST_BYTES = 200 * 2**20
_SEPARATORS = ",;\t|"
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp874", "cp932", "gb18030", "cp949"]


@dataclass(frozen=True)
class Grid:
    name: str  # of the file or sheet
    rows: Sequence[Sequence[object]]  # text, or a workbook's own numbers and dates
    separator: str = ""
    guessed_encoding: str = ""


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


def text_file_grid(path: Path) -> Grid:
    text, guessed = _decoded(read_bytes(path), path.name)
    text = text.lstrip("\ufeff")
    if declared := re.match(r'"?sep=(.)"?[^\r\n]*', text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _regularity(text[:20_000], candidate))
    try:
        rows = [[unguarded(cell) for cell in row] for row in split_text(text, separator)]
    except csv.Error as error:
        raise refusal(f"{path.name} is not a table ({error}).", "Save it again as CSV.") from error
    return Grid(path.stem, rows, separator, guessed)


def split_text(text: str, separator: str) -> list[list[str]]:
    """A stray quote, such as an inch mark, is kept as text where it cannot be a pair."""
    lines = io.StringIO(unicodedata.normalize("NFC", text), newline="")
    try:
        return list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        lines.seek(0)
        return [next(csv.reader([line], delimiter=separator, skipinitialspace=True), []) for line in lines]


def _regularity(sample: str, separator: str) -> int:
    """The cells that it gives in lines of the commonest width, times the names that it finds in a header."""
    try:
        rows = [row for row in split_text(sample, separator) if len(row) > 1]
    except csv.Error:
        return 0
    widths = [len(row) for row in rows]
    words = max((sum(cell.strip()[:1].isalpha() for cell in row) for row in rows[:10]), default=0)
    return words * max((width * widths.count(width) for width in set(widths)), default=0)


def _decoded(data: bytes, name: str) -> tuple[str, str]:
    """The text, and the code page if that had to be guessed."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise refusal(f"{name} is a workbook, not text.", "Give it its proper ending, such as .xlsx.")
    try:
        text = data.decode(_unicode_encoding(data))
        guessed = ""
    except UnicodeDecodeError as error:
        lenient = data.decode(error.encoding, errors="replace")
        if len(lenient) - len(lenient.encode("ascii", "ignore")) > 2 * lenient.count("\ufffd"):
            line = data.count(b"\n", 0, error.start) + 1
            raise refusal(f"{name} has a damaged letter in line {line}.", "Type it again.") from error
        guessed = _code_page(data)
        text = data.decode(guessed, errors="replace")
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise refusal(f"{name} is not a text file.", "Save it again as CSV.")
    return text, guessed


def _unicode_encoding(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = data[0:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > min(len(data), 200) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def _code_page(data: bytes) -> str:
    """Western text has too few accents to tell its code page by, so only runs of them are looked into."""
    if not re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[a-z][\xa5\xb3\xb9\xbf][a-z]", data):
        return "cp1252"
    from charset_normalizer import from_bytes

    match = from_bytes(data, cp_isolation=_CODE_PAGES).best()
    return match.encoding if match else "cp1252"


def workbook_grids(path: Path) -> list[Grid]:
    from python_calamine import CalamineWorkbook

    data = read_bytes(path)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return [Grid(name, book.get_sheet_by_name(name).to_python(False)) for name in book.sheet_names]
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the reader's Rust code is not an Exception
        remedy = "Open it in your spreadsheet and save it again as .xlsx, without a password."
        raise refusal(f"{path.name} cannot be read as a workbook ({error}).", remedy) from error
