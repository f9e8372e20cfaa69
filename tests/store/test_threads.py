import signal
import sys
import threading
import time
from datetime import date

import duckdb
import pytest

from settle.baselines.histories import Histories
from settle.baselines.jobs import Job
from settle.common.progress import track
from settle.engine.computation import Computation
from settle.engine.stage import Scope, Stage
from settle.engine.stage_order import all_stages
from settle.settings import Machine, read_settings
from settle.store.catalog import Catalog
from settle.store.database import private_database
from settle.store.reading import open_session
from settle.store.snapshot import Days
from settle.store.threads import side_by_side, within_size
from tests.market import DAYS, REGISTRY, all_tables, copy_of, outcome
from tests.support import load, rows

TWO = Machine(threads=2)


def test_work_runs_side_by_side_and_answers_in_order():
    both = threading.Barrier(2, timeout=30)

    def meet(number):
        both.wait()
        return number

    with side_by_side(TWO) as mapper:
        assert list(mapper(meet, [1, 2, 3, 4])) == [1, 2, 3, 4]


@pytest.mark.parametrize("machine", [Machine(threads=1), Machine(threads=8, memory_gb=1.5)])
def test_one_thread_or_little_memory_keeps_the_work_on_the_callers_thread(machine):
    with side_by_side(machine) as mapper:
        assert set(mapper(lambda _: threading.get_ident(), range(4))) == {threading.get_ident()}


def test_no_more_is_made_while_too_much_is_unfinished():
    happened = []

    def sized():
        for name, size in (("a", 2), ("b", 3), ("c", 1), ("d", 9), ("e", 1)):
            happened.append(name)
            yield name, size

    list(within_size(map, lambda name: happened.append(name.upper()), sized(), 5))
    assert "".join(happened) == "abcAdBCDeE"


def test_an_interruption_stops_the_queries_of_inner_threads_and_starts_no_more():
    begun, ended = threading.Semaphore(0), []

    def endless(number):
        with private_database(TWO) as db:
            begun.release()
            try:
                db.execute("select sum(hash(range)) from range(1000000000000000)").fetchall()
            except duckdb.InterruptException:
                ended.append(number)
                raise

    def nested(number):
        with side_by_side(TWO) as inner:
            return list(inner(endless, [number]))

    with pytest.raises(KeyboardInterrupt), side_by_side(TWO) as mapper:
        mapper(nested, range(5))
        assert begun.acquire(timeout=30) and begun.acquire(timeout=30)
        raise KeyboardInterrupt
    assert sorted(ended) == [0, 1]


def test_a_thread_that_only_waits_for_others_stops_before_their_queue_is_done():
    begun, done = threading.Event(), []

    def write(number):
        begun.set()
        time.sleep(0.05)
        done.append(number)

    with pytest.raises(OSError, match="the true cause"), side_by_side(TWO) as writer, side_by_side(TWO) as gatherer:
        gatherer(lambda numbers: list(writer(write, numbers)), [range(400)])
        assert begun.wait(30)
        raise OSError("the true cause")
    assert len(done) < 400


def test_fitting_baselines_stops_at_the_next_batch(workspace):
    begun, done = threading.Event(), []
    day = date(2024, 7, 1)
    jobs = [Job("", None, "meter-before", None, day, Days(day, day), (), (), (str(n),)) for n in range(200)]

    def long(_):
        with open_session(workspace.path) as session:
            for step in Histories(session).of(jobs, with_weather=False):
                begun.set()
                time.sleep(0.05)
                done.append(step)

    with pytest.raises(KeyboardInterrupt), side_by_side(TWO) as mapper:
        mapper(long, [1])
        assert begun.wait(30)
        raise KeyboardInterrupt
    assert len(done) < len(jobs)


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal to a thread")
def test_more_interruptions_do_not_let_go_while_a_thread_is_at_work():
    done = []

    def write(_):
        for _ in range(3):
            time.sleep(0.2)
            signal.pthread_kill(threading.main_thread().ident, signal.SIGUSR1)
        time.sleep(0.2)
        done.append(True)

    def interrupt(*_):
        if not left:
            raise KeyboardInterrupt

    left, before = False, signal.signal(signal.SIGUSR1, interrupt)
    with pytest.raises(KeyboardInterrupt), side_by_side(TWO) as mapper:
        list(mapper(write, [1]))
    left, done_then = True, list(done)
    while not done:
        time.sleep(0.05)
    signal.signal(signal.SIGUSR1, before)
    assert done_then == [True]


def test_only_the_main_thread_draws_progress(monkeypatch):
    drawn = []
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr("rich.progress.track", lambda items, label, **_: drawn.append(label) or items)
    with side_by_side(TWO) as mapper:
        answers = mapper(lambda label: list(track([1], label, 1)), ["inner"])
        assert list(track(answers, "outer", 1)) == [[1]]
    assert drawn == ["outer"]


def test_results_and_their_numbers_do_not_depend_on_the_threads(blank_workspace, tmp_path):
    found = []
    for threads in (1, 3):
        workspace = copy_of(blank_workspace, tmp_path / str(threads), threads=threads)
        load(workspace, **REGISTRY, **all_tables())
        workspace.run()
        found.append((outcome(workspace), rows(workspace, "select result_id, stage, scope from results order by 1")))
    assert found[0] == found[1]


def test_a_plan_waits_for_a_table_that_it_does_not_declare(workspace, tmp_path):
    load(workspace, **REGISTRY, **all_tables())
    metered: list[date] = []

    def plan(planning):
        metered.extend(planning.session.column("select distinct operating_day from resource_load order by 1"))
        return [Scope("all", Days())]

    stages = [next(stage for stage in all_stages() if stage.name == "metering"), Stage("undeclared", plan)]
    with Catalog(workspace.path) as catalog:
        snapshot = catalog.snapshot()
        changes = catalog.changes(snapshot.through_load)
    Computation(snapshot, read_settings(workspace.path), changes, 1, tmp_path / "parts").run(stages)
    assert metered == list(DAYS)
