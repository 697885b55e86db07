"""The manual's Markdown pages, and the same as the HTML that Qt can show."""

import re
from dataclasses import dataclass
from pathlib import Path

from markdown_it import MarkdownIt

import resources
from solvers.kinds import KIND_NAMES

_RESOURCES = Path(resources.__file__).parent
# A wheel and the built program carry docs/ among the resources.
FOLDER = _RESOURCES / "manual" if (_RESOURCES / "manual").is_dir() else _RESOURCES.parent / "docs"
_FIRST = ("first-plan", "window", *KIND_NAMES)
_LAST = ("install", "command-line", "python", "project-file", "benchmark", "architecture")


@dataclass(frozen=True)
class ManualPage:
    text: str

    @property
    def title(self) -> str:
        return self.text.partition("\n")[0].lstrip("# ")

    def html(self) -> str:
        markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
        tokens = markdown.parse(self.text)
        for position, token in enumerate(tokens):
            if token.type == "heading_open":
                token.attrSet("id", _anchor(tokens[position + 1].content))
            elif token.type == "table_open":
                token.attrSet("width", "99%")  # Qt adds the border to it
        html: str = markdown.renderer.render(tokens, markdown.options, {})
        return html.replace("\n</code></pre>", "</code></pre>")  # Qt would show an empty last line


def manual_pages() -> dict[str, ManualPage]:
    """By name, what a planner needs first and what a programmer needs last."""
    names = sorted(path.stem for path in FOLDER.glob("*.md"))
    order = [*_FIRST, *(name for name in names if name not in _FIRST + _LAST), *_LAST]
    return {name: ManualPage(_read(name)) for name in order if name in names}


def _read(name: str) -> str:
    """Without the comments that are meant for a page's editor."""
    return re.sub(r"(?ms)^<!--.*?-->", "", (FOLDER / f"{name}.md").read_text(encoding="utf-8")).lstrip()


def _anchor(heading: str) -> str:
    """As the sites that host repositories make it, so that one link serves both."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
