"""Published cutting instances, beside packingsolver.

Each line of the file has `set`, `name`, `bins` as [length, cost], `items` as [length, quantity], and `best`.
"""

import json
import sys
import time
from collections import defaultdict
from contextlib import closing

from planner_gui.solving.supervisor import Supervisor
from solvers.cutting.evaluate import evaluate
from solvers.cutting.plan import Bar, Plan
from solvers.cutting.problem import Bin, Item, Problem, Settings
from tests.benchmarks.runs import print_table, run

HEADINGS = ("Set", "Instances", "Millplan: best", "Proven", "Time (s)", "packingsolver: best", "Time (s)")


def problem_of(instance):
    bins = (Bin(str(n), length, None, cost=cost) for n, (length, cost) in enumerate(instance["bins"]))
    items = (Item(str(n), length, quantity) for n, (length, quantity) in enumerate(instance["items"]))
    return Problem(tuple(bins), tuple(items), Settings(objective="cost"))


def peer(instance, seconds):
    """The cost of its plan, as the evaluator finds it, and its seconds. An invalid plan costs infinitely."""
    from packingsolver import onedimensional as solver

    began, builder = time.monotonic(), solver.InstanceBuilder()
    several = len(instance["bins"]) > 1
    builder.set_objective(
        solver.Objective.VariableSizedBinPacking if several else solver.Objective.BinPacking
    )
    for length, cost in instance["bins"]:
        builder.add_bin_type(length, cost=cost, copies=sum(quantity for _, quantity in instance["items"]))
    for length, quantity in instance["items"]:
        builder.add_item_type(length, copies=quantity)
    parameters = solver.OptimizeParameters()
    parameters.time_limit, parameters.verbosity_level = seconds, 0
    solution = solver.optimize(builder.build(), parameters).solution
    spent, bars = time.monotonic() - began, []
    for bar in map(solution.bin, range(solution.number_of_different_bins())):
        pieces = tuple(str(item.item_type_id) for item in bar.items)
        bars += [Bar(str(bar.bin_type_id), len(bars) + copy + 1, pieces) for copy in range(bar.copies)]
    judged = evaluate(problem_of(instance), Plan(tuple(bars)))
    return float("inf") if judged.broken or judged.shortage else judged.objective, spent


def has_peer():
    try:
        import packingsolver  # noqa: F401
    except ImportError:
        print("packingsolver needs Python 3.12 or later, so Millplan runs alone.", file=sys.stderr)
        return False
    return True


def main(path, names, seconds):
    instances = [json.loads(line) for line in path.read_text().splitlines() if line.strip()]
    totals, misses, compared = defaultdict(lambda: [0] * 6), [], has_peer()
    with closing(Supervisor()) as supervisor:
        for instance in (each for each in instances if each["set"].startswith(names)):
            own = run("cutting", lambda i=instance: problem_of(i), seconds, supervisor=supervisor)
            cost, best = own.verdict.evaluation.objective, instance["best"]
            if own.verdict.status == "partial" or (own.verdict.bound or 0) > best:
                raise SystemExit(f"{instance['name']}: incomplete, or the bound is above a known plan")
            theirs, spent = peer(instance, seconds) if compared else (float("inf"), 0)
            counts = 1, cost <= best, own.verdict.status == "optimal", own.seconds, theirs <= best, spent
            for name in (instance["set"], "All"):
                totals[name] = [total + count for total, count in zip(totals[name], counts, strict=True)]
            if cost != best or (compared and theirs != best):
                misses.append((instance["name"], best, cost, theirs if compared else ""))
    in_order = sorted(totals.items(), key=lambda entry: entry[0] == "All")
    print_table(HEADINGS, ([name, *(round(total) for total in each)] for name, each in in_order))
    print_table(("Where they differ", "Best known", "Millplan", "packingsolver"), misses)
