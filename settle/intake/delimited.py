"""Text with any separator. Polars reads it a block at a time; a block with irregular quoting goes to `csv`."""

import codecs
import csv
import io
import re
from collections import Counter, deque
from collections.abc import Collection, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from itertools import groupby, islice
from pathlib import Path

import polars as pl

from settle.common import limits
from settle.intake.distinct import new_categorical
from settle.intake.grids import HEAD_ROWS, Record, trimmed
from settle.intake.reading import LINE, Reading
from settle.intake.wording import quoted

WHOLE_LINES = "\x1f"
_SEPARATORS = "\t;|,"
_BLOCK_BYTES = 4 * limits.MB
_BLOCKS_AT_ONCE = 3
_OVERFLOW = "overflow"
_CUT_OFF = "Load it once it has arrived whole. If it is whole, end its last line with a line break"

csv.field_size_limit(max(csv.field_size_limit(), limits.LINE_BYTES))


def text_grids(path: Path, reading: Reading) -> Iterator["TextGrid"]:
    """The text split at each separator that it could have, the likeliest first."""
    lines = _first_lines(path, reading)
    declared = re.fullmatch(r'"?sep=(.)"?[,;\s]*', lines[0], re.IGNORECASE) if lines else None
    if declared and declared[1].isascii() and declared[1] not in '"\r\n\0':
        separators = [declared[1]]
    else:
        unquoted = [re.sub(r'"[^"]*"', "", line) if '"' in line else line for line in lines]
        agreement = {separator: _agreement(unquoted, separator) for separator in _SEPARATORS}
        separators = sorted(filter(agreement.get, _SEPARATORS), key=lambda separator: -agreement[separator])
    return (TextGrid(path, separator, lines, reading) for separator in separators or [WHOLE_LINES])


def _first_lines(path: Path, reading: Reading) -> list[str]:
    lines: list[str] = []
    with path.open("rb") as file:
        while len(lines) < HEAD_ROWS and (line := file.readline(limits.LINE_BYTES + 1)):
            if len(line) > limits.LINE_BYTES:
                _refuse_long_line(reading, len(lines) + 1)
            lines.append(line.decode().lstrip("\ufeff").replace("\r", "").replace("\0", ""))
    return lines


def _refuse_long_line(reading: Reading, line: int) -> None:
    cause = f"The line is over the limit of {limits.in_words(limits.LINE_BYTES)}, or a quotation mark is never closed"
    reading.refuse(cause, "Check that this is a table, with a row on each line", line)


def _agreement(lines: list[str], separator: str) -> int:
    """How many lines have the commonest number of this separator."""
    counts = Counter(line.count(separator) for line in lines)
    return max((rows for count, rows in counts.items() if count), default=0)


class TextGrid:
    def __init__(self, path: Path, separator: str, lines: list[str], reading: Reading) -> None:
        self.path, self.separator, self.reading = path, separator, reading
        self.head = list(self._records(lines, 1, strict=False))
        self.full_rows = True
        self.after_head = len(lines) + 1
        if any(len(record.cells) > limits.COLUMNS for record in self.head):
            reading.refuse(f"The table is over the limit of {limits.COLUMNS:,} columns", "Split it")

    def chunks(
        self, first: int, columns: Mapping[str, int], numbers: Collection[str], width: int | None, rows: int
    ) -> Iterator[pl.DataFrame]:
        self.reading.separator = self.separator
        wanted = dict(columns) | ({_OVERFLOW: width} if width else {})
        start = self.head[first].line if first < len(self.head) else self.after_head
        cells = pl.DataFrame(schema={LINE: pl.UInt32()} | _types(columns, numbers))
        overlong: list[pl.DataFrame] = []
        for later, blocks in groupby(self._blocks(start), lambda block: (block[0].start - start) // rows):
            if later:
                self._refuse_overlong(overlong, width)
                yield cells
            frames = list(self._frames(blocks, wanted, _types(wanted, numbers)))
            overlong = [frame.select(LINE, _OVERFLOW).drop_nulls() for frame in frames if _OVERFLOW in frame.columns]
            cells = pl.concat([frame.drop(_OVERFLOW, strict=False) for frame in frames], rechunk=False)
            frames.clear()
        if len(cells):
            figures = [columns[name] for name in numbers if name in columns]
            self._check_last_line(cells[LINE][-1], cells[LINE][-1] - start, width, figures)
        self._refuse_overlong(overlong, width)
        yield cells

    def _refuse_overlong(self, overlong: list[pl.DataFrame], width: int | None) -> None:
        if any(map(len, overlong)):
            self.reading.flag(
                pl.concat(overlong).filter(pl.col(_OVERFLOW).cast(pl.String).str.contains(r"[^\s\x00\x1a]")),
                lambda row: f"The row has more fields than the header's {width}, such as {quoted(row[_OVERFLOW])}",
                "Put quotation marks around a value that contains the separator",
            )
            self.reading.stop_if_faulty()

    def _records(self, lines: list[str], first_line: int, strict: bool) -> Iterator[Record]:
        reader = csv.reader(lines, delimiter=self.separator, skipinitialspace=self.separator != " ")
        line = first_line
        try:
            for cells in reader:
                if strict and any(cell.count(self.separator) > 1 and cell.endswith("\n") for cell in cells[-1:]):
                    raise csv.Error
                yield Record(line, tuple(map(trimmed, cells)))
                line = first_line + reader.line_num
        except csv.Error:
            self.reading.refuse("A quotation mark is never closed", "Close it, or remove it", line)

    def _frames(
        self, blocks: Iterator[tuple[range, bytes]], wanted: dict[str, int], types: Mapping[str, pl.DataType]
    ) -> Iterator[pl.DataFrame]:
        """The next blocks are read while Polars parses."""
        parsing: deque[tuple[range, bytes, Future[pl.DataFrame | None]]] = deque()
        with ThreadPoolExecutor(_BLOCKS_AT_ONCE) as parsers:
            while True:
                for lines, block in islice(blocks, _BLOCKS_AT_ONCE - len(parsing)):
                    parsing.append((lines, block, parsers.submit(self._regular_frame, block, lines, wanted, types)))
                if not parsing:
                    return
                lines, block, parsed = parsing.popleft()
                frame = parsed.result()
                yield self._irregular_frame(block, lines.start, wanted, types) if frame is None else frame

    def _blocks(self, line: int) -> Iterator[tuple[range, bytes]]:
        """Whole rows from `line` on, and the lines of each block."""
        with self.path.open("rb") as file:
            if file.read(3) != codecs.BOM_UTF8:
                file.seek(0)
            for _ in islice(file, line - 1):
                pass
            while block := _whole_lines(file):
                if b'"' in block and block.count(b'"') % 2:
                    block += _through_next_quote(file)
                for at in range(0, len(block) - limits.LINE_BYTES + 1, limits.LINE_BYTES // 4):
                    if block.find(b"\n", at, at + limits.LINE_BYTES) < 0:
                        _refuse_long_line(self.reading, line + block.count(b"\n", 0, at))
                count = _count(block, "\n") + (not block.endswith(b"\n"))
                yield range(line, line + count), block
                line += count

    def _regular_frame(
        self, block: bytes, lines: range, wanted: dict[str, int], types: Mapping[str, pl.DataType]
    ) -> pl.DataFrame | None:
        regular = b'"' not in block or not re.search(
            rb'[^\n"%s]"[^\r\n"%s]' % ((re.escape(self.separator.encode()),) * 2), block
        )
        if not regular or len(set(wanted.values())) < len(wanted) or b"\0" in block:
            return None
        # Looking for a field too many is slow. There is none if the separators add up and no row is short.
        width, inner = wanted.get(_OVERFLOW, 0), {name: at for name, at in wanted.items() if name != _OVERFLOW}
        last = next((name for name, at in inner.items() if at == width - 1), None)
        if self.full_rows and last and _count(block, self.separator) == (width - 1) * len(lines) and b'"' not in block:
            frame = self._parsed(block, lines, inner, types)
            if frame is not None and not frame[last].has_nulls():
                return frame
            self.full_rows = False
        return self._parsed(block, lines, wanted, types)

    def _parsed(
        self, block: bytes, lines: range, wanted: dict[str, int], types: Mapping[str, pl.DataType]
    ) -> pl.DataFrame | None:
        by_place = {index: types[name] for name, index in wanted.items()}
        schema = {str(index): by_place.get(index, pl.String()) for index in range(max(by_place) + 1)}
        with suppress(pl.exceptions.PolarsError):
            rows = pl.scan_csv(
                block,
                has_header=False,
                separator=self.separator,
                schema=schema,
                truncate_ragged_lines=True,
                missing_columns="insert",
                extra_columns="ignore",
            )
            frame = rows.select(pl.col(str(at)).cast(types[name]).alias(name) for name, at in wanted.items()).collect()
            if len(frame) == len(lines):
                return frame.rechunk().with_row_index(LINE, lines.start)
        return None

    def _irregular_frame(
        self, block: bytes, line: int, wanted: dict[str, int], types: Mapping[str, pl.DataType]
    ) -> pl.DataFrame:
        lines = list(io.StringIO(block.decode().replace("\r", "").replace("\0", ""), newline="\n"))
        records = list(self._records(lines, line, strict=True))
        texts = {name: [record.cell(index) or None for record in records] for name, index in wanted.items()}
        schema = {LINE: pl.UInt32()} | dict(types)
        return pl.DataFrame({LINE: [record.line for record in records]} | texts, schema)

    def _check_last_line(self, line: int, rows_before: int, width: int | None, numbers: list[int]) -> None:
        """A last line without a line break is common, and harmless unless it falls short of the lines before it."""
        with self.path.open("rb") as file:
            file.seek(max(self.path.stat().st_size - 64 * 1024, 0))
            *earlier, last = file.read().decode(errors="ignore").replace("\r", "").split("\n")
        if not trimmed(last.replace(self.separator, "")) or not width or last.startswith(("#", "`", "*")):
            return
        earlier = earlier[len(earlier) - min(rows_before, 50, len(earlier)) :]
        *others, cells = (record.cells for record in self._records([*earlier, last], line, strict=False))
        if len(cells) == 1 < width and len(last.split()) > 2:
            return  # a closing remark
        others = [other for other in others if any(other)]
        ends = [other[-1] for other in others if len(other) == len(cells)]
        decimals = {_decimals(end) for end in ends}
        if (
            len(cells) < min(map(len, others), default=width)
            or (last.count('"') % 2 == 1 and all(text.count('"') % 2 == 0 for text in earlier))
            or (len(ends) >= 8 and not cells[-1] and all(ends))
            or (len(ends) >= 8 and len(decimals) == 1 and _decimals(cells[-1]) < decimals.pop())
            or (len(ends) >= 8 and len(set(ends)) == 1 and ends[0] != cells[-1] and ends[0].startswith(cells[-1]))
        ):
            self.reading.refuse(f"The file is cut off in the middle of its last row, {quoted(last)}", _CUT_OFF, line)
        if len(cells) - 1 in numbers and _seems_short(cells[-1], ends if len(cells) < 24 else [*ends, *cells[-9:-1]]):
            doubt = f"line {line} has no line break and ends in {quoted(cells[-1])}, unlike the values before it"
            self.reading.cut_short = line, f"{doubt}, so the file may be cut off"


def _types(names: Collection[str], numbers: Collection[str]) -> dict[str, pl.DataType]:
    """A chunk has dictionaries of its own, so none grows with the file, or while its rows are worked on."""
    return {name: pl.String() if name in numbers else new_categorical() for name in names}


def _seems_short(last: str, earlier: list[str]) -> bool:
    """Whether a number has fewer digits than those before it, or lacks the decimals that nearly all of them have."""
    number = re.compile(r"-?(\d*)([.,]\d*)?")
    others = [found for text in earlier if text and (found := number.fullmatch(text))]
    if not others or not last or not (own := number.fullmatch(last)) or last in earlier:
        return False
    with_decimals = sum(bool(other[2]) for other in others) >= 0.9 * len(others)
    if own[2]:
        return len(own[2]) == 1 or (len(others) > 1 and len(own[2]) + 1 < min(len(other[2] or "") for other in others))
    return with_decimals or len(own[1]) < min(len(other[1]) for other in others)


def _count(block: bytes, character: str) -> int:
    """A part at a time, which stays in the processor's cache. NumPy is worth importing only for a large file."""
    if len(block) < _BLOCK_BYTES:
        return block.count(character.encode())
    import numpy as np

    letters, part = np.frombuffer(block, np.uint8), 1 << 16
    return sum(int(np.count_nonzero(letters[at : at + part] == ord(character))) for at in range(0, len(block), part))


def _decimals(text: str) -> int:
    fraction = re.fullmatch(r"-?\d*[.,](\d*)", text)
    return len(fraction[1]) if fraction else 0


def _whole_lines(file: io.BufferedReader) -> bytes:
    """The block's end is found first, as adding to a block would copy it."""
    start = file.tell()
    file.seek(start + _BLOCK_BYTES)
    size = _BLOCK_BYTES + len(file.readline(limits.LINE_BYTES))
    file.seek(start)
    return file.read(size)


def _through_next_quote(file: io.BufferedReader) -> bytes:
    """The lines that finish a quoted value in which a block happened to end."""
    lines = [b""]
    while len(lines) < 1000 and not lines[-1].count(b'"') % 2 and (line := file.readline(limits.LINE_BYTES)):
        lines.append(line)
    return b"".join(lines)
