"""Files that arrive together have no order. Where they share a key, a revision or posting date must decide."""

import uuid
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from typing import Any

from duckdb import DuckDBPyConnection

from settle.common.errors import Problem
from settle.common.sqltext import identifier, literal, path_literal
from settle.common.wording import counted
from settle.intake.batches import Batch
from settle.intake.wording import stored_text
from settle.store.snapshot import same_key
from settle.tables.declare import Input

_REMEDY = "Load them in turn, the one that should count last"
_NEVER = datetime.min.replace(tzinfo=UTC)


@dataclass(eq=False)
class Arrival:
    """A batch among others. Those of one `wave` share no key, and a later wave is stored over an earlier."""

    name: str
    batch: Batch
    wave: int = 0


def in_storing_order(arrivals: Sequence[Arrival]) -> list[Arrival]:
    return sorted(arrivals, key=lambda arrival: (arrival.batch.amends, arrival.batch.revised or _NEVER))


def disagreements(db: DuckDBPyConnection, arrivals: Sequence[Arrival]) -> dict[Arrival, Problem]:
    """The batches of one table that give a key different values, with no date to say which is the later."""
    if not (near := _gather_shared(db, arrivals)):
        return {}
    table = near[0].batch.table
    # A file of corrections is later than what it corrects, so it can disagree only with another such file.
    amending = [a.batch.is_correction or (a.batch.amends and a.batch.revised is not None) for a in near]
    key = f"{_listed(table.key)}, {amending}[batch + 1]"
    found = db.execute(f"""
        with latest as (
            from shared window same as (partition by {key})
            qualify revised_at = max(revised_at) over same or count(revised_at) over same < count(*) over same),
        disputed as (
            from latest window same as (partition by {key}) qualify min(compared) over same <> max(compared) over same),
        rivals as (
            select *, arg_min(disputed, (compared, batch)) over same as low,
                      arg_max(disputed, (compared, batch)) over same as high
            from disputed window same as (partition by {key}))
        select batch, count(*), arg_min((rivals, if(compared = low.compared, high, low)), source_line)
        from rivals group by batch order by batch""").fetchall()
    return {
        near[place]: Problem(
            _cause(table, own, other, near[other["batch"]].name, keys), _REMEDY, near[place].name, own["source_line"]
        )
        for place, keys, (own, other) in found
    }


def put_in_waves(db: DuckDBPyConnection, arrivals: Sequence[Arrival]) -> None:
    """Arrange one table's batches, which do not disagree, so that each key ends with its latest revision."""
    if not (near := _gather_shared(db, arrivals)):
        return
    table = near[0].batch.table
    key = _listed(table.key)
    marks = "quality" if "quality" in table.column_names else "null::text"
    amending = [arrival.batch.is_correction for arrival in near]
    db.execute(f"""
        create or replace temp table superseded as from shared
        window best as (partition by {key} order by {amending}[batch + 1] desc, revised_at desc,
                        {marks} nulls last, batch desc)
        qualify batch > first(batch) over best
            and (compared, {marks}) is distinct from first((compared, {marks})) over best""")
    for (place,) in db.execute("select distinct batch from superseded").fetchall():
        kept = f"anti join (from superseded where batch = {place}) s on {same_key(table, 'read_parquet', 's')}"
        rows = f"from {rows_of(near[place].batch)} {kept}"
        near[place].batch = rewritten(db, near[place].batch, rows, "that another file supersedes")
    pairs = f"select distinct batch, lag(batch) over (partition by {key} order by batch) as earlier from shared"
    for later, earlier in db.execute(f"from ({pairs}) where earlier is not null order by batch").fetchall():
        near[later].wave = max(near[later].wave, near[earlier].wave + 1)


def completed(db: DuckDBPyConnection, batch: Batch, current: str) -> Batch:
    """A batch that gives only the values that changed, with the others taken from the current rows."""
    table = batch.table
    values = {name: f"coalesce(read_parquet.{name}, s.{name})" for name in value_columns(table)}
    whole = " and ".join(f"{value} is not null" for name, value in values.items() if not table.column(name).optional)
    rows = f"""select read_parquet.* replace ({", ".join(f"{value} as {name}" for name, value in values.items())})
               from {rows_of(batch)} left join ({current}) s on {same_key(table, "read_parquet", "s")} where {whole}"""
    return rewritten(db, batch, rows, "whose original is not loaded yet")


def rows_of(batch: Batch) -> str:
    return f"read_parquet([{', '.join(map(path_literal, batch.files))}], hive_partitioning = false)"


def rewritten(db: DuckDBPyConnection, batch: Batch, rows: str, why_fewer: str = "") -> Batch:
    file = batch.rows.with_name(f"{uuid.uuid4().hex}.parquet")
    ((count,),) = db.execute(f"copy (from ({rows}) order by {_listed(batch.table.key)}) to {literal(file)}").fetchall()
    notes = (
        (f"left out {counted(batch.count - count, 'row')} {why_fewer}",) if why_fewer and count < batch.count else ()
    )
    batch = replace(batch, rows=file, more=(), count=count, notes=batch.notes + notes)
    if batch.total_kwh is None:
        return batch
    return replace(batch, total_kwh=db.execute(f"select sum(kwh) from {rows_of(batch)}").fetchall()[0][0])


def _gather_shared(db: DuckDBPyConnection, arrivals: Sequence[Arrival]) -> list[Arrival]:
    """Make `shared`, the rows whose key is in several batches, and return the batches that its numbers stand for."""
    if len(arrivals) < 2 or len(near := _overlapping(arrivals)) < 2:
        return []
    table = near[0].batch.table
    files = ", ".join(path_literal(file) for arrival in near for file in arrival.batch.files)
    owners = [place for place, arrival in enumerate(near) for _ in arrival.batch.files]
    rows = f"select *, {owners}[file_index::int + 1] as batch from read_parquet([{files}], hive_partitioning = false)"
    values = ", ".join(f"{identifier(name)}::text" for name in value_columns(table))
    twice = f"select {_listed(table.key)} from ({rows}) group by all having count(*) > 1"
    db.execute(f"""create or replace temp table shared as
                   select *, to_json([{values}])::text as compared
                   from ({rows}) read_parquet semi join ({twice}) s on {same_key(table, "read_parquet", "s")}""")
    return near if db.execute("from shared limit 1").fetchall() else []


def _overlapping(arrivals: Sequence[Arrival]) -> list[Arrival]:
    """Those that have a subject and a time in common with others. Most files of one night have neither."""
    filled = [arrival for arrival in arrivals if arrival.batch.count]
    seen = Counter(subject for arrival in filled for subject in arrival.batch.subjects or ())
    filled = [a for a in filled if a.batch.subjects is None or any(seen[subject] > 1 for subject in a.batch.subjects)]
    near: set[Arrival] = set()
    longest: Arrival | None = None
    for arrival in sorted(filled, key=lambda arrival: arrival.batch.first or _NEVER):
        reach = (longest and longest.batch.last) or _NEVER
        if longest and (arrival.batch.first or _NEVER) <= reach:
            near |= {longest, arrival}
        if (arrival.batch.last or _NEVER) >= reach:
            longest = arrival
    return [arrival for arrival in filled if arrival in near]


def value_columns(table: Input) -> list[str]:
    """The same reading marked in two ways is no disagreement."""
    return [name for name in table.column_names if name not in (*table.key, "quality")]


def _listed(names: Sequence[str]) -> str:
    return ", ".join(map(identifier, names))


def _cause(table: Input, own: dict[str, Any], other: dict[str, Any], other_name: str, keys: int) -> str:
    named = ", ".join(f"{name} {stored_text(own[name])}" for name in table.key)
    column = next(name for name in value_columns(table) if own[name] != other[name])
    here, there = stored_text(own[column]), stored_text(other[column])
    return (
        f"This file and {other_name} disagree, and no revision or posting date says which is the later: for {named}, "
        f"{column} is {here} here and {there} on line {other['source_line']} there"
        + (f" ({counted(keys, 'row')} in dispute)" if keys > 1 else "")
    )
