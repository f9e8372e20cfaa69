"""Every release must open the workspaces of earlier ones. Once released, a kept workspace is never made again."""

import shutil
from pathlib import Path

from settle import Workspace
from tests.support import command, load, rows

KEPT = Path(__file__).parents[2] / "fixtures/workspace-format-1.zip"


def test_a_workspace_of_format_1_is_read_proved_and_carried_on(tmp_path):
    """It has 96 intervals of 250 kWh at $40, a correction of one to 500, a withdrawn load and a withdrawn row."""
    shutil.unpack_archive(KEPT, tmp_path)
    workspace, versions = Workspace(tmp_path), "select version, total, net_due from statements order by version"
    assert rows(workspace, versions) == [(1, 960, 960), (2, 970, 10)]
    assert rows(workspace, "select esi_id from premises") == [("SHOP",)]
    assert rows(workspace, "select sum(amount) from charges", as_of=1) == [(960,)]
    assert command("verify", "-w", tmp_path).status == 0
    load(workspace, meter="esi_id,interval_start,kwh\nSHOP,2024-07-01T13:00:00,1000")
    assert workspace.run().statements == ["QBETA/2024-07-01/v3"]
    assert rows(workspace, versions)[-1] == (3, 1000, 30)
    assert "$1,000.00 charged" in command("status", "-w", tmp_path).out
