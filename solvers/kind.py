"""What a kind of planning hands to the shared parts: the command line, the editors, the runner."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, Protocol, TypeVar

from solvers import words
from solvers.anytime import OnProgress
from solvers.edits import Grip
from solvers.findings import Change, Finding, Subject, refusal
from solvers.pins import same_pins
from solvers.result import Evaluation, Output, PlanT, Result, Verdict
from solvers.stop import Stop
from solvers.tables.declare import Column, Rows, Table
from solvers.tables.read import Records, read_tables

ProblemT = TypeVar("ProblemT")
REPAIR, REPLAN = "repair", "replan"


class SolverFault(RuntimeError):
    """A solver gave a plan that the evaluator rejects."""


@dataclass(frozen=True)
class Method(Generic[ProblemT, PlanT]):
    label: str
    # (problem, stop, seed, start, on_progress); `start` is None, a plan without broken rules, or a
    # plan that has only pins. The result keeps its pins; where it cannot, PinsClash is raised.
    solve: Callable[[ProblemT, Stop, int, PlanT | None, OnProgress[PlanT]], Result[PlanT]]
    randomised: bool = False  # whether a second core with another seed can do better
    keeps_rules: bool = True  # whether a broken rule in its plan is a bug


class Evaluate(Protocol):
    def __call__(self, problem: Any, plan: Any, /, earlier: Any = None, *, brief: bool = False) -> Evaluation:
        """`earlier` is the evaluation of a similar plan for the same problem, and only saves time.

        A `brief` one has the figures and the broken rules, but may leave out what explains the rest.
        """


@dataclass(frozen=True)
class Edits(Generic[ProblemT, PlanT]):
    """Changing a plan that exists."""

    grips: Callable[[Verdict], Iterable[Grip[PlanT]]]  # everything that can be moved or pinned
    changes: Callable[[ProblemT, PlanT, PlanT], Iterable[Change]]  # from one plan to another
    repair: Method[ProblemT, PlanT]  # its start may break rules
    replan: Method[ProblemT, PlanT] | None = None  # completes a drop, where that takes a solver


@dataclass(frozen=True)
class Kind(Generic[ProblemT, PlanT]):
    name: str
    tables: tuple[Table, ...]
    settings: tuple[Column, ...]
    build: Callable[[Records], ProblemT]
    methods: Mapping[str, Method[ProblemT, PlanT]]
    evaluate: Evaluate
    outputs: Callable[[Verdict], dict[str, Output]]
    output_names: tuple[str, ...]
    plan_type: type[PlanT]
    plan_tables: tuple[Table, ...]  # the output tables that `check` reads back
    read_plan: Callable[[ProblemT, Records], tuple[PlanT, Iterable[Finding]]]
    rename: Callable[[PlanT, Subject, str], PlanT]
    edits: Edits[ProblemT, PlanT]
    writing_time: Callable[[ProblemT], float] = lambda _: 0  # seconds to keep back for large output tables

    def table(self, name: str) -> Table:
        return next(table for table in self.tables if table.name == name)

    def method(self, name: str) -> Method[ProblemT, PlanT]:
        if name not in self.methods:
            choices = words.listed(list(self.methods), last="or")
            raise refusal(f"There is no {self.name} method {words.quoted(name)}.", f"Use {choices}.")
        return self.methods[name]

    def task(self, name: str) -> Method[ProblemT, PlanT]:
        """A method, REPAIR or REPLAN."""
        return {REPAIR: self.edits.repair, REPLAN: self.edits.replan}.get(name) or self.method(name)

    def solving_time(self, problem: ProblemT, seconds: float) -> float:
        """Of the seconds that a command has left."""
        return max(0, seconds - min(seconds / 2, self.writing_time(problem)))

    def read(self, tables: Mapping[str, Rows], settings: Mapping[str, str]) -> ProblemT:
        return self.build(read_tables(self.tables, tables, self.settings, settings))

    def judge(self, problem: ProblemT, result: Result[PlanT], earlier: Verdict | None = None) -> Verdict:
        """What an earlier verdict on the same problem has judged already is not judged again."""
        known = []
        if earlier and earlier.problem is problem:
            known = [(earlier.result.plan, earlier.evaluation)]
            known += [(rival.plan, judged) for rival, judged in earlier.rivals]

        def evaluation(plan: PlanT, similar: Evaluation | None = None) -> Evaluation:
            same = next((judged for other, judged in known if other == plan), None)
            return same or self.evaluate(problem, plan, similar)

        rivals = tuple((rival, evaluation(rival.plan)) for rival in result.rivals)
        return Verdict(problem, result, evaluation(result.plan, known[0][1] if known else None), rivals)

    def accept(
        self, problem: ProblemT, result: Result[Any], earlier: Verdict | None = None, pins: Sequence[Any] = ()
    ) -> Verdict:
        """Judge a solver's own plan, in which a broken rule or a lost pin is a bug."""
        verdict = self.judge(problem, result, earlier)
        if broken := verdict.evaluation.broken:
            raise SolverFault(f"The solver's plan was rejected: {broken[0].message}")
        if not same_pins(pins, result.plan.pins):
            raise SolverFault("The solver's plan was rejected: it does not keep the pins.")
        return verdict

    def check(self, problem: ProblemT, plan: Mapping[str, Rows], settings: Mapping[str, str]) -> Verdict:
        """Judge a plan given as output tables. A figure that they misstate is a broken rule."""
        records = read_tables(self.plan_tables, plan, self.settings, settings)
        read, misstated = self.read_plan(problem, records)
        evaluation = self.evaluate(problem, read)
        return Verdict(
            problem, Result(read), replace(evaluation, findings=(*evaluation.findings, *misstated))
        )


AnyKind = Kind[Any, Any]
