from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers import InputError
from solvers.line.evaluate import evaluate
from solvers.line.kind import KIND
from solvers.line.plan import Plan
from solvers.line.search.backward import knapsack
from solvers.line.tables import PRODUCTION
from solvers.result import Result
from tests.solvers.line.small_problems import small_problems
from tests.support import case, fewer, messages, problem_of, rows, solved

TINY = {
    "products": "id,assembly_time,max_per_slot,on_hand; A,30,,1; B,40,2,; C,50,,",
    "slots": "id,workstations; 1,1; 2,1; 3,1",
    "demand": "product,slot,quantity; A,2,1; A,3,1; B,3,1; C,3,1; B,2,1; C,2,1",
    "slot_length": 100,
}


def line(method="auto", **changed):
    return solved("line", problem_of("line", **{**TINY, **changed}), method)


def test_greedy_takes_the_shortest_and_knapsack_the_most_minutes():
    assert line("greedy").result.plan.made == {"A": (0, 0, 1), "B": (0, 1, 1), "C": (1, 1, 0)}
    assert line("knapsack").result.plan.made == {"A": (1, 0, 0), "B": (0, 1, 1), "C": (0, 1, 1)}
    best = line()
    assert (best.status, best.evaluation.objective) == ("optimal", 3)
    assert [rival.name for rival in best.result.rivals] == ["greedy", "knapsack"]


@given(
    st.lists(st.tuples(st.integers(1, 30), st.integers(0, 3), st.integers(1, 9)), min_size=1, max_size=4),
    st.integers(0, 90),
)
def test_the_knapsack_is_exact(offers, room):
    times, wanted, values = zip(*offers, strict=True)

    def total(factors, units):
        return sum(factor * count for factor, count in zip(factors, units, strict=True))

    units, choices = knapsack(times, wanted, values, room), product(*(range(count + 1) for count in wanted))
    assert total(times, units) <= room
    assert total(values, units) == max(total(values, each) for each in choices if total(times, each) <= room)


@given(small_problems())
def test_auto_equals_milp_and_no_heuristic_beats_it(problem):
    auto, milp, *heuristics = (solved("line", problem, method) for method in KIND.methods)
    assert auto.evaluation.rank == milp.evaluation.rank
    assert all(v.result.shortage_proven and v.status != "feasible" for v in (auto, milp))
    for verdict in heuristics:
        assert verdict.evaluation.rank >= auto.evaluation.rank
        assert verdict.status != "optimal" or verdict.evaluation.rank == auto.evaluation.rank


@fewer
@given(small_problems(most_products=2, most_slots=2))
def test_auto_equals_brute_force(problem):
    names = [each.id for each in problem.products]
    choices = product(product(range(5), repeat=len(problem.capacities)), repeat=len(names))
    judged = (evaluate(problem, Plan(dict(zip(names, made, strict=True)))) for made in choices)
    assert solved("line", problem).evaluation.rank == min(each.rank for each in judged if not each.broken)


@pytest.mark.parametrize(
    ("name", "enough"),
    [
        ("A", 27),
        ("B", 98),
        ("C", 828 * 1.02),
        ("D", 2060 * 1.02),
        ("E", 69_728 * 1.02),
        ("C-240", 8368 * 1.02),
    ],
)
def test_practice_cases_come_near_their_targets(name, enough):
    verdict = solved(
        "line", case(f"line-{name}"), until=lambda verdict: verdict.evaluation.rank <= (0, 0, enough)
    )
    assert verdict.evaluation.rank <= (0, 0, enough)


def test_early_demand_that_cannot_be_met_gives_the_opening_stock():
    demand = "product,slot,quantity; B,1,5; A,3,2"
    verdict = line(demand=demand)
    assert KIND.outputs(verdict)["unmet"].rows == [
        (
            "B",
            1,
            3,
            "By slot 1, 5 must be made, and at most 2 can be.",
            "It needs an opening stock of 3.",
            "yes",
        )
    ]
    assert line(demand=demand, products=TINY["products"].replace("B,40,2,", "B,40,2,3")).status == "optimal"


def test_a_least_utilisation_that_forces_surplus_is_explained():
    verdict = line(min_utilisation="90%", demand="product,slot,quantity; C,3,2")
    assert (verdict.status, verdict.evaluation.figure("surplus").value) == ("optimal", 4)
    assert verdict.findings[0].message.startswith("The least utilisation of 90% leads to 4 units that nobody")


def test_a_least_utilisation_that_cannot_be_met_is_explained():
    verdict = line(
        min_utilisation=0.9, products="id,assembly_time,max_per_slot; B,40,2", demand="product,slot,quantity"
    )
    assert verdict.status == "partial"
    assert verdict.findings[0].message == (
        "Slot 1 is used to 80%, below the least utilisation of 90%. "
        "All products at their limits fill 80 min of 100."
    )


def test_the_heuristic_reports_where_it_falls_below_the_least_utilisation():
    verdict = line("greedy", min_utilisation=0.6)
    assert [(short.slot, short.amount) for short in verdict.evaluation.shortfalls] == [(1, 10)]


@pytest.mark.parametrize(
    ("made", "message"),
    [
        ({"C": (3, 0, 0)}, "Slot 1 is overloaded by 50 min."),
        ({"B": (0, 3, 3)}, "B is above its 2 per slot in slots 2 to 3."),
        ({"Z": (1,)}, "The plan makes Z"),
        ({"A": (0, 0, 0, 1)}, "The plan makes A after the last slot."),
    ],
)
def test_each_broken_rule_is_named(made, message):
    verdict = KIND.judge(problem_of("line", **TINY), Result(Plan(made)))
    assert any(text.startswith(message) for text in messages(verdict.evaluation.broken))


def test_a_stated_stock_is_checked():
    plan = {"production": rows(PRODUCTION, "product,slot,quantity,stock; A,1,1,1")}
    assert messages(KIND.check(problem_of("line", **TINY), plan, {}).evaluation.broken) == [
        "The stock of A after slot 1 is 2, not 1."
    ]


def test_slots_must_leave_no_gap():
    with pytest.raises(InputError, match="slots, row 3, column id: There is no row for 3"):
        problem_of(
            "line", **{**TINY, "slots": "id,workstations; 1,1; 2,1; 4,1", "demand": "product,slot,quantity"}
        )
