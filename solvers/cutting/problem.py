"""A cutting problem: stock, cut list and rules, all exact."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from solvers import words
from solvers.exact import Exact
from solvers.findings import InputError, Place, bad_input, refusal
from solvers.tables.limits import MOST_PIECES
from solvers.tables.read import ROW, Record, Records, fields_of
from solvers.units import date_of, days_of

Batch = tuple[str, str]  # (batch, ""), or ("", bin id) for stock without a batch


@dataclass(frozen=True)
class Bin:
    id: str
    length: Exact
    quantity: int | None = 1  # None is unlimited
    material: str = ""
    batch: str = ""
    available: Exact = 0
    cost: Exact | None = None

    @property
    def price(self) -> Exact:
        return self.length if self.cost is None else self.cost

    @cached_property
    def batch_key(self) -> Batch:
        return (self.batch, "") if self.batch else ("", self.id)

    @property
    def batch_name(self) -> str:
        return f"batch {self.batch}" if self.batch else f"stock {self.id}"


@dataclass(frozen=True)
class Item:
    id: str
    length: Exact
    quantity: int = 1
    material: str = ""
    group: str = ""
    due: Exact | None = None
    batch: str = ""  # the same for all items of a group


@dataclass(frozen=True)
class Settings:
    unit: str = "mm"
    kerf: Exact = 0
    trim: Exact = 0
    due_dates: Literal["hard", "soft", "ignore"] = "hard"
    objective: Literal["leftover", "bins", "cost"] = "leftover"
    min_offcut: Exact | None = None
    offcut_credit: Exact = 0
    leftover_weight: Exact = 1
    tardiness_weight: Exact = 1


@dataclass(frozen=True)
class Problem:
    bins: tuple[Bin, ...]
    items: tuple[Item, ...]
    settings: Settings = field(default_factory=Settings)
    dated: bool = False

    @cached_property
    def bin_by_id(self) -> dict[str, Bin]:
        return {stock.id: stock for stock in self.bins}

    @cached_property
    def item_by_id(self) -> dict[str, Item]:
        return {item.id: item for item in self.items}

    def length_text(self, length: Exact) -> str:
        return words.exact_length(length, self.settings.unit)

    def day_text(self, day: Exact) -> str:
        return words.date(date_of(day)) if self.dated else f"day {words.number(day)}"


def build(records: Records) -> Problem:
    _limit_pieces(records.tables["items"])
    batches = _batches_of_groups(records.tables["items"])
    return Problem(
        tuple(
            Bin(**fields_of(record, available=days_of(record["available"])))
            for record in records.tables["bins"]
        ),
        tuple(
            Item(
                item["id"],
                item["length"],
                item["quantity"],
                item["material"],
                item["group"],
                days_of(item["due"]),
                batches.get((item["group"], item["material"])) or item["batch"],
            )
            for item in records.tables["items"]
        ),
        Settings(**records.settings),
        records.dated,
    )


def _batches_of_groups(items: list[Record]) -> dict[tuple[str, str], str]:
    batches: dict[tuple[str, str], str] = {}
    faults = [
        bad_input(
            Place("items", item[ROW], "batch"),
            f"An earlier row binds {item['group']} to batch {first}.",
            "Give a group one batch, or this piece another group.",
        )
        for item in items
        if item["group"] and item["batch"]
        if (first := batches.setdefault((item["group"], item["material"]), item["batch"])) != item["batch"]
    ]
    if faults:
        raise InputError(faults)
    return batches


def _limit_pieces(items: list[Record]) -> None:
    pieces = sum(item["quantity"] for item in items)
    if pieces > MOST_PIECES:
        raise refusal(
            f"The cut list has {pieces:,} pieces, and a plan holds at most {MOST_PIECES:,}.",
            "Check this quantity, or plan the list in parts.",
            Place("items", max(items, key=lambda item: item["quantity"])[ROW], "quantity"),
        )
