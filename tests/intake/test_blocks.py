"""A large file is read in blocks and worked on in slices. Here they are made tiny."""

import random
from decimal import Decimal

import pytest

from settle.intake import delimited, memory
from tests.intake.reading import july, read, refusal
from tests.intake.senders import SMT

PREMISES = [f"1044372000000000{n}" for n in range(3)]


@pytest.fixture(autouse=True)
def tiny_blocks(monkeypatch):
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
