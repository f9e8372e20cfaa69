"""Reconciling factors. Each resource owes 4 MW in TP3, which has 12 intervals a day."""

import pytest

from tests.disputes.test_reconcile import picked, reconciled, written
from tests.programs.contracts import D, Period, settled

MON, FRI = "2026-06-08", "2026-06-12"


@pytest.fixture(scope="module")
def term(tmp_path_factory):
    week = Period("WEEK", "ers", MON, FRI)
    week.resource("IDLE", "QA")
    week.idle("IDLE", "13:00", 12, 6)
    week.resource("CALLED", "QB")
    week.shed("CALLED", FRI, [1, 0.6], event="E")
    return settled(tmp_path_factory.mktemp("term"), week).workspace


def test_planted_factors_are_found_and_drafted(term, tmp_path):
    # IDLE was there in 54 of 60 intervals, and CALLED shed a mean of 0.8.
    table = """resource,time_period,event,factor
IDLE,TP3,,0.85
CALLED,TP3,,0.9996
CALLED,,E,0.5
NOBODY,TP3,,1
"""
    file = written(tmp_path, table, "factors.csv")
    done, found = reconciled(term, file, "--contract-period", "WEEK", "--issued", "2026-09-01", "--draft", tmp_path)
    assert picked(found, "status", "resource", "kind", "ours", "difference") == [
        ("missing_in_ours", "NOBODY", "availability", None, None),
        ("differs", "CALLED", "event_performance", D("0.8"), D("-0.3")),
        ("differs", "IDLE", "availability", D("0.9"), D("-0.05")),
    ]
    draft = (tmp_path / "dispute-QA-CAPACITY-WEEK.txt").read_text(encoding="utf-8")
    # Ten business days, without Labor Day.
    assert (done.status, "File by 2026-09-16" in draft, "(f) Time period          TP3" in draft) == (1, True, True)
    assert "all of it" in (tmp_path / "dispute-QB-CAPACITY-WEEK.txt").read_text(encoding="utf-8")


def test_a_factor_without_a_resource_is_the_portfolios(term, tmp_path):
    _, found = reconciled(term, written(tmp_path, "contract_period,qse,factor\nWEEK,QA,1\n", "factors.csv"))
    assert picked(found, "qse", "ours", "difference") == [("QA", D("0.9"), D("0.1"))]
