"""Each statement version as two files: its lines as CSV, and its summary page as text."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from itertools import chain, islice
from pathlib import Path

from settle.common.paths import own_folder
from settle.common.sqltext import identifier, literal, sql_file
from settle.settings import Settings
from settle.statements.choosing import Statement, newest, statements_within
from settle.statements.page import pages
from settle.statements.periods import period_path_names
from settle.statements.selecting import in_sessions, lines_query
from settle.store.catalog import Catalog
from settle.store.files import make_folder, sync_file, sync_folder
from settle.store.session import Session
from settle.store.writing import Writer
from settle.tables import all_tables
from settle.tables.declare import INTERVAL, TEXT, Column

STATEMENTS = "statements"
_FORMULA_STARTS = tuple(map(ord, "=+-@\t\r"))


def export_statements(writer: Writer) -> None:
    """Write the newest versions that have no file under `statements/`.

    A file older than its run holds another history's version of that number, from before a backup was restored.
    """
    folder, runs = writer.root / STATEMENTS, writer.catalog.rows("select run_id, started_at from runs")
    started = {run_id: datetime.fromisoformat(instant).timestamp() for run_id, instant in runs}
    files = _files(writer.catalog, folder, newest(statements_within(writer.catalog)))
    unwritten = [each for each, file in files.items() if _written_at(file) < started[each.run_id] - 1]
    write_statements(writer.catalog, writer.settings, unwritten, folder, writer.scratch)


def write_statements(
    catalog: Catalog, settings: Settings, statements: Sequence[Statement], folder: Path, scratch: Path
) -> list[Path]:
    """`scratch` is an empty folder on the same file system. The CSV file comes last, so it marks a whole pair."""
    written, files = list[Path](), _files(catalog, folder, statements)
    for session, group in in_sessions(catalog, settings, statements):
        drafts: dict[Path, Path] = {}
        for statement, page, lines in _contents(catalog, session, group, scratch):
            file = files[statement]
            for target, content in ((file.with_suffix(".txt"), [page.encode()]), (file, lines)):
                drafts[target] = scratch / f"statement-{len(drafts)}"
                with drafts[target].open("wb") as output:
                    output.writelines(content)
        _move_all(drafts)
        written += drafts
    return written


def _contents(
    catalog: Catalog, session: Session, statements: Sequence[Statement], scratch: Path
) -> Iterator[tuple[Statement, str, Iterable[bytes]]]:
    """Each page, and its CSV lines. One sorted file, cut up here, is quicker than DuckDB's sorted partitions."""
    cells, together = ", ".join(map(csv_column, all_tables()["charges"].columns)), scratch / "statements.csv"
    session.execute(f"copy ({lines_query(f'{cells}, assumes')}) to {literal(together)} (format csv, header)")
    counts = dict(session.rows(sql_file("statements/line_counts")))
    with together.open("rb") as records:
        header = next(records)
        for statement, page in zip(statements, pages(catalog, session, statements, history=False), strict=True):
            yield statement, page, chain([header], islice(records, counts.get(statement.statement_id, 0)))


def _move_all(drafts: Mapping[Path, Path]) -> None:
    """Synced together before any is renamed, so that the disk is waited for far less often."""
    for draft in drafts.values():
        sync_file(draft)
    for target, draft in drafts.items():
        draft.replace(target)
    for folder in {target.parent for target in drafts}:
        sync_folder(folder)


def _files(catalog: Catalog, folder: Path, statements: Sequence[Statement]) -> dict[Statement, Path]:
    """A QSE's folder is made here, so that another whose name is alike finds it taken."""
    periods, folders = period_path_names(catalog), {}
    for qse in sorted({each.qse for each in statements}):
        folders[qse] = own_folder(folder, qse)
        make_folder(folders[qse])
    held = {"complete": "", "incomplete": "-incomplete"}
    return {
        each: folders[each.qse] / f"{each.kind}-{periods[each.period]}-v{each.version}{held[each.status]}.csv"
        for each in statements
    }


def _written_at(file: Path) -> float:
    try:
        return file.stat().st_mtime
    except FileNotFoundError:
        return 0


def csv_column(column: Column) -> str:
    name = identifier(column.name)
    if column.kind is TEXT:  # an apostrophe keeps a spreadsheet from running a name as a formula
        return f"if(ascii({name}) in {_FORMULA_STARTS}, '''' || {name}, {name}) as {name}"
    if column.kind is INTERVAL:
        return f"strftime({name}, '%Y-%m-%dT%H:%M:%S%z:00') as {name}"
    return name
