"""Storing the files that were read, in one transaction."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import groupby
from pathlib import Path, PurePosixPath

from duckdb import DuckDBPyConnection

from settle.common.errors import Problem
from settle.common.wording import counted
from settle.intake.conflicts import Arrival, completed, disagreements, in_storing_order, put_in_waves
from settle.intake.corrections import corrections_to_restore, restored
from settle.intake.earlier import Earlier
from settle.intake.exports import subtract_exports, without_partner
from settle.intake.loading import Delivered
from settle.intake.summary import summary_line
from settle.store.database import connect
from settle.store.files import move_into_place
from settle.store.loads import NewRows, StoredRows, record_load, store_rows
from settle.store.parts import PARTS
from settle.store.snapshot import Days
from settle.store.sources import source_path
from settle.store.writing import Writer

_DISPUTES_LISTED = 20


class _DryRun(Exception):
    """Rolls the transaction back."""


def store_files(writer: Writer, files: Sequence[Delivered], dry_run: bool) -> None:
    """Give each file its line, or the problems of its disagreement with another."""
    owners = {Arrival(f"{f.name}/{b.member}" if b.member else f.name, b): f for f in files for b in f.batches}
    with connect(writer.settings.machine) as db:
        db.execute("set enable_external_file_cache = false")  # or the rows would all be kept in memory
        arrivals = _agreed(db, owners)
        subtract_exports(db, writer, arrivals)
        corrections = []
        for of_table in _by_table(arrivals):
            put_in_waves(db, of_table)
            corrections.append((of_table, corrections_to_restore(writer, [arrival.batch for arrival in of_table])))
        remarks: dict[Delivered, str] = {}
        with suppress(_DryRun), writer.catalog.transaction():
            folder = writer.scratch.relative_to(writer.root) if dry_run else PARTS
            given = {arrival: arrival.batch for arrival in arrivals}
            stored = _store(db, writer, arrivals, owners, folder)
            for of_table, earlier in corrections:
                for correction in restored(db, writer, earlier, [given[arrival] for arrival in of_table]):
                    file = owners[of_table[0]]
                    remarks[file] = remarks.get(file, "") + _store_again(db, writer, correction, folder)
            if dry_run:
                raise _DryRun
            for file in files:
                if file.copy and not file.problems:
                    move_into_place(file.copy.result(), source_path(writer.root, file.sha256))
    for file, own in groupby(owners, key=owners.__getitem__):
        if not file.problems:
            file.line = summary_line(file.name, [(a.batch, stored[a]) for a in own])
            file.line += remarks.get(file, "") + _other_readings(writer, file)


def _agreed(db: DuckDBPyConnection, owners: dict[Arrival, Delivered]) -> list[Arrival]:
    """Refusing a file can bring out a disagreement that its later revision had settled, so this looks again."""
    arrivals = in_storing_order(list(owners))
    while disputed := _disputed(db, arrivals) or without_partner(arrivals):
        for arrival, problem in disputed:
            if len(owners[arrival].problems) < _DISPUTES_LISTED:
                owners[arrival].problems.append(problem)
        arrivals = [arrival for arrival in arrivals if not owners[arrival].problems]
    return arrivals


def _disputed(db: DuckDBPyConnection, arrivals: Sequence[Arrival]) -> list[tuple[Arrival, Problem]]:
    sides = ([a for a in arrivals if a.batch.is_exports == exported] for exported in (False, True))
    return [item for side in sides for of_table in _by_table(side) for item in disagreements(db, of_table).items()]


def _by_table(arrivals: Iterable[Arrival]) -> Iterable[list[Arrival]]:
    tables: dict[str, list[Arrival]] = {}
    for arrival in arrivals:
        tables.setdefault(arrival.batch.table.name, []).append(arrival)
    return tables.values()


def _store(
    db: DuckDBPyConnection, writer: Writer, arrivals: list[Arrival], owners: dict[Arrival, Delivered], folder: Path
) -> dict[Arrival, StoredRows]:
    catalog, stored = writer.catalog, {}
    ids = {arrival: load_id for load_id, arrival in enumerate(arrivals, catalog.next_id("loads"))}
    for wave in sorted({arrival.wave for arrival in arrivals}):
        snapshot = catalog.snapshot()
        for together in _by_table(arrival for arrival in arrivals if arrival.wave == wave):
            table = together[0].batch.table
            for arrival in together:
                if arrival.batch.amends and arrival.batch.count:
                    days = Days(arrival.batch.days[0], arrival.batch.days[-1])
                    arrival.batch = completed(db, arrival.batch, snapshot.relation(table, days))
            new = {
                ids[a]: NewRows(a.batch.rows, a.batch.count, a.batch.days, a.batch.subjects, a.batch.more)
                for a in together
            }
            written = store_rows(db, snapshot, table, new, folder)
            for arrival in together:
                file, batch, stored[arrival] = owners[arrival], arrival.batch, written[ids[arrival]]
                if batch.is_correction or batch.is_exports:  # `read_again` finds it by its days, changed or not
                    stored[arrival].days += [Days(day, day) for day in batch.days]
                source = {"file": PurePosixPath(file.name).name, "member": batch.member, "sha256": file.sha256}
                record_load(
                    catalog, ids[arrival], table, stored[arrival], format=batch.format, options=file.options, **source
                )
    return stored


def _store_again(db: DuckDBPyConnection, writer: Writer, correction: Earlier, folder: Path) -> str:
    """As a load of its own, so that each price is traced to the file that gave it."""
    catalog, batch, load_id = writer.catalog, correction.batch, writer.catalog.next_id("loads")
    new = {load_id: NewRows(batch.rows, batch.count, batch.days, batch.subjects)}
    stored = store_rows(db, catalog.snapshot(), batch.table, new, folder)[load_id]
    record_load(catalog, load_id, batch.table, stored, format=batch.format, **correction.source)
    return f" The correction in load {correction.load_id} stands over {counted(batch.count, 'row')}, as load {load_id}."


def _other_readings(writer: Writer, file: Delivered) -> str:
    query = "select min(load_id) from loads where sha256 = ? and options <> ? and withdrawn_by is null"
    other = writer.catalog.value(query, file.sha256, file.options)
    return f" Load {other} read the same file with other options: withdraw it if those were wrong." if other else ""
