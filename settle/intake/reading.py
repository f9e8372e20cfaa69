"""The state of reading one file, sheet or archive member: what was understood, and what is wrong."""

import re
from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NoReturn

import polars as pl

from settle.common.errors import Problem, Refused
from settle.common.wording import counted
from settle.settings.file_options import ReadOptions
from settle.tables.declare import Input
from settle.tables.vocabulary import OwnNames

LINE = "source_line"
REVISED_AT = "revised_at"
ZONE = "row_zone"
TIME, METER, EXPORT, LENGTH = "interval_start", "meter", "export", "length"  # of meter readings
CORRECTIONS = ", price corrections"  # ends the format of a load that outranks what it corrects
EXPORTS = ", exports alone"  # ends the format of one that is subtracted from another
UTC_TIME = pl.Datetime("us", "UTC")
_LINES_NAMED = 20
_HOPELESS_ROWS = 10_000


class Unrecognised(Refused):
    """Nothing here is of a known format. Beside sheets or members that are, this one is passed over."""


class Unused(Unrecognised):
    """One of ERCOT's reports that settle has no use for."""


@dataclass(frozen=True)
class Rows:
    """What a layout found for one table. Numbers are whole millionths, and text is categorical, until written."""

    table: Input
    frame: pl.DataFrame
    format: str
    keyed: bool = False  # already one row for each key, and in its order
    amends: bool = False  # a blank keeps the value that is stored
    delivered: bool = False  # said to be of energy delivered alone, so another file may hold what was received
    rest: Iterable["Rows"] = ()  # the later pieces of a large file, each read when it is asked for


@dataclass
class Reading:
    file: str
    options: ReadOptions
    separator: str = ""
    spreadsheet: bool = False
    scratch: Path | None = None
    coarse: bool = False  # hourly readings will do, as nothing is to be settled
    own_names: OwnNames = field(default_factory=dict)
    regroup: bool = True  # a large file is read to its end before any piece of it is judged
    stream: Generator[pl.DataFrame, None, None] | None = None  # its chunks, where pieces are judged sooner
    date_order: str | None = None  # once one column has shown it
    order_in_sample: str | None = None  # what any other column of the first rows shows it to be
    standard_time: str = ""  # words of the file that may mean standard time all year, or just the zone
    notes: list[str] = field(default_factory=list)
    tallies: dict[tuple[str, str], int] = field(default_factory=dict)
    read_as: dict[str, str] = field(default_factory=dict)  # its unit, zone and stamp
    cut_short: tuple[int, str] | None = None  # the last line, and why its last value is doubted
    problems: list[Problem] = field(default_factory=list)
    faulty_lines: set[int] = field(default_factory=set)
    skipped_lines: set[int] = field(default_factory=set)  # those left without a time on request

    @property
    def is_ercots(self) -> bool:
        """Whether its name is one that ERCOT gives to a public report."""
        return bool(re.search(r"(?i)(^|/)((cdr|rpt)\.\d{8}\.|60d_)[^/]*$", self.file))

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def note_zone(self, text: str) -> None:
        self.read_as.setdefault("zone", text)
        self.note(text)

    def tally(self, count: int, noun: str, sentence: str) -> None:
        """A note with a count in place of its `{}`. Counts add up, as a large file is read in pieces."""
        before = self.tallies.get((noun, sentence), 0)
        self.tallies[noun, sentence] = before + count
        old, new = (sentence.replace("{}", counted(n, noun), 1) for n in (before, before + count))
        if old in self.notes:
            self.notes[self.notes.index(old)] = new
        elif count:
            self.notes.append(new)

    def flag(self, rows: pl.DataFrame, cause: Callable[[dict[str, Any]], str], remedy: str) -> None:
        """Record one kind of fault in each of `rows`, and read on so that all faults are reported at once."""
        if rows.is_empty():
            return
        first = rows.bottom_k(_LINES_NAMED, by=LINE).sort(LINE).to_dicts()
        self.problems += [Problem(cause(row), remedy, self.file, row[LINE]) for row in first]
        if more := len(rows) - len(first):
            summary = (
                f"{counted(more, 'more row')} with the fault of line {first[-1][LINE]}, to line {rows[LINE].max()!s}"
            )
            self.fault(summary, remedy)
        if len(rows) > _HOPELESS_ROWS:
            self.stop_if_faulty()
        self.faulty_lines.update(rows[LINE])

    def problem(self, cause: str, remedy: str, line: int | None = None) -> Problem:
        return Problem(cause, remedy, self.file, line)

    def fault(self, cause: str, remedy: str, line: int | None = None) -> None:
        """Record it, and read on."""
        self.problems.append(self.problem(cause, remedy, line))

    def sound(self, rows: pl.DataFrame) -> pl.DataFrame:
        """The rows in which no fault has been found so far."""
        return rows.filter(~pl.col(LINE).is_in(list(self.faulty_lines))) if self.faulty_lines else rows

    def refuse(self, cause: str, remedy: str, line: int | None = None) -> NoReturn:
        self.fault(cause, remedy, line)
        raise self._refusal()

    def stop_if_faulty(self) -> None:
        if self.problems:
            raise self._refusal()

    def _refusal(self) -> Refused:
        return Refused(*sorted(dict.fromkeys(self.problems), key=lambda problem: (not problem.line, problem.line)))
