import shutil

import pytest

from settle import Workspace
from tests.reports.market import FOLDER, load_market


@pytest.fixture(scope="session")
def reported(blank_workspace, tmp_path_factory):
    """The small market after one run, with its packs. Not to be changed."""
    folder = tmp_path_factory.mktemp("reported")
    workspace = Workspace(shutil.copytree(blank_workspace, folder / "workspace"))
    (workspace.path / "settle.toml").write_text("[parameters]\nprice_tolerance = 0.07\n", encoding="utf-8")
    load_market(workspace, folder / "files")
    assert workspace.run().problems == []
    return workspace


@pytest.fixture(scope="session")
def packs(reported):
    return reported.path / "reports" / FOLDER


@pytest.fixture
def copy(reported, tmp_path):
    return Workspace(shutil.copytree(reported.path, tmp_path / "copy"))
