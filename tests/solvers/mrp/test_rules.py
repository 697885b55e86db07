from fractions import Fraction
from itertools import pairwise

import pytest

from solvers import InputError
from solvers.mrp.kind import KIND
from solvers.mrp.pegging import uses_of
from solvers.mrp.plan import Plan
from solvers.mrp.tables import ORDERS
from solvers.result import Result
from tests.support import messages, problem_of, rows, solved

TINY = {
    "parts": "id,lot_size,min_order,lead_time; A,10,,1; B,5,10,1; C,1,,2",
    "bom": "parent,component,quantity,scrap; A,B,1,; B,C,2,10%; A,C,1,",
    "resources": "id,capacity; R,100",
    "routings": "part,resource,cycle_time,setup_time; A,R,2,5; B,R,3,",
    "demand": "part,period,quantity; A,3,8; B,3,4",
}
GOOD = {"A": (0, 0, 1), "B": (0, 0, 3), "C": (0, 0, 43)}


def plan_for(method="auto", **tables):
    return solved("mrp", problem_of("mrp", **tables), method)


def orders(verdict):
    return [(row[0], row[1], row[4]) for row in KIND.outputs(verdict)["orders"].rows]


def test_a_tiny_plan_with_scrap_set_ups_spares_and_a_part_at_two_levels():
    verdict = plan_for(**TINY)
    assert (verdict.result.plan.lots, verdict.evaluation.objective) == (GOOD, 10 + 15)
    assert verdict.evaluation.explosion.loads["R"].values == [0, 0, 20 + 5 + 45]


@pytest.mark.parametrize("method", ["auto", "milp", "classic"])
@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        (
            {
                "parts": "id,source,on_hand; A,make,0; Kit,phantom,0; C,buy,2",
                "bom": "parent,component,quantity; A,Kit,1; Kit,C,2",
                "demand": "part,period,quantity; A,1,2",
            },
            [("A", 1, 2), ("C", 1, 2)],
        ),
        (
            {
                "parts": "id,source,on_hand; A,make,0; Kit,phantom,2; C,buy,0",
                "bom": "parent,component,quantity; A,Kit,1; Kit,C,1",
                "demand": "part,period,quantity; A,1,4",
            },
            [("A", 1, 4), ("C", 1, 2)],
        ),
        (
            {
                "parts": "id,source,min_order; A,make,100",
                "demand": "part,period,quantity; A,1,20; A,2,20; A,3,20",
            },
            [("A", 1, 100)],
        ),
        (
            {
                "parts": "id,source,min_order; A,buy,100",
                "demand": "part,period,quantity; A,1,20; A,2,20; A,3,20",
            },
            [("A", 1, 100)],
        ),
        (
            {
                "parts": "id,source; A,make",
                "demand": "part,period,quantity; A,2,9",
                "receipts": "part,period,quantity; A,2,7",
            },
            [("A", 2, 2)],
        ),
        (
            {
                "parts": "id,on_hand,committed,safety_stock; A,12,1,10",
                "demand": "part,period,quantity; A,1,5",
            },
            [("A", 1, 4)],
        ),
        ({"parts": "id,source,waste; A,make,0.1", "demand": "part,period,quantity; A,1,50"}, [("A", 1, 55)]),
        (
            {"parts": "id,source,lot_size; A,make,0.1", "demand": "part,period,quantity; A,1,0.1; A,1,0.2"},
            [("A", 1, Fraction(3, 10))],
        ),
    ],
    ids=[
        "phantom's component",
        "phantom's stock",
        "minimum made",
        "minimum bought",
        "receipt",
        "stock",
        "waste",
        "decimals",
    ],
)
def test_netting_that_has_tripped_other_tools(method, tables, expected):
    assert orders(plan_for(method, **tables)) == expected


def test_a_receipt_after_the_need_is_mentioned():
    verdict = plan_for(
        parts="id,name; A,",
        demand="part,period,quantity; A,1,9",
        receipts="part,period,quantity; A,2,7",
        periods=3,
    )
    assert orders(verdict) == [("A", 1, 9)]
    assert (
        verdict.findings[0].message == "The receipt of 7 A in period 2 comes later than the need in period 1."
    )


@pytest.mark.parametrize(
    ("length", "period", "day", "release"),
    [
        ("week", 2, "2027-03-08", "2027-02-15"),
        ("day", 10, "2027-03-10", "2027-03-07"),
        ("month", 1, "2027-03-01", "2026-12-01"),
    ],
)
def test_dates_release_dates_and_past_due(length, period, day, release):
    verdict = plan_for(
        parts="id,lead_time; A,3",
        demand="part,period,quantity; A,2027-03-10,5",
        start="2027-03-01",
        period_length=length,
    )
    past_due = period <= 3
    assert KIND.outputs(verdict)["orders"].rows == [
        ("A", period, period - 3, 5, 5, "buy", "yes" if past_due else "no", day, release)
    ]
    assert (verdict.status, len(verdict.findings)) == ("optimal", past_due)


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        (
            {"bom": "parent,component,quantity; A,B,1; B,A,1"},
            r"bom, row 2, column component: The BOM has a loop: A uses B, which uses A\.",
        ),
        ({"bom": "parent,component,quantity; A,A,1"}, r"loop: A uses A\."),
        (
            {"demand": "part,period,quantity; Z,1,1"},
            "demand, row 1, column part: “Z” is not in the table parts",
        ),
        ({"demand": "part,period,quantity; A,0,1"}, "“0” is not a period"),
        (
            {"calendar": "resource,period,capacity; R,1,0; R,1,5"},
            "already the resource and period of an earlier row",
        ),
        ({"receipts": "part,period,quantity; A,2027-03-01,1"}, "the plan has no start"),
        ({"periods": "id,cost; 1,5; 2,9", "objective": "lots"}, "periods, row 2, column cost"),
    ],
)
def test_bad_input_is_refused(changed, message):
    with pytest.raises(InputError, match=message):
        problem_of("mrp", **{**TINY, **changed})


def test_a_very_deep_bom_is_planned():
    names = [f"P{n}" for n in range(1200)]
    bom = "; ".join(f"{parent},{child},1" for parent, child in pairwise(names))
    verdict = plan_for(
        parts="id,name; " + "; ".join(f"{name}," for name in names),
        bom=f"parent,component,quantity; {bom}",
        demand="part,period,quantity; P0,1,1",
    )
    assert (verdict.status, len(orders(verdict))) == ("optimal", 1200)


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        ({"A": (0, 0, 3), "B": (0, 0, 7), "C": (0, 0, 200)}, "R is overloaded by 70 min in period 3."),
        ({"B": (0, 1, 2), "C": (0, 43, 0)}, "The order of B in period 2 is below its minimum of 10."),
        ({"A": (0, 1, 0)}, "The orders that use B lack up to 10 of it in period 2."),
        ({"Z": (1, 0, 0)}, "The plan orders Z, which is not among the parts."),
        ({"C": (0, 0, 43, 1)}, "The plan orders C after the last period."),
    ],
)
def test_each_broken_rule_is_named(changed, message):
    verdict = KIND.judge(problem_of("mrp", **TINY), Result(Plan(GOOD | changed)))
    assert any(text.startswith(message) for text in messages(verdict.evaluation.broken))


@pytest.mark.parametrize(
    ("order", "fault"),
    [("A,3,,,10", None), ("A,3,3,1,", None), ("A,3,3,1,9", "whole lots"), ("A,3,,1,; C,3,3,0,", "lead time")],
)
def test_a_plan_from_elsewhere_is_checked(order, fault):
    plan = {"orders": rows(ORDERS, f"part,period,release,lots,quantity; {order}; B,3,3,3,15; C,3,1,43,43")}
    findings = messages(KIND.check(problem_of("mrp", **TINY), plan, {}).findings)
    assert [fault in text for text in findings] == ([True] if fault else [])


def test_pegging_leads_from_an_order_to_its_demand():
    explosion = plan_for(**TINY).evaluation.explosion

    def uses(part):
        return [
            (use.purpose, use.part.id, use.quantity)
            for use in uses_of(explosion, explosion.problem.parts[part], 3)
        ]

    assert uses("C") == [("order", "A", 10), ("order", "B", 33)]
    assert uses("B") == [("order", "A", 10), ("demand", "B", 4), ("spare", "B", 1)]
    assert uses("A") == [("demand", "A", 8), ("spare", "A", 2)]
