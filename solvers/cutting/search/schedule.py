"""Which algorithms work on one material, and how they share its time."""

import time
from collections.abc import Sequence
from itertools import chain, count

from solvers.cutting.search.anneal import Annealer
from solvers.cutting.search.best import Best, Steps
from solvers.cutting.search.columns import Columns
from solvers.cutting.search.material import Bar
from solvers.cutting.search.memory import Memory
from solvers.cutting.search.packer import Packer
from solvers.cutting.search.patterns import every_bar, pattern_model
from solvers.cutting.search.recombine import recombine
from solvers.cutting.search.repack import repack
from solvers.cutting.search.two_stage import optimise
from solvers.stop import Stop

_PATTERNS_SOLVED_AT_ONCE = 300
_FIRST_MOVES_PER_GROUP = 500.0
_ACCEPTED_WHEN_HOT = 0.008


def improve(best: Best, packer: Packer, stop: Stop) -> Steps:
    if best.proven:
        return
    bars = every_bar(best.material)
    if best.material.group_count:
        shares = [(_anneal(best, packer, stop), 10.0), (_bound_without_groups(best, stop), 1.0)]
    else:
        shares = [(_polish(best, packer), 1.0), (_dive(best, packer, stop), 4.0)]
    if bars is not None:
        shares.append((_prove(best, bars, packer, stop), 3.0))
    steps = take_turns(shares)
    if bars is not None and len(bars) <= _PATTERNS_SOLVED_AT_ONCE:
        steps = chain(optimise(pattern_model(best.material, bars, 0), best, stop, 0.5), steps)
    for step in steps:
        if best.proven:
            return
        yield step


def take_turns(shares: Sequence[tuple[Steps, float]]) -> Steps:
    """The next step goes to whichever has had least of its share of the time."""
    spent = dict.fromkeys(range(len(shares)), 0.0)
    while spent:
        turn = min(spent, key=spent.__getitem__)
        steps, share = shares[turn]
        began = time.monotonic()
        step = next(steps, None)
        spent[turn] += (time.monotonic() - began) / share
        if step is None:
            del spent[turn]
        else:
            yield step


def _anneal(best: Best, packer: Packer, stop: Stop) -> Steps:
    """Runs grow longer while they find better plans, and hotter while they do not."""
    memory = Memory(packer)
    annealer = Annealer(best, packer, memory)
    effort, fruitless = _FIRST_MOVES_PER_GROUP * best.material.group_count, 0
    while True:
        began, cost = time.monotonic(), best.packing.cost
        yield from annealer.cool(
            effort,
            _ACCEPTED_WHEN_HOT * 2.5 ** (fruitless % 5),
            stop.within(max(0.5, 0.9 * stop.seconds_left)),
        )
        yield True
        recombine(best, memory.lots.values(), stop.within(0.1 + (time.monotonic() - began) / 3))
        fruitless = 0 if best.packing.cost < cost else fruitless + 1
        effort *= 1.05 if fruitless else 1.3


def _polish(best: Best, packer: Packer) -> Steps:
    bins = range(len(best.material.rooms))
    while True:
        # An equal packing replaces the best, so that the search drifts on.
        best.packing = repack(packer, best.packing, bins, 50, best.bound)
        yield False


def _dive(best: Best, packer: Packer, stop: Stop) -> Steps:
    columns = Columns(best.material, best, set(best.packing.bars), stop)
    yield from columns.bound()
    for dive in count():
        yield from columns.dive(packer, daring=0.6 if dive else 0)
        yield False


def _bound_without_groups(best: Best, stop: Stop) -> Steps:
    yield from Columns(best.material.without_groups(), best, (), stop).bound()


def _prove(best: Best, bars: list[Bar], packer: Packer, stop: Stop) -> Steps:
    """HiGHS cannot resume, so each try gets twice the time of the last."""
    seconds = 0.5
    while True:
        yield False
        model = pattern_model(best.material, bars, packer.random.getrandbits(30))
        yield from optimise(model, best, stop, seconds)
        seconds *= 2
