#!/usr/bin/env python3
"""Set Millplan up and run it, with nothing but Python 3.11 or later.

python3 build_scripts/run.py [ARGUMENTS]       open the window, or pass the arguments to millplan
python3 build_scripts/run.py test [ARGUMENTS]  run every check; with arguments, only pytest
python3 build_scripts/run.py build             make the standalone program in dist/
python3 build_scripts/run.py smoke [FOLDER]    try the standalone program
python3 build_scripts/run.py prepare           only install what test, build and smoke need
python3 build_scripts/run.py bench [ARGUMENTS] measure the cases; see bench --help
"""

from __future__ import annotations  # so that an older Python gets as far as saying so

import hashlib
import os
import runpy
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / f".venv-{sys.version_info[0]}.{sys.version_info[1]}"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
SYSTEM = runpy.run_path(str(ROOT / "planner_gui" / "shell" / "system_libraries.py"))
CHECKS = (
    ("ruff", "check"),
    ("ruff", "format", "--check"),
    ("mypy",),
    ("lint-imports",),
    ("pytest", "--numprocesses", "2", "--dist", "worksteal"),
)
# The optional dependencies in pyproject.toml that each command needs.
EXTRAS = {"test": ["dev"], "build": ["build"], "prepare": ["dev", "build"], "bench": ["bench"]}
MODULES = {
    "bench": "tests.benchmarks",
    "build": "build_scripts.standalone.build",
    "smoke": "build_scripts.standalone.smoke",
}


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script must say so on older versions
        sys.exit("Millplan needs Python 3.11 or later. This is " + sys.version.split()[0] + ".")
    command = arguments[0] if arguments else ""
    if command in ("build", "smoke", "prepare"):
        provide_tools(command)
    elif command not in ("solve", "check", "bench", "--help", "-h", "--version"):
        provide_system_libraries(for_x=command != "test")
    install(EXTRAS.get(command, []))
    if command == "prepare":
        return 0
    if command == "test":
        return test(arguments[1:])
    if command in MODULES:
        return subprocess.call([PROGRAMS / "python", "-m", MODULES[command], *arguments[1:]], cwd=ROOT)
    program = str(PROGRAMS / "millplan")
    if os.name == "posix":
        os.execv(program, [program, *arguments])  # so that Ctrl-C reaches Millplan alone
    return subprocess.call([program, *arguments])


def test(arguments: list[str]) -> int:
    for program, *options in [("pytest", *arguments)] if arguments else CHECKS:
        say(" ".join([program, *options]))
        if failure := subprocess.call([PROGRAMS / program, *options], cwd=ROOT):
            return failure
    return 0


def install(extras: list[str]) -> None:
    """Only when the dependencies have changed or the folder has moved, so that later runs need no network."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / "installed"
    installed = stamp.read_text().split() if stamp.exists() else []
    if installed[:1] != [wanted]:
        say(f"Making an environment in {ENVIRONMENT.name}")
        make_environment()
        installed = [wanted]
    elif set(extras) <= set(installed):
        return
    say("Installing Millplan and its packages. This takes a minute or two, once.")
    pip = [str(PROGRAMS / "python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call(
        [*pip, "--editable", f".[{','.join(extras)}]" if extras else "."], cwd=ROOT, stdout=sys.stderr
    ):
        sys.exit("The packages could not be installed. The first run needs access to a package index.")
    stamp.write_text(" ".join([*installed, *extras]))


def make_environment() -> None:
    command = [sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)]
    if subprocess.call(command, stdout=sys.stderr) == 0:
        return
    if not shutil.which("apt-get"):
        sys.exit("Python's venv module does not work here. Install it, and run this again.")
    # Debian and Ubuntu ship Python without it.
    remedy = ["apt-get", "install", "-y", f"python{sys.version_info[0]}.{sys.version_info[1]}-venv"]
    if not install_packages(remedy) or subprocess.call(command, stdout=sys.stderr):
        sys.exit("Python's venv module is missing. Install it with:\n\n    sudo " + " ".join(remedy))


def provide_system_libraries(*, for_x: bool) -> None:
    for_x = for_x and SYSTEM["uses_x"]()
    provide(lambda: SYSTEM["missing_libraries"](for_x=for_x), "The window needs system libraries")


def provide_tools(command: str) -> None:
    def missing() -> list[str]:
        return [
            *(SYSTEM["missing_to_build"]() if command != "smoke" else ()),
            *(SYSTEM["missing_to_drive_a_window"]() if command != "build" else ()),
        ]

    provide(missing, f"`{command}` needs files")


def provide(missing: Callable[[], list[str]], need: str) -> None:
    if names := missing():
        install_packages(SYSTEM["install_command"](names))
    if names := missing():
        sys.exit(SYSTEM["advice"](need, names))


def install_packages(command: list[str]) -> bool:
    """As root, or through sudo where that asks for no password."""
    sudo = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if not command or (sudo and not (shutil.which("sudo") and quietly([*sudo, "true"]))):
        return False
    say(" ".join(sudo + command))
    if command[0] == "apt-get":
        quietly([*sudo, "apt-get", "update"])
    return quietly([*sudo, "env", "DEBIAN_FRONTEND=noninteractive", *command])


def quietly(command: list[str]) -> bool:
    return subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, check=False).returncode == 0


def say(text: str) -> None:
    print("==", text, file=sys.stderr, flush=True)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
