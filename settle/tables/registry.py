"""Who and what is settled: stations, premises, resources and their enrollments."""

from dataclasses import replace

from settle.tables.common import ESI_ID, FIRST_DAY, LAST_DAY, LOAD_RESOURCE_KINDS, QSE, RESOURCE, STATION
from settle.tables.declare import FLAG, NUMBER, TEXT, Column, Input, Limit, within_years
from settle.tables.vocabulary import BASELINES

TABLES = (
    Input(
        "stations",
        "Weather stations. Their position gives sunrise and sunset.",
        (
            STATION,
            Column("latitude", NUMBER, "Degrees north.", bounds=(-90, 90)),
            Column("longitude", NUMBER, "Degrees east; negative in Texas.", bounds=(-180, 180)),
        ),
        key=("station",),
    ),
    Input(
        "premises",
        "Metered sites.",
        (
            ESI_ID,
            replace(STATION, meaning="Weather station. A baseline that needs weather waits for one.", optional=True),
            Column("name", TEXT, "A name for people.", optional=True),
            Column("loss_factor", NUMBER, "ERS multiplier for distribution losses; 1 if blank.", True, bounds=(1, 2)),
            Column("lse_qse", TEXT, "QSE that serves this premise, if not the resource's.", optional=True),
            Column("settlement_point", TEXT, "This premise's node, if not the resource's.", optional=True),
            Column("loss_code", TEXT, "Its code in `loss_factors`; settled as metered if blank.", optional=True),
        ),
        key=("esi_id",),
    ),
    Input(
        "resources",
        "Resources and how each is settled. A row without a last day holds until the resource's next row.",
        (
            RESOURCE,
            QSE,
            Column("kind", TEXT, "Kind of resource.", choices=("interruptible", "generator", "clr", "alr", "nclr")),
            Column(
                "baseline",
                TEXT,
                "Baseline method, shared by all of the resource's premises. A generator has none.",
                optional=True,
                vocabulary=BASELINES,
                optional_for=("kind", "generator"),
            ),
            FIRST_DAY,
            LAST_DAY.as_optional(),
            Column("load_zone", TEXT, "Load zone. A Load Resource needs one.", optional=True),
            Column("settlement_point", TEXT, "The resource's node; its load zone if blank.", optional=True),
            Column("lse_qse", TEXT, "QSE that serves the load; the resource's QSE if blank.", optional=True),
            Column(
                "settlement",
                TEXT,
                "How energy settles; zonal if blank, and none for a load that the user does not serve.",
                optional=True,
                choices=("zonal", "nodal", "nprr1188", "none"),
            ),
            Column(
                "telemetry_level",
                TEXT,
                "What is telemetered; premise if blank. Only an ADER may be mixed.",
                optional=True,
                choices=("premise", "device", "mixed"),
            ),
            Column(
                "telemetry_offset_mw",
                NUMBER,
                "What an ADER adds to its net load in telemetry and base points, in MW. Any value, 0 too, marks one.",
                optional=True,
                bounds=(0, 1000),
            ),
        ),
        key=("resource", "first_day"),
        succeeds=True,
        limits=(
            *within_years("first_day"),
            Limit(
                "first_day",
                f"kind not in {LOAD_RESOURCE_KINDS} or extract(year from first_day) >= 2010",
                "is before 2010, when the nodal market opened",
            ),
        ),
        span=("first_day", "last_day"),
        ordered=(("first_day", "last_day"),),
    ),
    Input(
        "enrollments",
        "Which premises make up a resource, and when.",
        (
            RESOURCE,
            ESI_ID,
            FIRST_DAY,
            LAST_DAY.as_optional(),
            Column("weight", NUMBER, "Sites that this one stands for; 1 if blank.", optional=True, bounds=(0, 1e6)),
            Column("share", NUMBER, "The customer's contract share of payments.", optional=True, bounds=(0, 1e6)),
            Column("native_load", FLAG, "ERS: whether its renewable `generator_output` is added to its meter.", True),
        ),
        key=("resource", "esi_id", "first_day"),
        span=("first_day", "last_day"),
        ordered=(("first_day", "last_day"),),
    ),
)
