"""A statement for each premise without terms. It names no other premise."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from settle.common.paths import own_folder, safe_names
from settle.common.progress import track
from settle.common.sqltext import sql_file
from settle.common.wording import DASH, day, money, number, time_period_name
from settle.documents.document import Cell, Document, Headline, Point, grid, imprint, section
from settle.documents.files import REPORTS, put_file
from settle.documents.page import page_html
from settle.documents.pdf import pdf_bytes
from settle.statements.last_run import last_run, named_rows
from settle.statements.periods import Period
from settle.store.session import Session

_BASES = {
    "contract share": "Your contract share, times the days that you were enrolled.",
    "load shed": "Your baseline less your metered load, in kWh, in the intervals that were paid or scored.",
    "metered load": "Your metered load, in kWh, in the hours that the payment covers and every meter was read.",
    "sole premise": "Yours is the only premise of the resource.",
}


def write_statements(session: Session, period: Period) -> dict[Path, int]:
    """Replace the period's statements, and count them by folder. A premise with an unshared payment gets none."""
    run, rows = last_run(session), named_rows(session, sql_file("customers/report/customer_lines"))
    premises = [list(lines) for _, lines in groupby(rows, lambda row: (row.qse, row.esi_id))]
    written: dict[Path, set[Path]] = {}
    names = safe_names(lines[0].esi_id for lines in premises)
    for lines in track(premises, "Writing statements", len(premises)):
        folder = own_folder(session.snapshot.root / REPORTS, lines[0].qse) / "customers" / period.folder
        files = written.setdefault(folder, set())
        if all(line.status != "unshared" for line in lines):
            document, name = _statement(period, lines, run), names[lines[0].esi_id]
            files.add(put_file(folder / f"{name}.html", page_html(document).encode()))
            files.add(put_file(folder / f"{name}.pdf", pdf_bytes(document, run.finished_at)))
    for folder, files in written.items():
        remove_others(folder, files)
    return {folder: len(files) // 2 for folder, files in written.items()}


def remove_others(folder: Path, kept: set[Path]) -> None:
    for outdated in {*folder.glob("*.html"), *folder.glob("*.pdf")} - kept:
        outdated.unlink()


def _statement(period: Period, lines: Sequence[Any], run: Any) -> Document:
    first = lines[0]
    table = grid(
        "",
        f"{'Day' if period.kind.by_day else 'Time period'}|Resource|Payment|Shared by"
        "|>Your weight|>All weights|>Resource's total|>Your share",
        (
            (
                time_period_name(line.time_period) if line.time_period else day(line.operating_day),
                *(line.resource, line.title, line.basis),
                *(number(line.weight), number(line.total_weight), money(line.resource_earned)),
                Cell("Held", "bad")
                if line.status == "held"
                else Cell(money(line.earned), note="Incomplete" * (line.status == "incomplete")),
            )
            for line in lines
        ),
        total=("Total", *[""] * 6, money(first.total_earned)),
    )
    bases = grid("", "Shared by|~Your weight", (each for each in _BASES.items() if each[0] in {r.basis for r in lines}))
    intro = (
        "Your share is the resource's total, times your weight, over all weights. Odd cents go to the largest"
        " remainders, so the shares add up exactly. A positive amount is paid to you, and a negative one is a charge."
    )
    return Document(
        f"Customer statement from {first.qse}",
        first.name or first.esi_id,
        f"ESI ID {first.esi_id} · {period.full_title}",
        imprint(run),
        [_headline(lines)],
        [section("share", "How your share is worked out", intro, table, bases)],
    )


def _headline(lines: Sequence[Any]) -> Headline:
    total, final = lines[0].total_earned, all(line.status == "complete" for line in lines)
    by_charge = {line.title: line.charge_earned for line in lines}
    points = [Point(title, money(earned)) for title, earned in sorted(by_charge.items())]
    gloss = "" if total is None else "Payable by you." if total < 0 else "Payable to you."
    gloss += " Not final: an input is missing or in doubt." * (not final)
    return Headline("Your share", DASH if total is None else money(abs(total)), gloss, "" if final else "warn", points)
