"""Slitting, as the shared parts see it."""

from solvers.kind import Edits, Kind, Method
from solvers.slitting import changes, moves, outputs, plan, problem, repair, solve, tables
from solvers.slitting.evaluate import evaluate

KIND = Kind(
    name="slitting",
    tables=(tables.COILS, tables.JOBS, tables.GAUGES, tables.SHIFTS),
    settings=tables.SETTINGS,
    build=problem.build,
    methods={
        "auto": Method("Best plan in the time", solve.auto, randomised=True),
        "milp": Method("The paper's model (MILP)", solve.milp),
        "edd": Method(solve.EDD_LABEL, solve.edd),
    },
    evaluate=evaluate,
    outputs=outputs.outputs,
    output_names=("sequence", "strips", "jobs", "remnants", "unmet"),
    plan_type=plan.Plan,
    plan_tables=(tables.SEQUENCE, tables.STRIPS),
    read_plan=outputs.read_plan,
    rename=plan.rename,
    edits=Edits(moves.grips, changes.changes, Method("Repair", repair.repair)),
)
