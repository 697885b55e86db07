"""Which algorithms work on one material, and how they share its time."""

from itertools import islice, takewhile

from solvers.anytime import Steps, take_turns
from solvers.cutting.search.anneal import Annealer
from solvers.cutting.search.best import Best
from solvers.cutting.search.columns import raise_bound
from solvers.cutting.search.dive import dives
from solvers.cutting.search.floors import quick_bound
from solvers.cutting.search.full_bars import full_bars
from solvers.cutting.search.material import Bar
from solvers.cutting.search.memory import Memory
from solvers.cutting.search.packer import Packer
from solvers.cutting.search.patterns import every_bar, pattern_model
from solvers.cutting.search.recombine import recombine
from solvers.cutting.search.repack import repack
from solvers.cutting.search.survey import survey
from solvers.cutting.search.two_stage import optimise
from solvers.stop import Stop

_MOST_GROUPS_PACKED_TWICE = 600
_MOST_LENGTHS_PRICED = 1200
_PATTERNS_SOLVED_AT_ONCE = 300
_FIRST_MOVES_PER_GROUP = 500.0
_ACCEPTED_WHEN_HOT = 0.008


def improve(best: Best, packer: Packer, stop: Stop) -> Steps:
    if not best.proven:
        yield from takewhile(lambda _: not best.proven, _stages(best, packer, stop))


def _stages(best: Best, packer: Packer, stop: Stop) -> Steps:
    """Cheap steps come first, since each of many materials may get only a few."""
    material = best.material
    best.raise_bound(quick_bound(material))
    yield False
    if material.group_count <= _MOST_GROUPS_PACKED_TWICE:
        best.offer((yield from full_bars(packer)))
    yield False
    if not material.group_count:
        yield from islice(_polish(best, packer, 15), 2)
    bars = every_bar(material)
    if bars is not None and len(bars) <= _PATTERNS_SOLVED_AT_ONCE:
        yield from optimise(pattern_model(material, bars, 0), best, stop, 0.5)
    if material.group_count:
        shares = [(_anneal(best, packer, stop), 10.0), (_bound_without_groups(best, stop), 1.0)]
    else:
        shares = [(_polish(best, packer, 50), 1.0), (_dive(best, packer, stop), 6.0)]
    if bars is not None:
        shares.append((_prove(best, bars, packer, stop), 3.0))
    yield from take_turns(shares, stop)


def _anneal(best: Best, packer: Packer, stop: Stop) -> Steps:
    """Runs grow longer while they find better plans, and hotter while they do not."""
    memory = Memory(packer)
    annealer = Annealer(best, packer, memory)
    effort, fruitless = _FIRST_MOVES_PER_GROUP * best.material.group_count, 0
    while True:
        began, cost = stop.clock.now(), best.packing.cost
        yield from annealer.cool(
            effort,
            _ACCEPTED_WHEN_HOT * 2.5 ** (fruitless % 5),
            stop.within(max(0.5, 0.9 * stop.seconds_left)),
        )
        if fruitless:
            yield from survey(best, packer, memory, int(effort / 10))
        yield True
        recombine(best, memory.lots.values(), stop.within(0.1 + (stop.clock.now() - began) / 3))
        fruitless = 0 if best.packing.cost < cost else fruitless + 1
        effort *= 1.05 if fruitless else 1.3


def _polish(best: Best, packer: Packer, rounds: int) -> Steps:
    bins = range(len(best.material.rooms))
    while True:
        # An equal packing replaces the best, so that the search drifts on.
        best.packing = repack(packer, best.packing, bins, rounds, best.bound)
        yield False


def _dive(best: Best, packer: Packer, stop: Stop) -> Steps:
    if len(best.material.sizes) <= _MOST_LENGTHS_PRICED:
        yield from dives(best, packer, stop)


def _bound_without_groups(best: Best, stop: Stop) -> Steps:
    relaxed = best.material.without_groups()
    if len(relaxed.sizes) <= _MOST_LENGTHS_PRICED:
        yield from raise_bound(relaxed, best, stop)


def _prove(best: Best, bars: list[Bar], packer: Packer, stop: Stop) -> Steps:
    """HiGHS cannot resume, so each try gets twice the time of the last."""
    seconds = 0.5
    while True:
        yield False
        model = pattern_model(best.material, bars, packer.random.getrandbits(30))
        yield from optimise(model, best, stop, seconds)
        seconds *= 2
