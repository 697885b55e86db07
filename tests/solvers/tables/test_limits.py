import pytest

from solvers import InputError
from solvers.cutting.kind import KIND
from solvers.cutting.tables import ITEMS
from solvers.tables.limits import MOST_BOM_LEVELS, MOST_ROWS
from tests.support import problem_of, table

COIL = "id,width,thickness,length,process_time; C,1000,1,100,5"


def chain(levels):
    return {
        "parts": table("id,name", ((n, "") for n in range(levels + 1))),
        "bom": table("parent,component,quantity", ((n, n + 1, 1) for n in range(levels))),
    }


@pytest.mark.parametrize(
    ("kind", "given", "message"),
    [
        (
            "cutting",
            {"items": "id,length,quantity; A,1,5; B,1,1000000"},
            "row 2, column quantity: .*1,000,000",
        ),
        (
            "slitting",
            {"coils": COIL, "jobs": "id,width,thickness,length,due; A,50,1,100,0; B,50,1,900000000,0"},
            "jobs, row 2, column length: The jobs need 9,000,001 strips",
        ),
        (
            "slitting",
            {"coils": COIL, "jobs": "id,width,thickness,length,due; A,0.05,1,1000000,0"},
            "jobs, row 1, column width: .* 5,000 strips from one coil",
        ),
        ("mrp", chain(MOST_BOM_LEVELS + 1), "bom, row 5001, column component: .* 5,000 levels"),
        ("mrp", {**chain(1), "periods": 1001}, "settings, periods: .* 1,000 or less"),
        (
            "line",
            {
                "products": table("id,assembly_time", ((n, 1) for n in range(1000))),
                "slots": table("id,workstations", ((n, 1) for n in range(1, 3002))),
            },
            "slots: .* Plan at most 3,000 slots",
        ),
        (
            "sawmill",
            {
                "products": "id,holding_cost; P,0",
                "periods": table("id,hours", ((n, 1) for n in range(1, 1001))),
                "orders": table("order,product,volume,due", ((n, "P", 1, 1) for n in range(3001))),
            },
            "periods: .* Plan at most 999 periods",
        ),
    ],
)
def test_what_is_beyond_a_limit_is_refused_with_its_place(kind, given, message):
    with pytest.raises(InputError, match=message):
        problem_of(kind, **given)


def test_too_many_rows_are_refused_before_they_are_read():
    with pytest.raises(InputError, match=r"items: It has 1,048,577 rows"):
        KIND.read({"items": (ITEMS.row({"id": "A", "length": "x"}),) * (MOST_ROWS + 1)}, {})


def test_the_deepest_bom_is_read():
    assert len(problem_of("mrp", **chain(MOST_BOM_LEVELS)).top_down) == MOST_BOM_LEVELS + 1


def test_faults_between_mrp_tables_come_together():
    with pytest.raises(InputError) as refused:
        problem_of(
            "mrp",
            parts="id,name; A,; B,",
            bom="parent,component,quantity; A,B,1; B,A,1",
            receipts="part,period,quantity; A,2027-03-01,1; B,2027-03-01,1",
        )
    assert [fault.place.table for fault in refused.value.findings] == ["receipts", "receipts", "bom"]
