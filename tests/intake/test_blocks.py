"""A large file is read in blocks and worked on in slices. Here they are made tiny."""

import hashlib
import random
from decimal import Decimal

import polars as pl
import pytest

from settle.intake import delimited, loading, memory, pieces, regrouping
from settle.store.sources import source_path
from tests.intake.reading import at, july, parquet, read, refusal
from tests.intake.senders import SMT
from tests.support import rows

PREMISES = [f"1044372000000000{n}" for n in range(3)]


@pytest.fixture(autouse=True, params=["whole", "in pieces"])
def tiny_blocks(monkeypatch, request):
    if request.param == "in pieces":
        monkeypatch.setattr(pieces, "PIECE_ROWS", 40)
        monkeypatch.setattr(regrouping, "_BLOCK_ROWS", 9)
        monkeypatch.setattr(regrouping, "_HELD_BYTES", 4000)
        monkeypatch.setattr(loading, "_LARGE_BYTES", 1000)
    monkeypatch.setattr(delimited, "_BLOCK_BYTES", 500)
    monkeypatch.setattr(memory, "_SLICE_ROWS", 7)


def line(premise, quarter, kwh, direction="Consumption"):
    start, end = (f"{n // 4:02}:{n % 4 * 15:02}" for n in (quarter, quarter + 1))
    return f"'{premise},07/14/2025,07/15/2025 06:00:00,{start},{end},{kwh},A,{direction}"


def loads():
    return [line(premise, quarter, quarter + 10) for premise in PREMISES for quarter in range(40)]


@pytest.mark.parametrize("seed", range(3))
def test_rows_in_any_order_are_netted_across_blocks(seed):
    lines = loads() + [line(PREMISES[1], quarter, 3, "Surplus Generation") for quarter in range(1, 41)]
    random.Random(seed).shuffle(lines)
    # The exporter's first quarter lacks its export, and its 41st its load.
    plain, netted = july(*range(10, 50)), july(*range(8, 47), first=1)
    assert read([SMT, *lines])["meter"] == [
        (premise, start, Decimal(kwh), "actual")
        for premise, readings in zip(PREMISES, (plain, netted, plain), strict=True)
        for start, kwh in readings.items()
    ]


def test_a_fault_after_an_irregular_block_has_its_line():
    lines = loads()
    lines[50] = lines[50].replace("Consumption", '"Consumption\n"')
    lines[100] = line(PREMISES[2], 20, "oops")
    assert "line 103" in refusal([SMT, *lines])


def test_a_long_row_is_not_hidden_by_a_short_one():
    lines = [f"{premise},2025-07-14 00:{minute:02},1" for premise in PREMISES for minute in (0, 15, 30)]
    lines[2], lines[4] = lines[2] + ",500", lines[4].removesuffix(",1")
    assert "line 4: The row has more fields" in refusal(["esi_id,interval_start,kwh", *lines])


def test_a_repeat_far_from_its_first_is_found():
    assert "kwh is 7 here and 10 on line 2" in refusal([SMT, *loads(), line(PREMISES[0], 0, 7)])


def test_parquet_in_order_of_time():
    expected = [(premise, start, kwh, None) for premise in PREMISES for start, kwh in july(*range(40)).items()]
    frame = pl.DataFrame([row[:3] for row in expected], ["esi_id", "interval_start", "kwh"], orient="row")
    assert read(parquet(frame.sort("interval_start", "esi_id", descending=[False, True])))["meter"] == expected


def test_all_pieces_are_stored_and_counted(workspace, tmp_path):
    blank = [line(premise, 50, "") for premise in PREMISES]
    (tmp_path / "a.csv").write_text("\n".join([SMT, *loads(), *blank, "Downloaded from the portal today", ""]))
    (tmp_path / "b.csv").write_text("\n".join([SMT, line(PREMISES[2], 0, 1).replace("07/15", "07/16"), ""]))
    said, _ = workspace.ingest(tmp_path / "a.csv", tmp_path / "b.csv")
    assert "3 blank readings left missing" in said
    assert "120 rows new, 0 changed, 0 unchanged; 3 premises" in said
    assert "3,540 kWh in all" in said
    assert rows(workspace, "select count(*), sum(kwh), count(distinct load_id) from meter") == [(120, 3531, 2)]


def stamped(values, premises=PREMISES):
    return [f"{p},2025-07-14 {n // 4:02}:{n % 4 * 15:02},{value}" for p in premises for n, value in enumerate(values)]


def test_a_file_in_order_of_premises_is_not_set_aside(monkeypatch):
    monkeypatch.delattr(regrouping, "by_subject")
    lines = loads()
    lines[80:80] = [line(PREMISES[1], quarter, 3, "Surplus Generation") for quarter in range(40)]
    plain, netted = july(*range(10, 50)), july(*range(7, 47))
    assert [row[:3] for row in read([SMT, *lines])["meter"]] == [
        (premise, *reading)
        for premise, readings in zip(PREMISES, (plain, netted, plain), strict=True)
        for reading in readings.items()
    ]


def test_a_revision_at_the_end_settles_a_dispute_at_the_start():
    revised = line(PREMISES[0], 0, 5).replace("07/15", "07/16")
    found = read([SMT, line(PREMISES[0], 0, 7), *loads(), revised])["meter"]
    assert [row[2] for row in found] == [5, *range(11, 50), *range(10, 50), *range(10, 50)]


def test_a_remark_at_the_end_holds_for_the_first_piece():
    found = read(["esi_id,interval_start,kwh", *stamped(range(60)), "Note: all times are UTC"])["meter"]
    assert [row[1] for row in found[::60]] == [at("2025-07-14 00:00Z")] * 3


def test_a_channel_is_not_taken_for_load_before_the_other_is_seen():
    exports, load = stamped(["2,1"] * 60), stamped(["5,4"] * 60, PREMISES[2:])
    lines = ["esi_id,interval_start,kwh,channel", *exports, *load]
    if len(lines) > pieces.PIECE_ROWS:
        assert "exported energy alone" in refusal(lines)
    else:
        assert {(row[0], row[2]) for row in read(lines)["meter"]} == {(PREMISES[2], 3)}


def test_a_file_hashed_while_it_is_read_is_kept_and_known_again(workspace, tmp_path):
    content = "\n".join(["esi_id,interval_start,kwh", *stamped(range(30)), ""]).encode()
    (tmp_path / "a.csv").write_bytes(content)
    workspace.ingest(tmp_path / "a.csv")
    assert source_path(workspace.path, hashlib.sha256(content).hexdigest()).read_bytes() == content
    assert workspace.ingest(tmp_path / "a.csv") == ["a.csv: loaded before as load 1, skipped"]
