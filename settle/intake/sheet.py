"""A grid seen as a table: its header, and its cells without empty rows, totals, remarks and repeated headers."""

import re
import sys
import unicodedata
from collections.abc import Collection, Generator, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import chain, islice

import polars as pl

from settle.intake import pieces
from settle.intake.date_order import order_shown
from settle.intake.distinct import per_word, words_of
from settle.intake.grids import Grid, Record
from settle.intake.reading import LINE, ZONE, Reading
from settle.intake.units import contradicts
from settle.intake.wording import quoted

_FIRST_CELL = "first_cell"
ZONE_NAMES = ("timezone", "tz", "intervaltimezone", "utcoffset", "gmtoffset", "tzoffset", "timezoneoffset")
_UNIT = re.compile(
    r"[(\[].*[)\]]|[km]?wh?|(kilo|mega)?watts?([ -]?hours?)?|k?va?r?h?|(\$|usd|¢|cents?)( ?(/|per ) ?[\w-]+)*|%|hz"
    r"|°?[fc]|deg\w* ?[fc]?|units?|-|[ymdhs:/. -]{5,}|utc|gmt|[ecmp][sdp]t|local",
    re.I,
)
_TOTAL = r"(?i)^((grand|sub|daily|monthly)[ -]?)?(totals?|sum|average|avg|min(imum)?|max(imum)?|count)\b"
_SUM = r"(?i)^((grand|sub|daily|monthly)[ -]?)?(totals?|sum)\b"
_BARE_TOTAL = r"(?i)^(grand )?totals?:?$"
_COMMENT = r"^(#[^NnEeVvDdRr]|#$|```|\*|//)"
_PROSE = r"\p{L}{2}.*[\s:].*\p{L}{2}|\p{L}{2}:"
_SPACE = " \t\r\n\u00a0\u202f\u2007\u3000\ufeff\u200b\x00\x1a"


@lru_cache(maxsize=4096)
def plain(name: str) -> str:
    """A header without letter case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).lower())


def cleaned(text: pl.Expr) -> pl.Expr:
    """Text without padding, and without the apostrophe or ="..." that keeps a spreadsheet from changing it."""
    guarded = r'^="?([^"]*)"$|^=(\d+)$|^\'(\d[\w-]*)\'?$|^\'([=+@-].*)$'
    text = text.str.strip_chars(_SPACE).str.replace(guarded, "$1$2$3$4")
    return text.str.replace_all("\u00a0", " ").str.normalize("NFC").replace("", None)


@dataclass
class Sheet:
    """`header` names the columns of the rows from `grid.head[first]` on."""

    grid: Grid
    reading: Reading
    header: tuple[str, ...]
    first: int
    line: int | None = None
    units: tuple[str, ...] = ()
    ends_at_header: bool = False  # another table, of another width, may follow
    captions: list[Record] = field(default_factory=list)  # words found among the rows, once those are read
    totals: pl.DataFrame | None = None  # the rows that say they are sums, each with its `label`

    @classmethod
    def under(cls, grid: Grid, index: int, reading: Reading) -> "Sheet":
        """The table that `grid.head[index]` would be the header of."""
        header = grid.head[index]
        names = tuple(cell.removeprefix("#").strip() for cell in header.cells)
        below = grid.head[index + 1] if index + 1 < len(grid.head) else Record(0, ())
        if below.filled and all(
            _UNIT.fullmatch(cell) and (len(cell) > 1 or not below.cells[0]) for cell in below.filled
        ):
            return cls(grid, reading, names, index + 2, header.line or None, below.cells)
        return cls(grid, reading, names, index + 1, header.line or None)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(map(plain, self.header))

    @cached_property
    def sample(self) -> list[Record]:
        return [record for record in self.grid.head[self.first : self.first + 40] if record.filled]

    @property
    def preamble(self) -> list[Record]:
        before = self.grid.head[: self.first]
        return [record for record in before if record.filled and 0 < record.line < (self.line or float("inf"))]

    def values(self, index: int | None) -> list[str]:
        """The first few filled cells of a column."""
        return [] if index is None else [cell for record in self.sample if (cell := record.cell(index))]

    def without(self, places: Collection[int]) -> "Sheet":
        """The same table with these columns nameless and empty."""
        sheet = replace(self, header=tuple("" if at in places else title for at, title in enumerate(self.header)))
        rows = [(r.line, ["" if at in places else cell for at, cell in enumerate(r.cells)]) for r in self.sample]
        sheet.__dict__["sample"] = [Record(line, tuple(cells)) for line, cells in rows]
        return sheet

    def labelled(self, label: str) -> str | None:
        """What the preamble gives after a label, as in "Unit: kW"."""
        return next(filter(None, (self.after_label(record.filled, label) for record in self.preamble)), None)

    @staticmethod
    def after_label(texts: Sequence[str], label: str) -> str | None:
        found = re.search(
            rf"(?i)(?:^|\x1f)(?:{label})(?:[\s#]*[:=\x1f]|\s+(?=\W?\d))[\s\x1f'=\"]*(?P<value>[^\x1f\"]+)",
            "\x1f".join(texts),
        )
        return found["value"].strip() if found else None

    def title(self, index: int) -> str:
        """A column's header, with its unit if a row of units follows."""
        return f"{self.header[index]} {self.units[index] if index < len(self.units) else ''}".strip()

    def find(self, *aliases: str) -> int | None:
        """The column under the first of these plain names that the header has."""
        return next((self.names.index(alias) for alias in aliases if alias in self.names), None)

    def has(self, *aliases: str) -> bool:
        return self.find(*aliases) is not None

    def cells(
        self, columns: Mapping[str, int | None], numbers: Collection[str], anchor: str, needed: Sequence[str] = ()
    ) -> pl.DataFrame:
        """The data rows of those columns that are present.

        Every data row has its `anchor`, a column of text or times. A row that has all `needed` columns is no total.
        """
        return next(self._chunks(columns, numbers, anchor, needed, sys.maxsize))

    def pieces(
        self, columns: Mapping[str, int | None], numbers: Collection[str], anchor: str, needed: Sequence[str], by: str
    ) -> Iterator[pl.DataFrame]:
        """The same rows. Those of a large file come in pieces, each with all the rows of some values of `by`."""
        stream = self._chunks(columns, numbers, anchor, needed, pieces.PIECE_ROWS)
        ahead = list(islice(stream, 2))
        if len(ahead) == 1:
            yield ahead.pop()
            return
        in_order = not self.reading.regroup and all(len(chunk) and pieces.is_in_order(chunk[by]) for chunk in ahead)
        chunks = chain((ahead.pop(0) for _ in range(2)), stream)
        if in_order:
            self.reading.stream, found = stream, pieces.as_they_come(chunks, by)
        else:
            from settle.intake.regrouping import by_subject  # which needs NumPy

            found = pieces.read_ahead(by_subject(chunks, by, self.reading.scratch))
        remarks = None
        for piece in found:
            if remarks not in (None, len(self.captions)):
                raise pieces.CutTooSoon
            self.totals, remarks = None, len(self.captions)  # no piece has all the rows that a total is of
            yield piece

    def words(self, place: int) -> set[str]:
        """Each text of a column, in the whole file."""
        chunks = self.grid.chunks(self.first, {"word": place}, (), None, pieces.PIECE_ROWS)
        return {word.strip() for chunk in chunks for word in words_of(chunk["word"]).drop_nulls()}

    def _chunks(
        self, columns: Mapping[str, int | None], numbers: Collection[str], anchor: str, needed: Sequence[str], rows: int
    ) -> Generator[pl.DataFrame, None, None]:
        places = {name: index for name, index in columns.items() if index is not None}
        self._refuse_doubles(places.values())
        self._refuse_other_units([places[name] for name in numbers if name in places])
        self.reading.order_in_sample, self.captions = order_shown(self.sample), []
        if (zone := self.find(*ZONE_NAMES)) is not None and zone not in places.values():
            places[ZONE] = zone
        label = next((name for name, index in places.items() if index == self._label_place), _FIRST_CELL)
        wanted, width = places | {label: self._label_place}, None if self.ends_at_header else len(self.header)
        chunks = self.grid.chunks(self.first, wanted, numbers, width, rows)
        for cells in chunks if rows == sys.maxsize else pieces.read_ahead(chunks):
            if self.ends_at_header:
                ends = (cells[anchor].cast(pl.String) == self.header[places[anchor]]).arg_true()
                cells = cells.head(ends[0]) if len(ends) else cells
            cells = cells.with_columns(per_word(cells[name], cleaned) for name in wanted if name not in numbers)
            yield self._data_rows(cells, wanted, numbers, anchor, label, needed).drop(_FIRST_CELL, strict=False)

    @property
    def _label_place(self) -> int:
        return next((index for index, name in enumerate(self.header) if name), 0)

    def _refuse_doubles(self, places: Collection[int]) -> None:
        for index in places:
            if self.names[index] and self.names.count(self.names[index]) > 1 and not self.names[index][0].isdigit():
                cause = f"Two columns are named {quoted(self.header[index])}"
                self.reading.refuse(cause, "Remove or rename one of them", self.line)

    def _refuse_other_units(self, places: Collection[int]) -> None:
        for index in places:
            if index < len(self.units) and contradicts(self.header[index], self.units[index]):
                cause = (
                    f"The row of units says {self.units[index]} under {quoted(self.header[index])}, so the two disagree"
                )
                self.reading.refuse(
                    cause, "Convert the values, or correct the unit", self.grid.head[self.first - 1].line
                )

    def _data_rows(
        self,
        cells: pl.DataFrame,
        places: Mapping[str, int],
        numbers: Collection[str],
        anchor: str,
        label: str,
        needed: Sequence[str],
    ) -> pl.DataFrame:
        doubtful = cells[anchor].is_null()
        for name in {anchor, label}.difference(numbers):
            words = words_of(cells[name])
            odd = words.str.contains(f"{_TOTAL}|{_COMMENT}|{_PROSE}") | (words == self.header[places[name]])
            if odd.any():
                doubtful |= cells[name].to_physical().is_in(odd.arg_true().implode()).fill_null(False)
        if not doubtful.any():
            return cells
        order = sorted(places, key=places.__getitem__)
        rows = cells.filter(doubtful).select(LINE, *(cleaned(pl.col(name).cast(pl.String)) for name in order))
        filled = pl.sum_horizontal(pl.col(order).is_not_null())
        begins, anchored = pl.col(label), pl.col(anchor)
        others = [name for name in needed if name != label]
        incomplete = pl.any_horizontal(pl.col(others).is_null()) if others else pl.lit(True)
        no_figures = pl.all_horizontal(
            True, *(pl.col(n).str.contains(r"\p{L}{3}").fill_null(True) for n in numbers if n in places)
        )
        junk = rows.filter(
            (filled == 0)
            | pl.all_horizontal(pl.col(name).fill_null("") == self.header[places[name]] for name in order)
            | (
                (begins.str.contains(_TOTAL) | anchored.str.contains(_TOTAL))
                & (incomplete | anchored.str.contains(_TOTAL) & (anchor != label))
            )
            | (anchored.str.contains(_BARE_TOTAL) & (pl.col(LINE) == cells[LINE][-1]) & ~no_figures)
            | (begins.str.contains(_COMMENT) & (incomplete | begins.str.starts_with("# ")))
            | (begins.str.contains(_PROSE) & (filled == 1) & (begins.str.contains(r":|(\s\S+){3}") | (not needed)))
            | (anchored.str.contains(_PROSE) & ~anchored.str.contains(r"^\W*\d") & no_figures & (not needed))
        )
        worded = junk.filter(filled > 0)
        self.captions += [Record(line, tuple(filter(None, texts))) for line, *texts in worded.rows()]
        title = pl.when(anchored.str.contains(_SUM)).then(anchored).when(begins.str.contains(_SUM)).then(begins)
        self.totals = worded.with_columns(label=title).drop_nulls("label")
        if self.captions:
            first = self.captions[0]
            example = f"line {first.line}, {quoted(first.cells[0])}"
            self.reading.tally(len(worded), "row", f"left out {{}} of totals, remarks or headers ({example})")
        return cells.filter(~pl.col(LINE).is_in(junk[LINE].implode()))
