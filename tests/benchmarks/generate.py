"""Seeded cases of the five kinds, in any size."""

from itertools import pairwise
from random import Random

from tests.support import data_of, table


def steel(seed, groups, batches, *, stock=2.0, materials=1):
    """Orders of a few lengths each, and `stock` times the length that they need."""
    random, bins, items = Random(seed), [], []
    for group in range(groups):
        due = random.randint(6, 24)
        for _ in range(random.randint(3, 8)):
            items.append(
                (
                    f"I{len(items)}",
                    random.randint(700, 4800),
                    random.randint(1, 4),
                    f"M{group % materials}",
                    f"W{group}",
                    due,
                )
            )
    for material in range(materials):
        wanted = stock * sum(item[1] * item[2] for item in items if item[3] == f"M{material}")
        arrivals = [random.choice([0, 0, 2, 5]) for _ in range(max(1, batches // materials))]
        while wanted > 0:
            length, batch = (
                random.choice([6000, 9000, 12000, 12000, random.randint(4000, 11000)]),
                random.randrange(len(arrivals)),
            )
            bins.append((f"B{len(bins)}", length, f"M{material}", f"H{batch}", arrivals[batch]))
            wanted -= length
    return data_of(
        "cutting",
        bins=table("id,length,material,batch,available", bins),
        items=table("id,length,quantity,material,group,due", items),
        kerf=3,
    )


def cut_list(seed, lengths, pieces, *, places=0):
    """Free pieces from unlimited bars. The lengths have so many decimal places."""
    random = Random(seed)
    items = [(f"I{n}", f"{random.uniform(300, 2900):.{places}f}", pieces // lengths) for n in range(lengths)]
    bins = "id,length,quantity; Short,6000,unlimited; Long,7500,unlimited"
    return data_of("cutting", bins=bins, items=table("id,length,quantity", items), kerf=3.2 if places else 3)


def slitting(seed, jobs, *, stock=1.35, knife_time=0):
    random, lengths, rows, coils = Random(seed), {1: 1500, 2: 900, 2.5: 700}, [], []
    for job in range(jobs):
        sheet = random.choice(list(lengths))
        rows.append(
            (
                f"J{job}",
                random.randint(60, 380),
                sheet,
                random.randint(300, 2 * lengths[sheet]),
                random.randint(20, 8 * jobs),
            )
        )
    for sheet, length in lengths.items():
        wanted = stock * sum(width * -(-need // length) for _, width, own, need, _ in rows if own == sheet)
        while wanted > 0:
            coils.append(
                (f"C{len(coils)}", random.choice([1000, 1250, 1500]), sheet, length, random.randint(8, 14))
            )
            wanted -= coils[-1][1]
    return data_of(
        "slitting",
        coils=table("id,width,thickness,length,process_time", coils),
        jobs=table("id,width,thickness,length,due", rows),
        setup_time=15,
        knife_time=knife_time,
    )


def mrp(seed, parts, periods, *, load=0.8):
    """Three levels. Each resource has the time for its mean work at that `load`."""
    random, third = Random(seed), parts // 3
    levels = [[f"P{level}-{n}" for n in range(third)] for level in range(3)]
    bom = [
        (a, b, random.choice([1, 1, 2]))
        for up, down in pairwise(levels)
        for a in up
        for b in random.sample(down, 2)
    ]
    demand = [
        (part, random.randint(periods // 3, periods), random.randint(20, 120))
        for part in levels[0]
        for _ in range(periods // 3)
    ]
    needs = {part: sum(row[2] for row in demand if row[0] == part) for level in levels for part in level}
    for parent, component, quantity in bom:
        needs[component] += quantity * (needs[parent] + 20)
    routings = [(part, f"R{random.randrange(6)}", random.randint(1, 9)) for part in needs]
    work = {
        f"R{n}": sum((needs[part] + 20) * time for part, own, time in routings if own == f"R{n}")
        for n in range(6)
    }
    return data_of(
        "mrp",
        parts=table("id,lot_size", [(part, random.choice([10, 20, 50])) for part in needs]),
        bom=table("parent,component,quantity", bom),
        resources=table(
            "id,capacity", [(name, round(minutes / periods / load)) for name, minutes in work.items()]
        ),
        routings=table("part,resource,cycle_time", routings),
        demand=table("part,period,quantity", demand),
    )


def line(seed, products, slots, *, load=0.85):
    random = Random(seed)
    times = {f"P{n}": random.randint(40, 225) for n in range(products)}
    demand = [
        (p, slot, random.randint(1, 6))
        for p in times
        for slot in range(slots // 8, slots + 1)
        if random.random() < 0.45
    ]
    stations = round(sum(times[product] * units for product, _, units in demand) / 230 / slots / load)
    return data_of(
        "line",
        products=table(
            "id,assembly_time,max_per_slot", [(p, time, 3 + 900 // time) for p, time in times.items()]
        ),
        slots=table("id,workstations", [(slot, stations) for slot in range(1, slots + 1)]),
        demand=table("product,slot,quantity", demand),
    )


def sawmill(seed, logs, orders, periods):
    random, products = Random(seed), [f"P{n}" for n in range(8 + logs // 3)]
    yields = [
        (f"L{log}", f"S{n}", p, random.randint(6, 16) / 100)
        for log in range(logs)
        for n in range(8)
        for p in random.sample(products, 5)
    ]
    rows = [
        (f"O{n}", p, random.randint(80, 600), 2 + n % (periods - 1))
        for n in range(orders)
        for p in random.sample(products, 6)
    ]
    hours = round(sum(row[2] for row in rows) * 0.02 * 4 / periods)
    return data_of(
        "sawmill",
        logs=table(
            "id,cost,processing_cost,processing_time",
            [(f"L{n}", random.randint(60, 90), 12, 0.02) for n in range(logs)],
        ),
        yields=table("log,pattern,product,yield", yields),
        products=table("id,holding_cost", [(p, random.randint(4, 12)) for p in products]),
        orders=table("order,product,volume,due", rows),
        periods=table("id,hours", [(period, hours) for period in range(1, periods + 1)]),
    )
