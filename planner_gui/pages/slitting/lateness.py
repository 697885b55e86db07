"""Tardiness and earliness per job."""

from planner_gui.charts.lateness_chart import Lateness, LatenessChart
from planner_gui.document import Desk
from planner_gui.pages.picture import RowPicture
from solvers import words
from solvers.findings import Subject
from solvers.slitting.evaluate import SlittingEvaluation
from solvers.slitting.problem import Problem
from solvers.slitting.timetable import Delivery


def lateness_text(delivery: Delivery) -> str:
    minutes = delivery.lateness
    if delivery.completion is None:
        return "incomplete"
    return (
        f"{words.duration(max(minutes, -minutes))} {'late' if minutes > 0 else 'early'}"
        if minutes
        else "on time"
    )


def about_job(problem: Problem, delivery: Delivery) -> tuple[str, ...]:
    job, strips = delivery.job, words.counted(len(delivery.lengths), "strip")
    return (
        f"{words.number(job.length, 1)} m of {words.number(job.width)} mm, in {strips}",
        f"Due at {problem.time_text(job.due)}",
        "" if delivery.completion is None else f"Complete at {problem.time_text(delivery.completion)}",
    )


class LatenessPicture(RowPicture):
    title = "Late and early jobs"

    def __init__(self, desk: Desk) -> None:
        self.chart = LatenessChart("min")
        self.chart.empty_text = "Solve to see how early or late each job is."
        super().__init__(desk, self.chart)

    def draw(self) -> None:
        rows = []
        if evaluation := self.evaluation(SlittingEvaluation):
            rows = [
                Lateness(
                    job,
                    float(each.lateness),
                    lateness_text(each),
                    about_job(self.problem, each),
                    frozenset([Subject("jobs", job)]),
                )
                for job, each in evaluation.deliveries.items()
                if each.completion is not None
            ]
        self.chart.show_rows(rows)
