from datetime import date

from settle.common.clock import days_between, interval_starts
from tests.support import load, rows


def test_rows_are_counted_on_their_own_day_across_both_clock_changes(workspace):
    days = [*days_between(date(2025, 3, 8), date(2025, 11, 3))]
    starts = [start for day in days for start in interval_starts(day)]
    load(workspace, qse_load=[{"qse": "Q", "interval_start": start, "load_mwh": 1} for start in starts])
    workspace.run()
    odd = {date(2025, 3, 9): 92, date(2025, 11, 2): 100}
    assert dict(rows(workspace, "select operating_day, row_count from loaded_days")) == {
        day: odd.get(day, 96) for day in days
    }
