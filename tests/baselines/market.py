"""Invented offices in a workspace: an EILS period in October, one deployment, and a resource for each way to settle."""

from datetime import date

import numpy as np
import polars as pl

from settle import Workspace
from tests.baselines.invented import at, observations, offices
from tests.support import load

FIRST_DAY = date(2024, 8, 1)
OFFICES = offices(3, FIRST_DAY, date(2024, 11, 2))
EVENTS = """event,kind,instructed_at,released_at
            E1,deployment,2024-10-15T14:50,2024-10-15T16:00"""
INSTRUCTED, RELEASED = at("2024-10-15 14:50"), at("2024-10-15 16:00")


def readings(kwh_by_premise, timeline=OFFICES.timeline):
    starts = pl.datetime_range(timeline.start, at("2030-01-01"), "15m", eager=True).head(timeline.size)
    return pl.concat(
        pl.DataFrame({"esi_id": esi_id, "interval_start": starts, "kwh": np.round(kwh, 3)})
        for esi_id, kwh in kwh_by_premise.items()
    ).drop_nans()


def weather():
    seconds, temp_f, dew_point_f = observations(OFFICES.timeline).round(1).T
    observed_at = pl.from_epoch(pl.Series(seconds.astype(int))).dt.replace_time_zone("UTC")
    return pl.DataFrame({"station": "KAUS", "observed_at": observed_at, "temp_f": temp_f, "dew_point_f": dew_point_f})


def load_frames(workspace, **frames):
    for name, frame in frames.items():
        frame.write_parquet(workspace.path.parent / f"{name}.parquet")
    workspace.ingest(*(workspace.path.parent / f"{name}.parquet" for name in frames))


def market(root, methods, enrollments, settings=""):
    """`methods` names each resource's baseline, and `enrollments` its premises. Each promises 1 MW at $10."""
    workspace = Workspace.create(root / "workspace")
    (workspace.path / "settle.toml").write_text(f"[machine]\nrefresh_reports = false\n{settings}", encoding="utf-8")
    award = {"contract_period": "OCT", "time_period": "business", "mw": 1, "price": 10, "base_load_mw": 0}
    load(
        workspace,
        stations="station,latitude,longitude\nKAUS,30.2,-97.7",
        premises=[{"esi_id": esi_id, "station": "KAUS"} for sites in enrollments.values() for esi_id in sites],
        resources=[
            {"resource": name, "qse": name, "kind": "interruptible", "baseline": method, "first_day": "2024-10-01"}
            for name, method in methods.items()
        ],
        enrollments=[
            {"resource": name, "esi_id": esi_id, "first_day": "2024-10-01"}
            for name, sites in enrollments.items()
            for esi_id in sites
        ],
        contract_periods="contract_period,program,first_day,last_day\nOCT,eils,2024-10-01,2024-10-31",
        awards=[award | {"resource": name} for name in methods],
        events=EVENTS,
    )
    return workspace
