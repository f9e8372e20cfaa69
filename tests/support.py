"""Small ways to put rows into a workspace and get them out."""

import contextlib
import csv
import io
import tempfile
from dataclasses import dataclass
from pathlib import Path

from settle.cli import main


def write_tables(folder, **tables):
    """Write each table, given as CSV text or as a list of dicts, to a file of its name."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            if isinstance(rows, str):
                file.writelines(f"{line.strip()}\n" for line in rows.strip().splitlines())
            else:
                writer = csv.DictWriter(file, list(dict.fromkeys(column for row in rows for column in row)))
                writer.writeheader()
                writer.writerows(rows)
    return folder


def load(workspace, **tables):
    with tempfile.TemporaryDirectory() as folder:
        return workspace.ingest(write_tables(Path(folder), **tables))


def rows(workspace, query, **parameters):
    return workspace.sql(query, **parameters).rows()


def add_settings(workspace, text):
    with (workspace.path / "settle.toml").open("a", encoding="utf-8") as file:
        file.write(f"\n{text}\n")


@dataclass
class Finished:
    status: int
    out: str
    err: str


def command(*arguments):
    """Run the command line in this process."""
    out, err, status = io.StringIO(), io.StringIO(), 0
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code or 0
    return Finished(status, out.getvalue(), err.getvalue())
