"""How full every resource is in every period."""

from planner_gui.charts.heat_map import HeatMap, HeatRow, shade
from planner_gui.charts.marks import draw_overload
from planner_gui.document import Desk
from planner_gui.pages.mrp.picture import explosion_of, load_shares
from planner_gui.pages.picture import RowPicture
from solvers import words
from solvers.findings import Subject
from solvers.mrp.explosion import Explosion


class HeatMapPicture(RowPicture):
    title = "All resources"

    def __init__(self, desk: Desk) -> None:
        self.chart = HeatMap("off")
        self.chart.empty_text = "Solve to see how full every resource is."
        super().__init__(desk, self.chart)
        self.legend.show_entries(
            [
                ("Half full", lambda painter, area: painter.fillRect(area, shade(0.5))),
                ("Full", lambda painter, area: painter.fillRect(area, shade(1))),
                ("Overload", draw_overload),
                ("By period. Click a cell for its orders.", None),
            ]
        )

    def draw(self) -> None:
        explosion = explosion_of(self.verdict)
        self.chart.show_rows([_row(explosion, resource) for resource in explosion.loads] if explosion else [])


def _row(explosion: Explosion, resource: str) -> HeatRow:
    def details(period: int) -> list[str]:
        load, capacity = (
            explosion.loads[resource].at(period - 1),
            explosion.problem.capacities[resource].at(period - 1),
        )
        return [
            f"{words.number(load)} of {words.duration(capacity)} in {explosion.problem.periods.text(period)}"
        ]

    return HeatRow(
        resource, frozenset([Subject("resources", resource)]), load_shares(explosion, resource), details
    )
