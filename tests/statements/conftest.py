"""Two QSEs over a week's and a month's end. A resource uses 1 MWh an interval at $10, which is $960 a day."""

import shutil

import pytest

from settle import Workspace
from tests.ancillary.reserves import fresh, settled
from tests.support import load

DAYS = ["2025-08-30", "2025-08-31", "2025-09-01"]


@pytest.fixture(scope="session")
def revised(blank_workspace, tmp_path_factory):
    """QA's first day has a second version, $15 dearer. Its last has one reserve line written and one held."""
    workspace = settled(
        fresh(blank_workspace, tmp_path_factory.mktemp("statements")),
        DAYS,
        as_day_ahead_awards="""
            resource,service,hour_start,award_mw
            MILL,RRS,2025-09-01T10:00,5
            MILL,RRS,2025-09-01T11:00,5""",
        as_day_ahead_prices="service,hour_start,mcpc\nRRS,2025-09-01T10:00,3",
    )
    load(workspace, meter="esi_id,interval_start,kwh\nSITE_MILL,2025-08-30T12:00,2500")
    workspace.run()
    return workspace


@pytest.fixture
def changeable(revised, tmp_path):
    return Workspace(shutil.copytree(revised.path, tmp_path / "copy"))
