"""The morning after an event, as a page and in a few lines."""

from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

from settle.common.paths import own_folder
from settle.common.wording import DASH, as_words, clock, counted, moment, money, number, some_of
from settle.customers.morning import Review
from settle.customers.site_charts import (
    by_interval_note,
    event_figure,
    event_gallery,
    in_percent,
    in_range,
    kilowatts,
    site_cell,
    site_name,
)
from settle.documents.document import Cell, Document, Headline, Point, Section, Tone, grid, imprint, section
from settle.documents.files import put_file
from settle.documents.page import page_html
from settle.documents.pdf import pdf_bytes

_MOST_POINTS, _MOST_ROWS = 5, 500
_TONES: dict[str, Tone] = {"met": "good", "short": "bad"}
_ESTIMATE = "An estimate, which enters no statement."


def write_page(root: Path, review: Review) -> Path:
    """Outside the QSEs' packs, since it names customers."""
    first = min(review.resources, key=lambda row: row.instructed_at)
    span = f"{moment(first.instructed_at)} to {clock(first.released_at) if first.released_at else 'an open end'}"
    document = Document(
        "The morning after",
        review.event,
        " · ".join(filter(None, (f"{first.kind.capitalize()} of {span}", review.qse))),
        imprint(review.run),
        [_outcome(review), _payment(review), _attention(review)],
        [each for each in (_sites(review), _waiting(review), _resources(review)) if each.blocks],
    )
    folder = own_folder(root / "events", review.event)
    folder = own_folder(folder, review.qse) if review.qse else folder
    put_file(folder / "morning-after.pdf", pdf_bytes(document, review.run.finished_at))
    return put_file(folder / "morning-after.html", page_html(document).encode())


def summary(review: Review) -> Iterator[str]:
    for row in review.resources[:_MOST_POINTS]:
        yield f"{row.resource} in {review.event}: {_factor_words(row)}."
    if late := [site.esi_id for site in review.sites if site.status == "not reported"]:
        yield f"Not reported: {some_of(late, _MOST_POINTS)}."
    payment = _payment(review)
    yield f"{payment.question}: {payment.answer}. {payment.gloss}"
    if not any(site.customer for site in review.sites):
        yield "No site that was called has terms, so none has a factor of its own. Load customer_terms."


def _factor_words(row: Any) -> str:
    if row.factor is not None:
        return in_percent(row.factor)
    if row.low_factor is None:
        return f"not scored ({as_words(row.status).lower()})"
    span = in_range(row.low_factor, row.high_factor)
    likely = "" if row.likely_factor is None else f"likely {in_percent(row.likely_factor)}"
    return f"estimated {', '.join(filter(None, (span, likely))) or in_percent(row.low_factor)}"


def _weighted(review: Review, column: str) -> Decimal | None:
    rows = [row for row in review.resources if row.awarded_kw]
    factors = [getattr(row, column) if row.factor is None else row.factor for row in rows]
    if not rows or None in factors:
        return None
    total = sum(row.awarded_kw for row in rows)
    return Decimal(sum(factor * row.awarded_kw for factor, row in zip(factors, rows, strict=True)) / total)


def _outcome(review: Review) -> Headline:
    low, likely, high = (_weighted(review, f"{bound}_factor") for bound in ("low", "likely", "high"))
    estimated = any(row.low_factor is not None for row in review.resources)
    gloss = "The resources' own factors, weighted by award. " * (len(review.resources) > 1)
    gloss += f"Between {in_percent(low)} and {in_percent(high)}. " * (low != high) + _ESTIMATE * estimated
    points = [Point(row.resource, _factor_words(row)) for row in review.resources[:_MOST_POINTS]]
    tone: Tone = "bad" if any(row.passed is False for row in review.resources) else "warn" if estimated else "good"
    answer = in_percent(likely) if likely is not None else in_range(low, high) or "Not scored"
    return Headline("Likely factor" if estimated else "Factor", answer, gloss.strip() or "As scored.", tone, points)


def _payment(review: Review) -> Headline:
    full, low, likely, high = (review.payments[name] for name in ("full", "low", "likely", "high"))
    estimated = review.payments.get("stated") is None
    gloss = "That is if the factors to date hold." if review.is_open else "The contract period has closed."
    gloss += f" In full, {'the contract period' if review.is_open else 'it'} pays {money(full)}."
    if low is None or high is None:
        gloss = "It waits for an input that cannot be estimated. `settle status` names it."
    elif estimated:
        gloss += f" Between {money(low)} and {money(high)}." * (low != high) + f" {_ESTIMATE}"
    costly = sorted((site for site in review.sites if site.cost), key=lambda site: -site.cost)[:_MOST_POINTS]
    points = [Point(f"Lost through {site_name(site)}", money(site.cost), "bad") for site in costly]
    tone: Tone = "good" if likely == full and not estimated else "warn"
    return Headline(
        "Likely payment" if estimated else "Payment", DASH if likely is None else money(likely), gloss, tone, points
    )


def _attention(review: Review) -> Headline:
    short, late = ([site for site in review.sites if site.status == each] for each in ("short", "not reported"))
    points = [Point(site_name(site), "not reported", "warn") for site in late[:_MOST_POINTS]]
    for site in short[: _MOST_POINTS - len(points)]:
        points.append(Point(site_name(site), f"{kilowatts(site.shed_kw)} of {kilowatts(site.committed_kw)} kW", "bad"))
    silent = f"{len(late):,} {'has' if len(late) == 1 else 'have'} not reported" if late else "all have reported"
    gloss = f"{f'{len(short):,}' if short else 'None'} fell short, and {silent}."
    return Headline(
        "Whom to call", counted(len(short) + len(late), "site"), gloss, "warn" if points else "good", points
    )


def _sites(review: Review) -> Section:
    scored = [site for site in review.sites if site.factor is not None]
    table = grid(
        "",
        "Site|Customer|Resource|>Committed kW|>Shed kW|>Factor|>Cost|Result",
        (
            (
                *(site_cell(site), site.customer, site.resource, number(site.committed_kw), kilowatts(site.shed_kw)),
                *(Cell(in_percent(site.factor), note=in_range(site.low_factor, site.high_factor)), money(site.cost)),
                Cell(site.status.capitalize(), _TONES[site.status], "Within its baseline's noise" * site.within_noise),
            )
            for site in scored[:_MOST_ROWS]
        ),
        note=f"These are the worst {_MOST_ROWS} of {len(scored):,}; --format csv gives all. "
        * (len(scored) > _MOST_ROWS)
        + by_interval_note(scored)
        + "Cost is what the portfolio would gain had each site kept its commitment, shared by the kWh that it lacked."
        + " It rests on the likely estimate." * (review.payments.get("stated") is None)
        + " A range under a factor is the usual error of the site's baseline."
        * any(in_range(site.low_factor, site.high_factor) for site in scored),
    )
    gallery = event_gallery("The worst shortfalls", (event_figure(row, row.customer) for row in review.charts))
    return section(
        "sites", "Sites", "Each site with terms against its own commitment, the worst first.", table, gallery
    )


def _waiting(review: Review) -> Section:
    waiting = [site for site in review.sites if site.factor is None]
    table = grid(
        "",
        "Site|Customer|Resource|>Committed kW|>Likely shed kW|Waits for",
        (
            (
                *(site_cell(site), site.customer or DASH, site.resource, number(site.committed_kw)),
                *(
                    kilowatts(site.likely_kw),
                    Cell("Readings" if site.status == "not reported" else "A baseline", "warn"),
                ),
            )
            for site in waiting[:_MOST_ROWS]
        ),
        note=f"These are the first {_MOST_ROWS} of {len(waiting):,}." * (len(waiting) > _MOST_ROWS),
    )
    intro = (
        "A site that has not reported likely did as in its earlier events, or else as the others did. Where a baseline"
        " is missing, as in a gap of the weather, one that needs no weather stands in. These are estimates."
    )
    return section("waiting", "Not yet scored", intro, table)


def _resources(review: Review) -> Section:
    table = grid(
        "",
        "Resource|QSE|>Awarded kW|>Sites read|>Factor|Result",
        (
            (
                *(
                    row.resource,
                    row.qse,
                    number(row.awarded_kw),
                    f"{row.sites_read} of {row.sites}" if row.sites else "All",
                ),
                Cell(
                    in_percent(row.likely_factor if row.factor is None else row.factor),
                    note=in_range(row.low_factor, row.high_factor),
                ),
                _verdict(row),
            )
            for row in review.resources
        ),
    )
    intro = "The low end of a range takes each missing site to have shed nothing, and the high end its whole baseline."
    return section("resources", "Resources", intro if any(row.sites for row in review.resources) else "", table)


def _verdict(row: Any) -> Cell:
    if row.factor is not None:
        return Cell("Met", "good") if row.passed else Cell("Missed", "bad")
    return Cell("Estimate", "warn") if row.sites else Cell(f"Not scored: {as_words(row.status).lower()}", "quiet")
