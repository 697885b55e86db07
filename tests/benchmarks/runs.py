"""One solve as the command line runs it, on both cores. The supervisor has the evaluator judge every plan."""

import time
from contextlib import closing
from typing import NamedTuple

from planner_gui.solving.child import Job
from planner_gui.solving.supervisor import Supervisor
from solvers import words
from solvers.anytime import TOO_LARGE
from solvers.kinds import kind_named
from solvers.result import Verdict


class Run(NamedTuple):
    verdict: Verdict | None
    first: float  # seconds to the first complete plan
    seconds: float

    @property
    def text(self):
        if self.verdict is None:
            return "no plan"
        if TOO_LARGE in self.verdict.result.notes:
            return "too large"
        mark = {"optimal": " (proven)", "partial": " (incomplete)"}.get(self.verdict.status, "")
        return words.number(self.verdict.evaluation.objective, 0) + mark


def run(name, read, seconds, seed=0, method="auto", supervisor=None):
    """From a cold start unless a supervisor is given. `read` gives the problem, and is timed too."""
    if supervisor is None:
        with closing(Supervisor()) as cold:
            return run(name, read, seconds, seed, method, cold)
    began, firsts = time.monotonic(), []

    def note(verdict):
        if verdict.status != "partial":
            firsts.append(time.monotonic() - began)

    supervisor.warm_up()
    kind, problem = kind_named(name.partition("-")[0]), read()
    left = kind.solving_time(problem, seconds - (time.monotonic() - began))
    outcome = supervisor.solve(Job(kind.name, problem, method, left, seed), lambda: False, note)
    if outcome.failure:
        raise SystemExit(f"{name}: {outcome.failure}")
    return Run(outcome.verdict, min(firsts, default=float("inf")), time.monotonic() - began)


def print_table(headings, lines):
    print("|", " | ".join(headings), "|\n| --- |" + " ---: |" * (len(headings) - 1))
    for line in lines:
        print("|", " | ".join(map(str, line)), "|", flush=True)
    print()
