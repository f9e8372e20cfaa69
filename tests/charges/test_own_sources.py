"""What a line of an own charge cites, and how much is settled again to prove it. A row's line is its place plus one."""

from collections import defaultdict
from datetime import date

import pytest

from settle.common.clock import interval_starts
from settle.disputes.explain.citing import cited_lines
from settle.disputes.explain.determinants import line_determinants
from settle.disputes.explain.explainer import Explainer
from settle.disputes.explain.line_runs import cited_by_line
from settle.disputes.explain.run_session import run_session
from settle.engine.computation import Computation
from settle.programs.own_charges import evidence
from settle.store.catalog import Catalog
from settle.store.snapshot import Days, Snapshot
from settle.tables import input_tables
from tests.market import MILL, NO_METER_CHECKS, REGISTRY, SHOP_A, copy_of
from tests.support import command, load, rows

pytestmark = pytest.mark.slow

DAY = date(2024, 11, 1)
AT = "interval_start = '2024-11-01 10:15'"
QUERIES = {
    "LEVY": f"""select qse, resource, interval_start, load_kwh as quantity, rtspp as price
        from resource_load join resources using (resource) join prices using (interval_start)
        where prices.settlement_point = load_zone and {AT}""",
    "HEDGE": f"""select qse, 'BOOK' as resource, interval_start, load_mwh as quantity, price
        from qse_load join day_ahead_prices on hour_start = hour_of(interval_start)
        where settlement_point = 'HB_NORTH' and {AT}""",
    "DAILY": """select qse, null as resource, date_trunc('day', interval_start) as interval_start,
        sum(load_mwh) as quantity, 2 + 1 - 2 as price from qse_load group by all""",
    "INDEX": f"""select qse, null as resource, interval_start, 1 as quantity,
        (select max(rtspp) from prices) as price from qse_load where {AT}""",
}


def add(workspace, code, query):
    file = workspace.path.parent / f"{code}.sql"
    file.write_text(f'/*\ncharge = "{code}"\ntitle = "A fee"\nsource = "Ours"\n*/\n{query}', encoding="utf-8")
    assert command("charges", "add", file, "-w", workspace.path).status == 0


@pytest.fixture(scope="module")
def charged(blank_workspace, tmp_path_factory):
    workspace = copy_of(blank_workspace, tmp_path_factory.mktemp("sources") / "workspace", NO_METER_CHECKS)
    load(
        workspace,
        stations=REGISTRY["stations"],
        premises=f"esi_id,station\n{MILL},KIAH\n{SHOP_A},KIAH",
        resources="""
            resource,qse,kind,baseline,first_day,load_zone
            MILL,QALPHA,nclr,schedule,2024-11-01,LZ_WEST
            SHOPS,QBETA,nclr,schedule,2024-11-01,LZ_HOUSTON""",
        enrollments=f"resource,esi_id,first_day\nMILL,{MILL},2024-01-01\nSHOPS,{SHOP_A},2024-01-01",
        meter=[{"esi_id": e, "interval_start": at, "kwh": 10} for e in (MILL, SHOP_A) for at in interval_starts(DAY)],
        sced_lmps="""
            settlement_point,sced_at,lmp
            LZ_HOUSTON,2024-11-01T10:00,10
            LZ_HOUSTON,2024-11-01T10:10,20
            LZ_HOUSTON,2024-11-01T10:20,50
            LZ_HOUSTON,2024-11-01T10:30,60
            LZ_WEST,2024-11-01T10:10,20
            LZ_WEST,2024-11-01T10:20,20""",
        published_prices="settlement_point,interval_start,rtspp\nLZ_HOUSTON,2024-08-20T17:00,900",
        day_ahead_prices="""
            settlement_point,hour_start,price
            HB_NORTH,2024-11-01T09:00,30
            HB_NORTH,2024-11-01T10:00,31
            HB_SOUTH,2024-11-01T10:00,32""",
        qse_load="""
            qse,interval_start,load_mwh
            QALPHA,2024-11-01T10:15,1
            QBETA,2024-11-01T10:15,2
            QBETA,2024-11-01T18:00,3
            QBETA,2024-11-02T00:00,4""",
    )
    for code, query in QUERIES.items():
        add(workspace, code, query)
    workspace.run()
    return workspace


@pytest.fixture(scope="module")
def cited(charged):
    """By charge, the lines of each table that QBETA's line cites in a pack."""
    with Catalog(charged.path) as catalog, run_session(catalog, 1, Days(DAY, DAY)) as session:
        runs = cited_by_line(cited_lines(session, ["QBETA/2024-11-01/v1"]))
        frames = [frame for _, frame in line_determinants(session, "qse = 'QBETA'")]
    charges = {number: charge for frame in frames for number, charge in frame["line_number", "charge"].rows()}
    found = defaultdict(lambda: defaultdict(set))
    for number, name, first, last, step in runs["line_number", "evidence", "first", "last", "step"].rows():
        if name != "own_charge":
            found[charges[number]][name.removeprefix("own_")] |= {*range(first, last + 1, step)}
    return found


@pytest.mark.parametrize(
    ("charge", "expected"),
    [
        # The 42nd reading of the second site, and the runs that hold from 10:15 to 10:30.
        ("LEVY", {"meter": {139}, "sced_lmps": {3, 4}, "resources": {3}, "enrollments": {3}, "premises": {3}}),
        ("HEDGE", {"qse_load": {3}, "day_ahead_prices": {3}}),
        ("DAILY", {"qse_load": {3, 4}}),
    ],
)
def test_a_line_cites_its_own_rows_of_every_input(charged, cited, charge, expected):
    assert cited[charge] == expected
    ((line_id,),) = rows(charged, "select line_id from charges where qse = 'QBETA' and charge = $code", code=charge)
    with Catalog(charged.path) as catalog:
        (working,) = Explainer(catalog).line(line_id).workings
    explained = {each.title.split()[-1]: {row["source_line"] for row in each.rows} for each in working.evidence[1:]}
    assert {table: lines for table, lines in explained.items() if lines} == expected


def test_any_input_can_be_cited(charged, monkeypatch):
    monkeypatch.setattr(evidence, "inputs_behind", lambda _: set(input_tables()))
    parts_of = Snapshot.parts_of
    monkeypatch.setattr(Snapshot, "parts_of", lambda self, name, *days: parts_of(self, name, *days) if days else True)
    with Catalog(charged.path) as catalog, run_session(catalog, 1, Days(DAY, DAY)) as session:
        assert len(session.book.charge("LEVY").formula("own_charge").evidence) == len(input_tables())
        found = cited_lines(session, ["QBETA/2024-11-01/v1"])
    assert "own_stations" in found["evidence"]


def test_verify_computes_only_what_the_queries_read_and_finds_other_months(charged, monkeypatch):
    assert rows(charged, "select distinct amount from charges where charge = 'INDEX'") == [(900,)]
    stages, run = set(), Computation.run

    def noting(computation, chosen, days):
        stages.update(stage.name for stage in chosen)
        run(computation, chosen, days)

    monkeypatch.setattr(Computation, "run", noting)
    done = command("verify", "QBETA/2024-11-01", "-w", charged.path)
    assert "computed 1 statement again: everything agrees" in done.err
    assert {"prices", "own_charges"} <= stages and not {"contract_baselines", "ers", "eils", "meter_quality"} & stages
