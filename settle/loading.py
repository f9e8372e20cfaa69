"""Loading files into a workspace."""

import json
import shutil
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path

from settle.errors import Problem, Refused
from settle.sqltext import path_literal
from settle.store.database import connect
from settle.store.files import file_hash, move_into_place
from settle.store.loads import record_load, store_rows
from settle.store.sources import source_path
from settle.store.writing import Writer

INBOX = "inbox"
SET_ASIDE = "set-aside"


@dataclass
class Loading:
    """A line for each file taken, and the problems of those refused."""

    lines: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    set_aside: list[str] = field(default_factory=list)


def load_files(writer: Writer, paths: Iterable[Path], **options: str | None) -> Loading:
    """Each file is stored whole or not at all. A refused one does not stop the others."""
    loading = Loading()
    for path in paths:
        for file in sorted(each for each in path.rglob("*") if each.is_file()) if path.is_dir() else [path]:
            try:
                loading.lines.append(_load(writer, file, options))
            except Refused as refusal:
                loading.problems += refusal.problems
    return loading


def load_inbox(writer: Writer) -> Loading:
    """Load and empty `inbox/`. A refused file moves to `set-aside/`, with its reason."""
    loading = Loading()
    for file in sorted(each for each in (writer.root / INBOX).rglob("*") if each.is_file()):
        try:
            loading.lines.append(_load(writer, file, {}))
            file.unlink()
        except Refused as refusal:
            move_into_place(file, writer.root / SET_ASIDE / file.name)
            (writer.root / SET_ASIDE / f"{file.name}.reason.txt").write_text(f"{refusal}\n", encoding="utf-8")
            loading.problems += refusal.problems
            loading.set_aside.append(file.name)
    return loading


def _load(writer: Writer, file: Path, options: dict[str, str | None]) -> str:
    from settle.intake import ReadOptions, read_file

    chosen, catalog, digest = ReadOptions(**options), writer.catalog, file_hash(file)  # type: ignore[arg-type,unused-ignore]
    described = json.dumps({name: value for name, value in asdict(chosen).items() if value is not None}, default=str)
    if catalog.rows("select 1 from loads where sha256 = ? and options = ? and withdrawn_by is null", digest, described):
        return f"{file.name}: loaded before, skipped"
    batches = read_file(file, chosen, writer.scratch)
    move_into_place(Path(shutil.copyfile(file, writer.scratch / digest)), source_path(writer.root, digest))
    with connect(writer.settings.machine) as db, catalog.transaction():
        for batch in batches:
            load_id = catalog.next_id("loads")
            rows = f"from read_parquet({path_literal(batch.rows)})"
            stored = store_rows(db, catalog.snapshot(), batch.table, rows, load_id)
            source = {"file": file.name, "member": batch.member, "sha256": digest, "options": described}
            record_load(catalog, load_id, batch.table, stored, format=batch.format, **source)
    return f"{file.name}: {', '.join(batch.format for batch in batches)}"
