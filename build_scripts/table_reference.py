"""Write docs/tables.md from the declarations: python -m build_scripts.table_reference"""

from collections.abc import Iterable, Iterator
from pathlib import Path

from planner_gui.files.conventions import IMPORT_SETTINGS
from solvers.kinds import TITLES, kind_named
from solvers.tables.declare import Column
from solvers.tables.values import Choice, Number

PAGE = Path(__file__).resolve().parent.parent / "docs" / "tables.md"
_INTRODUCTION = """# Input tables

<!-- Written by build_scripts/table_reference.py from the declarations in solvers/. -->

**Bold** columns are required. `settings` is an optional table with the columns `name` and `value`.
[Files](files.md) tells how numbers, lengths and dates may be written. Each kind's page has its output tables.
"""


def _holds(column: Column) -> str:
    if isinstance(column.type, Choice):
        return ", ".join(f"`{name}`" for name in column.type.labels)
    unit = column.type.unit if isinstance(column.type, Number) else ""
    return (
        column.type.holds + (f" ({unit})" if unit else "") + (f" in {column.refers}" if column.refers else "")
    )


def _section(title: str, columns: Iterable[Column]) -> Iterator[str]:
    yield f"{title}\n\n| Name | Holds | If blank | Meaning | Also read as |\n| --- | --- | --- | --- | --- |"
    for column in columns:
        name = f"**{column.name}**" if column.required else column.name
        cells = name, _holds(column), column.when_blank, column.help, ", ".join(column.synonyms)
        yield f"| {' | '.join(cells)} |"
    yield ""


def reference() -> str:
    lines = [_INTRODUCTION]
    for name, title in TITLES.items():
        kind = kind_named(name)
        lines.append(f"## {title}\n")
        for table in kind.tables:
            lines += _section(f"### {table.name}{'' if table.required else ' (optional)'}", table.columns)
        lines += _section("### settings", kind.settings)
    return "\n".join([*lines, *_section("## Settings for reading files", IMPORT_SETTINGS)])


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
