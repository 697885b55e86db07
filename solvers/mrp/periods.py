"""Periods, and the dates that they stand for."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any

from solvers.tables.limits import MOST_PERIODS as MOST_PERIODS
from solvers.tables.spelling import BadValue
from solvers.tables.values import Time, Value
from solvers.words import quoted


def _is_day(value: Value) -> bool:
    return isinstance(value, datetime) and 1900 < value.year < 3000


@dataclass(frozen=True)
class Period(Time):
    holds = "period or date"
    is_moment = False

    def parse(self, text: str, unit: str) -> Value:
        value = super().parse(text, unit)
        if _is_day(value) or (isinstance(value, int) and 1 <= value <= MOST_PERIODS):
            return value
        raise BadValue(
            f"{quoted(text)} is not a period.", f"Enter a whole number from 1 to {MOST_PERIODS}, or a date."
        )


@dataclass(frozen=True)
class Day(Time):
    holds = "date"
    is_moment = False

    def parse(self, text: str, unit: str) -> Value:
        if _is_day(value := super().parse(text, unit)):
            return value
        raise BadValue(f"{quoted(text)} is not a date.", "Write it like 2027-03-01.")


@dataclass(frozen=True)
class Periods:
    start: date | None = None
    length: str = "week"

    def holding(self, when: int | datetime) -> int:
        """A date before the start gives a period below 1."""
        if isinstance(when, int) or self.start is None:
            return when if isinstance(when, int) else 1
        if self.length == "month":
            return 12 * (when.year - self.start.year) + when.month - self.start.month + 1
        return (when.date() - self.start).days // (7 if self.length == "week" else 1) + 1

    def first_day(self, period: int) -> date | None:
        if self.start is None:
            return None
        if self.length == "month":
            year, month = divmod(12 * self.start.year + self.start.month + period - 2, 12)
            return self.start if period == 1 else date(year, month + 1, 1)
        return self.start + timedelta((period - 1) * (7 if self.length == "week" else 1))

    def text(self, period: int) -> str:
        day = self.first_day(period)
        return f"period {period}" + (f" ({day})" if day else "")

    def heading(self, period: int) -> str:
        day = self.first_day(period)
        return f"{period}\n{day.day} {day:%b}" if day else str(period)


def periods_of(settings: Mapping[str, Any], demand: Iterable[int | datetime]) -> Periods:
    """Without a start, period 1 begins with the first date of demand."""
    start = settings["start"] or min((when for when in demand if isinstance(when, datetime)), default=None)
    return Periods(start.date() if start else None, settings["period_length"])
