"""The statement of a contract period."""

from datetime import date

from settle.settings import Settings
from settle.statements.cycles import due_after
from settle.statements.deadlines import ONLY_CHANGES, Deadline, Disputed
from settle.statements.kinds import DueDays, StatementKind
from settle.store.session import Session


def due_days(last_day: date, settings: Settings) -> DueDays:
    """It is settled once, after the final statement of its last day. ERCOT Nodal Protocols 9.14.5."""
    final = due_after(last_day, "final_statement_days", last_day, settings)
    return due_after(final, "capacity_statement_days", last_day, settings), None, None


def _term_last_days(session: Session) -> dict[str, date]:
    """All the contract periods of an ERS term settle on one day. ERCOT Nodal Protocols 9.14.5(1)."""
    query = """
        select contract_period, max(greatest(p.last_day, term_last_day)) over (partition by term_start(p.first_day))
        from (select contract_period, awarded_in from settled_periods where program = 'ers')
        join (select * rename (contract_period as awarded_in) from contract_periods) p using (awarded_in)"""
    return dict(session.rows(query))


def dispute_deadline(disputed: Disputed) -> Deadline:
    """ERCOT Nodal Protocols 9.14.5."""
    scheduled = due_days(disputed.last_day, disputed.settings)[0]
    if disputed.issue and disputed.issue.is_true_up:
        return disputed.after_issue(scheduled, "the true-up that resettles it", "9.14.2(3), 9.14.5(2)", ONLY_CHANGES)
    note = "That rule is written for ERS; using it for EILS is our assumption." * (disputed.program == "eils")
    return disputed.after_issue(scheduled, "the contract period's settlement", "9.14.5(1)", note)


CAPACITY = StatementKind(
    "capacity",
    "contract period",
    due_days,
    dispute_deadline,
    line_key=("service", "time_period"),
    opened_by=("eils", "ers", "ers_splits"),
    other_stages=("ers_terms", "contract_baselines"),
    inputs=(
        *("stations", "premises", "resources", "enrollments", "control_sites", "contract_periods", "awards", "events"),
        *("unavailability", "meter", "weather", "supplied_baselines", "supplied_resource_baselines", "qse_load"),
        *("event_waivers", "earlier_tests", "substitutions", "lost_readings", "generator_output", "utility_outages"),
        *("exhaustions", "suspensions"),
    ),
    billed_through=_term_last_days,
    folder_prefix="contract",
)
KINDS = (CAPACITY,)
