"""Which strips lie on other coils in one plan than in another, and which coils run in another order."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from difflib import SequenceMatcher

from solvers import words
from solvers.changes import move_text, moves
from solvers.findings import Change, Subject
from solvers.slitting.plan import Plan
from solvers.slitting.problem import Problem


def changes(problem: Problem, old: Plan, new: Plan) -> Iterator[Change]:
    yield from _runs(old, new)
    before, after = _coils_by_job(old), _coils_by_job(new)
    for job in dict.fromkeys([*problem.job_by_id, *before, *after]):
        for source, target, count in moves(before.get(job, {}), after.get(job, {})):
            what = f"{job}, {words.counted(count, 'strip')}"
            yield Change(move_text(what, source, target, "on"), (Subject("jobs", job),))


def _runs(old: Plan, new: Plan) -> Iterator[Change]:
    """A coil that only makes way for another has not moved."""
    before, after = ({run.coil: place for place, run in enumerate(plan.runs, 1)} for plan in (old, new))
    order = list(before)
    blocks = SequenceMatcher(None, order, list(after), autojunk=False).get_matching_blocks()
    staying = {coil for block in blocks for coil in order[block.a : block.a + block.size]}
    for coil in dict.fromkeys([*after, *before]):
        if coil not in staying:
            source, target = (f"run {places[coil]}" if coil in places else None for places in (before, after))
            yield Change(move_text(coil, source, target, "as"), (Subject("coils", coil),))


def _coils_by_job(plan: Plan) -> dict[str, dict[str, int]]:
    coils: dict[str, Counter[str]] = defaultdict(Counter)
    for run in plan.runs:
        for job in run.strips:
            coils[job][run.coil] += 1
    return dict(coils)
