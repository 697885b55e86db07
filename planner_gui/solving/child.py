"""The solver process. It takes jobs from its pipe, sends back every better plan, and ends with its parent."""

import os
import signal
import threading
import traceback
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from queue import SimpleQueue
from typing import Any, Literal

from solvers.kinds import kind_named
from solvers.pins import Clash, PinsClash
from solvers.result import Result
from solvers.stop import Stop, Tip


@dataclass(frozen=True)
class Job:
    kind: str
    problem: Any
    method: str = "auto"
    seconds: float = 10
    seed: int = 0
    start: Any = None  # a plan to improve on, to repair, or with the pins to keep
    iterations: int | None = None


@dataclass(frozen=True)
class Message:
    about: Literal["progress", "done", "failed"]
    result: Result[Any] | None = None
    error: str = ""
    clashes: tuple[Clash, ...] = ()


def serve(pipe: "Connection[Any, Any]", second: bool) -> None:
    """The parent sends a Job to start it, None to stop it, and the other core's plans as Tips."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the whole group; the parent decides
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy's idle threads would spin on the other core
    if second and hasattr(os, "nice"):
        with suppress(OSError):
            os.nice(12)  # this leaves the window a core; the first process must not starve on a busy PC
    jobs: SimpleQueue[tuple[Job, Stop]] = SimpleQueue()
    threading.Thread(target=_listen, args=(pipe, jobs), daemon=True).start()
    with suppress(OSError):  # the parent has gone
        while True:
            pipe.send(_run(pipe, *jobs.get()))


def _listen(pipe: "Connection[Any, Any]", jobs: SimpleQueue[tuple[Job, Stop]]) -> None:
    asked, stop = threading.Event(), Stop(0)
    try:
        while True:
            if isinstance(order := pipe.recv(), Tip):
                stop.tips.append(order)
            elif order:
                asked = threading.Event()
                stop = Stop(order.seconds, asked.is_set).counting(order.iterations)
                jobs.put((order, stop))
            else:
                asked.set()
    finally:
        os._exit(0)  # even from inside HiGHS, which may not answer for minutes


def _run(pipe: "Connection[Any, Any]", job: Job, stop: Stop) -> Message:
    try:
        method = kind_named(job.kind).task(job.method)
        result = method.solve(
            job.problem, stop, job.seed, job.start, lambda r: pipe.send(Message("progress", r))
        )
    except PinsClash as error:
        return Message("done", error=f"The pins cannot all hold. {error}", clashes=error.clashes)
    except MemoryError:
        return Message("failed", error="The solver ran out of memory.")
    except Exception as error:
        traceback.print_exc()
        return Message("failed", error=f"The solver failed ({type(error).__name__}: {error}).")
    return Message("done", result)
