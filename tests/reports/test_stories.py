"""Why a payment fell short, who acknowledged it, and whose names a pack has. TP3 has six hours in these two days."""

import html
import re

import pytest

from tests.programs.contracts import Period, settled
from tests.reports.test_pack import text_of
from tests.support import command, rows

pytestmark = pytest.mark.slow
DAY = "2026-06-01"


@pytest.fixture(scope="module")
def page_of(tmp_path_factory):
    period = Period("JUNE", "ers", DAY, "2026-06-02")
    for name, share in (("GOOD", 1), ("WEAK", 0.5)):
        period.resource(name, "POOL")
        period.shed(name, DAY, [share] * 4, event="CALL")

    period.generator("DIESEL", "MIXED")
    period.event("DIESEL", "START", DAY, "13:50", "15:00", baseline_mw=None)
    period.resource("AWAY", "MIXED")
    period.spare("STAND_IN", "MIXED")
    days = {"first_day": DAY, "last_day": DAY}
    period.add("substitutions", contract_period="JUNE", resource="AWAY", substitute="STAND_IN", **days)
    period.shed("STAND_IN", DAY, [0.75] * 4, event="COVER")
    period.resource("UNCALLED", "MIXED")
    period.set("UNCALLED", DAY, "13:00", [None])
    # 4 MW above a base load of 1. Its first day swings around that, and its second is at three quarters.
    period.resource("SWINGS", "MEAN", baseline="alternate")
    period.set("SWINGS", DAY, "13:00", [4, 6] * 6)
    period.set("SWINGS", "2026-06-02", "13:00", [4] * 12)
    # Another QSE's resource, whose name is also a month.
    period.resource("06", "SIXTH")

    workspace = settled(tmp_path_factory.mktemp("stories"), period).workspace
    lost = "select finding_id from findings where code = 'capacity_lost' and qse = '{}'"
    for qse, reason in (("POOL", "The site has been told"), ("MIXED", "As with SIXTH last year")):
        [(finding,)] = rows(workspace, lost.format(qse))
        done = command("acknowledge", finding, "--only", "--by", "Ops desk", "--reason", reason, "-w", workspace.path)
        assert done.status == 0, done.err
    workspace.run()
    assert command("report", "-w", workspace.path).status == 0

    def words(qse):
        body = text_of(workspace.path / "reports" / qse / "contract-JUNE/index.html").partition("<body")[2]
        return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", body.partition("<script")[0])).split())

    return words


def test_a_portfolio_is_told_from_the_full_payment_to_the_result(page_of):
    # 8 MW x 6 hours x $10. WEAK's half of 240 weighs 0.75. Cut to 0.5 x 0.5 x 0.75, it leaves the mean at 0.594,
    # and 480 x (0.25 + 0.75 x 0.594) is 333.84.
    for words in (
        "$146.16 less than in full for ERS-10 in JUNE",
        "In full $480.00 Event performance −$90.00 Further cuts −$56.16 Paid $333.84",
        "its event performance of 0.750 missed the standard of 0.95",
        "Availability counts for 25% of the payment",
        "In CALL, on 1 Jun 2026, WEAK shed 0.5 of what it owed.",
        "WEAK in CALL, 0.5, is squared and multiplied by 0.75 for a slow start, to 0.1875.",
        "event performance from 0.750 to 0.594",
    ):
        assert words in page_of("POOL")
    assert "GOOD shed" not in page_of("POOL")
    assert "less than in full" not in page_of("SIXTH")


def test_generators_substitutes_missing_readings_and_other_readings_are_told(page_of):
    for words in (
        "In START, on 1 Jun 2026, DIESEL generated 0 of what it owed.",
        "In COVER, on 1 Jun 2026, STAND_IN, standing in for AWAY, shed 0.75 of what it owed.",
        "STAND_IN stood in for AWAY for 1 Jun 2026",
        "Missing readings cost $10.00. The meters of UNCALLED lack 1 interval.",  # 4 MW x a quarter hour x $10
        "If the whole portfolio has one weight of availability, it would be $",
    ):
        assert words in page_of("MIXED")


def test_an_acknowledged_finding_has_who_why_and_its_dollars(page_of):
    assert re.search(r"Acknowledged by Ops desk: The site has been told 1 to 2 Jun 2026 \$146.16", page_of("POOL"))
    assert "1 warning is acknowledged" in page_of("POOL")


def test_no_sentence_is_cut_up_to_hide_another_qses_name(page_of):
    assert "1 counted interval of JUNE from 2026-06-01." in page_of("MIXED")
    assert "Acknowledged by Ops desk: the reason is withheld" in page_of("MIXED")
    assert not re.search("SIXTH|POOL|WEAK|last year", page_of("MIXED"))


def test_a_stranger_meets_no_internal_name(page_of):
    assert "the term of June to September 2026" in page_of("POOL")
    for qse in ("POOL", "MIXED"):
        assert re.findall(r"JunSep|\(s\)|[Tt]he view|`|capacity_\w+", page_of(qse).partition("Formulas, each")[0]) == []


def test_a_day_on_the_alternate_baseline_is_drawn_by_its_mean_load(page_of):
    assert "SWINGS 1 day with a shortfall" in page_of("MEAN")
    assert "2 Jun 2026: 75% of the award available" in page_of("MEAN")
