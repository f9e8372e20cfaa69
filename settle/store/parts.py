"""Writing one immutable Parquet part."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from uuid import uuid4

from duckdb import DuckDBPyConnection

from settle.common.errors import Problem, Refused
from settle.common.sqltext import literal
from settle.store.files import file_hash, make_folder, sync_file, sync_folder
from settle.store.snapshot import Days, Part, Role, Snapshot

PARTS = Path("store/parts")


def check_parts(snapshot: Snapshot, tables: Mapping[str, Days]) -> None:
    """Refuse to compute from a damaged part. DuckDB's Parquet has no checksums, so a flipped bit reads as a value."""
    for part in (part for table, days in tables.items() for part in snapshot.parts_of(table, days)):
        check_part(snapshot.root, part)


def check_part(root: Path, part: Part) -> None:
    file = root / part.path
    if (
        not file.is_file()
        or _hash_while_unchanged(file, file.stat().st_ctime_ns, file.stat().st_mtime_ns) != part.sha256
    ):
        remedy = "Restore it from a backup; `settle verify` names any others. Nothing was computed from it"
        raise Refused(Problem("This stored part is damaged or missing", remedy, str(file)))


@lru_cache(maxsize=4096)
def _hash_while_unchanged(file: Path, *_times: int) -> str:
    return file_hash(file)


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
    if role is not Role.RESULT:  # in order of its key, so each row group's range tells as much
        options += ", write_bloom_filter false"
    ((rows,),) = db.execute(f"copy ({query}) to {literal(file)} ({options})").fetchall()
    if not rows:
        file.unlink()
        return None
    sync_file(file)
    sync_folder(file.parent)
    size = file.stat().st_size
    return Part(path.as_posix(), table, role, bucket, days, frozenset(ids), columns, rows, size, file_hash(file))
