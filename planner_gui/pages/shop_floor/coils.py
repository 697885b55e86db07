"""The slitter's work: one coil after another."""

from itertools import groupby
from typing import Any, cast

from planner_gui.pages.shop_floor.work_list import Drawing, Key, Part, Task, WorkList, titled
from solvers import words
from solvers.exact import Exact
from solvers.labels import coil_code, find_coil, spaced
from solvers.result import Verdict
from solvers.slitting import progress
from solvers.slitting.evaluate import SlittingEvaluation
from solvers.slitting.plan import Plan
from solvers.slitting.timetable import TimedRun


def _mm(width: Exact) -> str:
    return words.number(width, 4)


class Coils(WorkList):
    noun, finished = "coil", "slit"

    def __init__(self, verdict: Verdict, earlier: Any = None) -> None:
        super().__init__(verdict)
        self._runs = {run.coil.id: run for run in cast(SlittingEvaluation, verdict.evaluation).runs}
        self.keys, self.done = list(self._runs), self.plan.done
        self.begun = [coil for coil in self._runs if coil in self.done]

    def name(self, key: Key) -> str:
        return str(key)

    def about(self, key: Key) -> str:
        run = self._runs[key]
        return f"{words.counted(len(run.strips), 'strip')} · {self.problem.time_text(run.start)}"

    def task(self, key: Key) -> Task:
        run = self._runs[key]
        coil, moved = run.coil, self._to_move(run)
        facts = (
            f"{_mm(coil.width)} × {_mm(coil.thickness)} mm",
            f"{words.number(coil.length, 1)} m",
            coil.grade,
            f"label {spaced(coil_code(coil.id))}",
        )
        spare = f"{_mm(run.spare_width)} mm"
        notes = (
            f"Set {words.counted(len(moved), 'knife', 'knives')}, marked *." if moved else "No knife moves.",
            f"Keep the remnant of {spare}."
            if run.keeps_remnant
            else f"{spare} is scrap."
            if run.spare_width
            else "",
        )
        marks = {knife: _mm(knife) + "*" * (knife in moved) for knife in run.knives}
        lines, first = [], 1
        for job, alike in groupby(run.strips, lambda strip: strip.job):
            strips = list(alike)
            edges = [strips[0].offset] * (first == 1) + [strip.end for strip in strips]
            numbers = words.numbers(first, len(strips))
            knives = "   ".join(marks[edge] for edge in edges if edge in marks)
            lines.append((numbers, f"{len(strips)} ×", f"{_mm(job.width)} mm", job.id, knives))
            first += len(strips)
        drawing = Drawing(
            float(coil.width), _parts(run), [(float(k), t, k in moved) for k, t in marks.items()]
        )
        heads = "No.", "Strips", "Width", "Job", "Knives at (mm)"
        return Task(titled(self.noun, coil.id), facts, heads, lines, " ".join(filter(None, notes)), drawing)

    def _to_move(self, run: TimedRun) -> frozenset[Exact]:
        """The knives stand as the last coil that was slit left them, whichever is taken next."""
        if run.coil.id in self.done:
            return run.moved
        return frozenset(run.knives).difference(self._runs[str(self.begun[-1])].knives if self.begun else ())

    def colour_names(self) -> list[str]:
        return [job.id for job in self.problem.jobs]

    def ticked(self, key: Key, lots: int) -> Plan:
        return progress.ticked(self.problem, self.plan, key)

    def unticked(self, key: Key) -> Plan:
        return progress.ticked(self.problem, self.plan, key, done=False)

    def find(self, code: str) -> Key | None:
        return find_coil(self.plan, code) or (code if code in self._runs else None)


def _parts(run: TimedRun) -> list[Part]:
    parts = [
        Part(
            float(offset), float(job.width), (f"{_mm(job.width)}\n{job.id}", _mm(job.width), f"#{n}"), job.id
        )
        for n, (job, offset) in enumerate(run.strips, 1)
    ]
    if run.keeps_remnant:
        texts = f"{_mm(run.spare_width)}\nRemnant", f"{_mm(run.spare_width)}\nKeep", "Keep"
        parts.append(Part(float(run.strips[-1].end), float(run.spare_width), texts))
    return parts
