"""A plan as output tables, and back."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import cast

from solvers.cutting.evaluate import CuttingEvaluation
from solvers.cutting.plan import Bar, Plan
from solvers.cutting.problem import Problem
from solvers.cutting.tables import CUTS
from solvers.exact import ROUNDING
from solvers.findings import Finding, Severity, Subject
from solvers.result import Output, Verdict
from solvers.tables.read import Record, Records


def outputs(verdict: Verdict) -> dict[str, Output]:
    evaluation = cast(CuttingEvaluation, verdict.evaluation)
    bars = [(bar, copy) for bar in evaluation.layouts for copy in bar.copies]
    return {
        "cuts": Output(
            CUTS.column_names,
            [
                (bar.bin.id, copy, cut.item.id, cut.start, cut.item.length, cut.tardiness)
                for bar, copy in bars
                for cut in bar.cuts
            ],
        ),
        "offcuts": Output(
            ("bin", "copy", "start", "length", "material", "batch"),
            [
                (
                    bar.bin.id,
                    copy,
                    bar.bin.length - bar.remainder,
                    bar.remainder,
                    bar.bin.material,
                    bar.bin.batch,
                )
                for bar, copy in bars
                if bar.reusable
            ],
        ),
        "unmet": Output(
            ("item", "quantity", "length", "group", "reason", "remedy", "proven"),
            [
                (
                    item.id,
                    count,
                    item.length,
                    item.group,
                    short.reason,
                    short.remedy,
                    verdict.proven_text(short.proven),
                )
                for short in evaluation.shortfalls
                for item, count in short.pieces
            ],
        ),
    }


def read_plan(problem: Problem, records: Records) -> tuple[Plan, list[Finding]]:
    bars: dict[tuple[str, int], list[Record]] = defaultdict(list)
    for cut in records.tables["cuts"]:
        bars[cut["bin"], cut["copy"]].append(cut)
    misstated = []
    for (bin_id, copy), cuts in bars.items():
        cuts.sort(key=lambda cut: cut["start"] or 0)
        misstated += [
            Finding(Severity.BROKEN, f"On {bin_id} no. {copy}, {fault}.", subjects=(Subject("bins", bin_id),))
            for fault in _misstatements(problem, bin_id, cuts)
        ]
    plan = Plan(tuple(Bar(*bar, tuple(cut["item"] for cut in cuts)) for bar, cuts in bars.items()))
    return plan, misstated


def _misstatements(problem: Problem, bin_id: str, cuts: list[Record]) -> Iterator[str]:
    """Stated lengths and positions must be true. The trim may be taken from either end."""
    length, settings = problem.length_text, problem.settings
    placed = []
    for cut in cuts:
        if item := problem.item_by_id.get(cut["item"]):
            if cut["length"] is not None and abs(cut["length"] - item.length) > ROUNDING:
                yield f"{item.id} is cut {length(cut['length'])} long, not {length(item.length)}"
            if cut["start"] is not None:
                placed.append((item.id, cut["start"], cut["start"] + item.length))
    if not placed or bin_id not in problem.bin_by_id:
        return
    for (before, _, end), (after, start, _) in pairwise(placed):
        if start < end + settings.kerf - ROUNDING:
            yield f"{after} overlaps {before} or the saw cut after it"
    first, last, bar = placed[0][1], max(end for *_, end in placed), problem.bin_by_id[bin_id].length
    if first < 0 or max(last, last - first + settings.trim) > bar + ROUNDING:
        yield f"the pieces run from {length(first)} to {length(last)}, off the usable length"
