"""The problem as lists by index. Widths and lengths are whole numbers, so fits are exact; times are floats.

Run times count in minutes of work from the start, and due times in minutes of the calendar from the start.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from math import inf

from solvers.exact import Exact, common_step, ratio
from solvers.pins import refuse
from solvers.slitting.clashes import clashes
from solvers.slitting.plan import Pin, Plan, Run
from solvers.slitting.problem import Coil, Problem, Sheet

Runs = list[tuple[int, tuple[int, ...]]]  # (coil, the jobs of its strips), in order
NOISE = 1e-7


class Mill:
    def __init__(self, problem: Problem, pins: Sequence[Pin] = ()) -> None:
        """Raises PinsClash."""
        self.problem, self.pins = problem, tuple(pins)
        pinned = Plan(pins=self.pins)
        refuse(clashes(problem, pinned))
        held = pinned.held
        stock: dict[Sheet, list[Coil]] = {}
        for coil in problem.coils:
            stock.setdefault(coil.sheet, []).append(coil)
        # Jobs that all their coils together cannot cover are left out, and so are coils that serve none.
        self.jobs = [
            job
            for job in problem.jobs
            if job.id not in held and _can_cover(stock.get(job.sheet, []), job.width, job.length)
        ]
        narrowest: dict[Sheet, Exact] = {}
        for job in self.jobs:
            narrowest[job.sheet] = min(job.width, narrowest.get(job.sheet, job.width))
        self.coils = [coil for coil in problem.coils if coil.room >= narrowest.get(coil.sheet, inf)]
        sheets = {sheet: number for number, sheet in enumerate(narrowest)}
        self.job_sheets = [sheets[job.sheet] for job in self.jobs]
        self.coil_sheets = [sheets[coil.sheet] for coil in self.coils]
        self.coils_of = [
            [c for c, own in enumerate(self.coil_sheets) if own == sheet] for sheet in sheets.values()
        ]
        self.jobs_of = [
            [j for j, own in enumerate(self.job_sheets) if own == sheet] for sheet in sheets.values()
        ]
        step = common_step(job.importance for job in self.jobs)
        self.importances = [job.importance // step for job in self.jobs]
        self._scale_sizes()
        self._scale_times()
        self._read_pins(pinned)

    def _read_pins(self, pinned: Plan) -> None:
        self.coil_numbers = {coil.id: index for index, coil in enumerate(self.coils)}
        self.job_numbers = {job.id: index for index, job in enumerate(self.jobs)}
        coils, jobs = self.coil_numbers, self.job_numbers
        self.pinned_strips = {coils[c]: [jobs[job] for job in own] for c, own in pinned.pinned_strips.items()}
        self.pinned_sources: dict[int, Counter[int]] = {}
        for coil, strips in self.pinned_strips.items():
            for job in strips:
                self.pinned_sources.setdefault(job, Counter())[coil] += 1
        by_position = sorted(pinned.positions.items(), key=lambda pin: pin[1])
        self.positions = {coils[coil]: position for coil, position in by_position}
        self.done = {coils[coil] for coil in pinned.done}
        for coil in self.done:
            self.slots[coil] = len(self.pinned_strips[coil])

    def _scale_sizes(self) -> None:
        coils, jobs, problem = self.coils, self.jobs, self.problem
        grain = common_step(
            [
                *(row.width for row in coils),
                *(row.width for row in jobs),
                *(ratio(c.edge_trim, 2) for c in coils),
            ]
        )
        self.widths = [job.width // grain for job in jobs]
        self.rooms = [coil.room // grain for coil in coils]
        self.edges = [ratio(coil.edge_trim, 2) // grain for coil in coils]
        self.slots = [
            coil.max_strips or len(jobs) * (room + 1) for coil, room in zip(coils, self.rooms, strict=True)
        ]
        step = common_step(coil.length for coil in coils)
        self.lengths = [coil.length // step for coil in coils]
        self.needs = [-(-job.length // step) for job in jobs]
        self.min_remnant = inf if problem.min_remnant is None else -(-problem.min_remnant // grain)
        self.areas = [float(coil.length * grain) / 1000 for coil in coils]  # m² for each unit of width

    def _scale_times(self) -> None:
        problem, shifts = self.problem, self.problem.shifts
        self._work_before = shifts.work_by(problem.start)
        self.durations = [float(problem.setup_time + coil.process_time) for coil in self.coils]
        self.arrivals = [
            float(max(0, shifts.work_by(coil.available) - self._work_before)) for coil in self.coils
        ]
        self.dues = [float(job.due - problem.start) for job in self.jobs]
        self.priorities = [float(job.priority) for job in self.jobs]
        self.knife_time, self.scrap_weight = float(problem.knife_time), float(problem.scrap_weight)
        area = sum(
            area * (room + 2 * edge)
            for area, room, edge in zip(self.areas, self.rooms, self.edges, strict=True)
        )
        # Scrap also breaks ties: all of it together weighs less than any tardiness that matters.
        self.scrap_price = self.scrap_weight + 1e-3 * min(filter(None, self.priorities), default=1) / max(
            1.0, area
        )
        knives = sum(
            min(slots, room // min(self.widths)) + 1
            for slots, room in zip(self.slots, self.rooms, strict=True)
        )
        self.horizon = max(self.arrivals, default=0) + sum(self.durations) + self.knife_time * knives

    def clock(self, work: float) -> float:
        shifts = self.problem.shifts
        if not shifts.starts:
            return work
        # A run that ends with its shift must not slip past the break through rounding.
        early = 1e-5 if work > 1e-5 else -1e-5
        return shifts.end_of(float(self._work_before) + work - early) + early - float(self.problem.start)

    def work_by(self, clock: Exact) -> float:
        return float(self.problem.shifts.work_by(clock) - self._work_before)

    def knives(self, coil: int, strips: Sequence[int]) -> frozenset[int]:
        edge = self.edges[coil]
        cuts = accumulate(map(self.widths.__getitem__, strips), initial=edge)
        return frozenset(cuts) - {0, self.rooms[coil] + 2 * edge}

    def scrap(self, coil: int, spare_width: int) -> float:
        return self.areas[coil] * (
            2 * self.edges[coil] + (0 if spare_width >= self.min_remnant else spare_width)
        )

    def for_packing(self) -> "Mill":
        """The same coils and jobs, where all that counts is to leave out little strip."""
        mill = _PackingMill.__new__(_PackingMill)
        vars(mill).update(vars(self), knife_time=0, scrap_weight=1, scrap_price=1)
        mill.priorities = [0 for _ in self.jobs]
        mill.importances = [width * need for width, need in zip(self.widths, self.needs, strict=True)]
        return mill

    def plan_of(self, runs: Runs) -> Plan:
        return Plan(
            tuple(
                Run(self.coils[coil].id, tuple(self.jobs[job].id for job in strips)) for coil, strips in runs
            ),
            self.pins,
        )

    def runs_of(self, plan: Plan) -> Runs:
        coils, jobs = self.coil_numbers, self.job_numbers
        return [
            (coils[run.coil], tuple(jobs[j] for j in run.strips if j in jobs))
            for run in plan.runs
            if run.coil in coils
        ]


class _PackingMill(Mill):
    def scrap(self, coil: int, spare_width: int) -> float:
        """Free width is better in one place than in many."""
        return -((spare_width / self.rooms[coil]) ** 2) + 1


def _can_cover(coils: list[Coil], width: Exact, length: Exact) -> bool:
    return any(
        covered >= length for covered in accumulate(coil.most_strips(width) * coil.length for coil in coils)
    )
