"""A plan as output tables, and back."""

from typing import cast

from solvers.findings import Finding
from solvers.result import Output, Verdict
from solvers.sawmill.allocation import volume_of
from solvers.sawmill.evaluate import SawmillEvaluation
from solvers.sawmill.plan import PARTS_OF_A_CUBIC_METRE, Plan, Sawing
from solvers.sawmill.problem import Problem
from solvers.sawmill.tables import DELIVERIES, SAWING
from solvers.tables.read import Records


def outputs(verdict: Verdict) -> dict[str, Output]:
    evaluation = cast(SawmillEvaluation, verdict.evaluation)
    plan, shares = evaluation.plan, evaluation.allocation.shares
    return {
        "sawing": Output(
            SAWING.column_names, [(s.period, s.log, s.pattern, volume_of(s)) for s in plan.sawing]
        ),
        "deliveries": Output(DELIVERIES.column_names, list(plan.deliveries.items())),
        "allocation": Output(
            ("order", "product", "period", "volume"),
            [(s.order, s.product, s.period, s.volume) for s in shares],
        ),
        "unmet": Output(
            ("order", "product", "period", "reason", "remedy", "proven"),
            [
                (s.order.id, s.product, s.order.due, s.reason, s.remedy, verdict.proven_text(s.proven))
                for s in evaluation.shortfalls
            ],
        ),
    }


def read_plan(problem: Problem, records: Records) -> tuple[Plan, list[Finding]]:
    sawing = (
        Sawing(row["period"], row["log"], row["pattern"], round(row["volume"] * PARTS_OF_A_CUBIC_METRE))
        for row in records.tables["sawing"]
    )
    return Plan(tuple(sawing), {row["order"]: row["period"] for row in records.tables["deliveries"]}), []
