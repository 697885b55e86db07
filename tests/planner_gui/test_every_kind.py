"""What holds for all kinds, tried on the examples."""

import json
import shutil

import pytest

import solvers
from planner_gui.cli import main
from planner_gui.files.export import write_plan
from planner_gui.files.importing import grids_at, import_tables
from planner_gui.files.project_file import load_project
from resources import examples
from solvers.kinds import KIND_NAMES, kind_named
from tests.support import CASES, PATIENCE, SAMPLES, is_complete, solved


def test_each_kind_has_an_example():
    assert {example.kind for example in examples()} == set(KIND_NAMES)


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.name)
def test_a_written_plan_passes_check_with_the_same_figures(example, tmp_path, capsys):
    kind = kind_named(example.kind)
    imported = import_tables(kind, grids_at(example.folder, kind.tables), {})
    assert imported.findings == []
    problem = kind.read(imported.tables, imported.settings)
    verdict = solved(kind.name, problem, until=is_complete)
    outputs = kind.outputs(verdict)
    assert tuple(outputs) == kind.output_names
    write_plan(tmp_path, outputs, verdict.summary(kind.name, "auto", 0))
    assert json.loads((tmp_path / "summary.json").read_text())["kind"] == kind.name
    written = import_tables(kind, grids_at(tmp_path, kind.plan_tables), {}, kind.plan_tables)
    checked = kind.check(problem, written.tables, imported.settings)
    assert (checked.status, checked.evaluation.figures) == ("feasible", verdict.evaluation.figures)
    assert main(["check", kind.name, str(example.folder), str(tmp_path)]) == 0
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("kind", KIND_NAMES)
def test_the_python_interface_checks_its_own_plans(kind):
    data = load_project(SAMPLES / "version-1.millplan")[kind].data
    tables = {
        name: [dict(zip(kind_named(kind).table(name).column_names, row, strict=True)) for row in rows]
        for name, rows in data.tables.items()
    }
    answer = solvers.solve(kind, tables, settings=data.settings, time_limit=PATIENCE)
    checked = solvers.check(kind, tables, answer.tables, settings=data.settings)
    assert (checked.summary["status"], checked.summary["objective"]) == (
        "feasible",
        answer.summary["objective"],
    )


def test_a_plan_never_overwrites_its_input(tmp_path, capsys):
    shutil.copytree(CASES / "slitting-pipe-mill", tmp_path / "mill")
    assert main(["solve", "slitting", str(tmp_path / "mill"), "--out", str(tmp_path / "mill")]) == 2
    assert "would overwrite jobs.csv" in capsys.readouterr().err
