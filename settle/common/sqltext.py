"""The SQL that ships with settle, and the quoting of values that cannot be bound as parameters."""

import re
from functools import cache, lru_cache
from pathlib import Path

from settle.common.areas import AREAS, PACKAGE

# The wheel carries sql/ inside the package; a checkout has it alongside.
SQL_FOLDER = PACKAGE / "sql" if (PACKAGE / "sql").is_dir() else PACKAGE.parent / "sql"


@cache
def shipped_sql() -> dict[str, str]:
    """Every SQL file by its path under `sql/`, less the suffix. An area may keep its twin inside its own folder."""
    roots = {"": SQL_FOLDER} | {f"{area}/": PACKAGE / area / "sql" for area in AREAS}
    return {
        prefix + file.relative_to(root).with_suffix("").as_posix(): file.read_text(encoding="utf-8")
        for prefix, root in roots.items()
        for file in sorted(root.rglob("*.sql"))
    }


def sql_file(path: str) -> str:
    """The text of `sql/<path>.sql`."""
    return shipped_sql()[path]


@cache
def sql_paths(folder: str) -> dict[str, str]:
    """The path of each file, by its name, under the folders of this name: that of `sql/` and each area's."""
    found: dict[str, str] = {}
    prefixes = (f"{folder}/", *(f"{area}/{folder}/" for area in AREAS))
    for path in (path for path in shipped_sql() if path.startswith(prefixes)):
        if (other := found.setdefault(path.rpartition("/")[2], path)) != path:
            raise ValueError(f"sql/{path}.sql has the name of sql/{other}.sql")
    return dict(sorted(found.items()))


def sql_named(folder: str, name: str) -> str:
    return sql_file(sql_paths(folder)[name])


@lru_cache(maxsize=1024)
def words_in(sql: str) -> frozenset[str]:
    """Every word outside comments: a superset of the tables that the SQL names."""
    return frozenset(re.findall(r"\w+", re.sub(r"(?m)^\s*--.*$", "", sql).lower()))


def literal(value: object) -> str:
    return "null" if value is None else "'" + str(value).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def path_literal(path: Path) -> str:
    """A path for DuckDB to read, which would otherwise take * ? and [ in a folder's name as a pattern."""
    return literal(re.sub(r"[*?\[]", r"[\g<0>]", path.as_posix()))
