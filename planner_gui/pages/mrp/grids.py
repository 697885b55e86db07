"""Demand by part and period, and capacity by resource and period."""

from datetime import datetime
from functools import cache

from planner_gui.editors.grid_editor import Axes, GridShape, ids_in
from planner_gui.files.project import Data
from solvers.mrp import tables
from solvers.mrp.periods import MOST_PERIODS, periods_of
from solvers.tables.read import value_or_default

_LEAST_PERIODS, _PERIODS_AHEAD = 12, 4
_PERIOD = tables.DEMAND.index("period")


@cache
def _when(text: str) -> int | datetime | None:
    return value_or_default(tables.DEMAND.columns[_PERIOD], text)  # type: ignore[no-any-return]


def _axes(data: Data, lines: dict[tuple[str, ...], str]) -> Axes:
    """Read from the text, so that the grids work while some cell is bad."""
    settings = {
        setting.name: value_or_default(setting, data.settings.get(setting.name, ""))
        for setting in tables.SETTINGS
    }
    wanted = [when for text in {row[_PERIOD] for row in data.rows("demand")} if (when := _when(text))]
    periods = periods_of(settings, wanted)
    last = settings["periods"] or max(
        [_LEAST_PERIODS, *(periods.holding(when) + _PERIODS_AHEAD for when in wanted)]
    )

    def column_of(text: str) -> str:
        when = _when(text)
        return str(max(1, periods.holding(when))) if when else text

    return Axes(lines, {str(n): periods.heading(n) for n in range(1, min(last, MOST_PERIODS) + 1)}, column_of)


DEMAND = GridShape(
    "demand",
    ("part",),
    "period",
    "quantity",
    lambda data: _axes(data, {(part,): "" for part in ids_in(data, "parts")}),
    "The demand for each part, by period. The parts come from the table Parts.",
)
CAPACITY = GridShape(
    "calendar",
    ("resource",),
    "period",
    "capacity",
    lambda data: _axes(data, {(name,): minutes for name, minutes in data.rows("resources") if name}),
    "Minutes by period. Grey is the usual capacity; type over it for a holiday or overtime.",
)
