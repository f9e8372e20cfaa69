"""What a report is made of. The page and the PDF are two renderings of the same document."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from settle.common.wording import moment

Tone = Literal["", "good", "warn", "bad", "quiet"]


@dataclass(frozen=True)
class Cell:
    """Text, with a smaller `note` under it. A cell with a tone is drawn as a badge.

    A link to a file gives the name under which a browser is to save it.
    """

    text: str
    tone: Tone = ""
    note: str = ""
    link: str = ""
    saved_as: str = ""


@dataclass(frozen=True)
class Heading:
    text: str
    numeric: bool = False
    prose: bool = False


@dataclass(frozen=True)
class Grid:
    """A table, with a `lead` above it and a `note` below.

    For each row, `opens` names the statement whose lines the page can show under it, `under` has tables that go with
    those, and `keywords` what else the filter finds it by.
    """

    title: str
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Cell]]
    total: Sequence[Cell] = ()
    note: str = ""
    opens: Sequence[str] = ()
    lead: str = ""
    under: Sequence[Sequence["Grid"]] = ()
    keywords: Sequence[str] = ()
    kind: str = "grid"


@dataclass(frozen=True)
class Key:
    """One entry of a legend."""

    label: str
    colour: str
    shape: Literal["line", "dash", "box"] = "box"


@dataclass(frozen=True)
class Figure:
    title: str
    caption: str
    svg: str
    badge: Cell | None = None
    values: Grid | None = None


@dataclass(frozen=True)
class Gallery:
    title: str
    legend: Sequence[Key]
    figures: Sequence[Figure]
    note: str = ""
    kind: str = "gallery"


@dataclass(frozen=True)
class Rule:
    """A formula worked for one `example`. Each step is a name, and the expressions that it equals in turn."""

    title: str
    source: str
    badge: Cell
    example: str
    steps: Sequence[tuple[str, Sequence[str]]]
    note: str
    # What each name in the steps means.
    names: Sequence[tuple[str, str]] = ()


@dataclass(frozen=True)
class Rules:
    title: str
    rows: Sequence[Rule]
    note: str = ""
    kind: str = "rules"


@dataclass(frozen=True)
class Point:
    """One line under a headline."""

    text: str
    value: str = ""
    tone: Tone = ""
    link: str = ""
    note: str = ""


@dataclass(frozen=True)
class Bar:
    """One step of a waterfall. Where it starts and how long it is are shares of the whole width."""

    label: str
    value: str
    start: float
    length: float
    tone: Tone


@dataclass(frozen=True)
class Story:
    """Why an amount is what it is, in sentences and a waterfall. Its `summary` goes on the first screen."""

    title: str
    paragraphs: Sequence[str]
    rows: Sequence[Bar]
    summary: Point
    note: str = ""
    kind: str = "story"


Block = Grid | Gallery | Rules | Story


@dataclass(frozen=True)
class Term:
    """One that stands for a value in the results has that value as its `code`."""

    name: str
    meaning: str
    code: str = ""


@dataclass(frozen=True)
class Section:
    """`terms` are those of the glossary that first appear in it."""

    anchor: str
    title: str
    intro: str
    blocks: Sequence[Block]
    terms: Sequence[Term] = ()


@dataclass(frozen=True)
class Headline:
    """One of the three answers on the first screen."""

    question: str
    answer: str
    gloss: str
    tone: Tone
    points: Sequence[Point]


@dataclass(frozen=True)
class Logo:
    media_type: str
    content: bytes

    @property
    def uri(self) -> str:
        return f"data:{self.media_type};base64,{b64encode(self.content).decode()}"


@dataclass(frozen=True)
class Document:
    kind: str
    title: str
    subtitle: str
    imprint: str
    headlines: Sequence[Headline]
    sections: Sequence[Section]
    logo: Logo | None = None
    # Those of the glossary that appear on the first screen.
    terms: Sequence[Term] = ()
    # Links to the pages above this one.
    trail: Sequence[Cell] = ()


def grid(
    title: str,
    headings: str,
    rows: Iterable[Sequence[Cell | str]],
    *,
    total: Sequence[str] = (),
    note: str = "",
    opens: Sequence[str] = (),
    lead: str = "",
) -> Grid:
    """`headings` are parted by `|`. One that starts with `>` holds numbers, and one with `~` sentences."""
    heads = [Heading(each.lstrip(">~"), each.startswith(">"), each.startswith("~")) for each in headings.split("|")]
    cells = [[Cell(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]
    return Grid(title, heads, cells, [Cell(text) for text in total], note, opens, lead)


def section(anchor: str, title: str, intro: str, *blocks: Block) -> Section:
    """A section of the blocks that have something to show."""
    return Section(anchor, title, intro, [b for b in blocks if (b.figures if isinstance(b, Gallery) else b.rows)])


def verdict(passed: bool | None, final: bool = True) -> Cell:
    if passed is None:
        return Cell("Not scored", "quiet")
    if final:
        return Cell("Passed", "good") if passed else Cell("Failed", "bad")
    return Cell("Passing so far", "good") if passed else Cell("Failing so far", "warn")


def imprint(run: Any) -> str:
    made = f"From run {run.run_id} of settle {run.product_version}, {moment(run.finished_at)}. " if run else ""
    return f"{made}This is not an ERCOT statement. Times are Central prevailing time."
