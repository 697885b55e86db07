"""The best runs so far, and what is proven about them."""

from solvers.slitting.search.mill import NOISE, Mill, Runs
from solvers.slitting.search.sequence import Sequence


class Best:
    def __init__(self, mill: Mill, runs: Runs) -> None:
        self.mill = mill
        self._take(Sequence(mill, runs))
        self.bound = 0.0  # on the objective of plans that leave out no more than `least_unmet`
        self.least_unmet = 0
        self.exhausted = False  # every plan has been tried

    @property
    def proven(self) -> bool:
        return self.exhausted or (
            self.unmet <= self.least_unmet and self.objective <= self.bound + 10 * NOISE
        )

    def offer(self, runs: Runs) -> None:
        """Costed afresh, so that no drift in a running sum can pass for a gain."""
        sequence = Sequence(self.mill, runs)
        if (sequence.unmet, sequence.cost) < (self.unmet, self.cost - NOISE / 100) and sequence.keeps_pins():
            self._take(sequence)

    def _take(self, sequence: Sequence) -> None:
        mill = self.mill
        self.runs, self.unmet, self.cost = sequence.runs, sequence.unmet, sequence.cost
        scrap = sum(mill.scrap(coil, sequence.free[coil]) for coil in sequence.order)
        self.objective = sum(sequence.job_costs) + mill.scrap_weight * scrap
