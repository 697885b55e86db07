"""Try the standalone program: solve an example of each kind, and use its window."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import xlsxwriter

from build_scripts.standalone.build import FOLDER, megabytes
from build_scripts.standalone.contents import ROOT
from build_scripts.standalone.screen import PATIENCE, Failure
from build_scripts.standalone.tour import tour

_PROGRAM = {"win32": "millplan-console.exe", "darwin": "Contents/MacOS/millplan"}.get(
    sys.platform, "millplan"
)
_EXAMPLES = {
    "cutting": "cutting-late-delivery",
    "slitting": "slitting-pipe-mill",
    "mrp": "mrp-one-plant",
    "line": "line-harnesses",
    "sawmill": "sawmill-pine",
}
_TIME_LIMITS = ("3", "8", "30")  # a busy machine needs longer for a first plan
_MOST_MEGABYTES = 250
_PROJECT = ROOT / "tests" / "samples" / "version-1.millplan"


class Trial:
    def __init__(self, folder: Path, scratch: Path) -> None:
        self.folder, self.scratch = folder, scratch
        self.examples = next(folder.glob("**/resources/examples"))
        # Nothing of this Python or of the user's settings may help the program.
        kept = {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP") if name in os.environ}
        self.environment = kept | {"HOME": str(scratch), "PATH": "", "LANG": "C.UTF-8"}

    def run(self, *arguments: str | Path) -> str:
        done = subprocess.run(
            [self.folder / _PROGRAM, *arguments],
            cwd=self.scratch,
            env=self.environment,
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            check=False,
        )
        if done.returncode or "Traceback" in done.stderr:
            raise Failure(f"Exit code {done.returncode}.\n{done.stdout}{done.stderr}")
        return done.stdout.strip()

    def size(self) -> str:
        if (size := megabytes(self.folder)) > _MOST_MEGABYTES:
            raise Failure(f"{size:.0f} MB is more than {_MOST_MEGABYTES} MB.")
        return f"{size:.0f} MB"

    def solve(self, kind: str, method: str) -> str:
        """Exit code 0 means a complete plan that the evaluator accepts."""
        example, plan = self.examples / _EXAMPLES[kind], self.scratch / f"{kind}-{method}"
        for seconds in _TIME_LIMITS:
            try:
                self.run("solve", kind, example, "--out", plan, "--method", method, "--time-limit", seconds)
                break
            except Failure as failure:
                if seconds == _TIME_LIMITS[-1] or "Traceback" in str(failure):
                    raise
        self.run("check", kind, example, plan)
        summary = json.loads((plan / "summary.json").read_text(encoding="utf-8"))
        return f"{summary['status']}, objective {summary['objective']}"

    def files(self) -> str:
        """Each format has a library of its own, which loads only when it is wanted."""
        tables = {
            "bins": [["id", "length"], ["Poutrelle élevée à côté", "100"]],
            "items": [["id", "length"], ["Pièce déjà coupée", "60"]],
        }
        folder, book = self.scratch / "tables", self.scratch / "tables.xlsx"
        folder.mkdir()
        with xlsxwriter.Workbook(book) as workbook:
            for name, rows in tables.items():
                text = "".join(f"{first};{second}\n" for first, second in rows)
                (folder / f"{name}.csv").write_text(text, encoding="cp1252")
                sheet = workbook.add_worksheet(name)
                for line, cells in enumerate(rows):
                    sheet.write_row(line, 0, cells)
        plan = self.scratch / "plan"
        for source in (folder, book):
            self.run("solve", "cutting", source, "--out", plan)
            if "Pièce déjà coupée" not in (plan / "cuts.csv").read_text(encoding="utf-8"):
                raise Failure(f"The accents of {source.name} are lost.")
        self.run("solve", "cutting", _PROJECT, "--out", plan, "--method", "milp")
        return "CSV in a Windows encoding, a workbook and a project are read"

    def window(self) -> str:
        sample = json.loads(_PROJECT.read_text(encoding="utf-8"))
        sample["kinds"]["cutting"]["plan"] = None  # so that there is nothing to print until it is solved
        project = self.scratch / "unsolved.millplan"
        project.write_text(json.dumps(sample), encoding="utf-8")
        seconds = tour(self.folder / _PROGRAM, project, self.environment)
        return f"shown after {seconds:.2f} s"


def main() -> int:
    parser = argparse.ArgumentParser(prog="run.py smoke", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=FOLDER, help="the program's folder")
    folder = parser.parse_args().folder.resolve()
    if not (folder / _PROGRAM).exists():
        parser.error(f"there is no {folder / _PROGRAM}; run.py build makes it")
    with tempfile.TemporaryDirectory(prefix="millplan é ") as scratch:
        trial = Trial(folder, Path(scratch))
        steps: dict[str, Callable[[], str]] = {"size": trial.size, "version": partial(trial.run, "--version")}
        for kind in _EXAMPLES:
            steps |= {
                f"{kind} by {method}": partial(trial.solve, kind, method) for method in ("auto", "milp")
            }
        steps["files"] = trial.files
        with ThreadPoolExecutor(2) as pool:
            passed = list(pool.map(_passes, steps, steps.values()))
        if sys.platform == "linux":
            passed.append(_passes("window", trial.window))  # alone, since its start is timed
    print(f"smoke: {passed.count(True)} passed, {passed.count(False)} failed")
    return 0 if all(passed) else 1


def _passes(name: str, step: Callable[[], str]) -> bool:
    began = time.monotonic()
    try:
        print(f"{name}: {step()} ({time.monotonic() - began:.1f} s)", flush=True)
    except (Failure, subprocess.TimeoutExpired) as failure:
        print(f"{name}: FAILED. {failure}", flush=True)
        return False
    return True


if __name__ == "__main__":
    sys.exit(main())
