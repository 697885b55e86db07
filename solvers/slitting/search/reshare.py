"""The best way to share the strips of two coils between them, found by trying every way at once."""

from collections import Counter
from math import prod
from random import Random

import numpy as np

from solvers.slitting.search.sequence import Sequence

_MOST_WAYS = 20_000
_EXACT_IN_A_FLOAT = 2**52


def best_share(
    sequence: Sequence, one: int, other: int, clocks: tuple[float, float], noise: float, random: Random
) -> list[int] | None:
    """The strips for `one`, were the coils to end at these times. Each job's cost is blurred by `noise`."""
    mill, chance = sequence.mill, random.random
    counts = Counter(sequence.strips[one] + sequence.strips[other])
    if (
        prod(count + 1 for count in counts.values()) > _MOST_WAYS
        or mill.rooms[one] + mill.rooms[other] > _EXACT_IN_A_FLOAT
    ):
        return None
    # One complex number holds both the cost and the width, which halves the calls to NumPy.
    ways, (first, second), both = np.zeros(1, dtype=complex), clocks, max(clocks)
    for job, count in counts.items():
        elsewhere = max(
            [sequence.clocks[c] for c in sequence.sources[job] if c != one and c != other], default=-1e18
        )
        priority, due, width = mill.priorities[job], mill.dues[job], mill.widths[job]
        ends = [second, *[both] * (count - 1), first]
        own = [
            complex(priority * max(0.0, end - due, elsewhere - due) + noise * chance(), taken * width)
            for taken, end in enumerate(ends)
        ]
        ways = np.add.outer(own, ways).ravel()
    widths, total = ways.imag, counts.total()
    fits = (widths <= mill.rooms[one]) & (widths >= widths[-1] - mill.rooms[other])
    if total > min(mill.slots[one], mill.slots[other]):
        strips = np.zeros(1)
        for count in counts.values():
            strips = np.add.outer(np.arange(count + 1), strips).ravel()
        fits &= (strips <= mill.slots[one]) & (strips >= total - mill.slots[other])
    way, share = int(np.where(fits, ways.real, np.inf).argmin()), []
    if not fits[way]:
        return None
    for job, count in counts.items():
        way, taken = divmod(way, count + 1)
        share += [job] * taken
    return share
