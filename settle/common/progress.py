"""Progress of long work: shown on a terminal, absent from a log."""

import sys
import threading
from collections.abc import Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")


def track(items: Iterable[Item], label: str, total: int) -> Iterator[Item]:
    # Bars of several threads would draw over each other, and each takes over the process's output.
    if not total or not sys.stderr.isatty() or threading.current_thread() is not threading.main_thread():
        yield from items
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import track as rich_track

    yield from rich_track(items, escape(label), total=total, console=Console(stderr=True), transient=True)
