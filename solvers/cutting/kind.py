"""Cutting, as the shared parts see it."""

from solvers.cutting import changes, moves, outputs, plan, problem, repair, solve, tables
from solvers.cutting.evaluate import evaluate
from solvers.kind import Edits, Kind, Method

KIND = Kind(
    name="cutting",
    tables=(tables.BINS, tables.ITEMS),
    settings=tables.SETTINGS,
    build=problem.build,
    methods={
        "auto": Method("Best plan in the time", solve.auto, randomised=True),
        "milp": Method("The paper's model (MILP)", solve.milp),
    },
    evaluate=evaluate,
    outputs=outputs.outputs,
    output_names=("cuts", "offcuts", "unmet"),
    plan_type=plan.Plan,
    plan_tables=(tables.CUTS,),
    read_plan=outputs.read_plan,
    rename=plan.rename,
    edits=Edits(moves.grips, changes.changes, Method("Repair", repair.repair)),
)
