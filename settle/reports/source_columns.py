"""Where each line's inputs stand in their files, as columns of the workbook: one for each kind of evidence."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from settle.common.wording import as_words
from settle.disputes.explain.determinants import LINE_NUMBER
from settle.disputes.explain.line_runs import cited_by_line
from settle.reports import formula_sheets
from settle.reports.formula_sheets import FormulaSheet, SheetColumn
from settle.reports.sheet_rows import Filling

SHEET = "Sources"
CROWDED = (
    "Sources of the lines that have too many for a cell",
    "A row serves several lines of a statement. Filter on the statement, and on the lines that take yours in.",
    "The file's lines are those of the first. Each later line of the statement finds its own by adding the shift.",
)
MOST_RUNS = 12
_LINES_AT_ONCE = 40_000


def add_sources(
    sheets: Sequence[FormulaSheet], statement_ids: list[str], citations: pl.DataFrame, files: Sequence[Any]
) -> dict[str, list[SheetColumn]]:
    """Add the columns to these sheets of lines. Returns, by name, the sheets that take what no cell has room for."""
    if citations.is_empty():
        return {}
    # All statements' lines in one count, so that one number finds a line.
    statement = pl.col("statement_id").cast(pl.String).cast(pl.Enum(statement_ids)).to_physical().cast(pl.Int32)
    longest = max(sheet.workings.frame.select(pl.max(LINE_NUMBER)).item() for sheet in sheets)
    place = (statement * longest + pl.col(LINE_NUMBER) - 1).alias("place")
    names = {row.load_id: row.file for row in files}
    numbered = citations.with_columns(place, statement=statement + 1, file=pl.col("load_id").replace_strict(names))
    places = [sheet.workings.frame.select(place).to_series() for sheet in sheets]
    crowded = []
    for (evidence,), cited in numbered.sort("order", "evidence").partition_by("evidence", as_dict=True).items():
        texts, left_over = _texts(cited, len(statement_ids) * longest)
        crowded.append(left_over)
        for sheet, wanted in zip(sheets, places, strict=True):
            if (own := texts.gather(wanted)).is_not_null().any():
                sheet.columns.append(_column(f"source: {as_words(evidence).lower()}", f"{cited['title'][0]}.", own))
    rows = pl.concat(crowded).sort("place", "order", "load_id", "first")
    parts = enumerate(rows.iter_slices(formula_sheets.MOST_ROWS), 1)
    return {SHEET + f" {number}" * (number > 1): list(_crowded_columns(part)) for number, part in parts}


def _texts(cited: pl.DataFrame, size: int) -> tuple[pl.Series, pl.DataFrame]:
    """The text at each place, and the citations that are left out of it."""
    starts, ends = cited["place"].to_numpy(), (cited["place"] + cited["lines"]).to_numpy()
    crowded_before = np.concatenate([[0], np.cumsum(_depths(starts, ends, size) > MOST_RUNS)])
    left_out = crowded_before[ends] > crowded_before[starts]
    texts = pl.repeat(None, size, dtype=pl.String, eager=True)
    # Whole statements at a time, since a line's citations must meet.
    batch = (pl.col("place") - pl.col(LINE_NUMBER) + 1) // _LINES_AT_ONCE
    if listed := [_listed(some) for some in cited.filter(~left_out).with_columns(batch=batch).partition_by("batch")]:
        texts = texts.scatter(*pl.concat(listed, rechunk=False))
    if left_out.any():
        more = pl.lit(pl.Series(_depths(starts[left_out], ends[left_out], size) > 0))
        pointer = pl.concat_str(pl.lit(texts), pl.lit(f"see the sheet {SHEET}"), separator="; ", ignore_nulls=True)
        texts = pl.select(pl.when(more).then(pointer).otherwise(pl.lit(texts))).to_series()
    return texts, cited.filter(left_out)


def _listed(cited: pl.DataFrame) -> pl.DataFrame:
    """Each place that is cited, and its text."""
    by_file = (
        cited_by_line(cited.select("load_id", "lines", "first", "last", "step", "shift", **{LINE_NUMBER: "place"}))
        .sort(LINE_NUMBER, "load_id", "first")
        .with_columns(run=_run_text(), several=pl.col("last") > pl.col("first"))
        .group_by(LINE_NUMBER, "load_id", maintain_order=True)
        .agg("run", pl.col("several").any())
        .join(cited.select("load_id", "file").unique(), on="load_id", maintain_order="left")
    )
    word = pl.when(pl.col("several") | (pl.col("run").list.len() > 1)).then(pl.lit("lines")).otherwise(pl.lit("line"))
    text = pl.format("{} {} {} (load {})", "file", word, pl.col("run").list.join(", "), "load_id")
    listed = by_file.select(LINE_NUMBER, text=text).group_by(LINE_NUMBER).agg("text")
    return listed.with_columns(pl.col("text").list.join("; "))


def _depths(starts: NDArray[Any], ends: NDArray[Any], size: int) -> NDArray[np.int64]:
    """How many of the stretches cover each place."""
    return np.cumsum(np.bincount(starts, minlength=size + 1) - np.bincount(ends, minlength=size + 1))[:size]


def _run_text() -> pl.Expr:
    """As `sources.js` words it."""
    first, last, step = pl.col("first"), pl.col("last"), pl.col("step")
    return (
        pl.when(first == last)
        .then(first.cast(pl.String))
        .when(step == 0)
        .then(pl.format("between {} and {}", first, last))
        .when(step == 1)
        .then(pl.format("{} to {}", first, last))
        .when(last - first == 2 * step)
        .then(pl.format("{}, {}, {}", first, first + step, last))
        .otherwise(pl.format("{} to {} in steps of {}", first, last, step))
    )


def _column(heading: str, meaning: str, values: pl.Series, style: str = "source") -> SheetColumn:
    widest = values.cast(pl.String).str.len_chars().to_frame().select(pl.all().max()).item()
    return SheetColumn(heading, meaning, style, Filling(values), min(max(widest, len(heading)) + 4, 70))


def _crowded_columns(rows: pl.DataFrame) -> Iterator[SheetColumn]:
    last_line = rows[LINE_NUMBER] + rows["lines"] - 1
    for heading, meaning, values in (
        ("statement", "Its number on the summary.", rows["statement"]),
        ("from line", "The first line of the statement that this row serves.", rows[LINE_NUMBER]),
        ("to line", "The last.", last_line),
        ("source", "", rows["title"]),
        ("file", "", rows["file"]),
        ("load", "Its number on the sheet Inputs.", rows["load_id"]),
        ("lines of the file", "Those behind the first line.", rows.select(_run_text()).to_series()),
        ("shift", "Add this for each later line.", rows["shift"]),
    ):
        yield _column(heading, meaning, values, "text")
