"""MRP, as the shared parts see it."""

from solvers.kind import Edits, Kind, Method
from solvers.mrp import moves, outputs, plan, problem, repair, solve, tables
from solvers.mrp.evaluate import evaluate

KIND = Kind(
    name="mrp",
    tables=(
        tables.PARTS,
        tables.BOM,
        tables.RESOURCES,
        tables.CALENDAR,
        tables.ROUTINGS,
        tables.DEMAND,
        tables.RECEIPTS,
        tables.PERIODS,
    ),
    settings=tables.SETTINGS,
    build=problem.build,
    methods={
        "auto": Method("Best plan in the time", solve.auto, randomised=True),
        "milp": Method("The paper's model (MILP)", solve.milp),
        "classic": Method(solve.CLASSIC_LABEL, solve.classic),
    },
    evaluate=evaluate,
    outputs=outputs.outputs,
    output_names=("orders", "load", "records", "unmet"),
    writing_time=outputs.writing_time,
    plan_type=plan.Plan,
    plan_tables=(tables.ORDERS,),
    read_plan=outputs.read_plan,
    rename=plan.rename,
    edits=Edits(moves.grips, moves.changes, Method("Repair", repair.repair)),
)
