"""Finding the files to load, and telling whether each has finished arriving."""

import os
import signal
import sys
import time
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

_UNFINISHED = (".part", ".partial", ".filepart", ".crdownload", ".download", ".tmp")
_SHARING_VIOLATION = 32


class Mark(NamedTuple):
    """Changes whenever the file does."""

    size: int
    modified_ns: int
    inode: int


def is_clutter(name: str) -> bool:
    """What operating systems and spreadsheets leave beside files."""
    parts = PurePosixPath(name.replace("\\", "/")).parts
    hidden = any(part.startswith((".", "~$", "__MACOSX")) and part != ".." for part in parts)
    return hidden or not parts or parts[-1].lower() in ("thumbs.db", "desktop.ini")


def files_in(folder: Path, left_out: Collection[Path] = ()) -> Iterator[Path]:
    for entry in sorted(folder.iterdir()):
        if is_clutter(entry.name) or entry.resolve() in left_out:
            continue
        if not entry.is_dir():
            yield entry
        elif not entry.is_symlink():
            yield from files_in(entry, left_out)


def mark_of(path: Path) -> Mark | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return Mark(status.st_size, status.st_mtime_ns, status.st_ino)


def wait_for_quiet(marks: Iterable[Mark | None], seconds: float) -> None:
    """Give a copy that is still going on the time to show itself."""
    newest = max((mark.modified_ns / 1e9 for mark in marks if mark), default=0)
    time.sleep(min(max(newest + seconds - time.time(), 0), seconds))


def is_unfinished(path: Path) -> bool:
    """Whether its name, or a program that has it open for writing, shows that more is to come."""
    if path.suffix.lower() in _UNFINISHED:
        return True
    # A network file system may call every file busy, so a file of our own is asked too.
    return path.is_file() and _is_busy(path) and not _is_always_busy(path.parent)


def _is_busy(path: Path) -> bool:
    try:
        if sys.platform == "win32":
            path.rename(path)
        elif sys.platform == "linux":
            import fcntl

            # A lease is denied while the file is open for writing. Its signal must be one that is ignored.
            with path.open("rb") as file:
                fcntl.fcntl(file, fcntl.F_SETSIG, signal.SIGURG)
                fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_RDLCK)
    except OSError as error:
        return isinstance(error, BlockingIOError) or getattr(error, "winerror", None) == _SHARING_VIOLATION
    return False


def _is_always_busy(folder: Path) -> bool:
    probe = folder / f".settle-{os.getpid()}"
    try:
        probe.touch()
        return _is_busy(probe)
    finally:
        probe.unlink(missing_ok=True)
