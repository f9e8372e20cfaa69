"""Reading what a run stored, by the rules that it computed with."""

from collections.abc import Iterable

from settle.common.areas import declared
from settle.common.sqltext import sql_file
from settle.disputes.explain.formula_book import formula_book
from settle.settings import Settings
from settle.statements.choosing import settings_then
from settle.store.catalog import Catalog
from settle.store.rules import rules_of_run
from settle.store.session import Session
from settle.store.snapshot import Days, Snapshot


class RunSession(Session):
    """Its macros and shared rules are the run's, so that evidence is picked by the very rules that the run used."""

    def __init__(self, snapshot: Snapshot, settings: Settings, days: Days) -> None:
        with Catalog(snapshot.root) as catalog:
            self.book = formula_book(rules_of_run(catalog, snapshot.through_run))
        self._unmade_rules = dict(self.book.shared_rules)
        super().__init__(snapshot, settings, days)
        if (macros := self.book.rules.sql["macros"]) != sql_file("macros"):
            self.db.execute(macros.replace("create macro", "create or replace macro"))
        written = (each for evidence in declared("evidence", "EVIDENCE") for each in evidence(self))
        self.book = self.book.with_own_evidence(dict(written))

    def provide(self, names: Iterable[str]) -> None:
        wanted = set(names)
        super().provide(wanted - self.book.shared_rules.keys())
        for name in sorted(wanted):
            if text := self._unmade_rules.pop(name, None):
                # A view, so that only the rows asked for are worked out.
                self.start_view(name, text)


def run_session(catalog: Catalog, run_id: int, days: Days) -> RunSession:
    # A SCED run or an event can reach in from the day before.
    return RunSession(catalog.snapshot(run_id), settings_then(catalog, run_id), days.widened(1, 1))
