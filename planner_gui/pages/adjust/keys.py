"""The keyboard's twin of a drag. Space picks up and drops; arrows lead between things, or between places."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent

from planner_gui.charts.row_chart import RowChart
from planner_gui.pages.adjust.adjusting import Adjusting
from planner_gui.pages.adjust.carry import Carry
from planner_gui.pages.adjust.hand import Hand
from planner_gui.pages.adjust.handles import Handle, Place, next_towards
from planner_gui.pages.adjust.menu import choose_place
from solvers.edits import TRAY

Key = Qt.Key
_ARROWS = {Key.Key_Left: (-1, 0), Key.Key_Right: (1, 0), Key.Key_Up: (0, -1), Key.Key_Down: (0, 1)}
_TAKE = (Key.Key_Space, Key.Key_Return, Key.Key_Enter)


class Keys(QObject):
    def __init__(self, chart: RowChart, hand: Hand, adjusting: Adjusting) -> None:
        super().__init__(chart)
        self._chart, self._hand, self._adjusting = chart, hand, adjusting
        self._picked_up_at = QPointF()  # how far the view was scrolled
        chart.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress):
            return False
        return self._key_in_carry(self._hand.carry, event) if self._hand.carry else self._key(event)

    def _key(self, event: QKeyEvent) -> bool:
        key, handle = Key(event.key()), self._hand.current
        if handle is None:
            if key in _TAKE and self._hand.handles:
                chosen = [
                    each for each in self._hand.handles if each.grips[0].subjects <= self._chart.selection
                ]
                self._go_to((chosen or self._hand.handles)[0])
                return True
            return False
        if key in _ARROWS:
            self._step(
                handle.area,
                _ARROWS[key],
                lambda: [each.area for each in self._hand.handles],
                lambda n: self._go_to(self._hand.handles[n]),
            )
        elif key in _TAKE:
            self._picked_up_at = self._chart.scrolled
            self._hand.pick_up(handle, event)
        elif key == Key.Key_P:
            self._adjusting.toggle_pin(handle.grips[0])
        elif key == Key.Key_M:
            choose_place(self._adjusting, handle.grips[0], self._chart)
        elif (
            key == Key.Key_Delete and handle.grips[0].tray_label and self._adjusting.may_move(handle.grips[0])
        ):
            self._adjusting.drop(handle.grips[0], TRAY)
        else:
            self._hand.cursor = None if key == Key.Key_Escape else self._hand.cursor
            return False
        return True

    def _go_to(self, handle: Handle) -> None:
        self._hand.cursor = handle.grips[0].key
        self._chart.click_at(handle.area.center())
        self._chart.reveal_area(handle.area)
        self._chart.viewport().update()

    def _key_in_carry(self, carry: Carry, event: QKeyEvent) -> bool:
        def takers() -> list[Place]:
            return [
                place for place in carry.places if carry.takes(place) and not carry.grip.is_home(place.target)
            ]

        def go_to(index: int) -> None:
            target, before = takers()[index].target, takers()[index].area.center()
            if target != TRAY:
                self._chart.reveal_area(takers()[index].area)
            same = [place for place in carry.places if place.target == target]
            if same:
                place = min(same, key=lambda place: (place.area.center() - before).manhattanLength())
                self._hand.hover((place.mark or place.area).center(), place)

        key = Key(event.key())
        if key == Key.Key_Escape:
            self._hand.cancel()
            if not self._hand.by_mouse:  # the keys act only on what is in view
                self._scroll_to(self._picked_up_at)
        elif key in _TAKE:
            self._hand.put_down()
        elif key in _ARROWS and not self._hand.by_mouse:
            self._step(
                QRectF(carry.point, carry.point),
                _ARROWS[key],
                lambda: [p.mark or p.area for p in takers()],
                go_to,
            )
        return key in (Key.Key_Escape, *_TAKE, *_ARROWS)

    def _step(
        self,
        start: QRectF,
        way: tuple[int, int],
        areas: Callable[[], list[QRectF]],
        go_to: Callable[[int], None],
    ) -> None:
        """Where nothing lies that way in view, the view moves on until something does."""
        chart, point = self._chart, start.center()
        origin = chart.scrolled
        while (index := next_towards(areas(), point - (chart.scrolled - origin), *way)) is None:
            if not chart.scroll_by(way[0] * chart.plot_width // 2, way[1] * chart.plot_height // 2):
                self._scroll_to(origin)
                return
        go_to(index)

    def _scroll_to(self, origin: QPointF) -> None:
        back = origin - self._chart.scrolled
        self._chart.scroll_by(round(back.x()), round(back.y()))
