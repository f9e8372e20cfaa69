"""Files in, checked rows out."""

import re
import uuid
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from settle.clock import MARKET_ZONE
from settle.errors import Problem, Refused
from settle.tables import input_tables
from settle.tables.declare import Column, Input, Kind


@dataclass(frozen=True)
class ReadOptions:
    """What a file does not say about itself."""

    esi_id: str | None = None
    station: str | None = None
    timezone: str | None = None
    unit: str | None = None
    stamp: str | None = None


@dataclass(frozen=True)
class Batch:
    """Checked rows for one table, one per key, in a Parquet file with every declared column and `source_line`."""

    table: Input
    rows: Path
    format: str
    member: str = ""
    notes: tuple[str, ...] = ()


def read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except (OSError, UnicodeError) as error:
        raise Refused(Problem(f"The file cannot be read: {error}", "Check its name", path.name)) from None


def read_table(path: Path, table: Input) -> pl.DataFrame:
    """The rows of a file that holds `table`, typed and checked, with their `source_line`."""
    return _checked(_typed(_cells(path), table, path), table, path)


def read_file(path: Path, options: ReadOptions, scratch: Path) -> list[Batch]:
    cells, tables = _cells(path), input_tables()
    names = set(cells.columns)
    if {"scedtimestamp", "settlementpoint", "lmp"} <= names:
        table, form = tables["sced_lmps"], "ERCOT NP6-788"
        local = pl.col("scedtimestamp").str.to_datetime("%m/%d/%Y %H:%M:%S")
        cells = cells.with_columns(scedat=_zoned(local, "repeatedhourflag"))
    elif {"deliveryhour", "settlementpointprice"} <= names:
        table, form = tables["published_prices"], "ERCOT NP6-905 or NP6-785"
        text = pl.col("deliverydate").str.head(10)
        day = pl.coalesce(text.str.to_datetime(f, strict=False) for f in ("%m/%d/%Y", "%Y-%m-%d"))
        minutes = pl.col("deliveryhour").cast(int) * 60 + pl.col("deliveryinterval").cast(int) * 15 - 75
        start = _zoned(day + pl.duration(minutes=minutes), "dstflag" if "dstflag" in names else "repeatedhourflag")
        weighted, price = pl.col("settlementpointtype").str.ends_with("EW"), pl.col("settlementpointprice")
        cells = cells.group_by(settlementpoint="settlementpointname", intervalstart=start).agg(
            pl.min("source_line"), rtspp=price.filter(~weighted).first(), rtsppew=price.filter(weighted).first()
        )
    else:
        fits = [t for t in tables.values() if all(_plain(c.name) in names or c.optional for c in t.columns)]
        if not fits:
            raise Refused(Problem("The header is of no known table", "Compare it with a template", path.name, 1))
        table = max(fits, key=lambda t: sum(_plain(name) in names for name in t.column_names))
        form = f"{table.name} table"
    rows = scratch / f"{uuid.uuid4().hex}.parquet"
    _checked(_typed(cells, table, path), table, path).write_parquet(rows)
    return [Batch(table, rows, form)]


def _plain(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", name.lower())


def _zoned(local: pl.Expr, flag: str) -> pl.Expr:
    which = pl.when(pl.col(flag) == "Y").then(pl.lit("latest")).otherwise(pl.lit("earliest"))
    return local.dt.replace_time_zone(MARKET_ZONE, ambiguous=which)


def _cells(path: Path) -> pl.DataFrame:
    if path.suffix == ".parquet":
        cells = pl.read_parquet(path)
    elif path.suffix == ".xlsx":
        cells = pl.read_excel(path, infer_schema_length=0)
    else:
        cells = pl.read_csv(path, infer_schema=False)
    cells = cells.rename(_plain).with_columns(pl.col(pl.String).str.strip_chars().replace("", None))
    return cells.with_columns(source_line=pl.int_range(2, pl.len() + 2, dtype=pl.Int64))


def _value(cells: pl.Series, column: Column) -> pl.Series:
    if column.kind in (Kind.INSTANT, Kind.INTERVAL):
        if isinstance(cells.dtype, pl.Datetime) and cells.dtype.time_zone:
            return cells.dt.convert_time_zone("UTC").dt.cast_time_unit("us")
        text = pl.first().cast(pl.String).str.replace("T", " ").str.replace(r"( \d\d:\d\d)([-+Z]|$)", "$1:00$2")
        zoned = text.str.to_datetime("%Y-%m-%d %H:%M:%S%.f%#z", strict=False, time_unit="us", time_zone="UTC")
        local = text.str.to_datetime("%Y-%m-%d %H:%M:%S%.f", strict=False, time_unit="us")
        central = local.dt.replace_time_zone(MARKET_ZONE, ambiguous="null", non_existent="null")
        return cells.to_frame().select(zoned.fill_null(central.dt.convert_time_zone("UTC"))).to_series()
    cells = cells.cast(pl.String)
    if column.kind is Kind.DAY:
        return cells.str.head(10).str.to_date("%Y-%m-%d", strict=False)
    if column.kind is Kind.FLAG:
        return cells.str.to_lowercase().replace_strict({"true": True, "false": False}, default=None)
    types = {Kind.NUMBER: pl.Decimal(18, 6), Kind.MONEY: pl.Decimal(18, 2), Kind.FLOAT: pl.Float64()}
    return cells.cast(pl.Int64 if column.kind is Kind.COUNT else types.get(column.kind, pl.String), strict=False)


def _typed(cells: pl.DataFrame, table: Input, path: Path) -> pl.DataFrame:
    typed, problems = [], []
    for column in table.columns:
        given = cells.get_column(_plain(column.name), default=pl.repeat(None, len(cells), dtype=pl.String, eager=True))
        typed.append(_value(given, column).alias(column.name))
        for row in (typed[-1].is_null() & given.is_not_null()).arg_true().head(20):
            cause = f"{column.name} {given[row]!r} is no {column.kind.value}"
            problems.append(Problem(cause, "Correct it", path.name, cells["source_line"][row]))
    if problems:
        raise Refused(*problems)
    rows = pl.DataFrame([*typed, cells["source_line"]])
    return rows.drop_nulls("kwh") if table.name == "meter" else rows


def _checked(rows: pl.DataFrame, table: Input, path: Path) -> pl.DataFrame:
    rows = rows.unique(table.column_names, keep="first", maintain_order=True)
    faults = {"Another row has this key": pl.struct(table.key).is_duplicated()}
    faults |= {f"{c.name} is blank": pl.col(c.name).is_null() for c in table.columns if not c.optional}
    lines = {cause: rows.filter(fault)["source_line"].head(20) for cause, fault in faults.items()}
    if problems := [Problem(cause, "Correct it", path.name, line) for cause in lines for line in lines[cause]]:
        raise Refused(*problems)
    return rows
