import shutil

import pytest

from settle import Workspace
from tests.disputes.market import correct_reading, load_market


@pytest.fixture(scope="session")
def settled(blank_workspace, tmp_path_factory):
    """The small market after two runs; the second follows a reading of S1 corrected to 300 kWh. Not to be changed."""
    root = shutil.copytree(blank_workspace, tmp_path_factory.mktemp("settled") / "workspace")
    (root / "settle.toml").write_text("[machine]\nrefresh_reports = false\nthreads = 1\n", encoding="utf-8")
    workspace = Workspace(root)
    load_market(workspace)
    workspace.run()
    correct_reading(workspace, "S1", 300)
    workspace.run()
    return workspace


@pytest.fixture
def own_copy(settled, tmp_path):
    return Workspace(shutil.copytree(settled.path, tmp_path / "copy"))
