"""What a file is, told from its content: an archive, a workbook, Parquet, XML, JSON or text."""

import re
import tempfile
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import polars as pl

from settle.common import decoding, limits
from settle.common.errors import Problem, Refused
from settle.common.wording import counted
from settle.intake import archives, documents
from settle.intake.batches import Batch, batch_of, doubt_of
from settle.intake.delimited import text_grids
from settle.intake.examples import is_guide
from settle.intake.grids import FrameGrid, Grid
from settle.intake.layouts import candidate_sheets, own, read_grid, smart_meter_api, texas_set
from settle.intake.layouts.green_button import is_green_button, read_green_button
from settle.intake.pieces import CutTooSoon
from settle.intake.reading import LINE, REVISED_AT, Reading, Rows, Unrecognised, Unused
from settle.intake.wording import quoted
from settle.intake.workbooks import sheets_of
from settle.settings.file_options import ReadOptions
from settle.tables import ingested_tables
from settle.tables.declare import Input
from settle.tables.vocabulary import OwnNames

_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_STATEMENT = re.compile(r"(?i)statement|settlement|DAYHEADER|INTERVALHEADER|SCALAR")
_PROBLEMS_LISTED = 200
_MEMBERS_LISTED = 25
_REMEDY = "Compare it with the formats in docs/formats.md, or with a template from `settle init`"


@dataclass
class _Delivery:
    """One file and all that is inside it."""

    name: str
    scratch: Path
    unpacker: archives.Unpacker
    table: Input | None  # if only this table will do
    new_reading: Callable[[str], Reading]
    batches: list[Batch] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    unknown: dict[str, Unrecognised] = field(default_factory=dict)

    def reading(self, member: str) -> Reading:
        return self.new_reading(f"{self.name}/{member}" if member else self.name)

    def attempt(self, member: str, read: Callable[[], None]) -> None:
        """A fault in one member does not hide those in the next."""
        try:
            read()
        except Unrecognised as refusal:
            self.unknown[member] = refusal
        except archives.OverLimit:
            raise
        except Refused as refusal:
            self.problems += refusal.problems
        if len(self.problems) > _PROBLEMS_LISTED:
            raise archives.OverLimit(*self.problems, Problem("There may be more", "Correct these first", self.name))

    def keep(self, found: list[Rows], reading: Reading, member: str) -> None:
        self.batches += [batch_of(rows, reading, member, self.scratch) for rows in found]
        reading.stop_if_faulty()
        if reading.cut_short and self.batches[-1].table.name == "meter" and not self.batches[-1].is_exports:
            self.batches.append(doubt_of(self.batches[-1], reading, self.scratch))


def batches_of(
    path: Path,
    name: str,
    options: ReadOptions,
    scratch: Path,
    table: Input | None = None,
    own_names: OwnNames | None = None,
    coarse: bool = False,
) -> list[Batch]:
    """Everything that a file holds, or `Refused` with every problem. Messages call the file `name`."""
    decoding.check_file(path, name, limits.FILE_BYTES)
    reading = partial(Reading, options=options, scratch=scratch, coarse=coarse, own_names=own_names or {})
    delivery = _Delivery(name, scratch, archives.Unpacker(path, scratch), table, reading)
    delivery.attempt("", lambda: _read(delivery, path, "", 0))
    if delivery.problems:
        raise Refused(*delivery.problems)
    if not delivery.batches:
        unknown = [problem for refusal in delivery.unknown.values() for problem in refusal.problems]
        raise Unrecognised(*unknown[:20] or [Problem("The archive is empty", "Fetch it again", name)])
    unused = [member for member, refusal in delivery.unknown.items() if isinstance(refusal, Unused)]
    unknown_members = [member for member in delivery.unknown if member not in unused]
    passed = (*_passed_over(unused, "that settle does not use"), *_passed_over(unknown_members, "of no known format"))
    delivery.batches[0] = replace(delivery.batches[0], notes=(*delivery.batches[0].notes, *passed))
    return delivery.batches


def _passed_over(members: list[str], why: str) -> list[str]:
    names = ", ".join(members[:_MEMBERS_LISTED]) + (" and more" if len(members) > _MEMBERS_LISTED else "")
    return [f"passed over {counted(len(members), 'member')} {why} ({names})"] if members else []


def table_of(path: Path, table: Input, options: ReadOptions, own_names: OwnNames | None) -> pl.DataFrame:
    with tempfile.TemporaryDirectory() as scratch:
        batches = batches_of(path, path.name, options, Path(scratch), table, own_names)
        if len(batches) > 1:
            members = ", ".join(batch.member for batch in batches[:5])
            raise Refused(Problem(f"More than one sheet or file holds {table.name}: {members}", "Keep one", path.name))
        return batches[0].scan().drop(REVISED_AT).cast({LINE: pl.Int64}).collect()


def _read(delivery: _Delivery, path: Path, member: str, depth: int) -> None:
    reading = delivery.reading(member)
    with path.open("rb") as file:
        start = file.read(512)
    if start.startswith(_OLD_WORKBOOK) or (start.startswith(b"PK\x03\x04") and _is_workbook(path, reading)):
        with archives.undamaged(reading.file):
            sheets = [(sheet, grid) for sheet, grid in sheets_of(path, reading) if not is_guide(grid)]
        for sheet, grid in sheets:
            inner = f"{member}/{sheet}" if member else sheet
            on_sheet = replace(delivery.reading(inner), spreadsheet=True)
            delivery.attempt(inner, partial(_read_grids, delivery, [grid], on_sheet, inner))
    elif archives.is_archive(start):
        for name, copy in delivery.unpacker.members(path, reading.file, depth):
            inner = "/".join(filter(None, [member, name]))
            delivery.attempt(inner, partial(_read, delivery, copy, inner, depth + 1))
    else:
        _read_whole(delivery, path, member, _read_parquet if start.startswith(b"PAR1") else _read_text)


def _read_whole(delivery: _Delivery, path: Path, member: str, read: Callable[..., None]) -> None:
    """A large file is first judged piece by piece, as it comes. A fault found so may be mended further down."""
    reading, kept = replace(delivery.reading(member), regroup=False), len(delivery.batches)
    try:
        read(delivery, path, reading, member)
        return
    except (Refused, CutTooSoon):
        if not reading.stream:
            raise
    del delivery.batches[kept:]
    read(delivery, path, delivery.reading(member), member)


def _is_workbook(path: Path, reading: Reading) -> bool:
    with archives.undamaged(reading.file), zipfile.ZipFile(path) as archive:
        return bool(_WORKBOOK_PARTS & set(archive.namelist()))


def _read_parquet(delivery: _Delivery, path: Path, reading: Reading, member: str) -> None:
    try:
        with path.open("rb") as file:
            _read_grids(delivery, [FrameGrid(pl.scan_parquet(file), named=True)], reading, member)
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        if decoding.is_full_disk(error):
            raise
        reading.refuse(f"The Parquet file is damaged or cut off ({str(error).splitlines()[0]})", "Fetch it again")


def _read_text(delivery: _Delivery, path: Path, reading: Reading, member: str) -> None:
    start = decoding.first_text(path, reading.options.encoding).lstrip()
    if not start and path.stat().st_size < 4096:
        raise Unrecognised(Problem("The file is empty", "Load it once it has arrived whole", reading.file))
    if start.startswith("%PDF") or len(re.findall(r"[\x01-\x08\x0e-\x19]", start)) > 8:
        raise Unrecognised(Problem("This is neither text, a workbook, Parquet nor an archive", _REMEDY, reading.file))
    if start.startswith("<"):
        _read_xml(delivery, path, reading, member)
    elif re.match(r"\{\s*[\"}]|\[\s*[\[{\]]", start):
        document = documents.json_document(path, reading)
        if not delivery.table and (days := list(smart_meter_api.day_records(document))):
            delivery.keep(smart_meter_api.read_day_records(days, reading), reading, member)
        else:
            _read_grids(delivery, [documents.json_grid(document, reading)], reading, member)
    elif texas_set.is_x12(start) and not delivery.table:
        text_of_file = decoding.read_text(path, reading.options.encoding, reading.file)
        delivery.keep(texas_set.read_usage(text_of_file, reading), reading, member)
    else:
        text, encoding = decoding.as_utf8(path, reading.options.encoding, delivery.scratch)
        if encoding:
            reading.note(encoding)
        try:
            _read_grids(delivery, text_grids(text, reading), reading, member)
        finally:
            if text != path:
                text.unlink()


def _read_xml(delivery: _Delivery, path: Path, reading: Reading, member: str) -> None:
    start = decoding.first_text(path, reading.options.encoding)
    if re.search(r"(?i)<html|<!doctype html", start):
        raise Unrecognised(Problem("This is a web page, not data", "Download the file again, signed in", reading.file))
    root = documents.xml_root(path, reading)
    if is_green_button(root) and not delivery.table:
        delivery.keep(read_green_button(root, reading), reading, member)
        return
    try:
        _read_grids(delivery, [documents.xml_grid(root, reading)], reading, member)
    except Unrecognised:
        if not any(_STATEMENT.search(element.tag) for element in (root, *root[:20])):
            raise
        cause = "This is one of ERCOT's settlement statements or extracts, which are compared and not loaded"
        raise Unrecognised(Problem(cause, "Give it to `settle reconcile`", reading.file)) from None


def _read_grids(delivery: _Delivery, grids: Iterable[Grid], reading: Reading, member: str) -> None:
    """Take the first way of splitting the file under which it is of a known format."""
    tried = []
    for grid in grids:
        tried.append(grid)
        try:
            if (found := _rows_of(grid, reading, delivery.table)) is not None:
                delivery.keep(found, reading, member)
                return
        finally:
            if reading.stream:
                reading.stream.close()
    if reading.is_ercots and not delivery.table:
        raise Unused(Problem("This is a report of ERCOT's that settle does not use", _REMEDY, reading.file))
    sheets = (sheet for grid in tried for sheet in list(candidate_sheets(grid, reading))[:20])
    if problem := own.nearest_table(sheets, [delivery.table] if delivery.table else ingested_tables().values()):
        raise (Unrecognised if delivery.table and member else Refused)(problem)
    first = next(_wide_records(tried[0]), None)
    if not first:
        raise Unrecognised(Problem("There is no table here", _REMEDY, reading.file))
    cause = f"The header {quoted(', '.join(first[1]))} is of no known format"
    wanted = f"Name the columns {', '.join(delivery.table.column_names)}" if delivery.table else _REMEDY
    remedy = wanted if delivery.table else f"{wanted}. If a column holds meter readings, name it with --column"
    raise Unrecognised(Problem(cause, remedy, reading.file, first[0] or None))


def _wide_records(grid: Grid) -> Iterator[tuple[int, list[str]]]:
    widest = max((len(record.filled) for record in grid.head), default=0)
    return ((record.line, record.filled) for record in grid.head if len(record.filled) * 2 > widest)


def _rows_of(grid: Grid, reading: Reading, table: Input | None) -> list[Rows] | None:
    if table is None:
        return read_grid(grid, reading)
    sheet = next((sheet for sheet in candidate_sheets(grid, reading) if own.fits(sheet, table)), None)
    return [own.read_declared(sheet, table)] if sheet else None
