"""A plan's output tables and summary, written to a folder."""

import csv
import io
import json
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from planner_gui.files.atomic import write_atomically
from planner_gui.files.formulas import guarded
from solvers.exact import decimal_text
from solvers.findings import refusal
from solvers.kind import AnyKind
from solvers.result import Cell, Output


def write_plan(folder: Path, outputs: Mapping[str, Output], summary: Mapping[str, Any]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, output in outputs.items():
        path = folder / f"{name}.csv"
        if name == "unmet" and not output.rows:
            path.unlink(missing_ok=True)  # one from an earlier run would belie this plan
        else:
            write_atomically(path, _csv(output))
    write_atomically(folder / "summary.json", json.dumps(summary, indent=2).encode() + b"\n")


def refuse_to_overwrite(kind: AnyKind, source: Path, folder: Path) -> None:
    """An output table may have the name of an input table, as slitting's jobs has."""
    if source.is_dir() and folder.is_dir() and source.samefile(folder):
        for table in kind.tables:
            if table.name in kind.output_names:
                raise refusal(f"The plan would overwrite {table.name}.csv.", "Write it to another folder.")


def _csv(output: Output) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(output.columns)
    writer.writerows([cell if type(cell) is int else _text(cell) for cell in row] for row in output.rows)
    return text.getvalue().encode()


@lru_cache(maxsize=4096)
def _text(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.9f}".rstrip("0").rstrip(".")
    return guarded(cell) if isinstance(cell, str) else decimal_text(cell)
