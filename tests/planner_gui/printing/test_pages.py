"""What is on the pages, and where."""

import re
from dataclasses import replace
from datetime import datetime
from itertools import combinations

import pytest
from PySide6.QtGui import QFontMetricsF

from planner_gui.printing.devices import pdf_of
from planner_gui.printing.labels import label_pages
from planner_gui.printing.layout.lettering import width_of, wrapped
from planner_gui.printing.layout.marks import QrCode, Shape, Text
from planner_gui.printing.paper import A4, LABEL_SHEETS, LETTER, PAPERS
from planner_gui.printing.reports import Source, report_pages, reports_of
from solvers.cutting.plan import Bar, Plan
from solvers.kinds import KIND_NAMES, kind_named
from solvers.labels import LABELS, find_bar, spaced
from solvers.line import plan as line
from solvers.mrp import plan as mrp
from solvers.result import Result
from solvers.sawmill import plan as sawmill
from solvers.slitting import plan as slitting
from tests.planner_gui.awkward import IDS, awkward
from tests.support import problem_of

pytestmark = pytest.mark.usefixtures("qapp")
WHEN = datetime(2027, 3, 1, 7, 30)


def source_of(kind, plan, **tables):
    return Source(kind, kind_named(kind).judge(problem_of(kind, **tables), Result(plan)), "Week 9", WHEN)


def marks_of(pages):
    pages = list(pages)
    return [page(len(pages)) for page in pages]


def printed(source, title, paper=A4):
    """Each page as one text, with a bar between its pieces."""
    report = next(report for report in reports_of(source.kind) if report.title == title)
    return [texts(marks) for marks in marks_of(report_pages(source, report, paper))]


def texts(marks):
    return "|".join(mark.text for mark in marks if isinstance(mark, Text)) + "|"


def area(mark):
    if isinstance(mark, Shape):
        xs, ys = zip(*mark.corners, strict=True)
        return mark.x + min(xs), mark.y + min(ys), mark.x + max(xs), mark.y + max(ys)
    width, height = (mark.side, mark.side) if isinstance(mark, QrCode) else (mark.width, mark.height)
    return mark.x, mark.y, mark.x + width, mark.y + height


def lies_in(mark, left, top, right, bottom):
    x0, y0, x1, y1 = area(mark)
    return left <= x0 and top <= y0 and x1 <= right and y1 <= bottom


def overlaps(marks):
    areas = [(area(mark), mark.text) for mark in marks if not isinstance(mark, Shape)]
    return [
        (first, second)
        for (a, first), (b, second) in combinations(areas, 2)
        if min(a[3], b[3]) - max(a[1], b[1]) > 0.5 and min(a[2], b[2]) > max(a[0], b[0])
    ]


@pytest.mark.parametrize("paper", PAPERS, ids=lambda paper: paper.name)
@pytest.mark.parametrize("kind", KIND_NAMES)
def test_awkward_plans_fit_their_pages_and_say_what_is_unmet(kind, paper):
    source = Source(kind, awkward(kind)[1], "<b>Week</b> " * 30, WHEN)
    everything = ""
    for report in reports_of(kind):
        pages = marks_of(report_pages(source, report, paper))
        for number, marks in enumerate(pages, 1):
            assert [m for m in marks if not lies_in(m, 36, 20, paper.width - 36, paper.height - 28)] == []
            assert overlaps(marks) == []
            assert texts(marks).startswith(
                f"{report.title}|Page {number} of {len(pages)}|2027-03-01 07:30|<b>Week"
            )
            assert "|INCOMPLETE PLAN|" in texts(marks)
        whole = "".join(map(texts, pages))
        assert "|too much|" in whole.partition("What this plan leaves unmet")[2]
        everything += whole.replace("|", "")
    assert [name for name in IDS if name not in everything] == []


@pytest.mark.parametrize(
    ("kind", "sheet"), [*(("cutting", sheet) for sheet in LABEL_SHEETS), ("slitting", LABEL_SHEETS[3])]
)
def test_awkward_labels_stay_on_their_stickers(kind, sheet):
    verdict = awkward(kind)[1]
    pages = marks_of(label_pages(Source(kind, verdict, "Week 9", WHEN), sheet, sheet.count - 1))
    stickers = [
        (x + 4, y + 4, x + sheet.width - 4, y + sheet.height - 4)
        for x, y in map(sheet.corner, range(sheet.count))
    ]
    for marks in pages:
        on_labels = [mark for mark in marks if mark.y >= sheet.corner(0)[1]]
        assert [mark for mark in on_labels if not any(lies_in(mark, *each) for each in stickers)] == []
        assert overlaps(marks) == []
        assert all(
            f"|{spaced(mark.text)}|" in f"|{texts(marks)}" for mark in marks if isinstance(mark, QrCode)
        )
    codes = [[mark for mark in marks if isinstance(mark, QrCode)] for marks in pages]
    assert len(codes[0]) == 1 and lies_in(codes[0][0], *stickers[-1])
    assert [code.text for page in codes for code in page] == [label.code for label in LABELS[kind](verdict)]


def test_labels_lie_where_the_makers_punch_them():
    assert LABEL_SHEETS[3].corner(4) == pytest.approx((72 * (3 / 16 + 2.75), 72 * 1.5))
    assert LABEL_SHEETS[0].corner(0) == pytest.approx((7.21 * 72 / 25.4, 15.15 * 72 / 25.4))


def cutting(*bars):
    return source_of(
        "cutting",
        Plan(bars),
        bins="id,length,quantity,batch; B,1000,3,H7",
        items="id,length,quantity,group; a,300,4,SO1; b,100,2,SO2",
        kerf=5,
        min_offcut=200,
    )


def test_a_cut_sheet_gives_stock_cuts_and_offcuts():
    source = cutting(Bar("B", 1, ("a", "a", "b")), Bar("B", 2, ("a", "a", "b")))
    (page,) = printed(source, "Cut sheets")
    assert "|B|2|1,000 mm|H7|1|" in page
    assert "|Layout 1: 2 bars of B|1,000 mm · batch H7 · no. 1–2 · keep the offcut of 285 mm|" in page
    assert "|1–2|a|300 mm|2|4|0 mm|SO1|3|b|100 mm|1|2|610 mm|SO2|" in page
    assert "|1|B|2|285 mm|H7|" in page and "PLAN" not in page
    assert (
        "|Order SO1|4 pieces|Item|Length|Pieces|Batch|Layout|a|300 mm|4|H7|1|"
        in printed(source, "Pieces by order")[0]
    )
    (marks,) = marks_of(report_pages(source, reports_of("cutting")[0], A4))
    (code,) = [mark.text for mark in marks if isinstance(mark, QrCode)]
    assert find_bar(source.verdict.result.plan, code).copy == 1
    assert "|a|300 mm|Order SO1|Batch H7|From B no. 1|" in texts(
        marks_of(label_pages(source, LABEL_SHEETS[0]))[0]
    )


def test_a_broken_rule_is_on_every_page_and_label():
    source = cutting(Bar("B", 1, ("a", "a", "a", "a")))
    whole = "".join(printed(source, "Cut sheets"))
    assert "|PLAN BREAKS RULES|" in whole and "TOO LONG by 215 mm" in whole
    assert "|The pieces on B no. 1 are 215 mm too long for it.|Take a piece off" in whole
    assert texts(marks_of(label_pages(source, LABEL_SHEETS[-1]))[3]).endswith("|PLAN BREAKS RULES|")


def test_a_long_listing_repeats_its_heads_and_loses_no_row():
    names = [f"p{n}" for n in range(150)]
    items = "; ".join(["id,length", *(f"{name},1" for name in names)])
    source = source_of("cutting", Plan((Bar("B", 1, tuple(names)),)), bins="id,length; B,9000", items=items)
    pages = printed(source, "Cut sheets", LETTER)
    assert len(pages) > 3
    assert all(
        "|Layout 1: 1 bar of B (continued)|" in page and "|No.|Item|Length|" in page for page in pages[1:]
    )
    assert re.findall(r"\|(p\d+)(?=\|)", "".join(pages)) == names


def test_a_set_up_sheet_stars_the_knives_that_move():
    source = source_of(
        "slitting",
        slitting.Plan((slitting.Run("C1", ("J1", "J2")), slitting.Run("C2", ("J1", "J1")))),
        coils="id,width,thickness,length; C1,1000,2,500; C2,1000,2,500",
        jobs="id,width,thickness,length,due; J1,300,2,1500,7; J2,150,2,500,99",
        gauges="thickness,speed,edge_trim; 3,100,10",
    )
    (page,) = printed(source, "Set-up sheets")
    assert [knives.split() for knives in re.findall(r"Knives \(mm\):([^|]*)", page)] == [
        ["5*", "305*", "455*"],
        ["5", "305", "605*"],
    ]
    assert "|1–2|J1|300|2|5|605|minute 7, LATE|" in page
    assert "|J1|300 × 2|3|1, 2|minute 7|minute 10|3|" in printed(source, "Job list")[0]


def test_each_resource_has_its_own_page_and_late_purchases_come_first():
    source = source_of(
        "mrp",
        mrp.Plan({"A": (1, 0, 2), "S": (10, 0, 20)}),
        parts="id,lot_size,lead_time; A,10,0; S,1,1",
        bom="parent,component,quantity; A,S,1",
        resources="id,capacity; Saw,100; Drill,50",
        routings="part,resource,cycle_time,setup_time; A,Saw,2,15; A,Drill,3,0",
        demand="part,period,quantity; A,1,10; A,3,20",
    )
    saw, drill = printed(source, "Dispatch lists")
    assert "|Period 3|55 of 100 min|Part|Pieces|Lots|Set-up (min)|Run (min)|A|20|2|15|40|" in saw
    assert "|Resource Drill|" in drill and "|60 of 50 min · OVERLOADED by 10 min|" in drill
    (purchases,) = printed(source, "Purchase list")
    assert re.search(
        r"PAST DUE.*\|S\|10\|10\|.*Order in period 2.*\|S\|20\|20\|1 period\|period 3\|", purchases
    )


def test_the_line_schedule_gives_each_slot():
    source = source_of(
        "line",
        line.Plan({"P": (0, 5, 2)}),
        products="id,assembly_time; P,40",
        slots="id,workstations; 1,1; 2,1; 3,1",
        demand="product,slot,quantity; P,3,7",
    )
    (page,) = printed(source, "Line schedule")
    assert "|Slot 1|Nothing to make|Slot 2|200 of 230 min|" in page and "|P|5|200|0|5|" in page
    assert "|P|·|5|2|Load (min)|0|200|80|" in printed(source, "Line overview")[0]


def test_the_sawmill_lists_follow_the_lumber():
    source = source_of(
        "sawmill",
        sawmill.Plan((sawmill.Sawing(1, "L", "S", 20 * sawmill.PARTS_OF_A_CUBIC_METRE),), {"O": 2}),
        logs="id,cost,processing_cost,processing_time; L,5,1,0.1",
        yields="log,pattern,product,yield; L,S,P,0.5",
        products="id,holding_cost; P,1",
        orders="order,product,volume,due; O,P,10,2",
        periods="id,hours; 1,8; 2,8",
    )
    assert "|L|S|20.00|2.00|P: 10.00|" in printed(source, "Sawing list")[0]
    assert "|P|10.00|O|period 2|" in printed(source, "Sorting list")[0]
    (shipping,) = printed(source, "Shipping list")
    assert "|Ship in period 2|Order O|" in shipping and "|P|10.00|1|" in shipping and "Cost" not in shipping


@pytest.mark.parametrize("kind", KIND_NAMES)
def test_an_empty_plan_prints_as_incomplete(kind):
    planning = kind_named(kind)
    verdict = planning.judge(awkward(kind)[1].problem, Result(planning.plan_type()))
    for report in reports_of(kind):
        assert "|INCOMPLETE PLAN|" in printed(replace(cutting(), kind=kind, verdict=verdict), report.title)[0]


def test_a_letter_that_no_font_has_does_not_vanish(monkeypatch):
    monkeypatch.setattr(QFontMetricsF, "inFontUcs4", lambda _, letter: letter < 0x17000)
    assert wrapped("Träger \U00017000", 200, 9) == ["Träger ?"]


def test_a_line_breaks_between_facts():
    room = width_of("edge trim 10 mm · 2027-03-08 06", 9)
    assert wrapped("edge trim 10 mm · 2027-03-08 06:37", room, 9) == ["edge trim 10 mm ·", "2027-03-08 06:37"]


def test_wrapping_keeps_every_letter_and_shortening_keeps_the_end():
    text = "a line\nbreak " + "x" * 900 + " end-7"
    lines = wrapped(text, 60, 9)
    assert "".join(lines).replace(" ", "") == "".join(text.split())
    assert max(width_of(each, 9) for each in lines) <= 60
    assert re.fullmatch(r".*….*d-7", wrapped(text, 60, 9, most=2)[1])


@pytest.mark.parametrize(
    ("paper", "size"), [(A4, (595, 842)), (LETTER, (612, 792)), (LABEL_SHEETS[-1].paper, (288, 144))]
)
def test_a_pdf_has_the_size_of_its_paper(paper, size):
    pdf = pdf_of("Week 9", paper, [[Text(9, 9, "one", 9)], [QrCode(9, 9, 30, "B1")]])
    boxes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
    assert [(round(float(width)), round(float(height))) for width, height in boxes] == [size, size]
