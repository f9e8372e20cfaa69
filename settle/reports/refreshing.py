"""Which packs to write. The catalog says which periods may have changed, and their content which packs did."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import starmap
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from settle.common.errors import Problem, Refused
from settle.common.faults import faults_explained
from settle.common.paths import own_folder
from settle.common.progress import track
from settle.documents.files import REPORTS
from settle.documents.pack import Pack
from settle.reports.downloads import with_named_copies
from settle.reports.gathering import gather, gather_fronts
from settle.reports.notes import PackNotes
from settle.reports.periods import (
    PAGE,
    SOURCE_ROWS,
    current_periods,
    layout_mark,
    mark_of,
    periods_within,
    results_marks,
)
from settle.settings import read_settings
from settle.statements.last_run import known_qses, require_qse, settled_session
from settle.statements.periods import Period, days_of_periods, standing_periods
from settle.store.catalog import Catalog
from settle.store.session import Session
from settle.store.snapshot import ALWAYS, Days
from settle.store.threads import Mapper, side_by_side, within_size

if TYPE_CHECKING:
    from settle.reports.composing import Support

# Packs are written while the next are gathered, as long as no more lines than this wait in memory.
_LINES_WAITING = 200_000
# A front page that shows one period is made from that period's pack, if no more lines than this were kept for it.
_LINES_KEPT = 400_000


def refresh_packs(catalog: Catalog) -> list[Problem]:
    """Rewrite the packs whose results changed or whose files are missing, and say which could not be written."""
    reports = ReportFolder(catalog)
    try:
        with faults_explained():
            reports.refresh()
    except Exception as error:  # the night's statements stand, and its summary must still be given
        cause = f"The audit packs are not up to date ({type(error).__name__}: {str(error).partition(chr(10))[0]})"
        reports.problems.append(Problem(cause, "The statements are not affected. Use `settle report` to try again"))
    return reports.problems


class _Front(NamedTuple):
    content: str
    periods: list[Period]
    rows: dict[str, list[Any]]


class _Wanted(NamedTuple):
    """A pack that is gathered, and has yet to be written."""

    qse: str
    content: str
    write: Callable[[], list[Path]]
    support: "Support"


class ReportFolder:
    """`reports/`. Periods are gathered side by side, each thread with a catalog of its own."""

    def __init__(self, catalog: Catalog, qse: str | None = None, rebuild: bool = False) -> None:
        self.catalog, self.only = catalog, qse
        self.folder = catalog.root / REPORTS
        self.periods = standing_periods(catalog)
        self.pages_written = 0
        self.problems: list[Problem] = []
        self._notes = PackNotes(self.folder, trusted=not rebuild)
        self._kept: dict[tuple[tuple[Period, ...], str], tuple[Pack, Support]] = {}
        if qse is not None:
            with settled_session(self.catalog, ALWAYS) as session:
                require_qse(session, qse)

    def refresh(self, sources: bool = False) -> None:
        """With `sources`, each pack also has the rows that it cites."""
        marks, machine = results_marks(self.catalog, self.periods), read_settings(self.catalog.root).machine
        stale = [period for period in self.periods if sources or not self._notes.stands(period.folder, marks[period])]
        # Before any run, the registry alone says who has a front page.
        runs = self.catalog.next_id("runs") - 1
        front = mark_of(layout_mark(), runs, runs or self.catalog.next_id("loads"))
        with side_by_side(machine) as writer, side_by_side(machine) as gatherer:
            # Source rows are read through the session that gathers.
            refresh = partial(self._refresh_period, map if sources else writer, sources)
            done = within_size(gatherer, refresh, self._sized(stale), _LINES_WAITING)
            for period, outcomes in zip(stale, track(done, "Writing audit packs", len(stale)), strict=True):
                self._finish(period.folder, marks[period], outcomes)
            if stale or not self._notes.stands(PAGE, front):
                done = gatherer(partial(self._refresh_fronts, writer), self._stale_fronts().items())
                self._finish(PAGE, front, [outcome for outcomes in done for outcome in outcomes])
        self._kept.clear()

    def front_pages(self) -> list[Path]:
        return [self._place(qse, PAGE) for qse in sorted(self._notes.contents(PAGE)) if self.only in (None, qse)]

    def write_span(self, days: Days, sources: bool = False) -> list[Path]:
        """A pack for these days and the other periods that they touch. No later run refreshes it."""
        from settle.reports.changes import with_changes
        from settle.reports.writing import with_support

        periods = periods_within(self.periods, days)
        with settled_session(self.catalog, days_of_periods(periods)) as session:
            packs = [pack for pack in gather(session, periods) if self.only in (None, pack.qse)]
            if not packs:
                settled = ", ".join(period.name for period in self.periods[-6:])
                remedy = f"The latest periods are: {settled}" if settled else "Use `settle run` first"
                raise Refused(Problem(f"Nothing is settled for {self.only or 'any QSE'} on those days", remedy))
            packs = with_changes(self.catalog, session, packs)
            for pack, support in track(with_support(session, packs), "Writing audit packs", len(packs)):
                self._write(pack, support, session if sources else None)
                self.pages_written += 1
        return [self._place(pack.qse, periods[0].folder, PAGE) for pack in packs]

    def _sized(self, periods: Sequence[Period]) -> Iterator[tuple[Period, int]]:
        """Each with about as many lines as it has."""
        parts = self.catalog.snapshot().parts_of("lines") if periods else ()
        return ((each, sum(part.rows for part in parts if part.days.overlaps(each.days))) for each in periods)

    def _refresh_period(self, writer: Mapper, sources: bool, period: Period) -> list[Problem | None]:
        from settle.reports.changes import with_changes
        from settle.reports.writing import with_support

        def wanted(pack: Pack, support: "Support") -> _Wanted:
            kept = sum(each.line_count for _, each in list(self._kept.values()))
            if period in recent and kept + support.line_count <= _LINES_KEPT:
                self._kept[(period,), pack.qse] = pack, support
            write = partial(self._write, pack, support, session if sources else None)
            return _Wanted(pack.qse, contents[pack.qse], write, support)

        with Catalog(self.catalog.root) as catalog, settled_session(catalog, period.days) as session:
            recent = current_periods(catalog, self.periods)
            # A QSE that has left the period gets a pack that says so, in place of its old one.
            gathered = gather(session, (period,), self._notes.contents(period.folder))
            packs = [pack for pack in gathered if self.only in (None, pack.qse)]
            contents = {pack.qse: mark_of(layout_mark(), period, sorted(pack.rows.items())) for pack in packs}
            stale = [
                pack
                for pack in packs
                if not self._notes.holds(period.folder, pack.qse, contents[pack.qse])
                or (sources and not self._place(pack.qse, period.folder, SOURCE_ROWS).exists())
            ]
            supported = with_support(session, with_changes(catalog, session, stale))
            return self._replace(writer, period.folder, starmap(wanted, supported))

    def _stale_fronts(self) -> dict[tuple[Period, ...], dict[str, _Front]]:
        """By the periods that they show, and then by QSE."""
        with settled_session(self.catalog, ALWAYS) as session:
            fronts = gather_fronts(session, [qse for qse in known_qses(session) if self.only in (None, qse)])
        stale: dict[tuple[Period, ...], dict[str, _Front]] = defaultdict(dict)
        contents = {period: self._notes.contents(period.folder) for period in self.periods}
        for qse, rows in fronts.items():
            own = [period for period in self.periods if qse in contents[period]]
            current = current_periods(self.catalog, own)
            content = mark_of(layout_mark(), own, [contents[each][qse] for each in current], sorted(rows.items()))
            if not self._notes.holds(PAGE, qse, content):
                stale[current][qse] = _Front(content, own, rows)
        return stale

    def _refresh_fronts(
        self, writer: Mapper, alike: tuple[tuple[Period, ...], dict[str, _Front]]
    ) -> list[Problem | None]:
        from settle.reports.changes import with_changes
        from settle.reports.writing import with_support, write_front

        def wanted(pack: Pack, support: "Support") -> _Wanted:
            front = fronts[pack.qse]
            whole = replace(pack, rows={**pack.rows, **front.rows})
            write = partial(write_front, whole, support, front.periods, self._place(pack.qse))
            return _Wanted(pack.qse, front.content, write, support)

        current, fronts = alike
        if all((current, qse) in self._kept for qse in fronts):
            return self._replace(writer, PAGE, (wanted(*self._kept[current, qse]) for qse in fronts))
        with Catalog(self.catalog.root) as catalog, settled_session(catalog, days_of_periods(current)) as session:
            packs = [pack for pack in gather(session, current, fronts) if pack.qse in fronts]
            supported = with_support(session, with_changes(catalog, session, packs), factors=False)
            return self._replace(writer, PAGE, starmap(wanted, supported))

    def _write(self, pack: Pack, support: "Support", rows_from: Session | None) -> list[Path]:
        from settle.reports.writing import write_pack

        files = write_pack(pack, support, self._place(pack.qse, pack.periods[0].folder), rows_from)
        return with_named_copies(pack.qse, pack.periods[0], files)

    def _place(self, qse: str, *within: str) -> Path:
        return own_folder(self.folder, qse).joinpath(*within)

    def _replace(self, writer: Mapper, name: str, packs: Iterable[_Wanted]) -> list[Problem | None]:
        """For each pack, why it could not be written."""

        def attempt(pack: _Wanted) -> Problem | None:
            try:
                self._notes.note(name, pack.qse, pack.content, pack.write())
            except OSError as error:  # on Windows, a workbook that someone has open; it must not hold up the others
                remedy = "Close or free the file. The next run, or `settle report`, tries again"
                return Problem(f"An audit pack of {pack.qse} could not be written ({error})", remedy)
            return None

        def sized() -> Iterator[tuple[_Wanted, int]]:
            for pack in packs:
                self._notes.forget(name, pack.qse)
                yield pack, pack.support.line_count

        return list(within_size(writer, attempt, sized(), _LINES_WAITING))

    def _finish(self, name: str, results: str, outcomes: list[Problem | None]) -> None:
        self.pages_written += outcomes.count(None)
        self.problems += filter(None, outcomes)
        if self.only is None:
            self._notes.note_results(name, results)
        self._notes.save()
