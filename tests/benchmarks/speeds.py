"""How quickly the command line and the window answer. Linux and macOS only."""

import os
import subprocess
import sys
import tempfile
import time

from tests.benchmarks.runs import print_table
from tests.support import CASES


def command(name, *options):
    """Its wall time, and the peak memory of its largest process in MB."""
    with tempfile.TemporaryDirectory() as out:
        arguments = ["solve", name.partition("-")[0], CASES / name, "--out", out, *options]
        began = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, "-m", "planner_gui", *arguments], stdout=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{name} ended with exit code {process.returncode}")
    return time.perf_counter() - began, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def commands():
    wall, memory = command("mrp-6000", "--time-limit", "20")
    yield "`millplan solve` on mrp-6000 with 20 s, and its largest process", f"{wall:.1f} s, {memory:,.0f} MB"
    for name in ("cutting-planted-2840", "slitting-2000", "line-C-240", "sawmill-L"):
        wall, memory = command(name, "--time-limit", "5")
        yield f"The same on {name} with 5 s", f"{wall:.1f} s, {memory:,.0f} MB"


def main(names):
    from tests.benchmarks import window

    if "commands".startswith(names):
        print_table(("Measure", "Result"), commands())
    window.main(names)
