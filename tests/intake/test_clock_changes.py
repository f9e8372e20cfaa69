"""Every reader, on a day of 23 hours and on one of 25."""

from datetime import date

import pytest

from settle.tables import input_tables
from tests.intake.reading import ESI, at, read, readings, refusal
from tests.intake.senders import QUARTER, SENDERS, own_layout_on_the_wall_clock, steps_of

SPRING, AUTUMN = date(2025, 3, 9), date(2025, 11, 2)
HEADER = "esi_id,interval_start,kwh"


@pytest.mark.parametrize(("day", "hours"), [(SPRING, 23), (AUTUMN, 25)], ids=["spring", "autumn"])
@pytest.mark.parametrize("name", SENDERS)
def test_each_value_lands_on_its_own_instant(name, day, hours):
    sender = SENDERS[name]
    steps, table = steps_of(day, sender.length), input_tables()[sender.table]
    rows = read(sender.write(steps), **sender.options)[sender.table]
    time, value = map(table.column_names.index, (table.time, sender.column))
    assert len(steps) in (hours, hours * 4)
    assert sorted((row[time], row[value]) for row in rows) == [(step.start, step.value) for step in steps]


def test_a_lone_reading_of_the_repeated_hour_is_never_guessed():
    file = [HEADER, f"{ESI},2025-11-02 00:30,1", f"{ESI},2025-11-02 01:30,2"]
    assert "line 3: '2025-11-02 01:30' is ambiguous" in refusal(file)
    assert "--repeated-hour" in refusal(file)
    before = {at("2025-11-02 00:30-05:00"): 1}
    assert readings(file, repeated_hour="first") == before | {at("2025-11-02 01:30-05:00"): 2}
    assert readings(file, repeated_hour="second") == before | {at("2025-11-02 01:30-06:00"): 2}
    assert readings(file, repeated_hour="skip") == before


def test_a_file_sorted_by_the_wall_clock_needs_to_be_told_that_its_pairs_are_in_order():
    steps = steps_of(AUTUMN, QUARTER)
    file = own_layout_on_the_wall_clock(sorted(steps, key=lambda step: f"{step.wall:%R}"))
    assert "ambiguous" in refusal(file)
    assert readings(file, repeated_hour="in-order") == {step.start: step.value for step in steps}


def test_a_reading_in_the_hour_that_does_not_exist_is_refused_unless_the_meter_keeps_standard_time():
    file = [HEADER, f"{ESI},2025-03-09 02:15,1"]
    assert "line 2: '2025-03-09 02:15' does not exist" in refusal(file)
    assert readings(file, timezone="-06:00") == {at("2025-03-09 03:15-05:00"): 1}


def test_a_day_of_25_hours_in_a_row_of_96_is_refused():
    header = ",".join(["ESI ID", "Date", *map(str, range(1, 97))])
    assert "25 hours but 96 readings" in refusal([header, f"{ESI},2025-11-02" + ",1" * 96])
