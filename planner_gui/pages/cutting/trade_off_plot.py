"""Plans as points: tardiness across, material up."""

from collections.abc import Callable, Sequence

import pyqtgraph as pg

from planner_gui.charts.plot import Plot
from planner_gui.look.theme import theme
from planner_gui.look.widgets import tip


class TradeOffPlot(Plot):
    def __init__(self, text_of: Callable[[int], str], pick: Callable[[int], None]) -> None:
        super().__init__()
        self._line = self.item.plot()
        self.points = pg.ScatterPlotItem(
            size=16, hoverable=True, hoverSize=20, tip=lambda x, y, data: tip(*text_of(data).split("\n"))
        )
        self.points.sigClicked.connect(lambda _, points: pick(points[0].data()))
        self.item.addItem(self.points)

    def show_points(self, x: Sequence[float], y: Sequence[float], chosen: Sequence[bool]) -> None:
        colours = theme()
        self._line.setData(x, y, pen=pg.mkPen(colours.line, width=2))
        brushes = [pg.mkBrush(colours.accent if is_chosen else colours.surface) for is_chosen in chosen]
        self.points.setData(
            x=x, y=y, data=list(range(len(x))), brush=brushes, pen=pg.mkPen(colours.accent, width=2)
        )
