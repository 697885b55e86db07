"""A plan's output tables and summary, written to a folder."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from planner_gui.files.atomic import write_atomically
from planner_gui.files.formulas import guarded
from solvers.exact import decimal_text
from solvers.findings import refusal
from solvers.kind import AnyKind
from solvers.result import Cell, Output

Files = Mapping[str, bytes | None]  # by name; None is a file that must not be there
_QUOTED = re.compile('[",\r\n]')


def write_plan(folder: Path, outputs: Mapping[str, Output], summary: Mapping[str, Any]) -> None:
    write_files(folder, plan_files(outputs, summary))


def plan_files(outputs: Mapping[str, Output], summary: Mapping[str, Any]) -> Files:
    """An unmet.csv from an earlier run would belie a complete plan, so it must go."""
    tables = {
        f"{name}.csv": _csv(output) if output.rows or name != "unmet" else None
        for name, output in outputs.items()
    }
    return {**tables, "summary.json": json.dumps(summary, indent=2).encode() + b"\n"}


def write_files(folder: Path, files: Files) -> None:
    """All or none: if one is open in a spreadsheet, the folder must not end up with halves of two plans."""
    folder.mkdir(parents=True, exist_ok=True)
    replaced: dict[Path, bytes | None] = {}
    try:
        for name, content in files.items():
            path = folder / name
            before = path.read_bytes() if path.is_file() else None
            _put(path, content)
            replaced[path] = before
    except OSError as error:
        for written, before in replaced.items():
            with suppress(OSError):
                _put(written, before)
        raise OSError(error.errno, error.strerror, str(path)) from error


def _put(path: Path, content: bytes | None) -> None:
    if content is None:
        path.unlink(missing_ok=True)
    else:
        write_atomically(path, content)


def file_stem(project: str, what: str) -> str:
    return "".join("-" if c in '\\/:*?"<>|' or not c.isprintable() else c for c in f"{project[:80]} – {what}")


def refuse_to_overwrite(kind: AnyKind, source: Path, folder: Path) -> None:
    """An output table may have the name of an input table, as slitting's jobs has."""
    if source.is_dir() and folder.is_dir() and source.samefile(folder):
        for table in kind.tables:
            if table.name in kind.output_names:
                raise refusal(f"The plan would overwrite {table.name}.csv.", "Write it to another folder.")


def _csv(output: Output) -> bytes:
    field = _Fields().__getitem__
    return "".join([",".join(map(field, row)) + "\r\n" for row in (output.columns, *output.rows)]).encode()


class _Fields(dict[Cell, str]):
    """There can be millions of cells, but few differ, so each is spelt once."""

    def __missing__(self, cell: Cell) -> str:
        if isinstance(cell, str):
            text = guarded(cell)
            text = '"' + text.replace('"', '""') + '"' if _QUOTED.search(text) else text
        elif isinstance(cell, float):
            text = f"{cell:z.9f}".rstrip("0").rstrip(".")
        else:
            text = decimal_text(cell)
        self[cell] = text
        return text
