from itertools import islice
from random import Random

import numpy as np
from hypothesis import assume, given

from solvers.mrp.search.best import Best
from solvers.mrp.search.exchange import exchange
from solvers.mrp.search.plant import Plant
from solvers.mrp.search.shifts import Boundary
from solvers.stop import Stop
from tests.solvers.mrp.small_problems import small_problems
from tests.support import PATIENCE, fewer, problem_of, solved


@fewer
@given(small_problems())
def test_a_shift_keeps_every_need_covered_and_states_its_cost_and_load(problem):
    verdict = solved("mrp", problem, until=lambda _: True)
    assume(verdict.status != "partial")
    plant = Plant(problem)
    so_far = plant.so_far_of(verdict.result.plan)
    for period in range(plant.horizon - 1):
        shifts = Boundary(plant, so_far, period).shifts(np.flatnonzero(plant.whole).tolist())
        for change, cost, loads in zip(*shifts, strict=True):
            shifted = so_far.copy()
            shifted[list(change), period] += list(change.values())
            lots, before = np.diff(shifted, prepend=0), np.diff(so_far, prepend=0)
            assert lots.min() > -1e-6
            assert not plant.owed(shifted).any()
            assert np.isclose(cost, (plant.costs * (shifted - so_far)).sum())
            assert np.allclose(
                loads, (plant.loads(lots) - plant.loads(before))[:, period : period + 2].T.ravel()
            )


def test_a_dear_lot_goes_later_when_two_cheap_ones_make_room():
    problem = problem_of(
        "mrp",
        parts="id,holding_cost; Dear,9; A,1; B,1",
        resources="id,capacity; R,10",
        routings="part,resource,cycle_time; Dear,R,10; A,R,5; B,R,5",
        demand="part,period,quantity; Dear,2,1; A,2,1; B,2,1",
    )
    best = Best(plant := Plant(problem))
    best.offer(np.array([[part.id == "Dear", 1] for part in plant.parts], dtype=float))
    list(islice(exchange(best, 0 * plant.capacities, Random(0), Stop(PATIENCE)), 5))
    assert plant.plan_of(best.solution).lots == {"Dear": (0, 1), "A": (1, 0), "B": (1, 0)}
