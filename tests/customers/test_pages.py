"""What a customer is sent, and what the aggregator reads the morning after."""

import json

import pytest

from tests.customers.book import MON, TUE, Book
from tests.customers.conftest import ODD_NAME
from tests.customers.summer import summer
from tests.programs.contracts import D, settled
from tests.reports.test_pack import needs_poppler, text_of
from tests.support import add_settings, command

pytestmark = pytest.mark.slow

LOGO = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 1"><rect width="4" height="1"/></svg>'


def words_of(file):
    return " ".join(text_of(file).split())


def morning(workspace, *arguments):
    done = command("morning-after", *arguments, "--format", "json", "-w", workspace.path)
    assert done.status == 0, done.err
    return [(row["esi_id"], row["status"], row["cost"], row["likely_kw"]) for row in json.loads(done.out)], done.err


@needs_poppler
def test_a_statement_says_why_and_shows_nothing_of_others(copy):
    (copy.path / "logo.svg").write_text(LOGO, encoding="utf-8")
    add_settings(copy, '[aggregator]\nname = "Bluebonnet <Demand>"\nlogo = "logo.svg"')
    assert "Wrote 14 statements" in command("customers", "WEEK", "--statements", "-w", copy.path).err
    folder = copy.path / "customers/contract-WEEK"
    assert len({file.name.lower() for file in folder.iterdir()}) == 28  # Acme and acme too
    why = "You get $16.87 less than the full $330.00, because RATED shed 150 of its 200 kW in the deployment of 10 Jul"
    page = words_of(folder / "Acme.html")
    assert all(words in page for words in (why, "Bluebonnet &lt;Demand&gt;", "data:image/svg+xml", "Version 1"))
    for text in (page, words_of(folder / "Acme.pdf")):
        assert all(words in text for words in ("$313.13", "Cold store", "80% of $50.00", "Shed 450 of 400 kW"))
        assert not any(words in text for words in ("IDLE", "339.38", "33.75", "750.00"))
    assert "25% of availability plus 75% of performance. TP3 is 13:00 to 16:00 on business days." in page
    assert "$750.00" in words_of(folder / "STAYS Inc.html")  # its terms pay on that
    assert "did not have 380 kW ready to shed in 6 of 12.75 hours" in words_of(folder / "RAISED Inc.html")
    assert "It waits for readings" in words_of(folder / "SILENT Inc.html")
    [odd] = folder.glob("%3Dcmd*.pdf")
    assert ODD_NAME in words_of(odd) and '<b>"x"' not in words_of(odd.with_suffix(".html"))


@pytest.mark.parametrize(
    ("content", "said"), [(None, "is not a file"), ("a", "is no PNG"), ("<svg", "cannot be drawn")]
)
def test_a_bad_logo_is_refused(copy, content, said):
    if content:
        (copy.path / "logo").write_text(content, encoding="utf-8")
    add_settings(copy, '[aggregator]\nlogo = "logo"')
    done = command("customers", "WEEK", "--customer", "Acme", "--statements", "-w", copy.path)
    assert (done.status, f"The logo logo {said}" in done.err) == (2, True)


def test_an_estimate_spans_nothing_to_the_whole_baseline(paid):
    # 600 kW of 1,000 are in. SILENT's baseline is 400 kW, and in its test it shed 150.
    estimate = paid.one("event_estimates", "sites sites_read low_factor likely_factor high_factor")
    assert estimate == (3, 2, D("0.6"), D("0.75"), 1)


def test_the_morning_after_prices_each_shortfall_and_the_range(copy):
    # $410.62 is lost, as 400 kW to 50.
    assert morning(copy, "E1")[0] == [
        ("IDLE", "short", 365, None),
        ("RATED", "short", 45.62, None),
        ("GOOD", "met", 0, None),
    ]
    # $750 x (0.25 + 0.75 x 0.75 x f x f), the last three to three places: f is 0.6, 0.75, and 0.85 without READ's lack.
    sites, said = morning(copy, "E2")
    assert sites[:2] == [("READ", "short", 67.5, None), ("SILENT", "not reported", None, 150)]
    assert all(words in said for words in ("Likely payment: $424.88", "Between $339.38 and $750.00", "An estimate"))
    assert "The contract period has closed. In full, it pays $750.00." in said and "to date" not in said
    assert "Not yet scored" in words_of(copy.path / "events/E2/morning-after.html")
    assert command("morning-after", "E9", "-w", copy.path).status == 2


def test_a_summer_of_noise_fees_accruals_and_a_gap_in_the_weather(tmp_path):
    found = settled(tmp_path, summer())
    assert found("site_noise", "esi_id within_noise") == [("EXPOSED", None), ("STEADY", False), ("SWINGING", True)]
    assert "SWINGING (50 kW against" in found.one("findings", "message", code="commitment_within_noise")
    assert found("site_events", "esi_id low_factor high_factor", resource="MATCHED") == [
        ("STEADY", 1, 1),
        ("SWINGING", 0, 1),
    ]
    # Five days of ten are metered: 0.8 x $50 x 0.5 MW x 15 hours.
    assert found.one("customer_payments", "amount status", esi_id="STEADY") == (300, "accruing")
    # 900 kW avoided in one peak of four, at $4.11, saves $924.75 a month.
    assert found("customer_payments", "amount", charge="PEAK_FEE") == [D("-231.19")] * 12
    assert found.one("customer_peaks", "caught saving fee") == (1, 11097, D("2774.28"))
    assert None not in found("margins", "qse")
    assert found.one("event_estimates", "stand_ins likely_factor") == (1, D("0.8"))
    assert found("customer_payments", "amount", esi_id="EXPOSED") == []
    # $750 x (0.25 + 0.75 x 0.8 x 0.8 x 0.75)
    sites, said = morning(found.workspace, "--qse", "FITTED")
    assert (sites, "Likely payment: $457.50" in said) == ([("EXPOSED", "estimated", None, 400)], True)
    assert "That is if the factors to date hold." in said
    for period, total in (("2025-02", "$231.19"), ("2024", "$2,774.28")):
        assert command("customers", period, "--statements", "-w", tmp_path).status == 0
        [page] = tmp_path.glob(f"customers/*{period}/*.html")
        assert all(words in words_of(page) for words in (total, "Payable by you", "Paper mill", "$11,097.00"))


def test_late_sites_are_estimated_without_terms_and_on_the_alternate_baseline(tmp_path):
    book = Book("DAYS", "eils", MON, TUE)
    book.pool("DROPS", 1, baseline="alternate", time_periods=("business",), base_load_mw=1)
    for name in ("IN", "OUT"):
        book.site(name, "DROPS")
    book.call("DROPS", "E", TUE, {"IN": 400, "OUT": None}, baselines=False)
    found = settled(tmp_path, book)
    # 1,000 kW may stay on. IN uses 600, and OUT all its 1,000, as much as IN, or nothing.
    assert found.one("event_estimates", "low_factor likely_factor high_factor") == (D("0.625"), D("0.833333"), 1)
    sites, said = morning(found.workspace)
    assert sites == [("OUT", "not reported", None, 400)]
    assert "Likely payment: $1,000.00" in said and "Between $750.00 and $1,200.00" in said
