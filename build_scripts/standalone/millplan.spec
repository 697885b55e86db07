# PyInstaller's recipe, for every system. `python3 build_scripts/run.py build` runs it.
import sys
from pathlib import Path

from build_scripts.standalone import contents, icons, notices
from planner_gui.shell.licences import own_version

work = Path(workpath)
found = Analysis(
    [str(contents.HERE / "launcher.py")],
    pathex=[str(contents.ROOT)],
    datas=contents.data_files(),
    hiddenimports=contents.own_modules(),
    hookspath=[str(contents.HERE / "hooks")],
    excludes=contents.UNUSED_MODULES,
)
binaries, datas = contents.trimmed(found.binaries, found.datas, work)
datas += notices.written(found.pure + binaries + datas, work / "licences")
modules, icon = PYZ(found.pure), icons.program_icon(work)


def executable(name, console):
    return EXE(modules, found.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)


# A solver process runs the executable that started it, so the windowed one never opens a console.
executables = [executable("millplan", console=sys.platform == "linux")]
if sys.platform == "win32":
    executables.append(executable("millplan-console", console=True))
folder = COLLECT(*executables, binaries, datas, name="millplan", upx=False)
if sys.platform == "darwin":
    BUNDLE(folder, name="Millplan.app", icon=icon, version=own_version())
