"""The best solution so far by several objectives in order of importance, and what is proven about it."""

from collections.abc import Sequence
from typing import Generic, TypeVar

SolutionT = TypeVar("SolutionT")
Rank = tuple[float, ...]  # what is unmet, in one or more ways, and last the cost


class Standing(Generic[SolutionT]):
    def __init__(self, solution: SolutionT, rank: Rank, tolerances: Sequence[float]) -> None:
        """An objective is proven once its bound is within its tolerance."""
        self.solution, self.rank, self._tolerances = solution, rank, tolerances
        self.bound = 0.0  # on the cost of a complete plan
        self._bounds = [
            0.0 for _ in rank
        ]  # each among the solutions that are best by the objectives before it

    @property
    def complete(self) -> bool:
        return not any(self.rank[:-1])

    @property
    def shortage_proven(self) -> bool:
        return all(map(self._is_least, range(len(self.rank) - 1)))

    @property
    def proven(self) -> bool:
        return all(map(self._is_least, range(len(self.rank))))

    def _is_least(self, stage: int) -> bool:
        bound = self.bound if self.complete and stage == len(self.rank) - 1 else self._bounds[stage]
        return self.rank[stage] <= bound * (1 + 1e-10) + self._tolerances[stage]

    def take(self, solution: SolutionT, rank: Rank) -> bool:
        """Whether it is better. An equal one is taken too, so that a search drifts on."""
        before = self.rank
        if rank <= before:
            self.solution, self.rank = solution, rank
        return rank < before

    def note_bounds(self, bounds: Sequence[float]) -> None:
        """From a model of everything, solved for each objective in turn."""
        for stage, bound in enumerate(bounds):
            self._bounds[stage] = max(self._bounds[stage], bound)
            if self.complete and stage == len(self.rank) - 1:
                self.bound = max(self.bound, bound)
            if not self._is_least(stage):
                break
