"""The model of Sar, Tai and Buddhakulsomsiri, with one function for each family of constraints.

The paper is given each job's sub-jobs and runs every coil. Here the number of a job's strips on a coil is a
variable, and a coil may stay idle. Knife time is left out and time counts only within shifts, so with either
of those the model is a relaxation: its bound holds, and its plans are timed again by the true rules.
"""

from collections import Counter
from collections.abc import Callable
from itertools import pairwise
from math import inf

import pulp

from solvers.anytime import Steps
from solvers.milp import PulpModel, Values
from solvers.slitting.search.best import Best
from solvers.slitting.search.mill import Mill, Runs
from solvers.slitting.search.sequence import Sequence
from solvers.stop import Stop

START = -1  # the paper's dummy coil


def size_of(mill: Mill) -> int:
    return len(mill.coils) ** 2 + 2 * sum(
        len(c) * len(j) for c, j in zip(mill.coils_of, mill.jobs_of, strict=True)
    )


class Formulation:
    def __init__(self, mill: Mill, seed: int) -> None:
        self._mill, self._coils, self._jobs = mill, range(len(mill.coils)), range(len(mill.jobs))
        self._horizon = max(mill.arrivals) + sum(mill.durations)
        problem = self._problem = pulp.LpProblem("slitting", pulp.LpMinimize)
        add = problem.add_variable
        # Eq. 2: a job has variables only on coils of its thickness.
        self._most = {
            (job, coil): most
            for job in self._jobs
            for coil in mill.coils_of[mill.job_sheets[job]]
            if (most := min(-(-mill.needs[job] // mill.lengths[coil]), mill.rooms[coil] // mill.widths[job]))
        }
        self._strips = {
            (j, c): add(f"x{j}_{c}", mill.pinned_strips.get(c, []).count(j), most, "Integer")
            for (j, c), most in self._most.items()
        }
        self._serves = {(j, c): add(f"a{j}_{c}", 0, 1, "Integer") for j, c in self._most}
        self._follows = {
            (k, c): add(f"y{k + 1}_{c}", 0, 1, "Integer")
            for k in (START, *self._coils)
            for c in self._coils
            if k != c
        }
        self._runs = [add(f"r{coil}", 0, 1, "Integer") for coil in self._coils]
        self._unmet = [add(f"u{job}", 0, 1, "Integer") for job in self._jobs]
        self._ends = [add(f"c{coil}", 0, self._horizon) for coil in self._coils]
        self._tardiness = [add(f"t{job}", 0) for job in self._jobs]
        self._scrap = [add(f"s{coil}", 0) for coil in self._coils]
        self._keeps = [add(f"k{coil}", 0, int(mill.min_remnant < inf), "Integer") for coil in self._coils]
        self._strips_cover_their_job()
        self._strips_fit_their_coil()
        self._coils_follow_one_another()
        self._jobs_end_with_their_last_coil()
        self._early = {coil: add(f"e{coil}", 0, 1, "Integer") for coil in mill.positions}
        if mill.positions:
            self._pinned_coils_keep_their_place()
        self._model = PulpModel(problem, seed)

    def _strips_cover_their_job(self) -> None:
        """Eq. 3, with no strip to spare."""
        mill = self._mill
        for job, need in enumerate(mill.needs):
            coils = [coil for coil in mill.coils_of[mill.job_sheets[job]] if (job, coil) in self._most]
            share = {coil: mill.lengths[coil] / need for coil in coils}
            covered = pulp.lpSum(share[coil] * self._strips[job, coil] for coil in coils)
            self._problem += covered >= 1 - self._unmet[job]
            for coil in coils:
                serves = self._serves[job, coil]
                self._problem += self._strips[job, coil] <= self._most[job, coil] * serves
                self._problem += serves <= 1 - self._unmet[job]
                self._problem += covered <= 1 - 1 / need + share[coil] + max(share.values()) * (1 - serves)

    def _strips_fit_their_coil(self) -> None:
        """Eq. 8, the strip limit, and the scrap."""
        mill = self._mill
        for coil, room in enumerate(mill.rooms):
            strips = {
                j: self._strips[j, coil]
                for j in mill.jobs_of[mill.coil_sheets[coil]]
                if (j, coil) in self._most
            }
            spare = room * self._runs[coil] - pulp.lpSum(
                mill.widths[job] * count for job, count in strips.items()
            )
            self._problem += spare >= min(mill.min_remnant, room + 1) * self._keeps[coil]
            self._problem += pulp.lpSum(strips.values()) <= min(mill.slots[coil], room) * self._runs[coil]
            self._problem += self._scrap[coil] >= spare - room * self._keeps[coil]

    def _coils_follow_one_another(self) -> None:
        """Eqs. 4 to 7, 9 and 13, with arrivals."""
        mill, follows = self._mill, self._follows
        self._problem += pulp.lpSum(follows[START, coil] for coil in self._coils) <= 1
        for coil in self._coils:
            others = [other for other in self._coils if other != coil]
            self._problem += (
                pulp.lpSum(follows[before, coil] for before in (START, *others)) == self._runs[coil]
            )
            self._problem += pulp.lpSum(follows[coil, after] for after in others) <= self._runs[coil]
            self._problem += self._ends[coil] >= mill.arrivals[coil] + mill.durations[coil]
            for before in others:
                slack = (self._horizon + mill.durations[coil]) * (1 - follows[before, coil])
                self._problem += self._ends[coil] >= self._ends[before] + mill.durations[coil] - slack

    def _jobs_end_with_their_last_coil(self) -> None:
        """Eqs. 10 to 12: a job ends no earlier than each of its strips."""
        mill = self._mill
        for (job, coil), serves in self._serves.items():
            due = mill.work_by(mill.jobs[job].due)
            self._problem += self._tardiness[job] >= self._ends[coil] - due - max(0, self._horizon - due) * (
                1 - serves
            )

    def _pinned_coils_keep_their_place(self) -> None:
        """An addition. A coil runs before its place only when no free coil follows it."""
        pinned, count = self._mill.positions, len(self._coils) + max(self._mill.positions.values())
        places = [self._problem.add_variable(f"p{coil}", 0, pinned.get(coil, count)) for coil in self._coils]
        for (before, coil), follows in self._follows.items():
            step = places[coil] - (0 if before == START else places[before] + 1)
            self._problem += step <= (count + 1) * (1 - follows)
            self._problem += step >= (count + 1) * (follows - 1)
        for before, coil in pairwise(pinned):
            self._problem += places[coil] >= places[before] + 1
        for coil, early in self._early.items():
            self._problem += places[coil] >= pinned[coil] * (1 - early)
            for free in set(self._coils) - pinned.keys():
                self._problem += places[free] <= places[coil] + count * (1 - early)

    def optimise(self, best: Best, stop: Stop, improved: Callable[[], None]) -> Steps:
        """First the least priority left out, then Eq. 1 with priorities and scrap."""
        mill, model = self._mill, self._model

        def offer(values: Values) -> None:
            best.offer(self._decode(values))
            improved()

        def minimise(objective: pulp.LpAffineExpression) -> float:
            model.minimise(model.terms(objective))
            return model.search(stop, self._encode(best.runs), offer)

        unmet = pulp.lpSum(weight * u for weight, u in zip(mill.importances, self._unmet, strict=True))
        if best.unmet:
            yield True
            bound = minimise(unmet)
            best.least_unmet = best.unmet if best.unmet - 1 + 1e-6 < bound else 0
        if best.unmet == best.least_unmet:
            model.add_row(0, best.unmet, model.terms(unmet))
            scrap = pulp.lpSum(
                mill.areas[c] * (self._scrap[c] + 2 * mill.edges[c] * self._runs[c]) for c in self._coils
            )
            late = pulp.lpSum(
                priority * t for priority, t in zip(mill.priorities, self._tardiness, strict=True)
            )
            yield True
            bound = minimise(late + mill.scrap_weight * scrap)
            # Within HiGHS's tolerance for a big-M row, the two are the same number.
            best.bound = max(best.bound, best.objective if bound > best.objective - 1e-5 else bound)

    def _encode(self, runs: Runs) -> dict[int, float]:
        """Only the whole variables; HiGHS works out the others."""
        mill, sequence = self._mill, Sequence(self._mill, runs)
        counts = Counter((job, coil) for coil, strips in runs for job in strips)
        return self._model.start(
            [
                *((self._strips[key], count) for key, count in counts.items()),
                *((self._serves[key], 1) for key in counts),
                *((self._follows[pair], 1) for pair in pairwise([START, *sequence.order])),
                *((self._runs[coil], 1) for coil in sequence.order),
                *((self._keeps[coil], sequence.free[coil] >= mill.min_remnant) for coil in sequence.order),
                *((early, sequence.order.index(c) < mill.positions[c]) for c, early in self._early.items()),
                *((self._unmet[job], not sequence.sources[job]) for job in self._jobs),
            ]
        )

    def _decode(self, values: Values) -> Runs:
        mill, column = self._mill, self._model.column
        strips: dict[int, list[int]] = {}
        for (job, coil), count in self._strips.items():
            strips.setdefault(coil, []).extend([job] * round(values[column(count)]))
        order = sorted(
            strips, key=lambda coil: (round(values[column(self._ends[coil])], 5), -mill.durations[coil])
        )
        fitting = (
            coil for coil in order if sum(mill.widths[job] for job in strips[coil]) <= mill.rooms[coil]
        )
        return [(coil, tuple(strips[coil])) for coil in fitting]
