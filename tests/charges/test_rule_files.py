"""What a contributor meets: the manual's walk-through works, and a slip in a rule file is refused by name."""

import re
import shutil
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest

from settle import Refused
from settle.common.headers import header_of
from settle.common.sql_trees import tables_read
from settle.common.sqltext import shipped_sql, sql_paths
from settle.engine import stage_order
from settle.engine.step_graph import StepGraph
from settle.engine.steps import Step, rule_files
from settle.rulebook.charges import charges_in
from settle.store.reading import open_session
from settle.store.snapshot import Days

CHECKOUT = Path(__file__).parents[2]


def test_the_manuals_three_files_add_a_charge(tmp_path):
    for folder in ("settle", "sql"):
        shutil.copytree(CHECKOUT / folder, tmp_path / folder)
    (tmp_path / "tests").mkdir()
    for name in ("pyproject.toml", "tests/conftest.py", "tests/market.py", "tests/support.py"):
        shutil.copy(CHECKOUT / name, tmp_path / name)
    page = (CHECKOUT / "docs/charges.md").read_text(encoding="utf-8")
    files = re.findall(r"in `([^`]+)`:\n\n```\w+\n(.*?)```", page, re.DOTALL)
    for name, text in files:
        (tmp_path / name).write_text(text, encoding="utf-8")
    done = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True)
    assert len(files) == 3 and "1 passed" in done.stdout, done.stdout


def step(path, makes=(), reads=(), **rest):
    return Step(print, makes, reads=reads, path=path, **rest)


def test_steps_run_after_what_they_read():
    steps = [
        step("last", ("prices",), ("middle",)),
        step("rest", (), ("middle",), adds_to=("middle",)),
        step("more", (), ("first",), adds_to=("middle",)),
        step("middle", ("middle",)),
        step("first", ("first",), ("meter",), reach={"meter": (2, 0)}),
    ]
    graph = StepGraph(steps)
    assert [each.path for each in graph.behind(steps[:1])] == ["first", "middle", "more", "rest", "last"]
    assert graph.writes == ("prices",) and graph.reach() == {"meter": (2, 0)}


@pytest.mark.parametrize(
    ("steps", "said"),
    [
        ([step("a", ("prices",)), step("fee", ("fee",))], "sql/fee.sql: Nothing uses this rule"),
        ([step("a", ("prices",), ("b",)), step("b", ("b",), ("prices",))], "cycle: sql/a.sql -> sql/b.sql"),
        ([step("a", ("prices",), ("metre",))], "sql/a.sql: There is no table 'metre'. The nearest are: meter"),
        ([step("a", ("prices",)), step("b", ("prices",))], "sql/b.sql: sql/a.sql makes prices too"),
    ],
)
def test_a_rule_that_cannot_run_is_refused(steps, said):
    with pytest.raises(Refused, match=re.escape(said)):
        StepGraph(steps)


def test_a_rule_that_names_an_undeclared_parameter_is_refused(workspace):
    def price(session):
        session.execute("select fee_per_mwh from in_force")

    graph, day = StepGraph([Step(price, ("prices",), path="fee")]), date(2026, 7, 1)
    with (
        open_session(workspace.path, Days(day, day)) as session,
        pytest.raises(Refused, match=r"sql/fee.sql: This rule cannot run .*fee_per_mwh.*declare it"),
    ):
        graph.run(session)


def test_a_rule_in_no_stages_folder_is_refused(monkeypatch):
    stage_order.all_stages()
    monkeypatch.setattr(stage_order, "rule_files", lambda: [*rule_files(), "programs/energy/rules/dayly/fee"])
    with pytest.raises(Refused, match=r"rules/dayly/fee.sql: No stage uses this rule.*daily"):
        stage_order.all_stages.__wrapped__()


def test_a_charges_header_is_checked():
    with pytest.raises(Refused, match=r"(?s)sql/fee.sql: A header has no key 'titel'.*has no title"):
        charges_in({"fee": '/*\ncharge = "FEE"\ntitel = "Fee"\n*/ select 1'})


def test_reads_leave_out_what_a_query_defines_and_take_in_a_macros_tables():
    query = "with meter as (from meter), own as (from meter) select prices from own, shared_out(pools), unnest(prices)"
    assert tables_read({"query": query}) == {"query": {"meter", "pools"}}


def test_each_rule_says_what_it_is_and_python_names_each_of_its_own():
    python = "".join(file.read_text(encoding="utf-8") for file in (CHECKOUT / "settle").rglob("*.py"))
    steps = [path for path in shipped_sql() if "/steps/" in path]
    assert [path for path in steps if not re.search(rf"\b{path.rpartition('/')[2]}[\"']", python)] == []
    texts = {path: shipped_sql()[path] for path in (*rule_files(), *steps)}
    assert [path for path, text in texts.items() if not text.startswith("--") and "title" not in header_of(text)] == []


@pytest.mark.parametrize("folder", ["factors", "evidence"])
def test_no_two_areas_share_the_name_of_what_explain_shows(folder):
    assert len(sql_paths(folder)) == sum(f"/{folder}/" in path for path in shipped_sql())
