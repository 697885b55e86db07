"""The bill of materials as a graph."""

from collections import defaultdict
from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter


class Loop(ValueError):
    def __init__(self, parts: list[str]) -> None:
        """Each part uses the next, and the last is the first again."""
        shown = parts if len(parts) < 12 else [*parts[:9], "…", parts[-1]]
        super().__init__(f"The BOM has a loop: {shown[0]} uses {', which uses '.join(shown[1:])}.")
        self.parts = parts


def parents_first(parts: Iterable[str], uses: Iterable[tuple[str, str]]) -> list[str]:
    """`uses` are (parent, component) pairs. Raises Loop."""
    parents: dict[str, list[str]] = defaultdict(list, {part: [] for part in parts})
    for parent, component in uses:
        parents[component].append(parent)
    try:
        return list(TopologicalSorter(parents).static_order())
    except CycleError as error:
        raise Loop(error.args[1]) from None
