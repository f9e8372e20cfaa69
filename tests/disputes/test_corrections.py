"""An earlier release is this one less its corrections, with the node's plain price. The load sheds at $100."""

import os
import shutil
import subprocess
import sys

import pytest

from settle.common.areas import PACKAGE
from settle.common.sqltext import SQL_FOLDER
from tests.disputes.test_diff import differences
from tests.market import NO_METER_CHECKS, copy_of
from tests.support import load

pytestmark = pytest.mark.slow


def test_diff_gives_a_correction_in_words(blank_workspace, tmp_path):
    shutil.copytree(PACKAGE, tmp_path / "settle")
    shutil.copytree(SQL_FOLDER, tmp_path / "sql", ignore=shutil.ignore_patterns("corrections"))
    rule = tmp_path / "sql/programs/energy/charges/load_energy.sql"
    rule.write_text(rule.read_text(encoding="utf-8").replace("when weighted then", "when false then"), encoding="utf-8")
    runs = {"2026-07-01T00:00": (10, 3), "2026-07-01T00:10": (100, 1)}
    load(
        workspace := copy_of(blank_workspace, tmp_path / "workspace", NO_METER_CHECKS),
        premises="esi_id,name\nHALL,A hall",
        resources="""
            resource,qse,kind,baseline,first_day,load_zone,settlement,settlement_point
            HALL,QA,clr,schedule,2026-07-01,LZ,nprr1188,RN""",
        enrollments="resource,esi_id,first_day\nHALL,HALL,2026-07-01",
        meter="esi_id,interval_start,kwh\nHALL,2026-07-01T00:00,1000",
        sced_lmps=[{"settlement_point": "RN", "sced_at": at, "lmp": lmp} for at, (lmp, _) in runs.items()],
        base_points=[{"resource": "HALL", "sced_at": at, "base_point_mw": mw} for at, (_, mw) in runs.items()],
    )
    run = [sys.executable, "-c", "from settle import Workspace; Workspace('workspace').run()"]
    subprocess.run(run, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path)}, check=True)
    workspace.run()
    (line,) = differences(workspace)
    # (600 x 10 + 300 x 100) / 900, and then (1,800 x 10 + 300 x 100) / 2,100.
    assert (float(line["old_amount"]), float(line["new_amount"])) == (40, 22.86)
    assert line["source"].endswith(
        "): under NPRR1188 the node's price is now weighted by the load's base points (Nodal Protocols 6.6.3.1)"
    )
