"""One fault gives one warning, and a premise without a station holds only what needs weather."""

from datetime import date

import pytest

from settle import Refused
from settle.common.clock import interval_starts
from tests.market import NO_METER_CHECKS, copy_of
from tests.support import command, load, rows

DAYS = (date(2024, 11, 4), date(2024, 11, 5))


@pytest.fixture(scope="module")
def settled(blank_workspace, tmp_path_factory):
    workspace = copy_of(blank_workspace, tmp_path_factory.mktemp("doubts") / "workspace", NO_METER_CHECKS)
    starts = [at for day in DAYS for at in interval_starts(day)]
    load(
        workspace,
        premises="esi_id,name\nSHOP,A shop\nPLANT,A plant",
        resources="""
            resource,qse,kind,baseline,first_day,load_zone
            SHOP,QSHOP,nclr,schedule,2024-11-04,LZ
            PLANT,QPLANT,interruptible,regression,2024-11-04,""",
        enrollments="resource,esi_id,first_day\nSHOP,SHOP,2024-01-01\nPLANT,PLANT,2024-01-01",
        contract_periods="contract_period,program,first_day,last_day\nCP,eils,2024-11-04,2024-11-05",
        awards="contract_period,resource,time_period,mw,price,base_load_mw\nCP,PLANT,business,2,10,0",
        events="event,kind,instructed_at,released_at\nE,deployment,2024-11-05T15:05,2024-11-05T16:10",
        meter=[{"esi_id": site, "interval_start": at, "kwh": 1000} for site in ("SHOP", "PLANT") for at in starts],
        published_prices=[{"settlement_point": "LZ", "interval_start": at, "rtspp": 10} for at in starts],
        sced_lmps="""
            settlement_point,sced_at,lmp
            RN,2024-11-04T12:00,20000
            RN,2024-11-04T12:05,21000
            RN,2024-11-05T12:00,22000""",
        telemetry="""
            resource,observed_at,npf_mw,mpc_mw
            SHOP,2024-11-04T12:00,4000,4
            SHOP,2024-11-04T12:05,4100,4
            SHOP,2024-11-05T12:00,4200,9999""",
    )
    workspace.run()
    return workspace


def test_a_column_in_the_wrong_unit_gets_one_warning_for_all_of_its_days(settled):
    query = """select code, split_part(message, ', ', 2), first_day, last_day from findings
               where code in ('implausible_value', 'out_of_scale') order by 2"""
    scale = "at over 50 times its largest load in two weeks. Check the unit of both."
    assert rows(settled, query) == [
        ("implausible_value", "RN has lmp above 10,000", *DAYS),
        ("implausible_value", "SHOP has mpc_mw at 9999.0", DAYS[1], DAYS[1]),
        ("out_of_scale", f"SHOP has npf_mw {scale}", *DAYS),
    ]


def test_without_a_station_energy_settles_and_a_fitted_baseline_is_held(settled):
    assert rows(settled, "select qse, status, total from statements order by qse, period") == [
        ("QPLANT", "incomplete", 0),
        *[("QSHOP", "complete", 960)] * 2,
    ]
    ((blocking,),) = rows(settled, "select message from findings where severity = 'blocking'")
    assert "its weather station is not known" in blocking
    assert "The airport" not in command("status", "-w", settled.path).out


def test_a_file_that_only_names_premises_among_other_things_is_not_taken_for_them(workspace):
    with pytest.raises(Refused):
        load(workspace, sites="esi_id,name,account\nSHOP,A shop,17")
