"""Each case of tests/cases/targets.csv in its time, beside the paper's model."""

import csv
import statistics
from functools import partial

from solvers import words
from solvers.exact import plain
from tests.benchmarks.runs import print_table, run
from tests.support import CASES, case

HEADINGS = (
    "Case",
    "Limit (s)",
    "Target",
    "Millplan",
    "Worst seed",
    "Bound",
    "Paper's MILP",
    "First (s)",
    "Over (s)",
)


def line(row, seeds, seconds, method):
    name, target = row["case"], int(row["target"])
    solve = partial(run, name, partial(case, name), seconds)
    runs = sorted(
        (solve(seed, method) for seed in range(seeds)), key=lambda each: each.verdict.evaluation.rank
    )
    median, paper = runs[seeds // 2], solve(0, "milp") if method == "auto" else None
    objective, bound = plain(median.verdict.evaluation.objective), median.verdict.bound
    missed = f" (missed by {100 * (objective / target - 1):.2g}%)" if target and objective > target else ""
    return [
        name,
        f"{seconds:g}",
        f"{target:,}",
        median.text + (missed or " (missed)" * (objective > target)),
        runs[-1].text.removesuffix(" (proven)"),
        "" if bound is None else words.number(bound, 0),
        paper.text if paper else "",
        f"{statistics.median(each.first for each in runs):.1f}",
        f"{max(0, *(each.seconds - seconds for each in filter(None, [*runs, paper]))):.1f}",
    ]


def main(names, seeds, limit, method):
    with (CASES / "targets.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["case"].startswith(names)]
    limits = (limit or float(row["seconds"]) for row in rows)
    print_table(HEADINGS, (line(r, seeds, s, method) for r, s in zip(rows, limits, strict=True)))
