import struct
import zipfile
from datetime import date, time, timedelta
from fractions import Fraction

import pytest
import xlsxwriter

from planner_gui.files import grids, workbooks
from planner_gui.files.grids import Grid
from planner_gui.files.importing import grids_at, import_tables
from planner_gui.files.placing import grids_to_import, likeliest_kind
from planner_gui.files.templates import template
from resources import examples
from solvers import InputError
from solvers.kinds import KIND_NAMES, kind_named
from tests.support import SAMPLES

CUTTING = kind_named("cutting")
TABLES = {
    "bins": [["id", "length", "quantity", "batch"], ["B1", 6000, "unlimited", "007"]],
    "items": [
        ["id", "length", "quantity", "group", "due"],
        ["Träger", 1200.5, 2, "007", date(2027, 4, 3)],
        ["B", 80, 1, "007", date(2027, 4, 13)],
    ],
    "settings": [["name", "value"], ["kerf", 2.5]],
}


def workbook(path, tables, edit=lambda book, sheet: None):
    """A cell may be a pair of value and number format."""
    with xlsxwriter.Workbook(path, {"default_date_format": "dd/mm/yyyy"}) as book:
        for name, rows in tables.items():
            sheet = book.add_worksheet(name)
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    value, code = cell if isinstance(cell, tuple) else (cell, None)
                    sheet.write(r, c, value, code and book.add_format({"num_format": code}))
        edit(book, sheet)
    return path


def read(path, kind="cutting"):
    return import_tables(kind_named(kind), grids_at(path, kind_named(kind).tables), {})


def problem(path):
    imported = read(path)
    assert imported.faults == []
    return CUTTING.read(imported.tables, imported.settings)


def column(imported, kind, table, name):
    return [row[kind_named(kind).table(table).index(name)] for row in imported.tables[table]]


def rewritten(source, path, part, old, new):
    with zipfile.ZipFile(source) as before, zipfile.ZipFile(path, "w") as after:
        assert old in before.read(part)
        for name in before.namelist():
            after.writestr(
                name, before.read(name).replace(old, new, 1) if name == part else before.read(name)
            )
    return path


@pytest.mark.parametrize("form", ["csv", "tsv", "xlsx", "xls", "ods", "folder of xlsx", "text called xls"])
def test_every_format_gives_the_same_problem(tmp_path, form):
    path = SAMPLES / f"cutting.{form}" if form in ("xls", "ods") else tmp_path
    for name, rows in TABLES.items():
        if form == "folder of xlsx":
            workbook(tmp_path / f"{name}.xlsx", {"Sheet1": rows})
        elif form in ("csv", "tsv", "text called xls"):
            lines = (("," if form == "csv" else "\t").join(map(str, row)) for row in rows)
            (tmp_path / f"{name}.{form[-3:]}").write_text("\n".join(lines), encoding="utf-8")
    got = problem(workbook(tmp_path / "plan.xlsx", TABLES) if form == "xlsx" else path)
    assert [(stock.length, stock.quantity, stock.batch) for stock in got.bins] == [(6000, None, "007")]
    assert [(i.id, i.length, i.quantity, i.group, got.day_text(i.due)) for i in got.items] == [
        ("Träger", Fraction("1200.5"), 2, "007", "2027-04-03"),
        ("B", 80, 1, "007", "2027-04-13"),
    ]
    assert got.settings.kerf == Fraction("2.5")


def test_cells_are_read_as_the_spreadsheet_shows_them(tmp_path):
    tables = {
        "parts": [["id", "Waste (%)"], [(7, "000"), (0.05, "0%")], ["B", 5], ["C", (0.011, "0.0%")]],
        "routings": [
            ["part", "resource", "Cycle time (h)", "setup_time"],
            ["B", "R", (time(0, 1, 30), "mm:ss"), (timedelta(hours=25), "[h]:mm")],
        ],
        "resources": [["id", "capacity"], ["R", 1]],
    }
    imported = read(workbook(tmp_path / "a.xlsx", tables), "mrp")
    parts = kind_named("mrp").read(imported.tables, {}).parts
    assert {id_: 1000 * part.waste for id_, part in parts.items()} == {"007": 50, "B": 50, "C": 11}
    assert (parts["B"].routing[0].cycle_time, parts["B"].routing[0].setup_time) == (Fraction(3, 2), 1500)


def test_a_cell_that_is_merged_down_holds_for_each_row(tmp_path):
    items = [["group", "id", "length"], ["", "A", 1], ["", "B", 2], ["", "C", 3]]
    path = workbook(tmp_path / "a.xlsx", {"items": items}, lambda _, sheet: sheet.merge_range("A2:A3", "SO1"))
    assert column(read(path), "cutting", "items", "group") == ["SO1", "SO1", ""]


def test_an_error_or_a_formula_without_a_result_is_not_a_blank(tmp_path):
    def formulas(_, sheet):
        sheet.write_formula("C2", "=1/0", None, "#DIV/0!")
        sheet.write_formula("C3", "=1+1", None, "")
        sheet.write_formula("C4", "=1+2", None, 3)

    items = [["id", "length", "quantity"], ["A", 1], ["B", 1], ["C", 1]]
    imported = read(workbook(tmp_path / "a.xlsx", {"items": items}, formulas))
    assert column(imported, "cutting", "items", "quantity")[::2] == ["#DIV/0!", "3"]
    assert [str(fault)[:62] for fault in imported.faults] == [
        "items, row 3, column quantity: Its formula was saved without a"
    ]


def test_an_error_in_an_ods_file_is_not_a_blank(tmp_path):
    cell = b'<table:table-cell office:value-type="float" office:value="2"><text:p>2<'
    error = (
        b'<table:table-cell xmlns:calcext="urn:calcext"'
        b' office:value-type="string" office:string-value="" calcext:value-type="error"><text:p>#N/A<'
    )
    path = rewritten(SAMPLES / "cutting.ods", tmp_path / "a.ods", "content.xml", cell, error)
    assert column(read(path), "cutting", "items", "quantity") == ["#N/A", "1"]


def test_a_blank_in_an_xls_file_is_noted_since_it_may_be_an_error():
    kind = kind_named("cutting")
    rows = [["id", "length", "quantity", "group"], ["A", 1.0, "", ""], ["B", 1.0, 2.0, "G"]]

    def notes(file, rows):
        return [each.message for each in import_tables(kind, [Grid("items", rows, file=file)], {}).findings]

    for file in ("old.xls", "BINARY.XLSB"):
        assert notes(file, rows) == [
            f"In {file}, an error such as #N/A reads as a blank. There are blanks in quantity and group."
        ]
    assert notes("old.xls", rows[::2]) == notes("new.xlsx", rows) == []
    text_called_xls = Grid("items", [["id", "length", "quantity"], ["A", "1", ""]], "\t", file="erp.xls")
    assert import_tables(kind, [text_called_xls], {}).findings == []


def test_one_sheet_settles_the_numbers_and_dates_of_another(tmp_path):
    tables = {
        "bins": [["id", "length", "available"], ["B", "6.000", "03/04/2027"]],
        "items": [["id", "length", "due"], ["A", "7,5", "04/13/2027"]],
    }
    got = problem(workbook(tmp_path / "a.xlsx", tables))
    assert (got.bins[0].length, got.day_text(got.bins[0].available)) == (6000, "2027-03-04")


def test_a_stray_far_cell_is_refused_only_in_a_sheet_that_is_wanted(tmp_path):
    def stray(_, sheet):
        sheet.write(999_999, 90, "x")

    assert len(problem(workbook(tmp_path / "a.xlsx", {**TABLES, "Notes": [["a"]]}, stray)).items) == 2
    (fault,) = read(workbook(tmp_path / "b.xlsx", {"items": TABLES["items"]}, stray)).faults
    assert "spans 91,000,000 cells" in fault.message


def test_a_row_that_is_repeated_past_the_limit_is_refused(tmp_path):
    row = b"<table:table-row>"
    repeated = b'<table:table-row table:number-rows-repeated="90000000">'
    with pytest.raises(InputError, match="spans 90,000,000 rows"):
        read(rewritten(SAMPLES / "cutting.ods", tmp_path / "a.ods", "content.xml", row, repeated))


@pytest.mark.parametrize("states_its_size", [True, False])
def test_a_zip_bomb_is_refused(tmp_path, monkeypatch, states_its_size):
    monkeypatch.setattr(workbooks, "MOST_UNPACKED_BYTES", 2**21)
    path = workbook(tmp_path / "a.xlsx", TABLES)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet9.xml", b" " * 2**23)
    if not states_its_size:
        path.write_bytes(path.read_bytes().replace(struct.pack("<I", 2**23), struct.pack("<I", 10)))
    with pytest.raises(InputError, match="unpacks to more than 2 MB"):
        read(path)


def test_a_file_that_is_too_large_or_too_long_is_refused(tmp_path):
    with (tmp_path / "bins.csv").open("wb") as file:
        file.truncate(grids.MOST_BYTES + 1)
    (tmp_path / "items.csv").write_text("id,length\n" + "A,1\n" * 1_048_576)
    assert [fault.message for fault in read(tmp_path).faults] == [
        "bins.csv is larger than 200 MB.",
        "items.csv spans 1,048,577 rows, and at most 1,048,576 are read.",
    ]


def test_a_web_page_called_xls_is_refused_with_a_remedy(tmp_path):
    (tmp_path / "export.xls").write_text("<html><table><tr><td>id</td></tr></table></html>")
    with pytest.raises(InputError, match=r"web page or XML.*save it as \.xlsx"):
        read(tmp_path / "export.xls")


@pytest.mark.parametrize("name", KIND_NAMES)
def test_a_template_imports_cleanly_empty_and_filled(tmp_path, name):
    kind, path = kind_named(name), tmp_path / "template.xlsx"
    path.write_bytes(template(kind))
    empty = read(path, name)
    assert (empty.findings, empty.tables) == ([], {table.name: () for table in kind.tables})
    assert empty.settings == {setting.name: "" for setting in kind.settings}
    kinds = [kind_named(each) for each in KIND_NAMES]
    assert likeliest_kind(kinds, grids_to_import(path, kinds), []) is kind
    example = read([example for example in examples() if example.kind == name][-1].folder, name)
    sheets = {grid.name: list(grid.rows) for grid in grids_at(path, kind.tables)}
    for table, rows in example.tables.items():
        sheets[table] += [[f"{cell}" for cell in row[: len(sheets[table][0])]] for row in rows[:50]]
    for row, setting in zip(sheets["settings"][1:], kind.settings, strict=True):
        row[1] = example.settings.get(setting.name, "")
    filled = read(workbook(tmp_path / "filled.xlsx", sheets), name)
    assert filled.findings == []
    assert {table: filled.tables[table] for table in example.tables} == {
        table: rows[:50] for table, rows in example.tables.items()
    }
    assert {setting: text for setting, text in filled.settings.items() if text} == example.settings
