"""The BOM as a tree: expand, where used, and drag a component to another parent."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QHeaderView, QInputDialog, QTreeWidgetItem

from planner_gui.document import Desk
from planner_gui.editors.drag_tree import DragTree
from planner_gui.editors.grid_editor import ids_in
from planner_gui.editors.other_view import OtherView
from planner_gui.look.widgets import add_action
from solvers.findings import Place, Subject
from solvers.mrp.structure import Loop, parents_first
from solvers.tables.declare import Row, Rows

PARENT, COMPONENT, QUANTITY, SCRAP = range(4)
_ROW = Qt.ItemDataRole.UserRole
_MOST_ROOTS = 2000
_HINT = "Drag a component onto another parent, or right-click it. Double-click a figure to change it."


class BomTree(OtherView):
    title = "Tree"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "bom")
        self._rows: Rows = ()
        self._below: dict[str, list[int]] = {}
        self._drawn: tuple[object, ...] = ()
        self._used_part = ""  # whose parents are shown, upside down
        self.where_used = QCheckBox("Where used")
        self.where_used.setToolTip("Show what the selected part goes into")
        self.tree = DragTree(self._refusal)
        self.tree.setAccessibleName("BOM")
        self.tree.setHeaderLabels(["Part", "Quantity", "Scrap"])
        self.tree.header().setStretchLastSection(False)
        self.tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.tree.setEditTriggers(self.tree.EditTrigger.NoEditTriggers)
        self.tree.itemExpanded.connect(self._fill)
        self.tree.itemDoubleClicked.connect(self._edit)
        self.tree.typed.connect(self._take_edit)
        self.tree.itemClicked.connect(
            lambda item: desk.select(frozenset([Subject("parts", item.text(0))]), self)
        )
        self.tree.hovered.connect(lambda text: self.explanation.setText(text or _HINT))
        self.tree.dropped.connect(lambda item, target: self._move(item, target.text(0)))
        self.where_used.toggled.connect(self._turn)
        self._add_actions()
        self.lay_out(self.tree, _HINT, self.where_used)

    def _add_actions(self) -> None:
        actions: list[tuple[str, str, Callable[[QTreeWidgetItem], None]]] = [
            ("&Add a component…", "Ins", self._add),
            (
                "&Move to another parent…",
                "Ctrl+M",
                lambda item: self._move(item, self._ask_part("Move it to")),
            ),
            ("Change the &quantity", "F2", lambda item: self._edit(item, 1)),
            ("&Remove from its parent", "Del", self._remove),
            ("&Expand all below", "*", self._expand_below),
        ]
        for text, keys, act in actions:
            add_action(self.tree, text, keys, partial(self._on_current, act))

    def _on_current(self, act: Callable[[QTreeWidgetItem], None]) -> None:
        if item := self.tree.currentItem():
            act(item)

    # Showing.

    def _parts(self) -> list[str]:
        return ids_in(self.desk.data, "parts")

    def refresh(self) -> None:
        data, upwards = self.desk.data, self.where_used.isChecked()
        state = data.rows("bom"), data.rows("parts"), self.wanted, upwards
        if state == self._drawn:
            return
        rows, same_view = data.rows("bom"), state[1:] == self._drawn[1:]
        if same_view and [row[:QUANTITY] for row in rows] == [row[:QUANTITY] for row in self._rows]:
            self._drawn, self._rows = state, rows
            self._show_figures()
            return
        self._drawn, self._rows, self._below = state, data.rows("bom"), defaultdict(list)
        for number, row in enumerate(self._rows):
            self._below[row[COMPONENT if upwards else PARENT]].append(number)
        used = {row[COMPONENT] for row in self._rows}
        roots = [
            part
            for part in self._parts()
            if (self.wanted in part.casefold() if self.wanted else part not in used)
        ]
        roots = [self._used_part] if upwards and self._used_part and not self.wanted else roots
        if not roots and not self.wanted:  # every part is in a loop
            roots = self._parts()
        opened = {self._path(item) for item in self._items() if item.isExpanded()}
        current, scrolled = self._path(self.tree.currentItem()), self.tree.verticalScrollBar().value()
        self.tree.clear()
        self.tree.addTopLevelItems([self._item(part, None) for part in roots[:_MOST_ROOTS]])
        for item in self._items():
            item.setExpanded(self._path(item) in opened or (upwards and item.parent() is None))
            if self._path(item) == current:
                self.tree.setCurrentItem(item)
        self.tree.doItemsLayout()
        self.tree.verticalScrollBar().setValue(scrolled)
        more = f"The first {_MOST_ROOTS:,} of {len(roots):,} are shown. Filter to find the others."
        self.explanation.setText(
            more if len(roots) > _MOST_ROOTS else _HINT if roots else "Enter the parts first."
        )

    def _show_figures(self) -> None:
        """In place, so that typing can go on in the next cell."""
        for item in self._items():
            if (number := item.data(0, _ROW)) is not None:
                for column, text in enumerate(self._rows[number][QUANTITY:], 1):
                    item.setText(column, text)

    def _items(self, top: QTreeWidgetItem | None = None) -> Iterator[QTreeWidgetItem]:
        """Also those that are added on the way."""
        top = top or self.tree.invisibleRootItem()
        for index in range(top.childCount()):
            if child := top.child(index):
                yield child
                yield from self._items(child)

    def _path(self, item: QTreeWidgetItem | None) -> tuple[str, ...]:
        return (*self._path(item.parent()), item.text(0)) if item else ()

    def _item(self, part: str, row: int | None) -> QTreeWidgetItem:
        item = QTreeWidgetItem([part, *(self._rows[row][QUANTITY:] if row is not None else ())])
        item.setData(0, _ROW, row)
        item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
        for column in (1, 2):
            item.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        if part in self._below:
            item.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
        return item

    def _fill(self, item: QTreeWidgetItem) -> None:
        """Only what is opened is built. A loop is shown once round."""
        if not item.childCount() and item.text(0) not in self._path(item.parent()):
            other = PARENT if self.where_used.isChecked() else COMPONENT
            item.addChildren(
                [self._item(self._rows[row][other], row) for row in self._below.get(item.text(0), ())]
            )

    def _expand_below(self, top: QTreeWidgetItem) -> None:
        top.setExpanded(True)
        for count, item in enumerate(self._items(top)):
            item.setExpanded(count < _MOST_ROOTS)

    def _turn(self) -> None:
        current = self.tree.currentItem()
        self._used_part = current.text(0) if current else ""
        self.filter.clear()
        self.refresh()

    # Changing.

    def _refusal(self, item: QTreeWidgetItem, target: QTreeWidgetItem) -> str:
        if item.data(0, _ROW) is None or self.where_used.isChecked():
            return "Only a component can be moved, and only in the tree of components."
        return self._loop(target.text(0), item.text(0), item.data(0, _ROW))

    def _loop(self, parent: str, component: str, replaced: int | None = None) -> str:
        """Only what lies below the component can close a loop, so only that is searched."""
        uses, waiting, seen = [(parent, component)], [component], {component}
        below = defaultdict(list)
        for number, row in enumerate(self._rows):
            if number != replaced:
                below[row[PARENT]].append(row[COMPONENT])
        while waiting:
            for part in below[above := waiting.pop()]:
                uses.append((above, part))
                waiting += [part] * (part not in seen)
                seen.add(part)
        try:
            parents_first((), uses if parent in seen else ())
        except Loop as loop:
            return str(loop).replace("has a loop", "would have a loop")
        return ""

    def _change(self, text: str, number: int, *rows: Row) -> None:
        changed = (*self._rows[:number], *rows, *self._rows[number + 1 :])
        self.desk.edit(text, self.desk.data.with_rows("bom", changed), Place("bom"))

    def _ask_part(self, question: str) -> str:
        part, chosen = QInputDialog.getItem(self, "Millplan", question, self._parts())
        return part.strip() if chosen else ""

    def _move(self, item: QTreeWidgetItem, parent: str) -> None:
        number = item.data(0, _ROW)
        if parent and number is not None:
            row = self._rows[number]
            if refusal := self._loop(parent, row[COMPONENT], number):
                self.remarked.emit(refusal)
            else:
                self._change("Move a component", number, (parent, *row[COMPONENT:]))

    def _add(self, item: QTreeWidgetItem) -> None:
        parent = item.text(0)
        if component := self._ask_part("Add the component"):
            if refusal := self._loop(parent, component):
                self.remarked.emit(refusal)
            else:
                self._change("Add a component", len(self._rows), (parent, component, "1", ""))
                if current := self.tree.currentItem():
                    current.setExpanded(True)

    def _remove(self, item: QTreeWidgetItem) -> None:
        if item.data(0, _ROW) is not None:
            self._change("Remove a component", item.data(0, _ROW))

    def _edit(self, item: QTreeWidgetItem, column: int) -> None:
        if column and item.data(0, _ROW) is not None:
            self.tree.setCurrentItem(item, column)
            self.tree.editItem(item, column)

    def _take_edit(self, item: QTreeWidgetItem) -> None:
        number = item.data(0, _ROW)
        if number is not None:
            row = (*self._rows[number][:QUANTITY], item.text(1).strip(), item.text(2).strip())
            self._change("Typing", number, row)
