"""A project file that others may write too. Its digest tells whether they have."""

import errno
import hashlib
from pathlib import Path

from planner_gui.files.atomic import remove_abandoned_drafts, write_atomically
from planner_gui.files.grids import MOST_BYTES, read_bytes
from planner_gui.files.project import Project


class ChangedOnDisk(Exception):
    pass


def digest_on_disk(path: Path) -> str | None:
    """By content, since the clocks and time stamps of shared drives cannot be trusted."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except FileNotFoundError:
        return None


def read_project(path: Path) -> tuple[Project, str]:
    """With the digest of what was read."""
    from planner_gui.files.project_file import project_from  # pydantic is slow to load

    content = read_bytes(path)
    project = project_from(content, path)
    remove_abandoned_drafts(path.parent)
    return project, hashlib.sha256(content).hexdigest()


def write_project(path: Path, project: Project, known: str | None = None) -> str:
    """Gives the new digest. Raises ChangedOnDisk where the file is there and not the one that is known."""
    from planner_gui.files.project_file import project_bytes

    def check() -> None:
        if known and digest_on_disk(path) not in (known, None):
            raise ChangedOnDisk

    content = project_bytes(project)
    if len(content) > MOST_BYTES:  # it would not open again
        raise OSError(
            errno.EFBIG, f"The project is larger than {MOST_BYTES >> 20} MB. Delete some named plans"
        )
    write_atomically(path, content, check)
    return hashlib.sha256(content).hexdigest()
