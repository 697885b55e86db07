"""Leftover against tardiness for several weights. Each point is a plan to pick."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from planner_gui.charts.legend import chart_footer
from planner_gui.document import Desk
from planner_gui.files.project import KeptPlan
from planner_gui.look.widgets import button, column, frame, label, row, with_role
from planner_gui.pages.picture import Picture
from planner_gui.pages.solving import Solving
from solvers.cutting.trade_off import can_be_late, variants
from solvers.exact import Exact
from solvers.result import Figure

if TYPE_CHECKING:
    from planner_gui.pages.cutting.trade_off_plot import TradeOffPlot


@dataclass(frozen=True)
class Option:
    kept: KeptPlan
    shortage: Exact
    material: Figure
    tardiness: Figure

    @property
    def costs(self) -> tuple[Exact, Exact, Exact]:
        return self.shortage, self.tardiness.value, self.material.value

    @property
    def text(self) -> str:
        unmet = ", incomplete" if self.shortage else ""
        return f"{self.material.label} {self.material.text}\nTardiness {self.tardiness.text}{unmet}"


class TradeOffPicture(Picture):
    title = "Leftover or lateness"

    def __init__(self, desk: Desk, solving: Solving) -> None:
        super().__init__(desk)
        self._solving = solving
        self.options: list[Option] = []
        self._source: tuple[object, object] = (None, None)
        self.advice = label(role="muted", wrap=True)
        self.compare = button("Find the choices", lambda: solving.compare(variants(desk.problem)))
        self.list = QListWidget()
        self.list.setSpacing(3)
        with_role(self.list, "choices")
        self.list.setAccessibleName("Plans to pick")
        self.list.setFixedWidth(220)
        self.list.itemClicked.connect(self._pick_item)
        self.list.itemActivated.connect(self._pick_item)
        self._room = column(gap=0)
        self._choices = frame(row(self._room, self.list))
        policy = self._choices.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self._choices.setSizePolicy(policy)
        head = row(self.advice, self.compare, margin=10)
        head.setStretch(0, 1)
        self.setLayout(column(head, self._choices, gap=0))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.layout():
            self.show_plan(self.verdict)

    def draw(self) -> None:
        desk = self.desk
        possible = desk.problem is not None and not desk.checking and can_be_late(desk.problem)
        self.compare.setEnabled(possible and self._solving.can_start)
        if self._source[0] is not desk.problem or self._source[1] is not desk.work.alternatives:
            self._source = desk.problem, desk.work.alternatives
            self._show_options(self._unbeaten() if possible else [])
        self.advice.setText(self._advice(possible))
        chosen = [
            bool(desk.work.plan and desk.work.plan.result.plan == o.kept.result.plan) for o in self.options
        ]
        self.list.setCurrentRow(chosen.index(True) if any(chosen) else -1)
        if self.options:
            x, y = (
                [float(o.tardiness.value) for o in self.options],
                [float(o.material.value) for o in self.options],
            )
            self.plot.show_points(x, y, chosen)

    @cached_property
    def plot(self) -> "TradeOffPlot":
        from planner_gui.pages.cutting.trade_off_plot import TradeOffPlot  # pyqtgraph takes a second to load

        plot = TradeOffPlot(
            lambda index: self.options[index].text, lambda index: self._pick(self.options[index].kept)
        )
        self._room.addWidget(plot)
        self._room.addLayout(chart_footer(plot, label()))
        return plot

    def _advice(self, possible: bool) -> str:
        if not possible:
            return "There is a choice to make only when some stock arrives after a piece is due."
        if len(self.options) == 1:
            return "One plan was best on both counts. Click it to use it."
        if self.options:
            return "Click a plan to use it. The settings then allow lateness, at that plan's weight."
        return "Waiting for later stock can save material. See how much, and pick the plan that suits you."

    def _unbeaten(self) -> list[Option]:
        """The alternatives for these tables that no other matches on every count, the most punctual first."""
        desk, options = self.desk, []
        for kept in desk.work.alternatives:
            if kept.is_for(desk.data):
                data = desk.data.with_settings(kept.settings)
                problem = desk.kind.read(data.tables, data.settings)
                judged = desk.kind.evaluate(problem, kept.result.plan)
                if not judged.broken:
                    figures = judged.figure(problem.settings.objective), judged.figure("tardiness")
                    options.append(Option(kept, judged.shortage, *figures))
        unbeaten: list[Option] = []
        for option in sorted(options, key=lambda option: option.costs):
            if not unbeaten or (
                option.shortage == unbeaten[-1].shortage
                and option.material.value < unbeaten[-1].material.value
            ):
                unbeaten.append(option)
        return unbeaten

    def _show_options(self, options: list[Option]) -> None:
        self._choices.setVisible(bool(options))
        if options == self.options:
            return
        self.options = options
        self.list.clear()
        self.list.addItems([option.text for option in options])
        if options:
            material, settings = options[0].material, self.desk.problem.settings
            unit = {"leftover": f" ({settings.unit})", "bins": " (bars)", "cost": ""}[settings.objective]
            self.plot.name_axes("Tardiness (days)", material.label + unit)
            tardiness, most = float(options[-1].tardiness.value) or 1, float(material.value) or 1
            least = float(options[-1].material.value) if len(options) > 1 else 0
            self.plot.item.vb.setRange(xRange=(0, tardiness), yRange=(least, most), padding=0.12)

    def _pick_item(self, item: QListWidgetItem) -> None:
        self._pick(self.options[self.list.row(item)].kept)

    def _pick(self, kept: KeptPlan) -> None:
        data = self.desk.data.with_settings(kept.settings)
        self.desk.take_plan("Pick a plan", replace(kept, settings={}), data)
