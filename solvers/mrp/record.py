"""The MRP table of a part: the paper's rows A to H, and the closing stock of its Eq. 12."""

from solvers.exact import ratio
from solvers.mrp.explosion import Explosion
from solvers.mrp.problem import Part
from solvers.mrp.series import Series

ROWS = {
    "gross": "A  Gross requirement",
    "receipts": "    Open receipts",
    "available": "B  Available",
    "net": "C  Net requirement",
    "net_with_waste": "D  With waste",
    "lots_needed": "E  In lots",
    "cumulative_lots_needed": "F  In lots, so far",
    "lots": "G  Lots ordered",
    "cumulative_lots": "H  Lots ordered, so far",
    "closing_stock": "    Closing stock",
}


def record_of(explosion: Explosion, part: Part) -> dict[str, Series]:
    gross, uncovered, lots = (
        explosion.gross[part.id],
        explosion.uncovered[part.id],
        Series(explosion.lots[part.id]),
    )
    net_so_far = uncovered.peak()
    net, in_lots = net_so_far.steps(), ratio(1 + part.waste, part.lot_size)
    closing = lots.so_far().times(part.lot_size).plus(net_so_far, -1 - part.waste)
    rows = (
        gross,
        part.receipts,
        gross.plus(uncovered, -1).plus(net_so_far).plus(net, -1),
        net,
        net.times(1 + part.waste),
        net.times(in_lots),
        net_so_far.times(in_lots),
        lots,
        lots.so_far(),
        lots if part.source == "phantom" else closing,
    )
    return dict(zip(ROWS, rows, strict=True))
