"""Meter files as their senders write them."""

from decimal import Decimal

import pytest

from tests.intake.reading import ESI, at, july, read, readings, refusal, workbook
from tests.intake.senders import SMT, feed

MIDNIGHT = 1752469200  # of 14 July 2025, Central
START, END = {"stamp": "start"}, {"stamp": "end"}

# Each holds 1.5 kWh from 00:00 and 2.25 kWh from 00:15 on 14 July 2025.
COLUMN_FILES = {
    "start and last minute, under a preamble": (
        "Name,A SHOP\nAccount Number,123\n\nTYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST,NOTES\n"
        "Electric usage,2025-07-14,00:00,00:14,1.5,kWh,$0.31,\nElectric usage,2025-07-14,00:15,00:29,2.25,kWh,$0.4,\n",
        {},
    ),
    "a column for each direction": (
        "DATE,START TIME,IMPORT (kWh),EXPORT (kWh)\n7/14/25,0:00,2,0.5\n7/14/25,0:15,2.25,0\n",
        {},
    ),
    "generation beside its net": (
        'UOM,kWh\n"Meter Number","Date","Start Time","Duration","Consumption","Generation","Net"\n'
        '"05","7/14/2025","12:00 AM","15","2","0.5","1.5"\n"05","7/14/2025","12:15 AM","15","2.25","","2.25"\n',
        {},
    ),
    "net beside its parts": (
        "interval_start,interval_end,interval_kWh,fwd_kWh,net_kWh,rev_kWh,updated\n"
        "7/14/2025 0:15,7/14/2025 0:30,2.25,2.25,2.25,0,2025-08-01\n7/14/2025 0:00,7/14/2025 0:15,1.5,2,1.5,.5,\n",
        {},
    ),
    "energy beside power": ("End Time,kW,kWh,kVARh\n14.07.2025 00:15,6,1.5,9\n14.07.2025 00:30,9,2.25,9\n", {}),
    "a unit with a space in it": ("Start,Usage (k Wh)\n2025-07-14 00:00,1.5\n2025-07-14 00:15,2.25\n", {}),
    "a unit in parts": ("start,usage_k_w_h\n2025-07-14 00:00,1.5\n2025-07-14 00:15,2.25\n", {}),
    "kilowatt hours abridged": ("Start,kW-hr\n2025-07-14 00:00,1.5\n2025-07-14 00:15,2.25\n", {}),
    "kilowatts times hours": ("Start,Energy (kW·h)\n2025-07-14 00:00,1.5\n2025-07-14 00:15,2.25\n", {}),
    "kilowatts in words": ("Start,Kilowatts\n2025-07-14 00:00,6\n2025-07-14 00:15,9\n", {}),
    "kilowatts in a longer name": ("Start,kW High\n2025-07-14 00:00,6\n2025-07-14 00:15,9\n", {}),
    "megawatts": ("Start,LoadMW\n2025-07-14 00:00,0.006\n2025-07-14 00:15,0.009\n", {}),
    "watt hours": ("Date/Time,Consumed (Wh)\n2025-07-14 00:00:00 -0500,1500\n2025-07-14 00:15:00 -0500,2250\n", START),
    "a row of units": ("Start,Load\n,kW\n2025-07-14 00:00,6\n2025-07-14 00:15,9\n", {}),
    "a named column": (
        "dataid,local_15min,grid,solar\n26,2025-07-14 00:00:00-05,6,1\n26,2025-07-14 00:15:00-05,9,1\n",
        START | {"column": "grid", "unit": "kw"},
    ),
    "two named columns": (
        "Date & Time,use [kW],gen [kW]\n2025-07-14 00:00,7,1\n2025-07-14 00:15,9,0\n",
        START | {"column": "use [kW] - gen [kW]"},
    ),
    "Unix times beside UTC": (
        f"timestamp,dttm_utc,value,estimated\n{MIDNIGHT + 900},2025-07-14 05:15:00,1.5,0\n"
        f"{MIDNIGHT + 1800},2025-07-14 05:30:00,2.25,0\n",
        END | {"unit": "kwh"},
    ),
    "a zone in the header": ("Start (UTC),kWh\n2025-07-14 05:00,1.5\n2025-07-14 05:15,2.25\n", {}),
    "a zone in each row": (
        "Start,kWh,Time Zone\n2025-07-14 05:00,1.5,UTC\n2025-07-14 05:15,2.25,UTC\n",
        {},
    ),
    "a logger that drifts": ("Start,kWh\n2025-07-13 23:59:59,1.5\n2025-07-14 00:15:02,2.25\n", {}),
    "clocks without a colon": ("Date,Time,kWh\n20250714,15,1.5\n20250714,30,2.25\n", END),
    "hour and interval": ("Date,Hour Ending,Interval,kWh\n7/14/2025,1,1,1.5\n7/14/2025,1,2,2.25\n", {}),
    "a range of clocks": ("Date,Time,kWh\n7/14/2025,12:00 AM - 12:15 AM,1.5\n7/14/2025,12:15 AM - 12:30 AM,2.25\n", {}),
    "no header": ("2025-07-14 00:00,1.5\n2025-07-14 00:15,2.25\n", START | {"unit": "kwh"}),
    "a nameless index": (",kWh\n2025-07-14 00:00:00,1.5\n2025-07-14 00:15:00,2.25\n", START),
    "a total without a label": ("Start,kWh\n2025-07-14 00:00,1.5\n2025-07-14 00:15,2.25\n,3.75\n", {}),
    "reactive rows": (
        "Start,Value,UOM\n2025-07-14 00:00,1.5,KWH\n2025-07-14 00:00,7,KVARH\n2025-07-14 00:15,2.25,KWH\n",
        {},
    ),
    "blocks of each direction": (
        "Energy Delivered\nStart,kWh\n2025-07-14 00:00,2\n2025-07-14 00:15,2.25\n\n"
        "Energy Received\nStart,kWh\n2025-07-14 00:00,0.5\n2025-07-14 00:15,0\n",
        {},
    ),
}


@pytest.mark.parametrize("kind", COLUMN_FILES)
def test_a_column_file(kind):
    content, options = COLUMN_FILES[kind]
    assert readings(content, esi_id=ESI, **options) == july(1.5, 2.25)


@pytest.mark.parametrize(
    ("content", "says", "options", "first"),
    [
        ("Start,Usage\n2025-07-14 00:00,4\n", "--unit", {"unit": "kw"}, "2025-07-14 00:00-05:00"),
        ("Time,kWh\n2025-07-14 06:15,1\n2025-07-14 06:30,1\n", "--stamp", END, "2025-07-14 06:00-05:00"),
        ("Start,kWh\n03/05/2025 00:00,1\n", "--date-order", {"date_order": "dmy"}, "2025-05-03 00:00-05:00"),
        ('Start,kWh\n2025-07-14 00:00,"1,000"\n', "--decimal-mark", {"decimal_mark": "comma"}, "2025-07-14 05:00Z"),
        ("Start (CST),kWh\n2025-07-14 00:00,1\n", "--timezone", {"timezone": "-06:00"}, "2025-07-14 01:00-05:00"),
        ("Start,A kWh,B kWh\n2025-07-14 00:00,9,1\n", "--column", {"column": "B kWh"}, "2025-07-14 00:00-05:00"),
        ("Start,kWh\n2025-07-14 00:00,1\n2025-07-14 01:00,1\n", "--minutes", {"minutes": 15}, "2025-07-14 05:00Z"),
    ],
    ids=lambda value: value if str(value).startswith("--") else "",
)
def test_an_ambiguous_file_is_refused_with_the_option_that_settles_it(content, says, options, first):
    assert says in refusal(content, esi_id=ESI)
    assert min(readings(content, esi_id=ESI, **options).items()) == (at(first), 1)


def clocks(first):
    return [f"{n // 4 % 24:02}:{n % 4 * 15:02}" for n in range(first, first + 96)]


@pytest.mark.parametrize("first", [0, 1], ids=["starts", "ends, the last at 00:00 of the same date"])
def test_whole_days_show_the_stamp_and_the_order_of_day_and_month(first):
    rows = [f"0{day}/05/2025 {clock},{day}.{n:02}" for day in (3, 4) for n, clock in enumerate(clocks(first))]
    found = readings(["Time,kWh", *rows], esi_id=ESI)
    assert len(found) == 192
    assert found[at("2025-05-03 00:00-05:00")] == Decimal("3.00")
    assert found[at("2025-05-04 23:45-05:00")] == Decimal("4.95")


def test_finer_steps_are_summed_only_where_all_are_there():
    rows = [f"2025-07-14 00:{minute:02},{minute + 1}" for minute in (0, 5, 10, 15, 25, 30, 35, 40)]
    assert readings(["Start,kWh", *rows], esi_id=ESI) == july(18, None, 108)
    assert readings(["Start,kW", *rows], esi_id=ESI) == july(1.5, None, 9)


@pytest.mark.parametrize(
    "content",
    [
        ["Start,kWh", *(f"2025-07-14 {hour:02}:00,1" for hour in range(24))],
        ["Start,End,kWh", "2025-07-14 00:00,2025-07-14 00:30,1"],
        ["Date,Hour Ending,kWh", *(f"2025-07-14,{hour},1" for hour in range(1, 25))],
        ["Date,Hour,kWh", *(f"2025-07-14,{hour},1" for hour in range(24))],
        ["esi_id,interval_start,kwh", *(f"{ESI},2025-07-14 {hour:02}:00,1" for hour in range(24))],
        ["ESIID,USAGE_DATE,START_READING,END_READING,USAGE_KWH", f"'{ESI},07/14/2025,100,130,30"],
        ["Date," + ",".join(f"HE{hour}" for hour in range(1, 25)), "2025-07-14" + ",1" * 24],
        feed((0, {}, [(MIDNIGHT, 3600, 5), (MIDNIGHT + 3600, 3600, 5)])),
    ],
)
def test_coarser_readings_are_no_15_minute_data(content):
    assert "15-minute data" in refusal(content, esi_id=ESI)


def test_a_column_of_zones_may_name_one_zone_only():
    file = ["Start,kWh,TZ", "2025-01-14 00:00,1,CST", "2025-01-14 00:15,1,CST", "2025-07-14 00:00,2,CDT"]
    assert max(readings(file, esi_id=ESI)) == at("2025-07-14 05:00Z")
    assert "several time zones" in refusal([*file, "2025-07-14 00:15,2,MDT"], esi_id=ESI)


def test_a_dial_is_not_taken_for_energy():
    rows = [f"2025-07-14 {clock},{50_000 + n * n}" for n, clock in enumerate(clocks(0))]
    assert "like a meter's dial" in refusal(["Start,kWh", *rows], esi_id=ESI)


def test_a_column_for_each_premise():
    rows = read([f"Start,{ESI} kWh,10443720000000002 kWh", "2025-07-14 00:00,1,2"])["meter"]
    assert [(row[0], row[2]) for row in rows] == [(ESI, 1), ("10443720000000002", 2)]


def smart_meter(*rows, header=SMT):
    return [header, *(f"'{ESI},07/14/2025,07/{row}" for row in rows)]


@pytest.mark.parametrize("header", [SMT, SMT.replace("SURPLUS", "")])
def test_surplus_generation_is_subtracted_and_an_estimate_on_either_side_is_kept(header):
    file = smart_meter(
        "15/2025 06:00:00,00:00,00:15,.145,A,Consumption",
        "15/2025 06:00:00,00:15,00:30,,A,Consumption",
        "15/2025 06:00:00,00:00,00:15,1,E,Surplus Generation",
        "15/2025 06:00:00,00:15,00:30,2,A,Surplus Generation",
        header=header,
    )
    assert read(file)["meter"] == [(ESI, at("2025-07-14 05:00Z"), Decimal("-0.855"), "estimated")]


def test_two_values_need_a_revision_date():
    later, earlier = (f"{day}/2025 06:00:00,23:45,00:00,{day},A,Consumption" for day in (16, 15))
    assert readings(smart_meter(later, earlier)) == july(16, first=95)
    assert "kwh is 15 here and 16 on line 2" in refusal(smart_meter(later, earlier.replace("15/", "16/")))


@pytest.mark.parametrize(
    "content",
    [
        ["esi_id,interval_start,kwh", "1.04437E+16,2025-07-14 00:00,1"],
        workbook(Sheet=[["esi_id", "interval_start", "kwh"], [1.044372e16, "2025-07-14 00:00", 1]]),
    ],
    ids=["text", "workbook"],
)
def test_an_esi_id_that_has_lost_digits(content):
    assert "digits are gone" in refusal(content)
    assert readings(content, esi_id=ESI) == july(1)


@pytest.mark.parametrize("above", [[], ["sep=,"], ["Interval data", ""]], ids=str)
def test_the_ers_file_names_its_meter_above_a_blank_row(above):
    rows = ["Date,Time,Value", "07/14/2025,00:15,1.5", "07/14/2025,00:30,", "07/14/2025,00:45,0"]
    assert readings([*above, ESI, "", *rows]) == july(1.5, None, 0)


def test_a_row_per_day_is_in_kw_if_its_total_shows_that():
    header = ",".join(["Date", "Total kWh", *clocks(1)])
    assert readings([header, "7/14/2025,192" + ",8" * 96], esi_id=ESI) == july(*[2] * 96)


def test_a_row_per_day_without_a_header():
    assert readings([f"{ESI},07/14/2025," + ",".join(map(str, range(1, 97)))]) == july(*range(1, 97))


def test_green_button_nets_its_directions_and_leaves_out_gas_totals_and_repeats():
    forward = [(MIDNIGHT, 900, 2_000_000), (MIDNIGHT, 900, 2_000_000), (MIDNIGHT + 900, 900, 500), (MIDNIGHT, 0, 9)]
    file = feed(
        (1, {"uom": 169}, [(MIDNIGHT, 900, 77)]),
        (0, {"flowDirection": 1, "powerOfTenMultiplier": -3}, forward),
        (0, {"flowDirection": 19}, [(MIDNIGHT, 900, 250), (MIDNIGHT + 900, 900, 0)]),
    )
    assert readings(file, esi_id=ESI) == july(1.75, "0.0005")


def test_an_lse_file_must_have_the_readings_that_its_header_promises():
    file = [
        "Exported readings",
        f"00000001,{ESI},4,20250714000000,20250714005959,Y,N",
        "00000002,0,0,0,,0,,900,01,1,-1,0.0,0.0,CST",
        "10000000,1,A,,2,A,,3,E,,4,A,,",
    ]
    assert readings(file) == july(1, 2, 3, 4)
    assert "8 intervals, but 4 readings" in refusal([line.replace("005959", "015959") for line in file])


@pytest.mark.parametrize("space", ["\u00a0", "\u202f"])
def test_times_with_no_break_spaces(space):
    times = [time.replace(" ", space) for time in ("14 Jul 2025 12:15 AM", "14 Jul 2025 12:30 AM")]
    assert readings(["ESI ID,Interval Ending,kWh", *(f"{ESI},{time},2" for time in times)]) == july(2, 2)


@pytest.mark.parametrize(
    ("time", "cause"),
    [("unknown", "Interval Ending is 'unknown'"), ("#VALUE!", "Interval Ending is"), ("", "The reading has no time")],
)
def test_a_faulty_time_in_the_first_row_is_named(time, cause):
    rows = [f"PLANT-1,{time},1", "PLANT-1,14 Jul 2025 00:30,2", "PLANT-1,14 Jul 2025 00:45,3"]
    message = refusal(["Meter ID,Interval Ending,kWh", *rows], esi_id=ESI, unit="kwh", stamp="end")
    assert f"line 2: {cause}" in message


def test_a_first_row_without_a_figure_belongs_to_a_table_without_a_header():
    later = ["07/14/2025,00:30,2", "07/14/2025,00:45,3"]
    assert readings([ESI, "", "07/14/2025,00:15,", *later]) == july(None, 2, 3)
    message = refusal(["07/14/2025,00:15,fault", *later], esi_id=ESI, unit="kwh", stamp="end")
    assert "line 1" in message
    assert "'fault', which is not a number" in message
