"""Buttons and a counter for gloved fingers."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QFrame, QLabel, QPushButton, QSizePolicy, QSpinBox

from planner_gui.look.widgets import STRETCH, button, label, row, with_role


class TouchButton(QPushButton):
    """It never takes the keyboard, or a scanner's Enter would press it."""

    def __init__(self, text: str, action: Callable[[], object], role: str = "") -> None:
        super().__init__(text)
        with_role(self, role)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.clicked.connect(lambda: action())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """A finger that bounces must not tick off the next bar too."""


def line_of_text(role: str = "") -> QLabel:
    """It wraps, and no id is long enough to push the view off the screen."""
    made = label(role=role, wrap=True)
    policy = made.sizePolicy()
    policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
    made.setSizePolicy(policy)
    return made


class Counter(QFrame):
    """How much of an order is done now."""

    def __init__(self) -> None:
        super().__init__()
        self.number, self._unit = QSpinBox(), label()
        self.number.setAccessibleName("Done now")
        self.number.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self.number.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.number.setMinimumWidth(150)
        self.fewer, self.more = button("−", self.number.stepDown), button("+", self.number.stepUp)
        for step in (self.fewer, self.more):
            step.setAutoRepeat(True)
            step.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            step.setFixedWidth(80)
        self.setLayout(
            row(label("Done now"), self.fewer, self.number, self.more, self._unit, STRETCH, gap=12)
        )

    def offer(self, most: int, unit: str) -> None:
        self.number.setRange(min(1, most), min(most, 2**31 - 1))
        self.number.setValue(self.number.maximum())
        self._unit.setText(unit)
        self.setVisible(most > 1)

    @property
    def lots(self) -> int:
        """0 while the field holds no number."""
        return self.number.value() if self.number.hasAcceptableInput() else 0
