"""A bar or coil to scale. Pieces are white, what is kept is grey, and scrap is hatched as on screen."""

from collections.abc import Iterator, Sequence

from planner_gui.printing.content import Diagram, Stretch
from planner_gui.printing.layout.blocks import Block
from planner_gui.printing.layout.lettering import LEADING, one_line, width_of
from planner_gui.printing.layout.marks import BLACK, KEPT, KERF, WHITE, Mark, Shape, Text, box, line, moved
from solvers import words

_HEIGHT, _SIZE, _HATCH = 26.0, 8.0, 5
_THINNEST = 2.0  # narrower pieces would run into one black patch


def diagram_block(diagram: Diagram, width: float) -> Block:
    reach = max([diagram.size, *(stretch.end for stretch in diagram.stretches)])
    scale, top = width / reach, 9.0 if diagram.knives else 0.0
    marks: list[Mark] = [box(0, 0, diagram.size * scale, _HEIGHT, KERF)]
    marks += _scrap(0, min((stretch.start for stretch in diagram.stretches), default=0) * scale)
    marks += _scrap(
        max((stretch.end for stretch in diagram.stretches), default=0) * scale, diagram.size * scale
    )
    for stretch in diagram.stretches:
        marks += _pieces(stretch, scale) if stretch.first else _back_to_stock(stretch, scale)
    marks.append(box(0, 0, width, _HEIGHT, pen=1))
    for position, state in diagram.knives:
        corners = ((0, 0), (-3, -7), (3, -7))
        marks.append(Shape(position * scale, -1, corners, BLACK if state == "moved" else WHITE, 0.6))
    below = 0.0
    if reach > diagram.size:
        end, below = diagram.size * scale, 11
        note = Text(0, _HEIGHT + 2, "The stock ends here", _SIZE, True).ending_at(end - 4)
        marks += [line(end, _HEIGHT, 0, 12, 2), note if note.x >= 0 else note._replace(x=end + 4)]
    return Block(top + _HEIGHT + below + 4, moved(marks, 0, top), holds_next=True)


def _pieces(stretch: Stretch, scale: float) -> Iterator[Mark]:
    """Each says as much as fits on it. The listing below says the rest."""
    left, each, whole = stretch.start * scale, stretch.size * scale, (stretch.end - stretch.start) * scale
    last = str(stretch.first + stretch.count - 1)
    starts = (
        [] if each < _THINNEST else [left + n * (each + stretch.gap * scale) for n in range(stretch.count)]
    )
    yield from (box(x, 0, each, _HEIGHT, WHITE, 0.6) for x in starts)
    if not starts:
        yield box(left, 0, whole, _HEIGHT, WHITE, 0.6)
    if _fits([last], each):
        name = f": {stretch.name}" if _fits([f"{last}: {stretch.name}"], each) else ""
        size = [stretch.size_text] if _fits([stretch.size_text], each) else []
        for number, x in enumerate(starts, stretch.first):
            yield from _caption([f"{number}{name}", *size], x + each / 2)
    else:
        span = words.numbers(stretch.first, stretch.count)
        yield from _plate([[span, f"{stretch.count:,} × {stretch.size_text}"], [span]], left, whole)


def _back_to_stock(stretch: Stretch, scale: float) -> list[Mark]:
    left, width = stretch.start * scale, stretch.size * scale
    plate = _plate([[stretch.name, stretch.size_text], [stretch.size_text]], left, width, KEPT)
    return [box(left, 0, width, _HEIGHT, KEPT, 0.6), *plate]


def _scrap(left: float, right: float) -> Iterator[Mark]:
    width = right - left
    if width < _THINNEST:
        return
    yield box(left, 0, width, _HEIGHT, WHITE)
    for foot in range(-int(_HEIGHT), int(width) + 1, _HATCH):
        first, last = max(0, foot), min(width, foot + _HEIGHT)
        if last > first:
            yield line(left + first, _HEIGHT - (first - foot), last - first, first - last, 0.4)


def _fits(lines: Sequence[str], room: float) -> bool:
    return all(width_of(one_line(text), _SIZE, True) + 3 <= room for text in lines)


def _caption(lines: Sequence[str], middle: float) -> list[Text]:
    top = (_HEIGHT - len(lines) * _SIZE * LEADING) / 2
    return [
        Text(0, top + n * _SIZE * LEADING, one_line(text), _SIZE, bold=n == 1).centred_on(middle)
        for n, text in enumerate(lines)
    ]


def _plate(choices: Sequence[Sequence[str]], left: float, room: float, ground: int = WHITE) -> list[Mark]:
    """The first choice that fits, on a clear ground."""
    texts = _caption(next((lines for lines in choices if _fits(lines, room - 4)), ()), left + room / 2)
    if not texts:
        return []
    widest = max(texts, key=lambda text: text.width)
    return [box(widest.x - 2, texts[0].y, widest.width + 4, len(texts) * widest.height, ground), *texts]
