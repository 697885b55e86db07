"""Where the timeline can be taken hold of: its coils by their names, its strips, and the jobs in the tray."""

from collections.abc import Iterator
from itertools import islice

from PySide6.QtCore import QRectF

from planner_gui.pages.adjust.handles import AnyGrip, Handle, Handles, Place
from planner_gui.pages.slitting.timeline import COILS, STRIPS, Timeline
from solvers import words
from solvers.edits import TRAY
from solvers.result import Verdict
from solvers.slitting.moves import CoilGrip, Onto, Slitter, StripGrip


class TimelineHandles(Handles):
    def __init__(self, chart: Timeline) -> None:
        self._chart = chart

    def handles(self, verdict: Verdict) -> Iterator[Handle]:
        chart, slitter = self._chart, Slitter(verdict.problem, verdict.result.plan)
        if not chart.rows_in_view():
            return
        names, strips = chart.row_area(COILS), chart.row_area(STRIPS)
        for run in chart.runs_in_view():
            coil = CoilGrip(slitter, run.coil.id)
            yield Handle(chart.run_area(run, names) & names, [coil])
            places = [place for place, job in enumerate(run.slit.jobs) if job in verdict.problem.job_by_id]
            for place, strip in zip(places, run.strips, strict=True):
                area = chart.across(run, float(strip.offset), float(strip.end), strips) & strips
                if area.width() >= 4:
                    yield Handle(area, [StripGrip(slitter, strip.job, run.coil.id, place), coil])
        for job, area in chart.tray():
            yield Handle(area, [StripGrip(slitter, job)])

    def places(self, verdict: Verdict, grip: AnyGrip) -> Iterator[Place]:
        chart = self._chart
        whole = chart.row_area(COILS) | chart.row_area(STRIPS)
        for run in chart.runs_in_view():
            area = chart.run_area(run, whole) & whole
            if isinstance(grip, CoilGrip):
                place = grip.slitter.places[run.coil.id]
                edge = area.right() if place > grip.slitter.places[grip.coil] else area.left()
                yield Place(
                    area,
                    place,
                    None if grip.is_home(place) else QRectF(edge - 2, area.top(), 4, area.height()),
                )
            else:
                yield Place(area, Onto(run.coil.id))
        if isinstance(grip, StripGrip):
            idle = (
                c
                for c in verdict.problem.coils
                if c.id not in grip.slitter.places and not grip.refusal(Onto(c.id))
            )
            slots = iter(chart.tray_slots())
            for area in islice(slots, not grip.is_home(TRAY)):
                yield Place(area, TRAY, label="To the tray")
            for coil, area in zip(idle, slots, strict=False):
                yield Place(area, Onto(coil.id), label=f"+ {coil.id} · {words.number(coil.width)} mm")
