from decimal import Decimal

import pytest

from settle.disputes.explain.determinants import PARENT_ROW, factor_determinants, summed_rows
from settle.disputes.explain.evaluation import differing_rows, evaluated
from settle.disputes.explain.run_session import run_session
from settle.programs.peaks.report import peak_sections
from settle.programs.peaks.seasons import season_days
from settle.store.catalog import Catalog
from settle.store.reading import open_session
from tests.support import command


def test_a_saving_is_explained_down_to_readings_baseline_and_rate(season):
    done = command("explain", "transmission_bill", "esi_id=MILL", "month=2025-03-01", "-w", season.path)
    assert done.status == 0, done.err
    for words in ("round(225 * 5, 2)", "max(0, 4 * 250)", "middle-8-of-10", "2024-08-01", "Second-hand"):
        assert words in done.out
    for file in ("meter.csv", "curtailments.csv", "transmission_rates.csv"):
        assert file in done.out


@pytest.mark.parametrize("factor", ["transmission_bill", "peak_demand"])
def test_every_printed_formula_gives_the_stored_value(season, factor):
    formulas = 0
    with Catalog(season.path) as catalog, run_session(catalog, 1, season_days(2024)) as session:
        for formula, frame in factor_determinants(session, factor):
            numbered, formulas = frame.with_row_index(PARENT_ROW), formulas + 1
            summed = summed_rows(session, formula, numbered) if formula.steps[0].has_sum else None
            for step in formula.steps:
                worked = evaluated(step.expression, numbered, summed)
                assert differing_rows(worked, evaluated(step.result, numbered)) == [], step
    assert formulas == 2


def test_a_held_bill_and_a_single_peak_can_be_explained(season):
    held = command("explain", "transmission_bill", "esi_id=GAP", "month=2025-12-01", "-w", season.path)
    assert held.status == 0 and "missing" in held.out
    peaks = command("explain", "peak_demand", "esi_id=GIVEN", "season=2024", "-w", season.path)
    assert "supplied_baselines.csv" in peaks.out


def test_a_section_has_only_its_own_premises(season):
    with open_session(season.path) as session:
        sections = peak_sections(session, 2024, {"one": ["MILL"], "two": ["EDGE", "GAP"], "none": ["SMALL"]})
    assert sections.keys() == {"one", "two"}
    peaks, gallery, premises = sections["one"].blocks
    assert [row[4].text for row in peaks.rows] == ["Missed", "Missed", "Caught", "Missed"]
    assert len(gallery.figures) == 4
    assert [cell.text for cell in premises.rows[0]][-3:] == ["$34,500.00", "$13,500.00", "$482.14"]
    _, gallery, premises = sections["two"].blocks
    assert "1 of 2 premises" in gallery.figures[2].caption
    assert [row[6].text for row in premises.rows] == ["No reading", "$30,000.00"]
    assert "leave out what is held for 1 premise" in premises.note


def test_the_scorecard_gives_the_portfolios_totals(season):
    done = command("peaks", "scorecard", "--premise", "MILL", "--premise", "GIVEN", "-w", season.path)
    assert "caught 2 of 8 peaks in 29 hours off" in done.err
    assert f"$20,100.00, or ${Decimal(20100) / 29:.2f} an hour" in done.err
    unknown = command("peaks", "scorecard", "--premise", "SMALL", "-w", season.path)
    assert unknown.status == 2 and "No premise 'SMALL' has a tariff" in unknown.err


@pytest.mark.slow
def test_the_portfolios_page_has_premises_without_a_qse(season):
    assert command("peaks", "report", "-w", season.path).status == 0
    page = (season.path / "reports/peaks-2024.html").read_text(encoding="utf-8")
    assert "EDGE" in page and "&lt;b&gt;Mill" in page and "<b>Mill" not in page


@pytest.mark.slow
def test_a_qses_pack_has_its_own_premises_and_their_findings(season):
    done = command("report", "-w", season.path)
    assert done.status == 0, done.err
    alpha, beta = (
        (season.path / "reports" / qse / "peaks-2024/index.html").read_text("utf-8") for qse in ("QALPHA", "QBETA")
    )
    assert "$13,500.00" in alpha and "lacks a rate" in alpha and "GAP" not in alpha
    assert "GAP has no reading in the peak" in beta and "MILL" not in beta
    assert "What was saved" in alpha and "What is owed" not in alpha
