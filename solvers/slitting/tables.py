"""The tables and settings of slitting."""

from solvers.slitting.shifts import TimeOfDay, Weekdays
from solvers.tables.declare import MRP_ORDER, Column, Table
from solvers.tables.values import Count, Length, Number, Text, Time

_MILLIMETRES, _MINUTES = Length(positive=True, unit="mm"), Number(unit="min")
_THICKNESS = Column(
    "thickness",
    _MILLIMETRES,
    "A job's strips come from coils of its thickness.",
    required=True,
    synonyms=("gauge", "thk"),
)
_WEIGHT = Column(
    "weight", Number(positive=True, unit="kg"), "Gives the length where that is blank.", synonyms=("mass",)
)
_GRADE = Column(
    "grade",
    Text(),
    "A job's strips come from coils of its grade. Blank matches only blank.",
    default="",
    synonyms=("material", "quality"),
    suggests=(("coils", "grade"), ("jobs", "grade")),
)

COILS = Table(
    "coils",
    "Coils",
    hint="Enter the coils: width, thickness, and length or weight.",
    numbers_itself=True,
    synonyms=("stock", "rolls"),
    columns=(
        Column(
            "id",
            Text(),
            "The name of this coil.",
            required=True,
            synonyms=("coil", "coil no", "roll", "name"),
        ),
        Column("width", _MILLIMETRES, "The width of the coil.", required=True, synonyms=("coil width",)),
        _THICKNESS,
        Column("length", Length(positive=True, unit="m"), "The length of the coil.", blank="from its weight"),
        Column(
            "process_time",
            _MINUTES,
            "The time to slit it.",
            blank="length / speed",
            synonyms=("processing time", "run time"),
            caption="Run time",
        ),
        _WEIGHT,
        _GRADE,
        Column(
            "available",
            Time(unit="min"),
            "The minute or date from which it can be slit.",
            default=0,
            synonyms=("available from", "arrival", "delivery"),
        ),
    ),
)

JOBS = Table(
    "jobs",
    "Jobs",
    hint="Enter the jobs: strip width, thickness, length or weight, and when each is due.",
    needs_rows=True,
    numbers_itself=True,
    synonyms=("orders",),
    columns=(
        Column(
            "id",
            Text(),
            "The name of this job.",
            required=True,
            synonyms=("job", "order", "name", "job no", "order no"),
        ),
        Column("width", _MILLIMETRES, "The width of its strips.", required=True, synonyms=("strip width",)),
        _THICKNESS,
        Column(
            "length", Length(positive=True, unit="m"), "The length of strip needed.", blank="from its weight"
        ),
        Column(
            "due",
            Time(unit="min"),
            "The minute or date by which it is wanted.",
            required=True,
            synonyms=("due date", "due time", "deadline"),
        ),
        _WEIGHT,
        _GRADE,
        Column("priority", Number(), "What each minute of its tardiness counts.", default=1),
        MRP_ORDER,
    ),
)

GAUGES = Table(
    "gauges",
    "Gauges",
    hint="Optional: the slitter's speed and limits, by thickness.",
    key="thickness",
    required=False,
    columns=(
        Column(
            "thickness",
            _MILLIMETRES,
            "The row applies up to this thickness.",
            required=True,
            caption="Up to thickness",
        ),
        Column("speed", Number(positive=True, unit="m/min"), "Gives the run time of coils that have none."),
        Column("max_strips", Count(least=1), "The most strips from one coil.", blank="no limit"),
        Column("edge_trim", Length(unit="mm"), "The width lost at both edges together.", default=0),
    ),
)

SHIFTS = Table(
    "shifts",
    "Shifts",
    hint="Optional, with dates: when the slitter works. Without rows it works round the clock.",
    key=None,
    required=False,
    columns=(
        Column(
            "weekday",
            Weekdays(),
            "A day such as Mon, or days such as Mon-Fri.",
            required=True,
            synonyms=("day",),
        ),
        Column(
            "from", TimeOfDay(), "When the shift begins, such as 06:00.", required=True, synonyms=("start",)
        ),
        Column(
            "to", TimeOfDay(), "When it ends, which may be on the next day.", required=True, synonyms=("end",)
        ),
    ),
)

SETTINGS = (
    Column("setup_time", _MINUTES, "The time to load each coil.", default=0, caption="Set-up time"),
    Column(
        "knife_time",
        _MINUTES,
        "The time for each knife position that the run before did not have.",
        default=0,
    ),
    Column(
        "min_remnant",
        Length(unit="mm"),
        "A side remnant at least this wide is stock, not scrap.",
        blank="none",
        caption="Narrowest remnant",
    ),
    Column("start", Time(unit="min"), "When the slitter is free.", blank="0, or the first coil's date"),
    Column("density", Number(positive=True, unit="kg/m³"), "Turns weights into lengths.", default=7850),
    Column(
        "scrap_weight",
        Number(),
        "What a square metre of scrap adds to the objective, in minutes late.",
        default=0,
        advanced=True,
    ),
)

SEQUENCE = Table(
    "sequence",
    "Sequence",
    key="position",
    columns=(
        Column("position", Count(), "The order of the runs.", required=True),
        Column("coil", Text(), "The coil.", required=True),
        Column("start", Time(), "When its set-up begins."),
        Column("end", Time(), "When it is slit."),
    ),
)

STRIPS = Table(
    "strips",
    "Strips",
    key=None,
    columns=(
        Column("coil", Text(), "The coil.", required=True),
        Column("job", Text(), "The job.", required=True),
        Column("offset", Length(least=-(10**12), unit="mm"), "From the coil's edge to the strip."),
        Column("width", Length(unit="mm"), "The width of the strip."),
    ),
)
