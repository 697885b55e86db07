"""Plans that are kept under a name: their key figures side by side, and what moved. All are judged on the
tables as they are now."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QListWidget, QSizePolicy

from planner_gui.charts.report_table import ReportTable
from planner_gui.document import Desk
from planner_gui.look.widgets import Chooser, button, column, frame, label, row, with_role
from planner_gui.pages.picture import Picture
from solvers import words
from solvers.edits import signed
from solvers.findings import Change
from solvers.result import Figure, Verdict

_MOST_CHANGES = 500
_STATES = {
    "optimal": "Best possible",
    "feasible": "Valid",
    "partial": "Incomplete",
    "invalid": "Breaks rules",
}


class ComparePicture(Picture):
    title = "Compare"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.name, self.keep = QLineEdit(), button("Keep this plan", self._keep)
        self.name.setAccessibleName("A name for this plan")
        self.name.setMaxLength(60)
        self.name.returnPressed.connect(self.keep.click)
        self.name.textChanged.connect(self._label_keep)
        self.figures, self.moved, self._count = (
            ReportTable("Key figures", 110),
            with_role(QListWidget(), "lines"),
            label(role="muted"),
        )
        self.moved.setAccessibleName("What moved")
        self.moved.setUniformItemSizes(True)
        self.moved.itemActivated.connect(
            lambda: desk.select(frozenset(self.changes[self.moved.currentRow()].subjects))
        )
        self.other = Chooser("The plan to compare with")
        self.other.activated.connect(self.draw)
        self.use, self.delete = button("Go back to it", self._use), button("Delete it", self._delete)
        self.changes: list[Change] = []
        self._judged: dict[str, Verdict] = {}
        head = row(label("Since"), self.other, self._count, self.use, self.delete, margin=6)
        head.setStretch(2, 1)
        self.moved.setMinimumHeight(2 * self.fontMetrics().height())
        # The figures take the height that they need, and the list has the rest.
        self.moved.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        panes = column(self.figures, head, self.moved, gap=0)
        panes.setStretchFactor(self.moved, 1)
        self._panes = frame(panes)
        self._hint = label(
            "Keep a plan under a name. Then change it or solve again, and see here what that did.",
            "muted",
            wrap=True,
        )
        self._hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        layout = column(row(self.name, self.keep, margin=6), self._hint, self._panes, gap=0)
        layout.setStretch(1, 1)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.name)

    def draw(self) -> None:
        desk, named = self.desk, self.desk.work.named
        self.name.setPlaceholderText(self._fresh_name())
        self._label_keep()
        self.keep.setEnabled(self.verdict is not None and self.verdict is desk.verdict)
        self._hint.setVisible(not named)
        self._panes.setVisible(bool(named))
        chosen = self.other.offer(list(named), next(reversed(list(named)), ""))
        self._judge()
        plans = [*[("This plan", self.verdict)] * bool(self.verdict), *self._judged.items()]
        self._show_figures([(name, verdict) for name, verdict in plans if verdict])
        self.changes = []
        if self.verdict and chosen in named:
            old, new = named[chosen].result.plan, self.verdict.result.plan
            self.changes = list(desk.kind.edits.changes(self.problem, old, new))
        listed = f", the first {_MOST_CHANGES} listed" * (len(self.changes) > _MOST_CHANGES)
        self._count.setText(
            words.counted(len(self.changes), "change") + listed if self.changes else "nothing has moved"
        )
        self.moved.clear()
        self.moved.addItems([" ".join(change.text.split()) for change in self.changes[:_MOST_CHANGES]])

    def _judge(self) -> None:
        desk, problem = self.desk, self.problem or self.desk.problem
        results = {
            name: replace(kept.result_for(desk.data), rivals=()) for name, kept in desk.work.named.items()
        }
        self._judged = {
            name: desk.kind.judge(problem, result, self._judged.get(name, self.verdict))
            for name, result in (results.items() if problem else ())
        }

    def _show_figures(self, plans: list[tuple[str, Verdict]]) -> None:
        if not plans:
            self.figures.show_lines((), ())
            return
        by_figure = zip(*(verdict.evaluation.figures for _, verdict in plans), strict=True)
        shown = [figures for figures in by_figure if any(figure.headline for figure in figures)]
        states = [
            _STATES["feasible" if v.status == "optimal" and v.given_pins else v.status] for _, v in plans
        ]
        lines = [[_beside(figure, figures[0]) for figure in figures] for figures in shown]
        pins = [str(sum(not pin.done for pin in verdict.result.plan.pins)) for _, verdict in plans]
        names = ["State", *(figures[0].label for figures in shown), "Pins"]
        self.figures.show_lines([name for name, _ in plans], [states, *lines, pins], names)
        self.figures.fit_height()

    def _fresh_name(self) -> str:
        named = self.desk.work.named
        return next(name for number in range(1, len(named) + 2) if (name := f"Plan {number}") not in named)

    def _typed_name(self) -> str:
        return " ".join(self.name.text().split()) or self._fresh_name()

    def _label_keep(self) -> None:
        self.keep.setText(
            "Replace that plan" if self._typed_name() in self.desk.work.named else "Keep this plan"
        )

    def _keep(self) -> None:
        work, name = self.desk.work, self._typed_name()
        if work.plan:
            self.name.clear()
            self.other.choose(name)
            self.desk.change(
                "Keep the plan", replace(work, named={**work.named, name: work.plan}), at_once=True
            )

    def _use(self) -> None:
        self.desk.take_plan(f"Go back to {self.other.chosen}", self.desk.work.named[self.other.chosen])

    def _delete(self) -> None:
        work, gone = self.desk.work, self.other.chosen
        named = {name: kept for name, kept in work.named.items() if name != gone}
        self.desk.change(f"Delete {gone}", replace(work, named=named), at_once=True)


def _beside(figure: Figure, first: Figure) -> str:
    return (
        figure.text if figure.text == first.text else f"{figure.text} ({signed(figure.value - first.value)})"
    )
