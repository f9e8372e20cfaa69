"""The one test of the demo that is not marked slow. docs/demo.md lists what is planted."""

import pytest

from settle.workspace.findings import open_findings
from tests.support import rows

pytestmark = pytest.mark.slow


def test_the_findings_are_the_planted_problems_and_no_others(demo):
    found = rows(
        demo, "select code, coalesce(name, subject) from findings left join premises on esi_id = subject order by all"
    )
    assert found == [
        ("base_point_mismatch", "DATA_HALL"),
        ("capacity_at_risk", "ERS-10"),
        ("capacity_at_risk", "PUMPS"),
        ("capacity_lost", "ERS-2026-SUMMER"),
        ("clredp_emergency_failed", "MILL"),
        ("curtailment_costs_capacity", "FOUNDRY"),
        ("curtailment_costs_portfolio", "ERS-2026-SUMMER"),
        ("deviation_unchecked", "WATERWORKS"),
        ("meter_gap", "Demo plant 2"),
        ("meter_jump", "Demo cold store 4"),
        ("meter_shift", "Demo store 2"),
        ("meter_spike", "Demo office 3"),
        ("meter_stuck", "Demo grocery 2"),
        ("missing_meter", "COMPRESSORS"),
        ("out_of_scale", "DATA_HALL"),
        ("portfolio_below_standard", "ERS-10"),
        ("reserves_cost_ers", "AIR_PLANT"),
        ("telemetry_dark", "WATERWORKS"),
        ("telemetry_failed", "CHILLERS"),
        ("telemetry_failed", "DATA_HALL"),
        ("telemetry_failed", "SAWMILL"),
        ("telemetry_failed", "WATERWORKS"),
        ("telemetry_failed", "WATERWORKS"),
        ("telemetry_frozen", "STORES"),
        ("telemetry_out_of_limits", "MILL"),
    ]
    assert [file.name for file in (demo.path / "set-aside").rglob("*.csv")] == ["demo-meter-from-a-spreadsheet.csv"]
    assert [each.code for each in open_findings(demo.path) if each.acknowledged_by] == ["meter_stuck"]
