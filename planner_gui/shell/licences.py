"""Millplan's version, and the licences of what it is made with."""

import re
import sys
import tomllib
from contextlib import suppress
from importlib.metadata import Distribution, PackageNotFoundError, distribution
from pathlib import Path

FOLDER_NAME = "licences"
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)


def own_version() -> str:
    return _declared()[0]


def _declared() -> tuple[str, list[str]]:
    """The version and the requirements. A checkout runs without being installed."""
    with suppress(PackageNotFoundError):
        installed = distribution("millplan")
        return installed.version, installed.requires or []
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))["project"]
    return project["version"], project["dependencies"]


def licences() -> dict[str, str]:
    """Texts by title: those that the built program carries, or else those of the installed packages."""
    if bundle := getattr(sys, "_MEIPASS", None):
        files = Path(bundle, FOLDER_NAME).glob("*.txt")
        found = {file.stem: file.read_text(encoding="utf-8") for file in files}
    else:
        found = dict(map(package_licence, _packages(_declared()[1], {}).values()))
    return dict(sorted(found.items(), key=lambda entry: entry[0].casefold()))


def package_licence(package: Distribution) -> tuple[str, str]:
    """Its title and its text."""
    fields = [
        *(package.metadata.get_all("License-Expression") or package.metadata.get_all("License") or []),
        *(name for name in package.metadata.get_all("Classifier") or [] if name.startswith("License")),
    ]
    texts = [
        Path(str(file.locate())).read_text(encoding="utf-8", errors="replace")
        for file in package.files or []
        if file.parts[0].endswith(".dist-info") and _LICENCE_FILE.search(str(file))
    ]
    return f"{package.name} {package.version}", "\n\n".join([*fields[:1], *texts])


def _packages(requirements: list[str], found: dict[str, Distribution]) -> dict[str, Distribution]:
    for requirement in requirements:
        needed = re.split(r"[^\w.-]", requirement)[0].lower()
        if "extra ==" not in requirement and needed not in found:
            with suppress(PackageNotFoundError):  # it is for another system
                found[needed] = distribution(needed)
                _packages(found[needed].requires or [], found)
    return found
