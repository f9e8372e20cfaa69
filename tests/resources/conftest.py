import shutil

import pytest

from settle import Workspace
from tests.support import load


@pytest.fixture(scope="module")
def settle(blank_workspace, tmp_path_factory):
    """Loads an invented market into a new workspace and runs it."""

    def settled(market, parameters="", later=None):
        root = shutil.copytree(blank_workspace, tmp_path_factory.mktemp("resources") / "workspace")
        settings = f"[machine]\nrefresh_reports = false\n[parameters]\n{parameters}\n"
        (root / "settle.toml").write_text(settings, encoding="utf-8")
        workspace = Workspace(root)
        load(workspace, **market.tables)
        if later:
            load(workspace, **later)
        workspace.run()
        return workspace

    return settled
