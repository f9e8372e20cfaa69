"""Trying a method on a workspace's events. Nothing is stored."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from settle.baselines.estimating import estimate_requests
from settle.baselines.methods import find_method
from settle.baselines.stages import SCOPE
from settle.common.errors import Problem, Refused, refuse_unknown
from settle.store.session import Session
from settle.store.snapshot import ALWAYS, Days
from settle.tables import all_tables
from settle.tables.common import ESI_ID, EVENT, FIRST_DAY, LAST_DAY, RESOURCE
from settle.tables.declare import FLAG, TEXT, Column
from settle.tables.vocabulary import BASELINES

BUSY_RULES = (
    "baselines/rules/baselines/busy_spans",
    "baselines/rules/sced_baselines/own.busy_spans",
    "baselines/steps/trial/events.busy_spans",
)
_MOST_CAUTIONS = 5
_TRIAL = (
    *(FIRST_DAY, LAST_DAY, RESOURCE, EVENT),
    Column("method", TEXT, "The method tried."),
    Column("prospect", TEXT, "A name for all chosen premises as one load."),
    Column("by_premise", FLAG, "Whether premises were named."),
    Column("past_only", FLAG, "Whether days after an event are kept from its fit."),
)


@dataclass(frozen=True)
class Choice:
    """What a trial covers. Whatever is left out means all."""

    days: Days = ALWAYS
    resource: str | None = None
    esi_ids: Sequence[str] = ()
    event: str | None = None
    prospect: str | None = None
    past_only: bool = False


def choose(session: Session, choice: Choice, method: str | None = None) -> None:
    """Makes the tables `trial`, `chosen_premises` and `premise_events`. An unknown name is refused."""
    query = "select esi_id from premises union select esi_id from enrollments union select esi_id from meter"
    known = set(session.column(query))
    if not known:
        raise Refused(Problem("There are no premises or meter readings", "Load some with `settle ingest`"))
    if choice.resource is not None:
        refuse_unknown("resource with premises", [choice.resource], session.column("select resource from enrollments"))
        known = set(session.column("select esi_id from enrollments where resource = ?", [choice.resource]))
    refuse_unknown("premise", choice.esi_ids, known)
    session.put("chosen_premises", (ESI_ID,), ([esi_id] for esi_id in set(choice.esi_ids) or known))
    described = (choice.resource, choice.event, method, choice.prospect, bool(choice.esi_ids), choice.past_only)
    session.put("trial", _TRIAL, [(choice.days.first, choice.days.last, *described)])
    session.apply("baselines/steps/trial/premise_events")
    if choice.event is not None:
        refuse_unknown("deployment or test", [choice.event], session.column("select event from premise_events"))


def request(session: Session, choice: Choice, method: str) -> None:
    """Makes `baseline_requests` and `busy_spans` for the chosen events."""
    choose(session, choice, method)
    session.apply("baselines/steps/trial/baseline_requests")
    if choice.resource is not None:
        session.execute("delete from baseline_requests where resource is distinct from ?", [choice.resource])
    session.apply(*BUSY_RULES)


def try_method(session: Session, method: str, choice: Choice) -> list[str]:
    """Makes the table `compared`, and returns a line on each reason for a missing or a doubtful baseline."""
    method = BASELINES.meant(method, session.settings.baseline_methods)
    if method != "supplied":
        find_method(method, session.settings.baseline_methods)
    request(session, choice, method)
    session.put("baseline_gaps", (*all_tables()["baseline_gaps"].columns, SCOPE), [])
    estimate_requests(session, trial=True)
    rules = ("requested_intervals", "whole_baselines", "baselines", "supplied.baselines", "unestimated.baseline_gaps")
    session.apply(*(f"baselines/rules/baselines/{rule}" for rule in rules), "baselines/steps/trial/compared")
    return list(_remarks(session))


def _remarks(session: Session) -> Iterator[str]:
    if not session.rows("from baseline_requests limit 1"):
        yield "No released deployment or test applies to these premises. `settle backtest` needs no events."
    for reason, premises, events in session.rows("""
        select reason, some_of(list(distinct esi_id)), some_of(list(distinct event))
        from baseline_gaps group by reason order by all"""):
        yield f"No baseline for {premises} in {events}: {reason}."
    for resources in session.column("select some_of(list(distinct resource)) from whole_baselines having count(*) > 0"):
        yield f"The baseline of {resources} is supplied as a whole, and is in the view resource_baselines after a run."
    for cause, premises, events in session.rows("""
        select cause, some_of(list(distinct esi_id)), some_of(list(distinct event))
        from unadjusted_baselines group by cause order by all"""):
        yield f"No adjustment for {premises} in {events}: {cause}."
    cautions = session.rows("select distinct event, caution from baseline_cautions order by all")
    yield from (f"In {event}, {caution}." for event, caution in cautions[:_MOST_CAUTIONS])
    if len(cautions) > _MOST_CAUTIONS:
        yield f"There are {len(cautions) - _MOST_CAUTIONS} more such cautions; --event shows those of one event."
