"""Sending the MRP plan's orders to the cut list and the slitting jobs, as one undo step."""

from typing import TYPE_CHECKING

from planner_gui.document import Desk
from planner_gui.look.widgets import finish_typing
from planner_gui.shell.dialogs import reporting
from solvers import words
from solvers.findings import InputError, Place, refusal
from solvers.handover import Sent, to_cut_list, to_slitting_jobs
from solvers.result import Verdict

if TYPE_CHECKING:
    from planner_gui.shell.window import MainWindow

_WAYS = {"cutting": to_cut_list, "slitting": to_slitting_jobs}
_TITLES = {"cutting": "Cut list", "slitting": "Slitting jobs"}


def send_orders(window: "MainWindow") -> None:
    finish_typing()
    if "mrp" in window.pages and window.pages["mrp"].solving.running:
        window.runner.stop_and_wait()
    document = window.document
    with reporting(window, "No orders were sent."):
        verdict = _mrp_plan(document.desk("mrp"))
        sent = {}
        for kind, send in _WAYS.items():
            data = document.desk(kind).data
            each = send(verdict.problem, verdict.result.plan, data.tables, data.settings)
            if each.added or each.updated or each.removed or each.unchanged:
                sent[kind] = each
        if not sent:
            raise refusal(
                "The MRP plan has no order for a part that is cut or slit.",
                "In the table Parts, enter a cut length, or a strip's width, thickness and length.",
            )
        _apply(window, sent)
        _tell(window, sent, verdict)


def _mrp_plan(desk: Desk) -> Verdict:
    desk.settle()
    if desk.work.plan is None or not (desk.verdict or desk.faults):
        raise refusal("There is no MRP plan yet.", "Open MRP and press Solve.")
    if desk.verdict is None:
        raise InputError(desk.faults)
    return desk.verdict


def _apply(window: "MainWindow", sent: dict[str, Sent]) -> None:
    desks = {window.document.desk(kind): each for kind, each in sent.items()}
    new = {
        desk: desk.data.with_rows(each.table.name, each.rows).with_settings(each.settings)
        for desk, each in desks.items()
    }
    if any(data != desk.data for desk, data in new.items()):
        stack = window.document.undo_stack
        stack.beginMacro("Send MRP orders")
        for desk, data in new.items():
            desk.edit("Send MRP orders", data)
        stack.endMacro()


def _tell(window: "MainWindow", sent: dict[str, Sent], verdict: Verdict) -> None:
    sentences = [_summary(_TITLES[kind], each) for kind, each in sent.items()]
    if verdict.status not in ("optimal", "feasible"):
        sentences.append("The MRP plan has problems, so its orders may not cover the demand.")
    elif (work := window.document.desk("mrp").work).plan and not work.plan.is_for(work.data):
        sentences.append("The MRP tables have changed since these orders were planned.")
    for kind, each in reversed(sent.items()):
        page = window.show_kind(kind)
        page.inputs.reveal(Place(each.table.name))
        page.banner.say(" ".join(sentences), "Solve", page.solving.solve)


def _summary(title: str, sent: Sent) -> str:
    counts = {"added": sent.added, "updated": sent.updated, "removed": sent.removed}
    changes = [(count, verb) for verb, count in counts.items() if count]
    texts = [
        f"{words.counted(n, 'order') if i == 0 else f'{n:,}'} {verb}" for i, (n, verb) in enumerate(changes)
    ]
    start = "".join(f" The setting {name} is now {text}." for name, text in sent.settings.items())
    return f"{title}: {words.listed(texts) or 'up to date'}.{start} {sent.remark}".strip()
