"""A large whole-number program, held as arrays, of which a part at a time is solved with the rest fixed."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers.anytime import Steps
from solvers.milp import Model, Terms, Values
from solvers.standing import Standing
from solvers.stop import Stop

Indexes = NDArray[np.intp]


class Program:
    """Columns and rows are added in blocks of any shape, and come back as arrays of their indexes."""

    def __init__(self) -> None:
        self.lower, self.upper, self.row_lower, self.row_upper = (np.zeros(0) for _ in range(4))
        self.whole = np.zeros(0, dtype=bool)
        self._entries: list[tuple[Indexes, Indexes, Values]] = []

    def add_columns(self, lower: ArrayLike, upper: ArrayLike, whole: ArrayLike) -> Indexes:
        lower, upper, whole = np.broadcast_arrays(lower, upper, whole)
        indexes = len(self.lower) + np.arange(lower.size).reshape(lower.shape)
        self.lower, self.upper = np.append(self.lower, lower), np.append(self.upper, upper)
        self.whole = np.append(self.whole, whole)
        return indexes

    def add_rows(self, lower: ArrayLike = -inf, upper: ArrayLike = inf) -> Indexes:
        lower, upper = np.broadcast_arrays(lower, upper)
        indexes = len(self.row_lower) + np.arange(lower.size).reshape(lower.shape)
        self.row_lower, self.row_upper = np.append(self.row_lower, lower), np.append(self.row_upper, upper)
        return indexes

    def put(self, rows: Indexes, columns: Indexes, factors: ArrayLike) -> None:
        """No pair of row and column may come twice."""
        spread_rows, spread_columns, spread = np.broadcast_arrays(
            rows, columns, np.asarray(factors, dtype=float)
        )
        kept = spread != 0
        self._entries.append((spread_rows[kept], spread_columns[kept], spread[kept]))

    def close(self) -> None:
        rows, columns, factors = map(np.concatenate, zip(*self._entries, strict=True))
        order = columns.argsort(kind="stable")
        self._rows, self._columns, self._factors = rows[order], columns[order], factors[order]
        self._starts = np.searchsorted(self._columns, np.arange(len(self.lower) + 1))
        self._entries = []

    def ones(self, *columns: Indexes) -> Values:
        """The factors of the sum of these columns."""
        factors = np.zeros(len(self.lower))
        for each in columns:
            factors[each] = 1
        return factors

    def part(self, values: Values, free: Indexes, rows: Indexes | None = None, seed: int = 0) -> "Part":
        """The free columns, with every row that they are in, or only those among `rows`."""
        counts = self._starts[free + 1] - self._starts[free]
        entries = np.repeat(self._starts[free] - counts.cumsum() + counts, counts) + np.arange(counts.sum())
        owners = np.repeat(np.arange(len(free)), counts)
        if rows is not None:
            wanted = np.isin(self._rows[entries], rows)
            entries, owners = entries[wanted], owners[wanted]
        touched, local_rows = np.unique(self._rows[entries], return_inverse=True)
        fixed = values.copy()
        fixed[free] = 0
        used = np.bincount(self._rows, self._factors * fixed[self._columns], len(self.row_lower))[touched]
        model = Model(seed)
        if len(free) < self.whole.sum():
            model.favour_solutions()
        model.add_rows(self.row_lower[touched] - used, self.row_upper[touched] - used)
        starts = np.searchsorted(owners, np.arange(len(free)))
        model.add_columns(self.lower[free], self.upper[free], starts, local_rows, self._factors[entries])
        return Part(model, free, touched, self.whole[free], values)


@dataclass(frozen=True)
class Part:
    model: Model
    free: Indexes
    rows: Indexes  # of the program, in the order of the model
    whole: NDArray[np.bool_]
    values: Values  # of the whole program

    def terms(self, factors: Values) -> dict[int, float]:
        """Factors or values for every column of the program, as the model takes them."""
        own = factors[self.free]
        return dict(zip(np.flatnonzero(own).tolist(), own[own != 0].tolist(), strict=True))

    def joined(self, solution: Values) -> Values:
        values = self.values.copy()
        values[self.free] = np.where(self.whole, solution.round(), solution)
        return values

    def improve(
        self,
        objectives: Sequence[Values],
        present: Callable[[], Values],
        offer: Callable[[Values], bool],
        stop: Stop,
        improved: Callable[[], None] | None,
    ) -> list[float]:
        """Minimise the objectives in turn, and give their bounds. With `improved`, gains are told at once."""

        def take(solution: Values) -> None:
            if offer(self.joined(solution)) and improved:
                improved()

        self.model.make_whole(np.flatnonzero(self.whole))
        terms = [self.terms(objective) for objective in objectives]
        return self.model.search_in_turn(
            stop, terms, lambda: self.terms(present()), take, at_once=improved is not None
        )


class Effort:
    """How much to free, and for how long. The size grows while parts are solved in time, and shrinks while
    they are not. The time grows while nothing is found."""

    def __init__(self, size: float, most: int, seconds: float) -> None:
        self._size, self._most, self._seconds, self._patience = size, most, seconds, 1.0

    @property
    def size(self) -> int:
        return int(self._size)

    @contextmanager
    def step(self, best: Standing[Any], stop: Stop) -> Iterator[Stop]:
        before, until = best.rank, stop.within(self._seconds * self._patience)
        yield until
        self._size = max(30.0, min(self._most, self._size * (0.8 if until() else 1.06)))
        self._patience = (
            max(1.0, self._patience / 1.5) if best.rank < before else min(10.0, self._patience * 1.03)
        )


def proofs(best: Standing[Any], stop: Stop, solve: Callable[[Stop], Sequence[float]]) -> Steps:
    """Tries at the whole problem. HiGHS cannot resume, so each gets twice the time of the last."""
    seconds = 1.0
    while True:
        yield True
        best.note_bounds(solve(stop.within(seconds)))
        seconds *= 2


def nearest(part: Part, amounts: Sequence[Terms], old: ArrayLike, costs: Values, stop: Stop) -> Values:
    """The values whose amounts differ least from the old ones, and of those the cheapest.

    Each amount is a sum over the part's own columns. The part's values must be a solution.
    """
    model, present = part.model, part.values[part.free]
    start, ties = part.terms(part.values), part.terms(costs)
    dearest = 1 + 10 * max(ties.values(), default=0) * len(amounts) ** 0.5
    objective = {column: cost / dearest for column, cost in ties.items()}
    model.make_whole(np.flatnonzero(part.whole))
    for terms, before in zip(amounts, np.ravel(old).tolist(), strict=True):
        row = model.add_row(before, before, terms)
        difference = sum(factor * present[column] for column, factor in terms.items()) - before
        for sign in (1, -1):
            column = model.add_column(0, {row: -sign})
            objective[column], start[column] = 1, max(0, sign * difference)
    model.minimise(objective)
    values = model.solve(stop, start, gap=1e-6).values
    return part.values if values is None else part.joined(values[: len(part.free)])


def stretches(one: Values, other: Values) -> list[slice]:
    """The runs of periods in which two plans differ. With amounts counted so far, each can change alone."""
    edges = np.flatnonzero(np.diff((one != other).any(axis=0), prepend=False, append=False)).tolist()
    return [slice(first, end) for first, end in zip(edges[::2], edges[1::2], strict=True)]
