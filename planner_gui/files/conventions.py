"""Settling what `1,200`, `03/04/2027` and `46447` mean from the other cells that came with them."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from planner_gui.files.code_pages import CODE_PAGES
from solvers import words
from solvers.exact import Exact, decimal_text
from solvers.findings import Finding, Place, bad_input
from solvers.tables.declare import Column
from solvers.tables.spelling import BadValue, date_readings, number_readings, split_unit
from solvers.tables.values import Choice, Number, Time
from solvers.units import MINUTES_A_DAY

DECIMAL_MARK = Column(
    "decimal_mark",
    Choice(
        {
            "point": "1,200 is twelve hundred, and 1.200 is 1.2",
            "comma": "1.200 is twelve hundred, and 1,200 is 1.2",
        }
    ),
    "How to read a number such as 1,200 when the other cells do not settle it.",
)
DATE_ORDER = Column(
    "date_order",
    Choice({"dmy": "Day first: 03/04/2027 is 3 April", "mdy": "Month first: 03/04/2027 is 4 March"}),
    "How to read a date such as 03/04/2027 when the other cells do not settle it.",
)
DATE_NUMBERS = Column(
    "date_numbers",
    Choice({"dates": "Dates: 46447 is 1 March 2027", "numbers": "Plain numbers of minutes or days"}),
    "How to read a time such as 46447, which is also a spreadsheet's number for a date.",
)
ENCODING = Column(
    "encoding",
    Choice(
        CODE_PAGES,
        {page: (f"windows-{page[2:]}", page[2:]) for page in CODE_PAGES}
        | {
            "cp1252": ("windows-1252", "1252", "latin1", "latin-1"),
            "cp932": ("932", "shift-jis", "shift_jis"),
            "gb18030": ("936", "cp936", "gbk", "gb2312"),
            "cp950": ("950", "big5"),
            "cp949": ("949", "euc-kr"),
        },
    ),
    "The Windows code page of the files that are not Unicode.",
)
IMPORT_SETTINGS = (DECIMAL_MARK, DATE_ORDER, DATE_NUMBERS, ENCODING)

SAY_WHICH = "Say which with the setting"

_DAY_ZERO = datetime(1899, 12, 30)  # of a spreadsheet
_YEARS = range(2000, 2100)
_YEARS_AMONG_MINUTES = range(2020, 2040)  # a month of minutes reaches these, too


@dataclass(frozen=True)
class Doubt:
    """A cell that could mean two things, and the setting that would settle it."""

    setting: Column
    message: str
    labels: Mapping[str, str] = field(default_factory=dict)  # where they say more than the setting's own

    @property
    def choices(self) -> Mapping[str, str]:
        return self.labels or choices_of(self.setting)

    def finding(self, place: Place) -> Finding:
        either = [f"{self.setting.name}={choice}" for choice in self.choices]
        remedy = f"{SAY_WHICH} {words.listed(either, 5, 'or')}."
        return bad_input(place, self.message, remedy)


def choices_of(setting: Column) -> Mapping[str, str]:
    return setting.type.labels if isinstance(setting.type, Choice) else {}


class Conventions:
    def __init__(
        self, cells: Iterable[tuple[Column, str]], stated: Mapping[str, str], separator: str = ""
    ) -> None:
        self.seen: set[str] = set()  # the choices that some cell is evidence for
        self.remarks: dict[Column, str] = {}  # on what was settled without firm evidence
        self._stated, self._separator = stated, separator
        self._two_ways: dict[tuple[Column, str], tuple[Column, Mapping[str, Exact | datetime]]] = {}
        for column, text in cells:
            setting, readings = _readings(column, text)
            if len(readings) == 1:
                self.seen.update(readings)
            elif len(set(readings.values())) > 1:
                self._two_ways[column, text] = setting, readings
            if setting is DATE_ORDER and readings and _is_moment(column):
                self.seen.add("dates")
            elif _is_moment(column):
                self.see_time(column, text)

    @property
    def sorts_of_time(self) -> set[str]:
        """Whether the times so far are dates, numbers, or both."""
        return self.seen.intersection(choices_of(DATE_NUMBERS))

    def see_time(self, column: Column, text: str) -> None:
        """Note a time that is plainly a number."""
        if any(number_readings(split_unit(text)[0]).values()):
            day = _numbered_date(text)
            if day is None or (_counts_minutes(column, text) and day.year not in _YEARS_AMONG_MINUTES):
                self.seen.add("numbers")

    def learn(self, evidence: set[str], *settings: Column) -> None:
        """Take evidence from other tables, where this one has none of its own."""
        for choices in map(choices_of, settings):
            if self.seen.isdisjoint(choices):
                self.seen |= evidence.intersection(choices)

    def settle(self, column: Column, text: str) -> str | Doubt:
        """The text as it was, unless it must be rewritten to say one thing."""
        settled = self._one_way(column, text) if (column, text) in self._two_ways else text
        return self.settle_time(column, settled) if isinstance(settled, str) else settled

    def settle_time(self, column: Column, text: str) -> str | Doubt:
        stated = self._stated.get(DATE_NUMBERS.name)
        if not isinstance(column.type, Time) or stated == "numbers" or not (day := _numbered_date(text)):
            return text
        if not stated and _is_moment(column) and "dates" not in self.seen:
            if "numbers" in self.seen:
                return text
            if _counts_minutes(column, text):
                return Doubt(DATE_NUMBERS, f"{words.quoted(text)} could be minutes or {words.date(day)}.")
        if not stated:
            self.remarks.setdefault(DATE_NUMBERS, f"Numbers were read as dates: {text} as {words.date(day)}.")
        return words.date(day)

    def _takes_point(self, text: str) -> bool:
        """A spreadsheet puts commas between cells only where the point is the decimal mark."""
        if self._separator == ",":
            return True
        number = split_unit(text)[0]
        if self._separator == ";" or number.endswith("0"):  # 1.2 is seldom written 1.200
            return False
        self.remarks.setdefault(
            DECIMAL_MARK, f"The point in {words.quoted(number)} was read as a decimal point."
        )
        return True

    def _one_way(self, column: Column, text: str) -> str | Doubt:
        setting, readings = self._two_ways[column, text]
        unit, evidence = split_unit(text)[1], self.seen.intersection(readings)
        written = {way: _written(value) + (f" {unit}" if unit else "") for way, value in readings.items()}
        if known := self._stated.get(setting.name) or (len(evidence) == 1 and min(evidence)):
            return written[known]
        if setting is DECIMAL_MARK and "," not in text and not evidence and self._takes_point(text):
            return text
        if len(allowed := [each for each in written.values() if _allows(column, each)]) == 1:
            remark = f"{words.quoted(text)} was read as {allowed[0]}, as nothing else suits {column.name}."
            self.remarks.setdefault(setting, remark)
            return allowed[0]
        return Doubt(setting, f"{words.quoted(text)} could be {' or '.join(written.values())}.")


def _is_moment(column: Column) -> bool:
    return isinstance(column.type, Time) and column.type.is_moment


def _counts_minutes(column: Column, text: str) -> bool:
    return isinstance(column.type, Time) and column.type.unit == "min" and not re.fullmatch(r"\d{8}", text)


def _allows(column: Column, text: str) -> bool:
    try:
        column.type.parse(text, "mm")
    except BadValue:
        return False
    return True


def _numbered_date(text: str) -> datetime | None:
    """The date that a spreadsheet calls 46447 and an ERP 20270301."""
    day = None
    if re.fullmatch(r"20[0-9]{6}", text):
        with suppress(ValueError):
            day = datetime.fromisoformat(text)
    elif re.fullmatch(r"[0-9]{5}([.,][0-9]{1,20})?", text):
        day = _DAY_ZERO + timedelta(minutes=round(float(text.replace(",", ".")) * MINUTES_A_DAY))
    return day if day and day.year in _YEARS else None


def _readings(column: Column, text: str) -> tuple[Column, Mapping[str, Exact | datetime]]:
    if not isinstance(column.type, Number) or text.isdigit():
        return DECIMAL_MARK, {}
    numbers = number_readings(split_unit(text)[0])
    if numbers or not isinstance(column.type, Time):
        return DECIMAL_MARK, numbers
    return DATE_ORDER, date_readings(text)


def _written(value: Exact | datetime) -> str:
    return words.date(value) if isinstance(value, datetime) else decimal_text(value)
