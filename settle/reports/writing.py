"""A pack's files. Each is made under a draft name and appears by a rename, the manifest last."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from urllib.parse import quote

from settle.reports.composing import Grounds, compose
from settle.reports.document import Cell
from settle.reports.factors import factors_by_qse
from settle.reports.gathering import Pack, last_run
from settle.reports.inputs import cited_files, parameters_in_force
from settle.reports.lines import with_lines
from settle.reports.manifest import manifest_json
from settle.reports.page import page_html
from settle.reports.pdf import pdf_bytes
from settle.reports.periods import MANIFEST, PAGE, PDF, WORKBOOK, Period, months_first
from settle.reports.workbook import write_workbook
from settle.store.files import move_into_place
from settle.store.session import Session

_DRAFT = ".draft"
_LINKS = {"PDF": PDF, "Workbook": WORKBOOK, "Manifest": MANIFEST}


def with_grounds(session: Session, packs: Sequence[Pack], *, factors: bool = True) -> Iterator[tuple[Pack, Grounds]]:
    """The packs are of the periods that the session gathered last. Only a workbook needs the `factors`."""
    if not any(pack.periods for pack in packs):
        yield from ((pack, Grounds(last_run(session), (), (), (), ())) for pack in packs)
        return
    run, files = last_run(session), cited_files(session, packs)
    worked = factors_by_qse(session, packs) if factors else {}
    for pack, lines in with_lines(session, packs):
        parameters = [*parameters_in_force(pack, session.settings.rulebook)]
        yield pack, Grounds(run, lines, worked.get(pack.qse, ()), parameters, files[pack.qse])


def write_pack(pack: Pack, grounds: Grounds, folder: Path) -> list[Path]:
    document = compose(pack, grounds)
    files = [
        put_file(folder / PAGE, page_html(document, [("", _links(""))], grounds.lines).encode()),
        put_file(folder / PDF, pdf_bytes(document, grounds.run.finished_at)),
        folder / WORKBOOK,
    ]
    write_workbook(folder / _DRAFT, pack, grounds, document)
    move_into_place(folder / _DRAFT, folder / WORKBOOK)
    return [*files, put_file(folder / MANIFEST, manifest_json(pack, grounds, files).encode())]


def write_front(pack: Pack, grounds: Grounds, periods: Sequence[Period], folder: Path) -> list[Path]:
    """The page of a QSE's current periods, which leads to the files of each and to all the others."""
    links = [(period.short_title, _links(f"{quote(period.folder)}/")) for period in months_first(pack.periods)]
    return [put_file(folder / PAGE, page_html(compose(pack, grounds, periods), links, grounds.lines).encode())]


def put_file(target: Path, content: bytes) -> Path:
    draft = target.with_name(_DRAFT)
    draft.parent.mkdir(parents=True, exist_ok=True)
    draft.write_bytes(content)
    move_into_place(draft, target)
    return target


def _links(folder: str) -> list[Cell]:
    return [Cell(label, link=f"{folder}{name}") for label, name in _LINKS.items()]
