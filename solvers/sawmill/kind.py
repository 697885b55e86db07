"""The sawmill, as the shared parts see it."""

from solvers.kind import Edits, Kind, Method
from solvers.sawmill import moves, outputs, plan, problem, repair, solve, tables
from solvers.sawmill.evaluate import evaluate

KIND = Kind(
    name="sawmill",
    tables=(tables.ORDERS, tables.PRODUCTS, tables.LOGS, tables.YIELDS, tables.PERIODS, tables.SUPPLY),
    settings=tables.SETTINGS,
    build=problem.build,
    methods={
        "auto": Method("Best plan in the time", solve.auto, randomised=True),
        "milp": Method("The paper's model (MILP)", solve.milp),
    },
    evaluate=evaluate,
    outputs=outputs.outputs,
    output_names=("sawing", "deliveries", "allocation", "unmet"),
    plan_type=plan.Plan,
    plan_tables=(tables.SAWING, tables.DELIVERIES),
    read_plan=outputs.read_plan,
    rename=plan.rename,
    edits=Edits(
        moves.grips,
        moves.changes,
        Method("Repair", repair.repair),
        Method("Replan the sawing", repair.replan, keeps_rules=False),
    ),
)
