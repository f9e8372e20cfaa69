"""A month's journal, and posting it. The arithmetic is in `sql/customers/steps/ledger`."""

import io
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from msgspec.structs import asdict

from settle.common.clock import DAY, month_end, today
from settle.common.errors import Problem, Refused
from settle.common.paths import safe_names
from settle.common.row_formats import write_csv
from settle.common.wording import counted, money, month_name
from settle.customers.tables.payments import JOURNAL
from settle.documents.files import put_file
from settle.settings import Ledger, read_settings
from settle.statements.last_run import named_rows, settled_session
from settle.store.catalog import Catalog
from settle.store.direct_loads import load_rows
from settle.store.session import Session
from settle.store.snapshot import Days
from settle.store.writing import locked, writing
from settle.tables.declare import COUNT, FLAG, TEXT, Kind, working_columns

COLUMNS = JOURNAL.column_names
_PAYMENT_COLUMNS = ("customer", "month", "corrects", "period", "resource", "esi_id", "amount")
_BOOKS = working_columns(asked=Kind.DAY, opening=Kind.DAY, is_open=FLAG)
_ACCOUNTS = working_columns(place=COUNT, purpose=TEXT, account=TEXT)
_STEPS = "customers/steps/ledger"


@dataclass(frozen=True)
class Journal:
    month: date
    rows: list[Any]
    remarks: list[str]
    posted: bool


def journal_of(root: Path, month: date | None, post: bool) -> Journal:
    """A posted month as it was posted, with its files written again; any other as it would be posted now."""
    if post:
        with writing(root, "ledger") as writer:
            journal = _journal(writer.catalog, month, to_post=True)
            if not journal.posted:
                # A month without entries still needs a row, to be known as posted.
                rows = journal.rows or [(journal.month, 1, *[None] * (len(COLUMNS) - 2))]
                load_rows(writer, JOURNAL, rows, f"journal of {journal.month:%Y-%m}")
            return _with_files(root, journal)
    with Catalog(root) as catalog:
        journal = _journal(catalog, month, to_post=False)
    if journal.posted:
        with locked(root, "ledger"):
            return _with_files(root, journal)
    preview = f"{month_name(journal.month)} is not posted, so this may change. Add --post to close it."
    return Journal(journal.month, journal.rows, [*journal.remarks, preview], False)


def entries(session: Session, month: date, posted: Sequence[date], accounts: Ledger) -> list[Any]:
    """The session holds the journal so far as `posted`."""
    is_open = bool(posted) and month == _after(max(posted))
    session.put("books", _BOOKS, [(month, min([month, *posted]), is_open)])
    session.put("accounts", _ACCOUNTS, ((place, *pair) for place, pair in enumerate(asdict(accounts).items())))
    session.apply(*(f"{_STEPS}/{rule}" for rule in ("items", "month_hours", "targets", "entries")))
    return named_rows(session, "from entries")


def _journal(catalog: Catalog, month: date | None, to_post: bool) -> Journal:
    snapshot = catalog.snapshot()
    spans = [result.days for result in snapshot.results if result.stage in ("sites", "site_days", "site_fees")]
    if not spans and not snapshot.parts_of(JOURNAL.name):
        raise Refused(Problem("No site with terms has been settled", "Load customer_terms, and use `settle run`"))
    days = Days.spanning(spans or [Days(date(2000, 1, 1), date(2000, 1, 1))])
    with settled_session(catalog, days) as session:
        session.db.execute(f"create table posted as select {', '.join(COLUMNS)} from ({snapshot.relation(JOURNAL)})")
        posted = session.column("select distinct month from posted order by 1")
        if month is None and to_post:
            raise Refused(Problem("Posting cannot be undone", "Name the month, as in `settle ledger 2026-07 --post`"))
        month = month or (_after(posted[-1]) if posted else days.first.replace(day=1))
        if month in posted:
            rows = named_rows(session, "from posted where month = ? and purpose is not null order by line", [month])
            return Journal(month, rows, [], True)
        if to_post:
            _require_open(month, posted)
        rows = entries(session, month, posted, read_settings(catalog.root).ledger)
        return Journal(month, rows, _left_out(session, month), False)


def _after(month: date) -> date:
    return month_end(month) + DAY


def _require_open(month: date, posted: Sequence[date]) -> None:
    if posted and month != _after(posted[-1]):
        cause = f"Months are posted in order, and the open one is {_after(posted[-1]):%Y-%m}"
        raise Refused(Problem(cause, "Post that one"))
    if month_end(month) >= today():
        raise Refused(Problem(f"{month_name(month)} is not over", "Leave out --post to see it so far"))


def _left_out(session: Session, month: date) -> list[str]:
    query = """select count(*), some_of(list(distinct coalesce(esi_id, resource))) from items, books
               where unsure and first_day <= ? and due_month >= opening"""
    ((count, names),) = session.rows(query, [month_end(month)])
    said = f"Not booked while held or provisional: {counted(count, 'amount')}, of {names}. A later month takes each in."
    return [said] if count else []


def _with_files(root: Path, journal: Journal) -> Journal:
    folder, payments = root / "ledger" / f"{journal.month:%Y-%m}", defaultdict(list)
    for row in journal.rows:
        if row.purpose == "customer_payables":
            amount = (row.credit or 0) - (row.debit or 0)
            payments[row.customer].append((*(getattr(row, name) for name in _PAYMENT_COLUMNS[:-1]), amount))
    totals = {customer: sum((row[-1] for row in payments[customer]), Decimal()) for customer in sorted(payments)}
    _put_csv(folder / "journal.csv", COLUMNS, journal.rows)
    _put_csv(folder / "payments.csv", ("customer", "amount"), totals.items())
    for customer, name in safe_names(totals).items():
        _put_csv(folder / "customers" / f"{name}.csv", _PAYMENT_COLUMNS, payments[customer])
    due = f"{money(Decimal(sum(totals.values())))} is due to {counted(len(totals), 'customer')}"
    said = f"{month_name(journal.month)} is posted. {due}. Its files are in {folder}"
    return Journal(journal.month, journal.rows, [*journal.remarks, said], True)


def _put_csv(file: Path, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    text = io.StringIO()
    write_csv(text, columns, rows)
    put_file(file, text.getvalue().encode())
