from hypothesis import strategies as st

from tests.support import problem_of, table


@st.composite
def small_problems(draw, most_parts=6, most_periods=5):
    random = draw(st.randoms(use_true_random=True))
    pick, between = random.choice, random.randint
    names, periods = [f"P{n}" for n in range(between(1, most_parts))], between(2, most_periods)

    sources = ["make", *(pick(["make", "make", "make", "phantom", "buy"]) for _ in names[1:])]
    parts = [
        (
            name,
            source,
            pick([5, 10, 7.5]),
            pick([0, 0, 0, 15]),
            pick([0, 0, 4, 20]),
            pick([0, 0, 3]),
            pick([0, 0, 0.1]),
            between(0, 1),
            pick([1, 1, 2.5, 0]),
        )
        for name, source in zip(names, sources, strict=True)
    ]
    bom = [
        (a, b, pick([1, 1, 2, 0.5]), pick([0, 0, 0.1]))
        for n, a in enumerate(names)
        for b in names[n + 1 :]
        if random.random() < 0.45
    ]
    made = [name for name, source in zip(names, sources, strict=True) if source == "make"]
    return problem_of(
        "mrp",
        parts=table("id,source,lot_size,min_order,on_hand,safety_stock,waste,lead_time,holding_cost", parts),
        bom=table("parent,component,quantity,scrap", bom),
        resources=table("id,capacity", [("R1", pick([20, 40, 90])), ("R2", pick([30, 100]))]),
        calendar=table("resource,period,capacity", [("R1", between(1, periods), pick([0, 40, 200]))]),
        routings=table(
            "part,resource,cycle_time,setup_time",
            [(p, pick(["R1", "R2"]), pick([1, 2]), pick([0, 0, 6])) for p in made],
        ),
        demand=table(
            "part,period,quantity",
            [
                (pick([names[0], pick(names)]), between(2, periods), between(1, 12))
                for _ in range(between(1, 4))
            ],
        ),
        receipts=table("part,period,quantity", [(pick(names), between(1, periods), 6)] * between(0, 1)),
        periods=periods,
        objective=pick(["stock", "lots"]),
    )
