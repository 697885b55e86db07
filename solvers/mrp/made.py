"""What the saw and the slitter close out counts towards the MRP order that it was sent for.

Otherwise sending again would put it back on the cut list or among the jobs.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil

from solvers import words
from solvers.exact import Exact, ratio
from solvers.mrp import progress
from solvers.mrp.plan import Plan
from solvers.mrp.problem import Problem
from solvers.period_moves import amount_in
from solvers.progress import Closed, Made, Tables


def order_name(problem: Problem, part: str, period: int) -> str:
    """With dates, an order keeps its name when the start moves on and the periods are counted anew."""
    return f"{part} {problem.periods.first_day(period) or f'P{period}'}"


def closed_out(problem: Problem, plan: Plan, tables: Tables, made: Sequence[Made]) -> Closed[Plan]:
    """As `progress.closed_out`, with the whole lots among what was made ticked off first."""
    orders = {
        order_name(problem, name, period): (name, period)
        for name, period in (progress.order_ids(problem, plan) if made else ())
    }
    done, left = progress.done_lots(plan), dict[progress.OrderId, Exact]()
    changed = [each.order for each in made if each.order not in orders]
    for each in (each for each in made if each.order in orders):
        order = progress.order_of(problem, plan, orders[each.order], done)
        per_piece = order.part.strip_length or 1
        per_lot = per_piece * order.part.lot_size
        # What MRP has booked before has left the order already, and must not count again.
        lots = min(order.lots - ceil(ratio(each.left, per_lot)), ceil(ratio(each.amount, per_lot)))
        plan = progress.ticked(plan, orders[each.order], max(order.done, lots))
        left[orders[each.order]] = ratio(each.left, per_piece)
        if lots < each.amount // per_lot:
            changed.append(each.order)
    closed = progress.closed_out(problem, plan, tables)
    remarks = [
        f"The order {name} has changed since it was sent: check that part's stock before you send again."
        for name in changed
    ]
    for (name, period), pieces in left.items():
        ordered = amount_in((closed.plan or plan).lots, name, period) * problem.parts[name].lot_size
        if ordered - pieces >= 1:
            remarks.append(
                f"It still orders {words.number(ordered)} {name} for {problem.periods.text(period)}, and "
                f"only {words.number(pieces)} are left to make. Finish that order before you send again."
            )
    return replace(closed, remarks=(*remarks, *closed.remarks))
