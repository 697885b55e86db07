"""Where the standalone program starts, and each of its solver processes."""

import multiprocessing
import os
import sys
from pathlib import Path


def prepare() -> None:
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # a windowed program on Windows has neither
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
    if sys.platform == "linux" and not Path("/etc/fonts/fonts.conf").exists():
        os.environ.setdefault("FONTCONFIG_FILE", str(Path(__file__).with_name("fonts.conf")))


if __name__ == "__main__":
    prepare()
    multiprocessing.freeze_support()  # a solver process goes no further
    from planner_gui.cli import main

    sys.exit(main())
