from dataclasses import replace

import pytest
from hypothesis import given

from solvers import InputError
from solvers.sawmill.kind import KIND
from solvers.sawmill.search.compact import Compact
from solvers.sawmill.search.dive import dive
from solvers.sawmill.search.mill import Mill
from solvers.sawmill.tables import DELIVERIES, SAWING
from solvers.stop import Stop
from tests.solvers.sawmill.small_problems import small_problems
from tests.support import PATIENCE, case, messages, problem_of, rows, solved

# One pattern gives boards and beams together, so sawing for both orders at once halves the logs.
TINY = {
    "orders": "order,product,volume,due; Early,Board,30,1; Late,Beam,30,3",
    "products": "id,holding_cost; Board,1; Beam,2",
    "logs": "id,cost,processing_cost,processing_time; Pine,8,2,0.1",
    "yields": "log,pattern,product,yield; Pine,S1,Board,0.3; Pine,S1,Beam,0.3",
    "periods": "id,hours; 1,20; 2,20; 3,20",
}


def mill(method="auto", **changed):
    return solved("sawmill", problem_of("sawmill", **{**TINY, **changed}), method)


@pytest.mark.parametrize("method", ["auto", "milp"])
def test_shipping_early_saves_the_holding(method):
    early, traditional = mill(method), mill(method, early_delivery="no")
    assert (early.status, early.evaluation.objective, early.result.plan.deliveries) == (
        "optimal",
        1000,
        {"Early": 1, "Late": 1},
    )
    assert (traditional.status, traditional.evaluation.objective) == ("optimal", 1000 + 30 * 2 * 2)
    assert early.rivals[0][1].objective == 1120
    assert KIND.outputs(traditional)["allocation"].rows == [
        ("Early", "Board", 1, 30),
        ("Late", "Beam", 1, 30),
    ]


def test_an_order_waits_for_its_earliest_period():
    verdict = mill(orders="order,product,volume,due,earliest; Early,Board,30,1,; Late,Beam,30,3,2")
    assert (verdict.result.plan.deliveries["Late"], verdict.evaluation.objective) == (2, 1060)


@given(small_problems())
def test_auto_equals_milp_and_is_never_worse_than_the_traditional_plan(problem):
    auto, milp = solved("sawmill", problem), solved("sawmill", problem, "milp")
    assert list(map(float, auto.evaluation.rank)) == pytest.approx(
        list(map(float, milp.evaluation.rank)), abs=0.01
    )
    assert all(v.result.shortage_proven and v.status != "feasible" for v in (auto, milp))
    assert all(auto.evaluation.rank <= traditional.rank for _, traditional in auto.rivals)


@pytest.mark.parametrize(("size", "cost"), [("S", 4_550_671), ("M", 8_069_705), ("L", 13_360_348)])
def test_the_traditional_plans(size, cost):
    verdict = solved("sawmill", case(f"sawmill-{size}", early_delivery="no"))
    assert (verdict.status, round(verdict.evaluation.objective)) == ("optimal", cost)


def test_held_to_due_periods_the_order_preserving_model_costs_the_same():
    problem = case("sawmill-S")
    held = replace(
        problem, orders={name: replace(order, earliest=order.due) for name, order in problem.orders.items()}
    )
    verdict = solved("sawmill", held, "milp")
    assert (verdict.status, round(verdict.evaluation.objective)) == ("optimal", 4_550_671)


@pytest.mark.parametrize(("size", "enough"), [("S", 4_436_900), ("M", 0.96 * 8_069_705)])
def test_practice_cases_save_enough(size, enough):
    verdict = solved(
        "sawmill", case(f"sawmill-{size}"), until=lambda verdict: verdict.evaluation.rank <= (0, enough)
    )
    assert verdict.bound <= verdict.evaluation.objective <= enough


@pytest.mark.parametrize(
    ("changed", "order", "reason"),
    [
        (
            {
                "orders": "order,product,volume,due; Both,Board,24,3; Both,Beam,24,3; Small,Beam,3,3",
                "yields": "log,pattern,product,yield; Pine,S1,Board,0.3; Pine,S2,Beam,0.3",
                "supply": "log,period,volume; Pine,1,100",
            },
            "Both",
            "Its Board and Beam take up to 160 m³ of Pine by period 3; 90 m³ are left.",
        ),
        ({"yields": "log,pattern,product,yield; Pine,S1,Board,0.3"}, "Late", "No pattern gives Beam."),
        (
            {"periods": "id,hours; 1,5; 2,20; 3,20"},
            "Early",
            "Its Board alone takes 10 h to saw by period 1; the saw has 5 h.",
        ),
        (
            {"supply": "log,period,volume; Pine,1,50; Pine,2,500"},
            "Early",
            "It needs 30 m³ of Board by period 1; the logs that have come give 15 m³.",
        ),
        (
            {"orders": "order,product,volume,due; Big,Board,50,1; Small,Board,20,1"},
            "Small",
            "Its Board alone takes 6.7 h to saw by period 1; the other orders leave 3.3 h.",
        ),
    ],
)
def test_an_order_that_cannot_be_met_is_named_with_what_prevents_it(changed, order, reason):
    verdict = mill(**changed)
    (shortfall,) = verdict.evaluation.shortfalls
    assert (shortfall.order.id, shortfall.reason, verdict.result.shortage_proven) == (order, reason, True)
    assert len(verdict.result.plan.deliveries) == 1


@pytest.mark.parametrize(
    ("sawing", "deliveries", "message"),
    [
        ("1,Pine,S1,100", "Early,1; Late,3", None),
        ("1,Pine,S1,99", "Early,1; Late,3", "Early ships with 0.3 m³ too little of Board."),
        ("1,Pine,S1,201", "Early,1; Late,3", "The saw is overloaded by 0.1 h in period 1."),
        (
            "1,Pine,S1,100; 2,Pine,S1,150",
            "Early,1; Late,3",
            "More of Pine is sawn than has come, in periods 2 to 3.",
        ),
        ("1,Pine,S1,100", "Early,2; Late,3", "Early ships in period 2, not in period 1."),
        (
            "1,Pine,S1,100; 1,Pine,S9,1",
            "Early,1; Late,3",
            "The tables do not allow sawing Pine by S9 in period 1.",
        ),
    ],
)
def test_each_broken_rule_is_named(sawing, deliveries, message):
    plan = {
        "sawing": rows(SAWING, f"period,log,pattern,volume; {sawing}"),
        "deliveries": rows(DELIVERIES, f"order,period; {deliveries}"),
    }
    problem = problem_of("sawmill", **TINY, supply="log,period,volume; Pine,1,220")
    found = messages(KIND.check(problem, plan, {}).findings)
    assert found[0].startswith(message) if message else not found


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        (
            {"yields": "log,pattern,product,yield; Pine,S1,Board,0.6; Pine,S1,Beam,60%"},
            "gives 1.2 m³ of lumber",
        ),
        ({"orders": "order,product,volume,due,earliest; O,Board,1,2,3"}, "orders, row 1, column earliest"),
        ({"orders": "order,product,volume,due; O,Board,1,9"}, "“9” is not in the table periods"),
    ],
)
def test_bad_input_is_refused(changed, message):
    with pytest.raises(InputError, match=message):
        problem_of("sawmill", **{**TINY, **changed})


def test_a_complete_plan_is_shown_before_the_traditional_one_is_known():
    seen = []
    solved("sawmill", case("sawmill-S"), until=lambda verdict: seen.append(verdict) or verdict.rivals)
    assert (seen[0].status, seen[0].rivals) == ("feasible", ())
    assert seen[0].evaluation.objective > seen[-1].rivals[0][1].objective


def test_a_dive_in_a_hurry_ships_every_order_in_one_step():
    problem = case("sawmill-S")
    mill, best = Mill(problem), []

    def steps():
        best.append((yield from dive(Compact(mill), mill.allowed, Stop(PATIENCE), Stop(0))))

    assert list(steps()) == []
    evaluation = KIND.evaluate(problem, mill.plan_of(best[0]))
    assert not evaluation.findings and float(evaluation.objective) == pytest.approx(best[0].cost)
