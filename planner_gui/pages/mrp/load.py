"""The load of one resource in each period, stacked by part: with its orders, or beside classic MRP."""

from PySide6.QtCore import QModelIndex, QObject, Signal
from PySide6.QtWidgets import QWidget

from planner_gui.charts.legend import Entry
from planner_gui.charts.marks import draw_overload
from planner_gui.charts.period_bars import Loads, PeriodBars, draw_limit
from planner_gui.charts.report_table import BarDetails
from planner_gui.document import Desk
from planner_gui.look.theme import series_colours
from planner_gui.look.widgets import Chooser, label, row
from planner_gui.pages.adjust.adjusting import Adjusting
from planner_gui.pages.adjust.menu import adjust_rows
from planner_gui.pages.adjust.period_handles import PeriodHandles
from planner_gui.pages.mrp.picture import explosion_of, peak_load
from planner_gui.pages.picture import RowPicture
from solvers import words
from solvers.findings import Subject
from solvers.mrp.explosion import Explosion
from solvers.mrp.moves import begun_grip, lead_of


class _ResourcePicture(RowPicture):
    def __init__(self, desk: Desk, below: QWidget | None = None) -> None:
        self.chart, self.resource, self.summary = (
            PeriodBars(),
            Chooser("Resource"),
            label(role="muted", wrap=True),
        )
        head = row(self.resource, self.summary, margin=6)
        head.setStretch(1, 1)
        super().__init__(desk, self.chart, above=head, below=below)
        self.resource.activated.connect(self.draw)
        desk.selection_changed.connect(self._follow_resource)

    def _follow_resource(self, source: QObject | None) -> None:
        for table, name in self.desk.selection:
            if table == "resources" and self.resource.choose(name):
                self.show_plan(self.verdict)

    def show_loads(self, plans: dict[str, Explosion], *legend: Entry) -> str:
        """Gives the resource on show. At first that is the one that the last plan loads most."""
        if not plans or not (problem := next(iter(plans.values())).problem).capacities:
            self.resource.offer([], "")
            self.chart.show_loads(None)
            self.legend.show_entries([])
            self.summary.clear()
            return ""
        names, last = list(problem.capacities), list(plans.values())[-1]
        chosen = self.resource.chosen
        resource = self.resource.offer(
            names, chosen if chosen in names else max(names, key=lambda name: peak_load(last, name))
        )
        amounts = {name: explosion.load_by_part(resource) for name, explosion in plans.items()}
        headings = [problem.periods.heading(period + 1) for period in range(problem.horizon)]
        colours, capacity = series_colours(next(iter(amounts.values()))), problem.capacities[resource].floats
        own, pins = next(iter(plans.values())), self.verdict.result.plan.pins if self.verdict else ()
        marks = {
            (pin.name, max(1, own.release(problem.parts[pin.name], pin.period))): pin.done
            for pin in sorted(pins, key=lambda pin: pin.done)
            if pin.name in problem.parts
        }
        self.chart.show_loads(
            Loads("parts", "min", amounts, colours, headings, problem.periods.text, capacity, pins=marks)
        )
        overloaded = any(resource in explosion.overloads for explosion in plans.values())
        self.legend.show_entries(
            [
                ("Capacity", draw_limit),
                *[("Overload", draw_overload)] * overloaded,
                *self.pin_entries,
                *legend,
            ]
        )
        return resource


class LoadPicture(_ResourcePicture):
    title = "Load"
    order_chosen = Signal(str, int)

    def __init__(self, desk: Desk) -> None:
        self._orders_pane = BarDetails("Orders in the chosen bar")
        self.orders = self._orders_pane.table
        super().__init__(desk, self._orders_pane)
        self.handles = PeriodHandles(
            self.chart, begun_grip, lambda verdict, grip: lead_of(verdict, min(grip.subjects).id)
        )
        self.chart.period_chosen.connect(self._list_orders)
        self.orders.clicked.connect(self._select)
        self.orders.activated.connect(
            lambda index: self.order_chosen.emit(self.orders.lines[index.row()][0], self.chart.chosen)
        )

    def let_adjust(self, adjusting: Adjusting) -> None:
        super().let_adjust(adjusting)
        adjust_rows(
            adjusting, self.orders, lambda verdict, line: begun_grip(verdict, str(line[0]), self.chart.chosen)
        )

    def go_to(self, resource: str, period: int) -> None:
        self.wanted.emit()
        self.resource.choose(resource)
        self.draw()
        self.chart.choose(period)

    def draw(self) -> None:
        explosion = explosion_of(self.verdict)
        self.chart.empty_text = (
            "This plan loads no resource.\nAdd resources, routings and demand, or see Orders."
            if explosion
            else "The load of each resource appears here.\nFill in the tables, then press Solve."
        )
        resource = self.show_loads(
            {"Load": explosion} if explosion else {},
            ("Colours are parts. Click a bar for its orders; drag lots to move them.", None),
        )
        if explosion and resource:
            load, capacity = explosion.loads[resource].total, explosion.problem.capacities[resource].total
            used = f"{words.number(load, 0)} of {words.number(capacity, 0)}"
            self.summary.setText(f"{used} min are used. The peak is {peak_load(explosion, resource):.0%}.")
        self._list_orders()

    def _list_orders(self) -> None:
        explosion, loads, period = explosion_of(self.verdict), self.chart.loads, self.chart.chosen
        self._orders_pane.setVisible(bool(explosion and loads and 0 < period <= explosion.problem.horizon))
        if explosion and loads and not self._orders_pane.isHidden():
            minutes = {
                part: each[period - 1] for part, each in loads.plans["Load"].items() if each[period - 1]
            }
            lines = [
                (
                    part,
                    explosion.problem.parts[part].name,
                    explosion.started[part].at(period - 1),
                    round(minutes[part]),
                )
                for part in sorted(minutes, key=minutes.__getitem__, reverse=True)
            ]
            orders = f"{words.counted(len(lines), 'order')} in {explosion.problem.periods.text(period)}"
            title = f"{orders}. Double-click one to see what it is for."
            self._orders_pane.show_lines(title, ("Part", "Name", "Quantity", "Minutes"), lines)

    def _select(self, index: QModelIndex) -> None:
        self.desk.select(frozenset([Subject("parts", str(self.orders.lines[index.row()][0]))]), self)


class ClassicPicture(_ResourcePicture):
    title = "Against classic MRP"

    def draw(self) -> None:
        own = explosion_of(self.verdict)
        classic = explosion_of(self.verdict.rivals[0][1]) if self.verdict and self.verdict.rivals else None
        self.chart.empty_text = "Solve with the standard method to see the plan beside classic MRP."
        plans = {"This plan": own, "Classic MRP": classic} if own and classic else {}
        if (
            resource := self.show_loads(plans, ("Left: this plan. Right, paler: classic MRP.", None))
        ) and classic:
            extra = classic.overloads.get(resource)
            overload = f"overloads it by {words.duration(extra.total)}" if extra else "does not overload it"
            self.summary.setText(
                f"Classic MRP {overload}, with a peak of {peak_load(classic, resource):.0%}."
            )
