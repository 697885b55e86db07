"""The pictures of cutting."""

from planner_gui.document import Desk
from planner_gui.pages.cutting.lateness import LatenessPicture
from planner_gui.pages.cutting.picture import LayoutPicture
from planner_gui.pages.cutting.trade_off import TradeOffPicture
from planner_gui.pages.picture import Picture
from planner_gui.pages.solving import Solving


def pictures(desk: Desk, solving: Solving) -> list[Picture]:
    return [LayoutPicture(desk), LatenessPicture(desk), TradeOffPicture(desk, solving)]
