"""The one entry point: the window, `solve` and `check`."""

import argparse
import io
import multiprocessing
import sys
import time
from collections.abc import Sequence
from math import isfinite
from pathlib import Path

from solvers.kinds import KIND_NAMES

_USAGE = """millplan [FILE] [--shop-floor]
       millplan solve KIND INPUT --out DIR [options]
       millplan check KIND INPUT PLAN_DIR [options]"""
_EXIT_CODES = "Exit code: 0 complete plan, 2 input refused, 3 partial plan or rules broken, 1 anything else."


def main(arguments: Sequence[str] | None = None) -> int:
    multiprocessing.freeze_support()
    began = time.monotonic()
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console may lack the letters of an id
    if arguments and arguments[0] in ("solve", "check"):
        from planner_gui import commands

        return commands.run(_command_parser().parse_args(arguments), began)
    options = _window_parser().parse_args(arguments)
    from planner_gui.shell.application import run_window

    return run_window(options.file, shop_floor=options.shop_floor)


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"Millplan {version('millplan')}")
        parser.exit()


def _window_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="millplan",
        usage=_USAGE,
        description="Production planning. Without solve or check, Millplan opens its window.",
        epilog="For their options, see millplan solve --help and millplan check --help.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "file", nargs="?", type=Path, metavar="FILE", help="a project, a workbook or a folder of tables"
    )
    parser.add_argument(
        "--shop-floor", action="store_true", help="start in the full-screen view for operators"
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    return parser


def _command_parser() -> argparse.ArgumentParser:
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument("kind", choices=KIND_NAMES, metavar="KIND", help=", ".join(KIND_NAMES))
    shared.add_argument(
        "input", type=Path, metavar="INPUT", help="a folder of TABLE.csv files, a workbook or a project"
    )
    shared.add_argument(
        "--set",
        type=_setting,
        action="extend",
        nargs="+",
        default=[],
        metavar="NAME=VALUE",
        help="override a setting",
    )
    parser = argparse.ArgumentParser(prog="millplan")
    commands = parser.add_subparsers(dest="command", required=True)
    solve, check = (
        commands.add_parser(name, parents=[shared], description=about, epilog=_EXIT_CODES, allow_abbrev=False)
        for name, about in (
            ("solve", "Make a plan and write its tables."),
            ("check", "Judge a plan made anywhere, and list the rules it breaks."),
        )
    )
    solve.add_argument("--out", type=Path, required=True, metavar="DIR", help="the folder for the plan")
    solve.add_argument(
        "--time-limit",
        type=_seconds,
        metavar="SECONDS",
        help="wall time (default 10, or none with --iterations)",
    )
    solve.add_argument(
        "--iterations",
        type=_count,
        metavar="N",
        help="stop after so much work, so that a seed repeats its run",
    )
    solve.add_argument("--seed", type=int, default=0, metavar="N", help="for the search's random choices")
    solve.add_argument(
        "--method", default="auto", metavar="NAME", help="auto (default), milp, or one of the kind's own"
    )
    check.add_argument(
        "plan", type=Path, metavar="PLAN_DIR", help="a folder or workbook with the plan's tables"
    )
    return parser


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write {text!r} as NAME=VALUE")
    return name.strip(), value.strip()


def _count(text: str) -> int:
    if not (text.isascii() and text.isdigit() and 0 < len(text.lstrip("0")) < 16):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = 0
    if not (isfinite(seconds) and seconds > 0):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above 0")
    return seconds
