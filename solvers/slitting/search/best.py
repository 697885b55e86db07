"""The best runs so far, and what is proven about them."""

from solvers.slitting.search.mill import NOISE, Mill, Runs
from solvers.slitting.search.sequence import Sequence

_MOST_SHEETS_MERGED = 12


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

    def merge(self, other: Runs) -> None:
        """Try another plan's runs of each sheet in place of this one's, and this one's in the other."""
        own, sheets = self.runs, self.mill.coil_sheets
        self.offer(other)
        donor = other if self.runs is own else own
        for sheet in range(len(self.mill.coils_of)) if len(self.mill.coils_of) <= _MOST_SHEETS_MERGED else ():
            runs = [run for run in self.runs if sheets[run[0]] != sheet]
            for position, run in enumerate(donor):
                if sheets[run[0]] == sheet:
                    runs.insert(position, run)
            if runs != self.runs:
                self.offer(runs)

    def _take(self, sequence: Sequence) -> None:
        mill = self.mill
        self.runs, self.unmet, self.cost = sequence.runs, sequence.unmet, sequence.cost
        scrap = sum(mill.scrap(coil, sequence.free[coil]) for coil in sequence.order)
        self.objective = sum(sequence.job_costs) + mill.scrap_weight * scrap
