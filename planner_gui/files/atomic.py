"""Writing a file so that a crash leaves either the old one or the new one."""

import os
import shutil
import time
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

_DRAFTS = ".millplan-*.tmp"
_SECONDS_UNTIL_ABANDONED = 24 * 3600


def write_atomically(path: Path, content: bytes, last_check: Callable[[], None] = lambda: None) -> None:
    """`last_check` may raise at the last moment at which the old file can be kept."""
    path = path.resolve()  # write through a link, not over it
    if path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
        raise PermissionError(13, "The file is read-only", str(path))
    draft = path.with_name(_DRAFTS.replace("*", uuid.uuid4().hex))
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(path, draft)
        last_check()
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()
    _sync_folder(path.parent)


def remove_abandoned_drafts(folder: Path) -> None:
    """Those of saves that were killed."""
    with suppress(OSError):
        for draft in folder.glob(_DRAFTS):
            if time.time() - draft.stat().st_mtime > _SECONDS_UNTIL_ABANDONED:
                draft.unlink()


def _sync_folder(folder: Path) -> None:
    """Make the rename last. Windows and some network drives cannot, and need not."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
