"""The premises of each resource, and the registry tables that describe them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl

from settle.demo.buildings import usual_loads
from settle.demo.cast import RESOURCES, RETAIL, Interruptible, LoadResource, Resource
from settle.demo.story import FIRST_DAY, FIRST_DISPATCHED_DAY, LAST_DAY, Size
from settle.demo.timeline import Timeline, Values, randomness
from settle.demo.weather import REGIONS, Region, Weather

# 17 digits, like a real ESI ID, under a made-up utility number.
_ESI_ID = "1099999{resource:06d}{site:04d}"
SPLIT_AGGREGATE = "STORES"
CONTRACT_SHARES = "COLD_STORES"


@dataclass(frozen=True)
class Sites:
    """A resource's premises. `kw` has a row for each and a column for each interval, and is changed in place."""

    resource: Resource
    esi_ids: list[str]
    weight: float
    kw: Values

    @property
    def mw(self) -> Values:
        return np.asarray(self.kw.sum(axis=0) * self.weight / 1000)


def sites_of(resource: Resource, size: Size, timeline: Timeline, weather: Mapping[Region, Weather], seed: int) -> Sites:
    random, count = randomness(seed, resource.name), min(resource.sites, size.most_premises)
    population = resource.population if isinstance(resource, Interruptible) else None
    weight = population / count if population else 1
    shares = random.uniform(0.6, 1.4, (count, 1))
    mild_kw = 1000 * resource.mild_mw / weight * shares / shares.sum()
    esi_ids = [_ESI_ID.format(resource=RESOURCES.index(resource) + 1, site=site + 1) for site in range(count)]
    loads = usual_loads(resource.building, count, timeline, weather[resource.region], random)
    return Sites(resource, esi_ids, weight, mild_kw * loads)


def registry(everyone: Iterable[Sites], size: Size) -> dict[str, pl.DataFrame]:
    premises, resources, enrollments = [], [], []
    for sites in everyone:
        resources.append(_resource_row(sites.resource, size))
        for index in range(len(sites.esi_ids)):
            premises.append(_premise_row(sites, index))
            enrollments.append(_enrollment_row(sites, index))
    stations = [{"station": each.station, "latitude": each.latitude, "longitude": each.longitude} for each in REGIONS]
    tables = {"stations": stations, "premises": premises, "resources": resources, "enrollments": enrollments}
    return {name: pl.DataFrame(rows, infer_schema_length=None) for name, rows in tables.items()}


def _resource_row(resource: Resource, size: Size) -> dict[str, Any]:
    row = {
        "resource": resource.name,
        "qse": resource.qse,
        "kind": "interruptible",
        "baseline": resource.baseline,
        "first_day": FIRST_DAY,
        "load_zone": resource.region.zone,
    }
    if not isinstance(resource, LoadResource):
        return row
    return row | {
        "kind": resource.kind,
        "first_day": FIRST_DISPATCHED_DAY,
        "last_day": None if size.last_dispatched_day == LAST_DAY else size.last_dispatched_day,
        "settlement_point": resource.node,
        "settlement": resource.settlement,
    }


def _premise_row(sites: Sites, index: int) -> dict[str, Any]:
    resource = sites.resource
    label = resource.building.label if len(sites.esi_ids) > 1 else resource.name.lower().replace("_", " ")
    return {
        "esi_id": sites.esi_ids[index],
        "station": resource.region.station,
        "name": f"Demo {label} {index + 1}",
        "lse_qse": RETAIL if resource.name == SPLIT_AGGREGATE and index % 3 == 0 else None,
    }


def _enrollment_row(sites: Sites, index: int) -> dict[str, Any]:
    resource = sites.resource
    share = round(float(sites.kw[index].sum() / sites.kw.sum()), 2) if resource.name == CONTRACT_SHARES else None
    return {
        "resource": resource.name,
        "esi_id": sites.esi_ids[index],
        "first_day": FIRST_DISPATCHED_DAY if isinstance(resource, LoadResource) else FIRST_DAY,
        "weight": None if sites.weight == 1 else sites.weight,
        "share": share,
    }
