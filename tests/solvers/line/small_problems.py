from hypothesis import strategies as st

from tests.support import problem_of, table


@st.composite
def small_problems(draw, most_products=4, most_slots=5):
    random = draw(st.randoms(use_true_random=True))
    pick, between = random.choice, random.randint
    names, slots = "ABCD"[: between(1, most_products)], range(1, between(1, most_slots) + 1)
    return problem_of(
        "line",
        products=table(
            "id,assembly_time,max_per_slot,on_hand",
            [(n, pick([30, 45, 52.5, 70]), pick(["", "", 1, 2]), pick([0, 0, 2])) for n in names],
        ),
        slots=table("id,workstations", [(slot, pick([1, 1, 1, 0, 1.2])) for slot in slots]),
        demand=table(
            "product,slot,quantity",
            [(pick(names), max(pick(slots), pick(slots)), between(1, 3)) for _ in range(between(0, 5))],
        ),
        slot_length=100,
        min_utilisation=pick([0, 0, 0.4, 0.85]),
    )
