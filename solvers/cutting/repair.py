"""Mending a cutting plan. The pieces that break a rule come off, and go back with ever more freedom.

First each batch tries to absorb its own pieces, then groups may change batch. Whatever is to stay put is
pinned for the while, so that the ordinary search does the packing.
"""

import time
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from solvers.anytime import OnProgress
from solvers.cutting.evaluate import evaluate
from solvers.cutting.plan import Bar, BarId, GroupPin, PiecePin, Pin, Plan
from solvers.cutting.problem import Batch, Bin, Item, Problem
from solvers.cutting.rack import Piece, Rack
from solvers.cutting.rest import Rest
from solvers.cutting.solve import auto
from solvers.cutting.sound import homes_of, sound_part
from solvers.result import Result
from solvers.stop import Stop

_STAGE_SECONDS = 2.5
_POLISH_SECONDS = 0.2  # to go on for, once every piece has a place
Source = tuple[str, Batch]  # a material, and a batch of it


def repair(
    problem: Problem, stop: Stop, seed: int, start: Plan | None, on_progress: OnProgress[Plan]
) -> Result[Plan]:
    old = start or Plan()
    Rest(problem, old.pins)  # names the pins that clash
    mender = _Mender(problem, sound_part(problem, old), stop, seed)
    for source, loose in _loose_by_batch(Rack(problem, old), Rack(problem, mender.plan)).items():
        mender.absorb(source, loose)
    mender.place_the_rest()
    mender.relieve_lateness()
    return Result(mender.plan)


def _source(stock: Bin) -> Source:
    return stock.material, stock.batch_key


def _loose_by_batch(old: Rack, sound: Rack) -> dict[Source, Counter[str]]:
    """A group's pieces belong to its batch, and other pieces to the batch that they came off."""
    problem, homes = old.problem, homes_of(old)
    wanted = Counter({item.id: count for item, count in sound.uncut.items()}) - old.plan.held()
    loose: dict[Source, Counter[str]] = defaultdict(Counter)
    for name in list(wanted):
        if (group := old.group_of(name)) in homes:
            loose[group[1], homes[group]][name] = wanted.pop(name)
    for bar in old.stocked:
        off = Counter(old.bars[bar].pieces) - Counter(piece.item for piece in sound.pieces(bar))
        if off := off & wanted:
            loose[_source(problem.bin_by_id[bar[0]])] += off
            wanted -= off
    return loose


class _Mender:
    def __init__(self, problem: Problem, sound: Plan, stop: Stop, seed: int) -> None:
        self._problem, self._stop, self._seed = problem, stop, seed
        self._sound = self.plan = sound

    def absorb(self, source: Source, loose: Counter[str]) -> None:
        """Plan one batch alone: first beside its other pieces, then among them."""
        whole, rack = self._problem, Rack(self._problem, self.plan)
        bins = {stock.id: stock for stock in whole.bins if _source(stock) == source}
        bars = tuple(bar for bar in self.plan.bars if bar.bin in bins)
        counts = loose + Counter(piece for bar in bars for piece in bar.pieces)
        items = (replace(whole.item_by_id[name], quantity=count) for name, count in counts.items())
        batch = replace(whole, bins=tuple(bins.values()), items=tuple(items))
        own = Plan(bars, tuple(p for p in self.plan.pins if isinstance(p, PiecePin) and p.bin in bins))
        for free in _emptiest(Rack(batch, own)):
            trial = self._solve(batch, own, lambda bar, _, free=free: bar in free)  # type: ignore[misc]
            if not evaluate(batch, trial, brief=True).shortage:
                trial = self._fewest_moves(batch, own, trial) if free else trial
                new = Rack(batch, trial)
                self.plan = rack.changed(
                    {bar: new.pieces(bar) for bar in {*new.bars, *Rack(batch, own).bars}}
                )
                return

    def place_the_rest(self) -> None:
        problem = self._problem
        for goes, rehomed in self._freedoms():
            if not self._lacking():
                return
            trial = self._solve(problem, self.plan, goes, rehomed)
            if (
                evaluate(problem, trial, brief=True).shortage
                < evaluate(problem, self.plan, brief=True).shortage
            ):
                self.plan = self._fewest_moves(problem, self._sound, trial)

    def relieve_lateness(self) -> None:
        """Where lateness is allowed, late pieces move only if that pays."""
        problem = self._problem
        before = evaluate(problem, self.plan, brief=True)
        late = {(layout.bin.id, cut.item.id) for layout in before.layouts for cut in layout.late}
        if late:
            trial = self._solve(problem, self.plan, lambda bar, piece: (bar[0], piece.item) in late)
            if evaluate(problem, trial, brief=True).rank < before.rank:
                self.plan = self._fewest_moves(problem, self._sound, trial, keep_cost=True)

    def _lacking(self) -> list[Item]:
        held = self.plan.held()
        return [item for item, count in Rack(self._problem, self.plan).uncut.items() if count > held[item.id]]

    def _freedoms(self) -> Iterator[tuple[Callable[[BarId, Piece], bool], Collection[object]]]:
        """Which pieces may leave their bar, and which groups their batch."""
        yield (lambda *_: False), ()
        problem, rack, lacking = self._problem, Rack(self._problem, self.plan), self._lacking()
        short, materials = (
            {rack.group_of(item.id) for item in lacking} - {None},
            {i.material for i in lacking},
        )
        yield (lambda _, piece: rack.group_of(piece.item) in short), short
        rooms: Counter[Source] = Counter()
        for bar in (*rack.stocked, *rack.spare.values()):
            if problem.bin_by_id[bar[0]].material in materials:
                rooms[_source(problem.bin_by_id[bar[0]])] += int(rack.room(bar))
        homes = homes_of(rack)
        own = {(group[1], batch) for group, batch in homes.items() if group in short}
        for count in _doubling(len(rooms)):
            sources = own | {source for source, _ in rooms.most_common(count)}

            def goes(bar: BarId, _: Piece, sources: set[Source] = sources) -> bool:
                return _source(problem.bin_by_id[bar[0]]) in sources

            yield goes, short
            yield goes, short | {group for group, batch in homes.items() if (group[1], batch) in sources}

    def _solve(
        self,
        problem: Problem,
        plan: Plan,
        goes: Callable[[BarId, Piece], bool],
        rehomed: Collection[object] = (),
    ) -> Plan:
        """With all but the pieces that may go held in place, and all but some groups in their batch."""
        rack = Rack(problem, plan)
        held = {
            bar: [piece._replace(pinned=piece.pinned or not goes(bar, piece)) for piece in rack.pieces(bar)]
            for bar in rack.bars
        }
        stocked = {_source(stock) for stock in problem.bins if stock.quantity != 0}
        homes = [
            GroupPin(*group, batch)
            for group, batch in homes_of(rack).items()
            if group not in rehomed and (group[1], batch) in stocked
        ]
        pinned, complete_at = rack.changed(held, [*plan.pins, *homes]), list[float]()
        wanted = sum(item.quantity for item in problem.items) - plan.held().total()

        def note(result: Result[Plan]) -> None:
            if sum(len(bar.pieces) for bar in result.plan.bars) >= wanted or result.shortage_proven:
                complete_at.append(time.monotonic())

        def enough() -> bool:
            return self._stop() or (bool(complete_at) and time.monotonic() > complete_at[0] + _POLISH_SECONDS)

        solved = auto(
            problem,
            Stop(min(self._stop.seconds_left / 4, _STAGE_SECONDS + wanted / 500), enough),
            self._seed,
            pinned,
            note,
        ).plan
        return _repinned(solved.bars, plan.pins)

    def _fewest_moves(self, problem: Problem, old: Plan, new: Plan, *, keep_cost: bool = False) -> Plan:
        from solvers.cutting.search.fewest_moves import fewest_moves  # HiGHS is slow to load

        closer = _repinned(
            fewest_moves(
                problem, old, new, self._stop.within(min(self._stop.seconds_left / 3, _STAGE_SECONDS))
            ),
            new.pins,
        )
        before, after = (evaluate(problem, plan, brief=True) for plan in (new, closer))
        dearer = after.objective > before.objective and keep_cost
        return new if after.broken or after.shortage > before.shortage or dearer else closer


def _repinned(bars: Sequence[Bar], pins: Sequence[Pin]) -> Plan:
    """With each pin at the nearest place that holds its piece."""
    free = {(bar.bin, bar.copy): dict(enumerate(bar.pieces)) for bar in bars}
    placed: list[Pin] = []
    for pin in pins:
        if isinstance(pin, PiecePin):
            pieces = free[pin.bin, pin.copy]
            _, place = min((abs(place - pin.place), place) for place in pieces if pieces[place] == pin.item)
            del pieces[place]
            pin = replace(pin, place=place)
        placed.append(pin)
    return Plan(tuple(bars), tuple(placed))


def _doubling(most: int) -> list[int]:
    return sorted({min(most, 2 * 4**power) for power in range(most.bit_length() // 2 + 1)})


def _emptiest(rack: Rack) -> Iterator[set[BarId]]:
    """No bars, and then ever more of those with most room, up to all."""
    bars = sorted(rack.bars, key=rack.room, reverse=True)
    yield from (
        set(bars[:count]) for count in sorted({0, min(len(bars), 20), min(len(bars), 100), len(bars)})
    )
