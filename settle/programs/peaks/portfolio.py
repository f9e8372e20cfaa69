"""A season over every premise with a tariff, whether or not a QSE represents it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from settle.common.errors import Problem, Refused
from settle.common.paths import safe_name
from settle.common.sqltext import sql_named
from settle.common.wording import counted, money, number
from settle.documents.document import Document, imprint
from settle.documents.files import REPORTS, put_file
from settle.programs.peaks.outlook import choose_premises
from settle.programs.peaks.report import caveats, peak_headlines, peak_section, rows_by_party
from settle.statements.last_run import last_run, named_rows, settled_session
from settle.store.catalog import Catalog
from settle.store.session import Session
from settle.store.snapshot import ALWAYS


@contextmanager
def scored(root: Path, season: int | None, esi_ids: Sequence[str]) -> Iterator[tuple[Session, Any]]:
    """The last run's session with the chosen premises in `peak_parties`, and their totals. Else the newest season."""
    with Catalog(root) as catalog, settled_session(catalog, ALWAYS) as session:
        choose_premises(session, esi_ids)
        query = "select distinct season from peak_scorecard semi join chosen_premises using (esi_id) order by 1"
        if not (seasons := session.column(query)):
            remedy = "Give premises a tariff, load their summer's readings and ERCOT's peaks or load, and `settle run`"
            raise Refused(Problem("No chosen premise has a season of peaks", remedy))
        if season is not None and season not in seasons:
            raise Refused(Problem(f"There is no season {season}", f"Use one of: {', '.join(map(str, seasons))}"))
        parties = "select '' as qse, esi_id, ?::int as season from chosen_premises"
        session.execute(f"create table peak_parties as {parties}", [season or seasons[-1]])
        yield session, named_rows(session, sql_named("report", "peak_totals"))[0]


def summary(total: Any) -> str:
    rate = f", or {money(total.saving_per_hour)} an hour" * (total.saving_per_hour is not None)
    return (
        f"In {total.season}, {counted(total.premises, 'premise')} caught {total.caught:,} of"
        f" {counted(total.chances, 'peak')} in {number(round(total.hours, 2))} hours off. Saved in {total.season + 1}:"
        f" {money(total.saving)}{rate}. Cost of the missed peaks: {money(total.missed_cost)}. {caveats(total)}"
    ).strip()


def write_page(session: Session, season: int, esi_ids: Sequence[str]) -> Path:
    """Write the page and its PDF. They are files beside the QSEs' folders, since they are no QSE's to see."""
    from settle.documents.glossary import explained
    from settle.documents.page import page_html
    from settle.documents.pdf import pdf_bytes

    chosen = session.column("from chosen_premises")
    rows, run = rows_by_party(session, season, {"": chosen})[""], last_run(session)
    named = sorted(set(esi_ids))
    title = ", ".join(named) or "All premises"
    headlines = peak_headlines(rows)
    document = Document("Transmission peaks", title, f"Summer {season}", imprint(run), headlines, [peak_section(rows)])
    document = explained(document)
    name = safe_name("-".join(["peaks", str(season), *named]))
    put_file(session.snapshot.root / REPORTS / f"{name}.pdf", pdf_bytes(document, run.finished_at))
    return put_file(session.snapshot.root / REPORTS / f"{name}.html", page_html(document).encode())
