"""Someone who uses the window by mouse and keyboard."""

from contextlib import contextmanager

from PySide6.QtCore import QEvent, QPointF, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QKeySequence, QMouseEvent, QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit

from planner_gui.files.project import Work
from planner_gui.shell.import_dialog import ImportDialog
from tests.support import CASES, PATIENCE, data_of

_KEYS = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}


class Planner:
    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window

    @property
    def page(self):
        return self.window.page

    @property
    def editor(self):
        return self.page.inputs.editor

    @property
    def headline(self):
        return self.page.bar.headline.text()

    def figure(self, key):
        return self.page.bar.figures.values[key].text()

    def column(self, name):
        model = self.editor.model
        return [model.text(line, model.table.index(name)) for line in range(model.rowCount() - 1)]

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE * 1000)

    def click(self, widget, point=None, modifier=Qt.KeyboardModifier.NoModifier):
        assert widget.isVisible() and widget.isEnabled()
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, modifier, point or widget.rect().center())
        QApplication.processEvents()

    def click_cell(self, line, column, modifier=Qt.KeyboardModifier.NoModifier):
        view, model = self.editor.view, self.editor.model
        index = model.index(line, model.table.index(column))
        view.scrollTo(index)
        self.click(view.viewport(), view.visualRect(index).center(), modifier)

    def click_grid(self, title, line, column):
        grid = self.click_tab(title)
        self.click(grid.view.viewport(), grid.view.visualRect(grid.model.index(line, column)).center())
        return grid

    def click_line(self, lines, line):
        self.click(lines.viewport(), lines.visualRect(lines.model().index(line, 0)).center())

    def click_tab(self, title):
        for tab in self.page.inputs.tabs.values():
            if tab.text().startswith(title):
                self.click(tab)
                return self.page.inputs.current
        tabs = self.page.picture_tabs
        index = next(index for index in range(tabs.count()) if tabs.tabText(index).startswith(title))
        self.click(tabs.tabBar(), tabs.tabBar().tabRect(index).center())
        return tabs.currentWidget()

    def click_table(self, title):
        view = self.click_tab(title)
        if view is not self.editor:
            self.click(self.page.inputs.switches[view])

    def type(self, text):
        for character in text:
            QTest.keyClick(self._keyboard(), _KEYS.get(character, character))
            QApplication.processEvents()

    def press(self, *shortcuts):
        for keys in shortcuts:
            combination = QKeySequence(keys)[0]
            QTest.keyClick(self._keyboard(), combination.key(), combination.keyboardModifiers())
            QApplication.processEvents()

    def _keyboard(self):
        return QApplication.activePopupWidget() or QApplication.focusWidget() or self.window

    def pick_up(self, chart, start, over, modifier=Qt.KeyboardModifier.NoModifier):
        """And hold it over a point, or over what a function gives once it is in hand."""
        view, left = chart.viewport(), Qt.MouseButton.LeftButton
        QTest.mousePress(view, left, modifier, start.toPoint())
        begun = start + QPointF(11, 0)
        QApplication.sendEvent(
            view,
            QMouseEvent(
                QEvent.Type.MouseMove, begun, view.mapToGlobal(begun), Qt.MouseButton.NoButton, left, modifier
            ),
        )
        return self.hover(chart, over() if callable(over) else over)

    def hover(self, chart, point):
        """Gives the lines beside the pointer."""
        self._pointer = point.toPoint()
        QTest.mouseMove(chart.viewport(), self._pointer)
        QApplication.processEvents()
        return self.card

    @property
    def card(self):
        carry = self.page.picture_tabs.currentWidget().hand.carry
        return carry.preview.lines if carry and carry.preview else ()

    def let_go(self, chart):
        QTest.mouseRelease(chart.viewport(), Qt.MouseButton.LeftButton, pos=self._pointer)
        QApplication.processEvents()
        self.wait(lambda: not self.page.adjusting.busy)

    def drag(self, chart, start, end, modifier=Qt.KeyboardModifier.NoModifier):
        lines = self.pick_up(chart, start, end, modifier)
        self.let_go(chart)
        return lines

    def from_menu(self, widget, point, text):
        position = widget.mapToGlobal(point.toPoint())
        QApplication.sendEvent(
            widget, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point.toPoint(), position)
        )
        menu = QApplication.activePopupWidget()
        action = next(action for action in menu.actions() if action.text().startswith(text))
        self.click(menu, menu.actionGeometry(action).center())

    @property
    def plan(self):
        return self.page.desk.verdict.result.plan

    @property
    def problems(self):
        return [finding.message for finding in self.page.problems.findings]

    def paste(self, text):
        QApplication.clipboard().setText(text)
        self.press("Ctrl+V")

    def set(self, setting, text):
        self.click(self.click_tab("Settings").fields[setting].input)
        self.press("Ctrl+A")
        self.type(text + "\n")

    def load(self, case):
        with self.answering(CASES / case, "Import"):
            self.press("Ctrl+Shift+I")

    def solve(self):
        self.click(self.page.bar.solve)
        self.finish()

    def finish(self):
        self.wait(lambda: not (self.window.runner.busy or self.page.desk.checking))

    def stop_at_first_plan(self):
        self.wait(lambda: self.page.solving.best)
        self.click(self.page.bar.stop)
        self.finish()

    def allow_much_time(self):
        self.page.bar.time.setFocus()
        self.press("End")

    def start_with(self, kind_name, **given):
        """Each keyword is a table as CSV text, or a setting. It is solved."""
        self.window.document.start({kind_name: Work(data_of(kind_name, **given))})
        self.click(self.window.places[kind_name])
        self.solve()
        return self.page.pictures[0].chart

    def save_and_reopen(self, path):
        with self.answering(path):
            self.press("Ctrl+S")
        self.press("Ctrl+N")
        assert self.page.desk.verdict is None
        with self.answering(path):
            self.press("Ctrl+O")

    def _use_preview(self, dialog, answer):
        try:
            self.click({"Import": dialog.go, "Cancel": dialog.cancel}.get(answer) or answer(dialog))
        finally:
            dialog.reject() if dialog.isVisible() else None

    @contextmanager
    def answering(self, *answers):
        """Answer the dialogs in order, with a path, a button or a function. Gives the messages' texts."""
        waiting, seen, texts = list(answers), [], []

        def answer():
            dialog = QApplication.activeModalWidget()
            if dialog is None or (isinstance(dialog, ImportDialog) and dialog.busy):
                return
            seen.append(dialog)
            if not waiting or seen.count(dialog) > 1:
                dialog.reject()
            elif isinstance(dialog, ImportDialog):
                self._use_preview(dialog, waiting.pop(0))
            elif isinstance(dialog, QFileDialog):
                name = dialog.findChild(QLineEdit, "fileNameEdit")
                name.setText(str(waiting.pop(0)))
                QTest.keyClick(name, Qt.Key.Key_Return)
            else:
                document = QTextDocument()
                document.setHtml(dialog.text())
                texts.append(document.toPlainText())
                wanted = waiting.pop(0)
                chosen = [button for button in dialog.buttons() if button.text().startswith(wanted)]
                self.click(chosen[0]) if chosen else dialog.reject()

        timer = QTimer(interval=10)
        timer.timeout.connect(answer)
        timer.start()
        try:
            yield texts
        finally:
            timer.stop()
        assert (waiting, len(seen)) == ([], len(answers))
        self.window.activateWindow()
        self.wait(self.window.isActiveWindow)
