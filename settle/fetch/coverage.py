"""Which wanted days a workspace has whole. An answer's own word is not taken for it: the intervals are counted."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from itertools import groupby
from typing import NamedTuple

from settle.common.clock import DAY, day_start, days_between, operating_day
from settle.common.wording import clock
from settle.fetch.answers import span_in_words
from settle.fetch.feeds import CORRECTION_DAYS, Feed, Step
from settle.fetch.needs import Wanted
from settle.store.loads import merged
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.tables import input_tables

# Baselines draw a line across so short a silence.
_HOURS_A_STATION_MAY_MISS = 2
_DAYS_TO_ASK_ON = 3
# A correction may reach the API some days after the time that it bears.
_POSTING_DELAY = timedelta(days=3)


@dataclass(frozen=True)
class Gap:
    """A day that is not whole. `first_missing` is None where the answer was counted and not the table."""

    subject: str | None
    day: date
    has: int
    first_missing: datetime | None = None


class _Download(NamedTuple):
    feed: str
    subject: str | None
    first_day: date
    last_day: date
    fetched_at: datetime
    address: str
    records: int
    whole_days: str | None


class Coverage:
    """One feed as the workspace has it now. A download counts while its load stands, or if it was empty."""

    def __init__(self, session: Session, feed: Feed) -> None:
        self._session, self._feed = session, feed
        rows = session.rows(
            f"""select {", ".join(_Download._fields)} from downloads
                where feed like ?
                  and (records = 0 or sha256 in (select sha256 from loads where withdrawn_by is null))""",
            [f"{feed.report}%"],
        )
        downloads = list(map(_Download._make, rows))
        self.documents = {key for each in downloads for key in each.address.partition("#")[2].split(",")}
        self._downloads: dict[tuple[str | None, date], list[_Download]] = defaultdict(list)
        for each in (each for each in downloads if each.feed == feed.path):
            for day in days_between(each.first_day, each.last_day):
                self._downloads[each.subject, day].append(each)

    def gaps(self, wanted: Wanted) -> list[Gap]:
        if not wanted:
            return []
        pairs = sorted(((s, day) for s, days in wanted.items() for day in days), key=lambda p: (p[0] or "", p[1]))
        if self._feed.discloses:
            disclosed = (any(str(day) in (d.whole_days or "") for d in self._answers(s, day)) for s, day in pairs)
            return [Gap(*pair, 0) for pair, is_whole in zip(pairs, disclosed, strict=True) if not is_whole]
        counted = self._counted(wanted)
        return [gap for subject, day in pairs for gap in self._gaps_of(subject, day, counted[day])]

    def stays_short(self, gap: Gap) -> bool:
        """Whether asking again has no prospect: a hole that an answer had days later, or had on several days."""
        answers = self._answers(gap.subject, gap.day)
        asked_on = {operating_day(each.fetched_at) for each in answers}
        had_time = any(each.records and operating_day(each.fetched_at) > gap.day + 2 * DAY for each in answers)
        return self._feed.has_holes and ((had_time and gap.has > 0) or len(asked_on) >= _DAYS_TO_ASK_ON)

    def corrections_since(self, subject: str | None, day: date, today: date) -> datetime | None:
        """From when a day's corrections are still to be asked for. None if that was done today, or is closed."""
        if not (asked := [each.fetched_at for each in self._answers(subject, day)]):
            return day_start(day - DAY)
        is_done = operating_day(max(asked)) >= min(today, day + CORRECTION_DAYS * DAY)
        return None if is_done else max(asked) - _POSTING_DELAY

    def _answers(self, subject: str | None, day: date) -> list[_Download]:
        return [each for of in {subject, None} for each in self._downloads.get((of, day), ())]

    def _gaps_of(self, subject: str | None, day: date, counted: dict[str | None, Gap | None]) -> Iterator[Gap]:
        nothing = Gap(subject, day, 0, day_start(day))
        if subject or not self._feed.subject_column:
            yield from filter(None, [counted.get(subject, nothing)])
        elif counted and any(each.records for each in self._answers(None, day)):
            yield from filter(None, counted.values())
        else:  # a few subjects that came some other way are not all of them
            yield nothing

    def _counted(self, wanted: Wanted) -> dict[date, dict[str | None, Gap | None]]:
        """By day and subject with any row: its gap, or None if it is whole."""
        feed, table = self._feed, input_tables()[self._feed.table]
        days, seconds = Days(min(map(min, wanted.values())), max(map(max, wanted.values()))), feed.step.seconds
        chosen = "true" if None in wanted else f"list_contains($subjects, {feed.subject_column})"
        if feed.twin:
            that_day = f"partition by {feed.subject_column}, {table.time}::date"
            chosen += f" qualify {feed.twin} is not null or count({feed.twin}) over ({that_day}) = 0"
        rows = self._session.db.execute(
            f"""with slots as (
                    select distinct {feed.subject_column or "null"} as subject,
                           epoch_ms({table.time}) // 1000 // $step as slot
                    from ({self._session.snapshot.relation(table, days)}) where {chosen}),
                by_day as (
                    select subject, to_timestamp(slot * $step)::date as day, list(slot) as slots
                    from slots group by all)
                select subject, day, len(slots), list_min(list_filter(
                    range(epoch(day::timestamptz)::bigint // $step, epoch((day + 1)::timestamptz)::bigint // $step),
                    lambda slot: not list_contains(slots, slot)))
                from by_day order by all""",
            {"step": seconds} | ({} if None in wanted else {"subjects": list(wanted)}),
        ).fetchall()
        spared = _HOURS_A_STATION_MAY_MISS * (feed.step is Step.OBSERVATION)
        found: dict[date, dict[str | None, Gap | None]] = defaultdict(dict)
        for subject, day, has, missing in rows:
            is_short = has + spared < _slots(feed, Days(day, day))
            gap = Gap(subject, day, has, datetime.fromtimestamp(missing * seconds, UTC)) if is_short else None
            found[day][subject] = gap
        return found


def _slots(feed: Feed, days: Days) -> int:
    return int((day_start(days.last + DAY) - day_start(days.first)).total_seconds()) // feed.step.seconds


def gaps_in_words(feed: Feed, gaps: list[Gap]) -> Iterator[str]:
    """A line for each short day, and one for each run of empty ones."""
    plural = feed.step.noun.replace(" ", "s ", 1) if " " in feed.step.noun else f"{feed.step.noun}s"
    for subject, group in groupby(sorted(gaps, key=lambda g: (g.subject or "", g.day)), lambda gap: gap.subject):
        own, label = list(group), feed.label(subject)
        for days in merged(Days(gap.day, gap.day) for gap in own if not gap.has):
            lacks = "some or all of the" if feed.discloses else "all"
            yield f"{label} lacks {lacks} {_slots(feed, days):,} {plural} of {span_in_words(days)}"
        for gap in own:
            if gap.has and gap.first_missing:
                whole = _slots(feed, Days(gap.day, gap.day))
                lacks = f"{whole - gap.has} of the {whole} {plural} of {gap.day}"
                yield f"{label} lacks {lacks}, the first at {clock(gap.first_missing)}"
