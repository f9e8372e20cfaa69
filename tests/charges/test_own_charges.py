"""A shop's QSE has statements on two days. It uses 1 MWh an interval at $10, which is $960 a day."""

import shutil
from datetime import date
from decimal import Decimal

import pytest

from settle import Workspace
from settle.common.clock import interval_starts
from tests.market import SHOP_A, SHOP_REGISTRY
from tests.support import command, load, rows

pytestmark = pytest.mark.slow

HEADER = '/*\ncharge = "FEE"\ntitle = "Fee for {service}"\nsource = "Our tariff"\n*/\n'
ROWS = "select qse, null as resource, interval_start, load_mwh as quantity"
FEE = f"{HEADER}{ROWS}, 0.625 as price from qse_load"
TOTALS = "select period, version, status, total from statements order by all"


@pytest.fixture(scope="module")
def settled(blank_workspace, tmp_path_factory):
    root = shutil.copytree(blank_workspace, tmp_path_factory.mktemp("own") / "workspace")
    (root / "settle.toml").write_text("[machine]\nrefresh_reports = false\ninbox_quiet_seconds = 0\n", encoding="utf-8")
    starts = [*interval_starts(date(2024, 10, 31)), *interval_starts(date(2024, 11, 1))]
    load(
        workspace := Workspace(root),
        **SHOP_REGISTRY,
        meter=[{"esi_id": SHOP_A, "interval_start": start, "kwh": 1000} for start in starts],
        published_prices=[{"settlement_point": "LZ_HOUSTON", "interval_start": at, "rtspp": 10} for at in starts],
        qse_load="""
            qse,interval_start,load_mwh
            QBETA,2024-10-31T10:00,1
            QBETA,2024-11-01T10:00,3
            QBETA,2024-11-05T10:00,1
            QOTHER,2024-11-01T10:00,1""",
    )
    workspace.run()
    return workspace


@pytest.fixture
def own(settled, tmp_path):
    return Workspace(shutil.copytree(settled.path, tmp_path / "copy"))


def add(workspace, text, folder):
    (folder / "fee.sql").write_text(text, encoding="utf-8")
    return command("charges", "add", folder / "fee.sql", "-w", workspace.path)


def test_a_fee_is_added_traced_replaced_and_withdrawn(own, tmp_path):
    def settle(*arguments):
        return command(*arguments, "-w", own.path)

    assert add(own, FEE.replace("*/", "first_day = 2024-11-01\n*/") + ";", tmp_path).status == 0
    assert own.run().statements == ["QBETA/2024-11-01/v2"]
    assert rows(own, TOTALS)[-1] == ("2024-11-01", 2, "complete", Decimal("961.88"))  # 3 × 0.625 = 1.875
    unplaced = "select qse, left(message, 8) from findings where code = 'own_charge_without_statement' order by qse"
    assert rows(own, unplaced) == [("QBETA", "1 row of"), ("QOTHER", "1 row of")]
    assert "Fee for {service}" in settle("statement", "QBETA/2024-11-01").out
    assert "Our tariff" in settle("charges").out
    [(line,)] = rows(own, "select line_id from charges where charge = 'FEE'")
    explained = settle("explain", line).out
    assert "round(0.625 * 3, 2)" in explained and "fee.sql" in explained
    assert "fee.sql" in settle("diff").out

    # The month's largest load needs the whole view, whichever days are being settled.
    peak = FEE.replace("load_mwh as", "(select max(load_mwh) from qse_load) as")
    assert "replaced" in add(own, peak, tmp_path).err
    assert "already" in add(own, peak, tmp_path).err
    assert own.run().statements == ["QBETA/2024-10-31/v2"]
    assert rows(own, TOTALS)[1][3] == Decimal("961.88")

    assert settle("charges", "withdraw", "fee").status == 0
    own.run()
    assert [row[3] for row in rows(own, TOTALS) if row[1] == 3] == [960, 960]
    assert "Fee for {service}" in settle("statement", "QBETA/2024-11-01/v2").out
    assert settle("verify", "--all").status == 0


def test_what_later_data_breaks_is_held_and_said(own, tmp_path):
    joined = f"{HEADER}{ROWS}, nullif(load_mwh, 3) as price from qse_load left join premises on name = qse"
    failing = FEE.replace('"FEE"', '"TOLL"').replace("0.625", "(select coalesce(max(name)::int, 1) from premises)")
    assert add(own, joined, tmp_path).status == add(own, failing, tmp_path).status == 0
    assert own.run().blocking == [
        "Fee for {service} (FEE) of QBETA is held in 1 interval from 2024-11-01 10:00: its query gives no price."
        " Load what it reads, or correct it with `settle charges add`."
    ]
    load(own, premises="esi_id,station,name\nONE,KIAH,QBETA\nTWO,KIAH,QBETA")
    said = " ".join(own.run().blocking)
    assert "gives 2 rows for one line" in said and "its query fails: Conversion Error" in said
    newest = "select status, total from statement_balances"
    assert rows(own, newest) == [("incomplete", 960), ("incomplete", 960)]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{ROWS}, 1 as price from qse_load", "line 1: The file has no header"),
        (FEE.replace('"FEE"', "FEE"), "line 2: The header is not TOML"),
        (FEE.replace("source", "sorce"), "line 4: A header has no key 'sorce'"),
        (FEE.replace('"FEE"', '"position"'), "line 2: POSITION is a built-in charge"),
        (FEE.replace('"FEE"', '"MY FEE"'), "is no code"),
        (FEE.replace("*/", 'first_day = "2024-11-01"\n*/'), "line 5: first_day is not a day"),
        (FEE.replace("*/", "first_day = 2024-11-02\nlast_day = 2024-11-01\n*/"), "before the first"),
        (f"{HEADER}{ROWS} from qse_load", "no column price"),
        (FEE.replace("0.625", "'cheap'"), "price is VARCHAR"),
        (FEE.replace("0.625", "2 as amount, 1"), "gives an amount"),
        (FEE.replace("load_mwh", "load_kwh"), "line 6: The query fails"),
        (FEE.replace("from", "form"), "not valid SQL"),
        (f"{FEE}, range(2)", "2 rows for one line: QBETA 2024-10-31T10:00:00-05:00"),
        (FEE.replace("select qse", "select null as qse"), "no qse"),
        (f"{FEE}, read_csv('rates.csv')", "cannot read a file"),
        (f"{FEE}, 'rates.csv'", "cannot read a file"),
        (f"{FEE}, query('from charges')", "table function query"),
        (f"{FEE}; drop table qse_load", "can write or change nothing"),
        (f"{HEADER}copy qse_load to 'out.csv'", "can write or change nothing"),
        (f"{HEADER}with x as (copy qse_load to 'out.csv') from x", "can write or change nothing"),
        (f"{FEE} semi join charges using (qse)", "cannot read charges"),
        (f"{FEE} semi join statement_balances using (qse)", "cannot read statement_balances"),
        (FEE.replace("0.625", "random()"), "random can give another value"),
        (f"{FEE} where interval_start < now()", "now can give another value"),
        (f"{FEE} where age(interval_start) > interval 1 day", "age can give another value"),
        (f"{FEE} where json_serialize_plan('from rates.csv') is null", "json_serialize_plan can give another value"),
        (f"{FEE} where pg_get_viewdef(1) is null", "pg_get_viewdef can give another value"),
        (f"{FEE} where interval_start < current_date", "current_date can give another value"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause_and_nothing_is_stored(settled, tmp_path, monkeypatch, text, said):
    monkeypatch.chdir(tmp_path)
    before = sorted((settled.path / "store/sources").rglob("*"))
    done = add(settled, text, tmp_path)
    assert done.status == 2 and done.err.startswith("fee.sql") and said in done.err
    assert sorted((settled.path / "store/sources").rglob("*")) == before and not (tmp_path / "out.csv").exists()


def test_ingest_takes_no_charge(own, tmp_path):
    (tmp_path / "fee.sql").write_text(FEE, encoding="utf-8")
    (tmp_path / "own_charges.csv").write_text("charge,title,source,query\nFEE,Fee,Ours,select 1\n", encoding="utf-8")
    for name in ("fee.sql", "own_charges.csv"):
        assert command("ingest", tmp_path / name, "-w", own.path).status == 2
    assert rows(own, "from own_charges") == []
