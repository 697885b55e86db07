"""A line problem. Index 0 of a sequence is slot 1."""

from dataclasses import dataclass
from functools import cached_property

from solvers.exact import Exact, simplest
from solvers.tables.limits import limit_quantities
from solvers.tables.read import Records, numbered_from_one


@dataclass(frozen=True)
class Product:
    id: str
    assembly_time: Exact
    max_per_slot: int | None
    on_hand: int
    demand: tuple[int, ...]

    def most_in(self, minutes: Exact) -> int:
        fitting = minutes // self.assembly_time
        return fitting if self.max_per_slot is None else min(fitting, self.max_per_slot)


@dataclass(frozen=True)
class Problem:
    products: tuple[Product, ...]
    capacities: tuple[Exact, ...]  # minutes
    min_utilisation: Exact = 0

    @cached_property
    def least_loads(self) -> tuple[Exact, ...]:
        return tuple(simplest(minutes * self.min_utilisation) for minutes in self.capacities)


def build(records: Records) -> Problem:
    tables, settings = records.tables, records.settings
    slots = numbered_from_one(records, "slots")
    limit_quantities(len(tables["products"]), "products", len(slots), "slots")
    demand = {row["id"]: [0] * len(slots) for row in tables["products"]}
    for row in tables["demand"]:
        demand[row["product"]][row["slot"] - 1] += row["quantity"]
    products = (
        Product(
            row["id"], row["assembly_time"], row["max_per_slot"], row["on_hand"], tuple(demand[row["id"]])
        )
        for row in tables["products"]
    )
    capacities = (simplest(slot["workstations"] * settings["slot_length"]) for slot in slots)
    return Problem(tuple(products), tuple(capacities), settings["min_utilisation"])
