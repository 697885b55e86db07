"""The pictures and editors of the line."""

from planner_gui.document import Desk
from planner_gui.editors.grid_editor import Axes, GridEditor, GridShape, ids_in
from planner_gui.editors.other_view import OtherView
from planner_gui.files.project import Data
from planner_gui.pages.line.slots import LoadPicture, SchedulePicture, StockPicture
from planner_gui.pages.picture import Picture
from planner_gui.pages.rivals import RivalsPicture
from planner_gui.pages.solving import Solving


def pictures(desk: Desk, solving: Solving) -> list[Picture]:
    methods = RivalsPicture(desk, "Methods side by side", ("stock", "peak_stock"), timed=True)
    return [LoadPicture(desk), StockPicture(desk), SchedulePicture(desk), methods]


def _axes(data: Data) -> Axes:
    slots = sorted(ids_in(data, "slots"), key=lambda slot: slot.zfill(9))
    return Axes(
        {(product,): "" for product in ids_in(data, "products")}, dict(zip(slots, slots, strict=True))
    )


def other_views(desk: Desk) -> list[OtherView]:
    hint = "The units wanted by the end of each slot. Enter the products and slots first."
    return [GridEditor(desk, GridShape("demand", ("product",), "slot", "quantity", _axes, hint))]
