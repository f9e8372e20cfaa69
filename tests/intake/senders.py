"""One operating day as each sender writes it. Times come from `zoneinfo`, apart from settle's own clock."""

import json
from dataclasses import dataclass, field
from datetime import UTC, datetime, time, timedelta, timezone
from decimal import Decimal
from zoneinfo import ZoneInfo

import polars as pl

from tests.intake.reading import ESI, parquet, workbook, zipped

CENTRAL, STANDARD = ZoneInfo("America/Chicago"), timezone(timedelta(hours=-6))
QUARTER, HOUR = timedelta(minutes=15), timedelta(hours=1)
SMT = "ESIID,USAGE_DATE,REVISION_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH,ESTIMATED_ACTUAL"
SMT += ",CONSUMPTION_SURPLUSGENERATION"
SENDERS = {}


@dataclass(frozen=True)
class Sender:
    """`write` takes a day's steps and gives the file. Each step's `value` should come back in `column` of `table`."""

    write: object
    table: str
    column: str
    length: timedelta
    options: dict = field(default_factory=dict)


@dataclass(frozen=True)
class Step:
    start: datetime
    length: timedelta
    number: int

    @property
    def value(self):
        return 32 + Decimal("0.9") * self.number

    @property
    def celsius(self):
        return Decimal("0.5") * self.number

    @property
    def wall(self):
        return self.start.astimezone(CENTRAL)

    @property
    def end(self):
        return (self.start + self.length).astimezone(CENTRAL)

    @property
    def flag(self):
        return "NY"[self.wall.fold]

    @property
    def day_and_hour(self):
        return f"{self.wall:%m/%d/%Y},{self.wall.hour + 1}"

    @property
    def interval(self):
        return f"{self.day_and_hour},{self.wall.minute // 15 + 1}"

    @property
    def run(self):
        return f"{self.wall:%m/%d/%Y %H:%M:%S},{self.flag}"


def steps_of(day, length):
    first, last = (datetime.combine(day + timedelta(days=n), time(), CENTRAL).astimezone(UTC) for n in (0, 1))
    return [Step(first + n * length, length, n) for n in range((last - first) // length)]


def sends(table, column, length=QUARTER, **options):
    def register(write):
        SENDERS[write.__name__] = Sender(write, table, column, length, options)
        return write

    return register


@sends("meter", "kwh")
def own_layout(steps):
    return ["esi_id,interval_start,kwh", *(f"{ESI},{s.wall.isoformat()},{s.value}" for s in steps)]


@sends("meter", "kwh")
def own_layout_on_the_wall_clock(steps):
    return ["esi_id,interval_start,kwh", *(f"{ESI},{s.wall:%F %R},{s.value}" for s in steps)]


@sends("telemetry", "npf_mw")
def own_telemetry_on_the_wall_clock(steps):
    return ["resource,observed_at,npf_mw", *(f"R1,{s.wall:%F %T},{s.value}" for s in steps)]


@sends("meter", "kwh")
def own_parquet(steps):
    rows = [{"esi_id": ESI, "interval_start": s.start, "kwh": float(s.value)} for s in steps]
    return parquet(pl.DataFrame(rows).with_columns(pl.col("interval_start").dt.convert_time_zone(CENTRAL.key)))


@sends("meter", "kwh")
def own_workbook(steps):
    rows = [[ESI, s.wall.replace(tzinfo=None), float(s.value)] for s in steps]
    return workbook(Readings=[["esi_id", "interval_start", "kwh"], *rows])


@sends("meter", "kwh")
def smart_meter_texas(steps):
    """The spring day has four blank rows, and the repeated hour opens with start 02:00 and end 01:15."""
    ends = [(s.wall.replace(tzinfo=None) + QUARTER, s.value) for s in steps]
    if len(steps) == 92:
        ends[8:8] = [(ends[7][0] + n * QUARTER, "") for n in range(1, 5)]
    starts, day = ["00:00", *(f"{end:%R}" for end, _ in ends)], steps[0].wall
    rows = (f"{start},{end:%R},{value}" for start, (end, value) in zip(starts, ends, strict=False))
    return [SMT, *(f"'{ESI},{day:%m/%d/%Y},{day:%m/%d/%Y} 23:20:11,{row},A,Consumption" for row in rows)]


@sends("meter", "kwh")
def smart_meter_texas_without_blank_rows(steps):
    return [line.replace(",0", ", 0") for line in smart_meter_texas(steps) if ",,A" not in line]


@sends("meter", "kwh")
def ers_columns(steps):
    return [ESI, "", "Date,Time,kWh", *(f"{s.wall:%m/%d/%Y},{s.end:%R},{s.value}" for s in steps)]


@sends("meter", "kwh")
def lse(steps):
    day = steps[0].wall
    values = [f"{s.value},A," for s in steps]
    return [
        f"00000001,{ESI},4,{day:%Y%m%d}000000,{day:%Y%m%d}235959,Y,N",
        "00000002,0,0,0,,0,,900,01,1,-1,0.0,0.0,CST",
        "00000003,UNIQUETRANID",
        f"00000004,{day:%Y%m%d}235959,M",
        *(f"{10_000_000 + n // 4},{','.join(values[n : n + 4])}," for n in range(0, len(values), 4)),
    ]


@sends("meter", "kwh")
def row_per_day(steps):
    header = ",".join(["ESI ID", "Date", "Total", *(f"INT{n:03}" for n in range(1, 101))])
    values = [str(s.value) for s in steps] + [""] * (100 - len(steps))
    return [header, ",".join([ESI, f"{steps[0].wall:%F}", str(sum(s.value for s in steps)), *values])]


@sends("meter", "kwh")
def row_per_day_by_the_clock(steps):
    ends = [f"{n // 4:02}:{n % 4 * 15:02}" for n in range(1, 97)]
    names = [*ends, *(f"{end} DST" for end in ends[4:8])]
    values = {ends[s.wall.hour * 4 + s.wall.minute // 15] + " DST" * s.wall.fold: str(s.value) for s in steps}
    return [
        ",".join(["ESI ID,Date", *names]),
        ",".join([ESI, f"{steps[0].wall:%F}", *(values.get(n, "") for n in names)]),
    ]


@sends("meter", "kwh", esi_id=ESI)
def ends_in_kw_newest_first(steps):
    return ["Interval Ending,Demand (kW)", *(f"{s.end:%d %b %Y %I:%M %p},{s.value * 4}" for s in reversed(steps))]


@sends("meter", "kwh", esi_id=ESI)
def start_to_end_in_one_cell(steps):
    return ["Period,Usage (kWh)", *(f"{s.wall:%F %T} to {s.end:%F %T},{s.value}" for s in steps)]


@sends("meter", "kwh", esi_id=ESI)
def five_minutes_in_wh(steps):
    thirds = ((s.start + n * QUARTER / 3, wh) for s in steps for n, wh in enumerate([1, 2, s.value * 1000 - 3]))
    return ["Start,Wh", *(f"{start.astimezone(CENTRAL):%F %R},{wh}" for start, wh in thirds)]


@sends("meter", "kwh")
def numbered_intervals(steps):
    rows = (f"{ESI},{s.wall:%F},{s.number + 1},{s.value}" for s in steps)
    return ["ESI ID,Date,Interval,kWh", *rows]


def feed(*series):
    """A Green Button feed. Each series is a service kind, a reading type's fields, and (start, seconds, value)s."""
    entries = []

    def entry(address, related, body):
        links = "".join(f'<link rel="related" href="/{other}"/>' for other in related)
        entries.append(f'<entry><link rel="self" href="/{address}"/>{links}\n<content>{body}</content></entry>')

    espi = 'xmlns="http://naesb.org/espi"'
    for kind in dict.fromkeys(kind for kind, _, _ in series):
        category = f"<ServiceCategory><kind>{kind}</kind></ServiceCategory>"
        entry(f"UsagePoint/{kind}", [], f"<UsagePoint {espi}>{category}</UsagePoint>")
    for n, (kind, fields, values) in enumerate(series):
        own, period = f"UsagePoint/{kind}/MeterReading/{n}", "<timePeriod><duration>{1}</duration><start>{0}</start>"
        reading = f"<IntervalReading>{period}</timePeriod><value>{{2}}</value></IntervalReading>\n"
        block = "".join(reading.format(*value) for value in values)
        entry(own, [f"ReadingType/{n}"], f"<MeterReading {espi}/>")
        described = "".join(f"<{tag}>{value}</{tag}>" for tag, value in ({"uom": 72} | fields).items())
        entry(f"ReadingType/{n}", [], f"<ReadingType {espi}>{described}</ReadingType>")
        entry(f"{own}/IntervalBlock/1", [], f"<IntervalBlock {espi}>{block}</IntervalBlock>")
    return ['<?xml version="1.0" encoding="UTF-8"?>', '<feed xmlns="http://www.w3.org/2005/Atom">', *entries, "</feed>"]


@sends("meter", "kwh", esi_id=ESI)
def green_button(steps):
    values = [(int(s.start.timestamp()), 900, int(s.value * 100)) for s in steps]
    return feed((0, {"powerOfTenMultiplier": 1, "flowDirection": 1}, values))


@sends("meter", "kwh", esi_id=ESI, timezone=CENTRAL.key)
def green_button_in_local_time(steps):
    return feed((0, {}, [(int(s.wall.replace(tzinfo=UTC).timestamp()), 900, int(s.value * 1000)) for s in steps]))


@sends("sced_lmps", "lmp")
def np6_788(steps):
    return ["SCEDTimestamp,RepeatedHourFlag,SettlementPoint,LMP", *(f"{s.run},LZ_WEST,   {s.value}" for s in steps)]


@sends("sced_lmps", "lmp")
def np6_788_zip_of_zips(steps):
    halves = (steps[:6], steps[6:10], steps[10:])
    return zipped({f"{n}.zip": zipped({"lmps.csv": np6_788(half)}) for n, half in enumerate(halves)})


@sends("sced_lmps", "lmp")
def np6_788_api(steps):
    fields = [{"name": name} for name in ("SCEDTimestamp", "repeatHourFlag", "settlementPoint", "LMP")]
    data = [[f"{s.wall:%FT%T}", bool(s.wall.fold), "LZ_WEST", float(s.value)] for s in steps]
    return json.dumps({"_meta": {"totalPages": 1}, "fields": fields, "data": data}, indent=1)


@sends("sced_lmps", "lmp")
def np6_788_xml(steps):
    row = "<Row><SCEDTimestamp>{}</SCEDTimestamp><RepeatedHourFlag>{}</RepeatedHourFlag>"
    row += "<SettlementPoint>LZ_WEST</SettlementPoint><LMP>{}</LMP></Row>"
    return ["<LMPs>", *(row.format(*s.run.split(","), s.value) for s in steps), "</LMPs>"]


@sends("sced_lmps", "lmp")
def gridstatus_lmps(steps):
    rows = (f"{s.number},{s.wall},{s.end},{s.wall},REAL_TIME_SCED,LZ_WEST,Load Zone,{s.value}" for s in steps)
    return [",Interval Start,Interval End,SCED Timestamp,Market,Location,Location Type,LMP", *rows]


@sends("published_prices", "rtspp")
def np6_905(steps):
    header = "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointType,SettlementPointPrice"
    return [f"{header},DSTFlag", *(f"{s.interval},LZ_WEST,LZ,{s.value},{s.flag}" for s in steps)]


@sends("published_prices", "rtspp")
def np6_905_api(steps):
    names = np6_905([])[0].split(",")
    data = [
        [f"{s.wall:%F}", s.wall.hour + 1, s.number % 4 + 1, "A", "RN", float(s.value), s.flag == "Y"] for s in steps
    ]
    return json.dumps({"fields": [{"name": name} for name in names], "data": data})


@sends("published_prices", "rtspp_ew")
def np6_785(steps):
    header = ["Delivery Date", "Delivery Hour", "Delivery Interval", "Repeated Hour Flag", "Settlement Point Name"]
    header += ["Settlement Point Type", "Settlement Point Price"]
    rows = [
        [f"{s.wall:%m/%d/%Y}", s.wall.hour + 1, s.number % 4 + 1, s.flag, "LZ_WEST", *price]
        for s in steps
        for price in [("LZ", 1), ("LZEW", float(s.value))][:: 1 if s.number % 3 else -1]
    ]
    return workbook(Jan=[header], Month=[header, *rows])


@sends("published_prices", "rtspp")
def gridstatus_prices(steps):
    rows = [{"Time": s.start, "Interval Start": s.start, "Interval End": s.start + QUARTER} for s in steps]
    frame = pl.DataFrame(rows).with_columns(pl.all().dt.convert_time_zone("US/Central"))
    prices = pl.Series([float(s.value) for s in steps])
    return parquet(frame.with_columns(Location=pl.lit("LZ_WEST"), Market=pl.lit("REAL_TIME_15_MIN"), SPP=prices))


@sends("sced_adders", "adder")
def np6_323_of_2014(steps):
    return ["BatchID,SCEDTimestamp,RepeatedHourFlag,RTORPA,RTOFFPA", *(f"7,{s.run},{s.value},9" for s in steps)]


@sends("sced_adders", "adder")
def np6_323_with_rtordpa(steps):
    return ["SCEDTimeStamp,RepeatedHourFlag,RTORPA,RTOFFPA,RTORDPA", *(f"{s.run},2,9,{s.value - 2}" for s in steps)]


@sends("sced_adders", "adder")
def np6_323_with_rtrdpa(steps):
    return ["SCEDTimestamp,RepeatedHourFlag,SystemLambda,RTRDPA,RTRDPARUS", *(f"{s.run},9,{s.value},1" for s in steps)]


@sends("base_points", "base_point_mw")
def np3_965(steps):
    header = "SCED Time Stamp,Repeated Hour Flag,Resource Name,Real Power Consumption,Base Point"
    return [header, *(f"{s.run},A_LD1,5,{s.value}" for s in steps)]


@sends("as_day_ahead_prices", "mcpc", HOUR)
def np4_188(steps):
    rows = (f"{s.day_and_hour}:00,RRS,{s.value},{s.flag}" for s in steps)
    return ["DeliveryDate,HourEnding,AncillaryType,MCPC,DSTFlag", *rows]


@sends("as_day_ahead_prices", "mcpc", HOUR)
def np4_181(steps):
    rows = (f"{s.day_and_hour}:00{' DST' * s.wall.fold},,{s.value},," for s in steps)
    return ["Delivery Date,Hour Ending,REGDN,REGUP ,RRS,NSPIN", *rows]


@sends("as_real_time_prices", "mcpc")
def np6_331(steps):
    rows = (f"{s.interval},{s.flag},ECRS,{s.value}" for s in steps)
    return ["DeliveryDate,DeliveryHour,DeliveryInterval,RepeatedHourFlag,ASType,MCPC", *rows]


@sends("as_sced_prices", "mcpc")
def np6_332(steps):
    rows = (f"{s.run},ECRS,{s.value},9000" for s in steps)
    return ["SCEDTimestamp,RepeatedHourFlag,ASType,CappedMCPC,UncappedMCPC", *rows]


@sends("as_day_ahead_awards", "award_mw", HOUR)
def day_ahead_load_resources(steps):
    """Hours count from 1 to 25, or to 23, and there is no flag."""
    rows = (f"{s.wall:%m/%d/%Y},{s.number + 1}.0,A_LD1,1,{s.value - 1},.21" for s in steps)
    return ["Delivery Date,Hour Ending,Load Resource Name,RRSPFR Awarded,RRSUFR Awarded,RRS MCPC", *rows]


@sends("weather", "temp_f", HOUR)
def lcd_1(steps):
    rows = (f"72259003927,{s.start.astimezone(STANDARD):%FT%T},FM-15,{s.value}" for s in steps)
    return ["STATION,DATE,REPORT_TYPE,HourlyDryBulbTemperature", *rows]


@sends("weather", "temp_f", HOUR)
def lcd_2(steps):
    rows = (f"USW00003927,{s.start.astimezone(STANDARD):%FT%T},FM-15,{s.celsius}" for s in steps)
    return ["STATION,DATE,REPORT_TYPE,HourlyDryBulbTemperature", *rows]


@sends("weather", "temp_f", HOUR, station="KDFW")
def isd_lite(steps):
    rows = (f"{s.start:%Y %m %d %H} {int(s.celsius * 10):5} -9999 10243   210    26" for s in steps)
    return [row + " -9999" * 3 for row in rows]


@sends("weather", "temp_f", HOUR, timezone=CENTRAL.key)
def asos(steps):
    return ["station,valid,tmpf,dwpf", *(f"DFW,{s.wall:%F %R},{s.value},M" for s in steps)]


@sends("weather", "temp_f", HOUR, station="KDFW")
def open_meteo(steps):
    rows = (f"{s.start - 5 * HOUR:%FT%R},{s.celsius}" for s in steps)
    about = ["latitude,longitude,elevation,utc_offset_seconds,timezone", "32.9,-97.0,171.0,-18000,America/Chicago"]
    return [*about, "", "time,temperature_2m (°C)", *rows, "", "time,temperature_2m_max (°C)", "2025-01-01,45.0"]


@sends("weather", "temp_f", HOUR, station="KDFW")
def open_meteo_json(steps):
    times, values = [f"{s.start - 6 * HOUR:%FT%R}" for s in steps], [float(s.value) for s in steps]
    hourly = {"hourly_units": {"temperature_2m": "°F"}, "hourly": {"time": times, "temperature_2m": values}}
    return json.dumps({"latitude": 32.9, "utc_offset_seconds": -21600} | hourly)


@sends("weather", "temp_f", HOUR, station="KDFW")
def weather_in_columns(steps):
    return ["Date,Time,Temperature (°C)", *(f"{s.wall:%F,%R},{s.celsius}" for s in steps)]
