import re
from dataclasses import replace
from fractions import Fraction

import pytest

from solvers import labels
from solvers.cutting.plan import Bar, Plan
from solvers.kinds import kind_named
from solvers.labels import bar_code, coil_code, cutting_labels, find_bar, find_coil, slitting_labels, spaced
from solvers.result import Result
from solvers.slitting import plan as slitting
from tests.support import problem_of

BARS = (Bar("Träger", 1, ("a", "b")), Bar("Träger", 2, ("a", "a")), Bar("Träger", 3, ("a", "a")))
CODES = [f"{bar_code(bar)}2" for bar in BARS]
FRENCH = str.maketrans("QWAZM1234567890", "AZQW?&é\"'(-è_çà")
GERMAN = str.maketrans("YZ", "ZY")


def test_each_piece_and_offcut_has_a_label_that_finds_its_bar():
    problem = problem_of(
        "cutting",
        bins="id,length,quantity,batch; Träger,1000,3,H7",
        items="id,length,quantity,group; a,480,5,SO1; b,200,1,",
        min_offcut=100,
    )
    made = list(cutting_labels(kind_named("cutting").judge(problem, Result(Plan(BARS)))))
    assert [(each.what, each.name, each.size, each.order, each.batch, each.source) for each in made[:4]] == [
        ("piece", "a", "480 mm", "SO1", "H7", "Träger no. 1"),
        ("piece", "b", "200 mm", "", "H7", "Träger no. 1"),
        ("offcut", "", "320 mm", "", "H7", "Träger no. 1"),
        ("piece", "a", "480 mm", "SO1", "H7", "Träger no. 2"),
    ]
    assert len({each.code for each in made}) == 7
    assert all(re.fullmatch(r"[A-Z]{8}\d", each.code) for each in made)
    assert [find_bar(Plan(BARS), each.code).copy for each in made] == [1, 1, 1, 2, 2, 3, 3]


def test_each_strip_and_remnant_has_a_label_that_finds_its_coil():
    problem = problem_of(
        "slitting",
        coils="id,width,thickness,length,process_time; C1,1000,2,500,9; C2,300,2,500,9",
        jobs="id,width,thickness,length,due; J1,300,2,1500,99",
        min_remnant=100,
    )
    plan = slitting.Plan((slitting.Run("C1", ("J1", "J1")), slitting.Run("C2", ("J1",))))
    made = list(slitting_labels(kind_named("slitting").judge(problem, Result(plan))))
    assert [(each.what, each.size, each.order, find_coil(plan, each.code)) for each in made] == [
        ("strip", "300 × 2 mm", "J1", "C1"),
        ("strip", "300 × 2 mm", "J1", "C1"),
        ("remnant", "400 × 2 mm", "", "C1"),
        ("strip", "300 × 2 mm", "J1", "C2"),
    ]
    assert find_coil(slitting.Plan(plan.runs[1:]), made[3].code) == "C2"
    assert find_coil(plan, coil_code("C3")) is None


@pytest.mark.parametrize(
    "typed", [str.lower, spaced, lambda code: code.translate(FRENCH), lambda code: code.translate(GERMAN)]
)
def test_a_code_survives_case_spaces_and_other_keyboards(typed):
    assert tuple(find_bar(Plan(BARS), typed(code)) for code in CODES) == BARS


def test_a_code_outlives_the_renumbering_of_copies():
    rest = Plan(tuple(replace(bar, copy=bar.copy - 1) for bar in BARS[1:]))
    assert find_bar(rest, CODES[0]) is None
    assert find_bar(rest, CODES[1]) == rest.bars[1]
    assert find_bar(rest, CODES[2]) == rest.bars[0]
    assert find_bar(rest, CODES[2], lambda bar: bar.copy == 1) == rest.bars[1]


def test_the_code_of_a_cut_sheet_finds_the_next_bar_to_cut():
    code = labels.pattern_codes(Plan(BARS))["Träger", 2]
    assert find_bar(Plan(BARS), code) == BARS[1]
    assert find_bar(Plan(BARS), code, lambda bar: bar.copy == 2) == BARS[2]


def test_inches_are_never_rounded_to_a_tape_mark():
    lengths = [labels.printed_length(Fraction(inches), "in") for inches in ("40.5", "10.333")]
    assert lengths == ["3' 4 1/2\"", '10.333"']


def test_a_code_follows_a_new_order_of_cuts_but_not_other_pieces():
    assert find_bar(Plan((Bar("Träger", 1, ("b", "a")),)), CODES[0]).copy == 1
    assert find_bar(Plan((Bar("Träger", 1, ("b", "b")),)), CODES[0]) is None


@pytest.mark.parametrize("code", ["", "12", CODES[0][:6], "no such code"])
def test_what_is_no_code_finds_nothing(code):
    assert find_bar(Plan(BARS), code) is None


def test_a_code_that_two_unlike_bars_share_finds_neither(monkeypatch):
    monkeypatch.setattr(labels, "_digest", lambda _, length: "B" * length)
    plan = Plan((Bar("X", 1, ("a",)), Bar("Y", 1, ("a",))))
    assert find_bar(plan, bar_code(plan.bars[0])) is None


def test_printed_codes_keep_their_meaning_in_later_versions():
    assert spaced(f"{bar_code(Bar('B1', 18, ('a',)))}12") == "VVLH NTBCC 12"
    assert spaced(f"{coil_code('C1')}0") == "FBSS PSNF 0"
