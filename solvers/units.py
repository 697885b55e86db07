"""Units of length, and times as days."""

from datetime import datetime, timedelta
from fractions import Fraction

from solvers.exact import Exact, ratio

MILLIMETRES: dict[str, Exact] = {
    "mm": 1,
    "cm": 10,
    "m": 1000,
    "in": Fraction("25.4"),
    "ft": Fraction("304.8"),
}
UNIT_SPELLINGS = {
    "mm": ("millimetre", "millimetres", "millimeter", "millimeters"),
    "cm": ("centimetre", "centimetres", "centimeter", "centimeters"),
    "m": ("metre", "metres", "meter", "meters"),
    "in": ("inch", "inches", '"'),
    "ft": ("foot", "feet", "'"),
}
_UNITS = {word: unit for unit, words in UNIT_SPELLINGS.items() for word in (unit, *words)}
_SECOND = timedelta(seconds=1)
_SECONDS_A_DAY = 86_400


def unit_named(word: str) -> str | None:
    return _UNITS.get(word.strip().rstrip(".").lower())


def convert(length: Exact, unit: str, into: str) -> Exact:
    return ratio(length * MILLIMETRES[unit], MILLIMETRES[into])


def days_of(time: Exact | datetime) -> Exact:
    """Dates count from the year 1, so that day 0 lies before all of them."""
    if isinstance(time, datetime):
        return ratio((time - datetime.min) // _SECOND, _SECONDS_A_DAY)
    return time


def date_of(days: Exact) -> datetime:
    return datetime.min + round(days * _SECONDS_A_DAY) * _SECOND
