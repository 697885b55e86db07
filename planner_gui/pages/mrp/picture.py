"""What the pictures of MRP share."""

from solvers.mrp.evaluate import MrpEvaluation
from solvers.mrp.explosion import Explosion
from solvers.result import Evaluation, Verdict


def explosion_of(judged: Verdict | Evaluation | None) -> Explosion | None:
    evaluation = judged.evaluation if isinstance(judged, Verdict) else judged
    return evaluation.explosion if isinstance(evaluation, MrpEvaluation) else None


def peak_load(explosion: Explosion, resource: str) -> float:
    pairs = zip(explosion.loads[resource].floats, explosion.problem.capacities[resource].floats, strict=True)
    return max(load / capacity if capacity else 99.0 * bool(load) for load, capacity in pairs)
