"""Work done side by side. A small query keeps one core busy, and DuckDB lets Python go on meanwhile."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Protocol, TypeVar

import duckdb

from settle.settings import Machine

Item = TypeVar("Item")
Answer = TypeVar("Answer")
# Python's own share of the work runs on one core, so more threads would only cost memory.
_MOST_THREADS = 4
_thread = threading.local()


class Mapper(Protocol):
    def __call__(self, work: Callable[[Item], Answer], items: Iterable[Item], /) -> Iterator[Answer]: ...


@dataclass
class _Work:
    """Of one `side_by_side`. A thread knows its own, and those that it works for in turn."""

    futures: set[Future[Any]] = field(default_factory=set)
    connections: set[duckdb.DuckDBPyConnection] = field(default_factory=set)
    stopping: bool = False

    def stop(self) -> None:
        """Another Ctrl-C does not end the wait, or the workspace would be let go while a thread still wrote to it."""
        self.stopping, ended = True, False
        while not ended:
            with suppress(KeyboardInterrupt):
                ended = not wait([each for each in self.futures if not each.cancel()], timeout=0.01).not_done
                for db in list(self.connections):
                    with suppress(duckdb.Error):  # it has just closed
                        db.interrupt()


@contextmanager
def side_by_side(machine: Machine) -> Iterator[Mapper]:
    """A `map` that starts at once, and answers in order. Work that is left at the end is stopped, and waited for.

    Each thread has at least a GB of `memory_gb`. With one, this is the plain `map`.
    """
    threads = min(machine.threads or os.cpu_count() or 1, int(machine.memory_gb), _MOST_THREADS)
    if threads < 2:
        yield map
        return
    own = _Work()

    def mapper(work: Callable[[Item], Answer], items: Iterable[Item]) -> Iterator[Answer]:
        futures = [pool.submit(work, item) for item in items]
        own.futures.update(futures)
        return map(_answer, futures)

    with ThreadPoolExecutor(threads, initializer=partial(setattr, _thread, "works", (*_works(), own))) as pool:
        try:
            yield mapper
        finally:
            own.stop()


def _answer(future: Future[Answer]) -> Answer:
    while wait([future], timeout=0.05).not_done:
        stop_if_asked()
    return future.result()


def within_size(
    mapper: Mapper, work: Callable[[Item], Answer], sized: Iterable[tuple[Item, int]], most: int
) -> Iterator[Answer]:
    """The next item is made only while the sizes of the unfinished ones add up to at most this, which bounds memory."""
    waiting: deque[tuple[int, Iterator[Answer]]] = deque()
    for item, size in sized:
        waiting.append((size, mapper(work, [item])))
        while sum(size for size, _ in waiting) > most:
            yield from waiting.popleft()[1]
    for _, answer in waiting:
        yield from answer


@contextmanager
def stoppable(db: duckdb.DuckDBPyConnection) -> Iterator[None]:
    """Ctrl-C reaches only the main thread, which must pass it on to the queries of the others."""
    works = _works()
    for work in works:
        work.connections.add(db)
    try:
        yield
    finally:
        for work in works:
            work.connections.discard(db)


def stop_if_asked() -> None:
    """For long work in Python, and between short queries, where an interruption finds nothing to stop."""
    if any(work.stopping for work in _works()):
        raise KeyboardInterrupt


def _works() -> tuple[_Work, ...]:
    return getattr(_thread, "works", ())
