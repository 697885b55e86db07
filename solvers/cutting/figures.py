"""The key figures of a cutting plan."""

from collections.abc import Callable, Mapping

from solvers import words
from solvers.cutting.layout import Layout
from solvers.cutting.problem import Item, Problem
from solvers.exact import Exact, ratio
from solvers.result import Figure


def figures_of(
    problem: Problem, layouts: tuple[Layout, ...], uncut: Mapping[Item, int]
) -> tuple[Figure, ...]:
    settings = problem.settings

    def total(of_bar: Callable[[Layout], Exact]) -> Exact:
        return sum(of_bar(layout) * len(layout.copies) for layout in layouts)

    def length(key: str, label: str, value: Exact, about: str, shown: bool = True) -> Figure:
        return Figure(key, label, value, words.length(value, settings.unit), about, shown)

    def count(key: str, label: str, value: Exact, about: str, shown: bool = True, noun: str = "") -> Figure:
        return Figure(
            key, label, value, words.counted(value, noun) if noun else words.number(value), about, shown
        )

    stock = total(lambda bar: bar.bin.length)
    pieces = total(lambda bar: sum(cut.item.length for cut in bar.cuts))
    offcuts = total(lambda bar: bar.remainder if bar.reusable else 0)
    leftover = stock - pieces - settings.offcut_credit * offcuts
    used = ratio(100 * pieces, stock) if stock else 0
    tardiness = total(lambda bar: sum(cut.tardiness for cut in bar.cuts))
    late = total(lambda bar: sum(1 for cut in bar.cuts if cut.tardiness))
    patterns = {
        (bar.bin.material, bar.bin.length, *sorted(cut.item.length for cut in bar.cuts)) for bar in layouts
    }
    priced = settings.objective == "cost" or any(stock.cost is not None for stock in problem.bins)
    may_be_late = settings.due_dates == "soft" or late > 0
    missing = sum(item.length * quantity for item, quantity in uncut.items())
    return (
        length("leftover", "Leftover", leftover, "Stock used, less the pieces and the credit for offcuts."),
        Figure(
            "yield_percent", "Yield", used, f"{words.number(used)}%", "The share of used stock in pieces."
        ),
        count("bins", "Stock used", total(lambda _: 1), "The number of bars that are cut.", noun="bar"),
        count("cost", "Cost", total(lambda bar: bar.bin.price), "The price of the bars used.", priced),
        count("pieces", "Cut", total(lambda bar: len(bar.cuts)), "Pieces in the plan.", noun="piece"),
        count("unmet_pieces", "Not cut", sum(uncut.values()), "Pieces left out.", bool(uncut), "piece"),
        count("tardiness", "Tardiness", tardiness, "Days late, added over all pieces.", may_be_late, "day"),
        length(
            "offcuts", "Offcuts", offcuts, "Remainders that can be reused.", settings.min_offcut is not None
        ),
        count("patterns", "Saw set-ups", len(patterns), "Different ways of cutting a bar.", noun="pattern"),
        count("late_pieces", "Late", late, "Pieces whose stock arrives after they are due.", False, "piece"),
        length("stock_length", "Stock length", stock, "The length of the bars that are cut.", False),
        length("unmet_length", "Length not cut", missing, "The length of the pieces left out.", False),
    )
