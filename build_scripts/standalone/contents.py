"""What goes into the standalone program, and what stays out."""

import shutil
import subprocess
import sys
from pathlib import Path, PurePath

from planner_gui.shell.system_libraries import FONTS, font_file

Entry = tuple[str, str, str]  # as PyInstaller lists a file: its place in the program, its source, its type

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
UNUSED_MODULES = [
    # Only the Python interface uses pandas.
    "pandas",
    # What libraries import where they find it.
    *("IPython", "matplotlib", "numba", "PIL", "pygments", "rich", "scipy", "tkinter", "yaml", "tzdata"),
    *("hypothesis", "mypy", "pytest", "setuptools", "pydantic.mypy", "pydantic.v1", "numpy.f2py"),
    *("curses", "readline", "sqlite3", "pulp.tests", "pyqtgraph.examples", "pyqtgraph.opengl"),
    # Millplan never uses the network. hashlib has its own algorithms without OpenSSL.
    *("ssl", "_ssl", "_hashlib", "PySide6.QtNetwork", "PySide6.QtDBus"),
]
_PLUGINS = (
    *("qxcb", "qoffscreen", "qwindows", "qcocoa", "qwayland", "xdg-shell", "bradient"),
    *("composeplatforminputcontextplugin", "ibusplatforminputcontextplugin", "qxdgdesktopportal"),
    *("qsvg", "qsvgicon", "cupsprintersupport"),
)
_UNUSED_PLACES = (
    "pulp/solverdir/",  # CBC
    "PySide6/translations/",
    "PySide6/Qt/translations/",
    "PySide6/opengl32sw.dll",
    "pyqtgraph/colors/maps/",
)
# PyInstaller leaves these to the system, since they must suit its graphics driver. Qt does not load without
# them, and Millplan draws without the driver.
_LEFT_OUT_BY_PYINSTALLER = (
    "libGL.so",
    "libGLX.so",
    "libGLdispatch.so",
    "libOpenGL.so",
    "libEGL.so",
    "libxcb.so",
)


def own_modules() -> list[str]:
    """All of them, since each kind's are imported by name."""
    files = (file for package in ("planner_gui", "solvers") for file in (ROOT / package).rglob("*.py"))
    return sorted(
        ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        for file in files
        if file.stem != "__main__"
    )


def data_files() -> list[tuple[str, str]]:
    """Each source with its folder in the program."""
    from PyInstaller.utils.hooks import copy_metadata

    files = [
        (str(file), str(file.parent.relative_to(ROOT)))
        for file in (ROOT / "resources").rglob("*")
        if file.is_file() and file.suffix not in (".py", ".pyc")
    ]
    files.append((str(ROOT / "docs"), "resources/manual"))
    # The rest of the metadata would tell where the program was built.
    files += [(str(Path(source, "METADATA")), folder) for source, folder in copy_metadata("millplan")]
    if sys.platform == "linux":  # Windows and macOS always have fonts
        files += [(str(font_file(name)), "resources/fonts") for name in FONTS]
        files.append((str(HERE / "fonts.conf"), "."))
    return files


def is_used(place: str) -> bool:
    path = PurePath(place)
    if path.parts[0] == "PySide6" and "plugins" in path.parts:
        return path.stem.removeprefix("lib") in _PLUGINS
    return not path.as_posix().startswith(_UNUSED_PLACES)


def trimmed(binaries: list[Entry], datas: list[Entry], work: Path) -> tuple[list[Entry], list[Entry]]:
    binaries, datas = ([entry for entry in entries if is_used(entry[0])] for entries in (binaries, datas))
    if sys.platform == "linux":
        binaries = [_stripped(entry, work) for entry in _linked(binaries)]
    places = {PurePath(place) for place, _, _ in binaries + datas}

    def without_dead_links(entries: list[Entry]) -> list[Entry]:
        return [
            (place, source, form)
            for place, source, form in entries
            if form != "SYMLINK" or len(PurePath(place).parts) > 1 or PurePath(source) in places
        ]

    return without_dead_links(binaries), without_dead_links(datas)


def _linked(binaries: list[Entry]) -> list[Entry]:
    """Python, its extensions and Qt's plugins, with the libraries that these link to and no others."""
    from PyInstaller.depend.bindepend import get_imports

    def is_root(entry: Entry) -> bool:
        return entry[2] != "BINARY" or "/plugins/" in entry[0] or entry[0].startswith("libpython")

    linked = {
        name: source
        for entry in binaries
        if is_root(entry) and entry[2] != "SYMLINK"
        for name, source in get_imports(entry[1])
    }
    kept = [entry for entry in binaries if is_root(entry) or PurePath(entry[0]).name in linked]
    added = sorted(name for name in linked if name.startswith(_LEFT_OUT_BY_PYINSTALLER))
    return kept + [(name, linked[name], "BINARY") for name in added]


def _stripped(entry: Entry, work: Path) -> Entry:
    """Only Python's own files: wheels hold libraries that have been patched, and strip can break those."""
    place, source, form = entry
    if form == "SYMLINK" or not (place.startswith("libpython") or "lib-dynload" in source):
        return entry
    copy = work / "stripped" / Path(source).name
    copy.parent.mkdir(exist_ok=True)
    shutil.copyfile(source, copy)
    subprocess.run(["strip", "--strip-unneeded", copy], check=True)
    return place, str(copy), form
