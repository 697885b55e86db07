"""Measuring and breaking text. It is never read as markup."""

from functools import cache, lru_cache

from PySide6.QtGui import QFont, QFontMetricsF

# Fonts come in whole pixels, so text is measured and drawn at this many to the point.
FINENESS = 10
LEADING = 1.28
_FAMILIES = ("Arial", "Helvetica", "Liberation Sans", "Nimbus Sans", "DejaVu Sans")


def font(size: float, bold: bool) -> QFont:
    made = QFont(list(_FAMILIES))
    made.setPixelSize(round(size * FINENESS))
    made.setBold(bold)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # or widths would depend on the device
    made.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return made


@cache
def _metrics(bold: bool) -> QFontMetricsF:
    return QFontMetricsF(font(10, bold))


@lru_cache(maxsize=50_000)
def _ems(text: str, bold: bool) -> float:
    return _metrics(bold).horizontalAdvance(text) / (10 * FINENESS)


def width_of(text: str, size: float, bold: bool = False) -> float:
    return size * _ems(text, bold)


def one_line(text: str) -> str:
    return text if text.isascii() and text.isprintable() else "".join(map(_visible, text))


@cache
def _visible(letter: str) -> str:
    """A letter that no font has would leave a blank, and an id would seem whole without it."""
    if not letter.isprintable():
        return " "
    return letter if _metrics(False).inFontUcs4(ord(letter)) else "?"


def shortened(text: str, room: float, size: float, bold: bool = False) -> str:
    """The middle goes, since ids tend to differ at their ends."""
    text = one_line(text)
    if width_of(text, size, bold) <= room:
        return text
    kept = min(len(text) - 1, int(4 * room / size))
    while kept > 0:
        short = f"{text[: kept // 2]}…{text[kept // 2 - kept :]}"
        if width_of(short, size, bold) <= room:
            return short
        kept -= 1
    return "…"


def wrapped(text: str, room: float, size: float, bold: bool = False, most: int | None = None) -> list[str]:
    """Lines that fit the room. Beyond `most` lines, the last is shortened."""
    rest, lines = one_line(text), list[str]()
    longest = max(1, int(6 * room / size))  # no line has more letters, and measuring more would be slow
    while len(rest) > longest or (len(rest) > 1 and width_of(rest, size, bold) > room):
        if len(lines) + 1 == most:
            return [*lines, shortened(rest, room, size, bold)]
        end = _break_in(rest[:longest], room, size, bold)
        lines.append(rest[:end].rstrip())
        rest = rest[end:].lstrip()
    return [*lines, rest] if rest else lines


def _break_in(text: str, room: float, size: float, bold: bool) -> int:
    fits, fails = 1, len(text) + 1
    while fails - fits > 1:
        middle = (fits + fails) // 2
        fits, fails = (middle, fails) if width_of(text[:middle], size, bold) <= room else (fits, middle)
    for gap in (" · ", " "):  # between facts, if it can be, so that a date stays whole
        if (place := text.rfind(gap, 0, fits + 1)) > fits // 3:
            return place + len(gap)
    joint = max(text.rfind(mark, 0, fits) for mark in "-_/")
    return joint + 1 if joint > fits // 2 else fits
