"""Loading files into a workspace: those named by `settle ingest`, and those in `inbox/`."""

import json
import shutil
from collections.abc import Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any

from settle.common import limits
from settle.common.decoding import check_file
from settle.common.errors import Problem, Refused, nearest
from settle.common.progress import track
from settle.common.wording import counted
from settle.intake import arriving
from settle.settings import SETTINGS_FILE
from settle.settings.file_options import OPTION_NAMES, ReadOptions
from settle.store.database import connect
from settle.store.files import file_hash, make_folder, sync_file
from settle.store.publish import DATABASE
from settle.store.sources import source_path
from settle.store.writing import Writer

if TYPE_CHECKING:
    from settle.intake.batches import Batch

INBOX = "inbox"
SET_ASIDE = "set-aside"
_LARGE_BYTES = 10 * limits.MB
_OWN_ENTRIES = ("store", "statements", "reports", "logs", SET_ASIDE, SETTINGS_FILE, DATABASE)


@dataclass
class Loading:
    """A line for each file taken, and the problems of those refused."""

    lines: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    set_aside: list[str] = field(default_factory=list)
    previews: dict[str, list[str]] = field(default_factory=dict)  # of a dry run, by the file's line


@dataclass(frozen=True)
class _Manner:
    dry_run: bool = False
    again: bool = False
    coarse: bool = False


@dataclass(eq=False)
class Delivered:
    """A file on its way in. It ends with a `line` or with `problems`."""

    path: Path
    name: str
    mark: arriving.Mark | None
    sha256: str = ""
    options: str = "{}"
    copy: Future[Path] | None = None
    batches: list["Batch"] = field(default_factory=list)
    line: str = ""
    preview: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    @classmethod
    def at(cls, path: Path, name: str) -> "Delivered":
        return cls(path, name.encode(errors="replace").decode(), arriving.mark_of(path))

    @property
    def has_changed(self) -> bool:
        return arriving.mark_of(self.path) != self.mark


def load_files(
    writer: Writer, paths: Iterable[Path], dry_run: bool = False, again: bool = False, **given: Any
) -> Loading:
    """Each file is stored whole or not at all. A refused one does not stop the others."""
    return _load(writer, paths, given, _Manner(dry_run, again))


def load_prospect(writer: Writer, paths: Iterable[Path], **given: Any) -> Loading:
    """For a workspace that settles nothing: hourly readings are spread over their quarter hours."""
    return _load(writer, paths, given, _Manner(coarse=True))


def _load(writer: Writer, paths: Iterable[Path], given: dict[str, Any], manner: _Manner) -> Loading:
    if unknown := [name for name in given if name not in OPTION_NAMES]:
        raise Refused(*(Problem(f"There is no option {name!r}", nearest(name, OPTION_NAMES)) for name in unknown))
    options, own = ReadOptions(**given), [writer.root / name for name in _OWN_ENTRIES]
    files, problems = [], []
    for path in paths:
        if not path.is_dir():
            files.append(Delivered.at(path, path.name))
        elif found := list(arriving.files_in(path, own)):
            files += [Delivered.at(file, file.relative_to(path).as_posix()) for file in found]
        else:
            problems.append(Problem("The folder holds no files", "Check its name", str(path)))
    _read_all(writer, files, options, manner)
    for file in files:
        if file.has_changed:
            problem = Problem("The file changed while it was read", "Load it once it has arrived whole", file.name)
            file.batches, file.line, file.problems = [], "", [problem]
    _store(writer, files, manner.dry_run)
    problems += [problem for file in files for problem in file.problems]
    taken = [file for file in files if file.line]
    return Loading([file.line for file in taken], problems, previews={file.line: file.preview for file in taken})


def load_inbox(writer: Writer) -> Loading:
    """Load and empty `inbox/`. A refused file moves to `set-aside/` with its reason; an unfinished one stays."""
    inbox, loading = writer.root / INBOX, Loading()
    make_folder(inbox)
    files = [Delivered.at(path, path.relative_to(inbox).as_posix()) for path in arriving.files_in(inbox)]
    whole = [file for file in files if not arriving.is_unfinished(file.path)]
    _read_all(writer, whole, ReadOptions(), _Manner())
    arriving.wait_for_quiet((file.mark for file in whole), writer.settings.machine.inbox_quiet_seconds)
    whole = [file for file in whole if not file.has_changed]
    _store(writer, whole, dry_run=False)
    for file in sorted(whole, key=lambda file: not file.problems):
        if file.problems:
            loading.set_aside.append(_set_aside(writer.root, file))
            loading.problems += file.problems
        elif not file.has_changed:
            file.path.unlink()
    taken = set(whole)
    lines = (file.line if file in taken else f"{file.name}: still arriving, so left for the next run" for file in files)
    loading.lines = list(filter(None, lines))
    return loading


def _set_aside(root: Path, file: Delivered) -> str:
    """An earlier file of the same name is kept too."""
    first = root / SET_ASIDE / file.name
    stem, suffix = first.stem.encode()[:200].decode(errors="ignore"), first.suffix[:10]  # room for the reason's name
    numbered = (first.with_name(f"{stem}{f'-{number}' if number > 1 else ''}{suffix}") for number in count(1))
    target = next(path for path in numbered if not path.exists())
    make_folder(target.parent)
    reason = "".join(f"{problem}\n" for problem in file.problems)
    target.with_name(f"{target.name}.reason.txt").write_text(reason, encoding="utf-8", errors="replace")
    shutil.move(file.path, target)
    return target.relative_to(root / SET_ASIDE).as_posix()


def _read_all(writer: Writer, files: Sequence[Delivered], options: ReadOptions, manner: _Manner) -> None:
    names: dict[tuple[str, str], Delivered] = {}
    with ThreadPoolExecutor(1) as copier:
        for file in track(files, "Reading files", len(files)):
            try:
                chosen = options.for_file(file.path.absolute().as_posix(), writer.settings.files)
                check_file(file.path, file.name, limits.FILE_BYTES)
                file.options = json.dumps(chosen.given())
                if _is_large_and_new(writer, file, files):
                    sha256 = copier.submit(file_hash, file.path)
                    file.batches = _batches(writer, file, chosen, manner, copier)
                    file.sha256 = sha256.result()
                    continue
                file.sha256 = file_hash(file.path)
                if (twin := names.setdefault((file.sha256, file.options), file)) is not file and not twin.problems:
                    file.line = f"{file.name}: the same as {twin.name}, skipped"
                else:
                    _read(writer, file, chosen, manner, copier)
            except Refused as refusal:
                file.problems += refusal.problems


def _is_large_and_new(writer: Writer, file: Delivered, files: Sequence[Delivered]) -> bool:
    """No other file has its size, here or in the store. So it can be read before its hash is known."""
    if not file.mark or file.mark.size < _LARGE_BYTES:
        return False
    hashes = writer.catalog.rows("select distinct sha256 from loads where sha256 is not null")
    stored = [arriving.mark_of(source_path(writer.root, row["sha256"])) for row in hashes]
    others = [*stored, *(other.mark for other in files if other is not file)]
    return all(mark and mark.size != file.mark.size for mark in others)


def _read(writer: Writer, file: Delivered, options: ReadOptions, manner: _Manner, copier: ThreadPoolExecutor) -> None:
    """What stands of an earlier load of the same bytes is not loaded again, so that no correction is undone."""
    earlier = writer.catalog.rows("select * from loads where sha256 = ? and options = ?", file.sha256, file.options)
    standing = {(row["table_name"], row["member"]): row["load_id"] for row in earlier if not row["withdrawn_by"]}
    if manner.again:
        standing = {}
    if earlier and all((row["table_name"], row["member"]) in standing for row in earlier):
        file.line = f"{file.name}: loaded before as load {min(standing.values())}, skipped{_since(writer, standing)}"
        if not manner.dry_run:
            return
    batches = _batches(writer, file, options, manner, copier)
    if any(fresh := [(batch.table.name, batch.member) not in standing for batch in batches]) and not file.line:
        file.batches = [batch for batch, new in zip(batches, fresh, strict=True) if new or batch.table.filled_by]


def _batches(
    writer: Writer, file: Delivered, options: ReadOptions, manner: _Manner, copier: ThreadPoolExecutor
) -> list["Batch"]:
    if not manner.dry_run and not (file.sha256 and source_path(writer.root, file.sha256).exists()):
        file.copy = copier.submit(_synced_copy, file.path, writer.scratch / f"source-{id(file)}")
    from settle.intake.files import batches_of

    batches = batches_of(file.path, file.name, options, writer.scratch, None, writer.settings.own_names, manner.coarse)
    if manner.dry_run:
        from settle.intake.preview import preview

        file.preview = list(preview([batch for batch in batches if not batch.table.filled_by]))
    return batches


def _since(writer: Writer, standing: dict[tuple[str, str], int]) -> str:
    """A value that was edited and then put back has the old bytes, and would be skipped without a word."""
    changed = "select 1 from loads where table_name = ? and load_id > ? and changed_rows and withdrawn_by is null"
    loads = [
        (load_id, table) for (table, _), load_id in standing.items() if writer.catalog.value(changed, table, load_id)
    ]
    if not loads:
        return ""
    from settle.intake.earlier import rows_since_changed

    with connect(writer.settings.machine) as db:
        count = sum(rows_since_changed(db, writer, *load) for load in loads)
    remedy = "`settle ingest --again` puts its values back"
    return f". It differs from the current values in {counted(count, 'row')}: {remedy}." if count else ""


def _synced_copy(path: Path, copy: Path) -> Path:
    shutil.copyfile(path, copy)
    sync_file(copy)
    return copy


def _store(writer: Writer, files: Sequence[Delivered], dry_run: bool) -> None:
    if read := [file for file in files if file.batches]:
        from settle.intake.storing import store_files

        store_files(writer, read, dry_run)
