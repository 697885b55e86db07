import shutil
import subprocess
import sys
import zipfile

from planner_gui.shell import system_libraries
from resources import examples
from tests.support import CASES

ROOT = CASES.parents[1]


def test_the_wheel_works_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    for example in examples():
        assert (tmp_path / "site" / example.folder.relative_to(ROOT)).is_dir()
    assert (tmp_path / "site/resources/icons/millplan.svg").exists()
    code = "from planner_gui.shell.manual_pages import *; print(FOLDER.parent.name, len(manual_pages()))"
    pages = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path / "site", text=True)
    assert pages.split() == ["resources", str(len(list(ROOT.glob("docs/*.md"))))]
    assert (tmp_path / "site/resources/manual/images/cutting.png").exists()
    command = [
        "-m",
        "planner_gui",
        "solve",
        "cutting",
        "resources/examples/cutting-late-delivery",
        "--out",
        tmp_path,
    ]
    done = subprocess.run(
        [sys.executable, *command], cwd=tmp_path / "site", capture_output=True, text=True, check=True
    )
    assert done.stdout.startswith("optimal")


def test_missing_libraries_are_named_with_the_command(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(system_libraries, "_loads", lambda name: "cursor" not in name)
    monkeypatch.setattr(shutil, "which", lambda program: program == "apt-get")
    assert system_libraries.missing_libraries_advice(for_x=True).endswith(
        "sudo apt-get install -y libxcb-cursor0"
    )
    assert system_libraries.missing_libraries_advice(for_x=False) == ""
