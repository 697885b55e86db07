"""The worker thread that owns a solve, so that the window never waits."""

import threading
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from planner_gui.background import Background
from planner_gui.solving.child import Job
from planner_gui.solving.supervisor import Outcome, Supervisor
from solvers.result import Verdict

_PAUSE_MILLISECONDS = 250  # between two plans on screen


class Runner(QObject):
    """It runs one list of jobs at a time. Only plain data crosses between the threads."""

    busy_changed = Signal()
    progressed = Signal(object)  # the best Verdict of the job in hand
    finished = Signal(object)  # an Outcome for each job that was begun
    _woken = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._supervisor = Supervisor()
        self._worker: Background[list[Outcome]] | None = None
        self._asked_to_stop = threading.Event()
        self._latest: Verdict | None = None
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._relay)
        self._woken.connect(self._relay, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._worker is not None

    def warm_up(self) -> None:
        if not self.busy:
            self._supervisor.warm_up()

    def start(self, jobs: Sequence[Job]) -> None:
        self._asked_to_stop.clear()
        self._worker = Background(partial(self._solve, jobs), self._finish, self)
        self.busy_changed.emit()

    def stop(self) -> None:
        self._asked_to_stop.set()

    def stop_and_wait(self) -> None:
        """`finished` has been sent when this returns."""
        self.stop()
        if self._worker:
            self._worker.finish()

    def close(self) -> None:
        self.stop_and_wait()
        self._supervisor.close()

    def _relay(self) -> None:
        """Plans that come close together are skipped, to leave time for the planner and the solver."""
        if self._latest and not self._pause.isActive():
            latest, self._latest = self._latest, None
            self.progressed.emit(latest)
            self._pause.start()

    def _finish(self, outcomes: list[Outcome]) -> None:
        self._worker = self._latest = None
        self._pause.stop()
        self.finished.emit(outcomes)
        self.busy_changed.emit()

    # These two run on the worker thread.

    def _solve(self, jobs: Sequence[Job]) -> list[Outcome]:
        outcomes: list[Outcome] = []
        try:
            for job in jobs:
                if outcomes and outcomes[-1].verdict:
                    job = replace(job, start=outcomes[-1].verdict.result.plan)
                outcomes.append(self._supervisor.solve(job, self._asked_to_stop.is_set, self._report))
                if outcomes[-1].failure or self._asked_to_stop.is_set():
                    break
        except Exception as error:
            outcomes.append(Outcome(None, 0, f"The solve failed ({type(error).__name__}: {error})."))
        return outcomes

    def _report(self, verdict: Verdict) -> None:
        self._latest = verdict
        self._woken.emit()
