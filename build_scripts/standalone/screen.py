"""A virtual X display, and keys for the windows on it."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager

PATIENCE = 60  # seconds; only a hung program should reach it


class Failure(Exception):
    pass


class Screen:
    def __init__(self, display: str) -> None:
        self.display = display

    def window(self, title: str) -> str:
        """The id of a visible window whose title matches the pattern, or nothing."""
        return self._xdotool("search", "--onlyvisible", "--name", title).partition("\n")[0]

    def press(self, window: str, *keys: str) -> None:
        self._xdotool("windowfocus", "--sync", window)  # there is no window manager to do so
        self._xdotool("key", "--delay", "100", *keys)

    def _xdotool(self, *arguments: str) -> str:
        return subprocess.run(
            ["xdotool", *arguments],
            env=os.environ | {"DISPLAY": self.display, "LC_ALL": "C.UTF-8"},
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            check=False,
        ).stdout


@contextmanager
def virtual_screen() -> Iterator[Screen]:
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            number = server.stdout.readline().strip() if server.stdout else ""
            if not number:
                raise Failure("Xvfb did not start.")
            yield Screen(f":{number}")
        finally:
            server.terminate()
