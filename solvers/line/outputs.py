"""A plan as output tables, and back."""

from collections import defaultdict
from typing import cast

from solvers.findings import Finding, broken_rule
from solvers.line.evaluate import LineEvaluation, evaluate
from solvers.line.plan import Plan
from solvers.line.problem import Problem
from solvers.line.tables import PRODUCTION
from solvers.result import Output, Verdict
from solvers.tables.read import Records


def outputs(verdict: Verdict) -> dict[str, Output]:
    evaluation, problem = cast(LineEvaluation, verdict.evaluation), verdict.problem
    loads = zip(evaluation.loads, problem.capacities, problem.least_loads, strict=True)
    return {
        "production": Output(
            PRODUCTION.column_names,
            [
                (product, slot, units, stock)
                for product, made in evaluation.made.items()
                for slot, (units, stock) in enumerate(zip(made, evaluation.stocks[product], strict=True), 1)
            ],
        ),
        "load": Output(
            ("slot", "load", "capacity", "minimum"), [(slot, *row) for slot, row in enumerate(loads, 1)]
        ),
        "unmet": Output(
            ("product", "slot", "quantity", "reason", "remedy", "proven"),
            [
                (s.product, s.slot, s.amount, s.reason, s.remedy, verdict.proven_text(s.proven))
                for s in evaluation.shortfalls
            ],
        ),
    }


def read_plan(problem: Problem, records: Records) -> tuple[Plan, list[Finding]]:
    rows = records.tables["production"]
    slots = max((row["slot"] for row in rows), default=0)
    made: dict[str, list[int]] = defaultdict(lambda: [0] * slots)
    for row in rows:
        made[row["product"]][row["slot"] - 1] += row["quantity"]
    plan = Plan({product: tuple(units) for product, units in made.items()})
    stocks, faults = evaluate(problem, plan).stocks, {}
    for row in rows:
        name, true = row["product"], stocks.get(row["product"], [])[row["slot"] - 1 : row["slot"]]
        if true and row["stock"] not in (None, *true) and name not in faults:
            message = f"The stock of {name} after slot {row['slot']} is {true[0]}, not {row['stock']}."
            faults[name] = broken_rule(message, "", "products", name)
    return plan, list(faults.values())
