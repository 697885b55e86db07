"""Ways to state and solve problems that many tests share."""

import csv
import io
from pathlib import Path

from hypothesis import settings

from planner_gui.files.importing import grids_at, import_tables
from planner_gui.files.project import Data
from solvers.kinds import kind_named
from solvers.pins import pins_of
from solvers.stop import Stop

fewer = settings(max_examples=settings.default.max_examples // 2)
CASES = Path(__file__).parent / "cases"
SAMPLES = Path(__file__).parent / "samples"
PATIENCE = 100  # seconds; for work that ends by itself long before


def rows(declared, text):
    """CSV text, with `;` between lines."""
    return tuple(map(declared.row, csv.DictReader(io.StringIO(text.replace("; ", "\n")))))


def table(header, lines):
    return "; ".join([header, *(",".join(map(str, line)) for line in lines)])


def data_of(kind_name, **given):
    """Each keyword is a table as CSV text, or a setting."""
    kind = kind_named(kind_name)
    tables = {
        table.name: rows(table, given.pop(table.name))
        for table in kind.tables
        if "," in str(given.get(table.name))
    }
    return Data(tables, {name: str(value) for name, value in given.items()})


def problem_of(kind_name, **given):
    data = data_of(kind_name, **given)
    return kind_named(kind_name).read(data.tables, data.settings)


def case(name, **overrides):
    kind = kind_named(name.partition("-")[0])
    imported = import_tables(kind, grids_at(CASES / name, kind.tables), overrides)
    return kind.read(imported.tables, imported.settings)


def solved(kind_name, problem, method="auto", start=None, until=lambda verdict: False, seed=0):
    """The verdict on the last plan. Every plan on the way is judged too."""
    kind, enough, pins = kind_named(kind_name), [], pins_of(start)

    def on_progress(result):
        if until(kind.accept(problem, result, pins=pins)):
            enough.append(True)

    result = kind.task(method).solve(problem, Stop(PATIENCE, lambda: bool(enough)), seed, start, on_progress)
    return kind.accept(problem, result, pins=pins)


def is_complete(verdict):
    return verdict.status != "partial"


def messages(findings):
    return [finding.advice for finding in findings]


def read_csv(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
