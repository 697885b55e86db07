import pandas
import pytest

import solvers
from tests.support import CASES

TABLES = {
    "bins": [{"id": "B", "length": 0.3}],
    "items": [{"id": "007", "length": 0.1}, {"id": "C", "length": 0.2}],
}


def test_the_public_names():
    assert solvers.__all__ == ["Answer", "InputError", "check", "solve"]


def test_solve_takes_dicts_and_gives_frames():
    answer = solvers.solve("cutting", TABLES, settings={"unit": "m"})
    assert (answer.summary["status"], answer.summary["objective"], answer.problems) == ("optimal", 0, [])
    assert answer.tables["cuts"][["item", "start"]].to_numpy().tolist() == [["C", 0], ["007", 0.2]]


def test_solve_and_check_take_frames():
    tables = {path.stem: pandas.read_csv(path) for path in (CASES / "cutting-late-delivery").iterdir()}
    tables["bins"]["cost"] = float("nan")
    answer = solvers.solve("cutting", tables, method="milp", time_limit=60, seed=3)
    assert answer.summary["objective"] == 42
    assert solvers.check("cutting", tables, answer.tables).summary["status"] == "feasible"
    strict = solvers.check("cutting", tables, answer.tables, settings={"due_dates": "hard"})
    assert strict.summary["status"] == "invalid"
    assert strict.problems[0].startswith("I5 is 20 days late")


@pytest.mark.parametrize(
    ("kind", "tables", "options", "message"),
    [
        ("knitting", TABLES, {}, "no kind of plan called “knitting”"),
        ("cutting", TABLES, {"method": "magic"}, "Use auto or milp"),
        ("cutting", TABLES, {"time_limit": 0}, "not above 0"),
        ("cutting", {**TABLES, "bins": [{"id": "B", "length": [1, 2]}]}, {}, "bins, row 1, column length"),
        ("cutting", {**TABLES, "items": [{"length": 1, "quantity": 2, "qty": 5}]}, {}, "are the same column"),
        (
            "mrp",
            {"parts": [{"id": "P"}], "demand": [{"part": "P", "period": "0001-01-01", "quantity": 1}]},
            {},
            "demand, row 1, column period",
        ),
        ("cutting", {**TABLES, "stock": []}, {}, "no cutting table “stock”"),
        (
            "cutting",
            {**TABLES, "bins": [{"id": "B", "lenght": 1}]},
            {},
            "bins, column lenght: There is no such column",
        ),
    ],
)
def test_bad_calls_are_refused(kind, tables, options, message):
    with pytest.raises(solvers.InputError, match=message):
        solvers.solve(kind, tables, **options)


def test_a_misspelt_plan_table_is_not_an_empty_plan():
    with pytest.raises(solvers.InputError, match="no table cuts"):
        solvers.check("cutting", TABLES, {"cut": [{"bin": "B", "item": "C"}]})
