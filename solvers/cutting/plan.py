"""A cutting plan. It names stock and pieces by id, so that it outlives changes to the tables."""

from dataclasses import dataclass, replace

from solvers.findings import Subject, renamed


@dataclass(frozen=True)
class Bar:
    bin: str
    copy: int
    pieces: tuple[str, ...]  # item ids, in the order of cutting


@dataclass(frozen=True)
class Plan:
    bars: tuple[Bar, ...] = ()


def rename(plan: Plan, old: Subject, new: str) -> Plan:
    bars = (
        replace(
            bar,
            bin=renamed("bins", bar.bin, old, new),
            pieces=tuple(renamed("items", piece, old, new) for piece in bar.pieces),
        )
        for bar in plan.bars
    )
    return replace(plan, bars=tuple(bars))
