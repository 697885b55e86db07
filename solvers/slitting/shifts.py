"""The slitter's working hours. Work pauses when a shift ends, and goes on with the next."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import TypeVar

from solvers.exact import Exact
from solvers.tables.spelling import BadValue
from solvers.tables.values import Text, Value
from solvers.units import MINUTES_A_DAY
from solvers.words import quoted

WEEK = 7 * MINUTES_A_DAY
_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
Minutes = TypeVar("Minutes", Exact, float)


@dataclass(frozen=True)
class Weekdays(Text):
    """Reads as a string of digits, with 0 for Monday."""

    holds = "weekday"
    completions = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "Mon-Fri")

    def parse(self, text: str, unit: str) -> Value:
        days = []
        for part in re.split(r"\s*[,;]\s*", text.lower()):
            ends = [_weekday(word, text) for word in re.split(r"\s*[-–]\s*|\s+to\s+", part, maxsplit=1)]
            days += [(ends[0] + n) % 7 for n in range((ends[-1] - ends[0]) % 7 + 1)]
        return "".join(map(str, days))


def _weekday(word: str, text: str) -> int:
    for number, name in enumerate(_DAYS):
        if word == str(number + 1) or (len(word) >= 2 and name.startswith(word.rstrip("."))):
            return number
    raise BadValue(
        f"{quoted(text)} is not a weekday.", "Write it like Mon or Mon-Fri, or as 1 (Monday) to 7."
    )


@dataclass(frozen=True)
class TimeOfDay(Text):
    """Reads as minutes from midnight."""

    holds = "time of day"

    def parse(self, text: str, unit: str) -> Value:
        if match := re.fullmatch(r"([0-9]{1,2})(?:[:.h]([0-5][0-9])(?::00)?)?\s*([ap]m)?", text.lower()):
            hour = int(match[1]) % 12 + 12 * (match[3] == "pm") if match[3] else int(match[1])
            if (minutes := 60 * hour + int(match[2] or 0)) <= MINUTES_A_DAY:
                return minutes
        raise BadValue(f"{quoted(text)} is not a time of day.", "Write it like 06:00 or 22:30.")


@dataclass(frozen=True)
class Shifts:
    """Times count in minutes from a Monday's midnight. *Work* counts only the minutes within shifts."""

    starts: tuple[int, ...] = ()  # within one week; none means round the clock
    ends: tuple[int, ...] = ()
    worked: tuple[int, ...] = (0,)  # before each shift, and in the whole week

    @classmethod
    def of(cls, shifts: Iterable[tuple[int, int, int]]) -> "Shifts":
        """From (weekday, from, to). A shift that does not end after it begins runs into the next day."""
        spans = []
        for day, begins, ends in shifts:
            start = (day * MINUTES_A_DAY + begins) % WEEK
            end = start + ((ends - begins) % MINUTES_A_DAY or MINUTES_A_DAY)
            spans += [(start, min(end, WEEK)), *([(0, end - WEEK)] if end > WEEK else [])]
        joined: list[list[int]] = []
        for start, end in sorted(spans):
            if joined and start <= joined[-1][1]:
                joined[-1][1] = max(end, joined[-1][1])
            else:
                joined.append([start, end])
        worked = accumulate((end - start for start, end in joined), initial=0)
        return cls(tuple(start for start, _ in joined), tuple(end for _, end in joined), tuple(worked))

    def work_by(self, time: Exact) -> Exact:
        if not self.starts:
            return time
        weeks, minute = divmod(time, WEEK)
        shift = bisect_right(self.starts, minute) - 1
        within = self.worked[shift] + min(minute, self.ends[shift]) - self.starts[shift] if shift >= 0 else 0
        return weeks * self.worked[-1] + within

    def start_of(self, work: Exact) -> Exact:
        """When the work after this point begins: with the next shift, if one ends here."""
        if not self.starts:
            return work
        weeks, minute = divmod(work, self.worked[-1])
        shift = bisect_right(self.worked, minute) - 1
        return weeks * WEEK + self.starts[shift] + minute - self.worked[shift]

    def end_of(self, work: Minutes) -> Minutes:
        """When the work up to this point is done."""
        if not self.starts:
            return work
        weeks = -(-work // self.worked[-1]) - 1
        minute = work - weeks * self.worked[-1]
        shift = max(0, min(len(self.starts), bisect_left(self.worked, minute)) - 1)
        return weeks * WEEK + self.starts[shift] + minute - self.worked[shift]

    def breaks(self, start: float, end: float) -> Iterator[tuple[int, int]]:
        """The times off that touch this span."""
        for week in range(int(start // WEEK) - 1, int(end // WEEK) + 1) if self.starts else ():
            for off, on in zip(self.ends, [*self.starts[1:], self.starts[0] + WEEK], strict=True):
                if off < on and week * WEEK + on > start and week * WEEK + off < end:
                    yield week * WEEK + off, week * WEEK + on
