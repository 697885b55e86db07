import io
import re
import zipfile
from datetime import datetime

import pytest
from python_calamine import CalamineWorkbook

from planner_gui.cli import main
from planner_gui.files import workbook_writer
from planner_gui.files.export import file_stem, write_plan
from planner_gui.files.importing import grids_at, import_tables
from planner_gui.files.plan_workbook import plan_workbook
from solvers.kinds import KIND_NAMES, kind_named
from solvers.result import Output
from tests.planner_gui.awkward import IDS, awkward
from tests.support import read_csv


def workbook(kind_name, project="Week 9"):
    data, verdict = awkward(kind_name)
    return plan_workbook(kind_named(kind_name), verdict, data, project)


def sheets(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


@pytest.mark.parametrize("name", KIND_NAMES)
def test_a_plan_and_its_ids_come_back_from_csv_and_from_the_workbook(name, tmp_path, capsys):
    kind, (data, verdict), book = kind_named(name), awkward(name), tmp_path / "plan.xlsx"
    book.write_bytes(workbook(name))
    write_plan(tmp_path / "csv", kind.outputs(verdict), {})
    for path in (tmp_path / "csv", book):
        plan = import_tables(kind, grids_at(path, kind.plan_tables), data.settings, kind.plan_tables)
        assert set(IDS) <= {cell for rows in plan.tables.values() for row in rows for cell in row}
        checked = kind.check(verdict.problem, plan.tables, data.settings)
        assert (checked.status, checked.evaluation.figures) == ("partial", verdict.evaluation.figures)
    inputs = import_tables(kind, grids_at(book, kind.tables), {})
    assert (inputs.findings, inputs.tables, inputs.settings) == ([], data.tables, data.settings)
    assert main(["check", name, str(book), str(book)]) == 3
    assert capsys.readouterr().out.startswith("partial: Incomplete")


def test_check_reads_every_row_of_a_plan_whose_stock_is_called_total(tmp_path):
    (tmp_path / "bins.csv").write_text("id,length,quantity\nTotal,30,1")
    (tmp_path / "items.csv").write_text("id,length,quantity\nA,10,3")
    cuts = "".join(f"Total,1,A,{start},10\n" for start in (0, 10, 20))
    (tmp_path / "cuts.csv").write_text(f"bin,copy,item,start,length\n{cuts}Total,,,,30")
    assert main(["check", "cutting", str(tmp_path), str(tmp_path)]) == 0
    (tmp_path / "cuts.csv").write_text("bin,item,length\n" + "Total,A,10\n" * 3)
    assert main(["check", "cutting", str(tmp_path), str(tmp_path)]) == 0


@pytest.mark.parametrize("name", KIND_NAMES)
def test_no_export_holds_a_formula(name, tmp_path):
    write_plan(tmp_path, kind_named(name).outputs(awkward(name)[1]), {})
    cells = [cell for file in tmp_path.glob("*.csv") for row in read_csv(file) for cell in row.values()]
    assert "'=A1" in cells and not {"=A1", "@a", "-5"} & set(cells)
    with zipfile.ZipFile(io.BytesIO(workbook(name, "=R&D"))) as book:
        xml = "".join(book.read(file).decode() for file in book.namelist() if "worksheets/sheet" in file)
    assert "<t>=A1</t>" in xml and not re.search("<f[ >]", xml)
    assert "&amp;L=R&amp;&amp;D&amp;C" in xml


def test_the_workbook_has_units_real_dates_and_the_state_of_the_plan():
    book = sheets(workbook("slitting"))
    assert list(book)[:7] == [
        "Summary",
        "Problems",
        "sequence",
        "strips",
        "jobs as planned",
        "remnants",
        "unmet",
    ]
    assert book["Summary"][4][1].startswith("Incomplete")
    assert ["Not slit", 1, "job"] in [row[:3] for row in book["Summary"]]
    assert book["strips"][0] == ["Coil", "Job", "Offset (mm)", "Width (mm)"]
    assert book["sequence"][1][2:] == [datetime(2027, 3, 1, 6), datetime(2027, 3, 1, 6, 7, 18)]
    assert sheets(workbook("cutting"))["cuts"][0][3:] == ["Start (in)", "Length (in)", "Tardiness (days)"]


def test_a_table_too_long_for_one_sheet_goes_on_in_the_next(monkeypatch):
    whole = sheets(workbook("mrp"))["records"]
    monkeypatch.setattr(workbook_writer, "MOST_ROWS", 30)
    book = sheets(workbook("mrp"))
    assert book["records"] + book["records 2"][1:] == whole


def test_a_failed_write_leaves_the_earlier_plan_whole(tmp_path):
    old, new = Output(("id",), [("old",)]), Output(("id",), [("new",)])
    write_plan(tmp_path, {"cuts": old, "unmet": old}, {})
    (tmp_path / "offcuts.csv").mkdir()
    before = {file.name: file.is_file() and file.read_bytes() for file in tmp_path.iterdir()}
    with pytest.raises(OSError) as failure:
        write_plan(
            tmp_path, {"cuts": new, "unmet": Output(("id",), []), "more": new, "offcuts": new}, {"a": 1}
        )
    assert failure.value.filename.endswith("offcuts.csv")
    assert {file.name: file.is_file() and file.read_bytes() for file in tmp_path.iterdir()} == before


def test_a_suggested_name_suits_every_system():
    assert file_stem('A/B: "7"', "Labels") == "A-B- -7- – Labels"
