"""Units of measure, and dates as days."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from fractions import Fraction
from functools import lru_cache

from solvers.exact import Exact, ratio

SHARE = "share"  # a fraction of 1
# Units convert within their family.
_FAMILIES: tuple[dict[str, Exact], ...] = (
    {"mm": 1, "cm": 10, "m": 1000, "in": Fraction("25.4"), "ft": Fraction("304.8")},
    {"kg": 1, "t": 1000, "lb": Fraction("0.45359237")},
    {"s": 1, "min": 60, "h": 3600},
    {"m/min": 1, "m/s": 60, "ft/min": Fraction("0.3048")},
    {"%": 1, SHARE: 100},
    {"m³": 1},
    {"kg/m³": 1},
    {"h/m³": 60, "min/m³": 1},
)
UNIT_SPELLINGS = {
    "mm": ("millimetre", "millimetres", "millimeter", "millimeters"),
    "cm": ("centimetre", "centimetres", "centimeter", "centimeters"),
    "m": ("metre", "metres", "meter", "meters"),
    "in": ("inch", "inches", '"'),
    "ft": ("foot", "feet", "'"),
    "t": ("tonne", "tonnes"),
    "lb": ("lbs", "pounds"),
    "s": ("sec", "seconds"),
    "min": ("mins", "minute", "minutes"),
    "h": ("hr", "hrs", "hour", "hours"),
    "%": ("percent", "pct"),
    "kg": ("kgs", "kilogram", "kilograms"),
    "m³": ("cbm",),
    SHARE: ("fraction",),
}
_UNITS = {
    word.replace("³", "3"): unit
    for family in _FAMILIES
    for unit in family
    for word in (unit, *UNIT_SPELLINGS.get(unit, ()))
}
_SPANS = {"d": "day", "wk": "week", "mo": "month"}
_SECOND = timedelta(seconds=1)
_SECONDS_A_DAY = 86_400
MINUTES_A_DAY = 1440
DAYS_IN = {"day": 1, "week": 7, "month": 30}  # where no calendar says more
IN_PERIODS = "periods"  # the unit of a lead time


def unit_named(word: str) -> str | None:
    return _UNITS.get(word.strip().rstrip(".").lower().replace("³", "3").replace("^", "3"))


def length_unit(settings: Mapping[str, str]) -> str:
    """Of the settings as typed."""
    return unit_named(settings.get("unit", "")) or "mm"


def span_named(word: str) -> str | None:
    """A day, week or month. How many working minutes or periods these hold depends on the plant."""
    word = word.strip().lower().removeprefix("calendar ").rstrip("s.")
    return _SPANS.get(word, word if word in DAYS_IN else None)


def units_like(unit: str) -> dict[str, Exact]:
    return next((family for family in _FAMILIES if unit in family), {})


def convert(value: Exact, unit: str, into: str) -> Exact:
    family = units_like(into)
    return ratio(value * family[unit], family[into])


@lru_cache(maxsize=4096, typed=True)  # a long list has few distinct dates
def days_of(time: Exact | datetime) -> Exact:
    """Dates count from the year 1, so that day 0 lies before all of them."""
    if isinstance(time, datetime):
        return ratio((time - datetime.min) // _SECOND, _SECONDS_A_DAY)
    return time


def date_of(days: Exact) -> datetime:
    """To the second. What lies beyond the calendar shows as its first or last day."""
    last = (datetime.max - datetime.min) // _SECOND
    return datetime.min + max(0, min(last, round(days * _SECONDS_A_DAY))) * _SECOND
