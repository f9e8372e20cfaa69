"""The invented QSEs and their resources."""

from dataclasses import dataclass

from settle.demo import buildings
from settle.demo.buildings import Building
from settle.demo.story import AUTUMN, SPRING, SUMMER, Term
from settle.demo.weather import COAST, NORTH, WEST, Region

ALDER, BIRCH, CEDAR, RETAIL = "DEMO_ALDER", "DEMO_BIRCH", "DEMO_CEDAR", "DEMO_RETAIL"

# Each QSE's whole load on a mild day, in MW.
QSE_LOAD_MW = {ALDER: 420, BIRCH: 610, CEDAR: 350, RETAIL: 1900}


@dataclass(frozen=True)
class Resource:
    name: str
    qse: str
    baseline: str
    building: Building
    region: Region
    sites: int
    mild_mw: float  # all of it, open in mild weather


@dataclass(frozen=True)
class Interruptible(Resource):
    terms: tuple[Term, ...]
    offers: float  # share of its low load in a time period
    delivers: float = 1.15  # share of its award, when called
    service: str = "ERS-10"
    time_periods: tuple[str, ...] = ()  # all, if none is named
    sampled: bool = False
    self_provided: bool = False


@dataclass(frozen=True)
class LoadResource(Resource):
    kind: str
    settlement: str
    sheds: float  # share of its load
    bid: tuple[float, float] | None = None  # $/MWh at which it has shed all that it can, and at which it starts to
    node: str | None = None
    devices: float | None = None  # the share of its load that is telemetered, if not the whole premises
    reserves: tuple[str, float] | None = None  # Ancillary Service and MW

    @property
    def settlement_point(self) -> str:
        return self.node or self.region.zone


_SUMMER, _ERS = (SUMMER,), (SUMMER, AUTUMN)
_DAYTIME = ("TP2", "TP3", "TP4")
_HOT_HOURS = ("TP3", "TP4", "TP5", "TP7")

INTERRUPTIBLES = (
    Interruptible("GROCERS", ALDER, "regression", buildings.GROCERY, NORTH, 48, 16, _ERS, 0.3),
    Interruptible("COLD_STORES", ALDER, "adaptive", buildings.COLD_STORE, COAST, 6, 7, _ERS, 0.55),
    Interruptible("FOUNDRY", ALDER, "middle-8-of-10", buildings.FOUNDRY, NORTH, 1, 11, _SUMMER, 0.7, delivers=0.55),
    Interruptible(
        "OFFICES", BIRCH, "regression", buildings.OFFICE, COAST, 40, 22, _SUMMER, 0.2, 1.25, "ERS-30", _DAYTIME
    ),
    Interruptible("AIR_PLANT", BIRCH, "alternate", buildings.PLANT, COAST, 1, 14, _ERS, 0.65, service="ERS-30"),
    Interruptible(
        "HOMES", BIRCH, "regression", buildings.HOME, NORTH, 7200, 9, _SUMMER, 0.35, 1.3, "WS-ERS-30", _HOT_HOURS, True
    ),
    Interruptible("PUMPS", CEDAR, "matching-day-pair", buildings.PUMP, WEST, 8, 9, (SPRING, AUTUMN), 0.6),
    Interruptible("KILN", CEDAR, "alternate", buildings.PLANT, NORTH, 1, 18, (SPRING,), 0.65),
    Interruptible(
        "HOTELS", RETAIL, "regression", buildings.HOTEL, COAST, 20, 8, (SPRING,), 0.3, 1.25, self_provided=True
    ),
    Interruptible(
        "FLATS",
        RETAIL,
        "control-group",
        buildings.FLATS,
        COAST,
        16,
        5,
        _SUMMER,
        0.25,
        1.6,
        "WS-ERS-30",
        _HOT_HOURS,
    ),
    Interruptible("SMELTER", RETAIL, "supplied", buildings.PLANT, WEST, 1, 9, _SUMMER, 0.6, self_provided=True),
)

LOAD_RESOURCES = (
    LoadResource(
        "MILL", CEDAR, "schedule", buildings.PLANT, COAST, 1, 80, "clr", "nodal", 0.7, (600, 300), "DEMO_MILL_RN"
    ),
    LoadResource(
        "DATA_HALL",
        CEDAR,
        "schedule",
        buildings.DATA_HALL,
        WEST,
        1,
        120,
        "clr",
        "nprr1188",
        0.85,
        (180, 110),
        "DEMO_HALL_RN",
        reserves=("ECRS", 15),
    ),
    LoadResource("STORES", ALDER, "10-in-10", buildings.STORE, NORTH, 30, 15, "alr", "nodal", 0.3, (700, 450)),
    LoadResource("CHILLERS", BIRCH, "schedule", buildings.CHILLER, COAST, 5, 12, "alr", "zonal", 0.4, (1200, 800)),
    LoadResource(
        "COMPRESSORS", BIRCH, "meter-before", buildings.PLANT, WEST, 2, 30, "nclr", "zonal", 0.9, reserves=("RRS", 24)
    ),
    LoadResource(
        "WATERWORKS", ALDER, "high-4-of-5", buildings.PUMP, COAST, 6, 10, "alr", "zonal", 0.9, (420, 380), devices=0.6
    ),
    LoadResource("SAWMILL", BIRCH, "meter-before", buildings.WORKSHOP, NORTH, 1, 6, "nclr", "zonal", 0.8),
)

RESOURCES = (*INTERRUPTIBLES, *LOAD_RESOURCES)
PROSPECT = Resource("PROSPECT", ALDER, "regression", buildings.COLD_STORE, NORTH, 1, 2.5)
