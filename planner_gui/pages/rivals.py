"""The plan beside those of simpler methods."""

from collections.abc import Sequence
from fractions import Fraction

from planner_gui.charts.figure_bars import FigureBars
from planner_gui.document import Desk
from planner_gui.pages.picture import RowPicture
from solvers.result import Evaluation, Figure


class RivalsPicture(RowPicture):
    def __init__(self, desk: Desk, title: str, keys: Sequence[str], *, timed: bool = False) -> None:
        """`keys` name the figures to compare."""
        self.title, self._keys, self._timed = title, keys, timed
        self.chart = FigureBars()
        self.chart.empty_text = "Solve with the standard method to see what it gains over the simpler ones."
        super().__init__(desk, self.chart)

    def draw(self) -> None:
        verdict, kept = self.verdict, self.desk.work.plan
        plans = []
        if verdict and verdict.rivals:
            seconds = kept.seconds if kept and verdict is self.desk.verdict else None
            timed = self._timed and seconds is not None
            plans = [self._plan("This plan", verdict.evaluation, seconds if timed else None)]
            plans += [
                self._plan(rival.label, judged, rival.seconds if timed else None)
                for rival, judged in verdict.rivals
            ]
        self.chart.show_plans(plans)

    def _plan(self, name: str, judged: Evaluation, seconds: float | None) -> tuple[str, list[Figure]]:
        figures = [judged.figure(key) for key in self._keys]
        if seconds is not None:
            text = f"{1000 * seconds:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"
            figures.append(Figure("seconds", "Time to solve", Fraction(seconds), text))
        return name + (
            " (breaks rules)" if judged.broken else " (incomplete)" if judged.shortage else ""
        ), figures
