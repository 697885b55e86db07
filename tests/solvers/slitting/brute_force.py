"""The rules of slitting written out once more, and tried on every sequence of every set of strips."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import product

from hypothesis import strategies as st

from solvers.slitting.plan import Plan
from solvers.slitting.problem import Coil, Job, Problem
from solvers.slitting.shifts import Shifts


def best_rank(problem, pins=()):
    """(priority left out, objective, scrap) of the best plan that keeps the pins, or None."""
    plans = (runs for runs in _plans(problem, problem.coils, ()) if _keeps(Plan(pins=pins), runs))
    return min((_rank(problem, runs) for runs in plans), default=None)


def _keeps(pinned, runs):
    strips = {coil.id: [job.id for job in jobs] for coil, jobs in runs}
    order = [coil for coil in strips if coil not in pinned.positions]
    for coil, position in sorted(pinned.positions.items(), key=lambda pin: pin[1]):
        order.insert(position, coil)
    return (
        order == list(strips)
        and not any(job in pinned.held for jobs in strips.values() for job in jobs)
        and all(Counter(jobs) <= Counter(strips.get(coil, ())) for coil, jobs in pinned.pinned_strips.items())
    )


def _plans(problem, coils, runs):
    lengths = {
        job: [coil.length for coil, strips in runs for strip in strips if strip == job]
        for job in problem.jobs
    }
    if any(each and sum(each) - min(each) >= job.length for job, each in lengths.items()):
        return
    if all(not each or sum(each) >= job.length for job, each in lengths.items()):
        yield runs
    for coil in coils:
        for strips in _layouts(coil, problem.jobs, bool(problem.knife_time)):
            yield from _plans(
                problem, [other for other in coils if other is not coil], (*runs, (coil, strips))
            )


@cache
def _layouts(coil, jobs, ordered):
    suited = [job for job in jobs if (job.thickness, job.grade) == (coil.thickness, coil.grade)]
    return [
        strips
        for count in range(1, (coil.max_strips or 4) + 1)
        for strips in product(suited, repeat=count)
        if sum(job.width for job in strips) + coil.edge_trim <= coil.width
        and (ordered or list(strips) == sorted(strips, key=jobs.index))
    ]


def _rank(problem, runs):
    time, knives, scrap, ends = problem.start, set(), 0, {}
    for coil, strips in runs:
        edges = {
            Fraction(coil.edge_trim, 2) + sum(job.width for job in strips[:n]) for n in range(len(strips) + 1)
        }
        edges -= {0, coil.width}
        work = problem.setup_time + problem.knife_time * len(edges - knives) + coil.process_time
        time, knives = _after(problem.shifts, max(time, coil.available), work), edges
        spare = coil.width - coil.edge_trim - sum(job.width for job in strips)
        kept = problem.min_remnant is not None and spare >= problem.min_remnant
        scrap += Fraction((coil.edge_trim + (0 if kept else spare)) * coil.length, 1000)
        ends.update(dict.fromkeys(strips, time))
    tardiness = sum(job.priority * max(0, end - job.due) for job, end in ends.items())
    return (
        sum(job.priority for job in problem.jobs if job not in ends),
        tardiness + problem.scrap_weight * scrap,
        scrap,
    )


def _after(shifts, time, work):
    for start, end in zip(shifts.starts, shifts.ends, strict=True):
        time = max(time, start)
        if time + work <= end:
            break
        work, time = work - max(0, end - time), max(time, end)
    return time + work


@st.composite
def small_problems(draw, knives=True):
    random = draw(st.randoms(use_true_random=True))
    pick, between = random.choice, random.randint
    thicknesses, trim, limit = pick([[2], [2], [2, 3]]), pick([0, 0, 10]), pick([None, None, 2, 3])
    coils = [
        Coil(
            f"C{n}",
            pick([600, 800, 810, 1000]),
            pick(thicknesses),
            pick([500, 500, 300, 800]),
            pick([5, 9, Fraction(60, 7)]),
            "",
            pick([0, 0, 20, 45]),
            trim,
            limit,
        )
        for n in range(pick([1, 2, 3, 3, 3]))
    ]
    jobs = [
        Job(
            f"J{n}",
            pick([250, 300, 300, 400, 550]),
            pick(thicknesses),
            pick([200, 300, 500, 700, 1000]),
            between(0, 70),
            pick([""] * 14 + ["X"]),
            pick([1, 1, 3, Fraction(1, 2)]),
        )
        for n in range(between(1, 4))
    ]
    shifts = Shifts.of(pick([[], [], [(0, 10, 34), (0, 60, 900)]]) if knives else [])
    knife_time = pick([0, 2, 5]) if knives else 0
    return Problem(
        tuple(coils),
        tuple(jobs),
        pick([0, 15]),
        knife_time,
        pick([0, 0, Fraction(1, 10)]),
        pick([None, 200]),
        pick([0, 5]),
        shifts,
    )
