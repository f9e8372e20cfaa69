import shutil

import pytest

from settle import Workspace


@pytest.fixture(scope="session")
def blank_workspace(tmp_path_factory):
    return Workspace.create(tmp_path_factory.mktemp("blank")).path


@pytest.fixture
def workspace(blank_workspace, tmp_path):
    """An empty workspace that does not refresh audit packs, which would take most of a test's time."""
    root = shutil.copytree(blank_workspace, tmp_path / "workspace")
    (root / "settle.toml").write_text("[machine]\nrefresh_reports = false\ninbox_quiet_seconds = 0\n", encoding="utf-8")
    return Workspace(root)
