"""The audit pack of each QSE and period: a page, a PDF, a workbook and a manifest."""
