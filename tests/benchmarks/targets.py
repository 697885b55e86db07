"""The benchmark. It prints the tables of docs/benchmark.md; run it on an otherwise idle machine.

Without options, each case of tests/cases/targets.csv is solved in its time, beside the paper's model.
"""

import argparse
import csv
import statistics
from functools import partial
from pathlib import Path

from solvers import words
from solvers.exact import plain
from tests.benchmarks import fresh, public, speeds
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


def main():
    parser = argparse.ArgumentParser(prog="run.py bench", description=__doc__)
    parser.add_argument("names", nargs="*", default=[""], help="how the names of the cases begin")
    parser.add_argument("--seeds", type=int, default=5, help="take the median of so many (default 5)")
    parser.add_argument("--method", default="auto", help="another method than auto runs alone")
    parser.add_argument("--limit", type=float, help="seconds for every case, in place of its own")
    parser.add_argument("--public", type=Path, metavar="JSONL", help="solve these cutting instances instead")
    parser.add_argument("--fresh", action="store_true", help="solve generated cases of other sizes instead")
    parser.add_argument("--speeds", action="store_true", help="measure the commands and the window instead")
    options = parser.parse_args()
    names = tuple(options.names)
    if options.public:
        public.main(options.public, names, options.limit or 10)
    elif options.fresh:
        fresh.main(names, options.limit or 10)
    elif options.speeds:
        speeds.main(names)
    else:
        with (CASES / "targets.csv").open() as file:
            rows = [row for row in csv.DictReader(file) if row["case"].startswith(names)]
        limits = (options.limit or float(row["seconds"]) for row in rows)
        print_table(
            HEADINGS, (line(r, options.seeds, s, options.method) for r, s in zip(rows, limits, strict=True))
        )


if __name__ == "__main__":
    main()
