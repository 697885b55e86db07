"""What a kind of planning hands to the shared parts: the command line, the editors, the runner."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from solvers import words
from solvers.anytime import OnProgress
from solvers.findings import Finding, Subject, refusal
from solvers.result import Evaluation, Output, PlanT, Result, Verdict
from solvers.stop import Stop
from solvers.tables.declare import Column, Rows, Table
from solvers.tables.read import Records, read_tables

ProblemT = TypeVar("ProblemT")


class SolverFault(RuntimeError):
    """A solver gave a plan that the evaluator rejects."""


@dataclass(frozen=True)
class Method(Generic[ProblemT, PlanT]):
    label: str
    # (problem, stop, seed, start, on_progress); `start` is a plan without broken rules, or None.
    solve: Callable[[ProblemT, Stop, int, PlanT | None, OnProgress[PlanT]], Result[PlanT]]
    randomised: bool = False  # whether a second core with another seed can do better


@dataclass(frozen=True)
class Kind(Generic[ProblemT, PlanT]):
    name: str
    tables: tuple[Table, ...]
    settings: tuple[Column, ...]
    build: Callable[[Records], ProblemT]
    methods: Mapping[str, Method[ProblemT, PlanT]]
    evaluate: Callable[[ProblemT, PlanT], Evaluation]
    outputs: Callable[[Verdict], dict[str, Output]]
    output_names: tuple[str, ...]
    plan_type: type[PlanT]
    plan_tables: tuple[Table, ...]  # the output tables that `check` reads back
    read_plan: Callable[[ProblemT, Records], tuple[PlanT, Iterable[Finding]]]
    rename: Callable[[PlanT, Subject, str], PlanT]
    writing_time: Callable[[ProblemT], float] = lambda _: 0  # seconds to keep back for large output tables

    def table(self, name: str) -> Table:
        return next(table for table in self.tables if table.name == name)

    def method(self, name: str) -> Method[ProblemT, PlanT]:
        if name not in self.methods:
            choices = words.listed(list(self.methods), last="or")
            raise refusal(f"There is no {self.name} method {words.quoted(name)}.", f"Use {choices}.")
        return self.methods[name]

    def solving_time(self, problem: ProblemT, seconds: float) -> float:
        """Of the seconds that a command has left."""
        return max(0, seconds - min(seconds / 4, self.writing_time(problem)))

    def read(self, tables: Mapping[str, Rows], settings: Mapping[str, str]) -> ProblemT:
        return self.build(read_tables(self.tables, tables, self.settings, settings))

    def judge(self, problem: ProblemT, result: Result[PlanT], earlier: Verdict | None = None) -> Verdict:
        """What an earlier verdict on the same problem has judged already is not judged again."""
        known = []
        if earlier and earlier.problem is problem:
            known = [
                (earlier.result.plan, earlier.evaluation),
                *((r.plan, judged) for r, judged in earlier.rivals),
            ]

        def evaluation(plan: PlanT) -> Evaluation:
            return next((judged for same, judged in known if same == plan), None) or self.evaluate(
                problem, plan
            )

        rivals = tuple((rival, evaluation(rival.plan)) for rival in result.rivals)
        return Verdict(problem, result, evaluation(result.plan), rivals)

    def accept(self, problem: ProblemT, result: Result[PlanT], earlier: Verdict | None = None) -> Verdict:
        """Judge a solver's own plan, in which a broken rule is a bug."""
        verdict = self.judge(problem, result, earlier)
        if broken := verdict.evaluation.broken:
            raise SolverFault(f"The solver's plan was rejected: {broken[0].message}")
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
