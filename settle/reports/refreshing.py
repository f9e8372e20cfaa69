"""Which packs to write. The catalog says which periods may have changed, and their content which packs did."""

import json
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from settle.common.errors import Problem, Refused
from settle.common.faults import faults_explained
from settle.common.paths import own_folder
from settle.common.progress import track
from settle.documents.files import REPORTS
from settle.documents.pack import Pack
from settle.reports.downloads import with_named_copies
from settle.reports.gathering import gather, gather_fronts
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
from settle.store.files import move_into_place
from settle.store.session import Session
from settle.store.snapshot import ALWAYS, Days
from settle.store.threads import Backlog, side_by_side

if TYPE_CHECKING:
    from settle.reports.composing import Support

# No QSE's folder starts with a dot.
_STATE = ".state.json"
# Packs are written while the next are gathered, as long as no more lines than this wait in memory.
_LINES_WAITING = 300_000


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


class ReportFolder:
    """`reports/`, and the note of what each of its files was made from. The note is saved after the files."""

    def __init__(self, catalog: Catalog, qse: str | None = None, rebuild: bool = False) -> None:
        self.catalog, self.only, self.rebuild = catalog, qse, rebuild
        self.folder = catalog.root / REPORTS
        self.periods = standing_periods(catalog)
        self.written: list[str] = []
        self.problems: list[Problem] = []
        try:
            self._state = json.loads((self.folder / _STATE).read_text(encoding="utf-8"))
        except (OSError, ValueError):
            self._state = {}
        if qse is not None:
            with settled_session(self.catalog, ALWAYS) as session:
                require_qse(session, qse)

    def refresh(self, sources: bool = False) -> None:
        """With `sources`, each pack also has the rows that it cites."""
        marks = results_marks(self.catalog, self.periods)
        stale = [period for period in self.periods if sources or not self._stands(period.folder, marks[period])]
        # Before any run, the registry alone says who has a front page.
        runs = self.catalog.next_id("runs") - 1
        front = mark_of(layout_mark(), runs, runs or self.catalog.next_id("loads"))
        with side_by_side(read_settings(self.catalog.root).machine) as mapper:
            self._backlog = Backlog(mapper, _LINES_WAITING)
            for period in track(stale, "Writing audit packs", len(stale)):
                self._refresh_period(period, marks[period], sources)
            self._backlog.finish()
            if stale or not self._stands(PAGE, front):
                self._refresh_fronts(front)
            self._backlog.finish()

    def front_pages(self) -> list[Path]:
        return [self._place(qse, PAGE) for qse in sorted(self._entry(PAGE)["packs"]) if self.only in (None, qse)]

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
                self._note(self._write(pack, support, session if sources else None))
        return [self._place(pack.qse, periods[0].folder, PAGE) for pack in packs]

    def _refresh_period(self, period: Period, results: str, sources: bool) -> None:
        from settle.reports.changes import with_changes
        from settle.reports.writing import with_support

        entry = self._entry(period.folder)
        with settled_session(self.catalog, period.days) as session:
            # A QSE that has left the period gets a pack that says so, in place of its old one.
            packs = [pack for pack in gather(session, (period,), entry["packs"]) if self.only in (None, pack.qse)]
            contents = {pack.qse: mark_of(layout_mark(), period, sorted(pack.rows.items())) for pack in packs}
            stale = [
                pack
                for pack in packs
                if not self._holds(entry["packs"].get(pack.qse), contents[pack.qse])
                or (sources and not self._place(pack.qse, period.folder, SOURCE_ROWS).exists())
            ]
            for pack, support in with_support(session, with_changes(self.catalog, session, stale)):
                write = partial(self._write, pack, support, session if sources else None)
                self._replace(entry, pack.qse, contents[pack.qse], write, support)
                if sources:  # they are read through the session
                    self._backlog.finish()
        self._finish(entry, results)

    def _refresh_fronts(self, results: str) -> None:
        from settle.reports.changes import with_changes
        from settle.reports.writing import with_support, write_front

        entry = self._entry(PAGE)
        with settled_session(self.catalog, ALWAYS) as session:
            fronts = gather_fronts(session, [qse for qse in known_qses(session) if self.only in (None, qse)])
        stale: dict[tuple[Period, ...], dict[str, tuple[str, list[Period]]]] = defaultdict(dict)
        for qse, rows in fronts.items():
            own = [period for period in self.periods if qse in self._entry(period.folder)["packs"]]
            current = current_periods(self.catalog, own)
            shown = [self._entry(period.folder)["packs"][qse]["content"] for period in current]
            content = mark_of(layout_mark(), own, shown, sorted(rows.items()))
            if not self._holds(entry["packs"].get(qse), content):
                stale[current][qse] = content, own
        for current, wanted in stale.items():
            with settled_session(self.catalog, days_of_periods(current)) as session:
                packs = [pack for pack in gather(session, current, wanted) if pack.qse in wanted]
                for pack, support in with_support(session, with_changes(self.catalog, session, packs), factors=False):
                    content, own = wanted[pack.qse]
                    whole = replace(pack, rows={**pack.rows, **fronts[pack.qse]})
                    write = partial(write_front, whole, support, own, self._place(pack.qse))
                    self._replace(entry, pack.qse, content, write, support)
        self._finish(entry, results)

    def _write(self, pack: Pack, support: "Support", rows_from: Session | None) -> list[Path]:
        from settle.reports.writing import write_pack

        files = write_pack(pack, support, self._place(pack.qse, pack.periods[0].folder), rows_from)
        return with_named_copies(pack.qse, pack.periods[0], files)

    def _place(self, qse: str, *within: str) -> Path:
        return own_folder(self.folder, qse).joinpath(*within)

    def _note(self, files: Sequence[Path]) -> list[str]:
        self.written += [file.relative_to(self.catalog.root).as_posix() for file in files if file.name == PAGE]
        return [file.relative_to(self.folder).as_posix() for file in files]

    def _entry(self, name: str) -> dict[str, Any]:
        entry: dict[str, Any] = self._state.setdefault(name, {"results": None, "packs": {}})
        return entry

    def _stands(self, name: str, results: str) -> bool:
        entry = self._entry(name)
        whole = all(pack["files"] and self._holds(pack, pack["content"]) for pack in entry["packs"].values())
        return entry["results"] == results and whole and not self.rebuild

    def _holds(self, pack: dict[str, Any] | None, content: str) -> bool:
        if self.rebuild or pack is None or pack["content"] != content:
            return False
        return all((self.folder / file).exists() for file in pack["files"])

    def _replace(
        self, entry: dict[str, Any], qse: str, content: str, write: Callable[[], list[Path]], support: "Support"
    ) -> None:
        """The old pack is forgotten first, so that one left half written is never taken for whole."""
        entry["packs"][qse] = {"content": None, "files": []}
        self._save()
        with suppress(OSError):  # here, so that of two names that are alike the first gets the plain folder
            self._place(qse).mkdir(exist_ok=True)

        def attempt() -> list[Path] | Problem:
            try:
                return write()
            except OSError as error:  # on Windows, a workbook that someone has open; it must not hold up the others
                remedy = "Close or free the file. The next run, or `settle report`, tries again"
                return Problem(f"An audit pack of {qse} could not be written ({error})", remedy)

        def note(outcome: list[Path] | Problem) -> None:
            if isinstance(outcome, Problem):
                self.problems.append(outcome)
            else:
                entry["packs"][qse] = {"content": content, "files": self._note(outcome)}

        self._backlog.add(attempt, note, sum(len(each.frame) for each in support.lines))

    def _finish(self, entry: dict[str, Any], results: str) -> None:
        def note(_: None) -> None:
            if self.only is None:
                entry["results"] = results
            self._save()

        self._backlog.add(lambda: None, note)

    def _save(self) -> None:
        draft = self.folder / f"{_STATE}.new"
        self.folder.mkdir(exist_ok=True)
        draft.write_text(json.dumps(self._state), encoding="utf-8")
        move_into_place(draft, self.folder / _STATE)
