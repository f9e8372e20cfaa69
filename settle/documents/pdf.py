"""A document as a PDF, set by Typst. It reaches the template as JSON, so no text is ever read as markup."""

import json
import re
from dataclasses import is_dataclass
from datetime import datetime
from functools import cache
from pathlib import Path
from threading import Lock
from typing import Any

import font_source_sans_pro
import typst

from settle.common.wording import printable
from settle.documents.document import Document

_TEMPLATE = Path(__file__).parent / "templates" / "report.typ"
_NOT_SET = ("values", "opens", "under", "keywords", "link", "saved_as", "trail")
_BEYOND_OUR_FONT = re.compile("[\u0500-\u1dff\u2300-\U0010ffff]")
# A compiler sets one document at a time.
_COMPILING = Lock()


def pdf_bytes(document: Document, made_at: datetime) -> bytes:
    text = json.dumps(_plain(document), ensure_ascii=False)
    with _COMPILING:
        compiler = _compiler(system_fonts=bool(_BEYOND_OUR_FONT.search(text)))
        pdf = compiler.compile(sys_inputs={"document": text}, timestamp=int(made_at.timestamp()), pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf


@cache
def _compiler(*, system_fonts: bool) -> typst.Compiler:
    """System fonts are slow to list and differ between machines, so they serve only for letters that ours lacks."""
    fonts = typst.Fonts(system_fonts, font_paths=[font_source_sans_pro.font_directory])
    return typst.Compiler(_TEMPLATE, root=_TEMPLATE.parent, font_paths=fonts)


def _plain(value: Any) -> Any:
    if isinstance(value, str):
        return printable(value)
    if is_dataclass(value):
        return {name: _plain(field) for name, field in vars(value).items() if name not in _NOT_SET}
    return [*map(_plain, value)] if isinstance(value, list | tuple | bytes) else value
