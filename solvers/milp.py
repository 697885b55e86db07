"""The one door to HiGHS.

PuLP states the papers' models, but its solver interface differs between versions 3 and 4, passes no
start, and calls an interrupted run optimal. So models are copied into HiGHS here, and HiGHS is asked.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers.stop import Stop

Values = NDArray[np.float64]
Terms = Mapping[int, float]
_EITHER, _DUAL = 0, 1  # simplex strategies
_PIVOTS_PER_ITERATION = 128
_COLUMNS_PER_ITERATION = 300


@dataclass(frozen=True)
class Relaxation:
    objective: float
    values: Values
    duals: Values
    reduced_costs: Values


@dataclass(frozen=True)
class Outcome:
    values: Values | None
    bound: float  # -inf when nothing is known, +inf when there is no solution


class Model:
    """A minimisation that can be changed and solved again."""

    def __init__(self, seed: int = 0) -> None:
        self._highs = highspy.Highs()
        self._set(output_flag=False, random_seed=seed % 2**31)

    def add_row(self, lower: float, upper: float, terms: Terms | None = None) -> int:
        self._highs.addRow(lower, upper, *_sparse(terms or {}))
        return int(self._highs.getNumRow()) - 1

    def add_column(self, cost: float, terms: Terms, upper: float = inf, *, whole: bool = False) -> int:
        self._highs.addCol(cost, 0, upper, *_sparse(terms))
        column = int(self._highs.getNumCol()) - 1
        if whole:
            self._highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
        return column

    def add_rows(self, lower: Values, upper: Values) -> None:
        none = np.zeros(0, dtype=np.int32)
        self._highs.addRows(
            len(lower), lower, upper, 0, np.zeros(len(lower), dtype=np.int32), none, np.zeros(0)
        )

    def add_columns(
        self,
        lower: Values,
        upper: Values,
        starts: ArrayLike,
        rows: ArrayLike,
        factors: Values,
        costs: Values | None = None,
    ) -> None:
        """The entries of each column begin at its start."""
        count = len(lower)
        self._highs.addCols(
            count,
            np.zeros(count) if costs is None else costs,
            lower,
            upper,
            len(factors),
            _indexes(starts),
            _indexes(rows),
            factors,
        )

    def favour_solutions(self) -> None:
        """Spend less on cuts and restarts, which serve a proof more than they serve a short search."""
        self._set(
            mip_pool_soft_limit=10,
            mip_lp_age_limit=3,
            mip_allow_restart=False,
            mip_detect_symmetry=False,
            mip_heuristic_run_feasibility_jump=False,
        )

    def make_whole(self, columns: ArrayLike) -> None:
        whole = _indexes(columns)
        self._highs.changeColsIntegrality(len(whole), whole, np.ones(len(whole), dtype=np.uint8))

    def limit_columns(self, columns: ArrayLike, lower: Values, upper: Values) -> None:
        self._highs.changeColsBounds(len(lower), _indexes(columns), lower, upper)

    def limit_rows(self, rows: ArrayLike, lower: Values, upper: Values) -> None:
        self._highs.changeRowsBounds(len(lower), _indexes(rows), lower, upper)

    def limit_row(self, row: int, lower: float, upper: float) -> None:
        self._highs.changeRowBounds(row, lower, upper)

    def limit_column(self, column: int, lower: float, upper: float) -> None:
        self._highs.changeColBounds(column, lower, upper)

    def change_costs(self, columns: ArrayLike, costs: Values) -> None:
        self._highs.changeColsCost(len(costs), _indexes(columns), costs)

    @property
    def size(self) -> int:
        return int(self._highs.getNumCol())

    @property
    def basis(self) -> object:
        return self._highs.getBasis()

    def go_back_to(self, basis: object) -> None:
        """No row or column may have been added since."""
        self._highs.setBasis(basis)

    def remove_columns(self, columns: ArrayLike) -> None:
        self._highs.deleteCols(len(_indexes(columns)), _indexes(columns))

    def minimise(self, terms: Terms) -> None:
        """Replace the objective."""
        costs = self._dense(terms)
        self._highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)

    def relax(self, stop: Stop, *, afresh: bool = False, cutoff: float = inf) -> Relaxation | None:
        """Solve without whole columns, from the last basis or afresh. It may give up above `cutoff`."""
        # For linear programs the limit applies to the time of all runs together.
        self._set(time_limit=self._highs.getRunTime() + _seconds(stop), objective_bound=cutoff)
        self._set(
            presolve="on" if afresh else "off", simplex_strategy=_DUAL if afresh or cutoff < inf else _EITHER
        )
        self._highs.run()
        self._count_pivots(stop)
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        solution = self._highs.getSolution()
        return Relaxation(
            self._highs.getObjectiveValue(),
            np.array(solution.col_value),
            np.array(solution.row_dual),
            np.array(solution.col_dual),
        )

    def solve(
        self,
        stop: Stop,
        start: Terms | None = None,
        on_solution: Callable[[Values], None] | None = None,
        gap: float = 0.0,
    ) -> Outcome:
        """Solve a model with whole columns. Columns that `start` leaves out start at 0."""
        highs = self._highs
        self._set(time_limit=_seconds(stop), mip_rel_gap=gap)
        if start is not None:
            solution = highspy.HighsSolution()
            solution.col_value = self._dense(start)
            highs.setSolution(solution)
        iterations = 1 + self.size / _COLUMNS_PER_ITERATION  # for the work between two questions
        highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(stop(iterations)))
        if on_solution:
            highs.cbMipImprovingSolution.subscribe(
                lambda event: on_solution(np.array(event.data_out.mip_solution))
            )
        try:
            highs.run()
        finally:
            highs.clearCallbacks()
        self._count_pivots(stop)
        return self._outcome()

    def search(
        self, stop: Stop, start: Terms, on_solution: Callable[[Values], None], *, at_once: bool = True
    ) -> float:
        """Solve from a solution, passing on each better one, or only the last. Gives the bound, or -inf."""
        outcome = self.solve(stop, start, on_solution if at_once else None)
        if outcome.values is not None:
            on_solution(outcome.values)
        return outcome.bound if outcome.bound < inf else -inf

    def search_in_turn(
        self,
        stop: Stop,
        objectives: Sequence[Terms],
        present: Callable[[], Terms],
        on_solution: Callable[[Values], None],
        *,
        at_once: bool = True,
    ) -> list[float]:
        """Minimise each objective while none before it gets worse than in the present solution.

        Gives a bound on each. All but the last cannot be negative, and are passed over while they are 0.
        """

        def value(objective: Terms) -> float:
            return sum(objective.get(column, 0) * amount for column, amount in present().items())

        bounds = []
        for objective in objectives[:-1]:
            bounds.append(0.0)
            if value(objective):
                self.minimise(objective)
                bounds[-1] = self.search(
                    stop.within(0.7 * stop.seconds_left), present(), on_solution, at_once=at_once
                )
            self.add_row(-inf, value(objective) * (1 + 1e-9), objective)
        self.minimise(objectives[-1])
        return [*bounds, self.search(stop, present(), on_solution, at_once=at_once)]

    def _count_pivots(self, stop: Stop) -> None:
        stop.clock.tick(max(0, self._highs.getInfo().simplex_iteration_count) / _PIVOTS_PER_ITERATION)

    def _outcome(self) -> Outcome:
        status, info = self._highs.getModelStatus(), self._highs.getInfo()
        known = highspy.HighsModelStatus
        if status == known.kInfeasible:
            return Outcome(None, inf)
        found = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
        values = np.array(self._highs.getSolution().col_value) if found else None
        # Before the first node HiGHS may report a bound of 0 that it has not proved.
        searched = status in (known.kTimeLimit, known.kInterrupt) and info.mip_node_count >= 0
        return Outcome(values, info.mip_dual_bound if status == known.kOptimal or searched else -inf)

    def _dense(self, terms: Terms) -> Values:
        values = np.zeros(self._highs.getNumCol())
        values[list(terms)] = list(terms.values())
        return values

    def _set(self, **options: float | str) -> None:
        for name, value in options.items():
            self._highs.setOptionValue(name, value)


class PulpModel(Model):
    """A PuLP problem's variables and constraints, copied into HiGHS."""

    def __init__(self, problem: Any, seed: int = 0) -> None:
        super().__init__(seed)
        variables: Sequence[Any] = problem.variables()
        self._columns = {variable.name: column for column, variable in enumerate(variables)}
        lower = np.array([_or(variable.lowBound, -inf) for variable in variables])
        upper = np.array([_or(variable.upBound, inf) for variable in variables])
        self._highs.addVars(len(variables), lower, upper)
        self.make_whole(np.flatnonzero([variable.cat == "Integer" for variable in variables]))
        self._add_constraints(problem.constraints())

    def column(self, variable: Any) -> int:
        return self._columns[variable.name]

    def columns(self, variables: Iterable[Any]) -> NDArray[np.intp]:
        return np.array([self._columns[variable.name] for variable in variables], dtype=np.intp)

    def start(self, values: Iterable[tuple[Any, float]]) -> dict[int, float]:
        return {self._columns[v.name]: float(value) for v, value in values if v.name in self._columns}

    def terms(self, expression: Any) -> dict[int, float]:
        return {
            self._columns[variable.name]: factor
            for variable, factor in expression.items()
            if variable.name in self._columns
        }

    def _add_constraints(self, constraints: Sequence[Any]) -> None:
        rows = [self.terms(constraint) for constraint in constraints]
        lower = np.array([_or(constraint.getLb(), -inf) for constraint in constraints])
        upper = np.array([_or(constraint.getUb(), inf) for constraint in constraints])
        starts = np.cumsum([0, *map(len, rows)], dtype=np.int32)
        columns = np.array([column for row in rows for column in row], dtype=np.int32)
        factors = np.array([factor for row in rows for factor in row.values()], dtype=float)
        self._highs.addRows(len(rows), lower, upper, len(columns), starts[:-1], columns, factors)


def _seconds(stop: Stop) -> float:
    """HiGHS's own clock must not end a run that is to repeat."""
    return inf if stop.clock.counts else stop.seconds_left


def _indexes(indexes: ArrayLike) -> NDArray[np.int32]:
    return np.asarray(indexes, dtype=np.int32)


def _or(value: float | None, otherwise: float) -> float:
    return otherwise if value is None else float(value)


def _sparse(terms: Terms) -> tuple[int, NDArray[np.int32], Values]:
    return len(terms), np.array(list(terms), dtype=np.int32), np.array(list(terms.values()), dtype=float)
