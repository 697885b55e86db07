"""A message across the page that does not stop the work."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame

from planner_gui.look.widgets import button, icon_button, label, row, with_role


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        with_role(self, "banner")
        self.message = label(wrap=True)
        self.offer = button("", self._take_offer)
        self._action: Callable[[], None] | None = None
        self._passing = False
        layout = row(self.message, self.offer, icon_button("close", "Dismiss", self.dismiss), margin=7)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.hide()

    def say(
        self,
        message: str,
        offer: str = "",
        action: Callable[[], None] | None = None,
        *,
        passing: bool = False,
    ) -> None:
        """A passing message is about the plan as it stands, and goes when that changes."""
        self._passing = passing
        self.message.setText(message)
        self.offer.setText(offer)
        self.offer.setVisible(action is not None)
        self._action = action
        self.show()

    def dismiss(self) -> None:
        self._action = None
        self.hide()

    def dismiss_if_passing(self) -> None:
        if self._passing:
            self.dismiss()

    def _take_offer(self) -> None:
        action = self._action
        self.dismiss()
        if action:
            action()
