"""The pictures and editors of MRP."""

from planner_gui.document import Desk
from planner_gui.editors.grid_editor import GridEditor
from planner_gui.editors.other_view import OtherView
from planner_gui.pages.mrp.bom_tree import BomTree
from planner_gui.pages.mrp.grids import CAPACITY, DEMAND
from planner_gui.pages.mrp.heat_map import HeatMapPicture
from planner_gui.pages.mrp.load import ClassicPicture, LoadPicture
from planner_gui.pages.mrp.orders import OrdersPicture
from planner_gui.pages.mrp.part import PartPicture
from planner_gui.pages.picture import Picture
from planner_gui.pages.solving import Solving


def pictures(desk: Desk, solving: Solving) -> list[Picture]:
    load, heat_map, part, orders = (
        LoadPicture(desk),
        HeatMapPicture(desk),
        PartPicture(desk),
        OrdersPicture(desk),
    )
    heat_map.chart.cell_chosen.connect(load.go_to)
    load.order_chosen.connect(part.go_to)
    orders.order_chosen.connect(part.go_to)
    return [load, heat_map, orders, part, ClassicPicture(desk)]


def other_views(desk: Desk) -> list[OtherView]:
    return [BomTree(desk), GridEditor(desk, CAPACITY), GridEditor(desk, DEMAND)]
