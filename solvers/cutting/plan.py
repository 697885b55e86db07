"""A cutting plan. It names stock and pieces by id, so that it outlives changes to the tables."""

from dataclasses import dataclass, replace

from solvers.findings import Subject


@dataclass(frozen=True)
class Bar:
    bin: str
    copy: int
    pieces: tuple[str, ...]  # item ids, in the order of cutting


@dataclass(frozen=True)
class Plan:
    bars: tuple[Bar, ...] = ()


def rename(plan: Plan, old: Subject, new: str) -> Plan:
    def renamed(bar: Bar) -> Bar:
        if old == ("bins", bar.bin):
            return replace(bar, bin=new)
        if old.table == "items" and old.id in bar.pieces:
            return replace(bar, pieces=tuple(new if piece == old.id else piece for piece in bar.pieces))
        return bar

    return replace(plan, bars=tuple(map(renamed, plan.bars)))
