from fractions import Fraction

import pytest

from solvers import InputError
from solvers.result import Result
from solvers.slitting.kind import KIND
from solvers.slitting.plan import Plan, Run
from solvers.slitting.tables import SEQUENCE, STRIPS
from tests.support import messages, problem_of, rows, solved

TINY = {
    "coils": "id,width,thickness,length,available; C1,1000,2,900,0; C2,800,2,500,40; C3,1000,3,700,0",
    "jobs": "id,width,thickness,length,due,priority; A,300,2,1300,30,2; B,200,2,400,60,",
    "gauges": "thickness,speed,max_strips,edge_trim; 2,100,3,10; 5,70,,20",
    "setup_time": 15,
    "knife_time": 1,
}
GOOD = (Run("C1", ("A", "B")), Run("C2", ("A",)))


def judged(*runs, **settings):
    return KIND.judge(problem_of("slitting", **{**TINY, **settings}), Result(Plan(runs)))


def test_the_figures_of_a_tiny_plan():
    evaluation = judged(*GOOD, min_remnant=490, scrap_weight=1).evaluation
    first, second = evaluation.runs
    assert (first.knives, first.start, first.end) == ((5, 305, 505), 0, 15 + 3 + 9)
    assert (second.moved, second.start, second.end) == (frozenset(), 40, 40 + 15 + 5)
    assert [evaluation.deliveries[job].lateness for job in "AB"] == [30, -33]
    assert (evaluation.figure("scrap").value, evaluation.figure("remnants").value) == (9 + 5, 441 + 245)
    assert evaluation.objective == 2 * 30 + 14


@pytest.mark.parametrize(
    ("runs", "message"),
    [
        ([Run("C2", ("A", "A", "A"))], "The strips on C2 are 110 mm too wide for it."),
        ([Run("C1", ("B",) * 4)], "C1 has 4 strips; the slitter allows 3 at its thickness."),
        ([Run("C3", ("B",))], "B is of 2 mm, but C3 is of 3 mm."),
        ([Run("C1", ("B", "B"))], "B has more strips than its length needs."),
        ([Run("C1", ("A",)), Run("C1", ("A",))], "C1 is run 2 times."),
        ([Run("C1", ())], "C1 is run, but no job needs it."),
        ([Run("C9", ("A",))], "The plan slits C9"),
        ([Run("C1", ("A", "Z"))], "The plan has a strip for Z"),
    ],
)
def test_each_broken_rule_is_named(runs, message):
    assert any(text.startswith(message) for text in messages(judged(*runs).evaluation.broken))


def test_a_job_that_is_not_covered_is_unmet():
    assert messages(judged(GOOD[0]).findings) == [
        "Not slit: A. It lacks 400 m, and there is room on the coils. Solve again."
    ]


def test_weights_give_lengths():
    problem = problem_of(
        "slitting",
        coils="id,width,thickness,weight,process_time; C,1000,2,15.7 t,0.5 h",
        jobs="id,width,thickness,weight,due; A,100,2,1000,0",
    )
    assert (problem.coils[0].length, problem.coils[0].process_time) == (1000, 30)
    assert problem.jobs[0].length == Fraction(1000 * 10**6, 7850 * 200)


@pytest.mark.parametrize(
    ("available", "shifts", "start", "end"),
    [
        ("2027-03-06 09:00", "Mon-Fri,06:00,14:00", "2027-03-08 06:00", "2027-03-08 06:30"),
        ("2027-03-05 13:30", "Mon-Fri,06:00,14:00", "2027-03-05 13:30", "2027-03-05 14:00"),
        ("2027-03-05 13:50", "Mon-Fri,06:00,14:00", "2027-03-05 13:50", "2027-03-08 06:20"),
        ("2027-03-05 14:00", "5,6,14; 1,6,14", "2027-03-08 06:00", "2027-03-08 06:30"),
        ("2027-03-07 23:50", "Sunday,10 pm,6 am", "2027-03-07 23:50", "2027-03-08 00:20"),
    ],
    ids=[
        "on a day off",
        "ends with the shift",
        "paused over the weekend",
        "at the shift's end",
        "over midnight",
    ],
)
def test_runs_keep_to_the_shifts(available, shifts, start, end):
    problem = problem_of(
        "slitting",
        coils=f"id,width,thickness,length,process_time,available; C,1000,2,900,30,{available}",
        jobs="id,width,thickness,length,due; A,100,2,100,2027-03-01",
        shifts=f"weekday,from,to; {shifts}",
    )
    verdict = solved("slitting", problem)
    assert (KIND.outputs(verdict)["sequence"].rows, verdict.status) == ([(1, "C", start, end)], "optimal")


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        (
            {"gauges": "thickness,speed; 2,100"},
            "coils, row 3, column process_time: It is empty, and the gauges give no",
        ),
        (
            {"jobs": "id,width,thickness,due; A,1,2,0"},
            "jobs, row 1, column length: It has neither length nor weight",
        ),
        ({"shifts": "weekday,from,to; Mon,6,14"}, "Shifts need dates"),
        ({"shifts": "weekday,from,to; Noday,6,25"}, "“Noday” is not a weekday"),
        ({"start": "2027-03-01"}, "settings, start: This is a date, but other times are numbers"),
        ({"gauges": "thickness,speed; 5,100; 5.0,70"}, "“5” is already the thickness of an earlier row"),
        ({"setup_time": "3 kg"}, "a unit that does not suit"),
    ],
)
def test_bad_input_is_refused(changed, message):
    with pytest.raises(InputError, match=message):
        problem_of("slitting", **{**TINY, **changed})


@pytest.mark.parametrize(
    ("sequence", "offset", "tardiness", "fault"),
    [
        ("1,C1,0,27; 2,C2,40,60", 305, 30, None),
        ("2,C2,,; 1,C1,,", 305, 30, None),
        ("1,C1,0,27; 2,C2,50,70", 305, 40, None),
        ("1,C1,0,27; 2,C2,27,47", 305, 30, "starts at minute 27, before minute 40"),
        ("1,C1,0,24; 2,C2,40,60", 305, 30, "ends at minute 27, not at minute 24"),
        ("1,C1,0,27; 2,C2,40,60", 300, 30, "B overlaps A"),
    ],
)
def test_a_plan_from_elsewhere_is_checked(sequence, offset, tardiness, fault):
    plan = {
        "sequence": rows(SEQUENCE, f"position,coil,start,end; {sequence}"),
        "strips": rows(STRIPS, f"coil,job,offset; C1,B,{offset}; C1,A,5; C2,A,5"),
    }
    evaluation = KIND.check(problem_of("slitting", **TINY), plan, {}).evaluation
    assert evaluation.figure("tardiness").value == tardiness
    assert [fault in text for text in messages(evaluation.broken)] == ([True] if fault else [])
