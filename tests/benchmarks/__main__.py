"""The benchmark. It prints the tables of docs/benchmark.md; run it on an otherwise idle machine.

Without options, each case of tests/cases/targets.csv is solved in its time, beside the paper's model.
"""

import argparse
import compileall
from pathlib import Path

from tests.benchmarks import fresh, public, speeds, targets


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
    for package in ("solvers", "planner_gui"):  # as an installation has them
        compileall.compile_dir(Path(__file__).parents[2] / package, quiet=1)
    names = tuple(options.names)
    if options.public:
        public.main(options.public, names, options.limit or 10)
    elif options.fresh:
        fresh.main(names, options.limit or 10)
    elif options.speeds:
        speeds.main(names)
    else:
        targets.main(names, options.seeds, options.limit, options.method)


if __name__ == "__main__":
    main()
