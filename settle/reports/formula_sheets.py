"""What each formula's sheet holds: a row per line or factor, with stored determinants and live results."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import polars as pl
from xlsxwriter.utility import quote_sheetname, xl_col_to_name

from settle.reports.lines import Workings, as_text
from settle.reports.sheet_rows import Filling
from settle.reports.wording import as_words
from settle.statements.explain.formula import meaning

FIRST_ROW = 6
MOST_ROWS = 1_000_000


@dataclass(frozen=True)
class SheetColumn:
    heading: str
    meaning: str
    style: str
    filling: Filling
    width: int = 17


@dataclass
class FormulaSheet:
    """The last column is the live result less the stated one. On a sheet of lines the first numbers the statement."""

    name: str
    workings: Workings
    columns: list[SheetColumn] = field(default_factory=list)

    @property
    def last_row(self) -> int:
        return FIRST_ROW + len(self.workings.frame) - 1

    @property
    def amount_column(self) -> str:
        return self.letter("amount") if "line_id" in self.workings.frame else ""

    def letter(self, heading: str) -> str:
        return str(xl_col_to_name([column.heading for column in self.columns].index(heading)))

    def span(self, letter: str) -> str:
        return f"{quote_sheetname(self.name)}!${letter}${FIRST_ROW}:${letter}${self.last_row}"


def formula_sheets(lines: Sequence[Workings], factors: Sequence[Workings], statements: list[str]) -> list[FormulaSheet]:
    sheets = [sheet for each in (*lines, *factors) for sheet in _cut(each)]
    for sheet in sheets:
        sheet.columns += _labels(sheet.workings, statements)
        _add_values(sheet)
    return sheets


def _cut(workings: Workings) -> Iterator[FormulaSheet]:
    """A spreadsheet has little more than a million rows, and 31 letters for a sheet's name."""
    for index, frame in enumerate(workings.frame.iter_slices(MOST_ROWS), 1):
        name = as_words(workings.formula.name).replace("Eils", "EILS").replace("Ers ", "ERS ").replace("Ruc ", "RUC ")
        yield FormulaSheet(re.sub("^As ", "AS ", name)[:28] + f" {index}" * (index > 1), replace(workings, frame=frame))


def _labels(workings: Workings, statements: list[str]) -> Iterator[SheetColumn]:
    frame, names = workings.frame, list(workings.key)
    if "line_id" in frame:
        numbers = frame["statement_id"].cast(pl.String).cast(pl.Enum(statements)).to_physical().cast(pl.Int32) + 1
        yield SheetColumn("statement", "Its number on the summary.", "text", Filling(numbers), 12)
        names = ["line_id", "charge", *names]
    for name in names:
        widest = max(len(name), *as_text(frame[name].unique().head(1000)).str.len_chars().fill_null(0))
        yield SheetColumn(name, "", "text", Filling(frame[name]), min(widest + 3, 40))


def _add_values(sheet: FormulaSheet) -> None:
    workings = sheet.workings
    live = {step.result: step for step in workings.formula.steps if not step.has_sum}
    for name in workings.values:
        formula = None
        if name in live:
            formula = exactly_rounded(live[name].spreadsheet(lambda each: f"{sheet.letter(each)}{FIRST_ROW}"))
        style = ("live" if formula else "stored") + " money" * (name == "amount")
        filling = Filling(workings.frame[name], formula)
        sheet.columns.append(SheetColumn(name, meaning(name), style, filling, max(17, len(name) + 4)))
    result, money = workings.values[-1], " money" * (workings.values[-1] == "amount")
    sheet.columns.append(SheetColumn("stated", "As settled.", f"stored{money}", Filling(workings.frame[result])))
    difference = f"ROUND({sheet.letter(result)}{FIRST_ROW}-{sheet.letter('stated')}{FIRST_ROW},6)"
    none = pl.zeros(len(workings.frame), pl.Int8, eager=True)
    sheet.columns.append(
        SheetColumn("difference", "Recomputed less stated.", f"live{money}", Filling(none, difference))
    )


def exactly_rounded(formula: str) -> str:
    """A spreadsheet's floats can fall just short of an exact half. Each ROUND therefore first clears that noise."""
    start = formula.rfind("ROUND(")
    if start < 0:
        return formula
    inside, depth = start + len("ROUND("), 1
    end = next(at for at in range(inside, len(formula)) if not (depth := depth + {"(": 1, ")": -1}.get(formula[at], 0)))
    number, _, places = formula[inside:end].rpartition(",")
    finer = min(int(places) + 7, 12) if places.strip().isdecimal() else 12
    # In lower case until all are done, so that the next pass finds the ROUND before this one.
    guarded = f"{formula[:start]}round(round({number}, {finer}),{places}){formula[end + 1 :]}"
    return exactly_rounded(guarded).replace("round(", "ROUND(")
