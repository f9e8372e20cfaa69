"""A fetch: for each feed, find the days that are not whole, ask for rows, then the archive, and count again."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from itertools import groupby

from settle.common.clock import DAY, days_between, operating_day
from settle.common.errors import Problem, Refused
from settle.common.progress import track
from settle.fetch import answers
from settle.fetch.answers import Answer, Request, span_in_words
from settle.fetch.coverage import Coverage, Gap, gaps_in_words
from settle.fetch.ercot import Ercot
from settle.fetch.feeds import WEATHER, Feed, feeds_of
from settle.fetch.mesonet import Mesonet
from settle.fetch.needs import Needs, Wanted, on_days
from settle.fetch.service import Clock, Failed, Incomplete, Misconfigured, Unavailable
from settle.intake.loading import SET_ASIDE
from settle.store.loads import merged
from settle.store.session import Session
from settle.store.snapshot import ALWAYS, Days
from settle.store.writing import Writer

_OPTIONS = {"settlement_point": "--point", "station": "--station", "resource": "--resource"}
_GAPS_NAMED = 40


@dataclass(frozen=True)
class Order:
    """What is asked for. With nothing, it is whatever the workspace still needs."""

    sources: tuple[str, ...] = ()
    days: Days = ALWAYS
    # Names by key column, such as settlement_point, in place of the workspace's own.
    subjects: Mapping[str, Sequence[str]] = field(default_factory=dict)
    again: bool = False
    dry_run: bool = False


@dataclass
class Fetched:
    """`lines` say what was loaded. `gaps` and `failures` are what is still missing, and `notes` what is no fault."""

    lines: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    gaps: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    exit_status: int = 0

    @property
    def messages(self) -> list[str]:
        more = [f"And {len(self.gaps) - _GAPS_NAMED:,} more gaps."] * (len(self.gaps) > _GAPS_NAMED)
        return [*self.notes, *self.failures, *(f"Gap: {gap}." for gap in self.gaps[:_GAPS_NAMED]), *more]


def fetch(
    writer: Writer, order: Order | None = None, tell: Callable[[str], None] = lambda _: None, clock: Clock | None = None
) -> Fetched:
    """Each answer is stored as it comes. A service that fails stops nothing else. `tell` hears of the progress."""
    order = order or Order()
    feeds = feeds_of(order.sources)
    for column in order.subjects.keys() - {feed.subject_column for feed in feeds}:
        raise Refused(Problem(f"{_OPTIONS[column]} does not apply to {' or '.join(order.sources)}", "Leave it out"))
    if order.sources and order.days.first == date.min and order.days.last != date.max:
        raise Refused(Problem("--to is given without --from", "Give the first day too"))
    answers.sweep(writer.root)
    with ExitStack() as stack:
        job = _Job(writer, order, tell, clock or Clock(), stack)
        for feed in feeds:
            job.fetch(feed)
        if order.days.first == date.min and not writer.catalog.snapshot().parts_of("meter"):
            job.done.notes.append("No meter data says which days to fetch. Load some, or give --from.")
    return job.done


class _Job:
    def __init__(self, writer: Writer, order: Order, tell: Callable[[str], None], clock: Clock, stack: ExitStack):
        self.writer, self.order, self.tell, self.clock, self.stack = writer, order, tell, clock, stack
        self.done, self.today = Fetched(), operating_day(clock.now())
        self._down: set[bool] = set()  # by whether it is the weather's service
        self._documents: set[str] = set()
        self._session: Session | None = None
        self._needs: Needs | None = None
        stack.callback(self._forget)

    def fetch(self, feed: Feed) -> None:
        if not (wanted := self._published(feed, self._wanted(feed))):
            return
        if feed.corrects:
            self._ask_for_corrections(feed, wanted)
            return
        if not self.order.again:
            wanted = self._missing(feed, wanted)
        if self.order.dry_run:
            self.done.lines += map(str, _requests(feed, wanted))
        elif wanted:
            self._fill(feed, wanted)

    @property
    def session(self) -> Session:
        self._session = self._session or Session(self.writer.catalog.snapshot(), self.writer.settings)
        return self._session

    def _forget(self) -> None:
        """After a load, what is needed and what is there are worked out afresh."""
        if self._session:
            self._session.__exit__()
        self._session = self._needs = None

    def _wanted(self, feed: Feed) -> Wanted:
        order = self.order
        needs = self._needs = self._needs or Needs(self.session, self.writer.catalog)
        named = order.subjects.get(feed.subject_column or "", ())
        is_dated = order.days.first != date.min
        if is_dated and (order.sources or (feed is WEATHER and (named or needs.subjects(feed)))):
            subjects: Sequence[str | None] = named or needs.subjects(feed)
            if not subjects and feed is WEATHER:
                self._fail(Problem("The workspace has no weather station", "Load stations, or give --station"), 2)
                return {}
            last = order.days.last if order.days.last != date.max else self.today - max(feed.lag_days, 0) * DAY
            return {
                each: set(days_between(order.days.first, max(last, order.days.first))) for each in subjects or [None]
            }
        if feed.corrects and not order.sources:  # prices that the user loaded are changed only when asked
            wanted = needs.downloaded(feed)
        else:
            wanted = needs.of(feed, min(order.days.last, self.today) if is_dated else None)
        return on_days({each: wanted[each] for each in wanted if not order.subjects or each in named}, order.days)

    def _published(self, feed: Feed, wanted: Wanted) -> Wanted:
        newest = self.today - feed.lag_days * DAY
        if not feed.corrects:
            for days in _spans(on_days(wanted, Days(newest + DAY))):
                out = days.first + feed.lag_days * DAY
                self.done.notes.append(f"{feed.label()} of {span_in_words(days)} is not out whole before {out}.")
            if self.order.sources and on_days(wanted, Days(last=feed.first_day - DAY)):
                self.done.notes.append(f"{feed.label()} begins on {feed.first_day}.")
        return on_days(wanted, Days(feed.first_day, newest))

    def _missing(self, feed: Feed, wanted: Wanted) -> Wanted:
        coverage = Coverage(self.session, feed)
        gaps = [gap for gap in coverage.gaps(wanted) if self.order.sources or not coverage.stays_short(gap)]
        return _days_of(gaps, wanted)

    def _fill(self, feed: Feed, wanted: Wanted) -> None:
        no_archive: set[tuple[str | None, date]] = set()

        def ask_for_rows(request: Request) -> None:
            answered = self._rows(request)
            # Else a misspelt name would bring down the whole market's files for each of its days.
            if answered == 0 and request.subject and feed is not WEATHER and self.ercot.has_rows_of_others(request):
                self.done.notes.append(f"{request}: ERCOT has rows for these days, but none of this name. Check it.")
                no_archive.update((request.subject, day) for day in days_between(request.days.first, request.days.last))

        is_up = self._each(feed, _requests(feed, on_days(wanted, Days(feed.first_day_of_rows))), ask_for_rows)
        gaps = Coverage(self.session, feed).gaps(wanted)
        if is_up and feed is not WEATHER:
            short = {gap.day for gap in gaps if (gap.subject, gap.day) not in no_archive}
            if self.order.again:
                short |= {day for days in wanted.values() for day in days if day < feed.first_day_of_rows}
            spans = [Days(day, day) for day in sorted(short)] if feed.discloses else _spans({None: short})
            if spans:
                self._each(feed, [Request(feed, None, days) for days in spans], self._archive)
                gaps = Coverage(self.session, feed).gaps(wanted)
        self.done.gaps += gaps_in_words(feed, gaps)
        self.done.exit_status = max(self.done.exit_status, int(bool(gaps)))

    def _ask_for_corrections(self, feed: Feed, wanted: Wanted) -> None:
        coverage, requests = Coverage(self.session, feed), []
        for subject, days in _by_filter(feed, wanted).items():
            since = {day: coverage.corrections_since(subject, day, self.today) for day in days}
            due = days if self.order.again else {day for day in days if since[day]}
            for rows_or_archive in (Days(last=feed.first_day_of_rows - DAY), Days(feed.first_day_of_rows)):
                for span in _spans(on_days({subject: due}, rows_or_archive)):
                    earliest = min(filter(None, map(since.get, days_between(span.first, span.last))), default=None)
                    is_all = self.order.again or not earliest or operating_day(earliest) < span.first
                    requests.append(Request(feed, subject, span, None if is_all else earliest))

        def ask(request: Request) -> None:
            if request.days.first < feed.first_day_of_rows or self._rows(request) is None:
                self._archive(request)

        if self.order.dry_run:
            self.done.lines += map(str, requests)
        else:
            self._each(feed, requests, ask)

    def _each(self, feed: Feed, requests: Sequence[Request], ask: Callable[[Request], None]) -> bool:
        """False if the service or the report is out of order, so that the rest was not asked."""
        if (feed is WEATHER) in self._down:
            return False
        # Unasked, corrections are a precaution: no line waits for them.
        status = int(bool(self.order.sources) or not feed.corrects)
        for request in track(requests, f"Fetching {feed.label()}", len(requests)):
            try:
                ask(request)
            except Unavailable as failure:
                self._down.add(feed is WEATHER)
                self._fail(failure.problem, status * (2 if isinstance(failure, Misconfigured) else 1))
                return False
            except Failed as failure:
                self._fail(replace(failure.problem, file=str(request)), status)
                if failure.status not in (400, 422) and not isinstance(failure, Incomplete):
                    return False
        return True

    def _fail(self, problem: Problem, exit_status: int) -> None:
        self.done.failures.append(f"Not fetched: {problem}")
        self.done.exit_status = max(self.done.exit_status, exit_status)

    def _rows(self, request: Request) -> int | None:
        """How many came. None if the report has no rows at all, which leaves the archive."""
        try:
            answer = (self.mesonet if request.feed is WEATHER else self.ercot).rows(request)
        except Failed as failure:
            if failure.status != 404 or request.feed is WEATHER:
                raise
            return None
        self._take_in(answer)
        return answer.records

    def _archive(self, request: Request) -> None:
        had = self._documents | (set() if self.order.again else Coverage(self.session, request.feed).documents)
        for answer in self.ercot.documents(request, had):
            self._documents.update(answer.address.partition("#")[2].split(","))
            self._take_in(answer)

    def _take_in(self, answer: Answer) -> None:
        self._forget()
        loading = answers.take_in(self.writer, answer, self.clock.now(), self.order.again)
        self.done.lines += loading.lines
        self.tell(f"{answer.request}: {f'fetched {answer.file.name}' if answer.records else 'the answer is empty'}")
        for name in loading.set_aside:
            self.done.failures += [*map(str, loading.problems[:5]), f"Moved to {SET_ASIDE}/, with its reason: {name}"]
            self.done.exit_status = max(self.done.exit_status, 1)

    @cached_property
    def ercot(self) -> Ercot:
        client = Ercot(self.writer.root, self.writer.settings.fetch, self.clock, self.tell)
        return self.stack.enter_context(closing(client))

    @cached_property
    def mesonet(self) -> Mesonet:
        client = Mesonet(self.writer.root, self.writer.settings.fetch, self.clock, self.tell)
        return self.stack.enter_context(closing(client))


def _days_of(gaps: Iterable[Gap], wanted: Wanted) -> Wanted:
    days: Wanted = defaultdict(set)
    for gap in gaps:
        days[gap.subject if gap.subject in wanted else None].add(gap.day)
    return days


def _by_filter(feed: Feed, wanted: Wanted) -> Wanted:
    return wanted if feed.subject_filter or not wanted else {None: set().union(*wanted.values())}


def _requests(feed: Feed, wanted: Wanted) -> list[Request]:
    """Up to a month of one subject at a time, a year of weather, or a day of the whole market."""

    def spans(subject: str | None, days: set[date]) -> Iterator[Days]:
        if not subject and feed.subject_filter:
            return (Days(day, day) for day in sorted(days))
        parts = groupby(sorted(days), lambda day: day.year if feed is WEATHER else (day.year, day.month))
        return (span for _, part in parts for span in _spans({subject: set(part)}))

    asked = sorted(_by_filter(feed, wanted).items(), key=lambda item: item[0] or "")
    return [Request(feed, subject, span) for subject, days in asked for span in spans(subject, days)]


def _spans(wanted: Wanted) -> list[Days]:
    return merged(Days(day, day) for days in wanted.values() for day in days)
