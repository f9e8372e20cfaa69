"""What a premise would have used had it not curtailed: the curtailment is the event of a baseline method."""

from settle.baselines.stages import SCOPE
from settle.programs.peaks.tables.results import ESTIMATE, MODEL
from settle.store.session import Session
from settle.tables import all_tables
from settle.tables.common import ESI_ID
from settle.tables.declare import COUNT, DAY, INSTANT, TEXT, Column, working_columns

# The stored tables that an estimate draws on.
SOURCES = (
    *("curtailments", "meter", "weather", "premises", "stations", "resources", "enrollments", "control_sites"),
    *("events", "unavailability", "deployment_stretches", "as_deployments", "self_deployments"),
)
_STEPS = "programs/peaks/steps/estimating"
_WHOSE = (SCOPE, ESI_ID, Column("start_at", INSTANT, "When the curtailment began."))
_CHOICES = working_columns(history_last_day=DAY, usual=TEXT, fallback=TEXT)


def estimate_curtailments(session: Session) -> None:
    """From `wanted_curtailments`, make `curtailment_estimates` and `curtailment_models`."""
    from settle.baselines.estimating import estimate_requests

    session.start_table("curtailment_estimates", (*_WHOSE, *ESTIMATE))
    session.start_table("curtailment_models", (*_WHOSE, *MODEL))
    _choose_methods(session)
    session.db.execute("drop view if exists baseline_models")  # the stored ones, whose name the estimates need
    for attempt in (1, 2):
        session.put("this_attempt", working_columns(attempt=COUNT), [(attempt,)])
        session.apply(f"{_STEPS}/baseline_requests")
        if not session.rows("from baseline_requests limit 1"):
            continue
        session.apply("baselines/rules/baselines/busy_spans", f"{_STEPS}/curtailed.busy_spans")
        for name in ("baseline_gaps", "baseline_models"):
            session.start_table(name, (*all_tables()[name].columns, SCOPE))
        estimate_requests(session)
        session.apply(f"{_STEPS}/made.curtailment_estimates", f"{_STEPS}/made.curtailment_models")


def _choose_methods(session: Session) -> None:
    from settle.baselines.methods import PREDICTING

    value = session.settings.rulebook.value
    days = session.column("select distinct history_last_day from wanted_curtailments")
    choices = ((day, value("peak_baseline_method", day), value("peak_fallback_method", day)) for day in days)
    session.put("method_choices", _CHOICES, choices)
    predicting = (*PREDICTING, *session.settings.baseline_methods)
    session.put("predicting_methods", working_columns(method=TEXT), ([name] for name in predicting))
    session.apply(f"{_STEPS}/curtailment_methods")
