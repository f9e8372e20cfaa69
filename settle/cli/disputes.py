"""Commands that trace, compare and prove statements."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from settle.cli.file_options import FileOptions, with_file_options
from settle.cli.options import (
    AsOfRun,
    ChosenFormat,
    ChosenQse,
    ChosenWorkspace,
    Format,
    FromDay,
    ToDay,
    chosen_days,
    day_option,
    workspace_path,
)
from settle.cli.output import print_largest, print_rows, printable, say
from settle.common.clock import today
from settle.common.row_formats import columns_of
from settle.common.wording import counted, some_of

EveryRow = Annotated[bool, typer.Option("--all", help="Every row, not the first few.")]


def explain(
    what: Annotated[str | None, typer.Argument(metavar="LINE|STATEMENT|CHARGE|FACTOR")] = None,
    key: Annotated[list[str] | None, typer.Argument(metavar="[COLUMN=VALUE]...", help="Its key.")] = None,
    version: Annotated[int | None, typer.Option(help="The statement's version; else the newest.")] = None,
    as_of: AsOfRun = None,
    everything: EveryRow = False,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Trace a line or a factor: its formula, rule and values, down to file, line and hash.

    A statement's id lists its lines. With nothing named, this lists what can be explained.
    """
    from settle.disputes.explain import listing, wording
    from settle.disputes.explain.explainer import Explainer
    from settle.querying.typed_values import pairs
    from settle.store.catalog import Catalog

    if what is None:
        print_rows(*listing.subject_rows(), form)
        say("Name a line by its line_id in `charges`, or one of these with its key: explain price COLUMN=VALUE...")
        return
    with Catalog(workspace_path(workspace)) as catalog:
        explainer = Explainer(catalog, version, as_of, everything)
        if "/" in what:
            columns, rows, summary = listing.statement_rows(explainer, what, pairs(key or ()))
            print_rows(columns, rows, form)
            say(summary)
            return
        explanation = explainer.explain(what, pairs(key or ()))
    if form is Format.table:
        print("\n".join(printable(line).replace("\n", " ") for line in wording.as_text(explanation)))
    else:
        print_rows(wording.COLUMNS, wording.as_rows(explanation), form)


def diff(
    statements: Annotated[
        list[str] | None, typer.Argument(metavar="[STATEMENT [OTHER]]", help="Such as QALPHA/2026-07-01/v2.")
    ] = None,
    qse: ChosenQse = None,
    first_day: FromDay = None,
    last_day: ToDay = None,
    summary: Annotated[bool, typer.Option("--summary", help="Only the dollars of each cause.")] = False,
    everything: EveryRow = False,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Compare two versions of a statement line by line, and say which file, parameter or release moved the money.

    One statement is compared with its previous version. With none, those of the last run that revised any are.
    """
    from settle.common.sqltext import sql_file
    from settle.disputes.diff.attribution import compared
    from settle.disputes.diff.pairs import choose_pairs
    from settle.store.catalog import Catalog

    with Catalog(workspace_path(workspace)) as catalog:
        pairs = choose_pairs(catalog, statements or (), qse, chosen_days(first_day, last_day))
        with compared(catalog, pairs) as db:
            causes = (columns_of(db.execute(sql_file("diff/by_cause"))), db.fetchall())
            lines = (columns_of(db.execute(sql_file("diff/by_line"))), db.fetchall())
    for old, new in pairs:
        status = f", {old.status} to {new.status}" if old.status != new.status else ""
        totals = f"{old.total:,} to {new.total:,}, a change of {new.total - old.total:+,}"
        say(f"{old.statement_id} to v{new.version}: {totals}{status}.")
    if form is not Format.table:
        print_rows(*(causes if summary else lines), form)
    elif causes[1]:
        print_largest(*causes, True, "sha256")
        if not summary:
            print()
            print_largest(*lines, everything, "sha256", "cause", *["statement_id"] * (len(pairs) == 1))
    if not causes[1]:
        say("No line differs." if pairs else "There is no earlier version to compare with.")
    raise typer.Exit(int(bool(causes[1]) or any(old.status != new.status for old, new in pairs)))


@with_file_options("timezone", "date_order", "decimal_mark", "repeated_hour", "encoding")
def reconcile(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="ERCOT's statement or extract, or a plain table.")
    ],
    qse: Annotated[str | None, typer.Option("--qse", metavar="QSE", help="Whose it is, if it does not say.")] = None,
    contract_period: Annotated[
        str | None, typer.Option(metavar="NAME", help="For capacity, if it does not say.")
    ] = None,
    tolerance: Annotated[
        str | None, typer.Option(metavar="NUMBER", help="Dollars a row may differ by: 0. For factors: 0.0005.")
    ] = None,
    listed_only: Annotated[bool, typer.Option("--listed-only", help="Pass over what only we have.")] = False,
    draft: Annotated[Path | None, typer.Option(metavar="DIR", help="Write draft disputes here.")] = None,
    track: Annotated[bool, typer.Option("--track", help="Record each dispute, for `settle disputes`.")] = False,
    issued: Annotated[date | None, day_option("--issued", "When ERCOT issued it, for the deadline.")] = None,
    *,
    options: FileOptions,
    as_of: AsOfRun = None,
    everything: Annotated[bool, typer.Option("--all", help="Every row, those that match too.")] = False,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Compare amounts or factors with ERCOT's, the largest difference first, and draft the dispute."""
    from settle.disputes import tracking
    from settle.disputes.explain.explainer import Explainer
    from settle.disputes.reconcile import drafts, matching, reading
    from settle.intake import ReadOptions
    from settle.querying.exporting import check_outside_workspace
    from settle.statements.choosing import settings_then
    from settle.store.catalog import Catalog
    from settle.store.session import Session
    from settle.store.writing import writing

    allowed = matching.tolerance_of(tolerance)
    read_options = ReadOptions(**options)
    with Catalog(workspace_path(workspace)) as catalog:
        if draft:
            check_outside_workspace(catalog.root, draft)
        explainer = Explainer(catalog, run_id=as_of)
        snapshot, settings = catalog.snapshot(explainer.last_run()), settings_then(catalog, explainer.last_run())
        with Session(snapshot, settings) as session:
            ercot = reading.read_figures(files, reading.names_in(session, qse, contract_period), read_options)
            days = matching.days_spanned(session, ercot)
        with Session(snapshot, settings, days.widened(1, 1)) as session:
            comparison = matching.compare(session, ercot, allowed, listed_only)
            disputes = drafts.disputes_in(session, comparison, ercot, issued)
        if draft and disputes:
            drafts.write_drafts(draft, disputes, comparison, ercot, explainer)
    if form is Format.table:
        rows = [list(row.values()) for row in (comparison.rows if everything else comparison.differences)]
        print_largest(comparison.columns, rows, everything, "market", "ercot_code", "lines", "explain", "rounding")
    else:
        print_rows(comparison.columns, (list(row.values()) for row in comparison.rows), form)
    for note in (*ercot.notes, *comparison.summary()):
        say(note)
    if disputes:
        drafted = (
            f"Wrote {counted(len(disputes), 'draft')} in {draft}" if draft else "Add --draft DIR to draft the dispute"
        )
        due = disputes[0].deadline.day
        passed = due < today()
        say(f"{drafted}. The first deadline {f'was {due}, and has passed' if passed else f'is {due}'}.")
        if track:
            with writing(catalog.root, "reconcile --track") as writer:
                say("\n".join(tracking.track(writer, disputes)))
        elif draft:
            say("To follow it in `settle status`, give the command again with --track in place of --draft.")
    raise typer.Exit(int(bool(comparison.differences)))


def verify(
    statements: Annotated[list[str] | None, typer.Argument(metavar="[STATEMENT]...", help="Statement ids.")] = None,
    qse: ChosenQse = None,
    first_day: FromDay = None,
    last_day: ToDay = None,
    everything: Annotated[bool, typer.Option("--all", help="Every version, not only the newest.")] = False,
    files_only: Annotated[bool, typer.Option("--files-only", help="Check no statement.")] = False,
    form: ChosenFormat = Format.table,
    workspace: ChosenWorkspace = None,
) -> None:
    """Check every stored file against its hash and every line against its formula, and compute statements again.

    Unless others are chosen, the statements are those of the last run that made any.
    """
    from settle.disputes import verify as proving
    from settle.store.catalog import Catalog

    with Catalog(workspace_path(workspace)) as catalog:
        days = chosen_days(first_day, last_day)
        chosen = [] if files_only else proving.choose(catalog, statements or (), qse, days, everything)
        proof = proving.verify(catalog, chosen, None if files_only or statements or qse else days)
    if proof.faults or form is not Format.table:
        print_rows(proving.COLUMNS, proof.faults, form)
    verdict = counted(len(proof.faults), "problem") if proof.faults else "everything agrees"
    checked = f"checked the arithmetic of {len(chosen) - proof.skipped:,}"
    hashed, computed = counted(proof.files, "file"), counted(proof.recomputed, "statement")
    say(f"Hashed {hashed}, {checked} and computed {computed} again: {verdict}.")
    for noun, count in proof.other_periods.items():
        say(f"That includes the arithmetic of {counted(count, noun)}.")
    if older := proof.by_arithmetic_only:
        names = some_of(older, 10)
        say(f"Checked by arithmetic alone, since this release's rules do not reproduce another's: {names}.")
    if proof.skipped:
        skipped = counted(proof.skipped, "statement was", "statements were")
        say(f"{skipped} not checked, because of damaged files.")
    raise typer.Exit(int(bool(proof.faults)))


COMMANDS = (explain, diff, reconcile, verify)
