import polars as pl

from settle.intake import pieces, regrouping
from settle.intake.distinct import categorical


def test_rows_that_were_set_aside_leave_the_disk_once_they_are_read(tmp_path, monkeypatch):
    monkeypatch.setattr(regrouping, "_HELD_BYTES", 0)
    monkeypatch.setattr(pieces, "PIECE_ROWS", 2)
    chunks = [pl.DataFrame({"site": categorical(pl.Series(["b", "a"])), "kwh": [n, n + 1]}) for n in (1, 3)]
    found = regrouping.by_subject(chunks, "site", tmp_path)
    first = next(found)
    assert len(list(tmp_path.rglob("*.arrow"))) == 2
    assert [piece.rows() for piece in [first, *found]] == [[("a", 2), ("a", 4)], [("b", 1), ("b", 3)]]
    assert list(tmp_path.iterdir()) == []
