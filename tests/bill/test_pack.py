"""The charges of a whole bill, and a user's own, in the audit pack."""

import shutil

import openpyxl
import pytest

from settle import Workspace
from tests.reports.cited import compare_with_explain
from tests.reports.spreadsheet import AGREES, recalculated, rows_of
from tests.support import command

pytestmark = pytest.mark.slow
FEE = """/*
charge = "FEE"
title = "=Fee"
source = "Our tariff"
*/
select qse, resource, interval_start, load_kwh * 0.001 as quantity, rtspp * 0.01 as price
from resource_load join resource_days using (resource, operating_day)
join prices using (interval_start) where prices.settlement_point = load_zone and qse = 'QHEDGE'"""
NEW = """day_ahead_energy day_ahead_position both_positions as_obligation as_obligation_at_mcpc as_only_payment
    as_only_buy_back load_energy_with_losses load_energy_with_losses_at_node load_energy_at_weighted_node
    as_self_provided as_partly_self_provided as_self_provided_imbalance own_charge"""
QSES = ("QHEDGE", "QSELL", "QLOSS", "QSERVE", "QNODE", "QONLY", "QOWES", "QOVER", "QOWN", "QPART", "QAHEAD")


@pytest.fixture(scope="module")
def reported(market, tmp_path_factory):
    folder = tmp_path_factory.mktemp("packs")
    workspace = Workspace(shutil.copytree(market.path, folder / "workspace"))
    (folder / "fee.sql").write_text(FEE, encoding="utf-8")
    assert command("charges", "add", folder / "fee.sql", "-w", workspace.path).status == 0
    workspace.run()
    assert command("report", "-w", workspace.path).status == 0
    return workspace


def book_of(workspace, qse):
    return workspace.path / "reports" / qse / "2026-11/workbook.xlsx"


def test_the_pack_cites_what_explain_does(reported):
    assert compare_with_explain(reported, NEW.split()) == set(NEW.split())


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_two_readers_open_every_formula(reported, tmp_path):
    books, sheets = recalculated(tmp_path, **{qse: book_of(reported, qse) for qse in QSES}), set()
    for qse in QSES:
        assert books[qse]["verdict"] == AGREES, qse
        for sheet in openpyxl.load_workbook(book_of(reported, qse)):
            for number, row in enumerate(rows_of(sheet), 6):
                if "line_id" in row:
                    assert row["difference"].endswith(f"{number},6)")
                    assert any(value for name, value in row.items() if name.startswith("source: ")), sheet.title
                    sheets.add(sheet.title.lower())
    assert {name.replace("_", " ")[:26].strip() for name in NEW.split()} <= sheets


def test_an_own_charge_cites_its_file_and_the_rows_that_it_names(reported):
    noon = rows_of(openpyxl.load_workbook(book_of(reported, "QHEDGE"))["Own charge"])[52]
    assert noon["interval_start"] == "2026-11-01T12:00:00-06:00"
    # HEDGED's readings and the zone's prices are the first in their files, and noon is the 53rd interval of this day.
    cited = {value.partition(" (")[0] for name, value in noon.items() if name.startswith("source: ")}
    assert cited >= {"fee.sql line 1", "meter.csv line 54", "published_prices.csv line 54"}
    assert cited >= {"premises.csv line 2", "resources.csv line 2", "enrollments.csv line 2"}


def test_a_qse_that_only_serves_the_load_is_shown_none_of_its_rows(reported):
    book = openpyxl.load_workbook(book_of(reported, "QSERVE"))
    headings = {
        name for sheet in book for row in rows_of(sheet)[:1] for name in row if name and name.startswith("source")
    }
    assert headings == {"source: published price"}
