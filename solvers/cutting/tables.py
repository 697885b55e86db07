"""The tables and settings of cutting."""

from solvers.tables.declare import MRP_ORDER, Column, Table
from solvers.tables.values import Choice, Count, Length, Number, Text, Time
from solvers.units import SHARE, UNIT_SPELLINGS

_QUANTITY_NAMES = ("qty", "count", "pcs", "pieces", "amount", "number of pieces")
_LENGTH_NAMES = ("len", "size")
_MATERIAL = Column(
    "material",
    Text(),
    "Pieces are cut only from stock of the same material. Blank matches only blank.",
    default="",
    synonyms=("profile", "grade", "section"),
    suggests=(("bins", "material"), ("items", "material")),
)

BINS = Table(
    "bins",
    "Stock (bins)",
    hint="Enter the bars that you have or can buy: an id and a length for each.",
    numbers_itself=True,
    synonyms=("stock", "bars"),
    columns=(
        Column("id", Text(), "The name of this stock.", required=True, synonyms=("bin", "bar", "name")),
        Column(
            "length",
            Length(positive=True),
            "The length of one bar.",
            required=True,
            synonyms=(*_LENGTH_NAMES, "stock length", "bar length"),
        ),
        Column(
            "quantity",
            Count(unlimited=True),
            "How many such bars there are, or unlimited.",
            default=1,
            synonyms=_QUANTITY_NAMES,
        ),
        _MATERIAL,
        Column(
            "batch",
            Text(),
            "The heat or delivery. The bars of a row with a blank batch form a batch of their own.",
            default="",
            synonyms=("heat", "lot", "heat no", "heat number", "batch no", "batch number"),
            suggests=(("bins", "batch"),),
        ),
        Column(
            "available",
            Time(),
            "The day or date from which it can be cut.",
            default=0,
            synonyms=("available from", "available date", "arrival", "delivery", "delivery date"),
        ),
        Column(
            "cost",
            Number(),
            "The price of one bar. It counts when the objective is cost.",
            blank="its length",
            synonyms=("price",),
        ),
    ),
)

ITEMS = Table(
    "items",
    "Cut list (items)",
    hint="Enter the pieces to cut: an id and a length for each.",
    needs_rows=True,
    numbers_itself=True,
    synonyms=("cut list", "pieces"),
    columns=(
        Column(
            "id",
            Text(),
            "The name of this piece.",
            required=True,
            synonyms=("item", "part", "piece", "mark", "name", "part no", "part number", "item no"),
        ),
        Column(
            "length",
            Length(positive=True),
            "The length of one piece.",
            required=True,
            synonyms=(*_LENGTH_NAMES, "cut length"),
        ),
        Column("quantity", Count(), "How many to cut.", default=1, synonyms=_QUANTITY_NAMES),
        _MATERIAL,
        Column(
            "group",
            Text(),
            "The order. Its pieces of one material all come from one batch. Blank pieces may come from any.",
            default="",
            synonyms=("order", "work order", "order no", "order number", "job"),
            suggests=(("items", "group"),),
        ),
        Column(
            "due",
            Time(),
            "The day or date by which its stock must be there.",
            blank="none",
            synonyms=("due date", "due day", "deadline"),
        ),
        MRP_ORDER,
        Column(
            "batch",
            Text(),
            "The only batch that it, and its whole group, may come from. Closing out sets it.",
            default="",
            blank="any",
            suggests=(("bins", "batch"),),
            caption="From batch",
        ),
    ),
)

SETTINGS = (
    Column(
        "unit",
        Choice({"mm": "Millimetres", "cm": "Centimetres", "m": "Metres", "in": "Inches"}, UNIT_SPELLINGS),
        "The unit of every length that names none. Changing it converts nothing.",
        default="mm",
    ),
    Column("kerf", Length(), "The width of the saw cut between two pieces.", default=0),
    Column("trim", Length(), "The length lost from each bar that is used, both ends together.", default=0),
    Column(
        "due_dates",
        Choice({"hard": "Never late", "soft": "Allow lateness", "ignore": "Ignore due dates"}),
        "Whether a piece may come from stock that arrives after it is due.",
        default="hard",
    ),
    Column(
        "objective",
        Choice({"leftover": "Least leftover", "bins": "Fewest bars", "cost": "Lowest cost"}),
        "What the plan keeps low.",
        default="leftover",
    ),
    Column(
        "min_offcut",
        Length(),
        "A remainder at least this long is a reusable offcut.",
        blank="none",
        caption="Shortest offcut",
    ),
    Column(
        "offcut_credit",
        Number(most=1, unit=SHARE),
        "The share of an offcut, from 0 to 1, that is not counted as leftover.",
        default=0,
    ),
    Column(
        "leftover_weight",
        Number(),
        "What one unit of leftover, one bar or one unit of cost adds to the objective.",
        default=1,
        advanced=True,
    ),
    Column(
        "tardiness_weight",
        Number(),
        "What one piece that is one day late adds to the objective.",
        default=1,
        advanced=True,
    ),
)

CUTS = Table(
    "cuts",
    "Cuts",
    key=None,
    columns=(
        Column("bin", Text(), "The stock that the piece is cut from.", required=True),
        Column("copy", Count(least=1), "Which bar of that stock, from 1.", default=1),
        Column("item", Text(), "The piece.", required=True),
        Column("start", Length(least=-(10**12)), "Where on the bar the piece begins."),
        Column("length", Length(), "The length of the piece."),
        Column("tardiness", Number(), "The days by which its stock is late."),
    ),
)
