"""The tables and settings of the sawmill."""

from solvers.tables.declare import Column, Table
from solvers.tables.limits import MOST_PERIODS
from solvers.tables.values import Choice, Count, Number, Text
from solvers.units import SHARE

_PERIOD = Count(least=1, most=MOST_PERIODS)
_LOG = Column("log", Text(), "The sort of log.", required=True, refers="logs")
_PRODUCT = Column("product", Text(), "The lumber product.", required=True, refers="products")
_ORDER = Column(
    "order",
    Text(),
    "The customer order. Its rows ship together.",
    required=True,
    synonyms=("order no",),
    suggests=(("orders", "order"),),
)

ORDERS = Table(
    "orders",
    "Orders",
    hint="Enter a row for each product of each customer order.",
    key=None,
    named_by="order",
    needs_rows=True,
    columns=(
        _ORDER,
        _PRODUCT,
        Column(
            "volume",
            Number(positive=True, unit="m³"),
            "How much of the product.",
            required=True,
            synonyms=("quantity", "qty"),
        ),
        Column(
            "due",
            _PERIOD,
            "The last period in which it may ship. The earliest of an order's rows counts.",
            required=True,
            refers="periods",
            synonyms=("due period", "due date"),
        ),
        Column(
            "earliest",
            _PERIOD,
            "The first period in which it may ship. The latest of an order's rows counts.",
            default=1,
        ),
    ),
)

PRODUCTS = Table(
    "products",
    "Products",
    hint="Enter the lumber products.",
    columns=(
        Column("id", Text(), "The name of the product.", required=True, synonyms=("product", "name")),
        Column("holding_cost", Number(), "The cost of holding one m³ for one period.", default=0),
    ),
)

LOGS = Table(
    "logs",
    "Logs",
    hint="Enter the sorts of log, with their costs and sawing time.",
    columns=(
        Column("id", Text(), "The name of this sort.", required=True, synonyms=("log", "name")),
        Column("cost", Number(), "The price of one m³.", required=True, synonyms=("price",)),
        Column("processing_cost", Number(), "The cost of sawing one m³.", required=True),
        Column("processing_time", Number(unit="h/m³"), "The time to saw one m³.", required=True),
    ),
)

YIELDS = Table(
    "yields",
    "Yields",
    hint="Enter what each pattern makes of each sort of log.",
    key=None,
    unique=("log", "pattern", "product"),
    columns=(
        _LOG,
        Column("pattern", Text(), "The sawing pattern.", required=True, suggests=(("yields", "pattern"),)),
        _PRODUCT,
        Column("yield", Number(most=1, unit=SHARE), "The m³ of it from one m³ of log.", required=True),
    ),
)

PERIODS = Table(
    "periods",
    "Periods",
    hint="Enter the saw's hours in each period, from period 1 on.",
    needs_rows=True,
    columns=(
        Column("id", _PERIOD, "The period, from 1.", required=True, synonyms=("period",)),
        Column("hours", Number(unit="h"), "The saw's time in it.", required=True, caption="Saw time"),
    ),
)

SUPPLY = Table(
    "supply",
    "Supply",
    hint="Optional: the logs that arrive, which keep. A sort without rows is unlimited.",
    key=None,
    required=False,
    columns=(
        _LOG,
        Column("period", _PERIOD, "When they arrive.", required=True, refers="periods"),
        Column("volume", Number(unit="m³"), "How much arrives.", required=True, synonyms=("quantity", "qty")),
    ),
)

SETTINGS = (
    Column(
        "early_delivery",
        Choice(
            {"yes": "Ship early where that is cheaper", "no": "Ship in the due period"},
            {"yes": ("true",), "no": ("false",)},
        ),
        "Shipping only in the due period is the paper's traditional model.",
        default="yes",
    ),
)

SAWING = Table(
    "sawing",
    "Sawing",
    key=None,
    columns=(
        Column("period", _PERIOD, "When.", required=True),
        Column("log", Text(), "The sort of log.", required=True),
        Column("pattern", Text(), "The pattern.", required=True),
        Column("volume", Number(), "The m³ of log.", required=True),
    ),
)

DELIVERIES = Table(
    "deliveries",
    "Deliveries",
    key="order",
    columns=(
        Column("order", Text(), "The order.", required=True),
        Column("period", _PERIOD, "When it ships.", required=True),
    ),
)
