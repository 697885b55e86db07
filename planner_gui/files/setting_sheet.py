"""The table of settings, and those given beside it."""

from collections.abc import Mapping, Sequence

from planner_gui.files.conventions import IMPORT_SETTINGS, Conventions, Doubt
from planner_gui.files.grids import Grid
from planner_gui.files.headers import Heading, heading_of
from planner_gui.files.heading_units import Measures, in_columns_unit
from planner_gui.files.sheets import Reading, Sheet
from solvers.findings import Place, bad_input
from solvers.tables.cells import cell_text
from solvers.tables.declare import Column, Table, column_named
from solvers.tables.read import unknown_settings, value_or_default
from solvers.tables.spelling import BadValue
from solvers.tables.values import Text

SETTINGS = Table(
    "settings",
    "Settings",
    (
        Column("name", Text(), "The setting.", required=True, synonyms=("setting", "key", "parameter")),
        Column("value", Text(), "Its value.", required=True),
    ),
    key="name",
)


class SettingsReading:
    def __init__(self, own: Sequence[Column], grid: Grid | None, overrides: Mapping[str, str]) -> None:
        self._own, self._declared = own, (*own, *IMPORT_SETTINGS)
        self.grid, self.sheet = grid, Sheet()
        self._typed: dict[str, tuple[Heading | None, object]] = {}
        named = ((column_named(self._declared, name), name, text) for name, text in overrides.items())
        self._chosen = {setting.name if setting else name: text for setting, name, text in named}
        if grid:
            self._read(grid)
        self._texts = {name: cell_text(cell) for name, (_, cell) in self._typed.items()} | self._chosen
        self.sheet.findings += unknown_settings(self._declared, self._texts)
        self.stated = self._import_choices()
        cells = ((h.column, cell) for h, cell in self._typed.values() if h and isinstance(cell, str))
        self.conventions = Conventions(cells, self.stated, grid.separator if grid else "")
        times = ((h.column, cell_text(cell)) for h, cell in self._typed.values() if h)
        chosen = ((setting, self._chosen.get(setting.name, "")) for setting in own)
        self.conventions.seen |= Conventions((*times, *chosen), {}).sorts_of_time

    def measures(self, otherwise: Measures) -> Measures:
        values = {
            s.name: value_or_default(s, self._texts[s.name]) for s in self._own if self._texts.get(s.name)
        }
        return Measures(values.get("unit", otherwise.length), values.get("period_length", otherwise.period))

    def finish(self, measures: Measures) -> dict[str, str]:
        """The kind's own settings, as text."""
        texts = dict(self._texts)
        for name, (heading, cell) in self._typed.items():
            if heading and name not in self._chosen:
                settle = self.conventions.settle if isinstance(cell, str) else self.conventions.settle_time
                settled, place = settle(heading.column, texts[name]), Place("settings", None, name)
                if isinstance(settled, Doubt):
                    self.sheet.doubt(settled, place)
                    continue
                try:
                    (texts[name],) = in_columns_unit(heading, [settled], measures)
                except BadValue as bad:
                    self.sheet.findings.append(bad_input(place, bad.message, bad.remedy))
        for remark in self.conventions.remarks.values():
            self.sheet.note("settings", remark)
        return {setting.name: texts[setting.name] for setting in self._own if setting.name in texts}

    def _name(self, text: str) -> tuple[str, Heading | None]:
        """A name may state a unit, as a heading does."""
        heading = heading_of(self._declared, 0, text)
        return heading.column.name if heading else text, heading

    def _read(self, grid: Grid) -> None:
        reading = Reading(SETTINGS, grid, {})
        self.sheet = sheet = reading.finish(Measures())
        values = next((cells for h, cells in reading.cells.items() if h.column.name == "value"), [])
        for (text, _), cell, number in zip(sheet.rows, values, sheet.numbers, strict=False):
            name, heading = self._name(text)
            if sheet.has_header and not name:
                place = Place("settings", number, "name")
                sheet.findings.append(
                    bad_input(place, "It is empty.", "Name the setting, or remove the row.")
                )
                continue
            if sheet.has_header and name in self._typed:
                place = Place("settings", number, name)
                sheet.findings.append(bad_input(place, "It is set twice.", "Remove one of the rows."))
            if sheet.has_header:
                self._typed[name] = heading, cell

    def _import_choices(self) -> dict[str, str]:
        stated = {}
        for setting in IMPORT_SETTINGS:
            try:
                if text := self._texts.get(setting.name):
                    stated[setting.name] = str(setting.type.parse(text, ""))
            except BadValue as bad:
                place = Place("settings", None, setting.name)
                self.sheet.findings.append(bad_input(place, bad.message, bad.remedy))
        return stated
