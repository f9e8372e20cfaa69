"""Writing one immutable Parquet part."""

from collections.abc import Iterable
from pathlib import Path
from uuid import uuid4

from duckdb import DuckDBPyConnection

from settle.sqltext import literal
from settle.store.files import file_hash, make_folder, sync_file, sync_folder
from settle.store.snapshot import Days, Part, Role

PARTS = Path("store/parts")


def write_part(
    db: DuckDBPyConnection,
    query: str,
    *,
    root: Path,
    table: str,
    role: Role,
    bucket: str,
    days: Days,
    ids: Iterable[int],
    folder: Path = PARTS,
) -> Part | None:
    """Store a query's rows, synced to disk; None if it has none. The part exists once the catalog names it."""
    path = folder / table / f"{bucket or 'all'}-{uuid4().hex[:16]}.parquet"
    file = root / path
    make_folder(file.parent)
    columns = tuple(db.sql(query).columns)
    options = "format parquet, compression zstd, parquet_version v2"
    ((rows,),) = db.execute(f"copy ({query}) to {literal(file)} ({options})").fetchall()
    if not rows:
        file.unlink()
        return None
    sync_file(file)
    sync_folder(file.parent)
    size = file.stat().st_size
    return Part(path.as_posix(), table, role, bucket, days, frozenset(ids), columns, rows, size, file_hash(file))
