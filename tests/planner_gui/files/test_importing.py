from datetime import date
from fractions import Fraction

import pytest
import xlsxwriter

from planner_gui.files.importing import grids_at, import_tables
from solvers import InputError
from solvers.cutting.kind import KIND
from solvers.cutting.problem import Item

CLEAN = "id,length,quantity,group\nTräger,1200.5,2,007\nB,80,1,007\n"
EXPECTED = (Item("Träger", Fraction("1200.5"), 2, group="007"), Item("B", 80, 1, group="007"))


def imported(folder, items, **settings):
    (folder / "bins.csv").write_text("id,length\nB,6000\n")
    (folder / "Items.CSV").write_bytes(items if isinstance(items, bytes) else items.encode())
    return import_tables(KIND, grids_at(folder, KIND.tables), settings)


def items_of(read):
    assert read.faults == []
    return KIND.read(read.tables, read.settings).items


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("ä", "a\u0308"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("007", "\u200b007\u00a0", 1),
        CLEAN.replace(",", "\t").replace("\n", "\r\n"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=|\n" + CLEAN.replace(",", "|"),
        "Cut list, week 12\n\n" + CLEAN + ",,,\n\n",
        CLEAN + "Total,1280.5,3,\n",
        CLEAN + "Total,,3,\n",
        'ORDER,Qty,Note,Length (mm),Item\n007,2,rush,"1,200.5",Träger\n007,,,80,B\n',
        "id,length [m],quantity,group\nTräger,1.2005,2,007\nB,0.08,1,007\n",
        "id;Length_cm;Qty.;group\nTräger;120,05;2;007\nB;8;1;007\n",
    ],
)
def test_a_file_as_people_save_it_reads_as_the_clean_one(tmp_path, content):
    assert items_of(imported(tmp_path, content)) == EXPECTED


def test_an_unquoted_inch_mark_is_kept(tmp_path):
    read = imported(tmp_path, 'id,length\nA,3\' 4 1/2"\nB,6"\n', unit="in")
    assert [item.length for item in items_of(read)] == [Fraction("40.5"), 6]


def test_a_piece_may_be_called_total(tmp_path):
    assert len(items_of(imported(tmp_path, CLEAN + "Total,55,1,\n"))) == 3


@pytest.mark.parametrize(
    ("content", "settings", "length"),
    [
        ("id;length\nA;1.200\nB;7,5\n", {}, 1200),
        ("id;length\nA;1,200\nB;7,5\n", {}, Fraction("1.2")),
        ('id,length\nA,"1,200"\nB,7.5\n', {}, 1200),
        ("id,length\nA,1.200\n", {}, Fraction("1.2")),
        ("id;length\nA;1.200\n", {"decimal_mark": "comma"}, 1200),
    ],
)
def test_the_rest_of_the_file_settles_a_number(tmp_path, content, settings, length):
    assert items_of(imported(tmp_path, content, **settings))[0].length == length


def test_the_rest_of_the_file_settles_a_date(tmp_path):
    first, second = items_of(imported(tmp_path, "id,length,due\nA,1,03/04/2027\nB,1,13/04/2027\n"))
    assert second.due - first.due == 10


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            "id;length\nA;1.200\n",
            "row 2, column length: “1.200” could be 1.2 or 1200. Say which with the setting decimal_mark",
        ),
        (
            "id,length,due\n\nA,1,03/04/2027\n",
            "row 3, column due: “03/04/2027” could be 2027-04-03 or 2027-03-04",
        ),
        ("id,lenght\nA,1\n", "row 1, column length: The header has no such column"),
        ("id,length,Length\nA,1,2\n", "Both “length” and “Length” could be this column"),
        ("id,length (yd)\nA,1\n", "“yd” is not a unit"),
        ("id,length\nA,13,75\n", "row 2: It has more cells than the header"),
        ("A,100\nB,200\n", "No header row was found"),
    ],
)
def test_what_cannot_be_settled_is_refused(tmp_path, content, message):
    assert message in str(imported(tmp_path, content).faults[0])


def test_a_column_that_is_left_out_is_mentioned(tmp_path):
    (note,) = imported(tmp_path, "id,length,quantiy\nA,1,5\n").findings
    assert note.message == "Left out: “quantiy”."


def test_a_workbook_with_number_and_date_cells(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "plan.xlsx", {"default_date_format": "dd/mm/yyyy"}) as book:
        stock, cuts, settings = (book.add_worksheet(name) for name in ("Stock", "Cut list", "settings"))
        stock.write_row(2, 1, ["ID", "Length"])
        stock.write_row(3, 1, [7, 0.1 + 0.2])
        cuts.write_row(0, 0, ["id", "length", "due"])
        cuts.write_row(1, 0, ["007", 1.125, date(2027, 4, 3)])
        cuts.write_row(2, 0, ["B", "7,5"])
        settings.write_row(0, 0, ["name", "value"])
        settings.write_row(1, 0, ["Kerf", 1.125])
    read = import_tables(KIND, grids_at(tmp_path / "plan.xlsx", KIND.tables), {"decimal_mark": "comma"})
    assert read.tables["bins"][0][:2] == ("7", "0.3")
    assert read.tables["items"][0][:6] == ("007", "1.125", "", "", "", "2027-04-03")
    assert (read.settings, read.faults) == ({"kerf": "1.125"}, [])


def test_one_bad_byte_does_not_garble_the_other_letters(tmp_path):
    (fault,) = imported(tmp_path, CLEAN.replace("B,", "Tür,").encode() + b"\xff,1\n").faults
    assert "damaged letter in line 4" in fault.message


def test_a_damaged_workbook_is_refused(tmp_path):
    (tmp_path / "plan.xlsx").write_bytes(b"PK\x03\x04 not really")
    with pytest.raises(InputError, match="cannot be read as a workbook"):
        grids_at(tmp_path / "plan.xlsx", KIND.tables)
