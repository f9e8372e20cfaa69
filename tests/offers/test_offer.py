"""`settle offer` on loads whose answers can be worked by hand. The margin is 0.1, and ERS asks for 0.95 of the MW."""

import csv
import io
from datetime import datetime, timedelta
from xml.etree import ElementTree

import pytest

from tests.offers.past import AUTUMN, Past, cells, off, offered
from tests.support import command, load

SIZE = "offer_mw base_load_mw limited_by"


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    past = Past("2026-08-03", "2026-08-30")
    past.add("contract_periods", **AUTUMN)
    past.resource("FLAT", 1)
    past.resource("SAYS", 1, 0.5, 2)
    past.terms("SAYS1", 400)
    past.terms("SAYS2", 400, base_load_kw=300)
    past.resource("BOASTS", 1)
    past.terms("BOASTS1", 1050, base_load_kw=800)
    past.resource("AGREED", 1)
    past.terms("AGREED1", 700)
    past.terms("AGREED1", 400, since="2026-09-15")
    past.terms("AGREED1", 900, since="2026-12-01")
    past.resource("ALT", lambda at: 2 if at.hour == 13 else 1.7, baseline="alternate")
    past.terms("ALT1", 500)
    for name, second in (("TOGETHER", 0), ("APART", 1)):
        past.resource(name, *(lambda at, idle=idle: 0.2 if at.weekday() == idle else 1 for idle in (0, second)))
    past.resource("ONE_DAY", off(((8, 12), (8, 12)), to=0.5))
    past.resource("CALLED", off(((8, 12), (8, 13))), since="2026-08-01")
    night = {"instructed_at": "2026-08-12T13:00:00-05:00", "released_at": "2026-08-12T20:00:00-05:00"}
    past.add("events", event="E", kind="deployment", resource="CALLED", **night)
    past.resource("GAPS", off(((8, 11), (8, 13)), to=None))
    past.resource("JOINS", 1, off(((8, 1), (8, 16)), to=None), None)
    past.site("JOINS", "LEAVES", 1, until="2026-10-20")
    past.resource("LOSSY")
    past.site("LOSSY", "LOSSY1", 1, loss_factor=1.05)
    past.resource("TINY", 0.05)
    past.resource("UNREAD", None)
    past.resource("GENERATOR", 1, kind="generator", baseline=None)
    past.resource("=<b>", 1, qse="$x$ <b>")
    return past.workspace(tmp_path_factory.mktemp("offer"))


@pytest.fixture(scope="module")
def offer(market):
    return offered(market, "--time-period", "TP3", "--price", "10")


@pytest.mark.parametrize(
    ("resource", "size"),
    [
        ("FLAT", "0.947 0.000 availability"),  # 0.9 x 1 / 0.95
        ("LOSSY", "0.994 0.000 availability"),  # 0.9 x 1.05 / 0.95
        ("SAYS", "0.600 0.300 load"),  # 400 kW, the 200 above a base load, and nothing from a site without terms
        ("BOASTS", "0.200 0.800 load"),
        ("AGREED", "0.400 0.000 commitment"),
        ("ALT", "0.284 1.500 availability"),  # it gets down to 2 - 0.5; 0.9 x (1.8 - 1.5) / 0.95
        ("TOGETHER", "0.378 0.000 availability"),  # 0.9 x 0.4 / 0.95
        ("APART", "1.136 0.000 availability"),  # 0.9 x 1.2 / 0.95
        # Its week comes up three times or more in 40% of replays, and 3 days of 45 are over 5%: 0.9 x 0.5 / 0.95.
        ("ONE_DAY", "0.473 0.000 availability"),
        ("CALLED", "0.947 0.000 availability"),  # the days of an event and of its recovery are left out
        ("GAPS", "0.000 0.000 load"),  # a short gap is unavailable
        ("JOINS", "1.894 0.000 availability"),  # the time before a first reading is not
    ],
)
def test_the_size(offer, resource, size):
    assert cells(offer[0], SIZE, resource=resource) == size


def test_it_names_the_days_that_it_found(market, offer):
    assert "estimates from the readings in 3 to 30 Aug 2026." in offer[1].err
    assert "there are too few readings in " in offered(market, "--resource", "UNREAD")[1].err


def test_revenue_and_risk(offer):
    figures = "expected_availability chance_of_missing expected_revenue history history_days"
    assert cells(offer[0], figures, resource="AGREED") == "1.000 0.000 492.00 all 28"  # 0.4 x 10 x 123
    assert (
        "AGREED ERS-10: 0.400 MW on average, $492.00 expected of $492.00, 0.0% chance of missing 0.95" in offer[1].err
    )


def test_what_was_assumed_or_left_out_is_said(offer):
    notes = {row["resource"]: row["note"] for row in offer[0]}
    assert notes["AGREED"] == ""
    assert "all of its load above the base load" in notes["FLAT"]
    assert "1 site (SAYS3) without terms" in notes["SAYS"]
    assert "10.7% of its intervals lack" in notes["GAPS"]  # 3 days of 28
    for said in ("(LEAVES) leaving", "(JOINS3) with too little history", "only 14 days"):
        assert said in notes["JOINS"]
    assert "Under the smallest bid" in notes["TINY"]
    assert cells(offer[0], "offer_mw expected_revenue", resource="TINY") == "0.047 "
    assert notes.keys().isdisjoint({"UNREAD", "GENERATOR"})
    assert "No offer for UNREAD" in offer[1].err
    assert "No offer for GENERATOR" in offer[1].err


def test_the_output_clears_in_procure(market, offer, tmp_path):
    (bids := tmp_path / "bids.csv").write_text(offer[1].out, encoding="utf-8")
    done = command("procure", bids, "--format", "csv", "-w", market.path)
    awards = list(csv.DictReader(io.StringIO(done.out)))
    assert done.status == 0, done.err
    assert [float(each) for each in cells(awards, "mw price base_load_mw", resource="ALT").split()] == [0.284, 10, 1.5]
    assert "TINY in TP3, too_small" in done.err


def test_an_offer_is_the_same_alone_and_more_risk_allows_more(market, offer):
    alone = ("--time-period", "TP3", "--price", "TP3=10", "--resource", "ONE_DAY")
    assert offered(market, *alone)[0] == [row for row in offer[0] if row["resource"] == "ONE_DAY"]
    [row], _ = offered(market, *alone, "--risk", "0.5")
    assert row["offer_mw"] == "0.947"
    assert float(row["chance_of_missing"]) == pytest.approx(0.3993, abs=0.06)  # P(3 or more) of Binomial(9, 1/4)


def test_the_curve_prices_offering_more_than_can_be_shed(market, tmp_path):
    chart = tmp_path / "curve.svg"
    rows, _ = offered(market, "--time-period", "TP3", "--price", "10", "--curve", "--chart", chart)
    point = "mw full_revenue expected_revenue chance_of_missing"
    assert cells(rows, point, qse="AGREED", scale="0.5") == "0.200 246.00 246.00 0.000"
    # It sheds 0.4 of 0.6. Half the time it is deployed, and paid 0.25 + 0.75 x (2/3 squared x 0.75) = 0.5.
    assert cells(rows, point, qse="AGREED", scale="1.5") == "0.600 738.00 553.50 0.500"
    # 1 MW is under 0.95 x 1.4205, so it is never available: half of 0.75 x (0.704 squared x 0.75 = 0.372) of $1,747.22.
    assert cells(rows, "chance_of_missing", qse="FLAT", scale="1.5") == "1.000"
    assert float(cells(rows, "expected_revenue", qse="FLAT", scale="1.5")) == pytest.approx(243.7, abs=1)
    # 0.3 of 0.426 MW is available, squared 0.496, and it gets to its base load: the mean of 0.496 and 0.124 + 0.75.
    assert cells(rows, point, qse="ALT", scale="1.5") == "0.426 523.98 358.93 1.000"
    assert "$x$ <b> ERS-10 AUTUMN: revenue" in set(ElementTree.parse(chart).getroot().itertext())


def test_eils_offers_what_is_above_the_base_load(market):
    one = ("--program", "eils", "--resource", "SAYS", "--base-load", "3", "--price", "10")
    rows, done = offered(market, *one)
    assert cells(rows, f"contract_period {SIZE}", time_period="business") == "OctJan2027 0.450 3.000 availability"
    assert "OctJan2027,eils,2026-10-01,2027-01-31" in done.err


def test_eils_on_the_alternate_baseline(market):
    # Of 12 business hours, one is at 2 MW and the rest at 1.7: 0.9 x (1.725 - 1.5) / 0.95.
    rows, _ = offered(market, "--program", "eils", "--resource", "ALT", "--time-period", "business")
    assert cells(rows, SIZE) == "0.213 1.500 availability"


def test_without_a_price_there_is_no_revenue(market):
    done = command("offer", "--resource", "FLAT", "--term", "2027-01-15", "-w", market.path)
    assert done.out.count("DecMar2027") == 8
    assert "There is no price for TP1" in done.err
    assert "$" not in done.err
    assert done.err.count("No site says what it can shed") == 1


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("--term AUTUM", "Use one of: AUTUMN"),
        ("--price TP9=3", "no time period named 'TP9'"),
        ("--price nan", "--price nan cannot be used"),
        ("--price 1 --price 2", "--price 2 cannot be used"),
        ("--resource FLATT", "FLAT"),
        ("--qse NOBODY", "no QSE"),
        ("--can-shed 1", "describe one load"),
        ("--premise NOWHERE", "no metered premise"),
        ("--premise FLAT1 --qse FLAT", "A prospect has no"),
        ("--from 2026-09-15", "History ends on 2026-08-30"),
        ("--to 0001-01-01", "no meter readings through 0001-01-01"),
        ("--unit kw", "describe a file"),
    ],
)
def test_bad_options_are_refused(market, arguments, said):
    done = command("offer", *arguments.split(), "-w", market.path)
    assert (done.status, done.out) == (2, "")
    assert said in done.err


def test_a_prospects_hourly_readings_are_used_and_marked(tmp_path):
    hours = (datetime(2026, 8, 3) + timedelta(hours=hour) for hour in range(28 * 24))
    file = tmp_path / "prospect.csv"
    file.write_text("interval_start,kwh\n" + "".join(f"{at:%Y-%m-%d %H:%M},1000\n" for at in hours), encoding="utf-8")
    options = ("--esi-id", "1", "--base-load", "0.8", "--can-shed", "1.05", "--format", "csv", "-w", tmp_path)
    done = command("offer", file, *options)
    rows = list(csv.DictReader(io.StringIO(done.out)))
    assert cells(rows, f"contract_period resource {SIZE}", time_period="TP3") == "OctNov2026 prospect 0.200 0.800 load"
    assert all("An estimate from hourly" in row["note"] for row in rows)


def test_each_site_uses_its_season_if_it_has_it(tmp_path):
    autumn = off(((10, 1), (11, 30)), mw=0.3, to=2)
    past = Past("2025-09-20", "2026-08-30")
    past.resource("OLD", autumn)
    past.resource("BOTH", autumn, lambda at: None if at.year < 2026 or at.month < 7 else 1)
    workspace = past.workspace(tmp_path)
    rows, _ = offered(workspace, "--time-period", "TP3")
    # Last autumn's 61 days, less that of the clock change.
    assert cells(rows, "offer_mw history history_days", resource="OLD") == "1.894 season 60"
    assert "latest four weeks is 15.0% of that replayed" in cells(rows, "note", resource="OLD")
    assert cells(rows, "offer_mw history", resource="BOTH") == "2.842 mixed"  # 0.9 x (2 + 1) / 0.95
    rows, _ = offered(workspace, "--time-period", "TP3", "--from", "2026-01-01")
    assert cells(rows, "offer_mw history", resource="OLD") == "0.284 all"


@pytest.mark.slow
def test_past_events_limit_the_offer(tmp_path):
    def sheds(first, second):
        return lambda at: 2 - {11: first, 13: second}.get(at.day, 0) * (at.hour == 14)

    past = Past("2026-08-03", "2026-08-30")
    past.add("contract_periods", contract_period="SUMMER", program="ers", first_day="2026-08-10", last_day="2026-08-14")
    for name, loads in {"WHOLE": [(1, 0.5)], "SITES": [(0.4, 0.4), (0.1, 0.1)], "SOUND": [(1, 1)]}.items():
        past.resource(name, *(sheds(*each) for each in loads), since="2026-08-10")
        past.award(name, 0.8 if name == "SITES" else 1, period="SUMMER", price=12.5)
    for day in (11, 13):
        times = {"instructed_at": f"2026-08-{day}T13:50:00-05:00", "released_at": f"2026-08-{day}T15:00:00-05:00"}
        past.add("events", event=f"E{day}", kind="deployment", **times)
        for site in past.loads:
            for minute in range(0, 60, 15):
                start = f"2026-08-{day}T14:{minute:02}:00-05:00"
                past.add("supplied_baselines", esi_id=site, interval_start=start, baseline_kwh=500)
    past.terms("SITES1", 400)
    past.terms("SITES2", 400)
    workspace = past.workspace(tmp_path)
    workspace.run()
    rows, done = offered(workspace, "--time-period", "TP3")
    # It delivered all that it was asked, then half: the mean of 2 MW and 1.
    assert cells(rows, f"{SIZE} past_events offer_price", resource="WHOLE") == "1.500 0.000 events 2 12.50"
    assert cells(rows, SIZE, resource="SITES") == "0.500 0.000 events"
    assert cells(rows, SIZE, resource="SOUND") == "1.894 0.000 availability"
    assert "Prices are those awarded in SUMMER" in done.err
    # Deployed in half the replays, and short in half of those.
    rows, _ = offered(workspace, "--time-period", "TP3", "--resource", "WHOLE", "--curve")
    assert float(cells(rows, "chance_of_missing", scale="1.0")) == pytest.approx(0.25, abs=0.03)
    # A site's record leaves with it, and a new site is taken at its word.
    ended = [{"resource": "SITES", "esi_id": "SITES2", "first_day": "2026-08-10", "last_day": "2026-09-30"}]
    joined = [{"resource": "SITES", "esi_id": "SOUND1", "first_day": "2026-10-01", "last_day": None}]
    agreed = [{"esi_id": "SOUND1", "first_day": "2026-10-01", "customer": "C", "committed_kw": 300}]
    load(workspace, enrollments=ended + joined, customer_terms=agreed)
    rows, _ = offered(workspace, "--time-period", "TP3", "--resource", "SITES")
    assert cells(rows, SIZE, resource="SITES") == "0.700 0.000 commitment"
