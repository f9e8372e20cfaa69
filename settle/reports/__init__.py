"""The audit pack of each QSE and period: a page, a PDF, a workbook and a manifest."""

from pathlib import Path


def refresh_packs(root: Path) -> list[str]:
    """Rewrite the packs whose results changed or whose files are missing. The caller holds the workspace lock.

    Returns the pages written, as paths within the workspace.
    """
    from settle.reports.refreshing import Shelf
    from settle.store.catalog import Catalog

    with Catalog(root) as catalog:
        shelf = Shelf(catalog)
        shelf.refresh()
    return shelf.written
