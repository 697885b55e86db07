from fractions import Fraction

import pytest

from solvers.cutting.kind import KIND
from solvers.cutting.plan import Bar, Plan
from solvers.cutting.tables import CUTS
from solvers.result import Result
from tests.support import messages, problem_of, rows, solved

TINY = {
    "bins": "id,length,quantity,material,batch,available,cost; "
    "B1,100,2,,H1,0,8; B2,60,1,,H2,5,; B3,90,1,oak,,0,",
    "items": "id,length,quantity,group,due; A,40,2,W,3; C,20,1,,",
    "kerf": 2,
    "trim": 5,
}
GOOD = (Bar("B1", 1, ("A", "A")), Bar("B2", 1, ("C",)))


def judged(*bars, bound=None, **settings):
    return KIND.judge(problem_of("cutting", **{**TINY, **settings}), Result(Plan(bars), bound))


def test_the_figures_of_a_tiny_plan():
    evaluation = judged(*GOOD, min_offcut=30, offcut_credit=0.5).evaluation
    first, second = evaluation.layouts
    assert [cut.start for cut in first.cuts] == [5, 47]
    assert (first.remainder, first.reusable) == (100 - 5 - 80 - 2 * 2, False)
    assert (second.remainder, second.reusable) == (60 - 5 - 20 - 2, True)
    assert evaluation.objective == 160 - 100 - Fraction(33, 2)
    figures = {figure.key: figure.value for figure in evaluation.figures}
    assert (figures["bins"], figures["cost"], figures["yield_percent"]) == (2, 8 + 60, Fraction(125, 2))


@pytest.mark.parametrize(
    ("bars", "message"),
    [
        ([Bar("B1", 1, ("A", "A", "C"))], "The pieces on B1 no. 1 are 9 mm too long for it."),
        ([Bar("B1", 3, ("A",))], "The plan uses bar no. 3 of B1; the stock has 2."),
        ([Bar("B1", 1, ("A",)), Bar("B1", 1, ("C",))], "The bars of B1 are not numbered"),
        ([Bar("B1", 1, ("C", "C"))], "The plan cuts 2 pieces of C; the cut list asks for 1."),
        ([Bar("B3", 1, ("C",))], "C is of no named material, but B3 is of oak."),
        ([Bar("B1", 1, ("A",)), Bar("B2", 1, ("A",))], "W is cut from batch H1 and batch H2."),
        ([Bar("B2", 1, ("A",))], "A is 2 days late: it is due by day 3, and B2 arrives on day 5."),
        ([Bar("B9", 1, ("A",))], "The plan cuts from B9, which is not in stock."),
        ([Bar("B1", 1, ("Z",))], "The plan cuts Z, which is not on the cut list."),
    ],
)
def test_each_broken_rule_is_named(bars, message):
    verdict = judged(*bars)
    assert verdict.status == "invalid"
    assert any(text.startswith(message) for text in messages(verdict.evaluation.broken))


@pytest.mark.parametrize(
    ("bound", "status", "headline"),
    [
        (60, "optimal", "Best possible"),
        (59, "feasible", "At most 1.7% above the best possible"),
        (0, "feasible", "At most 60 mm above the best possible"),
        (61, "feasible", "Complete and valid"),
        (None, "feasible", "Complete and valid"),
    ],
)
def test_only_a_bound_that_meets_the_objective_proves_it(bound, status, headline):
    verdict = judged(*GOOD, bound=bound)
    assert (verdict.status, verdict.headline) == (status, headline)


@pytest.mark.parametrize(
    ("cuts", "fault"),
    [
        ("B1,1,A,5,40; B1,1,A,47,40", None),
        ("B1,1,A,42,40; B1,1,A,0,40", None),
        ("B1,1,A,,; B1,1,A,,", None),
        ("B1,1,A,5,40; B1,1,A,46,40", "A overlaps A or the saw cut after it"),
        ("B1,1,A,5,39; B1,1,A,47,40", "A is cut 39 mm long, not 40 mm"),
        ("B1,1,A,5,40; B1,1,A,61,40", "off the usable length"),
        ("B1,1,A,0,40; B1,1,A,58,40", "off the usable length"),
    ],
)
def test_stated_positions_are_checked(cuts, fault):
    plan = {"cuts": rows(CUTS, f"bin,copy,item,start,length; B2,1,C,5,20; {cuts}")}
    verdict = KIND.check(problem_of("cutting", **TINY), plan, {})
    assert [fault in text for text in messages(verdict.findings)] == ([True] if fault else [])


@pytest.mark.parametrize(
    ("given", "reason", "remedy"),
    [
        (
            {"bins": "id,length; B,96", "items": "id,length; A,96", "unit": "in", "trim": "1/4"},
            "It is 96 in long; the longest bar is 96 in, and the trim of 0.25 in leaves 95.75 in.",
            "Lower the trim, or buy a bar of at least 96.25 in.",
        ),
        (
            {"bins": "id,length,material; B,50,S235", "items": "id,length,material; A,40,s 235"},
            "There is no stock of s 235.",
            "Correct the material if it means S235, or buy a bar of at least 40 mm.",
        ),
        (
            {
                "bins": "id,length,available; B,100,0; C,10,9",
                "items": "id,length,quantity,group,due; A,80,2,W,3",
            },
            "W needs 160 mm by day 3; the batch with most by then has 100 mm.",
            "Buy more bars of B by day 3, or give the stock for W one batch name.",
        ),
        (
            {"bins": "id,length; B,50", "items": "id,length; A,70"},
            "It is 70 mm long; the longest bar is 50 mm.",
            "Buy a bar of at least 70 mm.",
        ),
        (
            {"bins": "id,length; B,50", "items": "id,length,material; A,40,oak"},
            "There is no stock of oak.",
            "Buy a bar of at least 40 mm.",
        ),
        (
            {"bins": "id,length,available; B,50,2027-03-04", "items": "id,length,due; A,40,2027-03-01"},
            "It is due by 2027-03-01; the first bar long enough arrives on 2027-03-04.",
            "Allow lateness, or buy a bar of at least 40 mm by 2027-03-01.",
        ),
        (
            {
                "bins": "id,length,batch,available; B1,60,H1,10; B2,50,H2,0; B3,90,H1,20",
                "items": "id,length,group,due; I4,45,W2,10; I5,38,W2,10",
            },
            "W2 needs 83 mm by day 10; the batch with most by then has 60 mm.",
            "Allow lateness, or buy a bar of at least 38 mm, of batch H2, by day 10.",
        ),
        (
            {"bins": "id,length; B,100", "items": "id,length,quantity; A,50,6", "kerf": 2},
            "The cut list needs 310 mm with saw cuts; the stock has 100 mm.",
            "Buy at least 258 mm more, in bars of 50 mm or longer.",
        ),
        (
            {"bins": "id,length,quantity; B,100,2", "items": "id,length,quantity; A,60,3"},
            "The other pieces leave no bar that is long enough.",
            "Buy a bar of at least 60 mm.",
        ),
    ],
)
def test_a_shortage_has_its_reason_and_remedy(given, reason, remedy):
    verdict = solved("cutting", problem_of("cutting", **given))
    (shortfall,) = verdict.evaluation.shortfalls
    assert (verdict.status, shortfall.reason, shortfall.remedy) == ("partial", reason, remedy)
    assert {row[-1] for row in KIND.outputs(verdict)["unmet"].rows} == {"yes"}


def test_a_piece_that_is_merely_missing_is_not_called_impossible():
    verdict = judged(GOOD[0])
    assert messages(verdict.findings) == ["Not cut: C. There is room in the stock. Solve again."]
    assert KIND.outputs(verdict)["unmet"].rows[0][-1] == "no"
