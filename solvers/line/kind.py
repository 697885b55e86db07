"""The line, as the shared parts see it."""

from solvers.kind import Edits, Kind, Method
from solvers.line import moves, outputs, plan, problem, repair, solve, tables
from solvers.line.evaluate import evaluate

KIND = Kind(
    name="line",
    tables=(tables.PRODUCTS, tables.SLOTS, tables.DEMAND),
    settings=tables.SETTINGS,
    build=problem.build,
    methods={
        "auto": Method("Best plan in the time", solve.auto, randomised=True),
        "milp": Method("The paper's model (MILP)", solve.milp),
        "greedy": Method(solve.LABELS["greedy"], solve.greedy),
        "knapsack": Method(solve.LABELS["knapsack"], solve.knapsack),
    },
    evaluate=evaluate,
    outputs=outputs.outputs,
    output_names=("production", "load", "unmet"),
    plan_type=plan.Plan,
    plan_tables=(tables.PRODUCTION,),
    read_plan=outputs.read_plan,
    rename=plan.rename,
    edits=Edits(moves.grips, moves.changes, Method("Repair", repair.repair)),
)
