"""Tables written in random dialects come back equal. A failure names its seed."""

import csv
import io
import random
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest

from tests.intake.reading import ESI, july, read, readings, refusal
from tests.intake.senders import CENTRAL, QUARTER

ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252")
DAYS = ("%Y-%m-%d", "%m/%d/%Y", "%d/%m/%Y", "%d.%m.%Y", "%Y/%m/%d", "%d %b %Y", "%B %d, %Y", "%d-%b-%y", "%m/%d/%y")
CLOCKS = (" %H:%M", " %H:%M:%S", " %I:%M %p", " %H:%M:%S.000", " %H:%M%z", " %H:%M %Z")
NAMES = ("Café Niño", "Smith, Inc", 'The "Big" One', "a;b|c", "O\u2019Neil €", "Total Wine", "#1 Store", "NA", "007")
HEADERS = (str, str.upper, lambda name: name.replace("_", " ").title(), " {} ".format)
TITLES = ([], [["Usage report"], []], [["Exported", "by the portal"], ["Rows", "many"], []])


@dataclass
class Dialect:
    dice: random.Random

    def __post_init__(self):
        pick = self.dice.choice
        self.separator, self.line_end = pick(",;\t|"), pick(["\n", "\r\n", "\r"])
        self.marks = pick([(".", ""), (".", ","), (",", ""), (",", "."), (",", "\u00a0"), (".", "'")])
        self.day, self.clock = pick([*DAYS, "serial"]), pick(CLOCKS)
        self.negative, self.guard = pick(["-{}", "({})", "{}-"]), pick(["{}", "'{}", '="{}"'])

    def cell(self, value):
        if isinstance(value, Decimal):
            text = f"{abs(value):,}".translate({ord("."): self.marks[0], ord(","): self.marks[1]})
            return self.negative.format(text) if value < 0 else text
        if isinstance(value, datetime):
            wall = value.astimezone(CENTRAL)
            serial = (wall.replace(tzinfo=None) - datetime(1899, 12, 30)) / timedelta(days=1)
            return f"{serial:.8f}" if self.day == "serial" else wall.strftime(self.day + self.clock)
        if isinstance(value, date):
            return str((value - date(1899, 12, 30)).days) if self.day == "serial" else value.strftime(self.day)
        return self.guard.format(value) if value and value.isdigit() else value or ""

    def written(self, names, rows):
        pick = self.dice.choice
        body = [[self.cell(value) for value in row] for row in rows]
        body.insert(self.dice.randrange(1, len(body)), pick([[], [""] * len(names)]))
        order = self.dice.sample(range(len(names)), len(names))
        table = [[row[at] for at in order] if row else row for row in [list(map(pick(HEADERS), names)), *body]]
        footer = pick([[], [["Total"] + [""] * (len(names) - 1)], [[], ["End of report: thank you for your custom"]]])
        text = io.StringIO()
        quoting = pick([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        writer = csv.writer(text, delimiter=self.separator, lineterminator=self.line_end, quoting=quoting)
        writer.writerows([*pick(TITLES), *table, *footer])
        return text.getvalue().encode(pick(ENCODINGS))


def amount(dice):
    return Decimal(dice.randrange(-(10**4), 10 ** dice.choice([3, 7]))).scaleb(-2)


def meter(dice):
    """Late on the 13th or after, so that the order of day and month shows."""
    first = datetime(2025, dice.randint(1, 12), dice.randint(14, 27), 23, tzinfo=UTC)
    ids = sorted(str(dice.randrange(10 ** (digits - 1), 10**digits)) for digits in (17, 22))
    rows = [(i, first + n * QUARTER, amount(dice), dice.choice(["actual", None])) for i in ids for n in range(30)]
    return ("esi_id", "interval_start", "kwh", "quality"), rows


def premises(dice):
    return ("esi_id", "station", "name"), [(f"{n:017}", "KDFW", name) for n, name in enumerate(NAMES)]


def enrollments(dice):
    days = [date(2025, dice.randint(1, 12), day) for day in (13, 1, 2, 3)]
    ends = [dice.choice([None, day + timedelta(days=40)]) for day in days]
    rows = [
        ("R1", f"{n:017}", day, end, abs(amount(dice)) + 1) for n, (day, end) in enumerate(zip(days, ends, strict=True))
    ]
    return ("resource", "esi_id", "first_day", "last_day", "weight"), rows


@pytest.mark.parametrize("table", [meter, premises, enrollments])
@pytest.mark.parametrize("seed", range(25))
def test_a_table_reads_the_same_in_any_dialect(table, seed):
    dice = random.Random(f"{table.__name__} {seed}")
    names, rows = table(dice)
    found = read(Dialect(dice).written(names, dice.sample(rows, len(rows))))[table.__name__]
    assert [row[: len(names)] for row in found] == rows


@pytest.mark.parametrize(("name", "encoding"), [("Беви", "cp1251"), ("捷劫滁汾", "gbk"), ("サケ", "cp932")])
def test_another_code_page_must_be_named(name, encoding):
    file = f"esi_id,station,name\nM1,KDFW,{name}\n".encode(encoding)
    assert "--encoding" in refusal(file)
    assert read(file, encoding=encoding)["premises"][0][2] == name


def test_a_total_that_fills_every_column_is_no_station():
    file = ["station,latitude,longitude", "A,30,-80", "B,31,-81", "Total,61,-161"]
    assert read(file) == {"stations": [("A", 30, -80), ("B", 31, -81)]}


def test_every_fault_is_listed_with_its_line():
    said = refusal(["esi_id,interval_start,kwh", "M,2025-07-14 00:00,1.2.3", "M,soon,1", "M,2025-07-14 00:15,inf"])
    assert [line.split(": ")[0] for line in said.splitlines()] == [f"file.csv, line {n}" for n in (2, 3, 4)]


def test_a_misspelt_optional_column_is_not_read_as_blank():
    assert "has last_day" in refusal(["resource,esi_id,first_day,last_dy", "R1,M1,2025-07-14,2025-07-20"])


@pytest.mark.parametrize(
    ("written", "meant"),
    [("1.0000005", "1.000001"), ("-0.0000025", "-0.000003"), ("9999999.999999", None), ("99999999.000001", None)],
)
def test_no_digit_is_lost_to_a_float(written, meant):
    assert readings(["esi_id,interval_start,kwh", f"{ESI},2025-07-14 00:00,{written}"]) == july(meant or written)
