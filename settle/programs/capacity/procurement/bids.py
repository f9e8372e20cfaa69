"""The files that `settle procure` reads."""

from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

from settle.common.errors import Problem, Refused
from settle.intake import ReadOptions, read_table
from settle.tables import input_tables
from settle.tables.common import CONTRACT_PERIOD, ESI_ID, RESOURCE, TIME_PERIOD
from settle.tables.declare import FLAG, NUMBER, TEXT, Column, Input
from settle.tables.vocabulary import BASELINES, OwnNames

_AWARDS = input_tables()["awards"]
_MW = (0, 1e5)
GENERATOR_TERMS = ("injection_mw", "self_serve_mw", "evaluation")

# The offer's columns differ from an award's, so that bids dropped in the inbox are never settled.
BIDS = Input(
    "bids",
    "Bids for one contract period.",
    (
        CONTRACT_PERIOD,
        RESOURCE,
        TIME_PERIOD,
        Column("offer_mw", NUMBER, "Capacity offered, in MW.", bounds=_MW),
        replace(_AWARDS.column("price"), name="offer_price", optional=True),
        _AWARDS.column("base_load_mw").as_optional(),
        _AWARDS.column("service"),
        _AWARDS.column("self_provided"),
        Column("prorate_to_mw", NUMBER, "The least that it would accept; all or nothing if blank.", True, bounds=_MW),
        Column("ancillary_mw", NUMBER, "Its load that carries an Ancillary Service in these hours.", True, bounds=_MW),
        Column("sample_approved", FLAG, "Whether ERCOT approved the sample that stands for its sites.", optional=True),
        *map(_AWARDS.column, ("projected_sites", *GENERATOR_TERMS)),
    ),
    key=("contract_period", "resource", "time_period", "service"),
)
SITE_BASELINES = Input(
    "site_baselines",
    "The baseline that each premise was assigned.",
    (ESI_ID, Column("baseline", TEXT, "Baseline method.")),
    key=("esi_id",),
)


@dataclass(frozen=True)
class Bid:
    resource: str
    time_period: str
    offer_mw: Decimal
    offer_price: Decimal | None
    base_load_mw: Decimal | None
    service: str | None
    self_provided: bool | None
    prorate_to_mw: Decimal | None
    ancillary_mw: Decimal | None
    sample_approved: bool | None
    projected_sites: int | None
    injection_mw: Decimal | None
    self_serve_mw: Decimal | None
    evaluation: str | None
    source_line: int

    @property
    def ers_service(self) -> str:
        return self.service or "ERS-10"

    @property
    def weather_sensitive(self) -> bool:
        return self.ers_service.startswith("WS")


@dataclass(frozen=True)
class Refusal:
    reason: str
    detail: str


def read_bids(path: Path, options: ReadOptions, own_names: OwnNames) -> tuple[str, list[Bid]]:
    """The contract period, and its bids in the file's order."""
    rows = read_table(path, BIDS, options, own_names).sort("source_line")
    periods = rows.unique("contract_period", keep="first", maintain_order=True)
    if len(periods) != 1:
        cause = f"It holds bids for {', '.join(periods['contract_period']) or 'no contract period'}"
        line = periods["source_line"][1] if len(periods) else None
        raise Refused(Problem(cause, "Give the bids of one contract period", path.name, line))
    return periods["contract_period"][0], [Bid(**row) for row in rows.drop("contract_period").iter_rows(named=True)]


def read_site_baselines(path: Path | None, options: ReadOptions) -> list[tuple[str, str]]:
    rows = read_table(path, SITE_BASELINES, options).select(SITE_BASELINES.column_names).rows() if path else []
    return [(esi_id, BASELINES.meant(method)) for esi_id, method in rows]
