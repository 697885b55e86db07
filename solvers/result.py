"""What a solver claims, what the evaluator finds, and the verdict that joins the two."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from solvers import words
from solvers.exact import Exact, plain, ratio
from solvers.findings import Change, Finding, Severity

PlanT = TypeVar("PlanT")
Cell = str | Exact | float
Status = Literal["optimal", "feasible", "partial", "invalid"]


@dataclass(frozen=True)
class Rival(Generic[PlanT]):
    """The plan of a simpler method for the same problem, to compare with."""

    name: str
    label: str
    plan: PlanT
    seconds: float


@dataclass(frozen=True)
class Result(Generic[PlanT]):
    plan: PlanT
    bound: Exact | None = None  # no complete plan has a lower objective
    shortage_proven: bool = False  # no plan leaves less demand unmet
    notes: tuple[str, ...] = ()
    rivals: tuple[Rival[PlanT], ...] = ()  # the saving is measured against the first
    regardless_of_pins: bool = False  # the bound and the proof were found before the plan had pins
    changes: tuple[Change, ...] = ()  # that a repair made


@dataclass(frozen=True)
class Figure:
    key: str  # its name in summary.json
    label: str
    value: Exact
    text: str  # the value with its unit
    help: str = ""
    headline: bool = True  # whether the window shows it above the picture

    @classmethod
    def of(cls, key: str, label: str, value: Exact, unit: str, about: str, headline: bool = True) -> "Figure":
        """A unit that ends in `(s)` is a noun to count, and none is money."""
        noun = unit.removesuffix("(s)")
        text = f"{words.number(value)} {unit}".strip() if noun == unit else words.counted(value, noun)
        return cls(
            key, label, value, text.replace(" %", "%") if unit else words.money(value), about, headline
        )


@dataclass(frozen=True)
class Evaluation:
    """Each kind extends this with what its pictures and output tables need."""

    objective: Exact
    objective_unit: str  # "points" where it weighs unlike things
    shortage: Exact  # unmet demand; a plan with less is better whatever its objective
    figures: tuple[Figure, ...]
    findings: tuple[Finding, ...]

    @cached_property
    def broken(self) -> tuple[Finding, ...]:
        return tuple(finding for finding in self.findings if finding.severity is Severity.BROKEN)

    @property
    def rank(self) -> tuple[Exact, ...]:
        return self.shortage, self.objective

    def figure(self, key: str) -> Figure:
        return next(figure for figure in self.figures if figure.key == key)


class Output(NamedTuple):
    """One output table."""

    columns: tuple[str, ...]
    rows: list[tuple[Cell, ...]]


@dataclass(frozen=True)
class Verdict:
    """A plan as judged. Only this is shown or written, never a bare result."""

    problem: Any
    result: Result[Any]
    evaluation: Evaluation
    rivals: tuple[tuple[Rival[Any], Evaluation], ...] = ()

    @property
    def figures(self) -> tuple[Figure, ...]:
        """The evaluator's, and the saving against the first rival where both are complete and valid."""
        own = self.evaluation
        for rival, judged in self.rivals[:1]:
            if judged.objective > 0 and not any(each.shortage or each.broken for each in (own, judged)):
                saving = ratio(100 * (judged.objective - own.objective), judged.objective)
                about = f"How much lower the objective is than with: {rival.label}."
                return *own.figures, Figure(
                    "saving_percent", "Saving", saving, f"{words.number(saving, 1)}%", about
                )
        return own.figures

    @property
    def bound(self) -> Exact | None:
        """The solver's bound, unless the plan itself refutes it."""
        bound, evaluation = self.result.bound, self.evaluation
        if bound is None or evaluation.shortage or evaluation.broken or bound > evaluation.objective:
            return None
        return bound

    @property
    def status(self) -> Status:
        if self.evaluation.broken:
            return "invalid"
        if self.evaluation.shortage:
            return "partial"
        return "optimal" if self.bound == self.evaluation.objective else "feasible"

    @property
    def given_pins(self) -> bool:
        """Whether what is proven holds only among the plans that keep the pins."""
        return bool(self.result.plan.pins) and not self.result.regardless_of_pins

    @property
    def can_improve(self) -> bool:
        return self.status in ("feasible", "partial") and not (
            self.evaluation.shortage and self.result.shortage_proven
        )

    @property
    def headline(self) -> str:
        """How good the plan is known to be, in shop words."""
        status, bound, objective = self.status, self.bound, self.evaluation.objective
        pins = " with these pins" if self.given_pins else ""
        if status == "invalid":
            return f"Breaks {words.counted(len(self.evaluation.broken), 'rule')}"
        if status == "partial":
            return "Incomplete: " + (
                f"no plan can do more{pins}" if self.result.shortage_proven else "more may be possible"
            )
        if status == "optimal":
            return f"Best possible{pins}"
        if bound is None:
            return "Complete and valid"
        if bound > 0 and objective <= 2 * bound:
            percent = ratio(ceil(ratio(1000 * (objective - bound), bound)), 10)
            return f"At most {words.number(percent)}% above the best possible{pins}"
        gap = ratio(ceil(100 * (objective - bound)), 100)
        return f"At most {words.number(gap)} {self.evaluation.objective_unit} above the best possible{pins}"

    @property
    def findings(self) -> list[Finding]:
        notes = [Finding(Severity.NOTE, note) for note in self.result.notes]
        notes += [Finding(Severity.CHANGE, c.text, subjects=c.subjects) for c in self.result.changes]
        return sorted([*self.evaluation.findings, *notes], key=lambda finding: finding.severity)

    def proven_text(self, by_its_reason: bool) -> str:
        """For the column `proven` of an unmet row."""
        return "yes" if by_its_reason or self.result.shortage_proven else "no"

    def summary(self, kind: str, method: str | None, seconds: float) -> dict[str, Any]:
        bound = self.bound
        return {
            "kind": kind,
            "method": method,
            "status": self.status,
            "objective": plain(self.evaluation.objective),
            "bound": None if bound is None else plain(bound),
            "seconds": round(seconds, 3),
            **({"given_pins": True} if self.given_pins else {}),
            **{figure.key: plain(figure.value) for figure in self.figures},
        }
