"""A window's hold on its project file: a lock beside it, and what the file held when last read or written."""

from pathlib import Path

from PySide6.QtCore import QLockFile


def lock_at(path: Path) -> QLockFile:
    lock = QLockFile(str(path))
    lock.setStaleLockTime(0)  # a project stays open for days; a lock is stale only once its process is gone
    return lock


def _lock_for(project: Path) -> QLockFile:
    return lock_at(project.with_name(f".{project.name}.lock"))


class Claim:
    def __init__(self) -> None:
        self._path: Path | None = None
        self._digest: str | None = None
        self._lock: QLockFile | None = None

    def digest_of(self, path: Path) -> str | None:
        return self._digest if path.resolve() == self._path else None

    def holder_of(self, path: Path) -> str:
        """The computer on which another window has it open, or nothing."""
        if path.resolve() == self._path and self._lock and self._lock.isLocked():
            return ""
        lock = _lock_for(path.resolve())
        if lock.tryLock(0):
            lock.unlock()
        elif lock.error() == QLockFile.LockError.LockFailedError:
            return _computer_in(Path(lock.fileName()))
        return ""

    def take(self, path: Path, digest: str | None) -> None:
        """Where the lock cannot be had, as in a read-only folder, the digest alone guards the file."""
        if path.resolve() != self._path or self._lock is None:
            self.release()
            self._path = path.resolve()
            self._lock = _lock_for(self._path)
        self._digest = digest
        if not self._lock.isLocked():
            self._lock.tryLock(0)

    def release(self) -> None:
        if self._lock:
            self._lock.unlock()
        self._path = self._digest = self._lock = None


def _computer_in(lock: Path) -> str:
    """Qt writes the process, the program and the computer, a line each."""
    try:
        return lock.read_text("utf-8", "replace").splitlines()[2][:80] or "another computer"
    except (OSError, IndexError):
        return "another computer"
