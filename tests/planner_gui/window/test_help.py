import re
import tomllib

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QTextCursor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from planner_gui.look.theme import DARK, apply_theme
from planner_gui.shell import manual_pages as pages_module
from planner_gui.shell import manual_window
from planner_gui.shell.about import About
from planner_gui.shell.manual_pages import FOLDER, manual_pages
from planner_gui.shell.manual_window import ManualWindow

FILLER = "Filler.\n\n" * 80


@pytest.fixture
def small_manual(monkeypatch, tmp_path):
    (tmp_path / "window.md").write_text(
        "# Start\n\n[Onward](other.md#the-end) [Away](https://example.invalid/paper)\n\n![Wide](wide.png)\n"
    )
    (tmp_path / "other.md").write_text(f"# Other\n\nA kerf.\n\n{FILLER}## The end\n\nKerf again.\n\n{FILLER}")
    (tmp_path / "wide.png").write_bytes((FOLDER / "images" / "cutting.png").read_bytes())
    for module in (pages_module, manual_window):
        monkeypatch.setattr(module, "FOLDER", tmp_path)


def press_f1(planner):
    planner.press("F1")
    manual = planner.window.findChild(ManualWindow)
    planner.wait(manual.isActiveWindow)
    return manual


def place_of(reader, text):
    cursor = QTextCursor(reader.document())
    cursor.setPosition(reader.document().find(text).selectionStart() + 2)
    return reader.cursorRect(cursor).center()


def click_link(reader, text):
    QTest.mouseClick(reader.viewport(), Qt.MouseButton.LeftButton, pos=place_of(reader, text))


def test_f1_opens_the_page_of_the_kind_on_show(planner):
    planner.click(planner.window.places["slitting"])
    manual = press_f1(planner)
    title = manual_pages()["slitting"].title
    assert manual.contents.currentItem().text() == title
    assert manual.reader.toPlainText().startswith(title)
    assert manual.contents.count() == len(list(FOLDER.glob("*.md")))
    planner.press("Esc")
    assert not manual.isVisible()


def test_every_page_fits_and_shows_no_markup(planner):
    manual = press_f1(planner)
    manual.contents.setFocus()
    for page in manual_pages().values():
        assert manual.reader.toPlainText().startswith(page.title)
        assert not re.search(r"<!--|\| --- \||```", manual.reader.toPlainText()), page.title
        assert manual.reader.horizontalScrollBar().maximum() == 0, page.title
        planner.press("Down")


def test_a_link_leads_to_its_heading_and_back_returns(planner, small_manual):
    manual = press_f1(planner)
    click_link(manual.reader, "Onward")
    assert manual.contents.currentItem().text() == "Other"
    assert 0 <= place_of(manual.reader, "The end").y() < 80
    planner.click(manual.back)
    assert manual.contents.currentItem().text() == "Start"


def test_a_link_to_the_web_is_shown_and_not_followed(planner, small_manual):
    manual = press_f1(planner)
    click_link(manual.reader, "Away")
    assert manual.page_name == "window"
    assert "example.invalid" in manual.note.text()


def test_a_wide_image_is_drawn_and_fits(planner, small_manual):
    reader = press_f1(planner).reader
    assert reader.horizontalScrollBar().maximum() == 0
    assert reader.document().size().height() > reader.viewport().width() / 2.5


def test_the_search_goes_from_match_to_match(planner, small_manual):
    manual = press_f1(planner)
    planner.press("Ctrl+F")
    planner.type("kerf")
    assert [manual.contents.isRowHidden(line) for line in (0, 1)] == [True, False]
    found = []
    for _ in range(3):
        found.append(manual.reader.textCursor().block().text())
        planner.press("Return")
    assert found == ["A kerf.", "Kerf again.", "A kerf."]
    planner.type("uffle")
    assert manual.note.text() == "No page has that."


def test_an_open_page_follows_the_theme(planner, small_manual):
    manual = press_f1(planner)
    apply_theme("dark")
    QApplication.processEvents()
    assert manual.reader.document().find("Onward").charFormat().foreground().color().name() == DARK.accent


def test_every_link_and_image_of_the_manual_is_in_the_manual():
    pages = {f"{name}.md": page.html() for name, page in manual_pages().items()}
    for name, html in pages.items():
        for target, _, heading in (link.partition("#") for link in re.findall(r'href="([^":]+)"', html)):
            assert (target or name) in pages, f"{name}: {target}"
            assert not heading or f'id="{heading}"' in pages[target or name], f"{name}: {target}#{heading}"
        for image in re.findall(r'src="([^"]+)"', html):
            assert FOLDER in (FOLDER / image).resolve(strict=True).parents


def test_about_has_the_version_and_the_licences(planner):
    planner.press("Alt+H", "A")
    about = planner.window.findChild(About)
    project = tomllib.loads((FOLDER.parent / "pyproject.toml").read_text())["project"]
    assert about.version.text() == f"Millplan {project['version']}"
    (highs,) = about.parts.findItems("highspy", Qt.MatchFlag.MatchStartsWith)
    planner.click(about.parts.viewport(), about.parts.visualItemRect(highs).topLeft() + QPoint(9, 5))
    assert "Permission is hereby granted" in about.text.toPlainText()
    assert not about.parts.findItems("pytest", Qt.MatchFlag.MatchStartsWith)
    about.close()
