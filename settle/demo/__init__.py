"""An invented market, which goes through the same inbox and nightly run as a user's files."""

from collections.abc import Callable
from pathlib import Path

from settle.demo.deliveries import deliver_first_night, deliver_second_night
from settle.demo.folder import clear_for_demo
from settle.demo.market import invent_market
from settle.demo.story import FULL, SMALL
from settle.loading import INBOX
from settle.workspace import Workspace


def build_demo(
    folder: Path, *, small: bool = False, seed: int = 1, tell: Callable[[str], None] = lambda line: None
) -> Workspace:
    """Make the demo's workspace and settle two nights in it. `tell` gets a line after each step."""
    clear_for_demo(folder, seed)
    workspace = Workspace.create(folder)
    market = invent_market(SMALL if small else FULL, seed)
    resources, premises = market.tables["resources"], market.tables["premises"]
    tell(f"Invented {resources['qse'].n_unique()} QSEs, {len(resources)} resources and {len(premises)} premises.")
    for night, deliver in (("First", deliver_first_night), ("Second", deliver_second_night)):
        deliver(market, workspace.path / INBOX)
        done = workspace.run()
        set_aside = f", set {len(done.set_aside)} aside" if done.set_aside else ""
        tell(f"{night} night: loaded {len(done.files)} files{set_aside}, made {len(done.statements)} statements.")
    return workspace
