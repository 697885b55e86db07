"""Labels as pages."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count, islice

from planner_gui.printing.content import facts
from planner_gui.printing.layout.lettering import LEADING, shortened, width_of, wrapped
from planner_gui.printing.layout.marks import QUIET_SHARE, Mark, Page, QrCode, Text, moved
from planner_gui.printing.paper import LabelSheet
from planner_gui.printing.reports import Source
from solvers.labels import LABELS, Label, spaced

_SMALLEST = 6.0
_CAPTION_ROOM = 30.0


def label_pages(source: Source, sheet: LabelSheet, used: int = 0) -> Iterator[Page]:
    """`used` labels of the first sheet are gone already."""
    labels = LABELS[source.kind](source.verdict)
    for number in count(1):
        first = used if number == 1 else 0
        if not (batch := list(islice(labels, sheet.count - first))):
            return
        yield partial(_page, source, sheet, batch, first, number)


def _page(
    source: Source, sheet: LabelSheet, labels: Sequence[Label], first: int, number: int, pages: int
) -> list[Mark]:
    left, top = sheet.corner(0)
    marks: list[Mark] = []
    if top >= _CAPTION_ROOM:
        right = sheet.paper.width - left - 8
        about = facts(source.warning, source.date, f"Page {number:,} of {pages:,}")
        caption = Text(0, top - 14, about, 7.5, bool(source.warning)).ending_at(right)
        marks += [
            caption,
            Text(left + 8, top - 14, shortened(source.project, caption.x - left - 20, 7.5), 7.5),
        ]
    # Labels leave their sheet, so each must carry the warning that its piece may be wrong.
    warning = source.warning if source.verdict.status == "invalid" else ""
    for place, label in enumerate(labels, first):
        marks += moved(_label(label, sheet.width, sheet.height, warning), *sheet.corner(place))
    return marks


def _label(label: Label, width: float, height: float, warning: str) -> list[Mark]:
    pad = min(11.0, 0.085 * height)
    side = min(0.28 * width, 0.56 * height)
    quiet = side * QUIET_SHARE
    left, top = width - side - max(pad + 2, quiet), max(pad, quiet)
    size = min(12.0, height / 9.6, width / 18)
    code = Text(0, top + side + quiet, spaced(label.code), size, True)
    code = code._replace(size=_size_to_fit(code.text, side + quiet, size, True)).ending_at(left + side)
    room = min(left - quiet, code.x - 3) - pad - 2
    slit = label.what in ("strip", "remnant")  # then the name is the order, and the coil is the batch
    lines = [
        (f"Order {label.order}" if slit and label.order else label.name or label.what.upper(), 1.35, True),
        (label.size, 1.2, True),
        (f"Order {label.order}" if label.order and not slit else "", 1, False),
        (f"Batch {label.batch}" if label.batch and not slit else "", 1, False),
        (f"Coil {label.source}", 1, False) if slit else (f"From {label.source}", 0.9, False),
        (label.material, 0.9, False),
        (warning, 0.9, True),
    ]
    texts = _column(
        [(text, size * share, bold) for text, share, bold in lines if text], room, height - 2 * pad
    )
    return [QrCode(left, top, side, label.code), code, *moved(texts, pad + 2, pad)]


def _size_to_fit(text: str, room: float, size: float, bold: bool) -> float:
    return max(_SMALLEST, min(size, int(10 * room / width_of(text, 1, bold)) / 10))


def _column(lines: list[tuple[str, float, bool]], width: float, height: float) -> list[Text]:
    """Long texts shrink, then take spare lines, and are shortened only as the last resort."""
    squeeze = min(1.0, height / (LEADING * sum(size for _, size, _ in lines)))
    sizes = [
        int(10 * min(size * squeeze, _size_to_fit(t, width, size, bold))) / 10 for t, size, bold in lines
    ]
    spare, texts, y = height - LEADING * sum(sizes), [], 0.0
    for (text, _, bold), size in zip(lines, sizes, strict=True):
        step = size * LEADING
        broken = wrapped(text, width, size, bold, min(3, 1 + int(spare / step)))
        spare -= (len(broken) - 1) * step
        for each in broken:
            texts.append(Text(0, y, each, size, bold))
            y += step
    return texts
