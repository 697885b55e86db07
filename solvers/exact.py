"""Exact numbers. Whole values stay `int`, which is far quicker than `Fraction`."""

from collections.abc import Iterable
from fractions import Fraction
from math import gcd, lcm

Exact = int | Fraction
ROUNDING = Fraction(2, 10**9)  # output tables hold nine decimal places


def simplest(value: Exact) -> Exact:
    return value.numerator if value.denominator == 1 else value


def ratio(top: Exact, bottom: Exact) -> Exact:
    """Division that never turns two ints into a float."""
    return simplest(Fraction(top, bottom))


def common_step(values: Iterable[Exact]) -> Exact:
    """The largest number of which every value is a whole multiple."""
    distinct = set(values)
    top = gcd(*(value.numerator for value in distinct))
    return ratio(top, lcm(*(value.denominator for value in distinct))) if top else 1


def decimal_text(value: Exact, places: int = 9, *, grouped: bool = False) -> str:
    """Plain decimal notation without trailing zeros."""
    scaled = round(value * 10**places)
    whole, rest = divmod(abs(scaled), 10**places)
    text = f"{whole:,}" if grouped else str(whole)
    if rest:
        text += f".{rest:0{places}d}".rstrip("0")
    return f"-{text}" if scaled < 0 else text


def plain(value: Exact) -> int | float:
    """The nearest value that JSON and pandas understand."""
    return value.numerator if value.denominator == 1 else float(value)


def rounded(value: Exact, places: int) -> Exact:
    return ratio(round(value * 10**places), 10**places)


def doubling(count: int) -> list[int]:
    """1, 2, 4, ... and a rest, of which every number up to `count` is a sum."""
    parts, part = [], 1
    while count > 0:
        parts.append(min(part, count))
        count -= part
        part *= 2
    return parts
