"""Numbers, however they are written, as whole millionths: exact, and rounded half away from zero."""

import re
from collections.abc import Collection, Mapping
from decimal import Decimal

import polars as pl

from settle.intake.reading import LINE, Reading
from settle.intake.wording import quoted

MILLION = 1_000_000
NO_VALUE = ("", "null", "none", "n/a", "na")
NO_READING = (*NO_VALUE, "nan", "#n/a", "<na>", "-", "--", "m", "missing", "no data", "*")

_GROUPS = r"[1-9]\d{0,2}"
_WITH_POINT = rf"^[+-]?(\d+|{_GROUPS}([, ']\d{{3}})+)?(\.\d*)?([eE][+-]?\d{{1,3}})?$"
_WITH_COMMA = rf"^[+-]?(\d+|{_GROUPS}([. ']\d{{3}})+)?(,\d*)?([eE][+-]?\d{{1,3}})?$"
_POINT_OR_GROUP = rf"^\s*[+-]?{_GROUPS}\.\d{{3}}\s*$"
_REMEDY = "Write a number such as 1234.5"


def with_numbers(
    cells: pl.DataFrame,
    titles: Mapping[str, str],
    reading: Reading,
    missing: Collection[str] = NO_READING,
    floats: Collection[str] = (),
    places: int = 6,
) -> pl.DataFrame:
    """Parse the columns that `titles` maps to their headers. One decimal mark holds for all of them."""
    titles = {name: title for name, title in titles.items() if name in cells.columns}
    texts = [name for name in titles if cells[name].dtype in (pl.String, pl.Float32)]
    cells = cells.with_columns(pl.col(texts).cast(pl.String))
    plain = cells.lazy().select(_plain(pl.col(name), name in floats, places) for name in titles).collect()
    longer = (name for name in titles if plain[name].null_count() > cells[name].null_count())
    exact = [_parsed(pl.col(name), cells[name].dtype, name in floats, places) for name in longer]
    parsed = plain.with_columns(cells.lazy().select(exact).collect().get_columns()) if exact else plain
    unusual = [name for name in titles if parsed[name].null_count() > cells[name].null_count()]
    odd = {name: _bare(cells[name].filter(parsed[name].is_null()), titles[name], missing) for name in unusual}
    comma = _has_decimal_comma(cells, texts, odd, reading)
    if comma:
        reading.note("decimal commas")
        odd = {name: _bare(cells[name], titles[name], missing) for name in texts} | {
            n: odd[n] for n in odd if n not in texts
        }
    for name, spellings in odd.items():
        bare = pl.col("bare")
        digits = bare.str.replace_all(r"[. ']" if comma else r"[, ']", "").str.replace(",", ".", literal=True)
        readable = pl.when(bare.str.contains(_WITH_COMMA if comma else _WITH_POINT)).then(digits)
        known = spellings.with_columns(value=_parsed(readable, pl.String(), name in floats, places))
        given = cells[name].cast(pl.String)
        usual = None if comma and name in texts else parsed[name]
        parsed = parsed.with_columns(given.replace_strict(known["text"], known["value"], default=usual).alias(name))
        if not (wrong := known.filter(pl.col("value").is_null() & bare.is_not_null())["text"]).is_empty():
            rows = cells.select(LINE, text=given, title=pl.lit(titles[name])).filter(given.is_in(wrong.implode()))
            remedy = "Write every number with a decimal comma, or none" if comma else _REMEDY
            reading.flag(rows, lambda row: f"{row['title']} is {quoted(row['text'])}, which is not a number", remedy)
    return cells.with_columns(parsed.get_columns())


def _plain(cell: pl.Expr, as_float: bool, places: int) -> pl.Expr:
    """A float is quicker to read, and exact where it is small and all but a whole number of these places."""
    number = cell.cast(pl.Float64, strict=False)
    if as_float:
        return pl.when(number.is_finite()).then(number)
    scaled = number * 10.0**places
    whole = scaled.round()
    return pl.when((scaled - whole).abs() < 0.01, scaled.abs() < 1e13).then(whole).cast(pl.Int64)


def _parsed(cell: pl.Expr, kind: pl.DataType, as_float: bool, places: int) -> pl.Expr:
    if as_float:
        return _plain(cell, as_float, places)
    wide = cell.cast(pl.Decimal(38, places + 4 if kind.is_float() else 18), strict=False)
    return (
        wide.round(places, mode="half_away_from_zero")
        .cast(pl.Decimal(18, places), strict=False)
        .to_physical()
        .cast(pl.Int64)
    )


def _bare(cells: pl.Series, title: str, missing: Collection[str]) -> pl.DataFrame:
    """Each distinct text, and its sign and digits alone; null for one that stands for no value."""
    text = pl.col("text").str.normalize("NFKC").str.to_lowercase().str.strip_chars().str.strip_chars("'\"=\x00")
    bare = text.str.replace_all("[\u2212\u2013]", "-").str.replace_all("\u2019", "'").str.replace(r"\$ ?", "")
    if units := re.findall(r"(?<![a-z])(?:[km]?wh?|f|c)(?![a-z])", title.lower()):
        bare = bare.str.replace(rf"(\d) ?°?({'|'.join(units)})$", "$1")
    bare = bare.str.replace(r"^\((.+)\)$|^([^-]+)-$", "-$1$2")
    texts = cells.unique().drop_nulls().cast(pl.String).to_frame("text")
    return texts.with_columns(bare=pl.when(~text.is_in(list(missing))).then(bare))


def _has_decimal_comma(
    cells: pl.DataFrame, texts: list[str], odd: Mapping[str, pl.DataFrame], reading: Reading
) -> bool:
    if reading.options.decimal_mark and not reading.spreadsheet and reading.separator:
        return reading.options.decimal_mark == "comma"
    unusual = pl.concat([pl.Series(dtype=pl.String), *(spellings["bare"] for spellings in odd.values())]).drop_nulls()
    commas = unusual.filter(unusual.str.contains(",", literal=True))
    if commas.is_empty() and reading.separator != ";":
        return False
    seen = pl.concat([unusual, *(cells[name].unique().drop_nulls() for name in texts)])
    as_point, as_comma = seen.str.contains(_WITH_POINT), seen.str.contains(_WITH_COMMA)
    for_point, for_comma = int((as_point & ~as_comma).sum()), int((as_comma & ~as_point).sum())
    if for_point or for_comma:
        return for_comma > for_point
    either = seen.filter(as_point & seen.str.contains(",", literal=True))
    if either.is_empty() and seen.str.contains(r"^-?\d{3}$").any():
        either = seen.filter(seen.str.contains(_POINT_OR_GROUP))  # 987 beside 1.012, between semicolons
    if either.is_empty():
        return False
    if reading.options.decimal_mark:
        return reading.options.decimal_mark == "comma"
    example = str(either.min())
    line = cells.filter(pl.any_horizontal(pl.col(texts).str.contains(example.lstrip("-"), literal=True)))[LINE].first()
    cause = f"{quoted(example)} is ambiguous: nothing in the file says whether its mark is for decimals or thousands"
    return reading.refuse(cause, "Give --decimal-mark point or comma", line)  # type: ignore[arg-type]


def divided(millionths: pl.Expr, by: int | pl.Expr) -> pl.Expr:
    return millionths.sign() * ((millionths.abs() * 2 + by) // (by * 2))


def sum_of_filled(columns: Collection[str]) -> pl.Expr:
    """Blank only where all are."""
    return pl.when(pl.any_horizontal(pl.col(columns).is_not_null())).then(pl.sum_horizontal(columns))


def as_decimal(millionths: pl.Expr, places: int = 6) -> pl.Expr:
    whole = millionths if places == 6 else divided(millionths, 10 ** (6 - places))
    unit = pl.lit(f"1e-{places}").cast(pl.Decimal(38, places))  # a literal Decimal would import NumPy
    return (whole.cast(pl.Decimal(38, 0)) * unit).cast(pl.Decimal(18, places))


def number_text(millionths: int) -> str:
    return f"{Decimal(millionths).scaleb(-6).normalize():f}"


def without_blanks(cells: pl.DataFrame, column: str, reading: Reading) -> pl.DataFrame:
    """A reading that was not taken has no row."""
    if not (blanks := cells[column].null_count()):
        return cells
    reading.tally(blanks, "blank reading", "{} left missing")
    return cells.drop_nulls(column)
