"""A tour of the standalone program's window, through the parts that load only when they are wanted."""

import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from build_scripts.standalone.screen import PATIENCE, Failure, Screen, virtual_screen
from solvers.kinds import KIND_NAMES

_MAIN, _MESSAGE = ". Millplan$", "^Millplan$"
# The C runtime is all that the program may take from the system.
_GLIBC = (
    "libc.so",
    "libm.so",
    "libdl.so",
    "libpthread.so",
    "librt.so",
    "libresolv.so",
    "libutil.so",
    "libnss_",
)


def tour(program: Path, project: Path, environment: dict[str, str]) -> float:
    """The seconds until the window showed."""
    log = project.with_suffix(".log")
    with virtual_screen() as screen, log.open("wb") as output:
        began = time.monotonic()
        process = subprocess.Popen(
            [program, project], env=environment | {"DISPLAY": screen.display}, stdout=output, stderr=output
        )
        try:
            _wait(lambda: screen.window(_MAIN), "the window", process)
            seconds = time.monotonic() - began
            _wait(lambda: screen.window(f"^{project.stem}"), "the project", process)
            _visit(screen, process, "^Millplan manual$", "F1")
            _visit(screen, process, "^About Millplan$", "alt+h", "a")
            pages = (f"ctrl+{number}" for number in range(len(KIND_NAMES), 0, -1))
            screen.press(screen.window(_MAIN), *pages, "F5")
            _visit(screen, process, "^Print$", "ctrl+p")
            _expect_own_libraries(process.pid, program.parent)
        except Failure as failure:
            raise Failure(f"{failure}\n{log.read_text(errors='replace')}") from None
        finally:
            process.kill()
            process.wait()
    for written in Path(environment["HOME"]).rglob("*.log"):  # the program's own log too
        if "Traceback" in (text := written.read_text(errors="replace")):
            raise Failure(text)
    return seconds


def _visit(screen: Screen, process: "subprocess.Popen[bytes]", title: str, *keys: str) -> None:
    """Open the dialog and close it. The keys are repeated, since a plan may not be there yet."""

    def opened() -> str:
        if message := screen.window(_MESSAGE):
            screen.press(message, "Escape")
        elif not screen.window(title):
            screen.press(screen.window(_MAIN), *keys)
        time.sleep(0.5)
        return screen.window(title)

    def closed() -> bool:
        if dialog := screen.window(title):
            screen.press(dialog, "Escape")
            time.sleep(0.3)
        return not dialog

    _wait(opened, title, process)
    _wait(closed, f"{title} to close", process)


def _wait(look: Callable[[], object], what: str, process: "subprocess.Popen[bytes]") -> None:
    deadline = time.monotonic() + PATIENCE
    while not look():
        if process.poll() is not None or time.monotonic() > deadline:
            raise Failure(f"Waited in vain for {what}.")
        time.sleep(0.02)


def _expect_own_libraries(process: int, folder: Path) -> None:
    """The machine that builds has libraries that another may lack."""
    lines = Path(f"/proc/{process}/maps").read_text().splitlines()
    files = {Path(line.split(maxsplit=5)[-1]) for line in lines}
    borrowed = sorted(
        str(file)
        for file in files
        if file.name.startswith("lib")
        and not file.name.startswith(_GLIBC)
        and not file.is_relative_to(folder)
    )
    if borrowed:
        raise Failure(f"It takes libraries from the system: {', '.join(borrowed)}")
