"""A small, incomplete plan of each kind, with ids that look like something else."""

from functools import cache

from planner_gui.files.project import Data
from solvers.kinds import kind_named
from tests.support import solved

LONG = "WO-2027-000451/Träger_HEB300/" + "W" * 45 + "-7"
IDS = (
    "007",
    "1E5",
    "=A1",
    "'x",
    "'=1+1",
    "<b>&amp;",
    "<r>x</r>",
    "-5",
    "@a",
    'a;b,"c"',
    "_x0041_",
    "1/2",
    LONG,
)
_NUMBERED = list(enumerate(IDS, 1))
_TABLES = {
    "cutting": {
        "bins": [
            {
                "id": name,
                "length": 144,
                "quantity": 2,
                "batch": name,
                "material": name,
                "available": "2027-03-02",
            }
            for name in IDS
        ],
        "items": [
            *(
                {
                    "id": name,
                    "length": f"{20 + n} 5/16",
                    "quantity": 3,
                    "group": name,
                    "material": name,
                    "due": "2027-03-01",
                }
                for n, name in _NUMBERED
            ),
            {"id": "shim", "length": "0.033", "quantity": 60, "material": LONG},
            {"id": "too much", "length": 999, "material": LONG},
        ],
        "settings": {"unit": "in", "kerf": "1/8", "min_offcut": "12", "due_dates": "soft"},
    },
    "slitting": {
        "coils": [
            {"id": name, "width": 1250, "thickness": n, "length": 400, "grade": name, "process_time": "7.3"}
            for n, name in _NUMBERED
        ],
        "jobs": [
            *(
                {
                    "id": name,
                    "width": 27.5 if name == LONG else 190,
                    "thickness": n,
                    "length": 16000 if name == LONG else 700,
                    "grade": name,
                    "due": "2027-03-01 06:30",
                }
                for n, name in _NUMBERED
            ),
            {"id": "too much", "width": 2000, "thickness": 1, "length": 5, "due": "2027-03-02"},
        ],
        "settings": {"start": "2027-03-01 06:00", "min_remnant": "100"},
    },
    "mrp": {
        "parts": [
            *({"id": name, "name": name, "lot_size": 2.5, "lead_time": 2} for name in IDS),
            {"id": "too much", "lot_size": 1},
        ],
        "bom": [{"parent": LONG, "component": name, "quantity": 2} for name in IDS[:6]],
        "resources": [{"id": LONG, "capacity": 900}, {"id": "007", "capacity": 10}],
        "routings": [
            *({"part": name, "resource": LONG, "cycle_time": 3, "setup_time": 5} for name in IDS[6:]),
            {"part": "too much", "resource": "007", "cycle_time": 99},
        ],
        "demand": [
            {"part": name, "period": t, "quantity": 10} for name in (*IDS, "too much") for t in (1, 3)
        ],
        "settings": {"start": "2027-03-01"},
    },
    "line": {
        "products": [
            {"id": name, "assembly_time": 999 if name == "too much" else 1} for name in (*IDS, "too much")
        ],
        "slots": [{"id": slot, "workstations": 1} for slot in range(1, 15)],
        "demand": [{"product": name, "slot": n, "quantity": 3} for n, name in (*_NUMBERED, (1, "too much"))],
    },
    "sawmill": {
        "logs": [{"id": name, "cost": 5, "processing_cost": 1, "processing_time": 0.1} for name in IDS],
        "yields": [{"log": name, "pattern": name, "product": name, "yield": 0.5} for name in IDS],
        "products": [{"id": name} for name in IDS],
        "orders": [
            *({"order": name, "product": name, "volume": 10, "due": 2} for name in IDS),
            {"order": "too much", "product": LONG, "volume": 99999, "due": 1},
        ],
        "periods": [{"id": 1, "hours": 40}, {"id": 2, "hours": 40}],
    },
}


@cache
def awkward(kind_name):
    """Its tables, and the verdict on its plan, which leaves `too much` unmet."""
    kind, given = kind_named(kind_name), _TABLES[kind_name]
    tables = {
        table.name: tuple(table.row({k: str(v) for k, v in row.items()}) for row in given.get(table.name, ()))
        for table in kind.tables
    }
    data = Data(tables, given.get("settings", {}))
    problem = kind.read(data.tables, data.settings)
    return data, solved(kind_name, problem, until=lambda verdict: _names_only_too_much(kind, verdict))


def _names_only_too_much(kind, verdict):
    return {row[0] for row in kind.outputs(verdict)["unmet"].rows} <= {"too much", ""}
