"""Numbers, lengths and dates as a planner reads them."""

from collections.abc import Iterable, Sequence
from datetime import datetime, time
from fractions import Fraction

from solvers.exact import Exact, decimal_text

_PLACES = {"mm": 3, "cm": 4, "m": 6}
_FINEST_MARKS = 64


def number(value: Exact, places: int = 2) -> str:
    return f"{value:,}" if type(value) is int else decimal_text(value, places, grouped=True)


def counted(count: Exact, noun: str, plural: str = "") -> str:
    return f"{number(count)} {noun if count == 1 else plural or noun + 's'}"


def listed(names: Sequence[str], most: int = 4, last: str = "and") -> str:
    if len(names) > most:
        return f"{', '.join(names[: most - 1])} {last} {len(names) - most + 1} more"
    return f"{', '.join(names[:-1])} {last} {names[-1]}" if len(names) > 1 else "".join(names)


def _runs(places: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each run of consecutive places."""
    found: list[tuple[int, int]] = []
    for place in sorted(places):
        first = found.pop()[0] if found and found[-1][1] == place - 1 else place
        found.append((first, place))
    return found


def numbers(first: int, count: int) -> str:
    return str(first) if count == 1 else f"{first}–{first + count - 1}"


def ranges(places: Iterable[int]) -> str:
    """As in `1–4, 7`."""
    return ", ".join(numbers(first, last - first + 1) for first, last in _runs(places))


def spans(noun: str, marks: Sequence[object]) -> str:
    """The marked places, counted from 1, as in `periods 2 to 4 and 7`."""
    places = [place for place, mark in enumerate(marks, 1) if mark]
    texts = [str(first) if first == last else f"{first} to {last}" for first, last in _runs(places)]
    return f"{noun}{'s' * (len(places) > 1)} {listed(texts, 6)}"


def tape(inches: Exact, marks_per_inch: int = 16) -> str:
    """Feet, inches and a fraction. Rounding comes first, so that 35.99 carries over into 3' 0"."""
    marks = round(max(inches, -inches) * marks_per_inch)
    whole, part = divmod(marks, marks_per_inch)
    feet, whole = divmod(whole, 12)
    words = [f"{feet}'"] if feet else []
    if whole or feet or not part:
        words.append(str(whole))
    if part:
        words.append(str(Fraction(part, marks_per_inch)))
    return ("-" if inches < 0 and marks else "") + " ".join(words) + '"'


def bare_length(value: Exact, unit: str) -> str:
    """A length for a label, where the unit stands elsewhere. One that a tape cannot show is marked."""
    if unit != "in":
        return number(value, _PLACES[unit])
    return tape(value, _FINEST_MARKS) if (value * _FINEST_MARKS).denominator == 1 else f"≈{tape(value)}"


def length(value: Exact, unit: str) -> str:
    return bare_length(value, unit) + ("" if unit == "in" else f" {unit}")


def exact_length(value: Exact, unit: str) -> str:
    """A length for a message about fit, where rounding could hide the difference."""
    return f"{number(value, 9)} {unit}"


def money(value: Exact) -> str:
    whole, _, cents = number(value).partition(".")
    return f"{whole}.{cents:0<2}" if cents else whole


def date(moment: datetime) -> str:
    if moment.time() == time.min:
        return moment.date().isoformat()
    return moment.isoformat(" ", "seconds" if moment.second else "minutes")


def duration(minutes: Exact) -> str:
    return f"{number(minutes, 1)} min"


def quoted(text: str, most: int = 40) -> str:
    return f"“{text if len(text) <= most else text[: most - 1] + '…'}”"
