"""The loads on offer: their sites, what those say they can shed, and what they shed when they were called."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import numpy as np

from settle.baselines.timeline import Floats
from settle.common.errors import Problem, Refused, refuse_unknown
from settle.common.sqltext import sql_file
from settle.programs.capacity.replay.history import History, Site
from settle.programs.capacity.replay.term import Term
from settle.store.session import Session
from settle.store.snapshot import ALWAYS, Days
from settle.tables.common import ESI_ID, FIRST_DAY, LAST_DAY

PROSPECT = "prospect"


@dataclass(frozen=True)
class Request:
    """What the user asks for. `prospect` makes one load of `esi_ids`, or of every metered premise."""

    term: str | None = None
    program: str | None = None
    history: Days = ALWAYS
    qse: str | None = None
    resource: str | None = None
    prospect: bool = False
    esi_ids: Sequence[str] = ()
    time_periods: Sequence[str] = ()
    # By time period; None stands for all of them.
    prices: dict[str | None, Decimal] = field(default_factory=dict)
    service: str | None = None
    alternate: bool = False
    base_load_mw: Decimal | None = None
    can_shed_mw: Decimal | None = None
    risk: Decimal | None = None


@dataclass(frozen=True)
class Call:
    """A past event. By site, the MW asked and shed; under None, those of the resource, if no site was scored."""

    minute: int
    results: dict[str | None, tuple[float, float, bool]]
    newcomers: Sequence[str] = ()


@dataclass
class Load:
    resource: str
    qse: str | None
    service: str | None
    alternate: bool
    # Those of its latest awards, by time period.
    base_loads_mw: dict[str, float]
    sites: list[Site] = field(default_factory=list)
    # Whether any site has terms. Then one that has none adds its load, and sheds nothing.
    has_terms: bool = False
    without_terms: list[str] = field(default_factory=list)
    leaving: list[str] = field(default_factory=list)
    lapsed: bool = False
    calls: list[Call] = field(default_factory=list)

    def proven(self, history: History) -> tuple[Floats, Floats]:
        """For each call, the MW that today's sites showed that they shed, and the share of what they were asked.

        A site that passed, or was not there, is taken at its word, and what it shed beyond that makes up for others.
        """
        weights = {site.esi_id: site.weight for site in self.sites}
        declared_mw = {
            site.esi_id: site.most_mw * site.weight if self.has_terms else history.mean_shed_mw[site.esi_id]
            for site in self.sites
            if site.esi_id in history.own_days
        }
        proven, shares = [], []
        for call in self.calls:
            others = call.newcomers if None in call.results else declared_mw.keys() - call.results.keys()
            shed = asked = sum(declared_mw.get(esi_id, 0) for esi_id in sorted(others))
            for esi_id, (asked_mw, shed_mw, passed) in call.results.items():
                if esi_id is not None and esi_id not in declared_mw:
                    continue
                weight, own_mw = (1, asked_mw) if esi_id is None else (weights[esi_id], declared_mw[esi_id])
                shed += own_mw + weight * max(shed_mw - asked_mw, 0) if passed else min(weight * shed_mw, own_mw)
                asked += own_mw if passed else weight * asked_mw
            proven.append(max(shed, 0))
            shares.append(min(max(shed, 0) / asked, 1) if asked else 1)
        return np.array(proven), np.array(shares)


def chosen_loads(session: Session, term: Term, past: Days, request: Request) -> tuple[list[Load], list[str]]:
    """Those that can be sized, and a line on each that cannot."""
    session.put("replayed_term", (FIRST_DAY, LAST_DAY), [(term.days.first, term.days.last)])
    if request.prospect:
        metered = set(session.column("select distinct esi_id from meter"))
        refuse_unknown("metered premise", request.esi_ids, metered)
        session.put("chosen_premises", (ESI_ID,), ([esi_id] for esi_id in set(request.esi_ids) or metered))
        session.apply("customers/steps/offers/prospect/replayed_sites")
        found, remarks = [(PROSPECT, None, None, False, None)], list[str]()
    else:
        session.apply("programs/capacity/steps/replay/replayed_sites")
        found, remarks = _resources(session, term, past, request)
    loads = {}
    for resource, qse, service, alternate, base_loads in found:
        service = (request.service or service or "ERS-10") if term.program == "ers" else None
        loads[resource] = Load(resource, qse, service, alternate or request.alternate, dict(base_loads or ()))
    for resource, esi_id, lapsed, leaves, any_terms, has_terms, *site in session.rows(_sql("sites")):
        if load := loads.get(resource):
            load.lapsed, load.has_terms = lapsed, any_terms
            if leaves:
                load.leaving.append(esi_id)
                continue
            load.sites.append(Site(esi_id, *site))
            load.without_terms += [esi_id] * (any_terms and not has_terms)
    _add_calls(session, term, past, loads)
    return list(loads.values()), remarks


def _resources(session: Session, term: Term, past: Days, request: Request) -> tuple[list[Any], list[str]]:
    rows = session.rows(_sql("resources"), {"program": term.program, "since": past.last})
    refuse_unknown("QSE with a resource to offer", [request.qse], {row[1] for row in rows})
    rows = [row for row in rows if request.qse in (None, row[1])]
    refuse_unknown("resource to offer", [request.resource], {row[0] for row in rows})
    if not (rows := [row for row in rows if request.resource in (None, row[0])]):
        remedy = "Load resources and enrollments, or size premises as one load with --premise"
        raise Refused(Problem(f"No interruptible resource is in force on or after {past.last}", remedy))
    return [row[:-1] for row in rows if not row[-1]], [f"No offer for {row[0]}: {row[-1]}." for row in rows if row[-1]]


def _add_calls(session: Session, term: Term, past: Days, loads: dict[str, Load]) -> None:
    calls: dict[tuple[str, int], Call] = {}
    leaving = {name: set(load.leaving) for name, load in loads.items()}
    rows = session.rows(_sql("calls"), {"first": past.first, "last": past.last})
    for resource, minute, esi_id, asked_mw, shed_mw, factor, newcomers in rows:
        if resource in loads and esi_id not in leaving[resource]:
            call = calls.setdefault((resource, minute), Call(minute, {}, newcomers or ()))
            call.results[esi_id] = asked_mw, shed_mw, factor >= term.standard
    for (resource, _), call in calls.items():
        loads[resource].calls.append(call)


def _sql(name: str) -> str:
    return sql_file(f"customers/steps/offers/{name}")
