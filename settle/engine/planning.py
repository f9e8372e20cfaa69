"""What a stage may ask while it lists its scopes. Every answer is cheap, whatever the history holds."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from functools import cached_property

from settle.common.clock import days_between
from settle.settings import Settings
from settle.store.catalog import Change
from settle.store.loads import merged
from settle.store.session import Session
from settle.store.snapshot import Days, Snapshot
from settle.tables import input_tables


class PlanningSession(Session):
    """Earlier stages may still be at work, so it waits for those that write a table before it reads that."""

    def __init__(self, snapshot: Snapshot, settings: Settings, wait_for: Callable[[Iterable[str]], None]) -> None:
        super().__init__(snapshot, settings)
        self._wait_for = wait_for

    def provide(self, names: Iterable[str]) -> None:
        self._wait_for(names := set(names))
        super().provide(names)

    def has_parts(self, table: str) -> bool:
        self._wait_for([table])
        return super().has_parts(table)


class Planning:
    def __init__(self, session: Session, changes: Sequence[Change]) -> None:
        # Reads the inputs, and the results of every earlier stage.
        self.session = session
        self._changes = changes
        self.newest_metered_day = self._newest_day("meter")

    @property
    def snapshot(self) -> Snapshot:
        """It may not yet have the results of a stage that this one does not read."""
        return self.session.snapshot

    @property
    def settings(self) -> Settings:
        return self.session.settings

    def has_rows(self, table: str) -> bool:
        """False only if the table is certainly empty."""
        return self.session.has_parts(table)

    def days_with(self, *series: str) -> set[date]:
        """The days on which any of these input series has, or once had, a row."""
        spans = merged(change.days for change in self._changes if change.table in series)
        return {day for span in spans for day in days_between(span.first, span.last)}

    def resource_days(self, *kinds: str) -> set[date]:
        """The days, through the newest metered one, on which a resource of these kinds, or of any, is in force."""
        if (newest := self.newest_metered_day) is None:
            return set()
        rows = self.session.rows("select distinct kind, first_day, last_day from resources")
        spans = (Days(first, min(last or newest, newest)) for kind, first, last in rows if not kinds or kind in kinds)
        runs = merged(span for span in spans if span.first <= span.last)
        return {day for span in runs for day in days_between(span.first, span.last)}

    def premise_terms(self, day: date) -> str:
        """A mark of what `premises` says of those enrolled that day."""
        return str(sum(mark for first, last, mark in self._premise_marks if first <= day <= (last or day)))

    @cached_property
    def _premise_marks(self) -> list[tuple[date, date | None, int]]:
        return self.session.rows("""
            select first_day, last_day, sum(hash(hash(esi_id, loss_factor, loss_code, lse_qse, settlement_point)))
            from enrollments join premises using (esi_id)
            where loss_factor is not null or coalesce(loss_code, lse_qse, settlement_point) is not null
            group by all""")

    def _newest_day(self, name: str) -> date | None:
        table = input_tables()[name]
        for day in sorted(self.days_with(name), reverse=True):
            if self.session.db.execute(f"from ({self.snapshot.relation(table, Days(day, day))}) limit 1").fetchall():
                return day
        return None
