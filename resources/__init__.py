"""Icons and examples that ship with Millplan."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

_HERE = Path(__file__).parent


@dataclass(frozen=True)
class Example:
    name: str
    kind: str
    title: str
    about: str
    feeds: Sequence[str] = ()  # the kinds that its orders are sent to; each has a folder inside its own

    @property
    def folder(self) -> Path:
        return _HERE / "examples" / self.name

    @property
    def folders(self) -> dict[str, Path]:
        return {self.kind: self.folder} | {kind: self.folder / kind for kind in self.feeds}


def examples() -> list[Example]:
    listing = tomllib.loads((_HERE / "examples" / "examples.toml").read_text(encoding="utf-8"))
    return [Example(name, **entry) for name, entry in listing.items()]


def icon_file(name: str) -> Path:
    return _HERE / "icons" / f"{name}.svg"


def style_sheet() -> str:
    return (_HERE / "style.qss").read_text(encoding="utf-8")
