"""Filling pages with the parts of a report. A part that runs on repeats its headings."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from planner_gui.printing.content import Card, Diagram, Note, Part, Section
from planner_gui.printing.layout.blocks import Block, card_block, note_blocks, section_block
from planner_gui.printing.layout.diagrams import diagram_block
from planner_gui.printing.layout.listings import listing_blocks

Placed = list[tuple[float, Block]]  # each block with its top


class _Step(NamedTuple):
    block: Block
    heads: tuple[Block, ...] = ()  # what must stand above it at the top of a page
    new_page: bool = False


def flow(opening: Iterable[Block], parts: Iterable[Part], width: float, height: float) -> Iterator[Placed]:
    page: Placed = []
    y, past_opening = 0.0, False
    for block in opening:
        page.append((y + block.gap * bool(page), block))
        y = page[-1][0] + block.height
    for chain in _chains(_steps(parts, width)):
        needed = sum(step.block.gap + step.block.height for step in chain)
        fits_afresh = needed + sum(head.gap + head.height for head in chain[0].heads) <= height
        turn = (chain[0].new_page and past_opening) or (y + needed > height and fits_afresh)
        for block, heads, _ in chain:
            blocks = [block]
            if page and (turn or y + block.gap + block.height > height):
                yield page
                page, y, blocks = [], 0, [*heads, block]
            for each in blocks:
                page.append((y + each.gap * bool(page), each))
                y = page[-1][0] + each.height
            turn, past_opening = False, True
    yield page


def _chains(steps: Iterable[_Step]) -> Iterator[list[_Step]]:
    """Blocks that belong on one page."""
    chain: list[_Step] = []
    for step in steps:
        if chain and (step.new_page or not chain[-1].block.holds_next):
            yield chain
            chain = []
        chain.append(step)
    if chain:
        yield chain


def _steps(parts: Iterable[Part], width: float) -> Iterator[_Step]:
    section: tuple[Block, ...] = ()
    card: tuple[Block, ...] = ()
    for part in parts:
        if isinstance(part, Section):
            yield _Step(section_block(part, width), (), part.new_page)
            section, card = (section_block(Section(f"{part.title} (continued)"), width),), ()
        elif isinstance(part, Card):
            yield _Step(card_block(part, width), section)
            card = (card_block(replace(part, title=f"{part.title} (continued)"), width),)
        elif isinstance(part, Note):
            yield from (_Step(block, section + card) for block in note_blocks(part.text, width, part.bold))
        elif isinstance(part, Diagram):
            yield _Step(diagram_block(part, width), section + card)
        elif not part.rows:
            yield _Step(Block(0, ()))  # the heading above has nothing to hold on to
        else:
            rows = listing_blocks(part, width)
            head = next(rows)
            yield _Step(head, section + card)
            yield from (_Step(row, (*section, *card, head)) for row in rows)
