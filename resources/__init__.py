"""Icons and examples that ship with Millplan."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

_HERE = Path(__file__).parent


@dataclass(frozen=True)
class Example:
    name: str
    kind: str
    title: str
    about: str

    @property
    def folder(self) -> Path:
        return _HERE / "examples" / self.name


def examples() -> list[Example]:
    listing = tomllib.loads((_HERE / "examples" / "examples.toml").read_text(encoding="utf-8"))
    return [Example(name, **entry) for name, entry in listing.items()]


def icon_file(name: str) -> Path:
    return _HERE / "icons" / f"{name}.svg"


def style_sheet() -> str:
    return (_HERE / "style.qss").read_text(encoding="utf-8")
