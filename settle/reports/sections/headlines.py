"""The first screen: who owes whom, what changed and what needs action."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from decimal import Decimal
from typing import Any
from urllib.parse import quote

from settle.common.wording import MINUS, as_words, counted, day, moment, money
from settle.documents.document import Cell, Headline, Point, Tone
from settle.documents.pack import Pack, PackPart
from settle.documents.stories import listed
from settle.reports.periods import PAGE, months_first
from settle.reports.sections.findings import SEVERITY_TONES, message_of
from settle.statements.kinds import kind_named, statement_kinds
from settle.statements.periods import Period

_MOST_POINTS, _MOST_ASIDE, _MOST_FINDINGS = 6, 3, 4
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z$])")


def headlines(
    pack: Pack, parts: Sequence[PackPart], shortfalls: Sequence[Point], all_periods: Sequence[Period]
) -> list[Headline]:
    """Only a front page has `all_periods`."""
    on_statements = any(map(_has_statements, all_periods or pack.periods))
    own = [] if on_statements else [each for part in parts for each in part.headlines(pack)]
    return [*(own or (_owed(pack, shortfalls, all_periods), _changed(pack, all_periods))), _needs_action(pack)]


def statement_name(statement: Any) -> str:
    if kind_named(statement.kind).by_day:
        return day(statement.first_day)
    return f"{as_words(statement.kind)}, {statement.period}"


def status_badge(status: str) -> Cell:
    return Cell(status.capitalize(), "good" if status == "complete" else "bad")


def _owed(pack: Pack, shortfalls: Sequence[Point], all_periods: Sequence[Period]) -> Headline:
    newest = [statement for statement in pack["statements"] if statement.newest]
    totals = {
        period: sum(own, Decimal(0))
        for period in months_first(pack.periods)
        if (own := [each.total for each in newest if _is_of(each, period)])
    }
    left_out = [each for each in reversed(all_periods or pack.periods) if _has_statements(each) and each not in totals]
    aside = list(_first_few(shortfalls, "#shortfall", _MOST_ASIDE))
    if all_periods:
        aside += _first_few([_left_out(pack, period) for period in left_out], "#periods", _MOST_ASIDE)
    if not newest:
        waiting = (each.kind for each in pack.periods if _has_statements(each) and not each.kind.by_day)
        glosses = (f"A {kind.period_noun} gets its statement when it closes." for kind in waiting)
        none_due = pack.periods and not any(map(_has_statements, pack.periods))
        gloss = "This period is on no statement." if none_due else next(glosses, "Nothing is settled yet.")
        return Headline("What is owed", "Nothing" if none_due else "No statement yet", gloss, "quiet", aside)
    total, incomplete = newest[0].pack_total, sum(statement.status == "incomplete" for statement in newest)
    gloss = f"{_who_owes(total, pack.qse)} for {listed([_in_a_sentence(period) for period in totals])}"
    gloss += f", on {counted(len(newest), 'statement')}."
    if left_out:
        gloss += f" It leaves out {counted(len(left_out), 'other period')}."
    if incomplete:
        gloss += f" Not final: {incomplete:,} {'is' if incomplete == 1 else 'are'} incomplete."
    if len(totals) > 1:
        amounts = [
            (period.title, amount, _page_of(period) if all_periods else "#statements")
            for period, amount in totals.items()
        ]
    else:
        largest = sorted(pack["charge_totals"], key=lambda row: -abs(row.amount))
        amounts = [(pack.title_of(row.charge), row.amount, "#statements") for row in largest]
    points = _adding_up(amounts, "periods" if len(totals) > 1 else "charges", _MOST_POINTS)
    gloss += f" A negative amount is paid to {pack.qse}." * any(each.value.startswith(MINUS) for each in points)
    return Headline("What is owed", money(abs(total)), gloss, "", [*points, *aside])


def _left_out(pack: Pack, period: Period) -> Point:
    row = next(
        (row for row in pack["period_totals"] if (row.kind, row.period) == (period.kind.name, period.name)), None
    )
    note = "It has no statement yet"
    if row:
        note = f"An earlier period: {money(abs(row.total))} {'paid' if row.total < 0 else 'charged'} to {pack.qse}"
    return Point(f"Not included: {_in_a_sentence(period)}", "", "quiet", _page_of(period), note)


def _changed(pack: Pack, all_periods: Sequence[Period]) -> Headline:
    latest = pack["latest"]
    if not latest:
        return Headline("What changed", "Nothing", "No statement has been made.", "quiet", [])
    revised = sum(row.version > 1 for row in latest)
    counts = ((revised, "revision"), (len(latest) - revised, "new statement"))
    made = " and ".join(counted(count, kind) for count, kind in counts if count)
    net_due, here = latest[0].run_net_due, {each.statement_id for each in pack["statements"]}
    amounts = []
    for row in latest:
        period = next((each for each in all_periods if row.statement_id not in here and _is_of(row, each)), None)
        change, anchor = (f"revised, version {row.version}", "#changes") if row.version > 1 else ("new", "#statements")
        amounts.append((f"{statement_name(row)}: {change}", row.net_due, _page_of(period) + anchor))
    files = dict.fromkeys(row.file for row in pack["arrivals"] if row.run_id == latest[0].run_id and not row.withdrawn)
    corrections = _first_few(
        [Point(f"Corrections came in {file}", "", "quiet", "#changes") for file in files], "#changes", 2
    )
    shown = [*_adding_up(amounts, "statements", _MOST_POINTS - len(corrections)), *corrections]
    side = f"{'In favor of' if net_due < 0 else 'Against'} {pack.qse}" if net_due else "No money moved"
    gloss = f"{side}, on {made}, made {moment(latest[0].made_at)}."
    return Headline("What changed", money(abs(net_due)), gloss, "", shown)


def _needs_action(pack: Pack) -> Headline:
    """An acknowledged warning needs none. Money that is held still does."""
    serious = [notice for notice in pack["notices"] if notice.severity != "info"]
    notices = [notice for notice in serious if notice.severity == "blocking" or not notice.acknowledged_by]
    counts, alike = Counter(notice.severity for notice in notices), defaultdict(list)
    for notice in notices:
        alike[notice.severity, notice.code].append(notice)
    points = [
        Point(
            _SENTENCE_END.split(message_of(first))[0],
            tone=SEVERITY_TONES[first.severity],
            link="#findings",
            note=f"And {len(rest):,} more like it" * bool(rest),
        )
        for first, *rest in alike.values()
    ]
    warnings, held = counted(counts["warning"], "warning"), sum(row.lines for row in pack["held"])
    tone: Tone
    if counts["blocking"] or held:
        answer = counted(counts["blocking"], "blocking finding") if counts["blocking"] else "An input is missing"
        gloss = f"{counted(held, 'line waits', 'lines wait')} for an input." if held else "Some results must wait."
        gloss, tone = gloss + f" Also {warnings}." * bool(counts["warning"]), "bad"
    elif notices:
        answer, gloss, tone = warnings, "Worth a look. No line is held.", "warn"
    else:
        answer, gloss, tone = (
            "Nothing",
            f"No input is missing, and there is no{' open' * bool(serious)} warning.",
            "good",
        )
    if answered := len(serious) - len(notices):
        gloss += f" {counted(answered, 'warning is', 'warnings are')} acknowledged."
    if len(points) > _MOST_FINDINGS:
        unlisted = sum(map(len, list(alike.values())[_MOST_FINDINGS - 1 :]))
        points[_MOST_FINDINGS - 1 :] = [Point(counted(unlisted, "other finding"), tone="quiet", link="#findings")]
    return Headline("What needs action", answer, gloss, tone, points)


def _who_owes(amount: Decimal, qse: str) -> str:
    if not amount:
        return f"Neither ERCOT nor {qse} owes anything"
    return f"ERCOT owes this to {qse}" if amount < 0 else f"{qse} owes this to ERCOT"


def _has_statements(period: Period) -> bool:
    return period.kind.name in statement_kinds()


def _is_of(statement: Any, period: Period) -> bool:
    if statement.kind != period.kind.name:
        return False
    return bool(
        period.days.first <= statement.first_day <= period.days.last
        if period.kind.by_day
        else statement.period == period.name
    )


def _in_a_sentence(period: Period) -> str:
    return period.short_title if period.kind.by_day else f"{period.kind.period_noun} {period.name}"


def _page_of(period: Period | None) -> str:
    return f"{quote(period.folder)}/{PAGE}" if period else ""


def _adding_up(amounts: Sequence[tuple[str, Decimal, str]], things: str, most: int) -> list[Point]:
    """Those that do not fit share the last line, so that the lines still give the headline."""
    if len(amounts) > most:
        rest = [amount for _, amount, _ in amounts[most - 1 :]]
        amounts = [*amounts[: most - 1], (f"{len(rest):,} other {things}", sum(rest, Decimal(0)), "#statements")]
    return [Point(text, money(amount), link=link) for text, amount, link in amounts]


def _first_few(points: Sequence[Point], link: str, most: int) -> Sequence[Point]:
    if len(points) <= most:
        return points
    return [*points[: most - 1], Point(f"and {len(points) - most + 1:,} more", tone="quiet", link=link)]
