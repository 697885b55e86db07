"""Generated cases of other sizes and strains than the targets, beside the paper's model."""

from functools import partial

from solvers import words
from solvers.kinds import kind_named
from tests.benchmarks import generate
from tests.benchmarks.runs import print_table, run

HEADINGS = ("Case", "Millplan", "Bound", "Paper's MILP", "First (s)", "Over (s)")
CASES = {
    "cutting-30 groups": partial(generate.steel, 1, 30, 16),
    "cutting-10 groups, 30% spare stock": partial(generate.steel, 2, 10, 4, stock=1.3),
    "cutting-6 groups, 14 batches": partial(generate.steel, 3, 6, 14, stock=6),
    "cutting-60 groups, 20 materials": partial(generate.steel, 4, 60, 40, stock=2.5, materials=20),
    "cutting-40 lengths in 0.01 mm": partial(generate.cut_list, 5, 40, 400, places=2),
    "slitting-90 jobs, 12% spare stock": partial(generate.slitting, 6, 90, stock=1.12),
    "slitting-400 jobs, knife time": partial(generate.slitting, 7, 400, knife_time=1),
    "mrp-60 parts, 90% load": partial(generate.mrp, 8, 60, 12, load=0.9),
    "mrp-300 parts": partial(generate.mrp, 9, 300, 18),
    "line-12 products, 90% load": partial(generate.line, 10, 12, 40, load=0.9),
    "line-80 products": partial(generate.line, 11, 80, 120),
    "sawmill-20 logs": partial(generate.sawmill, 12, 20, 14, 6),
    "sawmill-60 logs": partial(generate.sawmill, 13, 60, 24, 10),
}


def line(name, seconds):
    kind, data = kind_named(name.partition("-")[0]), CASES[name]()
    own, paper = (
        run(name, partial(kind.read, data.tables, data.settings), seconds, 0, m) for m in ("auto", "milp")
    )
    bound = "" if own.verdict.bound is None else words.number(own.verdict.bound, 0)
    over = max(0, own.seconds - seconds, paper.seconds - seconds)
    return name.replace("-", ": ", 1), own.text, bound, paper.text, f"{own.first:.1f}", f"{over:.1f}"


def main(names, seconds):
    print_table(HEADINGS, (line(name, seconds) for name in CASES if name.startswith(names)))
