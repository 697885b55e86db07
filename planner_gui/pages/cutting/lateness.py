"""Lateness per order. A piece without a group is an order of its own."""

from planner_gui.charts.lateness_chart import Lateness, LatenessChart
from planner_gui.document import Desk
from planner_gui.pages.picture import RowPicture
from solvers import words
from solvers.cutting.evaluate import CuttingEvaluation
from solvers.cutting.problem import Bin, Item, Problem
from solvers.exact import Exact
from solvers.findings import Subject


class LatenessPicture(RowPicture):
    title = "Lateness"

    def __init__(self, desk: Desk) -> None:
        self.chart = LatenessChart("d")
        self.chart.empty_text = "Give the pieces due dates and solve, to see how early or late each order is."
        super().__init__(desk, self.chart)

    def draw(self) -> None:
        evaluation = self.evaluation(CuttingEvaluation)
        rows = _orders(self.problem, evaluation) if evaluation else []
        self.chart.show_rows(rows)
        self.legend.show_entries(
            [("Days from due date to stock, for the tightest piece of each order", None)] * bool(rows)
        )


def _orders(problem: Problem, evaluation: CuttingEvaluation) -> list[Lateness]:
    orders: dict[tuple[str, str], list[tuple[Exact, Item, Bin]]] = {}
    for layout in evaluation.layouts:
        for cut in layout.cuts:
            if cut.item.due is not None:
                orders.setdefault(_order(cut.item), []).append(
                    (layout.bin.available - cut.item.due, cut.item, layout.bin)
                )
    incomplete = {_order(item) for short in evaluation.shortfalls for item, _ in short.pieces}
    rows = []
    for order, pieces in orders.items():
        days, item, stock = max(pieces, key=lambda piece: piece[0])
        text = (
            f"{words.counted(max(days, -days), 'day')} {'late' if days > 0 else 'early'}"
            if days
            else "on the day"
        )
        arrival = f"arrives on {problem.day_text(stock.available)}" if stock.available else "is in stock"
        detail = f"{item.id} is due by {problem.day_text(stock.available - days)}; {stock.id} {arrival}."
        if problem.dated and not stock.available:  # there is no date to measure from
            days, text = 0, "from stock"
        if order in incomplete:
            text += ", incomplete"
        subjects = frozenset(Subject("items", piece.id) for _, piece, _ in pieces)
        rows.append(Lateness("".join(order), float(days), text, (detail,), subjects))
    return rows


def _order(item: Item) -> tuple[str, str]:
    return (item.group, "") if item.group else ("", item.id)
