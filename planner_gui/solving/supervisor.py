"""Watching the solver processes: it judges what they send, keeps the best, and holds them to the time."""

import multiprocessing
import os
import pickle
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cache, partial
from multiprocessing.connection import wait
from typing import Any

from planner_gui.solving.child import Job, Message, serve
from solvers.kind import SolverFault
from solvers.kinds import kind_named
from solvers.pins import Clash, pins_of
from solvers.result import Result, Verdict
from solvers.stop import Tip

_POLL_SECONDS = 0.02
_GRACE_WHEN_ASKED = 0.3
_GRACE_AT_TIME_LIMIT = 1.0
_GRACE_FOR_A_FIRST_PLAN = 2.3
_SECONDS_TO_GET_UNDER_WAY = 2.0  # until then, the best plan may be only a stopgap
_SECOND_CORE_AFTER = 1.0  # a plan that is proven sooner comes from the given seed alone
_CRASHED = "The solver process ended unexpectedly. It may have run out of memory."


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict | None  # the best plan, also after a failure
    seconds: float
    failure: str = ""
    clashes: tuple[Clash, ...] = ()  # the pins that kept it from making a plan


class _Frames(list[bytes]):
    def write(self, frame: bytes) -> None:
        self.append(bytes(frame))


def _pickled(order: object) -> bytes:
    """Frame by frame, through Python, since one long call would hold up the window's thread too."""
    frames = _Frames()
    pickle.Pickler(frames).dump(order)
    return b"".join(frames)


class _Packed:
    """Arrives as its content. That is pickled only once, since it competes with drawing the first plan."""

    def __init__(self, content: object) -> None:
        self._bytes = cache(partial(_pickled, content))

    def __reduce__(self) -> tuple[object, ...]:
        return pickle.loads, (self._bytes(),)


class _Process:
    def __init__(self, *, second: bool = False) -> None:
        context, self.second = multiprocessing.get_context("spawn"), second
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(
            target=serve, args=(far_end, second), name="millplan-solver", daemon=True
        )
        self.process.start()
        far_end.close()
        # A large job fills the pipe until the process has started, and Stop must not wait for that.
        self._sender = ThreadPoolExecutor(1)

    def send(self, order: Job | Tip | None) -> None:
        self._sender.submit(self._send_now, order)

    def _send_now(self, order: Job | Tip | None) -> None:
        try:
            self.pipe.send_bytes(_pickled(order))
        except Exception:  # whatever the cause, it then shows as the end of the pipe
            self.process.kill()

    def receive(self) -> Message:
        try:
            message: Message = self.pipe.recv()
        except (EOFError, OSError):
            return Message("failed", error=_CRASHED)
        return message

    def kill(self) -> None:
        self.process.kill()
        self.process.join()
        self._sender.shutdown()
        self.process.close()
        self.pipe.close()


class Supervisor:
    """Its processes stay warm between solves. One thread at a time may use it."""

    def __init__(self) -> None:
        self._idle: dict[bool, _Process] = {}  # by whether it is the second

    def warm_up(self) -> None:
        if False not in self._idle:
            self._idle[False] = _Process()

    def close(self) -> None:
        while self._idle:
            self._idle.popitem()[1].kill()

    def solve(
        self,
        job: Job,
        asked_to_stop: Callable[[], bool],
        on_progress: Callable[[Verdict], None] = lambda _: None,
    ) -> Outcome:
        solve = _Solve(job, on_progress, self._idle)
        try:
            solve.run(asked_to_stop)
        finally:
            for process in solve.busy:
                process.kill()
        return Outcome(solve.best, solve.elapsed, solve.failure, solve.clashes)


class _Solve:
    def __init__(self, job: Job, on_progress: Callable[[Verdict], None], idle: dict[bool, _Process]) -> None:
        self._job, self._kind, self._on_progress, self._idle = job, kind_named(job.kind), on_progress, idle
        self._began = time.monotonic()
        self._finished = False
        self.busy: list[_Process] = []
        self.best: Verdict | None = None
        self.failure = ""
        self.clashes: tuple[Clash, ...] = ()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._began

    def run(self, asked_to_stop: Callable[[], bool]) -> None:
        job = replace(self._job, problem=_Packed(self._job.problem))
        self._start(job)
        wants_second = (
            self._kind.task(job.method).randomised and not job.iterations and (os.cpu_count() or 1) > 1
        )
        while not (self._finished or asked_to_stop() or self.elapsed >= job.seconds):
            self._receive()
            if (
                wants_second
                and self.best
                and _SECOND_CORE_AFTER < self.elapsed < job.seconds - _SECOND_CORE_AFTER
            ):
                wants_second = False
                self._start(
                    replace(job, seconds=job.seconds - self.elapsed, seed=job.seed + 1_000_003), second=True
                )
        self._wind_up(asked_to_stop)

    def _wind_up(self, asked_to_stop: Callable[[], bool]) -> None:
        for process in self.busy:
            process.send(None)
        stopped = self.elapsed
        while self.busy:
            under_way = self.best and self._job.seconds > _SECONDS_TO_GET_UNDER_WAY
            grace = _GRACE_AT_TIME_LIMIT if under_way else _GRACE_FOR_A_FIRST_PLAN
            if self.elapsed > stopped + (_GRACE_WHEN_ASKED if asked_to_stop() or self._finished else grace):
                break
            self._receive()

    def _start(self, job: Job, *, second: bool = False) -> None:
        warm = self._idle.pop(second, None)
        if warm and not warm.process.is_alive():
            warm.kill()
            warm = None
        self.busy.append(warm or _Process(second=second))
        self.busy[-1].send(job)

    def _receive(self) -> None:
        ready = wait([process.pipe for process in self.busy], _POLL_SECONDS)
        for process in [process for process in self.busy if process.pipe in ready]:
            message = process.receive()
            while message.about == "progress" and process.pipe.poll():  # only the latest is worth judging
                later = process.receive()
                message = replace(later, result=later.result or message.result)
            if message.result and (new := self._consider(message.result, final=message.about == "done")):
                for other in (other for other in self.busy if other is not process):
                    other.send(Tip(new.result.plan, float(new.evaluation.objective)))
            if message.about == "failed":
                self.busy.remove(process)
                process.kill()
                self.failure, self._finished = message.error, True
            elif message.about == "done":
                self.busy.remove(process)
                self._idle[process.second] = process
                if message.clashes and not self.best:
                    self.failure, self.clashes = message.error, message.clashes
                # Ending before the time is up means that nothing is left to find.
                self._finished |= self.elapsed < self._job.seconds

    def _consider(self, result: Result[Any], *, final: bool) -> Verdict | None:
        try:
            if self._kind.task(self._job.method).keeps_rules:
                new = self._kind.accept(self._job.problem, result, self.best, pins_of(self._job.start))
            else:
                new = self._kind.judge(self._job.problem, result)
        except SolverFault as fault:
            self.failure, self._finished = str(fault), True
            return None
        repeatable = final and self._job.iterations  # which earlier plans were seen depends on the clock
        self.best = _better(new if repeatable else self.best or new, new, prefer_new=final)
        self._on_progress(self.best)
        return new


def _better(old: Verdict, new: Verdict, *, prefer_new: bool) -> Verdict:
    """The better plan, with what both results have proved. A final plan wins a tie, having been tidied."""
    old_rank, new_rank = old.evaluation.rank, new.evaluation.rank
    best = new if new_rank < old_rank or (prefer_new and new_rank == old_rank) else old
    bound = max((v.result.bound for v in (old, new) if v.result.bound is not None), default=None)
    proven = any(
        v.result.shortage_proven and v.evaluation.shortage == best.evaluation.shortage for v in (old, new)
    )
    rivals = max(new.rivals, old.rivals, key=len)
    result = replace(
        best.result, bound=bound, shortage_proven=proven, rivals=tuple(rival for rival, _ in rivals)
    )
    return replace(best, result=result, rivals=rivals)
