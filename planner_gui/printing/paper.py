"""Paper and label sheets, in points."""

from dataclasses import dataclass

_MM, _INCH = 72 / 25.4, 72


@dataclass(frozen=True)
class Paper:
    name: str
    width: float
    height: float


@dataclass(frozen=True)
class LabelSheet:
    """Its labels are centred on the paper, with no gap between rows."""

    name: str
    paper: Paper
    width: float
    height: float
    columns: int = 1
    rows: int = 1
    gap: float = 0  # between columns

    @property
    def count(self) -> int:
        return self.columns * self.rows

    def corner(self, place: int) -> tuple[float, float]:
        row, column = divmod(place, self.columns)
        left = (self.paper.width - self.columns * (self.width + self.gap) + self.gap) / 2
        top = (self.paper.height - self.rows * self.height) / 2
        return left + column * (self.width + self.gap), top + row * self.height


def _roll(name: str, width: float, height: float) -> LabelSheet:
    return LabelSheet(f"Roll, {name}", Paper(name, width, height), width, height)


A4, LETTER = Paper("A4", 210 * _MM, 297 * _MM), Paper("Letter", 8.5 * _INCH, 11 * _INCH)
PAPERS = (A4, LETTER)
LABEL_SHEETS = (
    LabelSheet("A4, 21 of 63.5 × 38.1 mm (L7160)", A4, 63.5 * _MM, 38.1 * _MM, 3, 7, 2.54 * _MM),
    LabelSheet("A4, 16 of 99.1 × 33.9 mm (L7162)", A4, 99.1 * _MM, 33.9 * _MM, 2, 8, 2.5 * _MM),
    LabelSheet("A4, 14 of 99.1 × 38.1 mm (L7163)", A4, 99.1 * _MM, 38.1 * _MM, 2, 7, 2.5 * _MM),
    LabelSheet("Letter, 30 of 2⅝ × 1 in (5160)", LETTER, 2.625 * _INCH, _INCH, 3, 10, _INCH / 8),
    LabelSheet("Letter, 14 of 4 × 1⅓ in (5162)", LETTER, 4 * _INCH, 4 * _INCH / 3, 2, 7, 3 * _INCH / 16),
    LabelSheet("Letter, 10 of 4 × 2 in (5163)", LETTER, 4 * _INCH, 2 * _INCH, 2, 5, 3 * _INCH / 16),
    _roll("100 × 50 mm", 100 * _MM, 50 * _MM),
    _roll("4 × 2 in", 4 * _INCH, 2 * _INCH),
)
