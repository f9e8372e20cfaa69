"""Where shards are computed: on threads of this process, or on the workers of a Dask scheduler."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from settle.common.errors import Problem, Refused
from settle.engine.shard import Outcome, Shard, compute
from settle.settings import Machine
from settle.store.threads import side_by_side

# Starts on the shards, and gives their outcomes when asked.
Executor = Callable[[Sequence[Shard]], Iterator[Outcome]]


@contextmanager
def executor_at(scheduler: str | None, machine: Machine) -> Iterator[Executor]:
    """Workers must see the workspace at the same path, and run the same release."""
    if scheduler is None:
        with side_by_side(machine) as mapper:
            yield partial(mapper, compute)
        return
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError:
        raise Refused(Problem("--scheduler needs Dask", "Install settle with its extra, as in `.[dask]`")) from None
    from settle.store.rules import code_hash

    try:
        client = Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        remedy = "Start one with `dask scheduler`, or leave out --scheduler"
        raise Refused(Problem(f"No Dask scheduler answers at {scheduler}: {error}", remedy)) from None

    def on_workers(shards: Sequence[Shard]) -> Iterator[Outcome]:
        # A shard writes files of new names, so one that is run twice leaves only a file for the sweep.
        return outcomes([client.submit(_compute_remotely, shard, code_hash(), pure=False) for shard in shards])

    def outcomes(futures: list[Any]) -> Iterator[Outcome]:
        try:
            yield from (outcome for _, outcome in as_completed(futures, with_results=True, loop=client.loop))
        except KilledWorker as error:
            raise Refused(
                Problem(f"Workers keep dying: {error}", "Give them more memory. Nothing was stored")
            ) from None

    with client:
        try:
            client.wait_for_workers(1, timeout=60)
        except TimeoutError:
            raise Refused(Problem(f"The scheduler at {scheduler} has no workers", "Start `dask worker`")) from None
        yield on_workers


def _compute_remotely(shard: Shard, expected_code: str) -> Outcome:
    from settle.store.rules import code_hash

    if code_hash() != expected_code:
        raise Refused(Problem("A worker has another release of settle", "Install the same one everywhere"))
    if not (shard.snapshot.root / "store").is_dir():
        raise Refused(Problem(f"A worker cannot see {shard.snapshot.root}", "Mount it at that path everywhere"))
    return compute(shard)
