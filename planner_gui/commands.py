"""`millplan solve` and `millplan check`."""

import signal
import sys
import threading
import time
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, TextIO, TypeVar

from planner_gui.files.conventions import DATE_NUMBERS
from planner_gui.files.export import refuse_to_overwrite, write_plan
from planner_gui.files.importing import Imported, grids_at, import_tables, note_missing_tables
from planner_gui.files.project import SUFFIX, Data, Work
from planner_gui.solving.child import Job
from planner_gui.solving.supervisor import Supervisor
from solvers.findings import Finding, InputError, Severity, refusal
from solvers.kind import AnyKind
from solvers.kinds import kind_named
from solvers.pins import only_pins
from solvers.result import Verdict

COMPLETE, FAILED, REFUSED, INCOMPLETE = 0, 1, 2, 3
_MOST_LINES = 200
_USUAL_SECONDS, _A_YEAR = 10, 365 * 86_400
T = TypeVar("T")


def run(options: Namespace, began: float) -> int:
    kind = kind_named(options.kind)
    try:
        return _solve(kind, options, began) if options.command == "solve" else _check(kind, options)
    except InputError as error:
        _say(error.findings, sys.stderr)
        return REFUSED
    except OSError as error:
        return _fail(f"{error.filename or 'A file'} cannot be written: {error.strerror}.")
    except KeyboardInterrupt:
        return _fail("Stopped before there was a plan.")


def _solve(kind: AnyKind, options: Namespace, began: float) -> int:
    kind.method(options.method)
    with closing(Supervisor()) as supervisor:
        supervisor.warm_up()
        problem, work = _read_input(kind, options.input, dict(options.set))
        refuse_to_overwrite(kind, options.input, options.out)
        options.out.mkdir(parents=True, exist_ok=True)  # better to fail now than after the solve
        limit = options.time_limit or (_A_YEAR if options.iterations else _USUAL_SECONDS)
        seconds = kind.solving_time(problem, limit - (time.monotonic() - began))
        start = only_pins(work.plan.result.plan) if work.plan and work.plan.result.plan.pins else None
        with _interruption() as interrupted:
            outcome = supervisor.solve(
                Job(
                    kind.name,
                    problem,
                    options.method,
                    seconds,
                    options.seed,
                    start,
                    options.iterations,
                ),
                interrupted,
            )
            if verdict := outcome.verdict:
                summary = verdict.summary(kind.name, options.method, time.monotonic() - began)
                write_plan(options.out, kind.outputs(verdict), summary)
    if outcome.clashes:
        raise InputError(clash.finding for clash in outcome.clashes)
    if verdict is None:
        return _fail(outcome.failure or "There was no plan yet. Allow more time with --time-limit.")
    _report(verdict, [finding for finding in verdict.findings if finding.severity is not Severity.LATE])
    if outcome.failure:
        return _fail(f"{outcome.failure} The best plan so far was written.")
    return _exit_code(verdict)


def _check(kind: AnyKind, options: Namespace) -> int:
    problem, work = _read_input(kind, options.input, dict(options.set))
    data = work.data
    found = [grid for grid in grids_at(options.plan, kind.plan_tables) if grid.name != "settings"]
    times = {DATE_NUMBERS.name: "dates" if getattr(problem, "dated", False) else "numbers"}
    imported = import_tables(kind, found, {**times, **data.settings, **dict(options.set)}, kind.plan_tables)
    note_missing_tables(options.plan, kind.plan_tables, imported)
    _say_notes(imported)
    verdict = _strictly(imported, lambda: kind.check(problem, imported.tables, data.settings))
    _report(verdict, verdict.findings)
    return _exit_code(verdict)


def _read_input(kind: AnyKind, path: Path, overrides: dict[str, str]) -> tuple[Any, Work]:
    if path.suffix.lower() == SUFFIX and not path.is_dir():
        from planner_gui.files.project_file import load_project

        work = load_project(path).get(kind.name)
        if work is None:
            raise refusal(f"{path.name} has no {kind.name} tables.", "Enter them in the window, and save.")
        imported = import_tables(kind, [], overrides)
        data = work.data.with_settings(imported.settings)
    else:
        imported = import_tables(kind, grids_at(path, kind.tables), overrides)
        note_missing_tables(path, kind.tables, imported)
        data, work = Data(imported.tables, imported.settings), Work()
    _say_notes(imported)
    return _strictly(imported, lambda: kind.read(data.tables, data.settings)), replace(work, data=data)


def _say_notes(imported: Imported) -> None:
    _say([finding for finding in imported.findings if finding.severity is Severity.NOTE], sys.stderr)


def _strictly(imported: Imported, read: Callable[[], T]) -> T:
    """Refuse with the faults of the files and of their cells together, each once."""
    faults = imported.faults
    try:
        value = read()
    except InputError as error:
        raise InputError([*faults, *imported.further_faults(error.findings)]) from error
    if faults:
        raise InputError(faults)
    return value


@contextmanager
def _interruption() -> Iterator[Callable[[], bool]]:
    """Ctrl-C asks the solve to stop, so that its best plan is still written."""
    asked = threading.Event()
    before = {
        number: signal.signal(number, lambda *_: asked.set()) for number in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield asked.is_set
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _report(verdict: Verdict, findings: Sequence[Finding]) -> None:
    print(f"{verdict.status}: {verdict.headline}")
    print(", ".join(f"{f.label.lower()} {f.text}" for f in verdict.figures if f.headline))
    _say(findings, sys.stdout)


def _exit_code(verdict: Verdict) -> int:
    return COMPLETE if verdict.status in ("optimal", "feasible") else INCOMPLETE


def _say(findings: Sequence[Finding], stream: TextIO) -> None:
    for finding in findings[:_MOST_LINES]:
        print(finding, file=stream)
    if len(findings) > _MOST_LINES:
        print(f"... and {len(findings) - _MOST_LINES:,} more.", file=stream)


def _fail(message: str) -> int:
    print(message, file=sys.stderr)
    return FAILED
