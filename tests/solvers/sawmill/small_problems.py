from hypothesis import strategies as st

from tests.support import problem_of, table


@st.composite
def small_problems(draw):
    random = draw(st.randoms(use_true_random=True))
    pick, between, sample = random.choice, random.randint, random.sample
    periods, products, orders = range(1, between(1, 4) + 1), "ABC", []
    for order in range(between(1, 4)):
        due = pick(periods)
        orders += [
            (f"O{order}", p, between(5, 40), due, pick([1, 1, due])) for p in sample(products, between(1, 2))
        ]
    return problem_of(
        "sawmill",
        orders=table("order,product,volume,due,earliest", orders),
        products=table("id,holding_cost", [(p, pick([0, 3, 40])) for p in products]),
        logs=table(
            "id,cost,processing_cost,processing_time",
            [(log, between(20, 60), 9.5, pick([0.05, 0.1])) for log in "LM"],
        ),
        yields=table(
            "log,pattern,product,yield",
            [
                (log, s, p, between(10, 35) / 100)
                for log in "LM"
                for s in "ST"
                for p in sample(products, between(1, 2))
            ],
        ),
        periods=table("id,hours", [(period, pick([0, 10, 25, 60])) for period in periods]),
        supply=table(
            "log,period,volume",
            [(log, pick(periods), between(50, 300)) for log in "LM" if random.random() < 0.3],
        ),
        early_delivery=pick(["yes", "yes", "no"]),
    )
