"""The key figures of a cutting plan."""

from collections.abc import Mapping

from solvers import words
from solvers.cutting.layout import Layout, Totals
from solvers.cutting.problem import Item, Problem
from solvers.exact import Exact, ratio
from solvers.result import Figure


def figures_of(
    problem: Problem, layouts: tuple[Layout, ...], uncut: Mapping[Item, int]
) -> tuple[Figure, ...]:
    settings = problem.settings

    total = Totals(*map(sum, zip(*(layout.totals for layout in layouts), strict=True)))

    def length(key: str, label: str, value: Exact, about: str, shown: bool = True) -> Figure:
        return Figure(key, label, value, words.length(value, settings.unit), about, shown)

    stock, pieces, offcuts = total.stock_length, total.cut_length, total.offcut_length
    leftover = stock - pieces - settings.offcut_credit * offcuts
    used = ratio(100 * pieces, stock) if stock else 0
    tardiness, late = total.tardiness, total.late_pieces
    patterns = {bar.set_up for bar in layouts}
    priced = settings.objective == "cost" or any(stock.cost is not None for stock in problem.bins)
    may_be_late = settings.due_dates == "soft" or late > 0
    missing = sum(item.length * quantity for item, quantity in uncut.items())
    return (
        length("leftover", "Leftover", leftover, "Stock used, less the pieces and the credit for offcuts."),
        Figure.of("yield_percent", "Yield", used, "%", "The share of used stock in pieces."),
        Figure.of("bins", "Stock used", total.bars, "bar(s)", "The number of bars that are cut."),
        Figure.of("cost", "Cost", total.price, "", "The price of the bars used.", priced),
        Figure.of("pieces", "Cut", total.pieces, "piece(s)", "Pieces in the plan."),
        Figure.of(
            "unmet_pieces", "Not cut", sum(uncut.values()), "piece(s)", "Pieces left out.", bool(uncut)
        ),
        Figure.of("tardiness", "Tardiness", tardiness, "day(s)", "Days late, over all pieces.", may_be_late),
        length(
            "offcuts", "Offcuts", offcuts, "Remainders that can be reused.", settings.min_offcut is not None
        ),
        Figure.of("patterns", "Saw set-ups", len(patterns), "pattern(s)", "Different ways of cutting a bar."),
        Figure.of(
            "late_pieces", "Late", late, "piece(s)", "Pieces whose stock comes after they are due.", False
        ),
        length("stock_length", "Stock length", stock, "The length of the bars that are cut.", False),
        length("unmet_length", "Length not cut", missing, "The length of the pieces left out.", False),
    )
