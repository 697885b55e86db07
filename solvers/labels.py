"""The labels of a cutting or slitting plan, and the way from a label's code back to its bar or coil.

A code is the letters of a bar or coil, then the number of the piece or strip on it; 0 is what goes back to
stock. Only the letters are needed to find it, since a scanner set to another keyboard garbles digits.
"""

import hashlib
import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, cast

from solvers import words
from solvers.cutting import plan as cutting
from solvers.cutting.evaluate import CuttingEvaluation
from solvers.exact import Exact
from solvers.result import Verdict
from solvers.slitting import plan as slitting
from solvers.slitting.evaluate import SlittingEvaluation

# They lie on the same keys in QWERTY, QWERTZ and AZERTY, and spell no words.
_LETTERS = "BCDFGHJKLNPRSTVX"
_PATTERN_LETTERS, _COIL_LETTERS = 7, 8


@dataclass(frozen=True)
class Label:
    code: str
    what: Literal["piece", "offcut", "strip", "remnant"]
    name: str  # the item or job; blank for what goes back to stock
    size: str  # with its unit
    order: str
    batch: str
    material: str
    source: str  # the bar or coil


def bar_code(bar: cutting.Bar) -> str:
    """Stock and pieces come first: copies are renumbered when other bars go, and cannot name a bar alone."""
    return _pattern_code(bar) + _in_letters(bar.copy - 1)


def coil_code(coil: str) -> str:
    return _digest([coil], _COIL_LETTERS)


def spaced(code: str) -> str:
    """In groups, to read and type."""
    return " ".join(re.findall(r"[A-Z]{4,5}(?![A-Z])|[A-Z]{1,4}|\d+", code))


def find_bar(
    plan: cutting.Plan, code: str, finished: Callable[[cutting.Bar], bool] = lambda _: False
) -> cutting.Bar | None:
    """The code's own bar or, where it names no copy that is left, the first unfinished bar that is cut alike.

    None if the bar has other pieces by now, so that an old label never leads to the wrong cuts.
    """
    letters = _letters_of(code)
    alike = [bar for bar in plan.bars if _pattern_code(bar) == letters[:_PATTERN_LETTERS]]
    found = [bar for bar in alike if bar_code(bar) == letters] or alike
    if len({(bar.bin, *sorted(bar.pieces)) for bar in found}) != 1:
        return None
    return min(found, key=finished)


def find_coil(plan: slitting.Plan, code: str) -> str | None:
    letters = _letters_of(code)
    found = {run.coil for run in plan.runs if coil_code(run.coil) == letters}
    return found.pop() if len(found) == 1 else None


def pattern_codes(plan: cutting.Plan) -> dict[tuple[str, int], str]:
    """By bin id and copy. Bars that are cut alike share theirs, which stands on the cut sheet."""
    return {(bar.bin, bar.copy): _pattern_code(bar) for bar in plan.bars}


def printed_length(value: Exact, unit: str) -> str:
    """Nobody can cut to a rounded length, so inches that a tape cannot show are given as decimals."""
    text = words.length(value, unit)
    return f'{words.number(value, 4)}"' if text.startswith("≈") else text


def cutting_labels(verdict: Verdict) -> Iterator[Label]:
    """In the order of the cut sheets."""
    unit, codes = verdict.problem.settings.unit, pattern_codes(verdict.result.plan)
    for layout in cast(CuttingEvaluation, verdict.evaluation).layouts:
        stock = layout.bin
        for copy in layout.copies:
            code = codes[stock.id, copy] + _in_letters(copy - 1)
            origin = stock.batch, stock.material, stock.id + ("" if stock.quantity == 1 else f" no. {copy}")
            for number, cut in enumerate(layout.cuts, 1):
                size = printed_length(cut.item.length, unit)
                yield Label(f"{code}{number}", "piece", cut.item.id, size, cut.item.group, *origin)
            if layout.reusable:
                yield Label(f"{code}0", "offcut", "", printed_length(layout.remainder, unit), "", *origin)


def slitting_labels(verdict: Verdict) -> Iterator[Label]:
    """In the order of the runs. A strip's job is its order, and its coil is its batch."""
    for run in cast(SlittingEvaluation, verdict.evaluation).runs:
        coil, code = run.coil, coil_code(run.coil.id)
        material = ", ".join(filter(None, (coil.grade, f"{words.number(coil.length, 1)} m long")))
        origin = coil.id, material, coil.id
        for number, strip in enumerate(run.strips, 1):
            size = _section(strip.job.width, coil.thickness)
            yield Label(f"{code}{number}", "strip", strip.job.id, size, strip.job.id, *origin)
        if run.keeps_remnant:
            yield Label(f"{code}0", "remnant", "", _section(run.spare_width, coil.thickness), "", *origin)


LABELS: dict[str, Callable[[Verdict], Iterator[Label]]] = {
    "cutting": cutting_labels,
    "slitting": slitting_labels,
}


def _section(width: Exact, thickness: Exact) -> str:
    return f"{words.number(width, 3)} × {words.number(thickness, 4)} mm"


def _pattern_code(bar: cutting.Bar) -> str:
    return _digest([bar.bin, *sorted(bar.pieces)], _PATTERN_LETTERS)


def _digest(ids: list[str], length: int) -> str:
    digits = hashlib.sha256(json.dumps(ids).encode()).hexdigest()[:length]
    return "".join(_LETTERS[int(digit, 16)] for digit in digits)


def _in_letters(number: int) -> str:
    return "".join(_LETTERS[int(digit, 16)] for digit in f"{abs(number):x}")


def _letters_of(code: str) -> str:
    return re.sub("[^A-Za-z]", "", code).upper()
