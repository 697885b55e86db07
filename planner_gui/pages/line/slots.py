"""The line slot by slot: its load, its stock, and the units to make."""

from dataclasses import replace
from functools import partial

from planner_gui.charts.legend import Entry
from planner_gui.charts.period_bars import Loads, PeriodBars, draw_limit
from planner_gui.charts.report_table import ReportTable
from planner_gui.document import Desk
from planner_gui.look.theme import series_colours
from planner_gui.look.widgets import column, label, row
from planner_gui.pages.adjust.period_handles import PeriodHandles
from planner_gui.pages.picture import Picture, RowPicture
from solvers.line.evaluate import LineEvaluation
from solvers.line.moves import units_grip
from solvers.line.problem import Problem

_COLOURS: Entry = ("By slot. Colours are products.", None)


def _loads(problem: Problem, unit: str, name: str, amounts: dict[str, list[float]]) -> Loads:
    slots = [str(slot + 1) for slot in range(len(problem.capacities))]
    return Loads("products", unit, {name: amounts}, series_colours(amounts), slots, "slot {}".format)


class _SlotBars(RowPicture):
    def __init__(self, desk: Desk) -> None:
        self.chart = PeriodBars()
        self.chart.empty_text = (
            "The plan appears here.\nFill in the products, slots and demand, then press Solve."
        )
        super().__init__(desk, self.chart)

    def bars(self, problem: Problem, evaluation: LineEvaluation) -> tuple[Loads, list[Entry]]:
        raise NotImplementedError

    def draw(self) -> None:
        evaluation = self.evaluation(LineEvaluation)
        loads, legend = self.bars(self.problem, evaluation) if evaluation else (None, [])
        self.chart.show_loads(loads)
        self.legend.show_entries(legend)


class LoadPicture(_SlotBars):
    title = "Load"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.handles = PeriodHandles(self.chart, units_grip)

    def bars(self, problem: Problem, evaluation: LineEvaluation) -> tuple[Loads, list[Entry]]:
        minutes = {
            p.id: list(map(float(p.assembly_time).__mul__, evaluation.made[p.id])) for p in problem.products
        }
        least = list(map(float, problem.least_loads)) if problem.min_utilisation else []
        legend: list[Entry] = [
            ("Capacity", draw_limit),
            *[("Least utilisation", partial(draw_limit, dashed=True))] * bool(least),
        ]
        loads = _loads(problem, "min", "Load", minutes)
        pins = (
            {(pin.name, pin.period): pin.done for pin in self.verdict.result.plan.pins}
            if self.verdict
            else {}
        )
        return replace(loads, capacity=list(map(float, problem.capacities)), least=least, pins=pins), [
            *legend,
            *self.pin_entries,
            _COLOURS,
            ("Drag units to another slot", None),
        ]


class StockPicture(_SlotBars):
    title = "Stock"

    def bars(self, problem: Problem, evaluation: LineEvaluation) -> tuple[Loads, list[Entry]]:
        stocks = {product: list(map(float, units)) for product, units in evaluation.stocks.items()}
        return _loads(problem, "units", "Stock at its end", stocks), [_COLOURS]


class SchedulePicture(Picture):
    title = "Schedule"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.table = ReportTable("Schedule", narrowest=34)
        self.setLayout(
            column(
                row(label("The units to make of each product, by slot.", "muted"), margin=8),
                self.table,
                gap=0,
            )
        )

    def draw(self) -> None:
        evaluation = self.evaluation(LineEvaluation)
        made = evaluation.made if evaluation else {}
        slots = [str(slot + 1) for slot in range(len(evaluation.loads) if evaluation else 0)]
        self.table.show_lines(slots, [[units or "" for units in each] for each in made.values()], list(made))
