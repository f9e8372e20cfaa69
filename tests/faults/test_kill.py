"""kill -9 at seeded moments. SETTLE_KILLS sets how many; `make kills` runs 200, on the whole market."""

import itertools
import multiprocessing
import os
import random
import shutil
import signal
import sys
import threading

import duckdb
import pytest

from settle import Workspace
from tests.market import DAYS, NO_METER_CHECKS, REGISTRY, SHOP_REGISTRY, copy_of, day_tables, outcome, shop_tables
from tests.support import command, load, rows, write_tables

pytestmark = [pytest.mark.slow, pytest.mark.skipif(os.name == "nt", reason="needs SIGKILL")]

KILLS = int(os.environ.get("SETTLE_KILLS", "4"))
THOROUGH = "SETTLE_KILLS" in os.environ
PHASES = ("ingest", "run", "publish", "compaction")
_STEPS = {"execute", "executemany", "fsync", "replace", "rename", "unlink", "__exit__"}
_PHASE_OF = {"publish": "publish", "sweep": "publish", "compact": "compaction", "load_inbox": "ingest"}


def night(root):
    return [command(verb, "-w", root).status for verb in ("run", "compact")]


def phase_of(frame):
    while frame and frame.f_code.co_name not in _PHASE_OF:
        frame = frame.f_back
    return _PHASE_OF[frame.f_code.co_name] if frame else "run"


def night_until(root, phase, step, delay, counts):
    """Count the calls that reach a database or the disk, and die a moment after the chosen one begins."""
    counters = {name: itertools.count(1) for name in PHASES}

    def watch(frame, event, function):
        if (
            event == "c_call"
            and getattr(function, "__name__", "") in _STEPS
            and "settle" in frame.f_globals["__name__"]
        ):
            here = phase_of(frame)
            counts[PHASES.index(here)] = count = next(counters[here])
            if (here, count) == (phase, step):
                timer = threading.Timer(delay, os.kill, (os.getpid(), signal.SIGKILL))
                timer.start()

    sys.setprofile(watch)
    threading.setprofile(watch)
    night(root)


def in_child(root, phase=None, step=0, delay=0.0):
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["settle.workspace.batch", "settle.intake", "pandera.polars", "pytest"])
    counts = context.RawArray("i", len(PHASES))
    child = context.Process(target=night_until, args=(root, phase, step, delay, counts))
    child.start()
    child.join(120)
    return child.exitcode, dict(zip(PHASES, counts, strict=True))


def statements(workspace):
    return rows(workspace, "select statement_id, status, total, net_due from statements order by all")


@pytest.fixture(scope="module")
def undisturbed(blank_workspace, tmp_path_factory):
    settings = "keep_replaced_parts_hours = 0\n" + ("" if THOROUGH else NO_METER_CHECKS)
    before = copy_of(blank_workspace, tmp_path_factory.mktemp("before") / "workspace", settings, threads=2)
    registry, tables = (REGISTRY, day_tables) if THOROUGH else (SHOP_REGISTRY, shop_tables)
    load(before, **registry, **tables(DAYS[0]))
    load(before, **tables(DAYS[1], seed=1))
    before.run()
    correction, delivery = tables(DAYS[1]), tables(DAYS[2])
    write_tables(before.path / "inbox", **{name: correction[name] + delivery[name] for name in delivery})
    after = Workspace(shutil.copytree(before.path, tmp_path_factory.mktemp("after") / "copy"))
    after.sql("select 1")
    status, steps = in_child(after.path)
    assert status == 0
    assert statements(before) != statements(after)
    return before, after, steps


@pytest.mark.parametrize("seed", range(KILLS))
def test_a_killed_night_shows_the_old_state_or_the_new_and_ends_the_same(undisturbed, tmp_path, seed):
    before, after, steps = undisturbed
    workspace = Workspace(shutil.copytree(before.path, tmp_path / "killed"))
    workspace.sql("select 1")
    chance, phase = random.Random(seed), PHASES[seed % len(PHASES)]
    status, _ = in_child(workspace.path, phase, chance.randint(1, steps[phase]), chance.uniform(0, 0.003))
    assert status == -signal.SIGKILL

    with duckdb.connect(str(workspace.path / "settle.duckdb"), read_only=True) as db:
        as_published = db.execute("select count(*), sum(amount) from charges").fetchall()
    assert as_published in [rows(each, "select count(*), sum(amount) from charges") for each in (before, after)]
    assert outcome(workspace) in (outcome(before), outcome(after))
    assert command("verify", "-w", workspace.path).status == 0
    assert night(workspace.path) == [0, 0]
    assert (statements(workspace), outcome(workspace)) == (statements(after), outcome(after))
