"""From tables of text to exact values, with every fault reported at once."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from difflib import get_close_matches
from typing import Any

from solvers import words
from solvers.findings import Finding, InputError, Place, bad_input, refusal
from solvers.tables.declare import Column, Rows, Table
from solvers.tables.limits import MOST_ROWS
from solvers.tables.spelling import BadValue
from solvers.tables.values import Time, Value

Record = dict[str, Any]
ROW = "#"  # the key under which a record keeps its row number


@dataclass(frozen=True)
class Records:
    tables: Mapping[str, list[Record]]
    settings: Record
    dated: bool  # whether times are calendar dates


def read_tables(
    tables: Sequence[Table],
    rows: Mapping[str, Rows],
    settings: Sequence[Column],
    chosen: Mapping[str, str],
) -> Records:
    for table in tables:
        if (count := len(rows.get(table.name, ()))) > MOST_ROWS:
            message = f"It has {count:,} rows, and a table holds at most {MOST_ROWS:,}."
            raise refusal(message, "Leave out what this plan does not need.", Place(table.name))
    faults = list(unknown_settings(settings, chosen))
    values = _read_settings(settings, chosen, faults)
    records = {}
    for table in tables:
        records[table.name] = _read_table(table, rows.get(table.name, ()), values.get("unit", "mm"), faults)
        faults += _repeated_keys(table, records[table.name])
    faults += _unknown_references(tables, records)
    every_table = [*tables, Table("settings", "", tuple(settings))]
    dated = _check_times(every_table, {**records, "settings": [values]}, faults)
    if faults:
        raise InputError(sorted(faults, key=_reading_order))
    return Records(records, values, dated)


def fields_of(record: Record, **changed: object) -> Record:
    """The record as keyword arguments."""
    return {name: value for name, value in (record | changed).items() if name != ROW}


def numbered_from_one(records: Records, table: str) -> list[Record]:
    """The rows in the order of their ids, which must leave no gap."""
    rows = sorted(records.tables[table], key=lambda row: row["id"])
    for number, row in enumerate(rows, 1):
        if row["id"] != number:
            raise refusal(
                f"There is no row for {number}.",
                f"Number the {table} from 1, without gaps.",
                Place(table, row[ROW], "id"),
            )
    return rows


def unknown_settings(settings: Sequence[Column], chosen: Mapping[str, str]) -> Iterator[Finding]:
    names = [setting.name for setting in settings]
    for name in chosen:
        if name not in names:
            close = get_close_matches(name, names, 1)
            remedy = f"Did you mean {close[0]}?" if close else f"The settings are {', '.join(names)}."
            yield bad_input(
                Place("settings", None, name), f"There is no setting {words.quoted(name)}.", remedy
            )


def _reading_order(fault: Finding) -> tuple[str, int]:
    return (fault.place.table, fault.place.row or 0) if fault.place else ("", 0)


def _parse(column: Column, text: str, unit: str) -> Value | BadValue:
    text = text.strip()
    if not text:
        return BadValue("It is empty.", f"Enter the {column.name}.") if column.required else column.default
    try:
        return column.type.parse(text, unit)
    except BadValue as bad:
        return bad


def value_or_default(column: Column, text: str) -> Any:
    value = _parse(column, text, "mm")
    return column.default if isinstance(value, BadValue) else value


def _read_settings(settings: Sequence[Column], chosen: Mapping[str, str], faults: list[Finding]) -> Record:
    values: Record = {}
    for setting in sorted(settings, key=lambda setting: setting.name != "unit"):  # lengths need the unit
        value = _parse(setting, chosen.get(setting.name, ""), values.get("unit", "mm"))
        if isinstance(value, BadValue):
            faults.append(bad_input(Place("settings", None, setting.name), value.message, value.remedy))
            value = setting.default
        values[setting.name] = value
    return values


def _read_table(table: Table, rows: Rows, unit: str, faults: list[Finding]) -> list[Record]:
    numbers = [number for number, row in enumerate(rows, 1) if "".join(row).strip()]
    if table.needs_rows and not numbers:
        faults.append(bad_input(Place(table.name), "The table has no rows.", table.hint))
    columns = []
    for index, column in enumerate(table.columns):
        texts = [rows[number - 1][index] for number in numbers]
        values = {text: _parse(column, text, unit) for text in set(texts)}
        bad = {text: value for text, value in values.items() if isinstance(value, BadValue)}
        faults += (
            bad_input(Place(table.name, number, column.name), bad[text].message, bad[text].remedy)
            for number, text in zip(numbers, texts, strict=True)
            if text in bad
        )
        columns.append([None if text in bad else values[text] for text in texts])
    names = (ROW, *table.column_names)
    return [dict(zip(names, cells, strict=True)) for cells in zip(numbers, *columns, strict=True)]


def _repeated_keys(table: Table, records: list[Record]) -> Iterator[Finding]:
    names = (table.key,) if table.key else table.unique
    seen, verb = set(), "is" if len(names) == 1 else "are"
    for record in records if names else ():
        key = tuple(record[name] for name in names)
        if key in seen and None not in key:
            shown = words.listed(
                [words.quoted(str(v) if isinstance(v, str | datetime) else words.number(v, 9)) for v in key]
            )
            yield bad_input(
                Place(table.name, record[ROW], names[-1]),
                f"{shown} {verb} already the {words.listed(names)} of an earlier row.",
                f"Give each row its own {names[0]}." if table.key else "Join the two rows into one.",
            )
        seen.add(key)


def _unknown_references(tables: Sequence[Table], records: Mapping[str, list[Record]]) -> Iterator[Finding]:
    ids = {table.name: {record[table.key] for record in records[table.name]} for table in tables if table.key}
    for table in tables:
        for column in (column for column in table.columns if column.refers):
            known = ids[column.refers]
            for record in records[table.name]:
                if (value := record[column.name]) is not None and value not in known:
                    yield bad_input(
                        Place(table.name, record[ROW], column.name),
                        f"{words.quoted(str(value))} is not in the table {column.refers}.",
                        "Correct it, or add it there.",
                    )


def _check_times(tables: Sequence[Table], records: Mapping[str, list[Record]], faults: list[Finding]) -> bool:
    """Times are all numbers or all dates, and the rarer sort is blamed. A default of 0 suits both."""
    dates: list[tuple[str, int | None, str]] = []
    numbers: list[tuple[str, int | None, str]] = []
    for table in tables:
        for column in table.columns:
            if isinstance(column.type, Time) and column.type.is_moment:
                for record in records[table.name]:
                    if (time := record[column.name]) not in (None, column.default):
                        sort = dates if isinstance(time, datetime) else numbers
                        sort.append((table.name, record.get(ROW), column.name))
    dated = bool(dates) and len(dates) >= len(numbers)
    odd, usual = ("number", "dates") if dated else ("date", "numbers")
    faults += (
        bad_input(
            Place(*cell),
            f"This is a {odd}, but other times are {usual}.",
            "Use dates everywhere, or numbers everywhere.",
        )
        for cell in (numbers if dated else dates)
    )
    return dated
