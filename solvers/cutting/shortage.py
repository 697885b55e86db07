"""Why pieces are missing from a plan, and what would cure it, in shop words."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from math import inf

from solvers import words
from solvers.cutting.layout import Layout
from solvers.cutting.problem import Batch, Bin, Item, Problem
from solvers.exact import Exact
from solvers.findings import Finding, Severity, Subject
from solvers.pins import HELD
from solvers.tables.declare import name_key


@dataclass(frozen=True)
class Shortfall:
    """Pieces of one group and material that are missing for the same reason."""

    pieces: tuple[tuple[Item, int], ...]
    reason: str
    remedy: str
    proven: bool  # the reason alone shows that not everything it names can be cut
    held: bool = False  # by a pin

    @property
    def finding(self) -> Finding:
        names = [item.id if count == 1 else f"{count:,} × {item.id}" for item, count in self.pieces]
        subjects = tuple(Subject("items", item.id) for item, _ in self.pieces)
        group = f" of {self.pieces[0][0].group}" if self.pieces[0][0].group else ""
        message = f"Not cut: {words.listed(names)}{group}. {self.reason}"
        return Finding(Severity.UNMET, message, self.remedy, None, subjects)


def explain(
    problem: Problem, layouts: Sequence[Layout], uncut: Mapping[Item, int], held: Mapping[str, int]
) -> tuple[Shortfall, ...]:
    """`held` are the pieces that are pinned to the tray."""
    by_hand = {item: min(count, held[item.id]) for item, count in uncut.items() if item.id in held}
    others = Counter(uncut) - Counter(by_hand)
    supplies = {name: _Supply(problem, name, layouts) for name in {item.material for item in others}}
    alike: dict[tuple[str, str, str], list[tuple[Item, int]]] = defaultdict(list)
    for item, count in others.items():
        alike[item.material, item.group, supplies[item.material].fits_nowhere(item)].append((item, count))
    return (
        *(supplies[material].shortfall(pieces, reason) for (material, _, reason), pieces in alike.items()),
        *(Shortfall((pieces,), *HELD, False, True) for pieces in by_hand.items()),
    )


class _Supply:
    """The stock and demand of one material."""

    def __init__(self, problem: Problem, material: str, layouts: Sequence[Layout]) -> None:
        self._problem, self._settings, self._material = problem, problem.settings, material
        self._bins = [bin_ for bin_ in problem.bins if bin_.material == material and bin_.quantity != 0]
        self._longest = max((bin_.length for bin_ in self._bins), default=0)
        self._last_arrival = max((bin_.available for bin_ in self._bins), default=0)
        self._lookalike = next(
            (b.material for b in problem.bins if name_key(b.material) == name_key(material)), ""
        )
        self._batches: dict[Batch, list[Bin]] = defaultdict(list)
        for bin_ in self._bins:
            self._batches[bin_.batch_key].append(bin_)
        self._groups: dict[str, list[Item]] = defaultdict(list)
        for item in problem.items:
            if item.material == material and item.quantity and not self.fits_nowhere(item):
                self._groups[item.group].append(item)
        self._layouts = [layout for layout in layouts if layout.bin.material == material]
        self._source = {
            cut.item.group: layout.bin for layout in self._layouts for cut in layout.cuts if cut.item.group
        }

    def fits_nowhere(self, item: Item) -> str:
        """Why no bar could take the piece even alone, or nothing."""
        length, trim = self._problem.length_text, self._settings.trim
        if not self._bins:
            material = f"of {self._material}" if self._material else "with a blank material"
            return f"There is no stock {material}."
        if item.batch and not any(
            self._takes(bin_, item) for bin_ in self._batches.get((item.batch, ""), ())
        ):
            return f"It must come from batch {item.batch}, which has no bar that is long enough and in time."
        if item.length > self._longest:
            return f"It is {length(item.length)} long; the longest bar is {length(self._longest)}."
        if item.length + trim > self._longest:
            return (
                f"It is {length(item.length)} long; the longest bar is {length(self._longest)}, "
                f"and the trim of {length(trim)} leaves {length(max(0, self._longest - trim))}."
            )
        if not any(self._takes(bin_, item) for bin_ in self._bins):
            first = min(bin_.available for bin_ in self._bins if bin_.length >= item.length + trim)
            due, arrival = self._by(self._deadline(item)), self._problem.day_text(first)
            return f"It is due{due}; the first bar long enough arrives on {arrival}."
        return ""

    def shortfall(self, pieces: list[tuple[Item, int]], reason: str) -> Shortfall:
        group = pieces[0][0].group
        reason = reason or (group and self._group_is_short(group)) or self._all_is_short
        if reason:
            return Shortfall(tuple(pieces), reason, self._remedy(pieces), True)
        if any(self._has_room(item) for item, _ in pieces):
            return Shortfall(tuple(pieces), "There is room in the stock.", "Solve again.", False)
        source = self._source.get(group)
        where = f" in {source.batch_name}, which {group} is cut from," if source else ""
        in_time = " and in time" if self._is_pressed(pieces) else ""
        reason = f"The other pieces leave no bar{where} that is long enough{in_time}."
        return Shortfall(tuple(pieces), reason, self._remedy(pieces), False)

    def _deadline(self, item: Item) -> Exact | float:
        return inf if item.due is None or self._settings.due_dates != "hard" else item.due

    def _by(self, day: Exact | float) -> str:
        return "" if isinstance(day, float) else f" by {self._problem.day_text(day)}"

    def _takes(self, bin_: Bin, item: Item) -> bool:
        fits = item.length + self._settings.trim <= bin_.length and item.batch in ("", bin_.batch)
        return fits and bin_.available <= self._deadline(item)

    def _is_pressed(self, pieces: list[tuple[Item, int]]) -> bool:
        """Whether a bar that is long enough comes too late."""
        return any(
            bin_.available > self._deadline(item) and item.length + self._settings.trim <= bin_.length
            for item, _ in pieces
            if self._deadline(item) < self._last_arrival
            for bin_ in self._bins
        )

    def _group_is_short(self, group: str) -> str:
        items, batches = self._groups[group], list(self._batches.values())
        if items and items[0].batch:
            batches = [self._batches[items[0].batch, ""]]
        if short := self._first_shortage(items, batches):
            need, by, have = short
            return f"{group} needs {need}{by}; the batch with most{' by then' if by else ''} has {have}."
        if not any(all(any(self._takes(b, item) for b in batch) for item in items) for batch in batches):
            return f"No single batch has bars long enough, and in time, for every piece of {group}."
        return ""

    @cached_property
    def _all_is_short(self) -> str:
        items = [item for group in self._groups.values() for item in group]
        if short := self._first_shortage(items, [self._bins]):
            need, by, have = short
            material = f" of {self._material}" if self._material else ""
            return f"The cut list needs {need}{material}{by}; the stock has {have}{' by then' if by else ''}."
        return ""

    def _first_shortage(self, items: list[Item], sources: list[list[Bin]]) -> tuple[str, str, str] | None:
        """The first day by which the items need more than the best source has: (need, by when, have)."""
        kerf, length = self._settings.kerf, self._problem.length_text
        need: Exact = 0
        for day, due_then in groupby(sorted(items, key=self._deadline), self._deadline):
            need += sum((item.length + kerf) * item.quantity for item in due_then)
            stocks = [self._stock_by(source, day) for source in sources]
            if None not in stocks:
                # The last piece of each bar needs no saw cut.
                have, bars = max(filter(None, stocks), key=lambda stock: stock[0] + kerf * stock[1])
                if need - kerf * bars > have:
                    cuts = " with saw cuts" if kerf else ""
                    trimmed = " after trim" if self._settings.trim else ""
                    return length(need - kerf * bars) + cuts, self._by(day), length(have) + trimmed
        return None

    def _stock_by(self, bins: list[Bin], day: Exact | float) -> tuple[Exact, int] | None:
        """The usable length and the number of bars there by that day. None is unlimited."""
        usable: Exact = 0
        bars = 0
        for bin_ in bins:
            if bin_.available <= day and bin_.length > self._settings.trim:
                if bin_.quantity is None:
                    return None
                usable += (bin_.length - self._settings.trim) * bin_.quantity
                bars += bin_.quantity
        return usable, bars

    @cached_property
    def _room(self) -> dict[str, Exact]:
        """The longest piece that each bin can still take."""
        used: dict[str, int] = defaultdict(int)
        room: dict[str, Exact] = defaultdict(int)
        for layout in self._layouts:
            used[layout.bin.id] += len(layout.copies)
            room[layout.bin.id] = max(room[layout.bin.id], layout.remainder)
        for bin_ in self._bins:
            if bin_.quantity is None or used[bin_.id] < bin_.quantity:
                room[bin_.id] = bin_.length - self._settings.trim
        return room

    def _has_room(self, item: Item) -> bool:
        source = self._source.get(item.group)
        bins = self._batches[source.batch_key] if source else self._bins
        return any(self._room[bin_.id] >= item.length and self._takes(bin_, item) for bin_ in bins)

    def _remedy(self, pieces: list[tuple[Item, int]]) -> str:
        """Buying exactly this would let the plan as it stands take the pieces."""
        kerf, trim, length = self._settings.kerf, self._settings.trim, self._problem.length_text
        longest = max(item.length for item, _ in pieces)
        together = sum((item.length + kerf) * count for item, count in pieces) - kerf + trim
        if together <= max(self._longest, longest + trim):
            amount = f"a bar of at least {length(together)}"
        else:
            amount = f"at least {length(together)} more, in bars of {length(longest + trim)} or longer"
        group, bound_to = pieces[0][0].group, pieces[0][0].batch
        source, by = self._source.get(group), self._by(min(self._deadline(item) for item, _ in pieces))
        if source and not source.batch:
            buy = f"more bars of {source.id}{by}, or give the stock for {group} one batch name."
        else:
            name = source.batch_name if source else bound_to and f"batch {bound_to}"
            batch = f", of {name}" if name else ""
            buy = f"{amount}{batch}{',' if batch and by else ''}{by}."
        if self._is_pressed(pieces):
            return f"Allow lateness, or buy {buy}"
        if longest <= self._longest < longest + trim:
            return f"Lower the trim, or buy {buy}"
        if self._lookalike and not self._bins:
            return f"Correct the material if it means {self._lookalike}, or buy {buy}"
        return f"Buy {buy}"
