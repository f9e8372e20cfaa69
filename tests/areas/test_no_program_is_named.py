import re

import pytest

from settle.common.areas import AREAS, PACKAGE, declared_in
from settle.common.sqltext import SQL_FOLDER
from settle.engine.stage_order import all_stages
from settle.rulebook.charges import built_in_charges
from settle.statements.kinds import period_kinds, statement_kinds

FOLDERS = (
    *(PACKAGE / name for name in ("engine", "statements", "documents", "reports", "disputes", "workspace", "store")),
    *(
        SQL_FOLDER / name
        for name in ("statements", "reports", "reconcile", "explain", "diff", "rules", "status", "views")
    ),
)


def names_of_programs():
    """Their charges, their kinds as code would spell them, their tables as a query reads them, and their names."""
    declaring = [area for area in AREAS if area.startswith("programs/") and any((PACKAGE / area).glob("tables*"))]
    tables = [table for area in declaring for table in declared_in(f"settle.{area.replace('/', '.')}.tables", "TABLES")]
    words = [rf"\b{name}\b" for name in (*built_in_charges(), *map(str.upper, period_kinds()))]
    words += [rf"(from|join) {table.name}\b" for table in tables]
    quoted = [rf"[\"']{kind}[\"']" for kind in period_kinds()]
    return re.compile("|".join([*words, *quoted, "(?i:(?<![a-z])(eils|ers|interruptible)(?![a-z]))"]))


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: f"{folder.parent.name}/{folder.name}")
def test_the_layers_around_the_programs_name_none(folder):
    pattern = names_of_programs()
    # ERCOT's own files name ERCOT's markets, and so do their readers.
    files = [
        each for each in folder.rglob("*") if each.suffix in (".py", ".sql") and not each.name.startswith("ercot_")
    ]
    assert files
    assert [(file.name, found[0]) for file in files for found in pattern.finditer(file.read_text("utf-8"))] == []


def test_each_kind_has_its_stages():
    assert {stage.name for stage in all_stages() if stage.statements} == statement_kinds().keys()
    named = {name for kind in period_kinds().values() for name in (*kind.stages, *kind.other_stages)}
    assert named <= {stage.name for stage in all_stages()}
