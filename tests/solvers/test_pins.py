"""Hand edits, pins and repair, on small random problems of every kind."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.kind import REPAIR, REPLAN
from solvers.kinds import KIND_NAMES, kind_named
from solvers.mrp.plan import Plan
from solvers.period_moves import Pin
from solvers.pins import PinsClash, freed, only_pins
from solvers.result import Result
from solvers.stop import Stop
from tests.solvers.cutting import brute_force as cutting
from tests.solvers.line import small_problems as line
from tests.solvers.mrp import small_problems as mrp
from tests.solvers.sawmill import small_problems as sawmill
from tests.solvers.slitting import brute_force as slitting
from tests.support import PATIENCE, problem_of, solved

KINDS = {"cutting": cutting, "slitting": slitting, "mrp": mrp, "line": line, "sawmill": sawmill}
some = settings(max_examples=settings.default.max_examples // 4)
every_kind = pytest.mark.parametrize("name", KIND_NAMES)


def first_plan(name, problem):
    return solved(name, problem, until=lambda _: True)


def edited(name, verdict, random, count):
    """After so many random drops and pins. Each is judged from the one before, and afresh."""
    kind, problem = kind_named(name), verdict.problem
    for _ in range(count):
        grips = [grip for grip in kind.edits.grips(verdict) if not grip.fixed]
        if not grips:
            break
        grip = random.choice(grips)
        grip = grip.part(random.randint(1, grip.amount))
        targets = [target for target in grip.targets() if not (grip.is_home(target) or grip.refusal(target))]
        if targets and random.random() < 0.7:
            plan = grip.dropped(target := random.choice(targets))
            assert grip.target_name(target)
            if kind.edits.replan:
                plan = kind.task(REPLAN).solve(problem, Stop(PATIENCE), 0, plan, print).plan
            offer = grip.offer(target)
            plan = offer.plan if offer and random.random() < 0.7 else plan
        else:
            plan = grip.with_pin(not grip.pinned)
        brief = kind.evaluate(problem, plan, verdict.evaluation, brief=True)
        verdict, afresh = kind.judge(problem, Result(plan), verdict), kind.evaluate(problem, plan)
        assert (verdict.evaluation.figures, verdict.evaluation.findings) == (afresh.figures, afresh.findings)
        assert (brief.figures, brief.broken) == (afresh.figures, afresh.broken)
        assert not [finding for finding in afresh.broken if "where it is pinned" in finding.message]
    return verdict


def by_hand(name, data):
    problem, random = data.draw(KINDS[name].small_problems()), data.draw(st.randoms(use_true_random=True))
    return edited(name, first_plan(name, problem), random, random.randint(1, 4))


@every_kind
@some
@given(st.data())
def test_every_method_keeps_the_pins_and_finds_the_best_plan_around_them(name, data):
    verdict = by_hand(name, data)
    problem, start = verdict.problem, only_pins(verdict.result.plan)
    try:
        best = solved(name, problem, start=start)
    except PinsClash as error:
        assert verdict.evaluation.broken or (name == "slitting" and verdict.evaluation.shortage)
        assert all(clash.pins and set(clash.pins) <= set(start.pins) for clash in error.clashes)
        if hasattr(KINDS[name], "best_rank") and "No way was found" not in str(error):
            assert KINDS[name].best_rank(problem, start.pins) is None
        return
    others = {
        method: solved(name, problem, method, start)
        for method in kind_named(name).methods
        if method != "auto"
    }
    if hasattr(KINDS[name], "best_rank"):
        assert best.evaluation.rank[:2] == KINDS[name].best_rank(problem, start.pins)[:2]
    if name != "slitting" or not (problem.knife_time or problem.shifts.starts):
        proven = 1 if best.status == "partial" else 3  # the cost of a partial plan is not claimed to be least
        assert best.evaluation.rank[:proven][:2] == pytest.approx(
            others["milp"].evaluation.rank[:proven][:2], abs=0.01
        )
    assert best.status == "partial" or best.headline == "Best possible" + " with these pins" * bool(
        start.pins
    )
    if not (verdict.evaluation.broken or verdict.evaluation.shortage):
        assert best.evaluation.objective <= verdict.evaluation.objective + 0.01
        assert solved(name, problem, start=verdict.result.plan).evaluation.objective == pytest.approx(
            best.evaluation.objective, abs=0.01
        )


@every_kind
@some
@given(st.data())
def test_repair_mends_a_plan_for_any_other_tables(name, data):
    plan, problem = by_hand(name, data).result.plan, data.draw(KINDS[name].small_problems())
    kind, mended = kind_named(name), None
    assert kind.judge(problem, Result(plan)).headline
    while mended is None:
        try:
            mended = solved(name, problem, REPAIR, plan)
        except PinsClash as error:
            plan, before = freed(plan, [pin for clash in error.clashes for pin in clash.pins]), plan
            assert len(plan.pins) < len(before.pins)
    with suppress(PinsClash):
        assert mended.status != "partial" or solved(name, problem, start=only_pins(plan)).status == "partial"
    assert all(change.text for change in kind.edits.changes(problem, plan, mended.result.plan))


@pytest.mark.parametrize("name", ["cutting", "mrp", "line", "sawmill"])
@some
@given(st.data())
def test_repair_leaves_a_sound_plan_alone(name, data):
    problem = data.draw(KINDS[name].small_problems())
    best = solved(name, problem)
    mended = solved(name, problem, REPAIR, best.result.plan)
    assert not list(kind_named(name).edits.changes(problem, best.result.plan, mended.result.plan))


@pytest.mark.parametrize("method", ["auto", "milp"])
def test_mrp_plans_around_a_pinned_minimum_order(method):
    problem = problem_of(
        "mrp",
        parts="id,lot_size,min_order,safety_stock; P,5,15,3",
        resources="id,capacity; R,90",
        routings="part,resource,cycle_time; P,R,1",
        demand="part,period,quantity; P,2,7; P,3,10; P,5,0",
        calendar="resource,period,capacity; R,2,0",
        periods="id,cost; 1,5; 2,4; 3,3; 4,2; 5,1",
        objective="lots",
    )
    best = solved("mrp", problem, method, Plan(pins=(Pin("P", 4, 3),)))
    assert (best.status, best.result.plan.lots["P"]) == ("optimal", (4, 0, 0, 3, 0))
