"""Each resource uses 5 MW and has 4 MW at $10: on business days, 08:00 to 20:00 or, under ERS, 13:00 to 16:00."""

from datetime import timedelta
from decimal import Decimal as D

import pytest

from tests.programs.contracts import Period, at, settled
from tests.support import command

pytestmark = pytest.mark.slow


def curtail(period, name, day, clock, hours):
    start = at(day, clock)
    period.set(name, day, clock, [1] * 4 * hours)
    end = start + timedelta(hours=hours)
    period.add("curtailments", esi_id=name, start_at=start.isoformat(), end_at=end.isoformat(), reason="4cp")


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    # Twenty business days, so 240 hours and $9,600 in full.
    eils = Period("E", "eils", "2024-08-01", "2024-08-28")
    for name in ("OFF", "EVENING", "FIRST"):
        eils.resource(name, awards={"business": 4})
    for day in ("2024-08-19", "2024-08-20"):
        curtail(eils, "OFF", day, "08:00", 12)
    curtail(eils, "EVENING", "2024-08-20", "21:00", 2)
    curtail(eils, "FIRST", "2024-08-01", "13:00", 3)
    eils.resource("SPOILT", baseline="middle-8-of-10", awards={"business": 4})
    for day in ("2024-08-19", "2024-08-20", "2024-08-21", "2024-08-22"):
        curtail(eils, "SPOILT", day, "14:00", 1)
    eils.shed("SPOILT", "2024-08-27", [1, 1, 1, 1])

    # Open, with 18 of its 30 hours metered.
    ers = Period("S", "ers", "2024-08-21", "2024-09-04", metered_through="2024-08-28")
    for name in ("A", "B"):
        ers.resource(name, "POOL")
    curtail(ers, "A", "2024-08-22", "13:00", 3)
    for index in range(12):
        start = at("2024-08-22", "13:00") + timedelta(minutes=15 * index)
        ers.add("supplied_baselines", esi_id="A", interval_start=start.isoformat(), baseline_kwh=1250)
    return settled(tmp_path_factory.mktemp("costs"), eils, ers)


def warning(market, subject):
    return market.one("findings", "message", subject=subject, code="curtailment_costs_capacity", severity="warning")


def test_hours_off_in_committed_intervals_are_priced(market):
    columns = "committed_hours availability availability_without payment payment_without dollars_lost"
    assert market.one("curtailment_costs", columns, resource="OFF") == (24, D("0.9"), 1, 8640, 9600, 960)
    assert "96 committed intervals. It lost $960.00" in warning(market, "OFF")


def test_curtailments_among_like_days_are_priced(market):
    # Three of the eight days averaged are at 1 MW, so the baseline is 3.5 MW and the load sheds 2.5 of 4 MW.
    columns = "baseline_changed performance performance_without payment_without"
    assert market.one("curtailment_costs", columns, resource="SPOILT") == (True, D("0.625"), 1, 9600)
    assert market.one("curtailment_costs", "dollars_lost", resource="SPOILT") == 3600
    assert "changed the baseline of an event" in warning(market, "SPOILT")


def test_a_curtailment_outside_committed_hours_is_not_mentioned(market):
    assert market("curtailment_costs", "resource", resource="EVENING") == []


def test_without_a_baseline_the_cost_is_unknown_and_not_zero(market):
    assert market.one("curtailment_costs", "dollars_lost intervals_without_baseline", resource="FIRST") == (None, 12)
    assert "cannot be worked out" in warning(market, "FIRST")


def test_under_ers_the_rest_of_the_portfolio_loses_too(market):
    for name in ("A", "B"):
        paid = -market.one("delivered_capacity", "amount", resource=name)
        assert market.one("curtailment_costs", "dollars_lost", resource=name) == 1200 - paid > 0
    assert " cost B $" in market.one("findings", "message", code="curtailment_costs_portfolio")


def test_the_real_results_are_left_as_they_were(market):
    assert market.one("charges", "amount", resource="OFF") == -8640
    assert market.sql("select min(kwh) from meter where esi_id = 'OFF'") == [(250,)]


def cost(market, *arguments):
    return command("peaks", "cost", "-w", market.workspace.path, "--format", "csv", *arguments)


def test_hours_off_on_a_day_to_come(market):
    done = cost(market, "2024-09-03", "--from", "14:00", "--to", "17:00", "--resource", "B")
    row = next(line.split(",") for line in done.out.splitlines() if ",B," in line)
    # Two of its 30 hours.
    assert (D(row[4]), D(row[5])) == (1, D("0.933333")) and D(row[-1]) > 0
    assert "after 2024-08-28" in done.err


def test_hours_off_under_no_award_are_refused(market):
    done = cost(market, "2024-10-01")
    assert done.status == 2 and "No chosen premise is under an ERS or EILS award" in done.err


def test_the_contract_periods_pack_has_what_the_portfolio_lost(market):
    assert command("report", "--qse", "POOL", "-w", market.workspace.path).status == 0
    assert "also cost B $" in (market.workspace.path / "reports/POOL/contract-S/index.html").read_text("utf-8")
