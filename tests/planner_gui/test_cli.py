import json
import os
import shutil
import signal
import subprocess
import sys
from dataclasses import replace

import pytest

from planner_gui.cli import main
from planner_gui.files.project_file import load_project, save_project
from planner_gui.solving.supervisor import Supervisor
from solvers.cutting.plan import PiecePin, Plan
from solvers.result import Result
from tests.support import CASES, PATIENCE, SAMPLES, read_csv

LATE = CASES / "cutting-late-delivery"


def run(*arguments):
    return main([str(argument) for argument in arguments])


def summary(folder):
    return json.loads((folder / "summary.json").read_text())


@pytest.mark.parametrize("source", [LATE, SAMPLES / "version-1.millplan"], ids=["folder", "project"])
def test_solve_writes_a_plan_that_check_accepts(tmp_path, source):
    assert run("solve", "cutting", source, "--out", tmp_path, "--time-limit", 3600) == 0
    expected = {
        "kind": "cutting",
        "method": "auto",
        "status": "optimal",
        "objective": 42,
        "bound": 42,
        "tardiness": 20,
    }
    assert summary(tmp_path).items() >= expected.items()
    cuts = read_csv(tmp_path / "cuts.csv")
    assert list(cuts[0]) == ["bin", "copy", "item", "start", "length", "tardiness"]
    assert sorted(cut["item"] for cut in cuts) == [f"I{n}" for n in range(1, 9)]
    assert run("check", "cutting", source, tmp_path) == 0
    assert run("check", "cutting", source, tmp_path, "--set", "due_dates=hard") == 3


def test_a_partial_plan_exits_3_and_its_reasons_do_not_linger(tmp_path, capsys):
    assert (
        run("solve", "cutting", LATE, "--out", tmp_path, "--set", "due_dates=hard", "--time-limit", PATIENCE)
        == 3
    )
    (unmet,) = read_csv(tmp_path / "unmet.csv")
    assert (unmet["item"], unmet["proven"], summary(tmp_path)["bound"]) == ("I5", "yes", None)
    assert unmet["reason"] in capsys.readouterr().out
    assert run("check", "cutting", LATE, tmp_path) == 3
    assert run("solve", "cutting", LATE, "--out", tmp_path) == 0
    assert not (tmp_path / "unmet.csv").exists()


def test_ids_stay_text_in_a_spreadsheet_and_come_back(tmp_path):
    (tmp_path / "bins.csv").write_text("id,length\n007,100\n")
    (tmp_path / "items.csv").write_text("id,length\n=1+1,30\n")
    assert (
        run("solve", "cutting", tmp_path, "--out", tmp_path / "plan", "--set", "min_offcut=50", "kerf=0.1")
        == 0
    )
    assert [(cut["bin"], cut["item"]) for cut in read_csv(tmp_path / "plan" / "cuts.csv")] == [
        ("007", "'=1+1")
    ]
    assert read_csv(tmp_path / "plan" / "offcuts.csv")[0]["length"] == "69.9"
    assert run("check", "cutting", tmp_path, tmp_path / "plan") == 0


def test_faults_are_numbered_as_in_the_file_and_told_once(tmp_path, capsys):
    (tmp_path / "bins.csv").write_text("Stock on 1 March\n\nid,length\nB1,100\nB2,long\n")
    (tmp_path / "items.csv").write_text("id,weight\nA,1\nB,2\n")
    assert run("solve", "cutting", tmp_path, "--out", tmp_path / "plan") == 2
    places = [line.partition(":")[0] for line in capsys.readouterr().err.splitlines()]
    assert places == ["items", "items, row 1, column length", "bins, row 5, column length"]
    assert not (tmp_path / "plan").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([LATE, "--set", "kref=3"], "Did you mean kerf?"),
        ([LATE, "--set", "kerf=-1"], "settings, kerf: “-1” is too small"),
        ([LATE, "--method", "edd"], "Use auto or milp"),
        ([CASES / "nowhere"], "cannot be read"),
        ([CASES], "bins: The table is missing"),
    ],
)
def test_refused_input_exits_2(tmp_path, capsys, arguments, message):
    assert run("solve", "cutting", *arguments, "--out", tmp_path) == 2
    assert message in capsys.readouterr().err


def test_a_folder_that_cannot_be_written_exits_1(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert run("solve", "cutting", LATE, "--out", tmp_path / "file" / "plan") == 1
    assert "cannot be written" in capsys.readouterr().err


def test_ctrl_c_writes_the_best_plan_so_far(tmp_path, monkeypatch):
    solve = Supervisor.solve
    monkeypatch.setattr(
        Supervisor,
        "solve",
        lambda *arguments: solve(*arguments, lambda _: signal.raise_signal(signal.SIGINT)),
    )
    assert run("solve", "cutting", CASES / "cutting-steel-150", "--out", tmp_path, "--time-limit", 3600) == 0
    assert len(read_csv(tmp_path / "cuts.csv")) == 150


def test_solve_needs_no_display_and_no_qt(tmp_path):
    shutil.copytree(LATE, tmp_path / "données d'usine")
    (tmp_path / "PySide6.py").write_text("raise ImportError")
    environment = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join([str(tmp_path), *sys.path]),
        "PYTHONIOENCODING": "ascii",
    }
    command = [sys.executable, "-m", "planner_gui", "solve", "cutting", "données d'usine", "--out", "plan"]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=True)
    assert done.stdout.startswith("optimal: Best possible")


def test_solve_keeps_the_pins_of_a_project(tmp_path):
    work = load_project(SAMPLES / "version-1.millplan")["cutting"]

    def solve_with(*pins):
        pinned = replace(work.plan, result=Result(Plan(pins=pins)))
        save_project(tmp_path / "a.millplan", {"cutting": replace(work, plan=pinned)})
        return run("solve", "cutting", tmp_path / "a.millplan", "--out", tmp_path, "--time-limit", PATIENCE)

    assert solve_with(PiecePin("I1", "B3", 1, 0)) == 0
    assert [cut["bin"] for cut in read_csv(tmp_path / "cuts.csv") if cut["item"] == "I1"] == ["B3"]
    assert summary(tmp_path)["given_pins"] is True
    assert solve_with(PiecePin("I3", "B3", 1, 0), PiecePin("I2", "B3", 1, 1)) == 2
