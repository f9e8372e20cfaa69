"""Computing results again in a temporary folder, which leaves the workspace as it was."""

import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import duckdb

from settle.common.errors import Refused
from settle.engine.computation import Computation
from settle.engine.stage_order import stages_under
from settle.settings import Settings
from settle.store.catalog import Catalog
from settle.store.snapshot import Days, Role, Snapshot

# What the installed rules may raise on the parameters of another release, which can lack a value or be of another type.
UNFIT_PARAMETERS = (Refused, duckdb.DataError, duckdb.ProgrammingError, ArithmeticError, TypeError, ValueError)


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="settle-") as folder:
        yield Path(folder).resolve()


def without_results(snapshot: Snapshot, kinds: Collection[str]) -> Snapshot:
    """The inputs, from which statements of these kinds are computed afresh.

    A stage that reads results on all days finds the stored ones on those that are not computed again.
    """
    stages = stages_under(kinds, snapshot)
    whole = {name for stage in stages if stage.reads_whole for name in stage.reads_whole(snapshot)}
    kept = {stage.name for stage in stages if not whole.isdisjoint(stage.writes)}
    results = tuple(replace(each, digest="", fingerprint="") for each in snapshot.results if each.stage in kept)
    parts = tuple(part for part in snapshot.parts if part.role is not Role.RESULT or part.table in whole)
    return replace(snapshot, results=results, parts=parts)


def replay(
    catalog: Catalog, snapshot: Snapshot, settings: Settings, days: Days, folder: Path, kinds: Collection[str]
) -> Computation:
    """Bring these kinds of statement up to date for these days. With no results in it, everything is computed."""
    used = [result.result_id for result in snapshot.results]
    used += [max(part.ids) for part in snapshot.parts if part.role is Role.RESULT]
    first_result_id = max([catalog.next_id("results") - 1, *used]) + 1
    changes = catalog.changes(snapshot.through_load)
    computation = Computation(snapshot, settings, changes, first_result_id, folder=folder)
    computation.run(stages_under(kinds, snapshot), days)
    return computation
