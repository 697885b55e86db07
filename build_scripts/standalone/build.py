"""Make the standalone program in dist/, and one archive of it."""

import argparse
import platform
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

from build_scripts.standalone.contents import HERE, ROOT
from planner_gui.shell.licences import own_version

DIST = ROOT / "dist"
FOLDER = DIST / ("Millplan.app" if sys.platform == "darwin" else "millplan")


def main() -> int:
    argparse.ArgumentParser(prog="run.py build", description=__doc__).parse_args()
    options = [
        "--noconfirm",
        "--clean",
        "--log-level=WARN",
        f"--distpath={DIST}",
        f"--workpath={ROOT / 'build'}",
    ]
    if failure := subprocess.call(
        [sys.executable, "-m", "PyInstaller", *options, HERE / "millplan.spec"], cwd=ROOT
    ):
        return failure
    for made in (FOLDER, archived(FOLDER)):
        print(f"{made.relative_to(ROOT)}: {megabytes(made):.0f} MB")
    return 0


def archived(folder: Path) -> Path:
    """Outside Windows a tar file, since zip would lose the links and the right to execute."""
    system = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)
    name = folder.with_name(f"millplan-{own_version()}-{system}-{platform.machine().lower()}")
    if system == "windows":
        return Path(shutil.make_archive(str(name), "zip", folder.parent, folder.name))
    file = Path(f"{name}.tar.gz")
    with tarfile.open(file, "w:gz", compresslevel=6) as archive:
        archive.add(folder, folder.name, filter=_for_anyone)
    return file


def _for_anyone(member: tarfile.TarInfo) -> tarfile.TarInfo:
    """Whoever built it, and with whatever umask."""
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    member.mode = 0o755 if member.mode & 0o100 else 0o644
    return member


def megabytes(path: Path) -> float:
    files = (file for file in (path, *path.rglob("*")) if file.is_file() and not file.is_symlink())
    return sum(file.stat().st_size for file in files) / 1e6


if __name__ == "__main__":
    sys.exit(main())
