import html
import re
import shutil
from decimal import Decimal

import pytest

from settle import Workspace
from settle.reports.sections import headlines
from tests.reports.market import FOLDER, HALL, HALL_B, OURS, PUMP_A, PUMPS, RIVAL, RIVAL_SITE, SHED, STARTS
from tests.reports.spreadsheet import recalculated
from tests.reports.test_pack import text_of
from tests.support import add_settings, command, load, rows, write_tables

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def busier(reported, tmp_path_factory):
    """The packs once HALL sells two reserves, and PUMPS has too large an award in an ERS period that is open."""
    workspace = Workspace(shutil.copytree(reported.path, tmp_path_factory.mktemp("busier") / "workspace"))
    services = ("RRS", "ECRS")
    load(
        workspace,
        contract_periods="contract_period,program,first_day,last_day\nOPEN,ers,2024-11-02,2024-11-30",
        awards=[
            {"contract_period": "OPEN", "resource": PUMPS, "time_period": "TP8", "mw": 5, "price": 2, "base_load_mw": 0}
        ],
        as_day_ahead_awards=[
            {"resource": HALL, "service": each, "hour_start": SHED, "award_mw": 1} for each in services
        ],
        as_day_ahead_prices=[{"service": each, "hour_start": SHED, "mcpc": 7} for each in services],
        meter=[
            {"esi_id": esi_id, "interval_start": STARTS[-1], "kwh": 300, "quality": "estimated"}
            for esi_id in (PUMP_A, HALL_B)
        ],
    )
    assert workspace.run().problems == []
    return workspace.path / "reports" / FOLDER


def words_of(page):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", text_of(page).partition("</style>")[2])).split())


def test_a_charge_lists_the_code_of_each_service(busier):
    assert "Ancillary Services, day-ahead PCECRAMT, PCRRAMT 2 −$14.00" in words_of(busier / "2024-11/index.html")


def test_a_contract_period_has_the_findings_of_its_own_premises(busier):
    words = words_of(busier / "contract-OPEN/index.html")
    assert f"Premise {PUMP_A} has estimated readings" in words
    assert HALL_B not in words
    assert f"Premise {HALL_B} has estimated readings" in words_of(busier / "2024-11/index.html")


def test_an_open_period_has_not_yet_missed_anything(busier):
    words = words_of(busier / "contract-OPEN/index.html")
    assert ("Short so far" in words, "what is at risk" in words, "Missed" in words) == (True, True, False)


def test_a_portfolio_of_one_shares_its_resources_warning(busier):
    for page in ("contract-OPEN/index.html", "index.html"):
        words = words_of(busier / page)
        assert f"{PUMPS} is under 0.95 in OPEN" in words and "portfolio is under" not in words
        assert words.count("portfolio, of which it is the only resource.") == 1
    assert len(rows(Workspace(busier.parents[1]), "from findings where code = 'capacity_at_risk'")) == 2


def test_time_periods_are_given_with_their_days_and_hours(busier):
    other_days = "00:00 to 05:00, 09:00 to 15:00 and 21:00 to 24:00 on other days."
    hours = f"TP8 00:00 to 05:00 and 22:00 to 24:00 on business days; {other_days}"
    words = words_of(busier / "contract-OPEN/index.html")
    assert (words.count(hours), "TP7" in words) == (1, False)
    assert "Business hours 08:00 to 20:00 on business days." in words_of(busier / "contract-..%2FCP/index.html")


def test_a_time_period_has_the_hours_of_the_last_run(copy):
    add_settings(copy, '[time_periods.business]\nbusiness_days = ["09:00-17:30"]')
    assert copy.run().problems == []
    settings = copy.path / "settle.toml"
    settings.write_text(settings.read_text("utf-8").replace("17:30", "18:00"), encoding="utf-8")
    page = copy.path / "reports" / FOLDER / "contract-..%2FCP/index.html"
    page.unlink()
    command("report", "-w", copy.path)
    assert "Business hours 09:00 to 17:30 on business days." in words_of(page)


def test_what_was_not_earned_is_totalled_by_cause(packs):
    # A fifth of 10.01 x 2 MW x 24 hours.
    table = words_of(packs / "contract-..%2FCP/index.html").partition("what was not earned")[2]
    assert re.search(r"Resource Event performance In all .+ \$96\.10 \$96\.10 Total \$96\.10 \$96\.10", table)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_spreadsheet_recomputes_an_ers_portfolio(busier, tmp_path):
    book = recalculated(tmp_path, ers=busier / "contract-OPEN/workbook.xlsx")["ers"]
    # 4 MW of load never covers an award of 5.
    assert [Decimal(row["factor"]) for name in book if name.startswith("ERS avail") for row in book[name]] == [0]
    assert book["verdict"] == "Every line, factor and total agrees with the stated one."


def test_the_first_screen_adds_up_when_it_cannot_list_everything(copy, monkeypatch):
    monkeypatch.setattr(headlines, "_MOST_POINTS", 3)
    page = copy.path / "reports" / FOLDER / "2024-11/index.html"
    page.unlink()
    command("report", "-w", copy.path)
    # 18.30 added back, and -15.25 bought ahead.
    assert "Load energy $8,888.01 Deployment −$60.00 2 other charges $3.05" in words_of(page)


def test_the_first_screen_says_who_owes_whom_and_for_what(packs, busier):
    assert f"{OURS} owes this to ERCOT for November 2024, on 3 statements." in words_of(packs / "2024-11/index.html")
    assert f"ERCOT owes this to {OURS} for contract period ../CP" in words_of(packs / "contract-..%2FCP/index.html")
    front = words_of(busier / "index.html")
    assert f"A negative amount is paid to {OURS}." in front
    assert "Each month and contract period has a pack" in front
    assert "for October 2024, November 2024 and contract period ../CP, on 5 statements. It leaves out 1 other" in front
    assert "Not included: contract period OPEN It has no statement yet" in front


def test_a_deployment_that_fell_short_is_told(packs):
    # 0.75 MWh asked for and 0.6 shed, at $100.
    words = words_of(packs / "2024-11/index.html")
    assert "In full $75.00 Not shed −$15.00 Paid $60.00" in words
    assert f"{HALL} was told to shed 0.75 MWh and is paid for 0.6, which cost $15.00, on 1 Nov 2024." in words


def test_statements_show_their_subtotals_omissions_and_why_they_are_incomplete(packs, busier):
    words = words_of(busier / "2024-11/index.html")
    assert "Day-ahead PCECRAMT −$7.00 Day-ahead PCRRAMT −$7.00 Day-ahead All codes −$14.00" in words
    assert "On ERCOT's statements, but not computed here" in words
    why = "Why statements are incomplete Statement Why 3 Nov 2024 1 line waits for meter readings."
    assert why in words_of(packs.parent / RIVAL / "2024-11/index.html")


def test_a_revision_shows_its_lines_before_and_after_and_what_changed_them(copy, tmp_path):
    def changes():
        assert copy.run().problems == []
        return words_of(copy.path / "reports" / FOLDER / "2024-11/index.html").partition("before and after")[2]

    files = {
        "late-fix": [{"esi_id": HALL_B, "interval_start": STARTS[-5], "kwh": 1300}],
        "other-days": [{"esi_id": HALL_B, "interval_start": STARTS[0], "kwh": 301}],
        "other-sites": [{"esi_id": RIVAL_SITE, "interval_start": STARTS[-1], "kwh": 1}],
        "dearer": [{"settlement_point": "NODE", "interval_start": SHED, "rtspp": 110}],
    }
    copy.ingest(write_tables(tmp_path, **files))
    shown = changes().partition("Every revision")[0]
    assert "2 lines changed in 2 statements" in shown
    assert "2 Complete Was incomplete" in words_of(copy.path / "reports" / RIVAL / "2024-11/index.html")
    assert re.search(
        r"3 Nov 2024 22:45 Load energy .{,20} late-fix.csv.{,20} \$30.50 1 × 30.50 \$61.00 2 × 30.50 \$30.50", shown
    )
    assert re.search(
        r"1 Nov 2024 14:00 Deployment .{,20} dearer.csv.{,20} −\$60.00 0.6 × 100.00 −\$66.00 0.6 × 110.00", shown
    )
    assert "Total $24.50" in shown
    assert "other-sites" not in shown

    [(load_id,)] = rows(copy, "select load_id from loads where file = 'late-fix.csv'")
    assert command("withdraw", load_id, "--reason", "Wrong site", "-w", copy.path).status == 0
    add_settings(copy, "sced_hold_minutes = 61")
    latest = changes().partition("Under each amount")[0]
    assert "the withdrawal of meter readings of 3 Nov 2024 (late-fix.csv)" in latest
    assert "to 61 in the parameter" in latest
