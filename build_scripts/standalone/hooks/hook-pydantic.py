"""Pydantic imports its parts by name. The usual hook would bring a whole copy of version 1 too."""

from PyInstaller.utils.hooks import collect_submodules

hiddenimports = collect_submodules(
    "pydantic", lambda name: not name.startswith(("pydantic.v1", "pydantic.mypy"))
)
