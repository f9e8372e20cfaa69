"""A shop uses 1 MWh an interval at $10 and sells 2 MW of RRS for an hour at $5: $950 a day. Its customer gets $5."""

import json
from datetime import date
from decimal import Decimal

import duckdb
import pytest

from settle.common.clock import interval_starts
from settle.engine.step_graph import StepGraph
from tests.market import SHOP_A, SHOP_REGISTRY
from tests.support import command, load, rows

pytestmark = pytest.mark.slow

DAYS = (date(2024, 11, 1), date(2024, 11, 2))
NEWEST = "select statement_id, status, total from statement_balances order by period"
PAYMENTS = "select amount, status from site_payments order by operating_day"


@pytest.fixture(autouse=True)
def overflowing(monkeypatch):
    """The values that are known to overflow are refused or held, so one price is made to."""
    run = StepGraph.run

    def failing(graph, session):
        if "prices" in graph.writes and session.rows("from published_prices where rtspp = 4321"):
            raise duckdb.OutOfRangeException("Overflow in multiplication")
        run(graph, session)

    monkeypatch.setattr(StepGraph, "run", failing)


def test_what_rests_on_a_scope_that_fails_is_held_until_it_computes(workspace):
    def settle(*arguments):
        return command(*arguments, "-w", workspace.path)

    starts, hours = [at for day in DAYS for at in interval_starts(day)], [f"{day}T10:00" for day in DAYS]
    registry = SHOP_REGISTRY | {
        "resources": "resource,qse,kind,baseline,first_day,load_zone\nSHOPS,QBETA,nclr,schedule,2024-11-01,LZ_HOUSTON",
        "customer_terms": f"esi_id,first_day,customer,committed_kw,revenue_share\n{SHOP_A},2024-01-01,Shop,100,0.5",
    }
    load(
        workspace,
        **registry,
        meter=[{"esi_id": SHOP_A, "interval_start": at, "kwh": 1000} for at in starts],
        published_prices=[{"settlement_point": "LZ_HOUSTON", "interval_start": at, "rtspp": 10} for at in starts],
        as_day_ahead_prices=[{"service": "RRS", "hour_start": at, "mcpc": 5} for at in hours],
        as_day_ahead_awards=[{"resource": "SHOPS", "service": "RRS", "hour_start": at, "award_mw": 2} for at in hours],
    )
    workspace.run()
    assert rows(workspace, PAYMENTS) == [(5, "final")] * 2

    load(workspace, published_prices=f"settlement_point,interval_start,rtspp\nLZ_HOUSTON,{hours[1]},4321")
    done = workspace.run()
    assert done.statements == ["QBETA/2024-11-02/v2"]
    assert any("prices stage could not compute 2024-11-02" in each for each in done.blocking)
    assert rows(workspace, NEWEST) == [
        ("QBETA/2024-11-01/v1", "complete", 950),
        ("QBETA/2024-11-02/v2", "incomplete", 0),
    ]
    assert rows(workspace, "select distinct operating_day from charges") == [(DAYS[0],)]
    assert rows(workspace, "select waits_for, count(*) from held_lines group by all") == [("computation", 97)]
    assert rows(workspace, PAYMENTS) == [(5, "final"), (None, "held")]
    page = settle("statement", "QBETA/2024-11-02").out
    assert "INCOMPLETE" in page and "could not be computed" in page and "96 lines of SHOPS" in page
    assert "INCOMPLETE" in (workspace.path / "statements/QBETA/daily-2024-11-02-v2-incomplete.txt").read_text()
    refused = settle("issue", "QBETA/2024-11-02")
    assert refused.status == 2 and "is incomplete" in refused.err
    assert settle("report").status == 0
    pack = (workspace.path / "reports/QBETA/2024-11/index.html").read_text()
    assert "could not be computed from the inputs" in pack
    assert "Not booked while held" in settle("ledger", "2024-11").err
    assert settle("customers", "2024-11").status == 0
    assert settle("verify", "--all").status == 0
    (cause,) = json.loads(settle("diff", "--summary", "--format", "json").out, parse_float=Decimal)
    assert (cause["cause"], cause["change"]) == ("file", -950)

    assert workspace.run().statements == []
    load(workspace, published_prices=f"settlement_point,interval_start,rtspp\nLZ_HOUSTON,{hours[1]},10")
    assert workspace.run().blocking == []
    assert rows(workspace, NEWEST)[1] == ("QBETA/2024-11-02/v3", "complete", 950)
    assert rows(workspace, PAYMENTS) == [(5, "final")] * 2
