"""What a cell may hold. Each type turns text into a value, or says why it cannot."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import ClassVar

from solvers import words
from solvers.exact import Exact
from solvers.tables.spelling import BadValue, parse_amount, parse_length, parse_number, parse_time, tidied

Value = str | Exact | datetime | None
LARGEST = 10**12


@dataclass(frozen=True)
class Text:
    holds = "text"
    completions: ClassVar[tuple[str, ...]] = ()

    def parse(self, text: str, unit: str) -> Value:
        return text


@dataclass(frozen=True)
class Choice:
    labels: Mapping[str, str]  # what the table holds, and what the window shows for it
    spellings: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    @property
    def completions(self) -> tuple[str, ...]:
        return tuple(self.labels)

    def parse(self, text: str, unit: str) -> Value:
        for name in self.labels:
            if tidied(text).lower().rstrip(".") in (name, *self.spellings.get(name, ())):
                return name
        choices = words.listed(list(self.labels), len(self.labels), "or")
        raise BadValue(f"{words.quoted(text)} is not one of the choices.", f"Use {choices}.")


@dataclass(frozen=True)
class Number:
    holds = "number"
    least: Exact = 0
    most: Exact = LARGEST
    positive: bool = False
    unit: str = ""

    def unit_in(self, length_unit: str) -> str:
        return self.unit

    @property
    def completions(self) -> tuple[str, ...]:
        return ()

    def parse(self, text: str, unit: str) -> Value:
        return self._in_range(parse_amount(text, self.unit), text)

    def _in_range(self, value: Exact, text: str) -> Exact:
        if self.positive and value <= 0:
            raise BadValue(f"{words.quoted(text)} is not above 0.", "Enter a number above 0.")
        if value < self.least:
            raise BadValue(
                f"{words.quoted(text)} is too small.", f"Enter {words.number(self.least)} or more."
            )
        if value > self.most:
            raise BadValue(f"{words.quoted(text)} is too large.", f"Enter {words.number(self.most)} or less.")
        return value


@dataclass(frozen=True)
class Count(Number):
    holds = "whole number"
    unlimited: bool = False  # whether the word is allowed; it reads as None

    @property
    def completions(self) -> tuple[str, ...]:
        return ("unlimited",) if self.unlimited else ()

    def parse(self, text: str, unit: str) -> Value:
        if self.unlimited and text.lower() in ("unlimited", "infinite", "inf", "∞"):
            return None
        remedy = "Enter a whole number" + (", or unlimited." if self.unlimited else ".")
        try:
            value = parse_number(text)
        except BadValue as bad:
            raise type(bad)(bad.message, remedy) from None
        if value.denominator != 1:
            raise BadValue(f"{words.quoted(text)} is not a whole number.", remedy)
        return self._in_range(value, text)


@dataclass(frozen=True)
class Length(Number):
    holds = "length"

    def unit_in(self, length_unit: str) -> str:
        return self.unit or length_unit  # without its own, it follows the `unit` setting

    def parse(self, text: str, unit: str) -> Value:
        return self._in_range(parse_length(text, self.unit_in(unit)), text)


@dataclass(frozen=True)
class Time(Number):
    """A number, or a date with or without a time of day."""

    holds = "number or date"
    is_moment = True  # moments are all numbers or all dates throughout a problem
    least: Exact = -LARGEST

    def parse(self, text: str, unit: str) -> Value:
        time = parse_time(text, self.unit)
        return time if isinstance(time, datetime) else self._in_range(time, text)


CellType = Text | Choice | Number
