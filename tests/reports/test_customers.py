import json
import shutil
from decimal import Decimal

import pytest

from settle import Workspace
from tests.reports.market import DAYS, FOLDER, HALL, HALL_A, HALL_B, HALL_C, PUMP_A, PUMP_B, PUMPS, STARTS
from tests.reports.test_pack import needs_poppler, text_of
from tests.support import add_settings, command, load

pytestmark = pytest.mark.slow


def shares(workspace, *arguments, status=0):
    finished = command("customers", *arguments, "--format", "json", "-w", workspace.path)
    assert finished.status == status, finished.err
    found = json.loads(finished.out, parse_float=Decimal)
    return {row["esi_id"]: (row["basis"], str(row["amount"])) for row in found}, finished.err


@pytest.fixture(scope="module")
def contracted(reported, tmp_path_factory):
    """PUMP_B leaves before the event, and has a share for one of the two days. HALL_C has none."""
    workspace = Workspace(shutil.copytree(reported.path, tmp_path_factory.mktemp("contracted") / "workspace"))
    add_settings(workspace, "[machine]\nrefresh_reports = false")
    given = ((HALL, HALL_A, "", 1), (HALL, HALL_B, "", 1), (PUMPS, PUMP_A, "", 0.3), (PUMPS, PUMP_B, DAYS[0], 0.3))
    columns = ("resource", "esi_id", "last_day", "share")
    load(workspace, enrollments=[dict(zip(columns, row, strict=True)) | {"first_day": DAYS[0]} for row in given])
    workspace.withdraw_rows("meter", {"esi_id": PUMP_B, "interval_start": STARTS[40]})
    workspace.run()
    return workspace


def test_a_payment_is_split_by_what_each_premise_shed(reported):
    assert shares(reported, "2024-11")[0] == {
        HALL_A: ("load shed", "-40.00"),
        HALL_B: ("load shed", "-20.00"),
        HALL_C: ("load shed", "0.00"),
    }
    # 384.38 as 3 to 1 is 288.285 and 96.095. The remainders tie, so the odd cent goes to the first name.
    assert shares(reported, "../CP")[0] == {PUMP_A: ("load shed", "-288.29"), PUMP_B: ("load shed", "-96.09")}


def test_a_share_of_a_statement_that_is_in_doubt_is_not_complete(copy):
    def statuses():
        found = json.loads(command("customers", "2024-11", "--format", "json", "-w", copy.path).out)
        return {row["status"] for row in found}

    assert statuses() == {"complete"}
    add_settings(copy, "[machine]\nrefresh_reports = false")
    misspelt = {"resource": "NOBODY", "base_point_mw": 1, "mpc_mw": 2}
    load(copy, base_points=[misspelt | {"sced_at": f"{day}T12:00:00"} for day in DAYS])
    copy.run()
    assert statuses() == {"incomplete"}


def test_contract_shares_count_for_the_days_enrolled(contracted):
    # Of 76 counted intervals 47 are available: 10.01 x 2 MW x 24 hours x 0.618421 x 0.6 is 178.28, shared 2 to 1.
    assert shares(contracted, "../CP")[0] == {
        PUMP_A: ("contract share", "-118.85"),
        PUMP_B: ("contract share", "-59.43"),
    }


def test_a_premise_that_left_before_the_event_does_not_change_the_others_basis(contracted):
    lines = json.loads(
        command("customers", "../CP", "--by", "measured", "--lines", "--format", "json", "-w", contracted.path).out
    )
    # PUMP_A shed 300 kWh in each of two intervals.
    assert [(line["basis"], line["weight"]) for line in lines] == [("load shed", 600), ("load shed", 0)]
    assert [line["amount"] for line in lines] == [-178.28, 0]


def test_a_missing_share_is_never_taken_as_zero(contracted):
    found, said = shares(contracted, "2024-11", "--statements", status=1)
    assert set(found.values()) == {("contract share", "None")}
    assert f"A payment of {HALL} is not shared: there is no share in enrollments for {HALL_C}" in said
    assert "Wrote 0 statements" in said


@needs_poppler
def test_each_customer_gets_a_statement_that_names_no_other(copy):
    folder = copy.path / "reports" / FOLDER / "customers/2024-11"
    folder.mkdir(parents=True)
    (folder / "departed.pdf").touch()
    shares(copy, "2024-11", "--statements")
    assert {file.name for file in folder.iterdir()} == {
        f"{name}.{kind}" for name in ("%2E.%2Fa", HALL_B, HALL_C) for kind in ("html", "pdf")
    }
    page, pdf = text_of(folder / "%2E.%2Fa.html"), text_of(folder / "%2E.%2Fa.pdf")
    assert ("&lt;img src=" in page, "<img" in page, "#panic()" in pdf) == (True, False, True)
    for text in (page, pdf):
        assert all(words in text for words in ("$40.00", "$60.00", "Payable to you"))
        assert not any(words in text for words in (HALL_B, HALL_C, "$20.00"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Name a month or a contract period. Use one of: ../CP, 2024-10, 2024-11"),
        (["2024-13"], "No period named '2024-13' is settled"),
        (["2024-11", "--qse", "Z"], "There is no QSE named 'Z'"),
    ],
)
def test_a_wrong_choice_is_refused_with_the_right_ones(reported, arguments, message):
    finished = command("customers", *arguments, "-w", reported.path)
    assert (finished.status, message in finished.err) == (2, True)


def test_daily_payments_follow_the_portfolio_and_a_premise_without_terms_is_split_as_before(copy):
    terms = {"first_day": DAYS[0], "customer": "Hall & Co"}
    a, b = {"committed_kw": 300, "revenue_share": "0.5"}, {"committed_kw": 100, "fixed_rate": 5}
    add_settings(copy, "[machine]\nrefresh_reports = false")
    load(copy, customer_terms=[terms | a | {"esi_id": HALL_A}, terms | b | {"esi_id": HALL_B}])
    copy.run()
    # Half of three quarters of the deployment's $60. The load's energy is not shared, and a fixed rate takes no part.
    assert shares(copy, "2024-11")[0] == {HALL_A: ("portfolio", "-22.50"), HALL_C: ("load shed", "0.00")}
    assert copy.sql("select period, revenue, margin from margins").rows() == [("2024-11", 60, Decimal("37.50"))]
