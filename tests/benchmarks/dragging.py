"""How quickly a drag answers: from the mouse event to the repainted picture, with the figures."""

import random
import statistics
import time

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

CASES = ("cutting-steel-1500", "slitting-2000", "mrp-600")
clock = time.perf_counter


def _timed(action):
    began = clock()
    action()
    QApplication.processEvents()
    return 1000 * (clock() - began)


def drags(page, count=40):
    """The milliseconds of each hover over a new place that takes the thing, and of each drop."""
    picture, chance, hovers, drops = page.pictures[0], random.Random(0), [], []
    view, left = picture.chart.viewport(), Qt.MouseButton.LeftButton
    for _ in range(20 * count):
        start = chance.choice(picture.hand.handles).area.center().toPoint()
        QTest.mousePress(view, left, pos=start)
        QTest.mouseMove(view, view.rect().topLeft())
        QApplication.processEvents()
        carry = picture.hand.carry
        places = (
            [p for p in carry.places if carry.takes(p) and not carry.grip.is_home(p.target)] if carry else []
        )
        points = [place.area.center().toPoint() for place in chance.sample(places, min(4, len(places)))]
        hovers += [_timed(lambda point=point: QTest.mouseMove(view, point)) for point in points]
        steps = page.window().document.undo_stack.index()
        drop = _timed(lambda end=[start, *points][-1]: QTest.mouseRelease(view, left, pos=end))
        if page.window().document.undo_stack.index() > steps:
            drops.append(drop)
            page.window().document.undo_stack.undo()
            QApplication.processEvents()
        if len(drops) == count:
            break
    return hovers, drops


def spread(times):
    """The median, and what 19 in 20 stay under."""
    return f"{statistics.median(times):.0f} ({statistics.quantiles(times, n=20)[-1]:.0f})"
