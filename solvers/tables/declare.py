"""A table is declared once. Editors, import, validation and the manual all follow the declaration."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import count

from solvers.tables.values import CellType, Length, Number, Text, Time, Value
from solvers.units import SHARE

Row = tuple[str, ...]  # as typed, in the order of the declared columns
Rows = tuple[Row, ...]


def name_key(name: str) -> str:
    """`Due date`, `due_date` and `DUE-DATE` are one name."""
    return re.sub(r"[\W_]+", "", name.casefold())


@dataclass(frozen=True, eq=False)
class Column:
    """A column of a table, or a setting."""

    name: str
    type: CellType
    help: str
    required: bool = False
    default: Value = None
    blank: str = ""  # what a blank means, where the default does not say it
    synonyms: tuple[str, ...] = ()
    suggests: tuple[tuple[str, str], ...] = ()  # the (table, column) pairs whose values complete this one
    refers: str = ""  # the table whose ids this column holds
    advanced: bool = False
    caption: str = ""

    @property
    def label(self) -> str:
        return self.caption or self.name.replace("_", " ").capitalize()

    @property
    def follows_unit(self) -> bool:
        """Whether it is a length in the unit of the setting `unit`."""
        return isinstance(self.type, Length) and not self.type.unit

    @cached_property
    def name_keys(self) -> frozenset[str]:
        return frozenset(map(name_key, (self.name, self.label, *self.synonyms)))

    def heading(self, unit: str) -> str:
        """The label with its unit. `unit` is that of the lengths which have none of their own."""
        own = (
            self.type.unit_in(unit)
            if isinstance(self.type, Number) and not isinstance(self.type, Time)
            else ""
        )
        return self.label if own in ("", SHARE) else f"{self.label} ({own})"

    @property
    def when_blank(self) -> str:
        return self.blank or ("" if self.default is None else str(self.default))


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    title: str
    columns: tuple[Column, ...]
    hint: str = ""  # what to do while it is empty
    key: str | None = "id"  # the column whose values name the rows
    named_by: str = ""  # in a table without a key, the column that names what its rows are part of
    unique: tuple[str, ...] = ()  # in a table without a key, the columns that no two rows may share
    required: bool = True  # whether a folder or workbook must have it
    needs_rows: bool = False
    numbers_itself: bool = False  # nothing refers to its ids, so the window may make them up
    synonyms: tuple[str, ...] = ()

    @property
    def column_names(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.columns)

    @property
    def name_column(self) -> int | None:
        name = self.key or self.named_by
        return self.index(name) if name else None

    def index(self, column: str) -> int:
        return self.column_names.index(column)

    def row(self, cells: Mapping[str, str]) -> Row:
        return tuple(cells.get(column.name, "") for column in self.columns)


MRP_ORDER = Column(
    "mrp_order",
    Text(),
    "The order that MRP sent this row for. Sending again updates or removes the row.",
    blank="your own row",
    caption="MRP order",
)


def column_named(columns: Iterable[Column], name: str) -> Column | None:
    key = name_key(name)
    return next((column for column in columns if key in column.name_keys), None)


def new_ids(table: Table, rows: Rows, also_taken: Iterable[str] = ()) -> Iterator[str]:
    """For the rows that follow these."""
    key = table.index("id")
    prefix = table.name[0].upper() if isinstance(table.columns[key].type, Text) else ""
    taken = {*(row[key] for row in rows), *also_taken}
    return (name for n in count(len(rows) + 1) if (name := f"{prefix}{n}") not in taken)
