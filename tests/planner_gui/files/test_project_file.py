import json
import os
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planner_gui.files.project import Data, KeptPlan, Work
from planner_gui.files.project_file import UPGRADES, VERSION, load_project, save_project
from solvers import InputError
from solvers.cutting.plan import Bar, Plan
from solvers.kinds import kind_named
from solvers.result import Result
from tests.support import SAMPLES

DATA = Data({"items": (("007", "not a length", "", "", "Žlab\n<b>", "", ""),)}, {"kerf": "1/8"})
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
    ],
    ids=["cut short", "foreign", "nested", "newer", "unknown column"],
)
def test_other_files_are_refused(tmp_path, content, message):
    (tmp_path / "a.millplan").write_bytes(content)
    with pytest.raises(InputError, match=message):
        load_project(tmp_path / "a.millplan")


@given(
    st.integers(0, len(SAMPLE.read_bytes()) - 1),
    st.integers(0, 12),
    st.sampled_from([b"", b"0", b'"', b"[]", b"\xff"]),
)
def test_a_damaged_file_opens_or_is_refused_clearly(tmp_path_factory, position, length, patch):
    path, content = tmp_path_factory.getbasetemp() / "damaged.millplan", SAMPLE.read_bytes()
    path.write_bytes(content[:position] + patch + content[position + length :])
    try:
        for name, work in load_project(path).items():
            kind = kind_named(name)
            if work.plan:
                assert kind.judge(kind.read(work.data.tables, work.data.settings), work.plan.result).summary(
                    name, "", 0
                )
    except InputError as error:
        assert error.findings[0].remedy


@pytest.mark.parametrize(
    ("name", "pins"), [("cutting", 4), ("slitting", 7), ("mrp", 1), ("line", 1), ("sawmill", 1)]
)
def test_the_sample_of_version_2_opens_whole(name, pins):
    work, kind = load_project(SAMPLES / "version-2.millplan")[name], kind_named(name)
    verdict = kind.judge(kind.read(work.data.tables, work.data.settings), work.plan.result_for(work.data))
    assert (verdict.headline, len(verdict.result.plan.pins)) == ("Best possible", pins)
    assert [change.text for change in verdict.result.changes] == ["A change."]
    assert work.named["As solved"].result == load_project(SAMPLE)[name].plan.result
