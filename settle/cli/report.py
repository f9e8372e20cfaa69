"""The command that writes audit packs."""

from typing import Annotated

import typer

from settle.cli.options import ChosenQse, ChosenWorkspace, FromDay, ToDay, chosen_days, workspace_path
from settle.cli.output import printable, say
from settle.common.errors import Refused
from settle.common.wording import counted


def report(
    qse: ChosenQse = None,
    first_day: FromDay = None,
    last_day: ToDay = None,
    rebuild: Annotated[bool, typer.Option("--rebuild", help="Also rewrite the packs that are up to date.")] = False,
    sources: Annotated[
        bool, typer.Option("--sources", help="Also pack the input rows that the lines cite, as sources.zip.")
    ] = False,
    workspace: ChosenWorkspace = None,
) -> None:
    """Write each QSE's audit packs under reports/. With --from or --to, also one for just those days."""
    from settle.reports.refreshing import ReportFolder
    from settle.store.catalog import Catalog
    from settle.store.snapshot import ALWAYS
    from settle.store.writing import locked

    root, days = workspace_path(workspace), chosen_days(first_day, last_day)
    with Catalog(root) as catalog, locked(root, "report"):
        reports = ReportFolder(catalog, qse, rebuild)
        spans = reports.write_span(days, sources) if days != ALWAYS else []
        reports.refresh(sources and not spans)
    if reports.problems:
        raise Refused(*reports.problems)
    pages = spans or reports.front_pages()
    if not pages:
        say("No QSE is known yet. Load resources, and use `settle run`.")
    else:
        pages_written = counted(reports.pages_written, "page")
        say(f"Wrote {pages_written}. Open:" if reports.pages_written else "Every pack is up to date. Open:")
    for page in pages:
        print(printable(str(page)))


COMMANDS = (report,)
