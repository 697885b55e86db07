"""What every kind's search promises, on cases too large to be proven in the time."""

import os
import subprocess
import sys
from functools import cache

import pytest

from planner_gui.files.export import write_plan
from solvers.kinds import kind_named
from solvers.stop import Stop, Tip
from tests.support import CASES, PATIENCE, case

ITERATIONS = {"cutting-steel-150": 60, "slitting-50": 200, "mrp-120": 450, "line-C": 150, "sawmill-M": 250}
every_case = pytest.mark.parametrize("name", ITERATIONS)


def searched(name, iterations, seed=0, start=None, tip=None):
    kind, problem = kind_named(name.partition("-")[0]), problem_of(name)
    stop = Stop(PATIENCE).counting(iterations)
    if tip:
        stop.tips.append(Tip(tip.result.plan, float(tip.evaluation.objective)))
    return kind.accept(problem, kind.method("auto").solve(problem, stop, seed, start, lambda _: None))


problem_of = cache(case)


@cache
def good(name):
    return searched(name, ITERATIONS[name])


@every_case
def test_a_seed_and_an_iteration_limit_repeat_a_run(name, tmp_path):
    kind = name.partition("-")[0]
    command = [sys.executable, "-m", "planner_gui", "solve", kind, CASES / name, "--out", tmp_path]
    command += ["--iterations", str(ITERATIONS[name])]
    subprocess.run(command, env={**os.environ, "PYTHONHASHSEED": "7"}, capture_output=True, check=False)
    verdict = good(name)
    write_plan(tmp_path / "here", kind_named(kind).outputs(verdict), verdict.summary(kind, "auto", 0))
    for table in (tmp_path / "here").glob("*.csv"):
        assert table.read_text() == (tmp_path / table.name).read_text()


@every_case
def test_going_on_from_a_plan_never_gives_a_worse_one(name):
    again = searched(name, 1, seed=1, start=good(name).result.plan)
    assert again.evaluation.rank <= good(name).evaluation.rank < searched(name, 1).evaluation.rank


@every_case
def test_a_better_plan_from_the_other_core_is_taken(name):
    alone, helped = (searched(name, ITERATIONS[name] // 3, tip=tip) for tip in (None, good(name)))
    assert helped.evaluation.rank <= good(name).evaluation.rank < alone.evaluation.rank
