import ast
import os
import shutil
import subprocess
import sys
import tarfile

import pytest

from build_scripts.standalone import build, contents, icons, launcher, notices
from planner_gui.shell import system_libraries
from solvers.kinds import KIND_NAMES

ROOT = contents.ROOT


def test_the_modules_imported_by_name_are_carried():
    carried = contents.own_modules()
    for kind in KIND_NAMES:
        assert {f"solvers.{kind}.kind", f"planner_gui.pages.{kind}", f"planner_gui.printing.{kind}"} <= set(
            carried
        )


def imports_of(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_only_the_python_interface_imports_what_is_left_out():
    left_out = tuple(f"{name}." for name in contents.UNUSED_MODULES)
    found = {
        (file.relative_to(ROOT).as_posix(), name)
        for package in ("planner_gui", "solvers")
        for file in (ROOT / package).rglob("*.py")
        for name in imports_of(file)
        if f"{name}.".startswith(left_out)
    }
    assert found == {("solvers/api.py", "pandas")}


@pytest.mark.parametrize(
    ("place", "used"),
    [
        ("PySide6/Qt/plugins/platforms/libqxcb.so", True),
        ("PySide6/plugins/platforms/qwindows.dll", True),
        ("PySide6/Qt/plugins/platforms/libqcocoa.dylib", True),
        ("PySide6/Qt/plugins/printsupport/libcupsprintersupport.so", True),
        ("PySide6/Qt/plugins/platforms/libqvnc.so", False),
        ("pulp/solverdir/cbc/linux/i64/cbc", False),
        ("resources/manual/window.md", True),
    ],
)
def test_what_is_used(place, used):
    assert contents.is_used(place) == used


@pytest.mark.parametrize(("system", "start"), [("win32", b"\0\0\1\0"), ("darwin", b"icns")])
def test_the_icon_has_its_systems_format(qapp, tmp_path, system, start):
    icons.program_icon(tmp_path, system)
    assert next(tmp_path.iterdir()).read_bytes().startswith(start)


@pytest.mark.skipif(os.name != "posix", reason="Windows gets a zip file")
def test_the_archive_keeps_links_and_lets_anyone_run_it(tmp_path):
    folder = tmp_path / "millplan"
    folder.mkdir(mode=0o700)
    (folder / "millplan").touch(mode=0o700)
    (folder / "link").symlink_to("millplan")
    with tarfile.open(build.archived(folder)) as archive:
        assert archive.getmember("millplan").mode == archive.getmember("millplan/millplan").mode == 0o755
        assert archive.getmember("millplan/link").linkname == "millplan"


def test_licences_follow_the_files_that_are_carried(tmp_path):
    import highspy
    from PySide6 import QtCore

    pytest.importorskip("PyInstaller")
    notices.written([("", module.__file__, "BINARY") for module in (highspy, QtCore)], tmp_path)
    texts = {file.name.split()[0]: file.read_text(encoding="utf-8") for file in tmp_path.iterdir()}
    assert set(texts) == {"Python", "pyinstaller", "highspy", "Qt"}
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in texts["Qt"]
    assert "Permission is hereby granted" in texts["highspy"]


def test_a_windowed_program_can_print(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(sys, "stderr", None)
    launcher.prepare()
    with sys.stderr as stream:
        assert stream.write("é") == 1


def test_a_build_names_the_packages_that_it_lacks(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(system_libraries, "_loads", lambda name: "cups" not in name)
    monkeypatch.setattr(system_libraries, "font_file", lambda name: None)
    monkeypatch.setattr(shutil, "which", lambda program: program == "apt-get")
    missing = system_libraries.missing_to_build() + system_libraries.missing_to_drive_a_window()
    assert system_libraries.install_command(missing)[3:] == [
        "binutils",
        "fonts-dejavu-core",
        "libcups2",
        "xdotool",
        "xvfb",
    ]


def printed_by(code, **environment):
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=ROOT,
        env=os.environ | environment,
        capture_output=True,
        text=True,
        check=True,
    )
    return done.stdout.strip()


def test_the_window_starts_without_the_slow_libraries():
    slow = {"numpy", "pandas", "pyqtgraph", "pulp", "highspy", "markdown_it"}
    code = f"import sys, planner_gui.cli, planner_gui.shell.window; print(sorted({slow} & set(sys.modules)))"
    assert printed_by(code) == "[]"


@pytest.mark.skipif(not system_libraries.font_file("DejaVuSans.ttf"), reason="needs the font")
def test_a_system_without_fonts_gets_the_one_carried(tmp_path):
    shutil.copy(system_libraries.font_file("DejaVuSans.ttf"), tmp_path)
    (tmp_path / "fonts.conf").write_text(f"<fontconfig><cachedir>{tmp_path}</cachedir></fontconfig>")
    code = f"""
import pathlib
from PySide6.QtGui import QFontDatabase, QFontInfo
from PySide6.QtWidgets import QApplication
from planner_gui.look import fonts, theme
application = QApplication([])
print("DejaVu Sans" in QFontDatabase.families())
fonts.FOLDER = pathlib.Path({str(tmp_path)!r})
theme.apply_theme("light")
print(QFontInfo(application.font()).family())
"""
    assert printed_by(code, FONTCONFIG_FILE=str(tmp_path / "fonts.conf")).splitlines() == [
        "False",
        "DejaVu Sans",
    ]
