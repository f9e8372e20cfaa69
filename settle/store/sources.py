"""Source files, kept byte for byte under their content hash."""

from pathlib import Path

SOURCES = Path("store/sources")


def source_path(root: Path, sha256: str) -> Path:
    return root / SOURCES / sha256[:2] / sha256
