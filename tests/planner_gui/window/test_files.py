import pytest
from PySide6.QtWidgets import QPushButton

from planner_gui.files.project_file import load_project
from planner_gui.look.theme import DARK, apply_theme, theme
from resources import examples
from tests.support import SAMPLES


def test_unsaved_changes_are_asked_about(planner, tmp_path):
    planner.load("cutting-on-time")
    with planner.answering("Cancel") as texts:
        planner.press("Ctrl+Q")
    assert planner.window.isVisible() and texts[0].startswith("Save the changes to Untitled?")
    with planner.answering("Save", tmp_path / "week 12.3"):
        planner.press("Ctrl+N")
    assert len(load_project(tmp_path / "week 12.3.millplan")["cutting"].data.rows("bins")) == 5
    assert planner.column("id") == []
    planner.press("Ctrl+0")
    (recent,) = [
        link for link in planner.window.start_screen.findChildren(QPushButton) if link.text() == "week 12.3"
    ]
    planner.click(recent)
    assert len(planner.column("id")) == 5


def test_a_failed_save_keeps_the_work(planner, tmp_path):
    planner.load("cutting-on-time")
    planner.window.document.path = tmp_path / "gone" / "a.millplan"
    with planner.answering("Save", "OK") as texts:
        planner.press("Ctrl+N")
    assert texts[1].startswith("a.millplan was not saved.")
    assert planner.window.isWindowModified() and len(planner.column("id")) == 5


def test_a_damaged_project_leaves_the_open_one(planner, tmp_path):
    (tmp_path / "bad.millplan").write_text("{")
    with planner.answering(SAMPLES / "version-1.millplan"):
        planner.press("Ctrl+O")
    with planner.answering(tmp_path / "bad.millplan", "OK") as texts:
        planner.press("Ctrl+O")
    assert "not a Millplan project" in texts[0]
    assert planner.headline == "Best possible"


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.name)
def test_every_example_is_solved_and_drawn_in_the_dark_too(planner, example):
    planner.window.start_screen.ensureWidgetVisible(planner.window.start_screen.cards[example.name])
    planner.click(planner.window.start_screen.cards[example.name])
    planner.wait(
        lambda: (best := planner.page.solving.best or planner.page.desk.verdict) and best.status != "partial"
    )
    planner.press("F6")
    planner.finish()
    apply_theme("dark")
    assert theme() is DARK
    for picture in planner.page.pictures:
        assert not planner.click_tab(picture.title).grab().isNull()
    assert planner.page.desk.verdict.status in ("optimal", "feasible")
    assert planner.window.minimumSizeHint().width() < 1200
