"""The nightly run."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from settle.common.errors import Problem, Refused
from settle.engine.computation import Computation
from settle.engine.stage_order import all_stages
from settle.intake.loading import load_inbox
from settle.reports.refreshing import refresh_packs
from settle.settings import SETTINGS_FILE
from settle.statements.export import export_statements
from settle.statements.recording import is_settled, record_run
from settle.store.catalog import Catalog
from settle.store.compaction import compact
from settle.store.records import last_settings_text
from settle.store.snapshot import ALWAYS, Days
from settle.store.threads import side_by_side
from settle.store.writing import Writer, writing
from settle.workspace.findings import open_findings
from settle.workspace.notifying import note_told, notify, told_before
from settle.workspace.run_log import RunSummary, logged_run


def run_batch(root: Path, days: Days, scheduler: str | None, wait_seconds: float, fail_on_warning: bool) -> RunSummary:
    """Each step leaves the workspace whole, and does nothing if its work is done, so a killed run is run again."""
    with logged_run(root) as summary, writing(root, "run", wait_seconds) as writer:
        _require_settings(writer)
        summary.note_loading(load_inbox(writer))
        if writer.settings.fetch.before_run:
            _fetch(writer, summary)
        if not is_settled(writer.catalog, writer.settings, days):
            _settle(writer, days, scheduler, summary)
        compact(writer.catalog, writer.settings.machine)
        with side_by_side(writer.settings.machine) as mapper:
            list(mapper(partial(_with_own_catalog, writer), [Writer.publish, export_statements]))
        if writer.settings.machine.refresh_reports:
            summary.problems += map(str, refresh_packs(writer.catalog))
        _tell(writer, days, summary, fail_on_warning)
    return summary


def _with_own_catalog(writer: Writer, work: Callable[[Writer], None]) -> None:
    """SQLite ties a connection to one thread."""
    with Catalog(writer.root) as catalog:
        work(replace(writer, catalog=catalog))


def _tell(writer: Writer, days: Days, summary: RunSummary, fail_on_warning: bool) -> None:
    """A finding stays new until the command has taken it, so a failed mail is sent by the next run."""
    findings, told, wanted = open_findings(writer.root, days), told_before(writer.root), writer.settings.notify
    summary.note_findings(findings, told)
    summary.exit_status = int(summary.needs_attention or (fail_on_warning and summary.warnings > 0))
    if wanted.command and (summary.new_findings or summary.set_aside):
        text = summary.as_json() if wanted.format == "json" else "\n".join(summary.lines())
        if failure := notify(writer.root, wanted, text + "\n"):
            summary.problems.append(f"The command under [notify] failed: {failure}. The next run tries again.")
            return
    note_told(writer.root, {each.finding_id for each in findings} | (set() if days == ALWAYS else told))


def _require_settings(writer: Writer) -> None:
    """Or a lost file would settle all of history again without its overrides."""
    if not (writer.root / SETTINGS_FILE).exists() and last_settings_text(writer.catalog):
        raise Refused(Problem("It is missing", "`settle init` restores the one that the last run used", SETTINGS_FILE))


def _fetch(writer: Writer, summary: RunSummary) -> None:
    """After the inbox, whose meter data says which days are needed. A line that lacks a download is held."""
    from settle.fetch.fetching import fetch

    fetched = fetch(writer)
    summary.files += fetched.lines
    summary.problems += fetched.messages


def _settle(writer: Writer, days: Days, scheduler: str | None, summary: RunSummary) -> None:
    catalog = writer.catalog
    snapshot = catalog.snapshot()
    changes = catalog.changes(snapshot.through_load)
    computation = Computation(snapshot, writer.settings, changes, catalog.next_id("results"))
    computation.run(all_stages(), days, scheduler)
    summary.note_run(computation, record_run(catalog, computation, days, summary.started_at))
