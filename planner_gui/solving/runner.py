"""The worker thread that owns a solve, so that the window never waits."""

import gc
import threading
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, QThread, Signal

from planner_gui.solving.child import Job
from planner_gui.solving.supervisor import Outcome, Supervisor
from solvers.result import Verdict


class Runner(QObject):
    """It runs one list of jobs at a time. Only plain data crosses between the threads."""

    busy_changed = Signal()
    progressed = Signal(object)  # the best Verdict of the job in hand
    finished = Signal(object)  # an Outcome for each job that was begun

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._supervisor = Supervisor()
        self._worker: _Worker | None = None

    @property
    def busy(self) -> bool:
        return self._worker is not None

    def warm_up(self) -> None:
        if not self.busy:
            self._supervisor.warm_up()

    def start(self, jobs: Sequence[Job]) -> None:
        # The collector runs on whichever thread allocates, and a Qt object freed on the wrong one aborts.
        gc.disable()
        self._worker = _Worker(self._supervisor, jobs, self)
        self._worker.progressed.connect(self._relay)
        self._worker.finished.connect(self._worker_ended)
        self._worker.start()
        self.busy_changed.emit()

    def stop(self) -> None:
        if self._worker:
            self._worker.asked_to_stop.set()

    def stop_and_wait(self) -> None:
        """`finished` has been sent when this returns."""
        self.stop()
        self._finish()

    def close(self) -> None:
        self.stop_and_wait()
        self._supervisor.close()

    def _relay(self) -> None:
        if self._worker and (verdict := self._worker.take_latest()):
            self.progressed.emit(verdict)

    def _worker_ended(self) -> None:
        if self._worker and self._worker.outcomes is not None:
            self._finish()

    def _finish(self) -> None:
        if worker := self._worker:
            worker.wait()
            self._worker = None
            gc.enable()
            worker.deleteLater()
            self.finished.emit(worker.outcomes)
            self.busy_changed.emit()


class _Worker(QThread):
    progressed = Signal()

    def __init__(self, supervisor: Supervisor, jobs: Sequence[Job], parent: QObject) -> None:
        super().__init__(parent)
        self._supervisor, self._jobs = supervisor, jobs
        self._latest: Verdict | None = None
        self.asked_to_stop = threading.Event()
        self.outcomes: list[Outcome] | None = None

    def take_latest(self) -> Verdict | None:
        """Plans that came while the window was drawing are skipped."""
        latest, self._latest = self._latest, None
        return latest

    def run(self) -> None:
        outcomes: list[Outcome] = []
        try:
            for job in self._jobs:
                if outcomes and outcomes[-1].verdict:
                    job = replace(job, start=outcomes[-1].verdict.result.plan)
                outcomes.append(self._supervisor.solve(job, self.asked_to_stop.is_set, self._report))
                if outcomes[-1].failure or self.asked_to_stop.is_set():
                    break
        except Exception as error:
            outcomes.append(Outcome(None, 0, f"The solve failed ({type(error).__name__}: {error})."))
        self.outcomes = outcomes

    def _report(self, verdict: Verdict) -> None:
        self._latest = verdict
        self.progressed.emit()
