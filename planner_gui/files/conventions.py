"""Settling what `1,200` and `03/04/2027` mean from the other cells that came with them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime

from solvers import words
from solvers.exact import Exact, decimal_text
from solvers.findings import Finding, Place, bad_input
from solvers.tables.declare import Column
from solvers.tables.spelling import date_readings, number_readings, split_unit
from solvers.tables.values import Choice, Number, Time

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
IMPORT_SETTINGS = (DECIMAL_MARK, DATE_ORDER)


@dataclass(frozen=True)
class Doubt:
    """A cell that could mean two things, and the setting that would settle it."""

    setting: Column
    message: str

    def finding(self, place: Place) -> Finding:
        either = " or ".join(f"{self.setting.name}={choice}" for choice in choices_of(self.setting))
        return bad_input(place, self.message, f"Say which with the setting {either}.")


def choices_of(setting: Column) -> Mapping[str, str]:
    return setting.type.labels if isinstance(setting.type, Choice) else {}


class Conventions:
    def __init__(
        self, cells: Iterable[tuple[Column, str]], stated: Mapping[str, str], separator: str = ""
    ) -> None:
        seen: set[str] = set()
        self._two_ways: set[tuple[Column, str]] = set()
        for column, text in cells:
            readings = _readings(column, text)[1]
            if len(readings) == 1:
                seen.update(readings)
            elif readings:
                self._two_ways.add((column, text))
        self._known = {}
        for setting in IMPORT_SETTINGS:
            evidence = seen.intersection(choices_of(setting))
            self._known[setting.name] = stated.get(setting.name) or (
                evidence.pop() if len(evidence) == 1 else ""
            )
        # Semicolons are what a spreadsheet writes where the comma is the decimal mark.
        self._point_is_decimal = separator != ";" and "comma" not in seen

    def settle(self, column: Column, text: str) -> str | Doubt:
        """The text as it was, unless it must be rewritten to say one thing."""
        if (column, text) not in self._two_ways:
            return text
        setting, readings = _readings(column, text)
        if len(set(readings.values())) < 2:
            return text
        unit = split_unit(text)[1]
        if known := self._known[setting.name]:
            return _written(readings[known]) + (f" {unit}" if unit else "")
        if setting is DECIMAL_MARK and "," not in text and self._point_is_decimal:
            return text
        return Doubt(
            setting, f"{words.quoted(text)} could be {' or '.join(map(_written, readings.values()))}."
        )


def _readings(column: Column, text: str) -> tuple[Column, Mapping[str, Exact | datetime]]:
    if not isinstance(column.type, Number) or text.isdigit():
        return DECIMAL_MARK, {}
    numbers = number_readings(split_unit(text)[0])
    if numbers or not isinstance(column.type, Time):
        return DECIMAL_MARK, numbers
    return DATE_ORDER, date_readings(text)


def _written(value: Exact | datetime) -> str:
    return words.date(value) if isinstance(value, datetime) else decimal_text(value)
