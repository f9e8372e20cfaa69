"""The SQL that ships with settle, and the quoting of values that cannot be bound as parameters."""

import re
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parent
# The wheel carries sql/ inside the package; a checkout has it alongside.
SQL_FOLDER = _PACKAGE / "sql" if (_PACKAGE / "sql").is_dir() else _PACKAGE.parent / "sql"


@cache
def sql_file(name: str) -> str:
    """The text of `sql/<name>.sql`."""
    return (SQL_FOLDER / f"{name}.sql").read_text(encoding="utf-8")


def words_in(sql: str) -> set[str]:
    """Every word outside comments: a superset of the tables that the SQL names."""
    return set(re.findall(r"\w+", re.sub(r"(?m)^\s*--.*$", "", sql).lower()))


def literal(value: object) -> str:
    return "'" + str(value).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def path_literal(path: Path) -> str:
    """A path for DuckDB to read, which would otherwise take * ? and [ in a folder's name as a pattern."""
    return literal(re.sub(r"[*?\[]", r"[\g<0>]", path.as_posix()))
