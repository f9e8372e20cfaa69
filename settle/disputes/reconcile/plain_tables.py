"""A plain table of amounts or of factors, in any form that `settle ingest` reads."""

import re
from collections.abc import Collection
from pathlib import Path
from typing import Any

from settle.common.clock import operating_day
from settle.common.errors import Problem, Refused, nearest
from settle.disputes.reconcile.ercot_determinants import FACTOR_NAMES, add_determinant
from settle.disputes.reconcile.ercot_tables import read_determinants
from settle.disputes.reconcile.figures import Amount, Coverage, ErcotFigures, Factor, KnownNames, plain_code
from settle.intake import ReadOptions, read_table
from settle.intake.reading import LINE, Unrecognised
from settle.tables import all_tables
from settle.tables.common import TIME_PERIOD
from settle.tables.declare import NUMBER, TEXT, Column, Input

_KEY = ("qse", "charge", "resource", "settlement_point", "service", "operating_day", "interval_start")
_AMOUNT_COLUMNS = (*_KEY, "contract_period", "time_period", "quantity", "price")
_FACTOR_COLUMNS = ("qse", "contract_period", "resource", "service", "event")
_KINDS = ("availability", "event_performance", "test_factor")
# With the line in the key, a row that is billed twice is not dropped as a repeat.
_AMOUNTS = Input(
    "amounts",
    "Amounts to compare.",
    (
        *(all_tables()["lines"].column(name).as_optional() for name in _AMOUNT_COLUMNS),
        Column("event", TEXT, "For a factor that stands among the amounts.", optional=True),
        Column("amount", NUMBER, "Dollars.", bounds=(-1e11, 1e11)),
    ),
    key=("operating_day", "interval_start", "contract_period", "charge", "resource", "qse", LINE),
)
_FACTORS = Input(
    "factors",
    "Factors to compare.",
    (
        *(Column(name, TEXT, "Part of the key.", optional=True) for name in _FACTOR_COLUMNS),
        TIME_PERIOD.as_optional(),
        Column("kind", TEXT, "Which factor.", optional=True, choices=(*_KINDS, *FACTOR_NAMES)),
        Column("factor", NUMBER, "As a share of 1.", bounds=(0, 10)),
    ),
    key=("resource", "event", "contract_period", "qse", "service", LINE),
)


def read_plain_table(path: Path, options: ReadOptions, names: KnownNames, ercot: ErcotFigures) -> None:
    for table, add in ((_AMOUNTS, _add_amounts), (_FACTORS, _add_factors)):
        try:
            rows = read_table(path, table, options, names.own_names).sort(LINE).to_dicts()
        except Unrecognised:
            continue
        if not rows:
            raise Refused(Problem("The table has no rows", "Give one that has", path.name))
        add(rows, path.name, names, ercot)
        return
    if read_determinants(path, options, names, ercot):
        return
    cause = "This is no statement or extract of ERCOT's, and no table with a determinant, amount or factor"
    raise Refused(Problem(cause, "Compare it with the formats in docs/disputes.md", path.name))


def _add_amounts(rows: list[dict[str, Any]], file: str, names: KnownNames, ercot: ErcotFigures) -> None:
    amounts = []
    for row in rows:
        if (name := (row["charge"] or "").upper()) in FACTOR_NAMES and name not in names.charges:
            add_determinant(name, row["amount"], row, file, row[LINE], names, ercot)
        else:
            del row["event"]
            amounts.append(_amount(row, file, names))
    coded = all((each.charge or "").endswith("AMT") for each in amounts)
    ercot.amounts += amounts
    ercot.covers |= {
        Coverage(each.qse, each.contract_period or str(each.operating_day), None, coded) for each in amounts
    }


def _amount(row: dict[str, Any], file: str, names: KnownNames) -> Amount:
    line, start = row.pop(LINE), row["interval_start"]
    charge = row["charge"] and _charge(row["charge"], names.charges, file, line)
    if start and row["operating_day"] not in (None, operating_day(start)):
        raise Refused(Problem("interval_start is not on the operating_day", "Correct one of the two", file, line))
    day = operating_day(start) if start else row["operating_day"]
    needs_period = not day or charge in names.period_charges
    chosen = names.chosen_period if needs_period else None
    if chosen and (charge or "").endswith("AMT"):
        chosen = names.term_of(chosen)
    if period := row["contract_period"] or chosen:
        row |= {"contract_period": names.contract_period(period, file, line), "interval_start": None}
    elif needs_period:
        remedy = "Give it an operating_day or interval_start, or a contract_period if its charge is for more than a day"
        raise Refused(Problem("This amount does not say what period it is for", remedy, file, line))
    row |= {"qse": names.qse(file, row["qse"], line=line), "charge": charge, "operating_day": None if period else day}
    return Amount(file, f"line {line}", **row)


def _charge(text: str, charges: Collection[str], file: str, line: int) -> str:
    """A misspelt name would pass as a charge that is not computed here, and be compared with nothing."""
    charge = re.sub(r"[ -]+", "_", plain_code(text))
    if not charge.endswith("AMT") and charge not in charges:
        cause = f"The charge {text!r} is none of ours, nor a code of ERCOT's that ends in AMT"
        raise Refused(Problem(cause, f"Rename it or remove the row. {nearest(charge, charges)}", file, line))
    return charge


def _add_factors(rows: list[dict[str, Any]], file: str, names: KnownNames, ercot: ErcotFigures) -> None:
    for row in rows:
        line, period = row.pop(LINE), row["contract_period"] or names.chosen_period
        if row["kind"] in FACTOR_NAMES:
            add_determinant(row["kind"], row["factor"], row, file, line, names, ercot)
            continue
        if not (period or row["event"]):
            raise Refused(Problem("This factor names no contract_period or event", "Give it one", file, line))
        row |= {
            "kind": row["kind"] or ("event_performance" if row["event"] else "availability"),
            "contract_period": period and names.contract_period(period, file, line),
            "qse": names.qse(file, row["qse"], line=line) if row["qse"] or not row["resource"] else None,
        }
        ercot.factors.append(Factor(file, f"line {line}", **row))
