"""What differs between two plans, as Repair and the comparison list it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import TypeVar

T = TypeVar("T")


def moves(old: Mapping[T, int], new: Mapping[T, int]) -> Iterator[tuple[T | None, T | None, int]]:
    """(from, to, how many) for like things that are counted by place. None is outside the plan."""
    going, coming = (
        [(place, count - other.get(place, 0)) for place, count in one.items() if count > other.get(place, 0)]
        for one, other in ((old, new), (new, old))
    )
    while going and coming:
        (source, spare), (target, wanted) = going.pop(0), coming.pop(0)
        yield source, target, min(spare, wanted)
        if spare > wanted:
            going.insert(0, (source, spare - wanted))
        elif wanted > spare:
            coming.insert(0, (target, wanted - spare))
    yield from ((source, None, count) for source, count in going)
    yield from ((None, target, count) for target, count in coming)


def moves_in_time(old: Sequence[int], new: Sequence[int]) -> Iterator[tuple[int | None, int | None, int]]:
    """For amounts by period, which count from 1."""
    if tuple(old) != tuple(new):
        before, after = zip(*zip_longest(old, new, fillvalue=0), strict=True)
        yield from moves(dict(enumerate(before, 1)), dict(enumerate(after, 1)))


def move_text(what: str, source: str | None, target: str | None, preposition: str) -> str:
    if source and target:
        return f"{what}: from {source} to {target}."
    return f"{what}: added {preposition} {target}." if target else f"{what}: taken out of {source}."
