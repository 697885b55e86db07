"""The pictures of slitting."""

from planner_gui.document import Desk
from planner_gui.pages.picture import Picture
from planner_gui.pages.rivals import RivalsPicture
from planner_gui.pages.slitting.lateness import LatenessPicture
from planner_gui.pages.slitting.slitter import SlitterPicture
from planner_gui.pages.solving import Solving


def pictures(desk: Desk, solving: Solving) -> list[Picture]:
    compared = ("tardiness", "late_jobs", "coils", "scrap", "makespan")
    return [
        SlitterPicture(desk),
        LatenessPicture(desk),
        RivalsPicture(desk, "Against due-date order", compared),
    ]
