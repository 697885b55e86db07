"""A project: for each kind of planning, its tables as typed and its plans. It never changes in place."""

import hashlib
import heapq
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from planner_gui.files.pieces import pieces
from solvers.result import Result
from solvers.tables.declare import Rows

SUFFIX = ".millplan"
BY_HAND = "by hand"  # the method of a plan that was adjusted


@dataclass(frozen=True)
class Data:
    tables: Mapping[str, Rows] = field(default_factory=dict)
    settings: Mapping[str, str] = field(default_factory=dict)

    def rows(self, table: str) -> Rows:
        return self.tables.get(table, ())

    def with_rows(self, table: str, rows: Rows) -> "Data":
        return replace(self, tables={**self.tables, table: rows})

    def with_settings(self, settings: Mapping[str, str]) -> "Data":
        merged = {name: text for name, text in {**self.settings, **settings}.items() if text}
        return self if merged == self.settings else replace(self, settings=merged)

    @cached_property
    def fingerprint(self) -> str:
        """Tells whether a solver's claims are about this data. The order of rows makes no difference."""
        tables = ", ".join(
            f"{json.dumps(name)}: [{_in_order(rows)}]"
            for name, rows in sorted(self.tables.items())
            if any(map(any, rows))
        )
        settings = json.dumps(dict(self.settings), sort_keys=True)
        return hashlib.sha256(f"[{{{tables}}}, {settings}]".encode()).hexdigest()


def _in_order(rows: Rows) -> str:
    """The JSON of the sorted rows, without its brackets. Saved files hold hashes of just this text."""
    merged = heapq.merge(*[sorted(piece) for piece in pieces(filter(any, rows), 10_000)])
    return ", ".join(json.dumps(piece)[1:-1] for piece in pieces(merged))


@dataclass(frozen=True)
class KeptPlan:
    result: Result[Any]
    solved_for: str  # the fingerprint of the data
    method: str
    seconds: float
    settings: Mapping[str, str] = field(default_factory=dict)  # that an alternative was solved with

    def is_for(self, data: Data) -> bool:
        return self.solved_for == data.with_settings(self.settings).fingerprint

    def result_for(self, data: Data) -> Result[Any]:
        """A bound or proof holds only for the data that it was found for."""
        return self.result if self.is_for(data) else Result(self.result.plan)

    def carried_over(self, old: Data, new: Data) -> "KeptPlan":
        """For new data that states the same problem, as after a renaming."""
        if not self.is_for(old):
            return self
        return replace(self, solved_for=new.with_settings(self.settings).fingerprint)


@dataclass(frozen=True)
class Work:
    """One kind's part of a project."""

    data: Data = field(default_factory=Data)
    plan: KeptPlan | None = None
    alternatives: tuple[KeptPlan, ...] = ()
    named: Mapping[str, KeptPlan] = field(default_factory=dict)


Project = Mapping[str, Work]
