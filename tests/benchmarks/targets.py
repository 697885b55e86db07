"""Each case of tests/cases/targets.csv in its time, solved as the command line solves it.

Prints the table that docs/benchmark.md shows. Run it on an otherwise idle machine.
"""

import argparse
import csv
import statistics
import time
from contextlib import closing

from planner_gui.solving.child import Job
from planner_gui.solving.supervisor import Supervisor
from solvers import words
from solvers.exact import plain
from solvers.kinds import kind_named
from tests.benchmarks import speeds
from tests.support import CASES, case


def measure(name, seconds, seed, method):
    """(verdict, seconds to the first complete plan, seconds in all), from a cold start."""
    began, firsts = time.monotonic(), []

    def note(verdict):
        if verdict.status != "partial":
            firsts.append(time.monotonic() - began)

    with closing(Supervisor()) as supervisor:
        kind, problem = kind_named(name.partition("-")[0]), case(name)
        job = Job(
            kind.name, problem, method, kind.solving_time(problem, seconds - (time.monotonic() - began)), seed
        )
        outcome = supervisor.solve(job, lambda: False, note)
    if outcome.failure:
        raise SystemExit(f"{name}: {outcome.failure}")
    return outcome.verdict, min(firsts, default=float("inf")), time.monotonic() - began


def line(row, seeds, method):
    seeds = seeds if float(row["seconds"]) < 60 else 1
    runs = [measure(row["case"], float(row["seconds"]), seed, method) for seed in range(seeds)]
    verdict = sorted((verdict for verdict, _, _ in runs), key=lambda v: v.evaluation.rank)[seeds // 2]
    objective, paper = verdict.evaluation.objective, row["paper_milp_60s"]
    over = plain(objective) / int(row["target"]) - 1 if int(row["target"]) else objective
    return [
        row["case"],
        row["seconds"],
        words.number(objective, 0)
        + {"optimal": " (proven)", "partial": " (partial)"}.get(verdict.status, ""),
        "" if verdict.bound is None else words.number(verdict.bound, 0),
        f"{int(row['target']):,}" + (f" (missed by {100 * over:.2g}%)" if over > 0 else ""),
        next((figure.text for figure in verdict.figures if figure.key == "saving_percent"), ""),
        f"{int(paper):,}" if paper.isdigit() else paper,
        *(f"{statistics.median(run[n] for run in runs):.1f}" for n in (1, 2)),
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=[""], help="how the names of the cases begin")
    parser.add_argument("--seeds", type=int, default=1, help="take the median, under 60 s")
    parser.add_argument("--method", default="auto")
    parser.add_argument("--limit", type=float, help="seconds for every case, in place of its own")
    parser.add_argument("--speeds", action="store_true", help="measure the speeds instead")
    options = parser.parse_args()
    if options.speeds:
        speeds.main()
        return
    print("| Case | Limit (s) | Objective | Bound | Target | Saving | Paper's MILP | First (s) | Ended (s) |")
    print("| --- |" + " ---: |" * 8)
    with (CASES / "targets.csv").open() as file:
        for row in csv.DictReader(file):
            if row["case"].startswith(tuple(options.names)):
                row["seconds"] = f"{options.limit or float(row['seconds']):g}"
                print("|", " | ".join(line(row, options.seeds, options.method)), "|", flush=True)


if __name__ == "__main__":
    main()
