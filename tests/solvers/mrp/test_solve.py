from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given

from solvers.mrp.evaluate import evaluate
from solvers.mrp.netting import with_purchases
from solvers.mrp.plan import Plan
from solvers.mrp.record import record_of
from solvers.mrp.series import Series
from tests.solvers.mrp.small_problems import small_problems
from tests.support import case, fewer, is_complete, problem_of, solved, table


@pytest.mark.parametrize("method", ["auto", "milp"])
def test_the_valve_actuators_give_the_papers_tables_8_and_9(method):
    problem = case("mrp-valve-actuators")
    verdict = solved("mrp", problem, method)
    assert (verdict.status, verdict.evaluation.objective) == ("optimal", 70_596)
    actuator, cover = (
        {
            name: row.values
            for name, row in record_of(verdict.evaluation.explosion, problem.parts[part]).items()
        }
        for part in ("M10", "M10-DC")
    )
    assert actuator == {
        "gross": [100, 200, 150, 200, 150],
        "receipts": [0] * 5,
        "available": [200, 100, 0, 0, 0],
        "net": [0, 100, 150, 200, 150],
        "net_with_waste": [0, 100, 150, 200, 150],
        "lots_needed": [0, 1, 1.5, 2, 1.5],
        "cumulative_lots_needed": [0, 1, 2.5, 4.5, 6],
        "lots": [0, 1, 2, 2, 1],
        "cumulative_lots": [0, 1, 3, 5, 6],
        "closing_stock": [0, 0, 50, 50, 0],
    }
    assert cover == {
        "gross": [0, 100, 200, 200, 100],
        "receipts": [0] * 5,
        "available": [250, 250, 150, 0, 0],
        "net": [0, 0, 50, 200, 100],
        "net_with_waste": [0, 0, 50, 200, 100],
        "lots_needed": [0, 0, 1, 4, 2],
        "cumulative_lots_needed": [0, 0, 1, 5, 7],
        "lots": [0, 0, 1, 4, 2],
        "cumulative_lots": [0, 0, 1, 5, 7],
        "closing_stock": [0] * 5,
    }


def test_the_papers_table_10_is_one_of_the_best_plans():
    problem = case("mrp-valve-actuators")
    lots = dict(solved("mrp", problem).result.plan.lots)
    broached = {
        30: (1, 3, 0, 0, 1),
        40: (1, 1, 0, 2, 1),
        55: (1, 0, 1, 2, 1),
        60: (0, 1, 3, 0, 1),
        70: (1, 1, 1, 1, 1),
    }
    for size, each in broached.items():
        lots[f"M{size}-BQ"] = each
        if f"M{size}-TQ" in lots:  # one lot of turned quadrants is in stock
            lots[f"M{size}-TQ"] = tuple(
                Series([max(0, n - 1) for n in Series(each).so_far().tops]).steps().tops
            )
    evaluation = evaluate(problem, with_purchases(problem, Plan(lots)))
    assert evaluation.explosion.loads["Broach"].values == [34_000, 48_000, 47_800, 47_800, 44_400]
    assert (evaluation.rank, evaluation.broken) == ((0, 70_596), ())


def test_classic_mrp_overloads_the_broach_as_in_table_10():
    verdict = solved("mrp", case("mrp-valve-actuators"), "classic")
    assert verdict.evaluation.explosion.loads["Broach"].values == [88_800, 88_800, 44_400, 0, 0]
    assert verdict.status == "partial"
    expected = (
        "Broach is overloaded in periods 1 to 2. "
        "Add 81,600 min to Broach: 40,800 in period 1 and 40,800 in period 2."
    )
    assert expected in map(str, verdict.findings)


@given(small_problems())
def test_auto_equals_milp_and_both_prove_it(problem):
    auto, milp = solved("mrp", problem), solved("mrp", problem, "milp")
    assert auto.evaluation.rank == milp.evaluation.rank
    assert all(v.result.shortage_proven and v.status != "feasible" for v in (auto, milp))


@fewer
@given(small_problems(most_parts=2, most_periods=2))
def test_auto_equals_brute_force(problem):
    made = [part.id for part in problem.top_down if part.source == "make"]
    found = solved("mrp", problem)
    choices = product(product(range(5), repeat=problem.horizon), repeat=len(made))
    judged = (
        evaluate(problem, with_purchases(problem, Plan(dict(zip(made, lots, strict=True)))))
        for lots in choices
    )
    assert found.evaluation.rank <= min(each.rank for each in judged if not each.broken)


@fewer
@given(small_problems())
def test_the_extra_minutes_do_cure_a_shortage(problem):
    extra = solved("mrp", problem).evaluation.extra_minutes
    capacities = {
        name: minutes.plus(extra[name]) if name in extra else minutes
        for name, minutes in problem.capacities.items()
    }
    assert solved("mrp", replace(problem, capacities=capacities)).status == "optimal"


def test_a_shortage_names_the_resource_the_periods_and_the_minutes():
    problem = problem_of(
        "mrp",
        parts="id,name; Gate,; Frame,",
        bom="parent,component,quantity; Gate,Frame,1",
        resources="id,capacity; Welder,100",
        routings="part,resource,cycle_time; Frame,Welder,10",
        demand="part,period,quantity; Gate,2,25; Gate,3,2",
    )
    verdict = solved("mrp", problem)
    assert verdict.result.plan.lots["Frame"] == (10, 10, 7)
    assert (verdict.headline, verdict.evaluation.shortage) == ("Incomplete: no plan can do more", 5)
    assert list(map(str, verdict.findings)) == [
        "Welder binds in period 2. Add 50 min to Welder in period 2.",
        "Gate is up to 5 short in period 2. There is too little time on Welder.",
    ]


@pytest.mark.parametrize("name", ["mrp-120", "mrp-600"])
def test_practice_cases_get_a_complete_plan(name):
    assert solved("mrp", case(name), until=is_complete).status == "feasible"


def test_a_larger_plant_that_is_short_of_capacity_still_gets_most_of_its_demand():
    problem = case("mrp-120")
    halved = Series([minutes // 2 for minutes in problem.capacities["R1"].tops])
    tight = replace(problem, capacities={**problem.capacities, "R1": halved})
    idle = evaluate(tight, Plan()).shortage
    verdict = solved("mrp", tight, until=lambda verdict: verdict.evaluation.shortage < idle / 4)
    assert 0 < verdict.evaluation.shortage < idle / 4
    assert "R1" in verdict.evaluation.extra_minutes


def test_lots_are_joined_where_set_ups_would_not_fit_otherwise():
    parts, periods = [f"P{n}" for n in range(60)], range(3, 15)
    problem = problem_of(
        "mrp",
        parts=table("id,lot_size", [(part, 1) for part in parts]),
        resources="id,capacity; R,1900",
        routings=table(
            "part,resource,cycle_time,setup_time", [(p, "R", 1, 40 + n) for n, p in enumerate(parts)]
        ),
        demand=table("part,period,quantity", [(part, period, 5) for part in parts for period in periods]),
    )
    assert is_complete(solved("mrp", problem, until=lambda _: True))


def test_no_saving_is_claimed_for_a_plan_that_delivers_less():
    problem = problem_of(
        "mrp",
        parts="id,name; A,",
        resources="id,capacity; R,100",
        routings="part,resource,cycle_time; A,R,1",
        demand="part,period,quantity; A,1,150",
    )
    assert "saving_percent" not in solved("mrp", problem).summary("mrp", "auto", 0)
