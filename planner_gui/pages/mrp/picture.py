"""What the pictures of MRP share."""

from math import inf

from solvers.mrp.evaluate import MrpEvaluation
from solvers.mrp.explosion import Explosion
from solvers.result import Evaluation, Verdict


def explosion_of(judged: Verdict | Evaluation | None) -> Explosion | None:
    evaluation = judged.evaluation if isinstance(judged, Verdict) else judged
    return evaluation.explosion if isinstance(evaluation, MrpEvaluation) else None


def load_shares(explosion: Explosion, resource: str) -> list[float | None]:
    """None where there is neither capacity nor load."""
    pairs = zip(explosion.loads[resource].floats, explosion.problem.capacities[resource].floats, strict=True)
    return [load / capacity if capacity else inf if load else None for load, capacity in pairs]


def peak_load(explosion: Explosion, resource: str) -> float:
    return max(share or 0 for share in load_shares(explosion, resource))
