"""A licence for everything that the standalone program carries, found from the files that it really has."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib.metadata import distribution, distributions
from pathlib import Path

from build_scripts.standalone.contents import HERE, ROOT, Entry
from planner_gui.shell.licences import FOLDER_NAME, package_licence

_QT = """Qt and Qt for Python (PySide6, Shiboken6) are copyright The Qt Company Ltd. and other contributors.
Millplan uses them under the GNU Lesser General Public License, version 3, which follows, with the GNU General
Public License that it builds on. They are unchanged shared libraries, which you may replace. The Qt Project
publishes their source at https://download.qt.io, and the notices of the code of others within them,
ICU included, at https://doc.qt.io/qt-6/licenses-used-in-qt.html.
"""
# How each package manager names the package of a file, and lists the files of a package.
_MANAGERS = (
    (("dpkg-query", "--search"), ("dpkg-query", "--listfiles")),
    (("rpm", "--query", "--queryformat", "%{NAME}\n", "--file"), ("rpm", "--query", "--list")),
    (("pacman", "-Qqo"), ("pacman", "-Qql")),
)


def written(carried: list[Entry], folder: Path) -> list[Entry]:
    sources = {Path(source) for _, source, form in carried if form != "SYMLINK"}
    texts = _of_python() | _of_packages(sources) | _of_system(sources)
    folder.mkdir(exist_ok=True)
    for title, text in texts.items():
        (folder / f"{title}.txt").write_text(text, encoding="utf-8")
    return [(f"{FOLDER_NAME}/{title}.txt", str(folder / f"{title}.txt"), "DATA") for title in texts]


def _of_python() -> dict[str, str]:
    places = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    file = next(place / "LICENSE.txt" for place in places if (place / "LICENSE.txt").exists())
    return {f"Python {platform.python_version()}": _joined([file])}


def _of_packages(sources: set[Path]) -> dict[str, str]:
    texts = dict([package_licence(distribution("pyinstaller"))])  # for its loader
    for package in distributions():
        files = (Path(str(file.locate())) for file in package.files or [])
        if package.name != "millplan" and not sources.isdisjoint(files):
            title, text = package_licence(package)
            if package.name.lower().startswith(("pyside", "shiboken")):  # their wheels have no text
                title = f"Qt and PySide6 {package.version}"
                text = _QT + "\n" + _joined(HERE / "licences" / f"{name}-3.0.txt" for name in ("LGPL", "GPL"))
            texts[title] = text
    return texts


def _of_system(sources: set[Path]) -> dict[str, str]:
    manager = next((commands for commands in _MANAGERS if shutil.which(commands[0][0])), None)
    if sys.platform != "linux" or not manager:
        return {}
    own = (ROOT, Path(sys.prefix), Path(sysconfig.get_path("stdlib")))
    foreign = {file for file in sources if file.is_absolute() and not any(map(file.is_relative_to, own))}
    # /lib and /usr/lib are one folder, and a package knows its files by one of the two names.
    names = {
        name for file in foreign for name in (str(file.resolve()), str(file.resolve()).removeprefix("/usr"))
    }
    owners = {line.partition(": ")[0] for line in _lines(*manager[0], *sorted(names))}
    texts = {}
    for package in sorted(owner for owner in owners if " " not in owner):
        name = package.partition(":")[0]
        listed = (Path(line) for line in _lines(*manager[1], package) if "/licenses/" in line)
        files = [file for file in (Path("/usr/share/doc", name, "copyright"), *listed) if file.is_file()]
        if not files:
            print(f"The system has no licence text for {name}, which the program carries.", file=sys.stderr)
            continue
        texts[name] = _joined(files)
        # Debian's notices only point to the long licences.
        cited = sorted(set(re.findall(r"/usr/share/common-licenses/[\w.-]*\w", texts[name])))
        texts[name] += "\n\n" + _joined(file for file in map(Path, cited) if file.is_file())
    return texts


def _lines(*command: str) -> list[str]:
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout.splitlines()


def _joined(files: Iterable[Path]) -> str:
    return "\n\n".join(file.read_text(encoding="utf-8", errors="replace") for file in files)
