"""A document as one HTML file that needs no other, and asks nothing of a network."""

import base64
import hashlib
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from settle.reports.document import Cell, Document
from settle.reports.wording import printable

TEMPLATES = Path(__file__).parent / "templates"


def page_html(document: Document, files: Sequence[tuple[str, Sequence[Cell]]], lines: Mapping[str, str]) -> str:
    """`files` are labelled rows of links, and `lines` the packed lines of each statement."""
    return _template().render(document=document, files=files, lines=lines)


@cache
def _template() -> Template:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    style, script = ((TEMPLATES / name).read_text(encoding="utf-8") for name in ("page.css", "page.js"))
    # The page's policy lets this one script run, and no other.
    script_hash = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    return environment.get_template("page.html", globals={"style": style, "script": script, "script_hash": script_hash})
