import hashlib
import json
import os
import subprocess
import sys
from fractions import Fraction

import pytest

from planner_gui.files.project import Data, KeptPlan, Work
from planner_gui.files.project_file import UPGRADES, VERSION, load_project, save_project
from planner_gui.files.shared_file import read_project, write_project
from solvers import InputError
from solvers.cutting.plan import Bar, Plan
from solvers.kinds import kind_named
from solvers.result import Result
from tests.support import SAMPLES

ROW = kind_named("cutting").table("items").row({"id": "007", "length": "not a length", "group": "Žlab\n<b>"})
DATA = Data({"items": (ROW,)}, {"kerf": "1/8"})
KEPT = KeptPlan(
    Result(Plan((Bar("B", 1, ("007",)),)), Fraction(1, 3), True, ("Note",)), DATA.fingerprint, "auto", 1.5
)
PROJECT = {"cutting": Work(DATA, KEPT, (KEPT,))}
SAMPLE = SAMPLES / "version-1.millplan"


def test_everything_survives_a_save_bad_cells_too(tmp_path):
    save_project(tmp_path / "a.millplan", PROJECT)
    assert load_project(tmp_path / "a.millplan") == PROJECT
    assert [path.name for path in tmp_path.iterdir()] == ["a.millplan"]


def test_every_version_has_a_sample_and_a_way_up():
    assert all((SAMPLES / f"version-{version}.millplan").exists() for version in range(1, VERSION + 1))
    assert set(UPGRADES) == set(range(1, VERSION))


def test_the_sample_of_version_1_opens_whole():
    work, kind = load_project(SAMPLE)["cutting"], kind_named("cutting")
    verdict = kind.judge(kind.read(work.data.tables, work.data.settings), work.plan.result_for(work.data))
    assert (verdict.status, verdict.evaluation.objective) == ("optimal", 42)
    assert [kept.is_for(work.data) for kept in work.alternatives] == [True]


@pytest.mark.parametrize(
    ("name", "objective"), [("slitting", 169), ("mrp", 25), ("line", 3), ("sawmill", 1000)]
)
def test_the_other_kinds_of_version_1_open_whole(name, objective):
    work, kind = load_project(SAMPLE)[name], kind_named(name)
    verdict = kind.judge(kind.read(work.data.tables, work.data.settings), work.plan.result_for(work.data))
    assert (verdict.status, verdict.evaluation.objective) == ("optimal", objective)
    assert verdict.rivals and not any(judged.broken for _, judged in verdict.rivals)


def test_a_proof_does_not_outlive_an_edit_of_the_file(tmp_path):
    (tmp_path / "a.millplan").write_text(SAMPLE.read_text().replace('"B3","20"', '"B3","52"'))
    work = load_project(tmp_path / "a.millplan")["cutting"]
    assert work.plan.result_for(work.data).bound is None


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    save_project(tmp_path / "a.millplan", PROJECT)
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(OSError, match="No space"):
        save_project(tmp_path / "a.millplan", {})
    assert load_project(tmp_path / "a.millplan") == PROJECT
    assert len(list(tmp_path.iterdir())) == 1


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (SAMPLE.read_bytes()[:300], "is damaged"),
        (b"id,length\n", "is not a Millplan project"),
        (b"[" * 100_000, "is not a Millplan project"),
        (json.dumps({"format": "millplan", "version": VERSION + 1}).encode(), "saved by a newer Millplan"),
        (SAMPLE.read_bytes().replace(b'"batch"', b'"colour"'), "unknown names: colour"),
        (SAMPLE.read_bytes().replace(b'"copy":1', b'"copy":0'), "impossible number for copy"),
        (SAMPLE.read_bytes().replace(b'["B3","20"', b'["B3",20'), "row 3 of bins is garbled"),
    ],
    ids=["cut short", "foreign", "nested", "newer", "unknown column", "number", "cell"],
)
def test_other_files_are_refused(tmp_path, content, message):
    (tmp_path / "a.millplan").write_bytes(content)
    with pytest.raises(InputError, match=message):
        load_project(tmp_path / "a.millplan")
    assert (tmp_path / "a.millplan").read_bytes() == content


@pytest.mark.parametrize(
    ("name", "pins"), [("cutting", 4), ("slitting", 7), ("mrp", 1), ("line", 1), ("sawmill", 1)]
)
def test_the_sample_of_version_2_opens_whole(name, pins):
    work, kind = load_project(SAMPLES / "version-2.millplan")[name], kind_named(name)
    verdict = kind.judge(kind.read(work.data.tables, work.data.settings), work.plan.result_for(work.data))
    assert (verdict.headline, len(verdict.result.plan.pins)) == ("Best possible", pins)
    assert [change.text for change in verdict.result.changes] == ["A change."]
    assert work.named["As solved"].result == load_project(SAMPLE)[name].plan.result


def test_a_project_too_large_for_one_piece_is_the_same_json(tmp_path):
    rows = tuple((f"Ž{n * 7919 % 10_007}", *ROW[1:]) for n in range(10_007))
    data, bars = (
        Data({"items": rows, "bins": ()}, {"kerf": "1"}),
        tuple(Bar("B", n + 1, ("A",)) for n in range(900)),
    )
    whole = json.dumps([{"items": sorted(rows)}, data.settings], sort_keys=True)
    assert data.fingerprint == hashlib.sha256(whole.encode()).hexdigest()
    lots = kind_named("mrp").plan_type({f"P{n}": (n, 0) for n in range(900)})
    project = {
        "cutting": Work(data, KeptPlan(Result(Plan(bars)), "", "auto", 1)),
        "mrp": Work(plan=KeptPlan(Result(lots), "", "auto", 1)),
    }
    save_project(tmp_path / "a.millplan", project)
    assert load_project(tmp_path / "a.millplan") == project
    assert (
        len(json.loads((tmp_path / "a.millplan").read_bytes())["kinds"]["mrp"]["plan"]["plan"]["lots"]) == 900
    )


def test_a_project_that_would_not_open_again_is_not_written(tmp_path, monkeypatch):
    monkeypatch.setattr("planner_gui.files.shared_file.MOST_BYTES", 100)
    with pytest.raises(OSError, match="larger than"):
        write_project(tmp_path / "a.millplan", PROJECT)
    assert not list(tmp_path.iterdir())


KILLER = """
import os, random, signal, sys
from pathlib import Path
from planner_gui.files.project_file import load_project, save_project

path, (old, new) = Path(sys.argv[1]), (load_project(Path(name)) for name in sys.argv[2:])

def save_killed_at(step):
    steps = 0
    def count(frame, event, argument):
        nonlocal steps
        steps += frame.f_code.co_filename.endswith(("atomic.py", "pathlib.py", "_local.py", "shutil.py"))
        if steps == step:
            os.kill(os.getpid(), signal.SIGKILL)
    sys.setprofile(count)
    save_project(path, new)
    sys.setprofile(None)
    return steps

save_project(path, old)
save_killed_at(-1)
steps = save_killed_at(-1)
for kill in range(100):
    save_project(path, old)
    if not (child := os.fork()):
        save_killed_at(1 + kill * (steps - 1) // 100)
        os._exit(0)
    assert os.WIFSIGNALED(os.waitpid(child, 0)[1])
    print(["old", "new"][[old, new].index(load_project(path))])
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it forks, to be quick")
def test_a_save_that_is_killed_at_100_moments_leaves_the_old_file_or_the_new(tmp_path):
    path, new = tmp_path / "a.millplan", tmp_path / "new.millplan"
    save_project(new, PROJECT)
    command = [sys.executable, "-c", KILLER, path, tmp_path / "old.millplan", new]
    save_project(command[-2], {"cutting": Work(DATA)})
    found = subprocess.run(command, cwd=SAMPLES.parents[1], check=True, stdout=subprocess.PIPE).stdout.split()
    assert len(found) == 100 and set(found) == {b"old", b"new"}
    drafts = list(tmp_path.glob(".millplan-*"))
    for draft in drafts[1:]:
        os.utime(draft, (0, 0))
    read_project(path)
    assert len(drafts) > 1 and list(tmp_path.glob(".millplan-*")) == drafts[:1]
