from itertools import islice
from random import Random

import pytest
from hypothesis import given

from solvers.slitting.evaluate import evaluate
from solvers.slitting.search.anneal import anneal
from solvers.slitting.search.best import Best
from solvers.slitting.search.by_due_date import by_due_date
from solvers.slitting.search.exhaustive import Exhaustive
from solvers.slitting.search.fluid_bound import raise_fluid_bound
from solvers.slitting.search.mill import Mill
from solvers.slitting.search.moves import Moves
from solvers.slitting.search.sequence import Sequence
from solvers.stop import Stop
from tests.solvers.slitting.brute_force import best_rank, small_problems
from tests.support import PATIENCE, case, fewer, is_complete, problem_of, solved, table


@pytest.mark.parametrize("method", ["auto", "milp"])
def test_the_pipe_mill_is_169_minutes_late(method):
    verdict = solved("slitting", case("slitting-pipe-mill"), method)
    assert (verdict.status, verdict.evaluation.objective) == ("optimal", 169)
    assert (verdict.evaluation.figure("strips").value, len(verdict.evaluation.runs)) == (15, 4)


def test_the_due_date_rule_and_what_auto_saves_against_it():
    by_hand = solved("slitting", case("slitting-pipe-mill"), "edd")
    assert [(run.coil, run.strips) for run in by_hand.result.plan.runs] == [
        ("C3", ("J8", "J8", "J4", "J6", "J3")),
        ("C1", ("J5", "J1", "J1", "J7", "J7", "J10")),
        ("C4", ("J3", "J9")),
        ("C2", ("J2", "J2")),
    ]
    assert (by_hand.status, by_hand.evaluation.objective) == ("feasible", 201)
    summary = solved("slitting", case("slitting-pipe-mill")).summary("slitting", "auto", 0)
    assert summary["saving_percent"] == pytest.approx(100 * (201 - 169) / 201)


@given(small_problems())
def test_auto_equals_brute_force_and_proves_it(problem):
    verdict = solved("slitting", problem)
    assert verdict.evaluation.rank == best_rank(problem)
    assert verdict.result.shortage_proven and verdict.status != "feasible"


@fewer
@given(small_problems(knives=False))
def test_milp_equals_brute_force_and_proves_it(problem):
    verdict = solved("slitting", problem, "milp")
    assert verdict.evaluation.rank[:2] == best_rank(problem)[:2]
    assert verdict.result.shortage_proven and verdict.status != "feasible"


@fewer
@given(small_problems())
def test_each_part_alone_is_sound(problem):
    """One part settles a small case at once, and would hide a fault in the others."""
    mill, (unmet, objective, scrap) = Mill(problem), best_rank(problem)
    exact, bounded = Best(mill, []), Best(mill, by_due_date(mill))
    if mill.jobs:
        list(Exhaustive(exact).search())
        list(raise_fluid_bound(bounded))
    assert evaluate(problem, mill.plan_of(exact.runs)).rank == (unmet, objective, scrap)
    if not unmet:
        assert bounded.bound <= objective + 1e-6
        assert solved("slitting", problem, "milp").result.bound <= objective


@fewer
@given(small_problems())
def test_the_running_cost_of_moves_is_the_evaluators(problem):
    mill, random = Mill(problem), Random(1)
    sequence = Sequence(mill, by_due_date(mill))
    for move in random.choices(Moves(sequence, random).kinds, k=60) if mill.jobs else ():
        if move():
            sequence.settle()
            random.choice([sequence.commit, sequence.undo])()
        judged = evaluate(problem, mill.plan_of(sequence.runs))
        tie_break = (mill.scrap_price - mill.scrap_weight) * judged.figure("scrap").value
        left_out = {short.job for short in judged.shortfalls}
        unmet = sum(
            weight for job, weight in zip(mill.jobs, mill.importances, strict=True) if job in left_out
        )
        assert (judged.broken, unmet) == ((), sequence.unmet)
        assert sequence.cost == pytest.approx(judged.objective + tie_break, abs=1e-6)


def test_annealing_hands_back_control_when_the_time_is_up():
    mill = Mill(case("slitting-pipe-mill"))
    assert next(anneal(Best(mill, by_due_date(mill)), Random(0), Stop(0))) is False


def test_annealing_alone_finds_the_pipe_mills_best():
    mill = Mill(case("slitting-pipe-mill"))
    best = Best(mill, by_due_date(mill))
    list(islice(anneal(best, Random(0), Stop(PATIENCE)), 40))
    assert best.objective == 169


@pytest.mark.parametrize(
    ("name", "target"), [("slitting-20", 394), ("slitting-200", None), ("slitting-2000", None)]
)
def test_practice_cases_reach_their_target_or_save_30_percent(name, target):
    def is_good(verdict):
        saving = verdict.summary("", "", 0)["saving_percent"]
        return verdict.status != "partial" and (
            verdict.evaluation.objective <= target if target else saving >= 30
        )

    assert is_good(solved("slitting", case(name), until=is_good))


@pytest.mark.parametrize(
    ("job", "reason"),
    [
        ("X,100,4,100,0", "There is no coil of 4 mm."),
        ("X,995,2,100,0", "It is 995 mm wide; the widest 2 mm coil is 1,000 mm, less 10 mm of edge trim."),
        ("X,400,2,5000,0", "It needs 5,000 m; the 2 mm coils can give 1,800 m."),
        ("X,900,2,100,0", "The 2 mm jobs need strips 1,100 mm wide in all; the coils have 990 mm."),
    ],
)
def test_a_job_that_cannot_be_served_has_its_reason_and_the_rest_are_planned(job, reason):
    problem = problem_of(
        "slitting",
        coils="id,width,thickness,length; C,1000,2,900",
        jobs=f"id,width,thickness,length,due; A,100,2,100,0; B,100,2,100,0; {job}",
        gauges="thickness,speed,edge_trim; 3,100,10",
    )
    verdict = solved("slitting", problem)
    (shortfall,) = verdict.evaluation.shortfalls
    assert (verdict.status, shortfall.job.id, shortfall.reason, shortfall.proven) == (
        "partial",
        "X",
        reason,
        True,
    )


def test_the_rush_job_is_not_the_one_left_out():
    problem = problem_of(
        "slitting",
        coils="id,width,thickness,length,process_time; C,1000,2,900,30",
        jobs="id,width,thickness,length,due,priority; Rush,600,2,900,5,100; Calm,600,2,900,9999,1",
    )
    verdict = solved("slitting", problem)
    assert [short.job.id for short in verdict.evaluation.shortfalls] == ["Calm"]
    assert "saving_percent" not in verdict.summary("slitting", "auto", 0)


def test_jobs_that_only_just_fit_the_coils_are_all_slit():
    random = Random(2)
    widths = [width for first in random.choices(range(250, 450), k=12) for width in (first, 300, 670 - first)]
    problem = problem_of(
        "slitting",
        coils=table(
            "id,width,thickness,length,process_time", [(f"C{n}", 1000, 2, 900, 9) for n in range(12)]
        ),
        jobs=table(
            "id,width,thickness,length,due",
            [(f"J{n}", w, 2, 900, random.randint(0, 99)) for n, w in enumerate(widths)],
        ),
    )
    assert not is_complete(solved("slitting", problem, "edd"))
    assert is_complete(solved("slitting", problem, until=is_complete))
