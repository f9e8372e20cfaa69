"""What a pack rests on: the files that hold its QSE's rows, and the parameters in force."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from itertools import zip_longest
from typing import Any, NamedTuple

import polars as pl

from settle.common.clock import DAY
from settle.common.sqltext import literal, sql_file
from settle.documents.pack import Pack
from settle.engine.stage_order import all_stages, tables_behind
from settle.reports.gathering import collect, parts_for
from settle.rulebook import Entry, Parameter, Rulebook
from settle.statements.kinds import PeriodKind
from settle.statements.last_run import named_rows
from settle.store.session import Session
from settle.store.snapshot import LOAD_ID, Days
from settle.tables import all_tables
from settle.tables.common import QSE
from settle.tables.declare import Input

# A row belongs to a QSE by the first of these columns that its table has. Without any, it is the market's.
_OWNERS = ("resource", "qse", "esi_id", "station", "settlement_point", "contract_period")
_NEVER_IN_A_RUN = ("prescreen_", "sample_")
_HISTORY = ("meter", "weather")


class InForce(NamedTuple):
    """A parameter's value on some of a pack's days."""

    parameter: Parameter
    entry: Entry
    days: Days


def cited_files(session: Session, packs: Sequence[Pack], citations: Mapping[str, pl.DataFrame]) -> dict[str, list[Any]]:
    """By QSE, each load that has current rows of its own, or of the market, on the days that its results read.

    Any other that its lines cite is there too, with no count of rows.
    """
    collect(session, "owned")
    inputs = {name for period in packs[0].periods for name in _tables_behind(period.kind)}
    counts = [
        _rows_by_load(session, table, days_read(session, packs[0], table))
        for name, table in all_tables().items()
        if isinstance(table, Input) and name in inputs
    ]
    session.execute(f"""
        create or replace table drawn_on as
        select qse, load_id, sum(n) as rows, min(low) as first_line, max(high) as last_line
        from ({" union all ".join(filter(None, counts))})
        join (select qse, held, name from owned union all select qse, '', '' from chosen) using (held, name)
        group by all""")
    loads = ((qse, load_id) for qse, frame in citations.items() for load_id in frame["load_id"].unique())
    session.put("cited_loads", (QSE, LOAD_ID), loads)
    session.execute("insert into drawn_on by name from cited_loads anti join drawn_on using (qse, load_id)")
    cited = defaultdict(list)
    for row in named_rows(session, sql_file("reports/cited")):
        cited[row.qse].append(row)
    return cited


def days_read(session: Session, pack: Pack, table: Input) -> Days:
    earliest = session.rows("select min(first_day) from histories")[0][0] if table.name in _HISTORY else None
    return Days(min(earliest or date.max, pack.days.first), pack.days.last)


def parameters_in_force(pack: Pack, rulebook: Rulebook) -> Iterator[InForce]:
    stages = {row.stage for row in pack["stages"]}
    unused = _NEVER_IN_A_RUN + tuple(name for part in parts_for(pack.periods) for name in part.idle_parameters(pack))
    read = {name for stage in all_stages() if stage.name in stages for name in stage.parameters}
    for parameter in rulebook.parameters.values():
        if parameter.name not in read or parameter.name.startswith(unused):
            continue
        for entry, following in zip_longest(parameter.entries, parameter.entries[1:]):
            last = min(pack.days.last, following.first_day - DAY if following else date.max)
            if (first := max(entry.first_day, pack.days.first)) <= last:
                yield InForce(parameter, entry, Days(first, last))


def owner_column(table: Input) -> str | None:
    return next((column for column in _OWNERS if column in table.key), None)


def _tables_behind(kind: PeriodKind) -> Iterable[str]:
    """A month reports on whatever was worked out for its days, so any table may bear on it.

    But a command's own records, such as acknowledgements and disputes, are no input unless a stage reads them.
    """
    if kind.by_day:
        records = {name for name, table in all_tables().items() if isinstance(table, Input) and table.filled_by}
        return all_tables().keys() - (records - tables_behind(stage.name for stage in all_stages()))
    return kind.inputs or tables_behind((*kind.stages, *kind.other_stages))


def _rows_by_load(session: Session, table: Input, days: Days) -> str:
    if table.name != "resources" and not session.snapshot.parts_of(table.name):
        return ""
    owner = owner_column(table) or "null"
    return f"""
        select if(name is null, '', {literal(owner)}) as held, * replace (coalesce(name, '') as name)
        from (
            select {owner}::varchar as name, load_id, count(*) as n, min(source_line) as low, max(source_line) as high
            from ({session.snapshot.relation(table, days)}) group by all
        )"""
