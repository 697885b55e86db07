"""A listing as a head and one block for each row."""

from collections.abc import Iterable, Iterator, Sequence
from heapq import nlargest
from itertools import pairwise
from typing import NamedTuple

from planner_gui.printing.content import Field, Listing
from planner_gui.printing.layout.blocks import BODY, Block
from planner_gui.printing.layout.lettering import LEADING, width_of, wrapped
from planner_gui.printing.layout.marks import RULE, TINT, Mark, box, line, stacked

_HEAD, _PAD, _TICK_ROOM = 7.5, 5.0, 18.0
_MOST_LINES = 20  # of a cell, so that a row always fits a page
_KEPT_WHOLE = 12  # a listing of up to this many rows is not split


class _Span(NamedTuple):
    width: float
    clear: float  # of that, at the right


def listing_blocks(listing: Listing, width: float) -> Iterator[Block]:
    """The head comes first."""
    left, rows = _TICK_ROOM * listing.ticks, listing.rows
    shown = [n for n, field in enumerate(listing.fields) if not field.optional or any(r[n] for r in rows)]
    fields = [listing.fields[n] for n in shown]
    widths = _widths(fields, [{row[n] for row in rows} for n in shown], width - left)
    heads = [field._replace(bold=True) for field in fields]
    height, marks = _cells(heads, [field.title for field in fields], widths, left, _HEAD)
    yield Block(height, [box(0, 0, width, height, TINT), *marks], 2, True)
    ruling = [box(4, 3.7, 8.5, 8.5, pen=0.7)] if listing.ticks else []
    for number, row in enumerate(rows, 1):
        height, marks = _cells(fields, [row[n] for n in shown], widths, left, BODY)
        holds = number < len(rows) and (len(rows) <= _KEPT_WHOLE or number in (1, len(rows) - 1))
        yield Block(height, [*ruling, *marks, line(0, height, width, 0, 0.4, RULE)], 0, holds)


def _cells(
    fields: Sequence[Field], texts: Sequence[str], widths: Sequence[_Span], x: float, size: float
) -> tuple[float, list[Mark]]:
    marks: list[Mark] = []
    most = 1
    for field, text, (width, clear) in zip(fields, texts, widths, strict=True):
        lines = wrapped(text, width - clear - 2 * _PAD, size, field.bold, _MOST_LINES)
        for each in stacked(x + _PAD, 2.2, lines, size, field.bold):
            marks.append(each.ending_at(x + width - clear - _PAD) if field.is_number else each)
        most, x = max(most, len(lines)), x + width
    return most * size * LEADING + 4.4, marks


def _widths(fields: Sequence[Field], columns: Sequence[set[str]], room: float) -> list[_Span]:
    """Spare room is shared out. Where room is short, the widest texts wrap, and figures stay whole."""
    cells = [
        max((width_of(text[:400], BODY, field.bold) for text in nlargest(40, texts, key=len)), default=0)
        for field, texts in zip(fields, columns, strict=True)
    ]
    wanted = [
        max(cell, width_of(field.title, _HEAD, True)) + 2 * _PAD + 0.1
        for field, cell in zip(fields, cells, strict=True)
    ]
    if sum(wanted) <= room:
        # Even columns line up from one listing to the next.
        return _apart(fields, wanted, _levelled(wanted, room, widest_first=True))
    figures = sum(width for field, width in zip(fields, wanted, strict=True) if field.is_number)
    texts = [width for field, width in zip(fields, wanted, strict=True) if not field.is_number]
    if not texts or room - figures < 45 * len(texts):
        return _spans(_levelled(wanted, room, widest_first=False))
    shares = iter(_levelled(texts, room - figures, widest_first=False))
    return _spans(
        width if field.is_number else next(shares) for field, width in zip(fields, wanted, strict=True)
    )


def _spans(widths: Iterable[float]) -> list[_Span]:
    return [_Span(width, 0) for width in widths]


def _apart(fields: Sequence[Field], wanted: Sequence[float], widths: Sequence[float]) -> list[_Span]:
    """A figure keeps away from a text at its right, or the two would read as one."""
    before_text = [*(a.is_number and not b.is_number for a, b in pairwise(fields)), False]
    return [
        _Span(width, min(24, width - least) * crowded)
        for width, least, crowded in zip(widths, wanted, before_text, strict=True)
    ]


def _levelled(wanted: Sequence[float], room: float, *, widest_first: bool) -> list[float]:
    """As equal as can be, while no column gets less than it wants or, narrowest first, more."""
    widths = list(wanted)
    for done, n in enumerate(sorted(range(len(wanted)), key=wanted.__getitem__, reverse=widest_first)):
        widths[n] = (max if widest_first else min)(wanted[n], room / (len(wanted) - done))
        room -= widths[n]
    return widths
