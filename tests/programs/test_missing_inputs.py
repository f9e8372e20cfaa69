"""A missing input holds its lines, and loading it gives the payment. 4 MW earn $120 for the day."""

import pytest

from tests.programs.contracts import Period, Results, at, new_workspace, tables_of
from tests.support import load

DAY = "2026-06-09"
HOURS = '[time_periods.peak]\nbusiness_days = ["13:00-16:00"]'
# By resource: the table that lacks rows, which rows, and what the line is said to wait for.
GAPS = {
    "NO_READING": ("meter", {"esi_id": "NO_READING", "interval_start": at(DAY, "14:15").isoformat()}, "meter"),
    "NO_METER": ("meter", {"esi_id": "NO_METER"}, "meter"),
    "NO_OUTSIDE": ("meter", {"esi_id": "NO_OUTSIDE", "interval_start": at(DAY, "13:45").isoformat()}, "meter"),
    "NO_BASELINE": (
        "supplied_baselines",
        {"esi_id": "NO_BASELINE", "interval_start": at(DAY, "14:15").isoformat()},
        "baselines",
    ),
    "NO_PREMISES": ("enrollments", {"resource": "NO_PREMISES"}, "enrollments"),
}
OTHERS = ("NO_RELEASE", "NO_RESOURCE", "WHOLE")


@pytest.fixture(scope="module", params=["eils", "ers"])
def nights(request, tmp_path_factory):
    """The lines with everything missing, then with only some market load missing, then with nothing."""
    period = Period("P", request.param, DAY, DAY)
    for name in (*GAPS, *OTHERS):
        period.resource(name, awards={"peak": 4}, baseline="alternate" if name == "NO_OUTSIDE" else "supplied")
        period.event(name, "E", DAY, "14:00", "14:30")
        period.set(name, DAY, "14:00", [2, 1])
    period.market_load(RETAIL=1)
    whole = tables_of(period)
    lacking = whole | {
        "events": [row | {"released_at": None} if row["resource"] == "NO_RELEASE" else row for row in whole["events"]],
        "resources": [row for row in whole["resources"] if row["resource"] != "NO_RESOURCE"],
        "qse_load": [row for row in whole["qse_load"] if row["interval_start"] != at(DAY, "15:45").isoformat()],
    }
    for table, key, _ in GAPS.values():
        lacking[table] = [row for row in lacking[table] if not key.items() <= row.items()]
    workspace, seen = new_workspace(tmp_path_factory.mktemp(request.param), HOURS), []
    for tables in (lacking, whole | {"qse_load": lacking["qse_load"]}, whole):
        load(workspace, **tables)
        workspace.run()
        results = Results(workspace)
        seen.append(
            {
                "paid": {
                    resource or qse: amount for resource, qse, amount in results("charges", "resource qse amount")
                },
                "held": {name or qse: cause for name, qse, cause in results("held_lines", "resource qse waits_for")},
                "blocked": set(results("findings", "qse", severity="blocking")),
            }
        )
    return seen


def test_only_the_whole_resource_is_paid(nights):
    assert nights[0]["paid"] == {"WHOLE": -120}
    assert nights[0]["held"] == {name: cause for name, (*_, cause) in GAPS.items()} | {
        "NO_RELEASE": "events",
        "RETAIL": "capacity payments",
    }
    # An unknown resource has no QSE.
    assert nights[0]["blocked"] == {*GAPS, "NO_RELEASE", "RETAIL", None}


def test_a_gap_in_the_markets_load_holds_only_the_uplift(nights):
    assert nights[1] == {
        "paid": dict.fromkeys((*GAPS, *OTHERS), -120),
        "held": {"RETAIL": "qse_load"},
        "blocked": {"RETAIL"},
    }


def test_the_last_input_completes_the_market(nights):
    assert nights[2] == {"paid": nights[1]["paid"] | {"RETAIL": 960}, "held": {}, "blocked": set()}
