"""A passing workspace for files that belong in none, such as a prospect's readings."""

import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from settle.common.errors import Problem, Refused
from settle.intake.energy import SPREAD
from settle.intake.loading import load_prospect
from settle.settings import SETTINGS_FILE
from settle.store.catalog import CATALOG
from settle.store.reading import open_session
from settle.store.session import Session
from settle.store.writing import writing
from settle.workspace import Workspace


@contextmanager
def session_over(files: Sequence[Path] | None, home: Path, options: dict[str, str | None]) -> Iterator[Session]:
    """Reads the files as `settle ingest` would, and hourly readings too: see `spread_note`.

    A workspace at `home` lends its settings and the station's weather. With no files, the session is its own.
    """
    if not files:
        if any(options.values()):
            remedy = "Name the file, or choose with --premise"
            raise Refused(Problem("Options such as --esi-id describe a file", remedy))
        with open_session(home) as session:
            yield session
        return
    with tempfile.TemporaryDirectory(prefix="settle-", ignore_cleanup_errors=True) as folder:
        workspace, borrowed = Workspace.create(Path(folder, "workspace")), Path(folder, "borrowed")
        if (home / SETTINGS_FILE).is_file():
            shutil.copyfile(home / SETTINGS_FILE, workspace.path / SETTINGS_FILE)
        with writing(workspace.path, "ingest") as writer:
            if problems := load_prospect(writer, files, **options).problems:
                raise Refused(*problems)
        if workspace.sql("select 1 from meter limit 1").is_empty():
            named = ", ".join(file.name for file in files)
            raise Refused(Problem(f"There are no meter readings in {named}", "Name a file of interval readings"))
        if station := options.get("station"):
            borrowed.mkdir()
            if _write_station_tables(workspace, Workspace(home), station, borrowed):
                workspace.ingest(borrowed)
        with open_session(workspace.path) as session:
            yield session


def spread_note(session: Session) -> str:
    """What must be said beside any figure that rests on a prospect's hourly readings; empty if there are none."""
    if not session.rows("select 1 from meter where quality = $1 limit 1", [SPREAD]):
        return ""
    return "An estimate from hourly or half-hourly readings, spread evenly, which hides dips. They cannot be settled."


def _write_station_tables(workspace: Workspace, home: Workspace, station: str, folder: Path) -> bool:
    """What the files lack: the premises' station, its position and its weather."""
    unplaced = """select * exclude (load_id, source_line) replace ($station::varchar as station)
        from (select distinct esi_id from meter) left join premises using (esi_id) where premises.station is null"""
    tables = {"premises": workspace.sql(unplaced, station=station)}
    for name, query in {
        "stations": "select station, latitude, longitude from stations where station = $station",
        "weather": "select station, observed_at, temp_f, dew_point_f from weather where station = $station",
    }.items():
        if (home.path / CATALOG).exists() and workspace.sql(query, station=station).is_empty():
            tables[name] = home.sql(query, station=station)
    for name, rows in tables.items():
        if len(rows):
            rows.write_parquet(folder / f"{name}.parquet")
    return any(map(len, tables.values()))
