"""A pack's files. Each is made under a draft name and appears by a rename."""

from collections.abc import Sequence
from pathlib import Path

from settle.reports.composing import compose
from settle.reports.gathering import Pack
from settle.reports.page import page_html
from settle.reports.periods import Period
from settle.store.files import move_into_place
from settle.store.session import Session


def write_pack(session: Session, pack: Pack, folder: Path) -> list[Path]:
    return [put_file(folder / "index.html", page_html(compose(pack), [], {}).encode())]


def write_front(session: Session, pack: Pack, periods: Sequence[Period], folder: Path) -> list[Path]:
    return [put_file(folder / "index.html", page_html(compose(pack, periods), [], {}).encode())]


def put_file(target: Path, content: bytes) -> Path:
    draft = target.with_name(".draft")
    draft.parent.mkdir(parents=True, exist_ok=True)
    draft.write_bytes(content)
    move_into_place(draft, target)
    return target
