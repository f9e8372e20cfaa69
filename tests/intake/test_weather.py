import gzip
from decimal import Decimal

from tests.intake.reading import at, read, refusal

LCD = "STATION,DATE,REPORT_TYPE,HourlyDewPointTemperature,HourlyDryBulbTemperature"


def test_lcd_drops_suffixes_and_summaries_and_averages_reports_of_one_minute():
    rows = ["12:53:00,FM-15,60,90s", "12:53:00,FM-16,,93", "13:53:00,FM-15,61,*", "23:59:00,SOD  ,,"]
    found = read([LCD, *(f"72259003927,2025-07-14T{row}" for row in rows)], station="KDFW")
    assert found == {"weather": [("KDFW", at("2025-07-14 13:53-05:00"), Decimal("91.5"), 60)]}


def test_lcd_of_unknown_version_needs_its_unit():
    file = [LCD, "DFW,2025-07-14T12:53:00,FM-15,10,30"]
    assert "--unit f or --unit c" in refusal(file)
    assert read(file, unit="c")["weather"][0][2:] == (86, 50)


def test_isd_lite_takes_its_station_from_its_name_and_has_no_row_for_a_missing_hour():
    rest = " 10243   210    26 -9999 -9999 -9999\n"
    file = gzip.compress(f"2025 01 14 06   -11 -9999{rest}2025 01 14 07 -9999   -42{rest}".encode())
    found = read(file, "722590-03927-2025.gz")
    assert found == {"weather": [("722590-03927", at("2025-01-14 06:00Z"), Decimal("30.02"), None)]}


def test_asos_needs_its_zone():
    rows = ["DFW,2025-07-14 12:53,30.00,M", "DFW,2025-07-14 12:55,M,M"]
    file = ["#DEBUG: Format Typ    -> comma", "#DEBUG: Entries Found -> -1", "station,valid, tmpc ,  dwpc", *rows]
    assert "--timezone" in refusal(file)
    assert read(file, timezone="UTC") == {"weather": [("DFW", at("2025-07-14 12:53Z"), 86, None)]}


def test_open_meteo_keeps_its_one_offset_in_winter_and_is_read_past_the_current_weather():
    file = [
        *("latitude,longitude,utc_offset_seconds,timezone", "32.9,-97.0,-18000,America/Chicago", ""),
        *("time,temperature_2m (°C)", "2025-07-14T12:15,35", ""),
        *("time,temperature_2m (°C),dew_point_2m (°C)", "2025-01-14T00:00,10,5", "2025-01-14T01:00,NaN,NaN"),
    ]
    assert read(file, station="KDFW") == {"weather": [("KDFW", at("2025-01-14 05:00Z"), 50, 41)]}
    assert "--station" in refusal(file)
