"""The best way to share the strips of two coils between them: a knapsack over the width that one takes."""

from collections import Counter
from random import Random

from solvers.slitting.search.sequence import Sequence

_MOST_JOBS = 11


def best_share(
    sequence: Sequence, one: int, other: int, clocks: tuple[float, float], noise: float, random: Random
) -> list[int] | None:
    """The strips for `one`, were the coils to end at these times. Each job's cost is blurred by `noise`."""
    mill = sequence.mill
    counts = Counter(sequence.strips[one] + sequence.strips[other])
    if len(counts) > _MOST_JOBS:
        return None
    room, left = mill.rooms[one], sum(mill.widths[job] * count for job, count in counts.items())
    least = left - mill.rooms[other]
    shares: dict[int, tuple[float, tuple[int, ...]]] = {0: (0.0, ())}
    for job in sorted(counts, key=mill.widths.__getitem__, reverse=True):
        count, width = counts[job], mill.widths[job]
        left -= count * width
        elsewhere = max(
            [sequence.clocks[c] for c in sequence.sources[job] if c != one and c != other], default=-1e18
        )
        grown: dict[int, tuple[float, tuple[int, ...]]] = {}
        for taken in range(count + 1):
            end = max(elsewhere, clocks[0] if taken else elsewhere, clocks[1] if taken < count else elsewhere)
            cost = mill.priorities[job] * max(0.0, end - mill.dues[job]) + noise * random.random()
            more, strips = taken * width, (job,) * taken
            for used, (paid, before) in shares.items():
                if least - left <= (now := used + more) <= room and (
                    now not in grown or paid + cost < grown[now][0]
                ):
                    grown[now] = paid + cost, before + strips
        shares = grown
    total = counts.total()
    allowed = [
        share for share in shares.values() if total - mill.slots[other] <= len(share[1]) <= mill.slots[one]
    ]
    return list(min(allowed)[1]) if allowed else None
