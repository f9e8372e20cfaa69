"""One pass over each series."""

from collections.abc import Sequence

from settle.common.sqltext import identifier, literal
from settle.row_checks.declarations import cell, numbers, subject_column
from settle.store.session import Session
from settle.tables import input_tables
from settle.tables.declare import DAY, Input

PAST_DAYS = 14
_HOUR = 3_600_000_000


def sum_by_day(session: Session) -> None:
    days = session.rows("select epoch_us(day_start), epoch_us(day_end) from days order by 1")
    for table in input_tables().values():
        if table.time and session.snapshot.parts_of(table.name, session.days):
            day = _day_number(f"epoch_us({table.time})", days) if days[1:] else "0"
            if table.column(table.time).kind is DAY:
                day = f"({table.time} - date {literal(session.days.first)})::int"
            session.execute(f"insert into loaded_days by name {_sums(table, day, literal(session.days.first))}")


def _day_number(instant: str, days: Sequence[tuple[int, int]]) -> str:
    """Turning each time into a local day is slow. So it is divided, with the hour of each clock change made good."""
    changes = ((since + 2 * _HOUR, 24 * _HOUR - (until - since)) for since, until in days)
    made_good = "".join(f" + if({instant} >= {at}, {short_by}, 0)" for at, short_by in changes if short_by)
    return f"(({instant} - {days[0][0]}{made_good}) // {24 * _HOUR})::int"


def _sums(table: Input, day: str, first_day: str) -> str:
    names = [column.name for column in numbers(table)]
    ranges = ", ".join(
        f"{{'column_name': {literal(name)}, 'low': min({identifier(name)}), 'high': max({identifier(name)})}}"
        for name in names
    )
    rows, gap = table.name, "null::bigint"
    if table.longest_gap_minutes:
        alike = ", ".join([f"({day}) + 0", *(identifier(name) for name in table.key if name != table.time)])
        following = f"lead({table.time}) over (partition by {alike} order by {table.time})"
        rows, gap = f"(select *, seconds_between({table.time}, {following}) // 60 as gap from {rows})", "max(gap)"
    return f"""
        select {literal(table.name)} as table_name, date {first_day} + day as operating_day, * exclude (day, ranges),
               unnest(list_filter(ranges, lambda each, place: place = 1 or each.low is not null), recursive := true)
        from (
            select {day} as day, {cell(table, subject_column(table))}::varchar as subject, load_id,
                   min(source_line) as first_line, count(*) as row_count, {gap} as gap_minutes,
                   [{ranges or "{'column_name': null::varchar, 'low': null}"}] as ranges
            from {rows} t group by day, subject, load_id
        )"""
