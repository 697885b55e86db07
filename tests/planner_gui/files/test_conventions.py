"""Code pages, dates that come as numbers, units, and rows that are not data."""

from fractions import Fraction

import pytest

from planner_gui.cli import main
from planner_gui.files.importing import grids_at, import_tables
from solvers.kinds import kind_named
from tests.support import data_of, messages

COILS = "id,width,thickness,length,process_time,available\nC,1000,1,100,5,{}\n"
JOBS = "id,width,thickness,length,{}\nJ,50,1,100,{}\n"


def read(folder, kind="cutting", stated=None, **files):
    for name, content in files.items():
        (folder / f"{name}.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return import_tables(kind_named(kind), grids_at(folder, kind_named(kind).tables), stated or {})


def cells(imported, kind, table, name):
    assert imported.faults == []
    return [row[kind_named(kind).table(table).index(name)] for row in imported.tables[table]]


def named(names, page):
    return ("id,length\n" + "".join(f"{name},1\n" for name in names.split(", "))).encode(page)


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1252", "Träger Ø20, Poutre à côté, Niño 45°, O’Neil 3 m²"),
        ("cp1252", "Rest ä"),
        ("cp1250", "Kształtownik, Słupek żelazny"),
        ("cp1250", "Příčka, Nosník"),
        ("cp1254", "Çelik kiri\u015f, K\u0131sa boru"),
        ("cp1251", "Балка, Стойка левая"),
        ("cp1251", "ШВЕЛЛЕР, УГОЛОК"),
        ("cp1253", "Σωλήνας, Δοκός"),
        ("cp874", "เหล็กฉาก, ท่อเหลี่ยม"),
        ("cp932", "角パイプ, 鉄骨"),
        ("gbk", "圆钢, 支架, 立柱"),
        ("big5", "角鐵, 支架, 不鏽鋼管"),
        ("cp949", "사각 파이프, 기둥, 철판 받침대, 고정용"),
    ],
)
def test_a_code_page_is_told_from_a_few_names(tmp_path, page, names):
    imported = read(tmp_path, items=named(names, page))
    assert cells(imported, "cutting", "items", "id") == names.split(", ")
    assert "not Unicode. Read as" in imported.findings[0].message


def test_letters_that_two_code_pages_read_well_are_asked_about(tmp_path):
    (fault,) = read(tmp_path, items=named("钢板", "gbk")).faults
    assert (
        "“钢板”" in fault.message and "encoding=gb18030" in fault.remedy and "encoding=cp949" in fault.remedy
    )
    assert cells(read(tmp_path, stated={"encoding": "GBK"}), "cutting", "items", "id") == ["钢板"]
    assert cells(read(tmp_path, settings="name,value\nencoding,gbk"), "cutting", "items", "id") == ["钢板"]


def test_the_files_of_a_folder_share_their_code_page(tmp_path):
    imported = read(tmp_path, bins=named("Kolečko", "cp1250"), items=named("Příčka", "cp1250"))
    assert cells(imported, "cutting", "bins", "id") == ["Kolečko"]


@pytest.mark.parametrize(
    ("available", "due", "expected"),
    [
        ("", "46447", "2027-03-01"),
        ("46440", "46447.25", "2027-03-01 06:00"),
        ("2027-02-01", "46447", "2027-03-01"),
        ("0", "20270301", "2027-03-01"),
        ("", "01MAR2027", "01MAR2027"),
        ("12", "46447", "46447"),
        ("", "365", "365"),
    ],
)
def test_a_number_that_stands_for_a_date_is_read_as_that_date(tmp_path, available, due, expected):
    imported = read(tmp_path, bins=f"id,length,available\nB,9,{available}", items=f"id,length,due\nA,1,{due}")
    assert cells(imported, "cutting", "items", "due") == [expected]
    assert kind_named("cutting").read(imported.tables, {}).dated == ("2027" in expected)


def test_mrp_periods_and_start_may_be_a_spreadsheets_numbers(tmp_path):
    imported = read(
        tmp_path, "mrp", demand="part,period,qty\nA,46454,1\nA,3,1", settings="name,value\nstart,46447"
    )
    assert cells(imported, "mrp", "demand", "period") == ["2027-03-08", "3"]
    assert imported.settings == {"start": "2027-03-01"}


def test_minutes_that_could_be_dates_are_asked_about(tmp_path):
    def due(available="", heading="due", **stated):
        return read(
            tmp_path, "slitting", stated, coils=COILS.format(available), jobs=JOBS.format(heading, 46447)
        )

    assert "could be minutes or 2027-03-01. Say which with the setting date_numbers" in str(due().faults[0])
    for imported in (due(480), due(heading="Due (min)"), due(date_numbers="numbers")):
        assert cells(imported, "slitting", "jobs", "due") == ["46447"]
    for imported in (due("2027-02-01"), due(start="2027-02-01"), due(date_numbers="dates")):
        assert cells(imported, "slitting", "jobs", "due") == ["2027-03-01"]


def test_a_date_in_a_column_that_is_left_out_settles_the_order(tmp_path):
    imported = read(tmp_path, items="id,length,due,Printed\nA,1,03/04/2027,25/02/2027")
    assert cells(imported, "cutting", "items", "due") == ["2027-04-03"]


def test_a_point_between_tabs_may_mark_thousands(tmp_path):
    assert "could be 1.2 or 1200" in str(read(tmp_path, items="id\tlength\nA\t1.200").faults[0])
    (note,) = read(tmp_path, items="id\tlength\nA\t1.125").findings
    assert note.message == "The point in “1.125” was read as a decimal point."


@pytest.mark.parametrize("unit", ["1000s", "kg"])
def test_a_count_in_another_unit_is_refused(tmp_path, unit):
    assert f"“{unit}” is not a unit" in str(read(tmp_path, items=f"id,length,Qty ({unit})\nA,1,2").faults[0])


def test_a_first_row_without_numbers_is_not_taken_for_units(tmp_path):
    assert len(read(tmp_path, bins="id,length,quantity\n,,unlimited\nB,5,1").tables["bins"]) == 2


def test_only_one_reading_of_a_count_may_be_whole(tmp_path):
    assert cells(read(tmp_path, items='id,length,qty\nA,5,"1,200"'), "cutting", "items", "quantity") == [
        "1200"
    ]
    assert "could be 1000 or 1" in str(read(tmp_path, items='id,length,qty\nA,5,"1,000"').faults[0])


@pytest.mark.parametrize(
    "items",
    [
        "id,length,quantity\n,m,-\nA,1.5,2\nB,2,3\n",
        "id,length,quantity\n,[m],pcs\nA,1.5,2\nB,2,3\n",
        "```csv\nid,length\nA,1500\nB,2000\n```\n",
        "id,length\nA\0\0,1500\nB,2000\n",
        'id,"Length\n(cm)"\nA,150\nB,200\n',
        "id,length,quantity\nA,1500,2\nOak Total,,2\nB,2000,3\nAsh Total,,3\nGrand Total,,5\n",
        "id,length,quantity\nA,1500,2\nSubtotal,1500,2\nB,2000,3\nSubtotal,2000,3\nSumme,3500,5\n",
        "id,length,quantity\nA,1500,2\nB,2000,3\n,3500,5\n",
    ],
)
def test_rows_that_are_not_data_are_passed_over(tmp_path, items):
    imported = read(tmp_path, items=items)
    assert imported.faults == []
    items = kind_named("cutting").read(imported.tables, {}).items
    assert [(item.id, item.length) for item in items] == [("A", 1500), ("B", 2000)]


@pytest.mark.parametrize(
    ("kind", "files", "table"),
    [
        (
            "mrp",
            {"parts": "id\nTotal", "demand": "part,period,quantity\nTotal,1,5\nTotal,2,5\nTotal,3,10"},
            "demand",
        ),
        (
            "mrp",
            {"parts": "id\nSum\nA\nB\nC", "bom": "parent,component,quantity\nSum,A,1\nSum,B,1\nSum,C,1"},
            "bom",
        ),
        (
            "sawmill",
            {"orders": "order,product,due,volume\nA,P,1,5\nB,P,1,5\nTotal,P,2,10", "products": "id\nP"},
            "orders",
        ),
        ("cutting", {"items": "id,length,due\nA,10,1\nB,20,2\nTotal,55,3"}, "items"),
    ],
)
def test_a_real_row_called_total_stays_though_its_numbers_add_up(tmp_path, kind, files, table):
    assert len(read(tmp_path, kind, **files).tables[table]) == 3


def test_a_part_called_total_may_be_in_the_project_already(tmp_path):
    (tmp_path / "demand.csv").write_text("part,period,quantity\nTotal,1,5\nTotal,2,5\nTotal,3,10")
    kind, beside = kind_named("mrp"), data_of("mrp", parts="id,name; Total,Pump")
    assert len(import_tables(kind, grids_at(tmp_path, kind.tables), {}, beside=beside).tables["demand"]) == 3


@pytest.mark.parametrize(
    ("last", "rows", "note"),
    [
        (
            "Total,55,2",
            2,
            "Row 4 is a total, and was left out. If it is data, complete it or give it another name.",
        ),
        (
            "Total,55,1",
            3,
            "Row 4 is named like a total but does not add up, and was read as data. "
            "If it is a total, delete it.",
        ),
    ],
)
def test_a_row_called_total_is_noted_whichever_way_it_is_read(tmp_path, last, rows, note):
    imported = read(tmp_path, items=f"id,length,quantity\nA,10,1\nB,20,1\n{last}")
    assert (len(imported.tables["items"]), messages(imported.findings)) == (rows, [note])


def test_lead_times_in_days_become_periods_and_capacity_may_be_per_period(tmp_path):
    files = {"parts": "id,Lead time (days)\nA,14\nB,15\nC,", "resources": "id,Capacity (h/week)\nR,40"}
    imported = read(tmp_path, "mrp", **files)
    assert cells(imported, "mrp", "parts", "lead_time") == ["2", "3", ""]
    assert cells(imported, "mrp", "resources", "capacity") == ["40 h"]
    daily = read(tmp_path, "mrp", {"period_length": "day"})
    assert [fault.message for fault in daily.faults] == ["“h/week” is not a unit of this column."]


def test_a_time_in_a_unit_that_cannot_be_converted_is_refused(tmp_path):
    assert "“week” is not a unit" in str(read(tmp_path, items="id,length,Due (week)\nA,1,12").faults[0])
    assert "“days” is not a unit" in str(
        read(tmp_path, "slitting", jobs=JOBS.format("Due (days)", 2)).faults[0]
    )


def test_a_setting_may_state_its_unit(tmp_path):
    imported = read(tmp_path, items="id,length\nA,1", settings="name,value\nKerf (in),1/8\ndue_dates,Soft.")
    settings = kind_named("cutting").read(imported.tables, imported.settings).settings
    assert (settings.kerf, settings.due_dates) == (Fraction("3.175"), "soft")


def test_a_setting_without_a_name_is_refused_by_its_row(tmp_path):
    (fault,) = read(tmp_path, settings="name,value\nkerf,3\n,5").faults
    assert str(fault).startswith("settings, row 3, name: It is empty.")


def test_the_command_line_names_every_fault_at_once(tmp_path, capsys):
    read(tmp_path, "mrp", parts="id,lot_size\nA,x\nB,-1", routings="part,resource,cycle_time\nA,R,1")
    (tmp_path / "resources.csv").write_bytes(b"\x01\x02\x03\x04" * 99)
    assert main(["check", "mrp", str(tmp_path), str(tmp_path)]) == 2
    assert [line.partition(":")[0] for line in capsys.readouterr().err.splitlines()] == [
        "resources",
        "demand",
        "parts, row 2, column lot_size",
        "parts, row 3, column lot_size",
    ]
