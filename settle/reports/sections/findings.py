"""What the checks found, who has answered it, and the lines that wait for an input."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from settle.common.wording import day_span, money, number, time_period_name
from settle.documents.document import Cell, Grid, Section, Tone, grid, section
from settle.documents.glossary import in_words
from settle.documents.pack import Pack
from settle.documents.stories import listed
from settle.tables import input_tables

SEVERITY_TONES: dict[str, Tone] = {"blocking": "bad", "warning": "warn", "info": "quiet"}
_SEVERITIES = {"blocking": "Blocking", "warning": "Warning", "info": "Note"}
_MOST_FINDINGS = 500
# Not within a file's name or a longer one.
_SNAKE_CASE = re.compile(r"(?<![\w./-])[a-z][a-z0-9]*(?:_[a-z0-9]+)+(?![\w/-]|\.\w)")


def findings_section(pack: Pack) -> Section:
    held = grid(
        "Lines that wait for an input",
        "Resource|Charge|Waits for|>Lines|Days",
        (
            (
                *(row.resource or "The QSE itself", pack.title_of(row.charge), awaited(row.waits_for)),
                *(number(row.lines), day_span(row.first_day, row.last_day)),
            )
            for row in pack["held"]
        ),
        note="A held line is in no total. It is never taken as zero.",
    )
    standing = _findings("", [each for each in pack["notices"] if not each.acknowledged_by])
    answered = _findings("Acknowledged", [each for each in pack["notices"] if each.acknowledged_by])
    intro = (
        "A blocking finding holds money back until it is put right, even once it is acknowledged. A warning or a note"
        " holds nothing back. The remedies are for whoever runs this settlement."
    )
    return section("findings", "Findings", intro, standing, answered, held)


def plainly(message: str, *kept: str | None) -> str:
    """A rule's sentence, with the names of input tables, their columns and time periods as words, save those `kept`."""
    return _SNAKE_CASE.sub(lambda name: name[0] if name[0] in kept else _said(name[0]), message)


def _said(name: str) -> str:
    return in_words(name) if name in _ours() else time_period_name(name)


def message_of(notice: Any) -> str:
    return plainly(notice.message, None if notice.subject in input_tables() else notice.subject)


def awaited(waits_for: str) -> str:
    return "meter readings" if waits_for == "meter" else in_words(waits_for)


@cache
def _ours() -> frozenset[str]:
    return frozenset({*input_tables(), *(column.name for table in input_tables().values() for column in table.columns)})


def _findings(title: str, notices: Sequence[Any]) -> Grid:
    priced = any(each.dollars for each in notices)
    rows: Iterator[tuple[Cell | str, ...]] = (
        (
            Cell(_SEVERITIES[each.severity], SEVERITY_TONES[each.severity]),
            Cell(message_of(each), note=_answer(each) or also),
            _days(each),
            *([money(each.dollars or None)] if priced else []),
        )
        for each, also in _said_once(notices[:_MOST_FINDINGS])
    )
    notes = (
        "Two findings may be about the same dollars, so they do not add up."
        * (sum(bool(each.dollars) for each in notices) > 1),
        f"These are the first {_MOST_FINDINGS} of {len(notices):,}." * (len(notices) > _MOST_FINDINGS),
    )
    headings = "Severity|~What was found, and what to do|Days" + "|>Lost or at risk" * priced
    return grid(title, headings, rows, note=" ".join(filter(None, notes)))


def _said_once(notices: Sequence[Any]) -> Iterator[tuple[Any, str]]:
    """Findings about one thing that differ in a single word share a row, whose note has the other words."""
    groups: dict[object, list[Any]] = defaultdict(list)
    for at, each in enumerate(notices):
        alike = each.severity, each.code, each.subject, len(message_of(each).split())
        groups[at if each.dollars or each.acknowledged_by else alike].append(each)
    for group in groups.values():
        places = zip(*(message_of(each).split() for each in group), strict=True)
        differing = [words for words in places if len(set(words)) > 1]
        if len(differing) != 1:
            yield from ((each, "") for each in group)
            continue
        first, *rest = (word.rstrip(".,:;") for word in differing[0])
        others = [f"{word} ({_days(each)})" for word, each in zip(rest, group[1:], strict=True)]
        yield group[0], f"Also found with {listed(others, len(others))} in place of {first}."


def _days(notice: Any) -> str:
    return day_span(notice.first_day, notice.last_day) if notice.first_day and notice.last_day else "Until corrected"


def _answer(notice: Any) -> str:
    if not notice.acknowledged_by:
        return ""
    reason = notice.acknowledged_because or "the reason is withheld, as it names another party."
    return f"Acknowledged by {notice.acknowledged_by}: {reason}"
