"""Headings, notes and key figures as blocks, which a page break never divides."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from planner_gui.printing.content import Card, Section
from planner_gui.printing.layout.lettering import LEADING, one_line, width_of, wrapped
from planner_gui.printing.layout.marks import TINT, Mark, QrCode, Text, box, line, stacked
from solvers.labels import spaced

BODY = 9.0
_CODE_SIDE = 34.0


class Block(NamedTuple):
    height: float
    marks: Sequence[Mark]
    gap: float = 0  # above it, except at the top of a page
    holds_next: bool = False  # no page break after it, if that can be helped


def section_block(section: Section, width: float) -> Block:
    title = stacked(0, 0, wrapped(section.title, width, 13, True, 4), 13, True)
    top = len(title) * 13 * LEADING + 1
    note = stacked(0, top, wrapped(section.note, width, 8.5, most=8), 8.5)
    return Block(top + len(note) * 8.5 * LEADING + 4, [*title, *note], 18, True)


def card_block(card: Card, width: float) -> Block:
    marks: list[Mark] = [line(0, 0, width, 0, 1.1)]
    room, least = width, 0.0
    if card.code:
        left = width - _CODE_SIDE
        code = Text(0, 7 + _CODE_SIDE - 11, spaced(card.code), BODY, True).ending_at(left - 8)
        marks += [QrCode(left, 7, _CODE_SIDE, card.code), code]
        room, least = code.x - 12, _CODE_SIDE + 14
    top = 7 if card.code else 4
    title = stacked(0, top, wrapped(card.title, room, 11, True, 4), 11, True)
    facts = Text(0, top + 2, one_line(card.facts), BODY).ending_at(width)
    if not card.code and len(title) == 1 and title[0].width + 16 < facts.x:
        return Block(top + 17, [*marks, *title, facts], 12, True)
    below = top + len(title) * 11 * LEADING + 1
    lines = stacked(0, below, wrapped(card.facts, room, BODY, most=8), BODY)
    return Block(max(least, below + len(lines) * BODY * LEADING + 3), [*marks, *title, *lines], 12, True)


def note_blocks(text: str, width: float, bold: bool = False) -> Iterator[Block]:
    for each in wrapped(text, width, BODY, bold):
        yield Block(BODY * LEADING + 1.5, [Text(0, 0, each, BODY, bold)], holds_next=True)


def figures_block(figures: Sequence[tuple[str, str]], width: float) -> Block:
    """Each is a label over its value."""
    marks: list[Mark] = []
    x, y = 8.0, 5.0
    for label, text in figures:
        needed = max(width_of(label, 7.5), width_of(text, 10.5, True))
        if x + needed > width - 8:
            x, y = 8, y + 28
        marks += [Text(x, y, label, 7.5), Text(x, y + 10, text, 10.5, True)]
        x += needed + 20
    return Block(y + 28, [box(0, 0, width, y + 28, TINT), *marks])


def warning_block(title: str, texts: Sequence[str], width: float) -> Block:
    lines = [each for text in texts for each in wrapped(text, width - 20, BODY, most=3)]
    height = 30 + len(lines) * BODY * LEADING
    marks: list[Mark] = [
        box(1, 1, width - 2, height - 2, pen=2),
        Text(10, 7, title, 11, True),
        *stacked(10, 23, lines, BODY),
    ]
    return Block(height, marks, 8)
