"""Files that survive a power cut: synced, with their folder, before the catalog names them."""

import hashlib
import os
from pathlib import Path


def file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def sync_file(path: Path) -> None:
    with path.open("r+b") as file:
        os.fsync(file.fileno())


def sync_folder(folder: Path) -> None:
    if os.name == "nt":  # Windows cannot open a folder, and NTFS journals its entries
        return
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def make_folder(folder: Path) -> None:
    if not folder.is_dir():
        make_folder(folder.parent)
        folder.mkdir(exist_ok=True)
        sync_folder(folder.parent)


def move_into_place(finished: Path, target: Path) -> None:
    """Rename a finished file, so that `target` is at all times either the old file or the whole new one."""
    make_folder(target.parent)
    sync_file(finished)
    finished.replace(target)
    sync_folder(target.parent)
