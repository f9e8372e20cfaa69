"""An invented market, which goes through the same inbox and nightly run as a user's files."""

from collections.abc import Callable
from pathlib import Path

from settle.common.errors import Refused
from settle.common.wording import counted
from settle.demo import story
from settle.demo.deliveries import deliver_first_night, deliver_second_night, file_options
from settle.demo.folder import SAMPLES, clear_for_demo
from settle.demo.market import invent_market
from settle.demo.samples import leave_samples, write_fee
from settle.intake.loading import INBOX
from settle.programs.own_charges.adding import add_charge
from settle.reports.refreshing import ReportFolder
from settle.settings import SETTINGS_FILE
from settle.statements import issuing, selecting
from settle.store.snapshot import Days
from settle.store.writing import writing
from settle.workspace import Workspace
from settle.workspace.findings import acknowledge, open_findings
from settle.workspace.run_log import RunSummary

# Its files arrive whole. Packs are written once, at the end.
_WHILE_BUILDING = "inbox_quiet_seconds = 0\nrefresh_reports = false"


def build_demo(folder: Path, *, small: bool, seed: int, tell: Callable[[str], None]) -> None:
    """Make the demo's workspace and settle two nights in it. `tell` gets a line after each step."""
    clear_for_demo(folder, seed)
    workspace = Workspace.create(folder)
    inbox, samples, settings = (workspace.path / name for name in (INBOX, SAMPLES, SETTINGS_FILE))
    market = invent_market(story.SMALL if small else story.FULL, seed, samples)
    resources, premises = market.tables["resources"], market.tables["premises"]
    tell(f"Invented {resources['qse'].n_unique()} QSEs, {len(resources)} resources and {len(premises)} premises.")

    lasting = _settings(settings.read_text(encoding="utf-8")) + file_options(market)
    settings.write_text(_with_keys(lasting, "machine", _WHILE_BUILDING), encoding="utf-8")
    with writing(workspace.path, "charges add") as writer:
        add_charge(writer, write_fee(samples))
    deliver_first_night(market, inbox)
    tell(f"First night: {_outcome(workspace.run())}.")
    issued = counted(_issue_statements(workspace), "statement")
    _answer_findings(workspace)
    tell(f"Next morning: issued {issued}, withdrew a misspelt row and acknowledged a warning.")

    deliver_second_night(market, inbox)
    tell(f"Second night: {_outcome(workspace.run())}.")
    leave_samples(market, workspace, samples)
    _write_packs(workspace, tell)
    settings.write_text(lasting, encoding="utf-8")


def _settings(template: str) -> str:
    named = _with_keys(template, "aggregator", 'name = "Demo Alder Energy"')
    return _with_keys(named, "parameters", f"minimum_run_minutes = {story.MINIMUM_RUN_MINUTES}")


def _with_keys(settings: str, section: str, keys: str) -> str:
    return settings.replace(f"\n[{section}]\n", f"\n[{section}]\n{keys}\n")


def _outcome(night: RunSummary) -> str:
    set_aside = f", set {len(night.set_aside)} aside" if night.set_aside else ""
    return f"loaded {len(night.files)} files{set_aside}, made {counted(len(night.statements), 'statement')}"


def _write_packs(workspace: Workspace, tell: Callable[[str], None]) -> None:
    """What `settle report` does."""
    with writing(workspace.path, "report") as writer:
        reports = ReportFolder(writer.catalog, None)
        reports.refresh()
    if reports.problems:
        raise Refused(*reports.problems)
    tell("Wrote the audit packs.")


def _answer_findings(workspace: Workspace) -> None:
    """What `settle acknowledge` and `settle withdraw` do."""
    stuck = [each.finding_id for each in open_findings(workspace.path) if each.code == "meter_stuck"]
    acknowledge(workspace.path, stuck, "demo", "The utility has replaced the meter", whole_cause=True)
    workspace.withdraw_rows("as_day_ahead_awards", {"resource": story.MISSPELT_AS}, reason="Misspelt")


def _issue_statements(workspace: Workspace) -> int:
    """What `settle issue` does, for September's daily statements that are complete."""
    with writing(workspace.path, "issue") as writer:
        september = selecting.selected(
            writer.catalog, (), None, Days(story.FIRST_DISPATCHED_DAY, story.LAST_DISPATCHED_DAY)
        )
        ready = [each for each in september if each.kind == "daily" and each.status == "complete"]
        issues = issuing.plan_issues(writer.catalog, ready, None, story.LAST_DAY, allow_incomplete=False)
        issuing.record_issues(writer.catalog, issues, "Invented")
    return len(issues)
