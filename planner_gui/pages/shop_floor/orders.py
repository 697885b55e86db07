"""MRP's orders, to tick off whole or in part."""

from planner_gui.pages.shop_floor.work_list import Key, Task, WorkList
from solvers import words
from solvers.mrp import progress
from solvers.mrp.plan import Plan
from solvers.result import Verdict

_VERBS = {"make": "Make", "buy": "Receive"}


class Orders(WorkList):
    noun, finished = "order", "done"

    def __init__(self, verdict: Verdict, earlier: "Orders | None" = None) -> None:
        super().__init__(verdict)
        same = earlier and earlier.plan.lots is self.plan.lots and earlier.problem is self.problem
        self.keys = earlier.keys if earlier and same else progress.order_ids(self.problem, self.plan)
        self._done_lots = progress.done_lots(self.plan)
        self.begun = list(self._done_lots)
        self.done = {key for key in self._done_lots if not self._order(key).remaining}

    def _order(self, key: Key) -> progress.Order:
        return progress.order_of(self.problem, self.plan, key, self._done_lots)

    def name(self, key: Key) -> str:
        return f"{key[0]}, period {key[1]}"

    def about(self, key: Key) -> str:
        order = self._order(key)
        whole = f"{_VERBS[order.part.source]} {words.number(order.lots * order.part.lot_size)}"
        return f"{whole} · {words.number(order.remaining)} left" if 0 < order.done < order.lots else whole

    def task(self, key: Key) -> Task:
        order = self._order(key)
        part, size = order.part, order.part.lot_size
        facts = part.name, self.problem.periods.text(order.period), *(step.resource for step in part.routing)
        lines = [
            (words.number(order.remaining * each, 4), name, self.problem.parts[name].name)
            for name, each in (part.components.items() if order.remaining else ())
        ]
        note = (
            f"Ordered {words.number(order.lots * size)}, done {words.number(order.done * size)}: "
            f"{words.counted(order.remaining, 'remains', 'remain')}."
        )
        verb, unit = _VERBS[part.source], "" if size == 1 else f"× {words.number(size)}"
        title = f"{verb} {words.number(order.remaining or order.lots * size)} × {part.id}"
        return Task(
            title, facts, ("Takes", "Component", "Name"), lines, note, None, order.lots - order.done, unit
        )

    def ticked(self, key: Key, lots: int) -> Plan:
        return progress.ticked(self.plan, key, self._order(key).done + lots)

    def unticked(self, key: Key) -> Plan:
        return progress.ticked(self.plan, key, 0)

    def find(self, code: str) -> Key | None:
        """By part number: its first order that is not done."""
        names = {code} & self.plan.lots.keys() or {
            n for n in self.plan.lots if n.casefold() == code.casefold()
        }
        keys: list[Key] = list(self.keys)
        return min((key for key in keys if key[0] in names), key=self.done.__contains__, default=None)
