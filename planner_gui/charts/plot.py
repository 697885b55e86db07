"""A pyqtgraph plot in the theme's colours."""

import html

import pyqtgraph as pg
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QWidget

from planner_gui.look.theme import theme
from planner_gui.look.widgets import column


class Plot(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.canvas = pg.PlotWidget(enableMenu=False)
        self.canvas.setAntialiasing(True)
        self.item = self.canvas.getPlotItem()
        self.item.hideButtons()
        self._titles = {"bottom": "", "left": ""}
        for side in self._titles:
            self.item.getAxis(side).enableAutoSIPrefix(False)
            self.item.getAxis(side).tickStrings = lambda values, *_: [
                f"{round(value, 9) + 0:,.10g}" for value in values
            ]
            self.item.getAxis(side).setStyle(maxTickLevel=1, maxTextLevel=0)
        self.setLayout(column(self.canvas))
        self._restyle()

    def name_axes(self, bottom: str, left: str) -> None:
        self._titles = {"bottom": bottom, "left": left}
        self._restyle()

    def zoom(self, factor: float) -> None:
        self.item.vb.scaleBy((1 / factor, 1 / factor))

    def fit(self) -> None:
        self.item.vb.autoRange(padding=0.12)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._restyle()

    def _restyle(self) -> None:
        colours = theme()
        self.canvas.setBackground(colours.surface)
        for side, title in self._titles.items():
            axis = self.item.getAxis(side)
            axis.setPen(colours.line)
            axis.setTextPen(colours.muted)
            axis.setLabel(html.escape(title) or None, color=colours.muted)
