"""A small seeded market, as tables of dicts: two Load Resources and an EILS contract, over a month's end."""

import random
import shutil
from datetime import date, timedelta

from settle import Workspace
from settle.common.clock import days_between, interval_starts
from tests.support import rows

DAYS = list(days_between(date(2024, 10, 31), date(2024, 11, 3)))  # the last has 100 intervals
MILL, SHOP_A, SHOP_B, PLANT = (f"1000000000000000{number}" for number in range(1, 5))

REGISTRY = {
    "stations": "station,latitude,longitude\nKIAH,29.98,-95.36",
    "premises": [{"esi_id": esi_id, "station": "KIAH"} for esi_id in (MILL, SHOP_A, SHOP_B, PLANT)],
    "resources": """
        resource,qse,kind,baseline,first_day,load_zone,settlement,settlement_point,lse_qse
        MILL,QALPHA,clr,schedule,2024-10-31,LZ_HOUSTON,nodal,MILL_RN,QRETAIL
        SHOPS,QBETA,nclr,schedule,2024-10-31,LZ_HOUSTON,,,
        PLANT,QBETA,interruptible,meter-before,2024-10-31,,,,""",
    "enrollments": f"""
        resource,esi_id,first_day,weight
        MILL,{MILL},2024-01-01,
        SHOPS,{SHOP_A},2024-01-01,2.5
        SHOPS,{SHOP_B},2024-01-01,
        PLANT,{PLANT},2024-01-01,""",
    "contract_periods": "contract_period,program,first_day,last_day\nCP1,eils,2024-10-31,2024-11-02",
    "awards": "contract_period,resource,time_period,mw,price,base_load_mw\nCP1,PLANT,business,2,9.73,0.5",
    "events": "event,kind,instructed_at,released_at\nE1,deployment,2024-11-01T15:05:00,2024-11-01T16:10:00",
}


def day_tables(day, seed=0):
    """One night's delivery. SCED runs fall off the quarter hour, so each day's last holds into the next."""
    chance = random.Random(f"{day} {seed}")
    starts = interval_starts(day)
    runs = [start + timedelta(seconds=random.Random(str(start)).randrange(1, 800)) for start in starts]
    if day == DAYS[0]:
        runs[0] = starts[0]
    kwh = {MILL: (1000, 2500), SHOP_A: (10, 90), SHOP_B: (10, 90), PLANT: (550, 900)}
    return {
        "meter": [
            {"esi_id": esi_id, "interval_start": start.isoformat(), "kwh": round(chance.uniform(*bounds), 3)}
            for esi_id, bounds in kwh.items()
            for start in starts
        ],
        "sced_lmps": [
            {"settlement_point": point, "sced_at": run.isoformat(), "lmp": round(chance.uniform(-300, 900), 2)}
            for point in ("LZ_HOUSTON", "MILL_RN")
            for run in runs
        ],
        "base_points": [
            {"resource": "MILL", "sced_at": run.isoformat(), "base_point_mw": chance.choice([10, 10, 4]), "mpc_mw": 10}
            for run in runs
        ],
        "qse_load": [
            {"qse": qse, "interval_start": start.isoformat(), "load_mwh": chance.randrange(100, 900)}
            for qse in ("QALPHA", "QBETA", "QRETAIL")
            for start in starts
        ],
    }


# The least that makes a statement, for tests of the store and not of the rules. It settles in a third of the time.
SHOP_REGISTRY = {name: REGISTRY[name] for name in ("stations", "premises")} | {
    "resources": "resource,qse,kind,baseline,first_day,load_zone\nSHOPS,QBETA,nclr,schedule,2024-10-31,LZ_HOUSTON",
    "enrollments": f"resource,esi_id,first_day\nSHOPS,{SHOP_A},2024-01-01",
}


NO_METER_CHECKS = "[parameters]\ncheck_meters = false\n"


def shop_tables(day, seed=0):
    meter = day_tables(day, seed)["meter"]
    prices = [
        {"settlement_point": "LZ_HOUSTON", "interval_start": start.isoformat(), "rtspp": 20 + number}
        for number, start in enumerate(interval_starts(day))
    ]
    return {"meter": meter, "published_prices": prices}


def copy_of(blank_workspace, root, settings="", threads=1):
    """A quick workspace: one thread, no audit packs and no wait for the inbox. `settings` go on under [machine]."""
    shutil.copytree(blank_workspace, root)
    machine = f"[machine]\nrefresh_reports = false\ninbox_quiet_seconds = 0\nthreads = {threads}\n"
    (root / "settle.toml").write_text(machine + settings, encoding="utf-8")
    return Workspace(root)


def all_tables(days=DAYS, seed=0):
    nights = [day_tables(day, seed) for day in days]
    return {name: [row for night in nights for row in night[name]] for name in nights[0]}


def outcome(workspace):
    """The newest lines and totals, without what depends on the path taken to them."""
    lines = rows(
        workspace,
        """select qse, charge, resource, interval_start, time_period, quantity, price, amount
           from charges order by all""",
    )
    totals = rows(
        workspace,
        """select qse, kind, period, arg_max(status, version), arg_max(total, version), sum(net_due)
           from statements group by all order by all""",
    )
    return lines, totals
