"""Whatever a file holds, it is read or refused with a remedy."""

from datetime import datetime

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from planner_gui.files.importing import grids_at, import_tables
from planner_gui.files.project_file import project_bytes, project_from
from solvers.kinds import KIND_NAMES, kind_named
from tests.planner_gui.damage import PROJECT, unless_refused, with_bytes_damaged, with_values_damaged
from tests.support import CASES

fewer = settings(max_examples=settings.default.max_examples // 4)
randoms = st.randoms(use_true_random=True)


def judge_and_save_again(content):
    path = CASES / "damaged.millplan"
    project = unless_refused(lambda: project_from(content, path)) or {}
    for name, work in project.items():
        kind = kind_named(name)
        problem = unless_refused(lambda: kind.read(work.data.tables, work.data.settings))  # noqa: B023
        for kept in filter(None, [work.plan, *work.named.values()]) if problem else ():
            verdict = kind.judge(problem, kept.result_for(work.data))
            assert verdict.headline and verdict.summary(name, "", 0) and kind.outputs(verdict)
    assert project_from(project_bytes(project), path) == project


@fewer
@given(randoms)
def test_a_project_with_damaged_bytes(random):
    judge_and_save_again(with_bytes_damaged(PROJECT, random))


@pytest.mark.parametrize("kind", KIND_NAMES)
@fewer
@given(randoms)
def test_a_project_with_damaged_values(kind, random):
    judge_and_save_again(with_values_damaged(kind, random))


@pytest.mark.parametrize("name", KIND_NAMES)
def test_damaged_tables(name, tmp_path):
    kind, work = kind_named(name), project_from(PROJECT, tmp_path)[name]
    files = {
        tmp_path / f"{table}.csv": "\n".join(map(",".join, [kind.table(table).column_names, *rows])).encode()
        for table, rows in work.data.tables.items()
        if rows
    }

    def read():
        imported = import_tables(kind, grids_at(tmp_path, kind.tables), {})
        assert all(fault.message and fault.remedy for fault in imported.faults)
        kind.read(imported.tables, imported.settings)

    @fewer
    @given(randoms)
    def damage_one(random):
        damaged = random.choice(list(files))
        for path, content in files.items():
            path.write_bytes(with_bytes_damaged(content, random) if path == damaged else content)
        unless_refused(read)

    damage_one()


@fewer
@given(randoms)
def test_a_damaged_workbook(workbook, random):
    path, content = workbook
    path.write_bytes(with_bytes_damaged(content, random))
    kind = kind_named("cutting")
    imported = unless_refused(lambda: import_tables(kind, grids_at(path, kind.tables), {}))
    assert imported is None or all(fault.remedy for fault in imported.faults)


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    path = tmp_path_factory.mktemp("damaged") / "book.xlsx"
    with xlsxwriter.Workbook(path) as book:
        book.set_properties({"created": datetime(2027, 3, 1)})
        for name in ("bins", "items"):
            sheet = book.add_worksheet(name)
            for line, cells in enumerate([("id", "length"), ("A", 300), ("B", 1000)]):
                sheet.write_row(line, 0, cells)
    return path, path.read_bytes()
