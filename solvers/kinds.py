"""The kinds of planning. Each name is a package here and in `planner_gui.pages`."""

from importlib import import_module

from solvers import words
from solvers.findings import refusal
from solvers.kind import AnyKind

TITLES = {
    "cutting": "Cutting",
    "slitting": "Slitting",
    "mrp": "MRP",
    "line": "Line",
    "sawmill": "Sawmill",
}
KIND_NAMES = tuple(TITLES)


def kind_named(name: str) -> AnyKind:
    if name not in KIND_NAMES:
        choices = words.listed(KIND_NAMES, len(KIND_NAMES), "or")
        raise refusal(f"There is no kind of plan called {words.quoted(name)}.", f"Use {choices}.")
    kind: AnyKind = import_module(f"solvers.{name}.kind").KIND
    return kind
