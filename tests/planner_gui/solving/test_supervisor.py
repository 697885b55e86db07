import multiprocessing
import os
import signal
import subprocess
import sys
from contextlib import closing

import pytest

from planner_gui.solving.child import Job
from planner_gui.solving.supervisor import Supervisor
from solvers.cutting.kind import KIND
from solvers.cutting.plan import Bar, Plan
from solvers.kind import SolverFault
from solvers.result import Result
from tests.support import CASES, PATIENCE, case

ENDLESS = Job("cutting", case("cutting-steel-150"), seconds=3600)
QUICK = Job("cutting", case("cutting-on-time"), seconds=3600)


@pytest.fixture
def supervisor():
    with closing(Supervisor()) as supervisor:
        yield supervisor
    assert multiprocessing.active_children() == []


def never():
    return False


def test_plans_only_get_better_and_stop_keeps_the_best(supervisor):
    seen = []
    outcome = supervisor.solve(
        ENDLESS, lambda: len(seen) >= 4, lambda verdict: seen.append(verdict.evaluation.rank)
    )
    assert seen == sorted(seen, reverse=True)
    assert (outcome.verdict.evaluation.rank, outcome.failure) == (seen[-1], "")


def test_the_process_stays_warm(supervisor):
    supervisor.warm_up()
    (process,) = multiprocessing.active_children()
    assert [supervisor.solve(QUICK, never).verdict.status for _ in range(2)] == ["optimal"] * 2
    assert process in multiprocessing.active_children()


def test_a_process_that_does_not_answer_is_killed_and_the_plan_kept(supervisor):
    frozen = []

    def freeze(_):
        frozen.extend(multiprocessing.active_children())
        for process in frozen:
            os.kill(process.pid, signal.SIGSTOP)

    outcome = supervisor.solve(ENDLESS, lambda: bool(frozen), freeze)
    assert (outcome.verdict.status, outcome.failure) == ("feasible", "")
    assert multiprocessing.active_children() == []


def test_a_process_that_died_while_idle_is_replaced(supervisor):
    supervisor.warm_up()
    (process,) = multiprocessing.active_children()
    process.kill()
    process.join()
    assert supervisor.solve(QUICK, never).verdict.status == "optimal"


def test_a_solver_error_is_reported(supervisor):
    outcome = supervisor.solve(Job("cutting", "not a problem"), never)
    assert outcome.verdict is None
    assert outcome.failure.startswith("The solver failed (AttributeError")


def test_a_solvers_broken_plan_is_rejected():
    with pytest.raises(SolverFault, match="too long"):
        KIND.accept(QUICK.problem, Result(Plan((Bar("B3", 1, ("I3", "I2")),)), 0))


def test_the_process_ends_with_a_killed_parent():
    script = (
        "import os; from tests.planner_gui.solving.test_supervisor import *;"
        "Supervisor().solve(ENDLESS, never, lambda _: os.kill(os.getpid(), signal.SIGKILL))"
    )
    # The output pipe closes only when every process that inherited it has gone.
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=CASES.parents[1], capture_output=True, timeout=PATIENCE
    )
    assert done.returncode == -signal.SIGKILL


@pytest.mark.skipif(os.name != "posix" or os.cpu_count() == 1, reason="needs priorities and two cores")
def test_only_the_second_process_gives_way_to_other_work(supervisor):
    def priorities():
        return sorted(os.getpriority(os.PRIO_PROCESS, each.pid) for each in multiprocessing.active_children())

    own = os.getpriority(os.PRIO_PROCESS, 0)
    expected, seen = [own, min(19, own + 12)], []
    job = Job("slitting", case("slitting-50"), "auto", PATIENCE)
    supervisor.solve(job, lambda: seen.append(priorities()) or seen[-1] == expected)
    assert expected in seen
