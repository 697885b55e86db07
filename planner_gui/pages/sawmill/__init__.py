"""The pictures and editors of the sawmill."""

from planner_gui.document import Desk
from planner_gui.editors.grid_editor import Axes, GridEditor, GridShape, ids_in
from planner_gui.editors.other_view import OtherView
from planner_gui.files.project import Data
from planner_gui.pages.picture import Picture
from planner_gui.pages.rivals import RivalsPicture
from planner_gui.pages.sawmill.orders import OrdersPicture
from planner_gui.pages.sawmill.saw import SawPicture
from planner_gui.pages.solving import Solving

_COMPARED = ("cost", "log_cost", "processing_cost", "holding_cost", "log_volume", "residue")


def pictures(desk: Desk, solving: Solving) -> list[Picture]:
    return [
        OrdersPicture(desk),
        SawPicture(desk),
        RivalsPicture(desk, "Against the traditional plan", _COMPARED),
    ]


def _axes(data: Data) -> Axes:
    """Each log has a line for each of its patterns, and one for a new one."""
    patterns: dict[str, dict[str, None]] = {log: {} for log in ids_in(data, "logs")}
    for log, pattern, *_ in data.rows("yields"):
        patterns.setdefault(log, {})[pattern] = None
    for own in patterns.values():
        own[next(name for n in range(1, len(own) + 2) if (name := f"S{n}") not in own)] = None
    products = ids_in(data, "products")
    return Axes(
        {(log, pattern): "" for log, own in patterns.items() for pattern in own},
        dict(zip(products, products, strict=True)),
    )


def other_views(desk: Desk) -> list[OtherView]:
    hint = "The m³ of each product from one m³ of log. A log's last line is for a new pattern."
    return [GridEditor(desk, GridShape("yields", ("log", "pattern"), "product", "yield", _axes, hint))]
