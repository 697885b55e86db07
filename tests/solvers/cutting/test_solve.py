import csv
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from random import Random

import pytest
from hypothesis import given

from solvers import InputError
from solvers.anytime import finished
from solvers.cutting.problem import Bin, Item, Problem, Settings
from solvers.cutting.rest import Rest
from solvers.cutting.search import pricing
from solvers.cutting.search.anneal import Annealer
from solvers.cutting.search.best import Best
from solvers.cutting.search.best_fit import best_fit
from solvers.cutting.search.columns import raise_bound
from solvers.cutting.search.cover import cover
from solvers.cutting.search.dive import dives
from solvers.cutting.search.floors import quick_bound
from solvers.cutting.search.full_bars import full_bars
from solvers.cutting.search.material import split_by_material
from solvers.cutting.search.memory import Memory
from solvers.cutting.search.packer import Packer
from solvers.cutting.search.recombine import recombine
from solvers.stop import Stop
from tests.solvers.cutting.brute_force import best_rank, small_problems
from tests.support import CASES, PATIENCE, case, is_complete, problem_of, solved

methods = pytest.mark.parametrize("method", ["auto", "milp"])


def cut(method="auto", **given):
    return solved("cutting", problem_of("cutting", **given), method)


def pieces(verdict):
    return sorted(sorted(bar.pieces) for bar in verdict.result.plan.bars)


@methods
def test_the_papers_example_leaves_22(method):
    verdict = solved("cutting", case("cutting-on-time"), method)
    assert (verdict.status, verdict.evaluation.objective, verdict.bound) == ("optimal", 22, 22)
    assert [bar.bin for bar in verdict.result.plan.bars] == ["B1", "B2", "B4"]


@methods
def test_the_late_delivery_costs_42(method):
    verdict = solved("cutting", case("cutting-late-delivery"), method)
    assert (verdict.status, verdict.evaluation.objective) == ("optimal", 42)
    assert verdict.evaluation.figure("tardiness").value == 20


@methods
def test_the_late_delivery_with_hard_dates_is_partial(method):
    verdict = solved("cutting", case("cutting-late-delivery", due_dates="hard"), method)
    assert (verdict.status, verdict.bound, verdict.result.shortage_proven) == ("partial", None, True)
    assert str(verdict.findings[0]) == (
        "Not cut: I5 of W2. The cut list needs 126 mm by day 20; the stock has 120 mm by then. "
        "Allow lateness, or buy a bar of at least 38 mm, of batch H1, by day 20."
    )


@methods
@given(problem=small_problems())
def test_it_equals_brute_force_and_proves_it(method, problem):
    verdict = solved("cutting", problem, method)
    assert verdict.evaluation.rank == best_rank(problem)
    assert verdict.result.shortage_proven
    assert verdict.status in ("optimal", "partial")


@pytest.mark.parametrize("cells", [25_000, 7])
@given(problem=small_problems())
def test_each_bound_and_heuristic_alone_is_sound(cells, problem):
    """The exact model settles small cases at once, and would hide a fault in the others."""
    with pytest.MonkeyPatch.context() as patch:
        for name in ("_MOST_CELLS", "_LARGEST_TABLE"):
            patch.setattr(pricing, name, cells)
        patch.setattr("solvers.cutting.search.packer._MOST_BITS", cells)
        for material in split_by_material(Rest(problem, ())):
            packer, stop = Packer(material, Random(1)), Stop(PATIENCE)
            best = Best(material, best_fit(material))
            best.raise_bound(quick_bound(material))
            for packing in (best.packing, finished(full_bars(packer))):
                assert material.whole_packing(packing.bars).cost == packing.cost
            list(raise_bound(material.without_groups(), best, stop))
            if material.group_count:
                memory = Memory(packer)
                list(Annealer(best, packer, memory).cool(300, 0.2, stop))
                recombine(best, memory.lots.values(), stop)
            else:
                list(islice(dives(best, packer, stop), 15))
            assert material.whole_packing(best.packing.bars).cost == best.packing.cost
            items = tuple(problem.item_by_id[item.id] for rows in material.item_rows for item in rows)
            uncut, objective = best_rank(replace(problem, items=items))
            if not uncut:
                assert best.bound * material.step - material.offset <= objective
                assert best.bound < material.penalty
            elif best.shortage_proven:
                assert sum(material.item_rows[piece][0].length for piece in best.packing.uncut) == uncut


@methods
@pytest.mark.parametrize(
    ("given", "bars"),
    [
        ({"bins": "id,length; B,1500", "items": "id,length; A,1500", "kerf": 3}, [["A"]]),
        ({"bins": "id,length; B,3000", "items": "id,length; A,2998", "kerf": 4}, [["A"]]),
        (
            {"bins": "id,length,quantity; B,1003,2", "items": "id,length,quantity; A,500,2", "kerf": 3},
            [["A", "A"]],
        ),
        (
            {"bins": "id,length,quantity; B,1002,2", "items": "id,length,quantity; A,500,2", "kerf": 3},
            [["A"], ["A"]],
        ),
        (
            {"bins": "id,length,quantity; B,0.3,2", "items": "id,length; A,0.1; C,0.2", "unit": "m"},
            [["A", "C"]],
        ),
        (
            {
                "bins": "id,length,quantity; B,6000,unlimited",
                "items": "id,length,quantity; A,3307,3; C,1029,2",
            },
            [["A"], ["A"], ["A", "C", "C"]],
        ),
    ],
)
def test_fits_that_have_tripped_other_tools(method, given, bars):
    verdict = cut(method, **given)
    assert (verdict.status, pieces(verdict)) == ("optimal", bars)
    assert all(layout.remainder >= 0 for layout in verdict.evaluation.layouts)


def test_equal_plans_prefer_fewer_patterns():
    verdict = cut(bins="id,length,quantity; B,1000,unlimited", items="id,length,quantity; A,500,2; C,400,2")
    assert pieces(verdict) == [["A", "C"], ["A", "C"]]


def test_equal_plans_prefer_one_long_remainder():
    verdict = cut(bins="id,length,quantity; B,100,2", items="id,length; A,60; C,55; D,25; E,15")
    assert sorted(layout.remainder for layout in verdict.evaluation.layouts) == [0, 45]


def test_dates_give_tardiness_in_days():
    verdict = cut(
        bins="id,length,available; B,100,2027-03-04 12:00",
        items="id,length,quantity,due; A,50,2,2027-03-01",
        due_dates="soft",
    )
    assert verdict.evaluation.objective == 7


def test_the_bars_of_one_row_without_a_batch_are_one_batch():
    items = "id,length,quantity,group; A,60,2,W"
    assert cut(bins="id,length,quantity; B,100,2", items=items).status == "optimal"
    assert cut(bins="id,length; B,100; C,100", items=items).status == "partial"


def test_many_pieces_of_few_lengths_are_proven():
    lengths = [1210, 1875, 733, 2950, 415, 1499, 988, 2222, 640, 3105]
    items = tuple(Item(f"I{n}", length, 5000) for n, length in enumerate(lengths))
    problem = Problem((Bin("B", 6000, None),), items, Settings(kerf=3, objective="bins"))
    verdict = solved("cutting", problem)
    assert (verdict.status, verdict.evaluation.figure("pieces").value) == ("optimal", 50_000)


def test_lengths_finer_than_the_search_grain_still_fit_exactly():
    third = Fraction("4000.0001")
    problem = Problem((Bin("B", 3 * third, 1), Bin("C", Fraction("1.00001"))), (Item("A", third, 3),))
    assert solved("cutting", problem).evaluation.rank == (0, 0)


def test_free_pieces_fill_the_remainders_of_grouped_bars_from_the_first_plan():
    items = [Item(f"G{n}", 600, 2, group=f"W{n}") for n in range(50)] + [Item("F", 400, 100)]
    problem = Problem((Bin("A", 1000, 50, batch="H1"), Bin("B", 1000, 50, batch="H2")), tuple(items))
    assert solved("cutting", problem, until=lambda _: True).evaluation.rank == (0, 0)


def test_groups_share_bars_that_have_no_batch_from_the_first_plan():
    bins = tuple(Bin(f"B{n}", 1000) for n in range(900))
    items = tuple(Item(f"I{n}", 125, 2, group=f"W{n}") for n in range(800))
    assert solved("cutting", Problem(bins, items), until=lambda _: True).evaluation.rank == (0, 0)


def test_a_start_is_never_made_worse():
    problem = case("cutting-steel-150")
    good = solved("cutting", problem, until=lambda verdict: verdict.evaluation.rank < (0, 4000))
    again = solved("cutting", problem, start=good.result.plan, until=lambda _: True, seed=5)
    assert again.evaluation.rank <= good.evaluation.rank


def test_milp_says_when_its_model_is_too_large():
    verdict = solved("cutting", case("cutting-steel-1500"), "milp")
    assert verdict.status == "feasible"
    assert "too large" in verdict.findings[0].message


with (CASES / "targets.csv").open() as file:
    PRACTICE = [row for row in csv.DictReader(file) if row["case"].startswith("cutting")]


@pytest.mark.parametrize("row", PRACTICE, ids=lambda row: row["case"])
def test_practice_cases_are_complete_and_beat_the_papers_model(row):
    paper = int(row["paper_milp_60s"]) if row["paper_milp_60s"].isdigit() else float("inf")
    verdict = solved(
        "cutting", case(row["case"]), until=lambda v: is_complete(v) and v.evaluation.objective <= paper
    )
    assert is_complete(verdict)
    assert verdict.bound <= min(verdict.evaluation.objective, int(row["target"]))
    assert verdict.evaluation.objective <= paper


@given(problem=small_problems())
def test_an_exact_cover_equals_brute_force(problem):
    problem = replace(problem, items=tuple(replace(item, group="", batch="") for item in problem.items))
    for material in split_by_material(Rest(problem, ())):
        pieces = material.every_piece(range(len(material.sizes)))
        found = cover(material, pieces, dict(enumerate(material.stock)), material.penalty - 1, 10_000)
        uncut, objective = best_rank(
            replace(problem, items=tuple(i for rows in material.item_rows for i in rows))
        )
        assert found.proven and (found.packing is None) == bool(uncut)
        assert (
            uncut
            or material.whole_packing(found.packing.bars).cost * material.step - material.offset == objective
        )


def test_a_batch_on_one_row_binds_its_whole_group():
    tables = {
        "bins": "id,length,batch; Near,10,H1; Far,99,H2",
        "items": "id,length,group,batch; A,4,W,; B,6,W,H2",
    }
    assert [bar.bin for bar in solved("cutting", problem_of("cutting", **tables)).result.plan.bars] == ["Far"]
    with pytest.raises(InputError, match="row 3, column batch: An earlier row binds W to batch H2"):
        problem_of("cutting", **tables | {"items": tables["items"] + "; C,1,W,H1"})
