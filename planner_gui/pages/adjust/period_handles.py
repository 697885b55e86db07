"""Taking hold of the parts of stacked bars, to move them to another period."""

from collections.abc import Callable, Iterator

from planner_gui.charts.period_bars import BARS, LABELS, PeriodBars
from planner_gui.pages.adjust.handles import AnyGrip, Handle, Handles, Place
from solvers.result import Verdict


class PeriodHandles(Handles):
    def __init__(
        self,
        chart: PeriodBars,
        grip: Callable[[Verdict, str, int], AnyGrip],
        lead: Callable[[Verdict, AnyGrip], int] = lambda *_: 0,
    ) -> None:
        """`grip` is for a name and a period from 1. `lead` is how much later a target is than its bar."""
        self._chart, self._grip, self._lead = chart, grip, lead

    def handles(self, verdict: Verdict) -> Iterator[Handle]:
        for period in self._chart.in_view():
            for name, area in self._chart.parts_of(period):
                grip, slack = self._grip(verdict, name, period + 1), max(0.0, 4 - area.height()) / 2
                yield Handle(
                    area.adjusted(0, -slack, 0, slack), [grip, grip.part(1)] if grip.amount > 1 else [grip]
                )

    def places(self, verdict: Verdict, grip: AnyGrip) -> Iterator[Place]:
        chart, lead = self._chart, self._lead(verdict, grip)
        whole = chart.row_area(BARS) | chart.row_area(LABELS)
        for period in chart.in_view():
            yield Place(chart.span_area(period, period + 1, whole) & whole, period + 1 + lead)
