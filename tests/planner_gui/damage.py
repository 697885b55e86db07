"""Files as a bad disk, a broken copy or a careless edit leaves them."""

import json

from solvers import InputError
from tests.support import SAMPLES

PROJECT = (SAMPLES / "version-2.millplan").read_bytes()
_PATCHES = [b"", b"0", b"-", b'"', b"[]", b"\xff", b"\0", b",", b"\n", b";", b"1e999"]
_NUMBERS = [0, -1, 1, 2, 7, 999, 10**6, 10**12, 10**29, 10**199, 10**400, 0.5, float("nan")]
_TEXTS = ["", " ", "0", "-1", "7", "1/0", "1e12", "0.000001", "2027-03-01", "<b>", "\ud800", "x" * 300]


def with_bytes_damaged(content, random):
    position = random.randrange(len(content))
    rest = content[position + random.randint(0, 12) :] if random.random() < 0.9 else b""
    return content[:position] + random.choice(_PATCHES) + rest


def _places(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from _places(value[key])


def with_values_damaged(kind, random):
    """Still JSON, and mostly of the right types, so that it gets past the loader."""
    document = json.loads(PROJECT)
    work = document["kinds"][kind]
    document["kinds"] = {kind: work}
    for part in random.choices(
        [work, work["plan"], work["named"], work["plan"]["plan"]], k=random.randint(1, 2)
    ):
        places = list(_places(part))
        holder, key = random.choice(places or [([0], 0)])
        old, chance = holder[key], random.random()
        if chance < 0.15:
            del holder[key]
        elif chance < 0.3 and isinstance(holder, list):
            holder.append(old)
        elif chance < 0.4:
            holder[key] = random.choice([None, [], {}, True, "x", 3, [[]]])
        elif isinstance(old, str):
            others = [h[k] for h, k in places if isinstance(h[k], str)]
            holder[key] = random.choice(random.choice([_TEXTS, others]))
        else:
            holder[key] = random.choice(_NUMBERS) if isinstance(old, int | float) else type(old)()
    return json.dumps(document).encode()


def unless_refused(act):
    """What it gives, or None after a refusal that says what to do."""
    try:
        return act()
    except InputError as error:
        assert all(finding.message and finding.remedy for finding in error.findings)
        return None
