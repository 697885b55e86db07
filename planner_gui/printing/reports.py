"""A report as pages. Each names the project, and warns of a plan that is incomplete or breaks rules."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from importlib import import_module

from planner_gui.printing.content import Field, Listing, Part, Report, Section
from planner_gui.printing.layout.blocks import Block, figures_block, warning_block
from planner_gui.printing.layout.flow import Placed, flow
from planner_gui.printing.layout.lettering import shortened
from planner_gui.printing.layout.marks import BLACK, WHITE, Mark, Page, Text, box, line, moved
from planner_gui.printing.paper import Paper
from solvers.findings import Severity
from solvers.result import Verdict

_MARGIN, _TOP, _BOTTOM = 40.0, 76.0, 52.0
_WARNINGS = {"invalid": "PLAN BREAKS RULES", "partial": "INCOMPLETE PLAN"}
_FAULTS_IN_FRONT = 4


@dataclass(frozen=True)
class Source:
    """The plan that is printed."""

    kind: str
    verdict: Verdict
    project: str
    printed: datetime

    @property
    def warning(self) -> str:
        return _WARNINGS.get(self.verdict.status, "")

    @property
    def date(self) -> str:
        return f"{self.printed:%Y-%m-%d %H:%M}"


def reports_of(kind: str) -> Sequence[Report]:
    reports: Sequence[Report] = import_module(f"planner_gui.printing.{kind}").REPORTS
    return reports


def report_pages(source: Source, report: Report, paper: Paper) -> Iterator[Page]:
    width, height = paper.width - 2 * _MARGIN, paper.height - _TOP - _BOTTOM
    for number, placed in enumerate(
        flow(_opening(source, report, width), _parts(source, report), width, height), 1
    ):
        yield partial(_page, source, report.title, paper, placed, number)


def _opening(source: Source, report: Report, width: float) -> Iterator[Block]:
    verdict = source.verdict
    if report.with_figures:
        yield figures_block([(each.label, each.text) for each in verdict.figures if each.headline], width)
    if source.warning:
        faults = [finding.message for finding in verdict.findings if finding.severity <= Severity.UNMET]
        more = f"… and {len(faults) - _FAULTS_IN_FRONT:,} more. " if len(faults) > _FAULTS_IN_FRONT else ""
        texts = [*faults[:_FAULTS_IN_FRONT], f"{more}The full list is at the end."]
        yield warning_block(verdict.headline, texts, width)


def _parts(source: Source, report: Report) -> Iterator[Part]:
    yield from report.parts(source.verdict)
    if broken := source.verdict.evaluation.broken:
        yield Section("Rules that this plan breaks")
        fields = Field("Problem"), Field("Remedy", optional=True)
        yield Listing(fields, [(finding.message, finding.remedy) for finding in broken])
    unmet: Listing = import_module(f"planner_gui.printing.{source.kind}").unmet(source.verdict)
    if unmet.rows:
        yield Section("What this plan leaves unmet")
        yield unmet


def _page(source: Source, title: str, paper: Paper, placed: Placed, number: int, pages: int) -> list[Mark]:
    right, foot = paper.width - _MARGIN, paper.height - 40
    heading = Text(_MARGIN, 36, title, 17, True)
    count = Text(0, 34, f"Page {number:,} of {pages:,}", 9, True).ending_at(right)
    date = Text(0, 46, source.date, 9).ending_at(right)
    marks: list[Mark] = [heading, count, date, line(_MARGIN, 63, right - _MARGIN, 0, 1.6)]
    marks.append(Text(_MARGIN, 24, shortened(source.project, right - _MARGIN - 130, 9.5), 9.5))
    if source.warning:
        warning = Text(0, 43, source.warning, 9.5, True, WHITE).ending_at(min(count.x, date.x) - 20)
        marks += [box(warning.x - 7, 40, warning.width + 14, 18, BLACK), warning]
    marks += [Text(_MARGIN, foot, f"Plan: {source.verdict.headline}", 7.5)]
    marks += [Text(0, foot, "Millplan", 7.5).ending_at(right)]
    for top, block in placed:
        marks += moved(block.marks, _MARGIN, _TOP + top)
    return marks
