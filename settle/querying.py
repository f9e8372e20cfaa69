"""Read-only SQL over a workspace."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from settle.errors import Problem, Refused
from settle.store.reading import published


@contextmanager
def answer(root: Path, query: str, **parameters: Any) -> Iterator[duckdb.DuckDBPyConnection]:
    """A cursor on the query's rows."""
    with published(root) as db:
        try:
            if [statement.type for statement in db.extract_statements(query)] != [duckdb.StatementType.SELECT]:
                raise Refused(Problem("Only one SELECT can be run here", "Change data with ingest or withdraw"))
            yield db.execute(query, parameters)
        except (duckdb.ProgrammingError, duckdb.DataError) as error:
            raise Refused(Problem(str(error), 'List the views with: settle sql "show tables"')) from None
