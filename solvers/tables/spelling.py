"""The ways in which people write numbers, lengths and dates.

A text that could mean two things raises `Ambiguous`, unless the caller knows the convention.
"""

import re
import unicodedata
from datetime import datetime
from fractions import Fraction

from solvers.exact import Exact, decimal_text, ratio, rounded, simplest
from solvers.units import convert, unit_named, units_like
from solvers.words import quoted


class BadValue(ValueError):
    def __init__(self, message: str, remedy: str) -> None:
        super().__init__(message, remedy)
        self.message, self.remedy = message, remedy


class Ambiguous(BadValue):
    pass


_LONGEST_NUMBER = 40
_SIGNS = str.maketrans({"−": "-", "\u2044": "/", "’": "'", "′": "'", "″": '"', "”": '"', "“": '"'})
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_POWERS = re.compile("[²³¹⁰-₉]")
_PLAIN = re.compile(r"([0-9]{1,20})\.([0-9]{1,2}|[0-9]{4,19})")  # the commonest spelling, read quickly
_FRACTION = re.compile(r"(?:(\d+)[ -]+)?(\d+) ?/ ?(0*[1-9]\d*)")
_EXPONENT = r"(?:[eE][+-]?\d{1,2})?"
_DECIMALS = {
    "point": re.compile(rf"(?:[1-9]\d{{0,2}}(?:[, ']\d{{3}})+|\d+|(?=\.\d))(?:\.\d*)?{_EXPONENT}"),
    "comma": re.compile(rf"(?:[1-9]\d{{0,2}}(?:[. ']\d{{3}})+|\d+|(?=,\d))(?:,\d+)?{_EXPONENT}"),
}
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:'|ft\.?)[ -]*(\d[\d .,/-]*?) ?(?:\"|in\.?)?", re.IGNORECASE)
_DURATION = re.compile(r"([0-9]{1,6}):([0-5][0-9]):([0-5][0-9])")  # 1:30 could be hours or minutes
_WITH_UNIT = re.compile(r"(.*\d) ?([a-zA-Z][a-zA-Z/]*[3^.]?|[\"'%])")


def tidied(text: str) -> str:
    """One spelling for the many spaces, quotes, digits and fraction signs."""
    spaced = _VULGAR.sub(r" \g<0>", text.translate(_SIGNS))
    spaced = _POWERS.sub("^", spaced)  # or 5² would become 52
    return " ".join(unicodedata.normalize("NFKC", spaced).translate(_SIGNS).replace("''", '"').split())


def number_readings(text: str) -> dict[str, Exact]:
    """What the text is worth with a decimal point, and with a decimal comma, where it is a number."""
    if plain := _PLAIN.fullmatch(text):
        return {"point": ratio(int(plain[1] + plain[2]), 10 ** len(plain[2]))}
    text = tidied(text).strip("$€£¥ ")
    sign = -1 if text.startswith("-") else 1
    digits = text[1:] if text.startswith(("+", "-")) else text
    if len(digits) > _LONGEST_NUMBER:
        return {}
    if match := _FRACTION.fullmatch(digits):
        value = int(match[1] or 0) + Fraction(int(match[2]), int(match[3]))
        return dict.fromkeys(_DECIMALS, simplest(sign * value))
    readings = {}
    for mark, pattern in _DECIMALS.items():
        if pattern.fullmatch(digits):
            bare = re.sub("[, ']" if mark == "point" else "[. ']", "", digits)
            readings[mark] = simplest(sign * Fraction(bare.replace(",", ".")))
    return readings


def parse_number(text: str) -> Exact:
    if text.isascii() and text.isdigit() and len(text) <= _LONGEST_NUMBER:
        return int(text)
    readings = number_readings(text)
    if not readings:
        raise BadValue(f"{quoted(text)} is not a number.", "Write it like 1200 or 12.5.")
    if "," in text and len(set(readings.values())) > 1:
        either = " or ".join(map(decimal_text, readings.values()))
        raise Ambiguous(f"{quoted(text)} could be {either}.", "Write the one you mean.")
    return next(iter(readings.values()))


def has_decimal_form(value: Exact) -> bool:
    return rounded(value, 9) == value


def exact_text(value: Exact) -> str:
    """For a cell, so that it reads back as the same number: a decimal, or else a fraction."""
    return decimal_text(value) if has_decimal_form(value) else str(value)


def split_unit(text: str) -> tuple[str, str | None]:
    match = None if _PLAIN.fullmatch(text) else _WITH_UNIT.fullmatch(tidied(text))
    unit = unit_named(match[2]) if match else None
    return (match[1], unit) if match and unit else (text, None)


def parse_amount(text: str, unit: str) -> Exact:
    """A number in `unit`. The text may name another unit of its family."""
    if "s" in units_like(unit) and (span := _DURATION.fullmatch(text)):
        return convert(3600 * int(span[1]) + 60 * int(span[2]) + int(span[3]), "s", unit)
    digits, own_unit = split_unit(text) if unit and not text.isdigit() else (text, None)
    if own_unit is None:
        return parse_number(text)
    if own_unit not in units_like(unit):
        raise BadValue(
            f"{quoted(text)} has a unit that does not suit this column.", "Write the number alone."
        )
    return convert(parse_number(digits), own_unit, unit)


def parse_length(text: str, unit: str) -> Exact:
    """A length in `unit`. The text may name another unit, or be in feet and inches."""
    if text.isdigit() or _PLAIN.fullmatch(text):
        return parse_number(text)
    if match := _FEET_AND_INCHES.fullmatch(tidied(text)):
        inches = parse_number(match[2])
        if inches < 100:  # 1'200 is the Swiss way to write 1200
            return convert(12 * parse_number(match[1]) + inches, "in", unit)
    if not number_readings(split_unit(text)[0]):
        raise BadValue(f"{quoted(text)} is not a length.", "Write it like 1200, 12.5, 6 1/8 or 3' 4\".")
    return parse_amount(text, unit)


_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_CLOCK = re.compile(r"(.*?),?[ T](\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([ap]m)?", re.IGNORECASE)
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ", re.IGNORECASE)


def date_readings(text: str) -> dict[str, datetime]:
    """The date that the text is when read day first (`dmy`) and month first (`mdy`), where it is one."""
    day, clock = _split_clock(_WEEKDAY.sub("", tidied(text)))
    day = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", day.lower())
    day = re.sub(
        r"(?<=\d)([a-z]{3})(?=\d)", r" \1 ", re.sub("[年月日년월일]", " ", day)
    )  # 24mar27, 2027年3月24日
    parts = re.split(r"[-/., ]+", day.rstrip(". "))
    if len(parts) != 3:
        return {}
    readings = {}
    for order, (year, month, date) in _date_orders(parts, dotted="." in day).items():
        try:
            century = {2: 2000, 4: 0}[len(year)]
            readings[order] = datetime(century + int(year), _month_number(month), int(date), *clock)
        except (KeyError, ValueError, OverflowError):
            continue
    return readings


def _split_clock(text: str) -> tuple[str, tuple[int, int, int]]:
    match = _CLOCK.fullmatch(text)
    if not match:
        return text, (0, 0, 0)
    hour = int(match[2])
    if match[5]:
        hour = hour % 12 + (12 if match[5].lower() == "pm" else 0)
    return match[1], (hour, int(match[3]), int(match[4] or 0))


def _date_orders(parts: list[str], *, dotted: bool) -> dict[str, tuple[str, str, str]]:
    first, second, third = parts
    if first.isalpha():
        certain = (third, first, second)
    elif len(first) == 4:
        certain = (first, second, third)
    elif second.isalpha() or dotted:  # nobody who writes 3.4.2027 puts the month first
        certain = (third, second, first)
    else:
        return {"dmy": (third, second, first), "mdy": (third, first, second)}
    return {"dmy": certain, "mdy": certain}


def _month_number(word: str) -> int:
    named = (n for n, month in enumerate(_MONTHS, 1) if len(word) >= 3 and month.startswith(word))
    return next(named, 0) or int(word)


def parse_time(text: str, unit: str = "") -> Exact | datetime:
    if text.isdigit() or number_readings(split_unit(text)[0] if unit else text):
        return parse_amount(text, unit)
    dates = sorted(set(date_readings(text).values()))
    if not dates:
        raise BadValue(f"{quoted(text)} is neither a number nor a date.", "Write it like 12 or 2027-03-04.")
    if len(dates) > 1:
        either = " or ".join(date.date().isoformat() for date in dates)
        raise Ambiguous(f"{quoted(text)} could be {either}.", "Write the one you mean, year first.")
    return dates[0]
