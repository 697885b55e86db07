"""The tables and settings of MRP."""

from solvers.mrp.periods import Day, Period
from solvers.tables.declare import Column, Table
from solvers.tables.limits import MOST_PERIODS
from solvers.tables.values import Choice, Count, Length, Number, Text
from solvers.units import IN_PERIODS, SHARE

_MINUTES = Number(unit="min")
_PART_NAMES = ("item", "part no", "part number", "item no", "item number", "article", "sku")
_PART = Column("part", Text(), "The part.", required=True, refers="parts", synonyms=_PART_NAMES)
_RESOURCE = Column(
    "resource",
    Text(),
    "The resource.",
    required=True,
    refers="resources",
    synonyms=("machine", "work centre", "work center"),
)
_PERIOD = Column(
    "period",
    Period(),
    "A period from 1, or a date in it.",
    required=True,
    synonyms=("week", "date", "due", "due date", "bucket"),
)
_QUANTITY = Column(
    "quantity",
    Number(),
    "How many. Rows for the same part and period add up.",
    required=True,
    synonyms=("qty",),
)
_SOURCES = Choice(
    {"make": "make", "buy": "buy", "phantom": "phantom"},
    {"make": ("made", "manufactured"), "buy": ("bought", "purchase", "purchased")},
)

PARTS = Table(
    "parts",
    "Parts",
    hint="Enter every part that is made or bought: products, assemblies and materials.",
    needs_rows=True,
    columns=(
        Column("id", Text(), "The part number.", required=True, synonyms=("part", *_PART_NAMES)),
        Column("name", Text(), "What it is called.", default="", synonyms=("description",)),
        Column(
            "source",
            _SOURCES,
            "A phantom is never ordered: what its stock does not cover passes to its components.",
            blank="make if it has a BOM or routing, else buy",
            synonyms=("make or buy", "make/buy"),
        ),
        Column(
            "lot_size",
            Number(positive=True),
            "It is ordered in whole lots of this size.",
            default=1,
            synonyms=("lot",),
        ),
        Column(
            "min_order",
            Number(),
            "The least quantity in one order.",
            default=0,
            synonyms=("moq", "minimum order"),
        ),
        Column(
            "on_hand", Number(), "The stock now.", default=0, synonyms=("stock", "inventory", "qty on hand")
        ),
        Column(
            "committed",
            Number(),
            "Stock that is promised elsewhere.",
            default=0,
            synonyms=("allocated", "reserved"),
        ),
        Column("safety_stock", Number(), "Stock that is to stay untouched.", default=0),
        Column(
            "waste",
            Number(most=1, unit=SHARE),
            "The share added to its net requirement, such as 0.05 or 5%.",
            default=0,
        ),
        Column(
            "lead_time",
            Count(most=MOST_PERIODS, unit=IN_PERIODS),
            "Periods from release to receipt. Made parts need it only for classic MRP.",
            default=0,
        ),
        Column(
            "holding_cost",
            Number(),
            "What holding one piece for one period adds to the objective.",
            default=1,
        ),
        Column(
            "material",
            Text(),
            "If it is cut or slit: the material of the bars, or the grade of the coils.",
            default="",
            suggests=(("parts", "material"),),
        ),
        Column(
            "cut_length",
            Length(positive=True, unit="mm"),
            "The length of one piece, if its orders go to the cut list.",
            blank="not cut",
        ),
        Column(
            "strip_width",
            Length(positive=True, unit="mm"),
            "The width of its strip, if its orders go to the slitter.",
            blank="not slit",
        ),
        Column("strip_thickness", Length(positive=True, unit="mm"), "The thickness of its strip."),
        Column("strip_length", Length(positive=True, unit="m"), "The length of strip that one piece takes."),
    ),
)

BOM = Table(
    "bom",
    "BOM",
    hint="Enter what each part is made of.",
    key=None,
    required=False,
    synonyms=("bill of materials",),
    columns=(
        Column(
            "parent", Text(), "The part that is made.", required=True, refers="parts", synonyms=("assembly",)
        ),
        Column("component", Text(), "What goes into it.", required=True, refers="parts", synonyms=("child",)),
        Column(
            "quantity",
            Number(),
            "How many go into one parent.",
            required=True,
            synonyms=("qty", "qty per", "quantity per"),
        ),
        Column(
            "scrap",
            Number(most=1, unit=SHARE),
            "The share added to the quantity, such as 0.05 or 5%.",
            default=0,
        ),
    ),
)

RESOURCES = Table(
    "resources",
    "Resources",
    hint="Enter the machines and work centres whose capacity limits the plan.",
    required=False,
    columns=(
        Column(
            "id",
            Text(),
            "The name of the resource.",
            required=True,
            synonyms=("resource", "machine", "name", "work centre", "work center"),
        ),
        Column("capacity", _MINUTES, "Its working time in each period.", required=True),
    ),
)

CALENDAR = Table(
    "calendar",
    "Calendar",
    hint="Optional: periods in which a resource has another capacity, for holidays or overtime.",
    key=None,
    unique=("resource", "period"),
    required=False,
    columns=(
        _RESOURCE,
        _PERIOD,
        Column("capacity", _MINUTES, "Its working time in that period.", required=True),
    ),
)

ROUTINGS = Table(
    "routings",
    "Routings",
    hint="Enter the time that each made part takes on each resource.",
    key=None,
    required=False,
    synonyms=("routing",),
    columns=(
        _PART,
        _RESOURCE,
        Column("cycle_time", _MINUTES, "The time for one piece.", required=True, synonyms=("run time",)),
        Column(
            "setup_time",
            _MINUTES,
            "Taken once in each period in which the part is made.",
            default=0,
            caption="Set-up time",
        ),
    ),
)

DEMAND = Table(
    "demand", "Demand", (_PART, _PERIOD, _QUANTITY), "Enter what is wanted of any part, and when.", key=None
)

RECEIPTS = Table(
    "receipts",
    "Receipts",
    (_PART, _PERIOD, _QUANTITY),
    "Optional: orders that are already placed.",
    key=None,
    required=False,
)

PERIODS = Table(
    "periods",
    "Period costs",
    hint="Optional, for the objective lots: what a lot costs in each period.",
    required=False,
    columns=(
        Column("id", Count(least=1, most=MOST_PERIODS), "The period.", required=True, synonyms=("period",)),
        Column(
            "cost",
            Number(),
            "The paper's fictitious cost of one lot. It must not rise with the period.",
            blank="the periods left",
        ),
    ),
)

SETTINGS = (
    Column(
        "periods", Count(least=1, most=MOST_PERIODS), "How many periods to plan.", blank="last with demand"
    ),
    Column("start", Day(), "The first day of period 1.", blank="no dates"),
    Column(
        "period_length",
        Choice({"week": "A week", "day": "A day", "month": "A calendar month"}),
        "How long a period is, for dates.",
        default="week",
    ),
    Column(
        "objective",
        Choice({"stock": "Least stock", "lots": "Least cost of lots, as in the paper"}),
        "Both make everything as late as capacity allows.",
        default="stock",
        advanced=True,
    ),
)

ORDERS = Table(
    "orders",
    "Orders",
    key=None,
    columns=(
        Column("part", Text(), "The part.", required=True),
        Column("period", Count(least=1, most=MOST_PERIODS), "When it is needed or made.", required=True),
        Column("release", Count(least=-MOST_PERIODS), "When it is ordered."),
        Column("lots", Number(), "How many lots."),
        Column("quantity", Number(), "How many pieces."),
        *(Column(name, Text(), "Not checked.") for name in ("source", "past_due", "date", "release_date")),
    ),
)
