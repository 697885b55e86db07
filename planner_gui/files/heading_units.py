"""The unit that a heading states, carried into the cells below it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from planner_gui.files.headers import Heading
from solvers import words
from solvers.exact import ratio
from solvers.tables.spelling import BadValue, number_readings, parse_number
from solvers.tables.values import Count, Number, Time
from solvers.units import DAYS_IN, IN_PERIODS, SHARE, span_named, unit_named, units_like

_PER = re.compile(r"( per |/) ?(piece|pcs?|unit|each|ea|period|slot)\.?$", re.IGNORECASE)
_THOUSANDS = re.compile(r"000|thousand|million|^k$", re.IGNORECASE)


@dataclass(frozen=True)
class Measures:
    """The settings that numbers without a unit follow."""

    length: str = "mm"
    period: str = "week"


def stated_unit(heading: Heading, measures: Measures) -> str | None:
    """`min per piece` is in minutes, and so is `min/week` where a period is a week."""
    per_period = re.sub(rf"( per |/) ?{measures.period}$", "", heading.unit, flags=re.IGNORECASE)
    return unit_named(_PER.sub("", per_period))


def in_columns_unit(heading: Heading, texts: Sequence[str], measures: Measures) -> list[str]:
    """A number gets the heading's unit where that is not the column's own. Raises BadValue."""
    kind, own = heading.column.type, stated_unit(heading, measures)
    if not heading.unit or not isinstance(kind, Number):
        return list(texts)
    wanted, span = kind.unit_in(measures.length), span_named(heading.unit)
    if wanted == IN_PERIODS and span and span != measures.period:
        return [_in_periods(text, span, measures.period) for text in texts]
    if _THOUSANDS.search(heading.unit) or (own and not wanted and isinstance(kind, Count)):
        raise BadValue(f"{words.quoted(heading.unit)} is not a unit of this column.", "Give plain numbers.")
    if own in units_like(wanted):
        plain = {text for text in set(texts) if own != wanted and number_readings(text)}
        return [f"{text} {own}" if text in plain else text for text in texts]
    if _is_foreign(heading, own, span, measures) and any(map(number_readings, set(texts))):
        fitting = [unit for unit in units_like(wanted) if unit != SHARE] or [wanted or "days"]
        raise BadValue(
            f"{words.quoted(heading.unit)} is not a unit of this column.",
            f"Use {words.listed(fitting, 9, 'or')}.",
        )
    return list(texts)


def _is_foreign(heading: Heading, own: str | None, span: str | None, measures: Measures) -> bool:
    """Whether the brackets hold a unit that would change the numbers, and not just a remark."""
    kind = heading.column.type
    if isinstance(kind, Time):
        return kind.is_moment and bool(own or (span and (kind.unit or span != "day")))
    if isinstance(kind, Number) and kind.unit == IN_PERIODS:
        return bool(own)
    return isinstance(kind, Number) and bool(units_like(kind.unit_in(measures.length)))


def _in_periods(text: str, span: str, period: str) -> str:
    """Rounded up, since an order that is released late arrives late."""
    try:
        return str(ceil(ratio(parse_number(text) * DAYS_IN[span], DAYS_IN[period])))
    except BadValue:
        return f"{text} {span}s" if text else ""
