"""The Python API. The product is imported inside each method, so that `import settle` is fast."""

from collections.abc import Mapping
from datetime import date
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from settle.common.errors import Refused
from settle.common.faults import faults_explained

if TYPE_CHECKING:
    import polars as pl

    from settle.workspace.run_log import RunSummary


class Workspace:
    """A folder that holds inputs, results and statements. Methods raise `Refused` or `Busy`."""

    def __init__(self, path: str | PathLike[str] = ".") -> None:
        self.path = Path(path).resolve()

    def __repr__(self) -> str:
        return f"Workspace({str(self.path)!r})"

    @classmethod
    @faults_explained()
    def create(cls, path: str | PathLike[str]) -> Self:
        """Make a workspace, or open the one that is there."""
        from settle.workspace.creating import create_workspace

        workspace = cls(path)
        create_workspace(workspace.path)
        return workspace

    @faults_explained()
    def ingest(self, *paths: str | PathLike[str], **options: Any) -> list[str]:
        """Load files, folders and archives, and return a line on each. Options are those of `settle ingest`.

        Sound files are stored even if another is refused.
        """
        from settle.intake.loading import load_files
        from settle.store.writing import writing

        with writing(self.path, "ingest") as writer:
            loading = load_files(writer, map(Path, paths), **options)
        if loading.problems:
            raise Refused(*loading.problems)
        return loading.lines

    @faults_explained()
    def run(
        self,
        first_day: date | None = None,
        last_day: date | None = None,
        *,
        scheduler: str | None = None,
        wait_seconds: float = 0,
        fail_on_warning: bool = False,
    ) -> "RunSummary":
        """Load `inbox/`, then settle whatever is new or changed."""
        from settle.store.snapshot import Days
        from settle.workspace.batch import run_batch

        return run_batch(self.path, Days.chosen(first_day, last_day), scheduler, wait_seconds, fail_on_warning)

    @faults_explained()
    def sql(self, query: str, /, *, as_of: int | None = None, **parameters: Any) -> "pl.DataFrame":
        """Run a SELECT, or a named query. `$name` takes the parameter of that name, and `as_of` a run's number."""
        from settle.querying.answering import answer
        from settle.store.database import as_frame

        with answer(self.path, query, parameters, as_of) as cursor:
            return as_frame(cursor)

    @faults_explained()
    def withdraw_load(self, load: int | str, *, reason: str | None = None) -> int:
        """Undo a load, given by its number or its file's name. Returns the number of rows taken back."""
        from settle.store.withdrawal import loads_named, withdraw_loads
        from settle.store.writing import writing

        with writing(self.path, "withdraw") as writer:
            return withdraw_loads(
                writer.catalog, writer.settings.machine, loads_named(writer.catalog, str(load)), reason
            )

    @faults_explained()
    def withdraw_rows(self, table: str, key: Mapping[str, Any], *, reason: str | None = None) -> int:
        """Leave the rows that match some or all of a table's key without a value. Returns how many."""
        from settle.store.withdrawal import withdraw_rows
        from settle.store.writing import writing

        with writing(self.path, "withdraw") as writer:
            return withdraw_rows(writer.catalog, writer.settings.machine, table, key, reason)
