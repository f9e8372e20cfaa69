"""Which of the rules behind a charge differ between two runs."""

import re
from collections import defaultdict
from collections.abc import Mapping

from settle.common.headers import header_of, query_of
from settle.common.sqltext import words_in
from settle.common.wording import counted
from settle.store.rules import Rules

_NAMED = 5
_BEARING = {"first_day", "last_day", "sign", "lines_where", "only_with", "reach", "opens_statement", "statement"}


def changed_rules(old: Rules, new: Rules, charge: str) -> str:
    """The SQL files that the charge rests on and that compute otherwise. Python is named only if none does."""
    before, after = (_behind(rules.sql, charge) for rules in (old, new))
    # A file that has only moved is no change.
    sides = ((after, before), (before, after))
    differing = (path for a, b in sides for path, text in a.items() if text not in b.values())
    files = [f"sql/{path}.sql" for path in dict.fromkeys(differing)]
    modules = sorted({f"settle/{path}" for path, _ in old.python.items() ^ new.python.items()})
    named = files or modules
    others = len(files) + len(modules) - len(named[:_NAMED])
    return ", ".join(named[:_NAMED]) + f" and {counted(others, 'other file')}" * bool(others)


def _behind(sql: Mapping[str, str], charge: str) -> dict[str, object]:
    """By path, the nearest first: the charge's own rule, and each table's rule or macro that one of these names."""
    rules = {path: text for path, text in sql.items() if {"rules", "charges"} & {*path.split("/")[:-1]}}
    makers = defaultdict(list)
    for path in rules:
        makers[re.split(r"[/.]", path)[-1]].append(path)
    macros = {re.findall(r"\w+", each)[0]: each for each in _bare(sql["macros"]).split("create macro ")[1:]}
    waiting = [path for path, text in rules.items() if header_of(text).get("charge") == charge]
    found: dict[str, object] = {}
    used: set[str] = set()
    while waiting:
        if (path := waiting.pop(0)) not in found:
            found[path] = _effect(rules[path])
            used |= (words := words_in(query_of(rules[path])))
            waiting += [maker for word in sorted(words) for maker in makers.get(word, ())]
    # A macro stands after those that it calls.
    for name in reversed(macros):
        used |= words_in(macros[name]) if name in used else set()
    return found | {"macros": {name: text.strip() for name, text in macros.items() if name in used}}


def _effect(text: str) -> object:
    """What bears on amounts: the query without its comments, and some keys of its header."""
    header = header_of(text)
    return _bare(query_of(text)), {key: header[key] for key in _BEARING & header.keys()}


def _bare(sql: str) -> str:
    return " ".join(re.sub(r"(?m)^\s*--.*$", "", sql).split())
