"""The tables and settings of the line."""

from solvers.tables.declare import Column, Table
from solvers.tables.limits import MOST_SLOTS
from solvers.tables.values import Count, Number, Text
from solvers.units import SHARE

_SLOT = Count(least=1, most=MOST_SLOTS)

PRODUCTS = Table(
    "products",
    "Products",
    hint="Enter the products, and the minutes that one unit takes at a workstation.",
    needs_rows=True,
    columns=(
        Column(
            "id",
            Text(),
            "The name of the product.",
            required=True,
            synonyms=("product", "name", "part", "item", "sku"),
        ),
        Column(
            "assembly_time",
            Number(positive=True, unit="min"),
            "The time for one unit.",
            required=True,
            synonyms=("cycle time",),
        ),
        Column("max_per_slot", Count(), "The most units in one slot, on the whole line.", blank="no limit"),
        Column("on_hand", Count(), "The stock before the first slot.", default=0, synonyms=("stock",)),
    ),
)

SLOTS = Table(
    "slots",
    "Slots",
    hint="Enter the workstations that are staffed in each slot, from slot 1 on.",
    needs_rows=True,
    columns=(
        Column("id", _SLOT, "The slot, from 1.", required=True, synonyms=("slot",)),
        Column(
            "workstations",
            Number(),
            "How many work in it, side by side.",
            required=True,
            synonyms=("stations",),
        ),
    ),
)

DEMAND = Table(
    "demand",
    "Demand",
    hint="Enter the units that are wanted by the end of each slot.",
    key=None,
    columns=(
        Column(
            "product",
            Text(),
            "The product.",
            required=True,
            refers="products",
            synonyms=("part", "item", "sku"),
        ),
        Column("slot", _SLOT, "The slot by whose end it is wanted.", required=True, refers="slots"),
        Column(
            "quantity",
            Count(most=10**9),
            "How many. Rows for the same product and slot add up.",
            required=True,
            synonyms=("qty",),
        ),
    ),
)

SETTINGS = (
    Column(
        "slot_length",
        Number(positive=True, unit="min"),
        "The working time of one workstation in one slot.",
        default=230,
    ),
    Column(
        "min_utilisation",
        Number(most=1, unit=SHARE),
        "The share of each slot that must be used, such as 0.85 or 85%.",
        default=0,
        synonyms=("min utilization",),
        caption="Least utilisation",
    ),
)

PRODUCTION = Table(
    "production",
    "Production",
    key=None,
    columns=(
        Column("product", Text(), "The product.", required=True),
        Column("slot", _SLOT, "The slot.", required=True),
        Column("quantity", Count(), "The units made.", required=True),
        Column("stock", Count(least=-(10**12)), "The stock at the end of the slot."),
    ),
)
