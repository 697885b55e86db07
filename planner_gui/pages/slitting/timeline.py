"""The slitter's timeline: time runs to the right, and each coil's width runs down."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from fractions import Fraction

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QKeyEvent, QPainter

from planner_gui.charts.drawing import LEFT, draw_label, draw_name, outline
from planner_gui.charts.marks import (
    draw_broken,
    draw_chip,
    draw_due,
    draw_late,
    draw_offcut,
    draw_part,
    draw_pin,
    draw_scrap,
    draw_set_up,
)
from planner_gui.charts.row_chart import RowChart
from planner_gui.look.theme import INK, theme
from planner_gui.pages.slitting.lateness import about_job, lateness_text
from solvers import words
from solvers.findings import Subject
from solvers.slitting.moves import Slitter
from solvers.slitting.plan import Plan
from solvers.slitting.problem import Job, Problem
from solvers.slitting.shortage import sheet_text
from solvers.slitting.timetable import Delivery, Strip, TimedRun
from solvers.units import MINUTES_A_DAY, date_of

COILS, STRIPS, DUES, TRAY = range(4)
_NAMES = ("Coil", "Strips", "Due", "Tray")
_READABLE_RUN = 84  # pixels
_SLOT_WIDTH = 104
_CLOCK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720, 1440, 2880, 10080)


class Timeline(RowChart):
    empty_text = "The slitter's timeline appears here.\nFill in the coils and the jobs, then press Solve."
    stepped = Signal(int)  # the planner asks for the run before or after the chosen one

    def __init__(self) -> None:
        super().__init__()
        self.left_margin, self.right_margin = 52, 20
        self.runs: Sequence[TimedRun] = ()
        self.chosen = ""  # the coil whose knives are shown
        self.colours: Mapping[str, QColor] = {}
        self._problem, self._widest = Problem((), ()), 1.0
        self._deliveries: Mapping[str, Delivery] = {}
        self._slitter, self._held = Slitter(self._problem, Plan()), set[str]()
        self._unmet: list[Job] = []
        self._starts: list[float] = []
        self._dues: list[tuple[float, str]] = []

    def show_runs(
        self, problem: Problem, runs: Sequence[TimedRun], deliveries: Mapping[str, Delivery], plan: Plan
    ) -> None:
        self._slitter, self._held = Slitter(problem, plan), plan.held
        self._unmet = [delivery.job for delivery in deliveries.values() if delivery.completion is None]
        fresh = not self.runs or len(problem.jobs) != len(self._problem.jobs)
        if problem is not self._problem:
            self._dues = sorted((float(job.due), job.id) for job in problem.jobs)
        self._problem, self.runs, self._deliveries = problem, runs, deliveries
        self._starts = [float(run.start) for run in runs]
        self._widest = max((float(run.coil.width) for run in runs), default=1)
        self.tick_width = 110 if problem.dated else 90
        start, end = float(problem.start), float(runs[-1].end) if runs else 0
        # Due times far beyond the last run would squeeze the runs into a corner.
        self.set_span(start, max(end, min(self._dues[-1][0] if runs else 0, end + (end - start) / 2)))
        if fresh and runs:
            work = problem.shifts.work_by
            usual = sorted(float(work(run.end) - work(run.start)) for run in runs)[len(runs) // 2]
            self.zoom(_READABLE_RUN / max(usual * self.scale, 1e-3), self.left_margin)
            self.horizontalScrollBar().setValue(0)

    def row_heights(self) -> Sequence[int]:
        line = self.fontMetrics().height()
        heights = [line + 8, max(80, self.plot_height - 3 * line - 38), line + 20, line + 10]
        return heights if self._deliveries else []

    def tick_steps(self) -> Sequence[float]:
        return _CLOCK_STEPS if self._problem.dated else ()

    def tick_text(self, value: float) -> str:
        if not self._problem.dated:
            return f"{value:,.10g} min"
        moment = date_of(Fraction(round(value), MINUTES_A_DAY))
        return (
            f"{moment:%a} {moment.day} {moment:%b}"
            if value % MINUTES_A_DAY == 0
            else f"{moment:%a} {moment.day}, {moment:%H:%M}"
        )

    def reveal_subjects(self, subjects: frozenset[Subject]) -> None:
        if run := self.run_with(subjects):
            self.reveal_span(float(run.start), float(run.end))

    def run_with(self, subjects: frozenset[Subject]) -> TimedRun | None:
        """The run of a coil, or the one that completes a job."""
        for run in reversed(self.runs) if subjects else ():
            if ("coils", run.coil.id) in subjects or any(
                ("jobs", strip.job.id) in subjects for strip in run.strips
            ):
                return run
        return None

    def run_at(self, x: float) -> TimedRun | None:
        time = self.value_at(x)
        index = bisect_right(self._starts, time) - 1
        return self.runs[index] if index >= 0 and time <= self.runs[index].end else None

    def runs_in_view(self) -> Sequence[TimedRun]:
        first, last = self.value_at(self.left_margin), self.value_at(self.left_margin + self.plot_width)
        return self.runs[max(0, bisect_right(self._starts, first) - 1) : bisect_right(self._starts, last)]

    def tray_slots(self) -> list[QRectF]:
        area = self.row_area(TRAY).adjusted(0, 1, 0, -3)
        lefts = range(int(area.left()), int(area.right()) - _SLOT_WIDTH + 5, _SLOT_WIDTH)
        return [QRectF(left, area.top(), _SLOT_WIDTH - 4, area.height()) for left in lefts]

    def tray(self) -> list[tuple[Job, QRectF]]:
        """As many as fit of the jobs that lack strips. One that is selected is among them."""
        slots, jobs = self.tray_slots(), self._unmet
        if len(jobs) > len(slots):
            hidden = [job for job in jobs[len(slots) :] if ("jobs", job.id) in self.selection]
            jobs = [*hidden, *jobs]
        return list(zip(jobs, slots, strict=False))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step := {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}.get(Qt.Key(event.key())):
            self.stepped.emit(step)
        else:
            super().keyPressEvent(event)

    def draw_margins(self, painter: QPainter, row: int, area: QRectF) -> None:
        draw_name(
            painter, QRectF(10, area.top(), self.left_margin - 12, area.height()), _NAMES[row], theme().muted
        )

    def draw_row(self, painter: QPainter, row: int, area: QRectF) -> None:
        first, last = self.value_at(area.left()), self.value_at(area.right())
        runs = self.runs_in_view()
        if row == TRAY:
            self._draw_tray(painter, area)
        elif row == DUES:
            self._draw_dues(painter, area, first, last)
        elif row == COILS:
            for run in runs:
                self._draw_name(painter, run, area)
        else:
            for run in runs:
                self._draw_run(painter, run, area)
            self._draw_time_off(painter, area, first, last)
            for job in [job for table, job in self.selection if table == "jobs" and job in self._deliveries][
                :20
            ]:
                x = self.x_of(float(self._deliveries[job].job.due))
                painter.fillRect(QRectF(x - 1, area.top(), 2, area.height()), QColor(theme().text))

    def _draw_tray(self, painter: QPainter, area: QRectF) -> None:
        for job, slot in self.tray():
            name = " ".join(job.id.split())
            draw_chip(painter, slot, [f"{name} · {words.number(job.width)}", name], self.colours[job.id])
            if job.id in self._held:
                draw_pin(painter, slot)
        if not self._unmet:
            draw_label(painter, area, ["Empty: every job has its strips."], theme().muted, LEFT)

    def run_area(self, run: TimedRun, area: QRectF) -> QRectF:
        drawn = self.span_area(float(run.start), float(run.end), area)
        return drawn.adjusted(0, 0, -2, 0) if drawn.width() > 12 else drawn

    def _draw_name(self, painter: QPainter, run: TimedRun, area: QRectF) -> None:
        drawn, colours = self.run_area(run, area.adjusted(0, 2, 0, -2)), theme()
        chosen = run.coil.id == self.chosen
        painter.fillRect(drawn, QColor(colours.accent if chosen else colours.window))
        name = " ".join(run.coil.id.split())
        draw_label(
            painter,
            drawn,
            [f"{name} · {sheet_text(run.coil.sheet)}", name],
            colours.on_accent if chosen else colours.text,
        )
        if run.coil.id in self._slitter.positions:
            draw_pin(painter, drawn, done=run.coil.id in self._slitter.done)

    def across(self, run: TimedRun, start: float, end: float, area: QRectF) -> QRectF:
        """The part of a run between two distances from its coil's edge."""
        drawn, scale = self.run_area(run, area), area.height() / self._widest
        return QRectF(drawn.left(), area.top() + start * scale, drawn.width(), (end - start) * scale)

    def _draw_run(self, painter: QPainter, run: TimedRun, area: QRectF) -> None:
        whole = self.across(run, 0, float(run.coil.width), area)
        if whole.width() < 4:  # too narrow for its strips
            late = any(self._deliveries[strip.job.id].lateness > 0 for strip in run.strips)
            painter.fillRect(whole.adjusted(0, 0, 0.5, 0), QColor(theme().fault if late else theme().accent))
            return
        draw_scrap(painter, whole)
        if run.keeps_remnant and run.strips:
            draw_offcut(
                painter,
                self.across(
                    run, float(run.strips[-1].end), float(run.strips[-1].end + run.spare_width), area
                ),
            )
        for strip in run.strips:
            band = self.across(run, float(strip.offset), float(strip.end), area)
            draw_part(
                painter, band, self.colours[strip.job.id], selected=("jobs", strip.job.id) in self.selection
            )
            painter.fillRect(QRectF(band.left(), band.bottom() - 1, band.width(), 1), QColor(INK))
        set_up = QRectF(whole)
        set_up.setRight(min(whole.right(), self.x_of(float(run.slitting_from))))
        draw_set_up(painter, set_up)
        worked = self._longest_stretch(run, area)
        for strip in run.strips if worked.width() > 16 else ():
            band = self.across(run, float(strip.offset), float(strip.end), area)
            self._label_strip(painter, strip, band & worked)
        if run.coil.id in self._slitter.pinned_strips:
            places = (place for place, job in enumerate(run.slit.jobs) if job in self._deliveries)
            for place, strip in zip(places, run.strips, strict=True):
                if self._slitter.is_pinned(run.coil.id, place):
                    band = self.across(run, float(strip.offset), float(strip.end), area)
                    corner = QRectF(band.right() - 24, band.top(), 12, band.height()) & band
                    draw_pin(
                        painter, corner if corner.width() else band, done=run.coil.id in self._slitter.done
                    )
        if run.spare_width < 0:
            outline(painter, whole, theme().fault, 3)

    def _longest_stretch(self, run: TimedRun, area: QRectF) -> QRectF:
        """Labels keep clear of the breaks in a run."""
        start, end = float(run.start), float(run.end)
        edges = [start, *(edge for off in self._problem.shifts.breaks(start, end) for edge in off), end]
        stretches = (self.span_area(*stretch, area) for stretch in zip(edges[::2], edges[1::2], strict=True))
        return max(stretches, key=QRectF.width)

    def _label_strip(self, painter: QPainter, strip: Strip, band: QRectF) -> None:
        name = " ".join(strip.job.id.split())
        if self._deliveries[strip.job.id].lateness > 0:
            draw_late(painter, band, framed=False)
        if ("jobs", strip.job.id) in self.faulty:
            draw_broken(painter, band)
        draw_label(
            painter,
            band.adjusted(3, 0, -7, -1),
            [f"{name} · {words.number(strip.job.width)}", name],
            INK,
            LEFT,
        )

    def _draw_time_off(self, painter: QPainter, area: QRectF, first: float, last: float) -> None:
        if MINUTES_A_DAY * self.scale > 4:
            for off, on in self._problem.shifts.breaks(first, last):
                drawn = self.span_area(off, on, area)
                painter.fillRect(drawn, QColor(theme().window))
                painter.fillRect(drawn, QBrush(QColor(theme().line), Qt.BrushStyle.Dense6Pattern))
                draw_label(painter, drawn, ["No shift"], theme().muted)

    def _draw_dues(self, painter: QPainter, area: QRectF, first: float, last: float) -> None:
        marked, labelled = -9.0, area.left() - 9
        for due, job in self._dues[
            bisect_left(self._dues, (first,)) : bisect_right(self._dues, (last + 1e-9,))
        ]:
            x, late = self.x_of(due), self._deliveries[job].lateness > 0
            if x >= marked + 3:
                marked = x
                draw_due(painter, QRectF(x - 4, area.top() + 4, 8, 8), late=late)
                width = painter.fontMetrics().horizontalAdvance(job) + 6
                room = QRectF(x - width / 2, area.top() + 14, width, area.height() - 16)
                if room.left() >= max(labelled, area.left()) and room.right() <= area.right():
                    labelled = room.right()
                    draw_label(painter, room, [job], theme().fault if late else theme().muted)

    def describe(self, row: int, point: QPointF) -> tuple[Sequence[str], frozenset[Subject]]:
        if row == DUES:
            jobs = [job for due, job in self._dues if abs(self.x_of(due) - point.x()) <= 5][:12]
            lines = [
                f"{each.job.id}: due at {self._problem.time_text(each.job.due)}, {lateness_text(each)}"
                for each in map(self._deliveries.__getitem__, jobs)
            ]
            return lines, frozenset(Subject("jobs", job) for job in jobs)
        if row == TRAY:
            for job in (job for job, slot in self.tray() if slot.contains(point)):
                lines = [f"{job.id}: incomplete", *about_job(self._problem, self._deliveries[job.id])]
                return lines, frozenset([Subject("jobs", job.id)])
        run = self.run_at(point.x()) if row != TRAY else None
        if run is None:
            return (), frozenset()
        for strip in run.strips if row == STRIPS else ():
            if self.across(run, float(strip.offset), float(strip.end), self.row_area(row)).contains(point):
                delivery = self._deliveries[strip.job.id]
                lines = [f"{strip.job.id}: {lateness_text(delivery)}", *about_job(self._problem, delivery)]
                return lines, frozenset([Subject("jobs", strip.job.id), Subject("coils", run.coil.id)])
        return self._about_run(run), frozenset([Subject("coils", run.coil.id)])

    def _about_run(self, run: TimedRun) -> tuple[str, ...]:
        coil, time = run.coil, self._problem.time_text
        return (
            f"{coil.id}: {words.number(coil.width)} mm wide, {sheet_text(coil.sheet)}",
            f"{words.number(coil.length, 1)} m long",
            f"Set-up from {time(run.start)}",
            f"Slitting from {time(run.slitting_from)} to {time(run.end)}",
            f"Scrap {words.number(run.scrap)} m²",
        )
