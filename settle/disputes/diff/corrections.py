"""What a release says that it corrects.

Each file in a `corrections` folder opens with its words, and selects from `changed` the lines that it can have moved.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from settle.common.described_sql import description_of
from settle.disputes.explain.run_session import RunSession
from settle.store.rules import Rules

if TYPE_CHECKING:
    import polars as pl


def corrected_lines(session: RunSession, before: Rules, changed: "pl.DataFrame") -> Iterator[tuple[int, str]]:
    """The `number` of each change that the session's rules account for and the earlier ones do not, with the words."""
    session.db.register("given", changed.to_arrow())
    session.db.execute("create temp table changed as select *, interval_start::date as operating_day from given")
    earlier, found = _corrections(before), dict[int, list[str]]()
    for name, text in _corrections(session.book.rules).items():
        if name not in earlier:
            correction = description_of(name, text)
            for (number,) in session.rows(f"select distinct number from (\n{correction.text})"):
                found.setdefault(number, []).append(correction.title)
    for number, words in found.items():
        yield number, "one or more of these: " * (len(words) > 1) + "; ".join(words)


def _corrections(rules: Rules) -> dict[str, str]:
    return {path.rpartition("/")[2]: text for path, text in rules.sql.items() if "/corrections/" in path}
