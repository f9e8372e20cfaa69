"""The words that a stranger may not know. Each area has its own in a `glossary.toml`, and the manual lists them all.

`python -m settle.documents.glossary` prints the manual's page.
"""

import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import is_dataclass, replace
from functools import cache

from settle.common.areas import AREAS, PACKAGE, declared
from settle.documents.document import Document, Term

# Drawings, addresses, and what the reader sees only after opening something.
_NOT_READ = (
    "svg",
    "link",
    "saved_as",
    "anchor",
    "kind",
    "tone",
    "colour",
    "shape",
    "opens",
    "keywords",
    "under",
    "values",
)
_MANUAL = """# Glossary

An [audit pack](audit-pack.md) explains each of these where it first appears. The pack and this page take them from each
area's `glossary.toml`; `python -m settle.documents.glossary` prints the page.

| Term | Means |
|---|---|
"""
_UNITS = {"mw": "MW", "mwh": "MWh", "kw": "kW", "kwh": "kWh", "esi": "ESI", "id": "ID", "lmps": "LMPs"}


@cache
def glossary() -> dict[str, Term]:
    """By name in lower case, in alphabetical order."""
    files = (PACKAGE / folder / "glossary.toml" for folder in ("documents", *AREAS))
    entries = (entry for file in files if file.exists() for entry in tomllib.loads(file.read_text("utf-8")).items())
    return dict(sorted((name.lower(), Term(name, meaning)) for name, meaning in entries))


def explained(document: Document, own: Sequence[Term] = ()) -> Document:
    """The document with each term's meaning beside the part in which it first appears.

    Its `own` terms stand together, where the first of them appears.
    """
    seen: set[Term] = set()
    names = "|".join(re.escape(each) for term in own for each in (term.name, term.code))
    any_own = re.compile(rf"(?<![\w-])({names})(?![\w-])", re.IGNORECASE)

    def first_in(*parts: object) -> list[Term]:
        text = "\n".join(_texts(parts))
        used = dict.fromkeys(glossary()[name.lower()] for name in _any_term().findall(text))
        if own and own[0] not in seen and any_own.search(text):
            used |= dict.fromkeys(own)
        new = [term for term in used if term not in seen]
        seen.update(new)
        return sorted(new, key=lambda term: term.name.lower())

    opening = first_in(document.subtitle, document.headlines)
    return replace(document, terms=opening, sections=[replace(s, terms=first_in(s)) for s in document.sections])


def in_words(name: str) -> str:
    """The name of a table or a column, such as qse_load, as it would be said."""
    return " ".join(_spellings().get(word, word) for word in name.split("_"))


def manual_page() -> str:
    rows = "".join(f"| {term.name} | {term.meaning} |\n" for term in glossary().values())
    return _MANUAL + rows


@cache
def _spellings() -> dict[str, str]:
    short = [term.name for term in glossary().values() if term.name.isupper()]
    return {name.lower(): name for name in (*short, *declared("report", "ACRONYMS"))} | _UNITS


@cache
def _any_term() -> re.Pattern[str]:
    """The longest first. A name with a capital inside is matched as it is written. `navigation.js` does likewise."""
    names = sorted((term.name for term in glossary().values()), key=len, reverse=True)
    patterns = (f"(?i:{re.escape(name)})" if name[1:].islower() else re.escape(name) for name in names)
    return re.compile(rf"(?<![\w-])({'|'.join(patterns)})s?(?!\w)")


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | tuple):
        for each in value:
            yield from _texts(each)
    elif is_dataclass(value):
        yield from _texts([field for name, field in vars(value).items() if field and name not in _NOT_READ])


if __name__ == "__main__":
    print(manual_page(), end="")
