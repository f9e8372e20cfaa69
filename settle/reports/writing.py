"""A pack's files. The manifest is written last."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from urllib.parse import quote

from settle.disputes.explain.line_runs import NO_CITATIONS
from settle.documents.document import Cell, Document
from settle.documents.files import DRAFT, put_file
from settle.documents.pack import Pack
from settle.documents.page import page_html
from settle.documents.pdf import pdf_bytes
from settle.reports.citations import citations_by_qse
from settle.reports.composing import Support, compose
from settle.reports.factors import factors_by_qse
from settle.reports.inputs import cited_files, parameters_in_force
from settle.reports.lines import with_lines
from settle.reports.manifest import manifest_json
from settle.reports.packing import described_formula, packed_sources, packed_statements
from settle.reports.periods import MANIFEST, PAGE, PDF, SOURCE_ROWS, WORKBOOK, months_first, saved_name
from settle.reports.source_rows import write_source_rows
from settle.reports.workbook import write_workbook
from settle.statements.last_run import last_run
from settle.statements.periods import Period
from settle.store.files import move_into_place
from settle.store.session import Session

_LINKS = {"PDF": PDF, "Workbook": WORKBOOK, "Manifest": MANIFEST}


def with_support(session: Session, packs: Sequence[Pack], *, factors: bool = True) -> Iterator[tuple[Pack, Support]]:
    """The packs are of the periods that the session gathered last. Only a workbook needs the `factors`."""
    if not any(pack.periods for pack in packs):
        yield from ((pack, Support(last_run(session), (), (), (), (), NO_CITATIONS)) for pack in packs)
        return
    citations = citations_by_qse(session, packs)
    run, files = last_run(session), cited_files(session, packs, citations)
    worked = factors_by_qse(session, packs) if factors else {}
    for pack, lines in with_lines(session, packs):
        parameters = [*parameters_in_force(pack, session.settings.rulebook)]
        yield pack, Support(run, lines, worked.get(pack.qse, ()), parameters, files[pack.qse], citations[pack.qse])


def write_pack(pack: Pack, support: Support, folder: Path, rows_from: Session | None = None) -> list[Path]:
    """With the cited source rows, if given the session that gathered the pack. Else none are left from before."""
    document = compose(pack, support)
    links = _links(pack, pack.periods[0], "", _LINKS | ({"Source rows": SOURCE_ROWS} if rows_from else {}))
    (folder / SOURCE_ROWS).unlink(missing_ok=True)
    files = [
        put_file(folder / PAGE, _page(pack, document, [("", links)], support)),
        put_file(folder / PDF, pdf_bytes(document, support.run.finished_at)),
        folder / WORKBOOK,
    ]
    write_workbook(folder / DRAFT, pack, support, document)
    move_into_place(folder / DRAFT, folder / WORKBOOK)
    if rows_from:
        write_source_rows(folder / DRAFT, rows_from, pack, support.citations, support.files)
        move_into_place(folder / DRAFT, folder / SOURCE_ROWS)
        files.append(folder / SOURCE_ROWS)
    return [*files, put_file(folder / MANIFEST, manifest_json(pack, support, files).encode())]


def write_front(pack: Pack, support: Support, periods: Sequence[Period], folder: Path) -> list[Path]:
    """The page of a QSE's current periods, which leads to the files of each and to all the others."""
    links = [
        (period.short_title, _links(pack, period, f"{quote(period.folder)}/")) for period in months_first(pack.periods)
    ]
    return [put_file(folder / PAGE, _page(pack, compose(pack, support, periods), links, support))]


def _page(pack: Pack, document: Document, links: Sequence[tuple[str, Sequence[Cell]]], support: Support) -> bytes:
    formulas = {each.formula.name: described_formula(each) for each in support.lines}
    support.packed[:] = support.packed or (
        packed_statements(support.lines, pack.title_of),
        packed_sources(support.citations, support.files),
    )
    return page_html(document, links, formulas, *support.packed).encode()


def _links(pack: Pack, period: Period, folder: str, files: dict[str, str] = _LINKS) -> list[Cell]:
    return [
        Cell(label, link=folder + name, saved_as=saved_name(pack.qse, period, name)) for label, name in files.items()
    ]
