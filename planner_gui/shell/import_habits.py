"""How the planner has placed the columns of earlier imports."""

import json
from collections.abc import Sequence
from dataclasses import asdict

from planner_gui.files.placing import Habit
from planner_gui.look.preferences import preferences

_KEY = "import/habits"
_MOST_HABITS = 100


def habits() -> list[Habit]:
    """The latest first. Preferences that were damaged are forgotten."""
    try:
        saved = json.loads(str(preferences().value(_KEY, "[]")))
        return [Habit(str(each["kind"]), str(each["table"]), dict(each["columns"])) for each in saved]
    except (ValueError, TypeError, KeyError):
        return []


def remember(new: Sequence[Habit]) -> None:
    distinct: dict[tuple[object, ...], Habit] = {}
    for habit in (*new, *habits()):
        distinct.setdefault((habit.kind, habit.table, frozenset(habit.columns)), habit)
    if new:
        preferences().setValue(_KEY, json.dumps([asdict(each) for each in distinct.values()][:_MOST_HABITS]))
