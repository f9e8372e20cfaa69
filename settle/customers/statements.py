"""One statement for each customer with terms. It shows nothing of another, nor revenue that its terms do not pay on."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any

from typst import TypstError

from settle.common.paths import safe_names
from settle.common.progress import track
from settle.common.sqltext import sql_file
from settle.common.wording import DASH, counted, day_span, moment, money, month_name, number, time_period_name
from settle.customers.letterhead import logo_refused, read_logo
from settle.customers.premise_statements import remove_others
from settle.customers.reasons import shortfall, table_notes, why_short
from settle.customers.site_charts import (
    by_interval_note,
    event_figure,
    event_gallery,
    in_percent,
    in_range,
    kilowatts,
    result,
    site_cell,
    site_name,
)
from settle.documents.document import Cell, Document, Headline, Logo, Point, Section, grid, imprint, section
from settle.documents.files import put_file
from settle.documents.glossary import explained
from settle.documents.page import page_html
from settle.documents.pdf import pdf_bytes
from settle.programs.peaks.kind import SEASON
from settle.programs.peaks.report import peak_sections
from settle.programs.peaks.seasons import season_days
from settle.settings import Aggregator, read_settings
from settle.statements.last_run import last_run, named_rows
from settle.statements.periods import Period
from settle.store.session import Session
from settle.store.snapshot import Days

_MOST_POINTS = 6
_STANDINGS = {
    "accruing": "Earned so far. The period is still open, so this will change.",
    "provisional": "Provisional: an input is missing or in doubt, so this may change.",
}


@dataclass
class _Account:
    """All that one customer's statement shows."""

    payments: list[Any] = field(default_factory=list)
    events: list[Any] = field(default_factory=list)
    availability: dict[str, Any] = field(default_factory=dict)
    peaks: list[Section] = field(default_factory=list)
    seasons: list[Any] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    version: Any = None


def write_customer_statements(session: Session, period: Period) -> dict[Path, int]:
    """Write them into `customers/<period>/`. Unless some were chosen, they replace all that was there."""
    root, run = session.snapshot.root, last_run(session)
    folder, sender = root / "customers" / period.folder, read_settings(root).aggregator
    accounts, logo, files = _accounts(session, period), read_logo(root, sender.logo), set()
    ((qse, only),) = session.rows("select qse, only_customer from asked")
    chosen = [name for name, own in accounts.items() if qse is None or any(row.qse == qse for row in own.payments)]
    # By load, so that a new customer never takes the file of one whose name differs only in letter case.
    query = "select customer from customer_terms group by 1 order by min(load_id), 1"
    names = safe_names(session.column(query))
    for customer in track(chosen, "Writing statements", len(chosen)):
        document = explained(_statement(customer, accounts[customer], period, sender, logo, run))
        try:
            pdf = pdf_bytes(document, run.finished_at)
        except TypstError as error:
            raise logo_refused(sender.logo, f"cannot be drawn: {error}") if logo else error from None
        files.add(put_file(folder / f"{names[customer]}.pdf", pdf))
        files.add(put_file(folder / f"{names[customer]}.html", page_html(document).encode()))
    if qse is None and only is None:
        remove_others(folder, files)
    return {folder: len(chosen)} if chosen else {}


def _accounts(session: Session, period: Period) -> dict[str, _Account]:
    accounts: dict[str, _Account] = defaultdict(_Account)
    for row in named_rows(session, sql_file("customers/report/statement_payments")):
        accounts[row.customer].payments.append(row)
    for row in named_rows(session, sql_file("customers/report/statement_availability")):
        accounts[row.customer].availability[row.esi_id] = row
    for row in _events(session):
        accounts[row.customer].events.append(row)
    for season in _seasons(session, period):
        query = """select customer, list(esi_id) from season_customers, asked a
                   where season_customers.season = ? and coalesce(customer = a.only_customer, true) group by 1"""
        sites = {name: own for name, own in session.rows(query, [season]) if name in accounts or period.kind is SEASON}
        for name, part in peak_sections(session, season, sites).items() if sites else ():
            accounts[name].peaks.append(part)
        for row in named_rows(session, "from customer_peaks where season = ?", [season]):
            if row.customer in sites:
                accounts[row.customer].seasons.append(row)
    for row in named_rows(session, "from customer_versions"):
        if row.customer in accounts:
            accounts[row.customer].version = row
    for account in accounts.values():
        account.notes += table_notes(account.payments, session.settings)
    return dict(accounts)


def _events(session: Session) -> list[Any]:
    """In a session of their own days, which for a split period reach past those of its first part."""
    asked = session.frame("select distinct contract_period, esi_id, customer from asked_payments")
    ((first, last),) = session.rows("""
        select min(instructed_at)::date, max(instructed_at)::date
        from site_events semi join asked_payments using (contract_period)""")
    if first is None:
        return []
    with Session(session.snapshot, session.settings, Days(first, last).widened(1, 15)) as dated:
        dated.db.register("asked", asked.to_arrow())
        dated.execute(
            "create table charted as from site_events semi join asked using (contract_period, esi_id, customer)"
        )
        return named_rows(dated, sql_file("customers/report/charted_events"))


def _seasons(session: Session, period: Period) -> list[int]:
    """A month shows the season that its fee is for, and a contract period the one that it runs in."""
    if period.kind is SEASON:
        return [int(period.name)]
    if period.kind.by_day:
        query = "select distinct year(first_day) - 1 from asked_payments where basis = 'fee'"
        return session.column(query)
    return [year for year in {period.days.first.year, period.days.last.year} if season_days(year).overlaps(period.days)]


def _statement(
    customer: str, account: _Account, period: Period, sender: Aggregator, logo: Logo | None, run: Any
) -> Document:
    sites: dict[str, list[Any]] = defaultdict(list)
    for row in account.payments:
        sites[row.esi_id].append(row)
    reasons = {
        esi_id: why_short(
            own, [row for row in account.events if row.esi_id == esi_id], account.availability.get(esi_id)
        )
        for esi_id, own in sites.items()
    }
    name = sender.name or ", ".join(sorted({row.qse for row in account.payments if row.qse}))
    version = account.version and account.version.version
    title = f"Summer {period.name}" if period.kind is SEASON else period.full_title
    sections = (_capacity(account, sites, reasons), _performance(account.events), _daily(account), _fees(account))
    return Document(
        f"Statement from {name}" if name else "Statement",
        customer,
        f"{title} · Version {version}" if version else title,
        f"Questions: {sender.contact}. " * bool(sender.contact) + imprint(run),
        [_payment(account, sites), *_against_full(account, sites, reasons), *map(_saving, account.seasons)],
        [*(each for each in sections if each.blocks), *account.peaks],
        logo,
    )


def _total(payments: Iterable[Any], column: str = "amount") -> Decimal:
    return Decimal(sum(getattr(row, column) or 0 for row in payments if row.amount is not None))


def _payment(account: _Account, sites: dict[str, list[Any]]) -> Headline:
    total, version = _total(account.payments), account.version
    held = sum(any(row.status == "held" for row in own) for own in sites.values())
    gloss = _STANDINGS.get(version and version.status) or ("Payable by you." if total < 0 else "Payable to you.")
    gloss += f" It leaves out what is held for {counted(held, 'site')}." * bool(held)
    if version and (version.version or 0) > 1:
        gloss += f" The version before came to {money(version.total - version.net_due)}."
    ranked = sorted(sites.values(), key=lambda own: -abs(_total(own)))
    points = [Point(site_name(own[0]), _amount(own).text) for own in ranked[:_MOST_POINTS]]
    if rest := ranked[_MOST_POINTS:]:
        points.append(Point(counted(len(rest), "other site"), money(_total(row for own in rest for row in own))))
    stated = any(row.amount is not None for row in account.payments)
    final = not version or version.status == "final"
    question, answer = "Your fee" if total < 0 else "Your payment", money(abs(total)) if stated else DASH
    return Headline(question, answer, gloss if account.payments else "Nothing is due.", "" if final else "warn", points)


def _amount(payments: Sequence[Any]) -> Cell:
    return Cell(money(_total(payments))) if any(row.amount is not None for row in payments) else Cell("Held", "warn")


def _against_full(account: _Account, sites: dict[str, list[Any]], reasons: dict[str, str]) -> Iterator[Headline]:
    if not (stated := [row for row in account.payments if row.contract_period and row.amount is not None]):
        return
    full = _total(stated, "full_amount")
    short = sorted((own for own in sites.values() if shortfall(own) > 0), key=lambda own: -shortfall(own))
    if not short:
        yield Headline("Against a full payment", "In full", "Nothing was taken off.", "good", [])
        return
    worst, who = short[0][0], f"because {site_name(short[0][0])}"
    if len(short) > 1:
        alike = len({reasons[own[0].esi_id] for own in short}) == 1
        who = f"because each of {len(short):,} sites" if alike else f"most of all {who}"
    why = f"You get {money(shortfall(stated))} less than the full {money(full)}, {who} "
    points = [Point(site_name(own[0]), money(-shortfall(own)), "bad") for own in short[:_MOST_POINTS]]
    if rest := short[_MOST_POINTS:]:
        points.append(
            Point(counted(len(rest), "other site"), money(-shortfall([row for own in rest for row in own])), "bad")
        )
    share = in_percent(_total(stated) / full)
    yield Headline("Against a full payment", share, f"{why}{reasons[worst.esi_id]}.", "warn", points)


def _saving(season: Any) -> Headline:
    points = [
        Point("Peaks caught", f"{season.caught} of {season.peaks}"),
        Point(f"Transmission charges in {season.season + 1}", money(season.charge)),
        Point("Fee on the saving, for the year", money(season.fee)),
    ]
    estimated = season.source == "estimated"
    gloss = (
        f"Off your utility's bills of {season.season + 1}." + " Estimated until ERCOT's peaks are final." * estimated
    )
    return Headline("Saved in the summer's peaks", money(season.saving), gloss, "warn" * estimated or "", points)


def _rate(row: Any) -> Cell:
    if row.basis == "rate":
        return Cell(f"${number(row.fixed_rate, 2)}", note="fixed")
    if row.revenue_share is None:
        return Cell(DASH)
    if row.basis == "share":
        share = f"{in_percent(row.revenue_share)} of ${number(row.price, 2)}"
        return Cell(f"${number(row.revenue_share * row.price, 2)}", note=share)
    return Cell(in_percent(row.revenue_share), note=f"of {in_percent(row.part)} of {money(row.shared)}")


def _capacity(account: _Account, sites: dict[str, list[Any]], reasons: dict[str, str]) -> Section:
    payments = [row for row in account.payments if row.contract_period]
    whole = {(row.first_day, row.last_day) for row in payments}
    table = grid(
        "",
        "Site|Time period|>Committed kW|>Hours|>Rate|>Availability|>Performance|>Score|>Payment",
        (
            (
                site_cell(row),
                Cell(time_period_name(row.time_period), note=day_span(row.first_day, row.last_day) * (len(whole) > 1)),
                *(number(row.committed_kw), number(row.hours), _rate(row), in_percent(row.availability)),
                *(in_percent(row.performance), "Group's" if row.basis == "portfolio" else in_percent(row.score)),
                _amount([row]),
            )
            for row in payments
        ),
        total=("Total", *[""] * 7, money(_total(payments))) * (len(payments) > 1),
        note=" ".join(account.notes),
    )
    own = "Payment is rate times committed MW times hours times score. The score combines how often the load was there"
    own += " to be shed (availability) with how much of it was shed when called (performance). "
    pooled = "A site that is paid with its group gets its share of the group's payment, by committed kW and hours."
    bases = {row.basis == "portfolio" for row in payments}
    intro = own * (False in bases) + pooled * (True in bases)
    why = grid("Why a site is not paid in full", "Site|~Reason", _reason_rows(sites, reasons) if payments else ())
    return section("sites", "Your sites", intro.strip(), table, why)


def _reason_rows(sites: dict[str, list[Any]], reasons: dict[str, str]) -> Iterator[tuple[Cell | str, Cell | str]]:
    """A reason is given once, with all the sites that it holds for."""
    alike: dict[str, list[Any]] = defaultdict(list)
    for esi_id, own in sites.items():
        alike[reasons[esi_id]].append(own[0])
    alike.pop("", None)
    for reason, rows in alike.items():
        if len(rows) == 1:
            yield site_cell(rows[0]), f"It {reason}."
        else:
            yield counted(len(rows), "site"), Cell(f"Each {reason}.", note=", ".join(map(site_name, rows)))


def _performance(events: Sequence[Any]) -> Section:
    table = grid(
        "",
        "Site|Event|Called|>Committed kW|>Shed kW|>Factor|Result",
        (
            (
                *(site_cell(row), Cell(row.event, note=row.kind.capitalize()), moment(row.instructed_at)),
                *(number(row.committed_kw), kilowatts(row.shed_kw)),
                *(Cell(in_percent(row.factor), note=in_range(row.low_factor, row.high_factor)), result(row)),
            )
            for row in events
        ),
        note=by_interval_note(events)
        + "A range under a factor shows how far it could move with the usual error of the site's baseline."
        * any(in_range(row.low_factor, row.high_factor) for row in events),
    )
    figures = (event_figure(row, f"{row.kind.capitalize()} of {moment(row.instructed_at)}") for row in events)
    intro = (
        "The baseline is what a site would have used had it not been called. What it shed is the baseline less its"
        " load. Tests count only where there was no deployment."
    )
    return section("events", "Events", intro, table, event_gallery("Load against baseline", figures))


def _daily(account: _Account) -> Section:
    payments = [row for row in account.payments if row.basis == "portfolio" and not row.contract_period]
    table = grid(
        "",
        "Site|For|Days|>Committed kW|>Your share|>Payment",
        (
            (
                site_cell(row),
                row.title,
                day_span(row.first_day, row.last_day),
                number(row.committed_kw),
                _rate(row),
                _amount([row]),
            )
            for row in payments
        ),
        total=("Total", *[""] * 4, money(_total(payments))) * (len(payments) > 1),
    )
    intro = "Each day's payment to your group of sites is shared by committed kW. A negative amount is a charge."
    return section("daily", "Reserves and deployments", intro, table)


def _fees(account: _Account) -> Section:
    fees = [row for row in account.payments if row.basis == "fee"]
    table = grid(
        "",
        "Site|Month|>Saving|>Share|>Fee",
        (
            (
                *(site_cell(row), month_name(row.first_day), money(row.shared), in_percent(row.revenue_share)),
                Cell("Held", "warn") if row.amount is None else money(-row.amount),
            )
            for row in fees
        ),
        total=("Total", *[""] * 3, money(-_total(fees))) * (len(fees) > 1),
    )
    return section("fees", "Fee on your transmission saving", "A share of what each month's utility bill saves.", table)
